"""What a person's other units mean for one month here. It is worked out from their rosters each time."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sqlalchemy.orm import Session

from solver.audit.checks import Timeline
from solver.data import person as solver
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Duty, Schedule
from solver.rules import hours
from solver.rules.elsewhere import least_rest
from storage import rosters
from storage.months import leave_days
from storage.places import chosen_homes, other_places
from storage.tables.months import LeaveStatus, RosterKind, RosterVersion
from storage.tables.people import Employee

_EDGE_DAYS = 14


class OtherUnits:
    """With `drafts`, those of older units count too. It is one way only, so that two drafts never chase each other."""

    def __init__(self, db: Session, month: Month, people: Iterable[Employee], *, drafts: bool = False) -> None:
        self._db, self._month, self._drafts = db, month, drafts
        self.places = other_places(db, people)

    def terms(self, person: Employee) -> dict[str, Any]:
        """The solver's `elsewhere` and `based_elsewhere`, for a month that is being planned."""
        is_away = self.base_of(person) is not person
        return {"elsewhere": self.of(person, based_elsewhere=is_away), "based_elsewhere": is_away}

    def base_of(self, person: Employee) -> Employee:
        """Where two places would each ask for the same hours, one holds them and the monthly pay.

        A month that is published keeps what it has. Otherwise it is the manager's choice, or else the older place.
        """
        for other in self.places.get(person.id, ()):
            own = self._days(person)
            if not (self._is_doubled(person, other) and own <= self._days(other)):
                continue
            if published := _member(rosters.current(self._db, other.unit, self._month), other):
                is_home = not published.based_elsewhere
            else:
                chosen = chosen_homes(self._db)
                by_age = other.id < person.id and (person.id, other.id) not in chosen
                is_home = own < self._days(other) or (other.id, person.id) in chosen or by_age
            if is_home:
                return other
        return person

    def of(self, person: Employee, *, based_elsewhere: bool) -> solver.Elsewhere:
        return self._work_in(self.places.get(person.id, ()), person, based_elsewhere)

    def on_loan(self, person: Employee) -> solver.Elsewhere:
        """As a unit that borrows them sees it."""
        return self._work_in([person, *self.places.get(person.id, ())], person, True)

    def _work_in(self, places: Sequence[Employee], person: Employee, based_elsewhere: bool) -> solver.Elsewhere:
        if not places:
            return _NOWHERE
        month, overtime = self._month, 0
        own_caps = (place.traits.in_month(month).max_overtime for place in places)
        caps = [60 * each for each in own_caps if each is not None]
        for place in places:
            stored = self._roster(place, month, person)
            if not stored or not (member := _member(stored, place)):
                continue
            schedule = stored.roster.of(member.id)
            if not (based_elsewhere or member.based_elsewhere) and self._is_doubled(person, place):
                overtime += credited_minutes(stored.case, schedule)  # the required hours are counted here already
            else:
                overtime += overtime_minutes(stored.case, schedule)
            if not member.based_elsewhere and (cap := hours.overtime_cap(stored.case, member)) is not None:
                caps.append(cap)
        leave = {day for place in places for day in self._leave(place)}
        return solver.Elsewhere(
            shifts=tuple(each for place in places for each in self._shifts(place, person)),
            absent=tuple(sorted(leave)),
            overtime_minutes=overtime,
            most_overtime_minutes=min(caps, default=None),
        )

    def _shifts(self, place: Employee, person: Employee) -> Iterator[solver.OtherShift]:
        for month in (self._month.plus(step) for step in (-1, 0, 1)):
            stored = self._roster(place, month, person)
            if stored and (member := _member(stored, place)):
                for duty in stored.roster.of(member.id).shifts:
                    if -_EDGE_DAYS < self._month.day_of(month.date(duty.day)) <= self._month.length + _EDGE_DAYS:
                        yield from other_shifts(self._month, stored.case, member, duty)

    def _leave(self, place: Employee) -> list[int]:
        days = list(leave_days(self._db, place, self._month, LeaveStatus.APPROVED))
        on_the_first = 1 in leave_days(self._db, place, self._month.plus(1), LeaveStatus.APPROVED)
        return days + [self._month.length + 1] * on_the_first

    def _roster(self, place: Employee, month: Month, person: Employee) -> RosterVersion | None:
        stored = rosters.as_worked(self._db, place.unit, month)
        if not stored and self._drafts and month == self._month and place.unit_id < person.unit_id:
            return rosters.current(self._db, place.unit, month, RosterKind.DRAFT)
        return stored

    def _is_doubled(self, one: Employee, other: Employee) -> bool:
        """Two half-time places are not."""
        is_over_full = sum(place.traits.in_month(self._month).hours_percent for place in (one, other)) > 100
        return is_over_full and not other.lent_from_id and bool(self._days(one) & self._days(other))

    def _days(self, place: Employee) -> set[int]:
        dates = {day: self._month.date(day) for day in self._month.days}
        return {day for day, date in dates.items() if (place.first_day or date) <= date <= (place.last_day or date)}


_NOWHERE = solver.Elsewhere()


def other_shifts(seen_from: Month, case: Case, person: solver.Person, duty: Duty) -> Iterator[solver.OtherShift]:
    """A duty of the case, as another unit's month sees it: one entry for each of its parts."""
    table, day = case.shift_table, seen_from.day_of(case.month.date(duty.day))
    whole = table[duty.shift]
    for times in (table[part] for part in whole.parts):
        yield solver.OtherShift(
            day=day,
            start=times.start,
            end=times.end,
            rest=least_rest(case, person),
            days_off_after=whole.days_off_after,
            on_call=not times.work,
        )


def credited_minutes(case: Case, schedule: Schedule) -> int:
    return Timeline.of(case, schedule).total(hours.credits(case, case.person(schedule.id)))


def overtime_minutes(case: Case, schedule: Schedule) -> int:
    return max(0, credited_minutes(case, schedule) - hours.minutes_owed(case, case.person(schedule.id)))


def _member(stored: RosterVersion | None, place: Employee) -> solver.Person | None:
    return next((each for each in stored.case.staff if each.id == str(place.id)), None) if stored else None
