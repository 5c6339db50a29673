"""Illness, and leave after publication."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, takewhile

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.sickness import vacancies, views
from bot.i18n import translatable
from bot.rosters import facts, illness_ahead
from bot.rosters.applying import apply
from bot.rosters.drafts import fresh_draft
from bot.rosters.events import Input, InputsChanged, LeaveApproved
from bot.rosters.preview import MINIMUMS, ChangePreview
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from solver.cover import head_counts
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.shifts import Shift
from storage import in_hand, rosters
from storage.changes import Assignment, Change, ChangeCause, in_order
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


_DAY = dt.timedelta(days=1)


@dataclass(frozen=True)
class Illness:
    """What of a person's illness can still be taken back."""

    person: Person
    missed: tuple[Assignment, ...]
    days_off: frozenset[dt.date]

    @property
    def dates(self) -> list[dt.date]:
        return sorted({*self.days_off, *(assignment.date for assignment in self.missed)})

    def from_day(self, first: dt.date) -> "Illness":
        """Up to the next healthy day: a later illness is another matter."""
        run = set(takewhile(self.dates.__contains__, (first + _DAY * step for step in count())))
        if not run:
            raise nothing_to_take_back()
        return Illness(
            self.person, tuple(assignment for assignment in self.missed if assignment.date in run), self.days_off & run
        )


def nothing_to_take_back() -> Refusal:
    return Refusal(
        "No coming day of illness is on record there. Only the supervisor can correct a shift that has begun."
    )


def illness_of(published: PublishedRosters, person: Person, *, under_way_too: bool) -> Illness:
    uow, key = published.uow, str(person.id)
    own = (
        assignment
        for month in published.open_months
        for assignment in published.missed(month)
        if assignment.person == key
    )
    coming = (assignment for assignment in own if (assignment.ends if under_way_too else assignment.starts) > uow.now)
    days_off = (day.date for day in in_hand.sick_days_of(uow.db, person) if day.date >= uow.today)
    return Illness(person, in_order(coming), frozenset(days_off))


def preview_of(published: PublishedRosters, illness: Illness) -> ChangePreview:
    """A shift comes back unless it has gone to someone else, or no longer fits the person's other shifts."""
    cases = _reopened(published, illness)
    preview = ChangePreview(published, Change(well=illness.missed), cases)
    unavoidable = {(broken.rule, broken.day) for _, broken in preview.breaches}
    for assignment in sorted(
        illness.missed, key=lambda assignment: -assignment.shift.hours
    ):  # an extra shift may hang on a night
        if _is_still_free(published, assignment):
            fuller = ChangePreview(published, preview.change.plus(Change(added=(assignment,))), cases)
            if all(each.rule in MINIMUMS or (each.rule, each.day) in unavoidable for _, each in fuller.breaches):
                preview = fuller
    return preview


def take_back(published: PublishedRosters, illness: Illness) -> Change:
    """Being well is a fact too: hours that it leaves unmet go on record, and need no reason."""
    uow, person, preview = published.uow, illness.person, preview_of(published, illness)
    uow.db.execute(delete(SickDay).filter_by(person_id=person.id).where(SickDay.date.in_(illness.days_off)))
    apply(preview, ChangeCause.WELL, excused=preview.breaches)
    first = illness.dates[0]
    uow.record(
        translatable("The illness of {person} was taken back from {date}"), published.unit, person, date=str(first)
    )
    redrafted = plan_again(published, illness.dates)
    news = partial(views.recovery_news, person=person, dates=illness.dates, change=preview.change, redrafted=redrafted)
    readers = (reader for reader in readers_of(uow, person, ChangeCause.SICK) if reader is not uow.actor)
    uow.tell(
        readers, news, urgent=any(is_soon(uow, assignment.date, assignment.shift) for assignment in illness.missed)
    )
    return preview.change


def _is_still_free(published: PublishedRosters, assignment: Assignment) -> bool:
    """One that only stands in for excused hours was never on the roster."""
    versions = reversed(in_hand.history_of(published.uow.db, published.unit, assignment.month))
    held = next((each for each in versions if assignment.duty in each.roster.of(assignment.person).shifts), None)
    if not held:
        return False
    roster, day = published.month(assignment.month), assignment.duty.day
    then, now = head_counts(held.case, held.roster), head_counts(roster.case, roster.roster)
    return all(now[day, part] < max(then[day, part], roster.case.needed(day, part)) for part in assignment.shift.covers)


def _reopened(published: PublishedRosters, illness: Illness) -> dict[Month, Case]:
    """The months that were planned around these days, with only what the person themself ruled out left closed."""
    key, cases = str(illness.person.id), {}
    still_ill = {day.date for day in in_hand.sick_days_of(published.uow.db, illness.person)} - illness.days_off
    opened = illness_ahead.closed_by(illness.days_off) - illness_ahead.closed_by(still_ill)
    for month in _published(published, [date for date, _ in opened]):
        roster = published.month(month)
        if not roster.has(key):
            continue
        person, said = (
            roster.case.person(key),
            in_hand.cannot_work_in(published.uow.db, published.unit, month).get(key, {}),
        )
        closed = {
            day: tuple(each for each in shifts if (month.date(day), each) not in opened or each in said.get(day, ()))
            for day, shifts in person.unavailable.items()
        }
        if closed != person.unavailable:
            well = person.model_copy(update={"unavailable": {day: each for day, each in closed.items() if each}})
            cases[month] = roster.case.with_staff(well if each is person else each for each in roster.case.staff)
    return cases


def _published(published: PublishedRosters, dates: Sequence[dt.date]) -> list[Month]:
    return sorted(set(map(Month.of, dates)).intersection(published.open_months))
