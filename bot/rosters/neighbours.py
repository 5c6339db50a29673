"""What the months around one month mean for it: rest across its edges, and fair shares over time."""

from typing import Any

from sqlalchemy.orm import Session

from solver.audit.pay import pay_lines
from solver.data.calendar import Month
from solver.data.findings import PayLine
from solver.data.person import Earlier
from solver.data.roster import Schedule
from storage.rosters import as_worked
from storage.tables.months import RosterVersion
from storage.tables.people import Person, Unit

_EDGE_DAYS = 6
_FAIRNESS_MONTHS = 3


class Neighbours:
    """Each month counts in its current version. A person who moved brings their past with them."""

    def __init__(self, db: Session, month: Month) -> None:
        self._db, self._month = db, month
        self._rosters: dict[tuple[Unit, Month], RosterVersion | None] = {}
        self._pay: dict[int, dict[str, PayLine]] = {}

    def edges(self, person: Person) -> dict[str, Any]:
        """The solver's `history`, `following` and `following_contract` for the person."""
        count = max(_EDGE_DAYS, person.unit.settings.solver.max_days_in_a_row)
        before = self._month.plus(-1)
        last, coming = self._last_schedule(person), self._schedule(person, self._month.plus(1))
        return {
            "history": tuple(last.on(day) for day in before.days[-count:]) if last else (),
            "following": tuple(coming.on(day) for day in range(1, count + 1)) if coming else (),
            "following_contract": coming.contract if coming else None,
        }

    def earlier(self, person: Person) -> Earlier:
        months = (self._month.plus(-back) for back in range(1, _FAIRNESS_MONTHS + 1))
        past = [line for month in months if (line := self._pay_line(person, month))]
        last = self._last_schedule(person)
        return Earlier(
            months=len(past),
            overtime_hours=sum(line.overtime_hours for line in past),
            nights=sum(line.nights for line in past),
            holiday_hours=sum(line.holiday_hours for line in past),
            contract=last.contract if last else None,
        )

    def _last_schedule(self, person: Person) -> Schedule | None:
        found = self._schedule(person, self._month.plus(-1))
        if found or not person.moved_from_id:
            return found
        return self._last_schedule(self._db.get_one(Person, person.moved_from_id))

    def _schedule(self, person: Person, month: Month) -> Schedule | None:
        stored = self._roster(person.unit, month)
        schedule = stored.roster.of(str(person.id)) if stored else None
        return schedule if schedule and schedule.contract else None

    def _pay_line(self, person: Person, month: Month) -> PayLine | None:
        stored = self._roster(person.unit, month)
        if not stored or not self._schedule(person, month):
            return None
        if stored.id not in self._pay:
            self._pay[stored.id] = {line.id: line for line in pay_lines(stored.case, stored.roster)}
        return self._pay[stored.id].get(str(person.id))

    def _roster(self, unit: Unit, month: Month) -> RosterVersion | None:
        if (unit, month) not in self._rosters:
            self._rosters[unit, month] = as_worked(self._db, unit, month)
        return self._rosters[unit, month]
