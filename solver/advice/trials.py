"""The month as it was planned, and trial solves of changes to it."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import count
from math import ceil
from statistics import median_low
from time import monotonic
from typing import TYPE_CHECKING

from solver.audit.cover import shortages_of
from solver.data.advice import MAX_CHANGE, Hire
from solver.data.case import Case
from solver.data.findings import Shortage
from solver.data.person import Earlier, Employment, Person
from solver.data.result import Result
from solver.rules import hours

if TYPE_CHECKING:
    from solver.search import SolveParameters

_PAY_FIGURES = ("hourly_wage", "monthly_pay", "monthly_accrual")


class Trials:
    """`case` has the people of the roster, all kept, and no allowance: trials compare cheapest with cheapest."""

    def __init__(
        self, case: Case, result: Result, seconds: float | None, workers: int | None, work: float | None
    ) -> None:
        self._deadline = None if seconds is None else monotonic() + seconds
        self._workers, self._work = workers, work
        self.roster = result.roster
        self._everyone = case.model_copy(
            update={"settings": case.settings.model_copy(update={"allowance_percent": Decimal(0)})}
        )
        people = [person.model_copy(update={"wishes": (), "earlier": Earlier()}) for person in case.staff]
        employees = [person for person in people if case.is_on_roster(self.roster.of(person.id))]
        self.applicants = [p for p in people if p.employment is Employment.APPLICANT and p not in employees]
        self.case = self.with_staff(employed_as(Employment.KEPT, employees))
        self.shortages = shortages_of(self.case, self.roster)

    def with_staff(self, people: Iterable[Person]) -> Case:
        return self._everyone.with_staff(people)

    def limits(self, trials_left: float) -> "SolveParameters":
        """For the next trial. The time that one does not use goes to those after it."""
        from solver.search import SolveParameters  # numba and OR-Tools are slow to load

        seconds = None if self._deadline is None else max(0.0, self._deadline - monotonic()) / trials_left
        work = None if self._work is None else self._work / trials_left
        self._work = None if self._work is None else self._work - (work or 0)
        return SolveParameters(seconds, work, workers=self._workers)

    def solve(self, case: Case, trials_left: int) -> Result:
        """From the planned roster, so that a short search does not end worse than what is already known."""
        from solver.search import cheapest

        return cheapest(case, self.limits(trials_left), self.roster)

    def newcomers(self, tags: Sequence[tuple[str, ...]]) -> list[Person]:
        """People yet to be found, on the unit's median pay and with no absences: one for each set of tags."""
        known = self._everyone.staff
        pay = {name: median_low([getattr(person, name) for person in known] or [0]) for name in _PAY_FIGURES}
        taken = {person.id for person in known}
        ids = (person_id for number in count(1) if (person_id := f"new {number}") not in taken)
        return [Person(id=next(ids), employment=Employment.APPLICANT, tags=own, **pay) for own in tags]

    def enough_newcomers(self) -> list[Person]:
        """For each group that is short, one more than its missing hours call for, or its two worst days in a row."""
        case, (anyone,) = self.case, self.newcomers([()])
        month_minutes = max(1, hours.required_minutes(case, anyone))
        tags: list[tuple[str, ...]] = []
        for tag in dict.fromkeys(shortage.tag for shortage in self.shortages):
            short = [shortage for shortage in self.shortages if shortage.tag == tag]
            minutes = sum(
                each.missing * hours.credit(case, anyone, each.shift, each.day in case.holidays) for each in short
            )
            # A shortage is spread thinly, so those whom one peak lacks may show as missing on the shifts near it.
            by_days = max(sum(each.missing for each in short if each.day in (day - 1, day)) for day in case.month.days)
            tags += [(tag,) if tag else ()] * min(max(ceil(minutes / month_minutes), by_days) + 1, MAX_CHANGE)
        return self.newcomers(tags)

    def hires(self, case: Case, result: Result) -> tuple[Hire, ...]:
        employed = {person.id for person in self.case.staff}
        applicants = {person.id for person in self.applicants}
        return tuple(
            Hire(id=row.id if row.id in applicants else None, contract=row.contract, tags=case.person(row.id).tags)
            for row in result.staff
            if case.is_on_roster(row) and row.id not in employed
        )


def employed_as(employment: Employment, people: Iterable[Person]) -> list[Person]:
    return [person.model_copy(update={"employment": employment}) for person in people]


def places_open(shortages: Iterable[Shortage]) -> int:
    return sum(shortage.missing for shortage in shortages)
