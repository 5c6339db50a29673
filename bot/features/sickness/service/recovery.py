"""Taking back days of illness: they were reported by mistake, or the person is well sooner."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count, takewhile

from sqlalchemy import delete

from bot.core.refusal import Refusal
from bot.features.sickness.service import absence
from bot.features.sickness.service.vacancies import is_soon
from bot.features.sickness.views import recovery as views
from bot.i18n import translatable
from bot.rosters import illness_ahead
from bot.rosters.applying import apply
from bot.rosters.preview import Trial
from bot.rosters.published import Books
from bot.rosters.worsening import MINIMUMS
from solver.calendar import Month
from solver.case import Case
from solver.cover import head_counts
from storage import in_hand
from storage.changes import Cause, Change, Spot, in_order
from storage.tables.changes import SickDay
from storage.tables.people import Person

_DAY = dt.timedelta(days=1)


@dataclass(frozen=True)
class Illness:
    """What of a person's illness can still be taken back."""

    person: Person
    missed: tuple[Spot, ...]
    days_off: frozenset[dt.date]

    @property
    def dates(self) -> list[dt.date]:
        return sorted({*self.days_off, *(spot.date for spot in self.missed)})

    def from_day(self, first: dt.date) -> "Illness":
        """Up to the next healthy day: a later illness is another matter."""
        run = set(takewhile(self.dates.__contains__, (first + _DAY * step for step in count())))
        if not run:
            raise nothing_to_take_back()
        return Illness(self.person, tuple(spot for spot in self.missed if spot.date in run), self.days_off & run)


def nothing_to_take_back() -> Refusal:
    return Refusal(
        "No coming day of illness is on record there. Only the supervisor can correct a shift that has begun."
    )


def illness_of(books: Books, person: Person, *, under_way_too: bool) -> Illness:
    work, key = books.work, str(person.id)
    own = (spot for month in books.open_months for spot in books.missed(month) if spot.person == key)
    coming = (spot for spot in own if (spot.ends if under_way_too else spot.starts) > work.now)
    days_off = (day.date for day in in_hand.sick_days_of(work.db, person) if day.date >= work.today)
    return Illness(person, in_order(coming), frozenset(days_off))


def trial_of(books: Books, illness: Illness) -> Trial:
    """A shift comes back unless it has gone to someone else, or no longer fits the person's other shifts."""
    cases = _reopened(books, illness)
    trial = Trial(books, Change(well=illness.missed), cases)
    unavoidable = {(broken.rule, broken.day) for _, broken in trial.breaches}
    for spot in sorted(illness.missed, key=lambda spot: -spot.shift.hours):  # an extra shift may hang on a night
        if _is_still_free(books, spot):
            fuller = Trial(books, trial.change.plus(Change(added=(spot,))), cases)
            if all(each.rule in MINIMUMS or (each.rule, each.day) in unavoidable for _, each in fuller.breaches):
                trial = fuller
    return trial


def take_back(books: Books, illness: Illness) -> Change:
    """Being well is a fact too: hours that it leaves unmet go on record, and need no reason."""
    work, person, trial = books.work, illness.person, trial_of(books, illness)
    work.db.execute(delete(SickDay).filter_by(person_id=person.id).where(SickDay.date.in_(illness.days_off)))
    apply(trial, Cause.WELL, excused=trial.breaches)
    first = illness.dates[0]
    work.record(translatable("The illness of {person} was taken back from {date}"), books.unit, person, date=str(first))
    redrafted = absence.plan_again(books, illness.dates)
    news = partial(views.news, person=person, dates=illness.dates, change=trial.change, redrafted=redrafted)
    readers = (reader for reader in absence.readers_of(work, person, Cause.SICK) if reader is not work.actor)
    work.tell(readers, news, urgent=any(is_soon(work, spot.date, spot.shift) for spot in illness.missed))
    return trial.change


def _is_still_free(books: Books, spot: Spot) -> bool:
    """One that only stands in for excused hours was never on the roster."""
    versions = reversed(in_hand.history_of(books.work.db, books.unit, spot.month))
    held = next((each for each in versions if spot.duty in each.roster.of(spot.person).shifts), None)
    if not held:
        return False
    page, day = books.page(spot.month), spot.duty.day
    then, now = head_counts(held.case, held.roster), head_counts(page.case, page.roster)
    return all(now[day, part] < max(then[day, part], page.case.needed(day, part)) for part in spot.shift.covers)


def _reopened(books: Books, illness: Illness) -> dict[Month, Case]:
    """The months that were planned around these days, with only what the person themself ruled out left closed."""
    key, cases = str(illness.person.id), {}
    still_ill = {day.date for day in in_hand.sick_days_of(books.work.db, illness.person)} - illness.days_off
    opened = illness_ahead.closed_by(illness.days_off) - illness_ahead.closed_by(still_ill)
    for month in _published(books, [date for date, _ in opened]):
        page = books.page(month)
        if not page.has(key):
            continue
        person, said = page.case.person(key), in_hand.cannot_work_in(books.work.db, books.unit, month).get(key, {})
        closed = {
            day: tuple(each for each in shifts if (month.date(day), each) not in opened or each in said.get(day, ()))
            for day, shifts in person.unavailable.items()
        }
        if closed != person.unavailable:
            well = person.model_copy(update={"unavailable": {day: each for day, each in closed.items() if each}})
            cases[month] = page.case.with_staff(well if each is person else each for each in page.case.staff)
    return cases


def _published(books: Books, dates: Sequence[dt.date]) -> list[Month]:
    return sorted(set(map(Month.of, dates)).intersection(books.open_months))
