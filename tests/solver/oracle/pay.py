"""What a roster costs. Amounts are exact fractions of a rial until the total is rounded, once."""

from fractions import Fraction
from math import floor

from solver.data.case import Case
from solver.data.findings import Cost
from solver.data.person import Person
from solver.data.roster import Roster, Schedule
from solver.data.settings import RuleSet
from solver.data.shifts import Shift
from tests.solver.oracle.availability import employed_days
from tests.solver.oracle.limits import overtime_rate
from tests.solver.oracle.terms import overtime_from


def fixed_pay(case: Case, person: Person) -> Fraction:
    """In proportion to the days of the month on which the person is employed."""
    share = Fraction(len(employed_days(case, person)), case.month.length)
    return (person.monthly_pay + person.monthly_accrual) * share


def overtime_hour_pay(case: Case, person: Person) -> Fraction:
    return overtime_rate(case) * person.hourly_wage


def night_pay(case: Case, person: Person) -> Fraction:
    return Fraction(case.settings.night_rate) * case.settings.night_paid_hours * person.hourly_wage


def holiday_hour_pay(case: Case, person: Person) -> Fraction:
    return Fraction(case.settings.holiday_rate) * person.hourly_wage


def earns_holiday_pay(case: Case, contract: Shift | None, shift: Shift) -> bool:
    """For a shift that starts on a holiday. The study leaves out regular long and night shifts."""
    return case.rules is RuleSet.STANDARD or shift is not contract or shift in (Shift.MORNING, Shift.EVENING)


def rounded(amount: Fraction) -> int:
    """To the nearest rial, a half going up."""
    return floor(amount + Fraction(1, 2))


def costs(case: Case, roster: Roster) -> list[Cost]:
    """For each person with a contract. Together they make exactly the rounded total."""
    parts = [_exact_parts(case, schedule) for person in case.staff if (schedule := roster.of(person.id)).contract]
    amounts = iter(_apportioned([amount for line in parts for amount in line.values()]))
    return [Cost(**{name: next(amounts) for name in line}) for line in parts]


def _exact_parts(case: Case, schedule: Schedule) -> dict[str, Fraction]:
    if schedule.contract is None:
        return {}
    person = case.person(schedule.id)
    on_holidays = [duty.shift for duty in schedule.shifts if duty.day in case.holidays]
    paid_holiday_hours = sum(shift.hours for shift in on_holidays if earns_holiday_pay(case, schedule.contract, shift))
    return {
        "fixed": fixed_pay(case, person),
        "overtime": max(0, schedule.hours - overtime_from(case, person)) * overtime_hour_pay(case, person),
        "nights": sum(duty.shift is Shift.NIGHT for duty in schedule.shifts) * night_pay(case, person),
        "holidays": paid_holiday_hours * holiday_hour_pay(case, person),
        "meals": Fraction(sum(case.settings.meal_costs.get(duty.shift, 0) for duty in schedule.shifts)),
        "clothing": Fraction(case.settings.clothing_cost),
    }


def _apportioned(amounts: list[Fraction]) -> list[int]:
    """Whole rials that add up to the rounded sum: the largest remainders get the rials left over."""
    whole = [floor(amount) for amount in amounts]
    left_over = rounded(sum(amounts, Fraction())) - sum(whole)
    for index in sorted(range(len(amounts)), key=lambda index: whole[index] - amounts[index])[:left_over]:
        whole[index] += 1
    return whole
