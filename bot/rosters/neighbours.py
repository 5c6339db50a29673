"""What the months around one month mean for it: rest across its edges, and fair shares over time."""

from typing import Any, NamedTuple

from sqlalchemy.orm import Session

from solver.audit.pay import pay_lines
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import PayLine
from solver.data.person import Earlier
from solver.data.roster import Schedule
from solver.data.shifts import DAY_MINUTES, Shift, ShiftTable
from storage.rosters import as_worked
from storage.tables.months import RosterVersion
from storage.tables.people import Employee, Unit

_EDGE_DAYS = 6
_OWN_EDGE_DAYS = 14  # a unit's own rules also limit runs of days off, and of one shift
_SHORTEST_MONTH = 29
_FAIRNESS_MONTHS = 3


class _Worked(NamedTuple):
    case: Case
    schedule: Schedule


class Neighbours:
    """Each month counts in its current version. A person who moved brings their past with them."""

    def __init__(self, db: Session, month: Month) -> None:
        self._db, self._month = db, month
        self._rosters: dict[tuple[Unit, Month], RosterVersion | None] = {}
        self._pay: dict[int, dict[str, PayLine]] = {}

    def edges(self, person: Employee) -> dict[str, Any]:
        """The solver's `history`, `following` and `following_contract` for the person."""
        settings = person.unit.settings
        own, shifts = settings.own(self._month), settings.shift_table(self._month)
        count = max(_OWN_EDGE_DAYS, own.solver.max_days_in_a_row or 0) if own else settings.solver.max_days_in_a_row
        count = min(max(_EDGE_DAYS, count), _SHORTEST_MONTH if own else count)
        last, coming = self._last(person), self._worked(person, self._month.plus(1))

        def days(worked: _Worked, numbers: range) -> tuple[tuple[Shift, ...], ...]:
            theirs = worked.case.shift_table
            return tuple(as_known(shifts, theirs, worked.schedule.on(day)) for day in numbers)

        return {
            "history": days(last, last.case.month.days[-count:]) if last else (),
            "following": days(coming, range(1, count + 1)) if coming else (),
            "following_contract": coming.schedule.contract if coming and not own else None,
        }

    def closed(self, person: Employee) -> dict[int, tuple[Shift, ...]]:
        """The first day's shifts that come too soon after one which has since been retimed or retired."""
        own, last = person.unit.settings.own(self._month), self._last(person)
        if not own or not last:
            return {}
        shifts, theirs = own.shift_table, last.case.shift_table
        gone = [theirs[one] for one in last.schedule.on(last.case.month.length) if shifts.get(one) != theirs[one]]
        rest = 60 * (own.solver.min_rest_hours or 0)
        ends = [times.end - DAY_MINUTES + rest * bool(times.work) for times in gone]
        return {1: tuple(part for part in shifts.plain if any(shifts[part].start < end for end in ends))}

    def cycle_day(self, person: Employee) -> int | None:
        """Where last month left a cycle of the person's own. It may be past the cycle's end."""
        last = self._last(person)
        if not last or last.schedule.cycle_day is None:
            return None
        same = len(last.case.person(last.schedule.id).cycle) == len(person.traits.cycle)
        return last.schedule.cycle_day + last.case.month.length if same else None

    def earlier(self, person: Employee) -> Earlier:
        months = [self._month.plus(-back) for back in range(1, _FAIRNESS_MONTHS + 1)]
        past = [line for month in months if (line := self._pay_line(person, month))]
        last, own = self._last(person), person.unit.settings.own(self._month)
        return Earlier(
            months=len(past),
            overtime_hours=sum(line.overtime_hours for line in past),
            nights=sum(line.nights for line in past),
            holiday_hours=sum(line.holiday_hours for line in past),
            free_fridays=sum(self._free_fridays(person, month) for month in months) if own else 0,
            contract=last.schedule.contract if last and not own else None,
        )

    def _last(self, person: Employee) -> _Worked | None:
        found = self._worked(person, self._month.plus(-1))
        if found or not person.moved_from_id:
            return found
        return self._last(self._db.get_one(Employee, person.moved_from_id))

    def _worked(self, person: Employee, month: Month) -> _Worked | None:
        stored = self._roster(person.unit, month)
        schedule = next((each for each in stored.roster.staff if each.id == str(person.id)), None) if stored else None
        return _Worked(stored.case, schedule) if stored and schedule and stored.case.is_on_roster(schedule) else None

    def _free_fridays(self, person: Employee, month: Month) -> int:
        if not (worked := self._worked(person, month)):
            return 0
        shifts = worked.case.shift_table
        work = [(duty.day, shifts[duty.shift].work) for duty in worked.schedule.shifts]
        busy = {
            day + minute // DAY_MINUTES for day, spans in work for start, end in spans for minute in (start, end - 1)
        }
        return len(set(worked.case.fridays) - busy)

    def _pay_line(self, person: Employee, month: Month) -> PayLine | None:
        stored = self._roster(person.unit, month)
        if not stored or not self._worked(person, month):
            return None
        if stored.id not in self._pay:
            self._pay[stored.id] = {line.id: line for line in pay_lines(stored.case, stored.roster)}
        return self._pay[stored.id].get(str(person.id))

    def _roster(self, unit: Unit, month: Month) -> RosterVersion | None:
        if (unit, month) not in self._rosters:
            self._rosters[unit, month] = as_worked(self._db, unit, month)
        return self._rosters[unit, month]


def as_known(ours: ShiftTable, theirs: ShiftTable, shifts: tuple[Shift, ...]) -> tuple[Shift, ...]:
    return tuple(_likest(ours, theirs, shift) for shift in shifts)


def _likest(ours: ShiftTable, theirs: ShiftTable, shift: Shift) -> Shift:
    """A case can name only its own shifts, so another month's stands as the one nearest to it in time."""
    if shift in ours:
        return shift
    times = theirs[shift]

    def distance(own: Shift) -> tuple[bool, int]:
        each = ours[own]
        return bool(each.work) != bool(times.work), abs(each.start - times.start) + abs(each.end - times.end)

    return min(ours, key=distance)
