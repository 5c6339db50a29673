"""One person's month as the rules look at it."""

from collections import defaultdict
from functools import cached_property

from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.roster import Duty, Schedule
from solver.data.rule import Rule
from solver.data.shifts import Shift
from tests.solver.oracle.limits import limits_of
from tests.solver.oracle.terms import in_good_health, least_regular, overtime_from, sick_credit, terms_of


class Worked:
    """Day 0 is the last of the month before, and the days past the month's end are the first of the next."""

    def __init__(self, case: Case, schedule: Schedule) -> None:
        self.case = case
        self.person = case.person(schedule.id)
        self.limits = limits_of(case)
        self.contract = schedule.contract
        self.duties = schedule.shifts
        self.hours = schedule.hours
        self.days = case.month.days
        self.timeline = range(1 - len(self.person.history), self.days.stop + len(self.person.following))
        self._shifts: dict[int, list[Shift]] = defaultdict(list)
        for duty in schedule.shifts:
            self._shifts[duty.day].append(duty.shift)
        self._shifts.update(enumerate(map(list, self.person.history), self.timeline.start))
        self._shifts.update(enumerate(map(list, self.person.following), self.days.stop))

    def on(self, day: int) -> list[Shift]:
        return self._shifts[day]

    def parts_on(self, day: int) -> list[Shift]:
        return [part for shift in self._shifts[day] for part in shift.covers]

    def rostered(self, day: int) -> list[Shift]:
        """What was worked, and what was missed through illness."""
        return self.on(day) + [duty.shift for duty in self.person.sick if duty.day == day]

    def contract_on(self, day: int) -> Shift | None:
        return self.contract if day in self.days else self.person.following_contract or self.contract

    def after(self, shift: Shift) -> list[Duty]:
        """The duties on the day after such a shift, next month's first day included."""
        days = [day for day in range(1, self.days.stop + 1) if shift in self.on(day - 1)]
        return [Duty(day=day, shift=later) for day in days for later in self.on(day)]

    def broke(
        self,
        rule: Rule,
        day: int | None = None,
        shift: Shift | None = None,
        *,
        found: int | None = None,
        limit: int | None = None,
    ) -> Violation:
        return Violation(rule=rule, person=self.person.id, day=day, shift=shift, found=found, limit=limit)

    @cached_property
    def minimums(self) -> tuple[int, int]:
        """The least hours and regular shifts, after any lowering. Falling ill can only lower them further."""
        case, person, contract = self.case, self.person, self.contract
        if contract is None:
            return 0, 0
        terms = terms_of(case, person)
        hours = terms.min_hours
        offer = terms.offers.get(contract)
        regular = offer.least_regular if offer else least_regular(case, person, contract)
        if person.sick:
            well = terms_of(case, in_good_health(person))
            hours = min(hours, well.min_hours - (well.overtime_from - overtime_from(case, person)))
            if contract in well.offers:
                regular = min(regular, well.offers[contract].least_regular - sick_credit(case, person, contract))
        return hours, regular
