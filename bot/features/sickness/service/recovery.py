"""Taking back days of illness: they were reported by mistake, or the person is well sooner."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count, takewhile

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.features.sickness.service import absence
from bot.features.sickness.views import recovery as views
from bot.i18n import translatable
from bot.rosters import illness_ahead
from bot.rosters.applying import apply
from bot.rosters.preview import ChangePreview
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from bot.rosters.worsening import MINIMUMS
from solver.cover import head_counts
from solver.data.calendar import Month
from solver.data.case import Case
from storage import in_hand
from storage.changes import Assignment, Change, ChangeCause, in_order
from storage.tables.changes import SickDay
from storage.tables.people import Person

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
    redrafted = absence.plan_again(published, illness.dates)
    news = partial(views.news, person=person, dates=illness.dates, change=preview.change, redrafted=redrafted)
    readers = (reader for reader in absence.readers_of(uow, person, ChangeCause.SICK) if reader is not uow.actor)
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
