"""Illness, and leave given after publication. Both are facts, which no rule can refuse."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.sickness.service import vacancies
from bot.features.sickness.views import absence as views
from bot.i18n import translatable
from bot.rosters import facts, illness_ahead
from bot.rosters.applying import apply
from bot.rosters.drafts import fresh_draft
from bot.rosters.events import Input, InputsChanged, LeaveApproved
from bot.rosters.preview import ChangePreview
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage import rosters
from storage.changes import Assignment, Change, ChangeCause
from storage.people import in_charge, managers, units_led_by
from storage.tables.changes import SickDay
from storage.tables.months import RosterKind
from storage.tables.people import Account, Person


def missed_shifts(
    published: PublishedRosters, person: Person, dates: Sequence[dt.date], *, past_too: bool
) -> list[Assignment]:
    months = sorted({Month.of(date) for date in dates})
    assignments = (
        assignment
        for month in months
        for assignment in published.assignments(str(person.id), month)
        if assignment.date in dates
    )
    return [assignment for assignment in assignments if past_too or assignment.ends > published.uow.now]


def report_sick(
    published: PublishedRosters, person: Person, dates: Sequence[dt.date], missed: Sequence[Assignment]
) -> None:
    """The days off among the dates are noted too, so that nobody calls the person in on them."""
    uow, key = published.uow, str(person.id)
    days_off = [
        date
        for date in dates
        if not published.is_sick(key, date) and all(date != assignment.date for assignment in missed)
    ]
    if not missed and not days_off:
        raise Refusal("That is already recorded.")
    noted = [SickDay(person_id=person.id, date=date) for date in days_off]
    uow.db.add_all(noted)
    uow.db.flush()
    preview = ChangePreview(published, Change(removed=tuple(missed), sick=tuple(missed)))
    stored = apply(preview, ChangeCause.SICK, excused=preview.breaches)
    for day in noted:
        day.roster_id = stored[0].id if stored else None
    uow.record(translatable("{person} was reported sick"), published.unit, person)
    _raise(
        uow, person, ChangeCause.SICK, dates, missed, published.yet_to_publish(dates), plan_again(published, days_off)
    )


def plan_again(published: PublishedRosters, dates: Sequence[dt.date]) -> list[Month]:
    """The drafts that a change of illness has outdated are made anew now, while there is time to review them."""
    uow, unit = replace(published.uow, actor=None), published.unit
    unpublished = published.yet_to_publish(date for date, _ in illness_ahead.closed_by(dates))
    drafted = [month for month in unpublished if rosters.current(uow.db, unit, month, RosterKind.DRAFT)]
    outdated = [month for month in drafted if not fresh_draft(uow, unit, month)]
    for month in outdated:
        uow.emit(InputsChanged(unit, month, Input.ILLNESS))
    return outdated


def readers_of(uow: UnitOfWork, person: Person, cause: ChangeCause) -> list[Account]:
    """The managers too, when it is the only supervisor who is ill."""
    leads = in_charge(uow.db, person.unit)
    return [*leads, *managers(uow.db)] if cause is ChangeCause.SICK and leads == [person.account] else leads


def free_shifts_for_leave(uow: UnitOfWork, event: LeaveApproved) -> None:
    """Frees the shifts on its days. Leave on the 1st also frees the last night of the month before."""
    person, month, days = event.person, event.month, event.days
    published, key, dates = PublishedRosters(uow, person.unit), str(person.id), [month.date(day) for day in days]
    eve = Assignment(key, month.date(0), Shift.NIGHT)
    frees_eve = month.date(1) in dates and eve.starts > uow.now and eve in published.assignments(key, eve.month)
    preview = facts.catching_up(published, month, Change(removed=(eve,)) if frees_eve else None)
    if preview:
        apply(preview, ChangeCause.LEAVE, excused=preview.breaches)
        if lost := [assignment for assignment in preview.change.removed if assignment.person == key]:
            _raise(uow, person, ChangeCause.LEAVE, dates, lost)


def _raise(
    uow: UnitOfWork,
    person: Person,
    cause: ChangeCause,
    dates: Sequence[dt.date],
    lost: Sequence[Assignment],
    unpublished: Sequence[Month] = (),
    redrafted: Sequence[Month] = (),
) -> None:
    """One open shift comes with its covers; several come as a list."""
    unit = person.unit
    coming = [assignment for assignment in lost if assignment.ends > uow.now]
    left = [vacancies.create(uow, unit, assignment.date, assignment.shift, cause, person) for assignment in coming]
    asker = uow.actor if uow.actor and unit in units_led_by(uow.db, uow.actor) else None
    readers = [asker, *readers_of(uow, person, cause)]
    urgent = (cause is ChangeCause.SICK and bool(coming)) or any(is_soon(uow, *assignment[1:]) for assignment in coming)
    if len(left) == len(lost) == len(dates) == 1:
        vacancies.raise_with(PublishedRosters(uow, unit), left[0], readers, urgent=urgent)
    else:
        uow.tell(
            readers,
            lambda tr: views.absent(tr, person, cause, dates, lost, left, unpublished, redrafted),
            urgent=urgent,
        )
