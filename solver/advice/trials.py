"""The month as it was planned, and trial solves of changes to it."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import count
from math import ceil
from statistics import median_low
from time import monotonic

from solver.advice.answers import MAX_CHANGE, Hire
from solver.cover import shortages_of
from solver.data.case import Case
from solver.data.findings import Shortage
from solver.data.person import Earlier, Employment, Person
from solver.data.result import Result
from solver.terms import required_hours

_PAY_FIGURES = ("hourly_wage", "monthly_pay", "monthly_accrual")


class Trials:
    """`case` has the people of the roster, all kept, and no allowance: trials compare cheapest with cheapest."""

    def __init__(self, case: Case, result: Result, seconds: float, workers: int | None) -> None:
        self._deadline = monotonic() + seconds
        self.workers = workers
        self.roster = result.roster
        self._everyone = case.model_copy(
            update={"settings": case.settings.model_copy(update={"allowance_percent": Decimal(0)})}
        )
        people = [person.model_copy(update={"wishes": (), "earlier": Earlier()}) for person in case.staff]
        employees = [person for person in people if self.roster.of(person.id).contract]
        self.applicants = [p for p in people if p.employment is Employment.APPLICANT and p not in employees]
        self.case = self.with_staff(employed_as(Employment.KEPT, employees))
        self.shortages = shortages_of(self.case, self.roster)

    def with_staff(self, people: Iterable[Person]) -> Case:
        return self._everyone.with_staff(people)

    def share(self, trials_left: int) -> float:
        """The seconds for the next trial. What one does not use goes to those after it."""
        return max(0.0, self._deadline - monotonic()) / trials_left

    def solve(self, case: Case, trials_left: int) -> Result:
        """From the planned roster, so that a short search does not end worse than what is already known."""
        from solver.search import solve  # OR-Tools is slow to load

        return solve(case, self.share(trials_left), workers=self.workers, start=self.roster)

    def newcomers(self, tags: Sequence[tuple[str, ...]]) -> list[Person]:
        """People yet to be found, on the unit's median pay and with no absences: one for each set of tags."""
        known = self._everyone.staff
        pay = {name: median_low([getattr(person, name) for person in known] or [0]) for name in _PAY_FIGURES}
        taken = {person.id for person in known}
        ids = (person_id for number in count(1) if (person_id := f"new {number}") not in taken)
        return [Person(id=next(ids), employment=Employment.APPLICANT, tags=own, **pay) for own in tags]

    def enough_newcomers(self) -> list[Person]:
        """For each group that is short, one more than its deepest shortage or its missing hours call for."""
        month_hours = max(1, required_hours(self.case, self.newcomers([()])[0]))
        tags: list[tuple[str, ...]] = []
        for tag in dict.fromkeys(shortage.tag for shortage in self.shortages):
            short = [shortage for shortage in self.shortages if shortage.tag == tag]
            by_hours = ceil(sum(shortage.missing * shortage.shift.hours for shortage in short) / month_hours)
            wanted = max(by_hours, *(shortage.missing for shortage in short)) + 1
            tags += [(tag,) if tag else ()] * min(wanted, MAX_CHANGE)
        return self.newcomers(tags)

    def hires(self, case: Case, result: Result) -> tuple[Hire, ...]:
        employed = {person.id for person in self.case.staff}
        applicants = {person.id for person in self.applicants}
        return tuple(
            Hire(id=row.id if row.id in applicants else None, contract=row.contract, tags=case.person(row.id).tags)
            for row in result.staff
            if row.contract and row.id not in employed
        )


def employed_as(employment: Employment, people: Iterable[Person]) -> list[Person]:
    return [person.model_copy(update={"employment": employment}) for person in people]


def places_open(shortages: Iterable[Shortage]) -> int:
    return sum(shortage.missing for shortage in shortages)
