"""Illness, and leave given after publication. Both are facts, which no rule can refuse."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import replace

from bot.core.refusal import Refusal
from bot.core.unit_of_work import Work
from bot.features.planning.service import planning
from bot.features.sickness.service import vacancies
from bot.features.sickness.views import absence as views
from bot.i18n import translatable
from bot.rosters import facts, illness_ahead
from bot.rosters.applying import apply
from bot.rosters.preview import Trial
from bot.rosters.published import Books
from solver.calendar import Month
from solver.shifts import Shift
from storage import rosters
from storage.changes import Cause, Change, Spot
from storage.people import in_charge, managers, units_led_by
from storage.tables.changes import SickDay
from storage.tables.months import RosterKind
from storage.tables.people import Account, Person


def missed_shifts(books: Books, person: Person, dates: Sequence[dt.date], *, past_too: bool) -> list[Spot]:
    months = sorted({Month.of(date) for date in dates})
    spots = (spot for month in months for spot in books.spots(str(person.id), month) if spot.date in dates)
    return [spot for spot in spots if past_too or spot.ends > books.work.now]


def report_sick(books: Books, person: Person, dates: Sequence[dt.date], missed: Sequence[Spot]) -> None:
    """The days off among the dates are noted too, so that nobody calls the person in on them."""
    work, key = books.work, str(person.id)
    days_off = [date for date in dates if not books.is_sick(key, date) and all(date != spot.date for spot in missed)]
    if not missed and not days_off:
        raise Refusal("That is already recorded.")
    noted = [SickDay(person_id=person.id, date=date) for date in days_off]
    work.db.add_all(noted)
    work.db.flush()
    trial = Trial(books, Change(removed=tuple(missed), sick=tuple(missed)))
    stored = apply(trial, Cause.SICK, excused=trial.breaches)
    for day in noted:
        day.roster_id = stored[0].id if stored else None
    work.record(translatable("{person} was reported sick"), books.unit, person)
    _raise(work, person, Cause.SICK, dates, missed, books.yet_to_publish(dates), plan_again(books, days_off))


def plan_again(books: Books, dates: Sequence[dt.date]) -> list[Month]:
    """The drafts that a change of illness has outdated are made anew now, while there is time to review them."""
    work, unit = replace(books.work, actor=None), books.unit
    unpublished = books.yet_to_publish(date for date, _ in illness_ahead.closed_by(dates))
    drafted = [month for month in unpublished if rosters.current(work.db, unit, month, RosterKind.DRAFT)]
    outdated = [month for month in drafted if not planning.fresh_draft(work, unit, month)]
    for month in outdated:
        planning.Plan.queue(work, unit, month)
    return outdated


def readers_of(work: Work, person: Person, cause: Cause) -> list[Account]:
    """The managers too, when it is the only supervisor who is ill."""
    leads = in_charge(work.db, person.unit)
    return [*leads, *managers(work.db)] if cause is Cause.SICK and leads == [person.account] else leads


def leave_approved(work: Work, person: Person, month: Month, days: Iterable[int]) -> None:
    """Call it once the leave is stored as approved. Leave on the 1st also frees the last night of the month before."""
    books, key, dates = Books(work, person.unit), str(person.id), [month.date(day) for day in days]
    eve = Spot(key, month.date(0), Shift.NIGHT)
    frees_eve = month.date(1) in dates and eve.starts > work.now and eve in books.spots(key, eve.month)
    trial = facts.catching_up(books, month, Change(removed=(eve,)) if frees_eve else None)
    if trial:
        apply(trial, Cause.LEAVE, excused=trial.breaches)
        if lost := [spot for spot in trial.change.removed if spot.person == key]:
            _raise(work, person, Cause.LEAVE, dates, lost)


def _raise(
    work: Work,
    person: Person,
    cause: Cause,
    dates: Sequence[dt.date],
    lost: Sequence[Spot],
    unpublished: Sequence[Month] = (),
    redrafted: Sequence[Month] = (),
) -> None:
    """One open shift comes with its covers; several come as a list."""
    unit = person.unit
    coming = [spot for spot in lost if spot.ends > work.now]
    left = [vacancies.create(work, unit, spot.date, spot.shift, cause, person) for spot in coming]
    asker = work.actor if work.actor and unit in units_led_by(work.db, work.actor) else None
    readers = [asker, *readers_of(work, person, cause)]
    urgent = (cause is Cause.SICK and bool(coming)) or any(vacancies.is_soon(work, *spot[1:]) for spot in coming)
    if len(left) == len(lost) == len(dates) == 1:
        vacancies.raise_with(Books(work, unit), left[0], readers, urgent=urgent)
    else:
        work.tell(
            readers,
            lambda voice: views.absent(voice, person, cause, dates, lost, left, unpublished, redrafted),
            urgent=urgent,
        )
