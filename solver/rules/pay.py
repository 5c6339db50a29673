"""What a person is paid, by the parts of `Cost`. Amounts are exact fractions of a rial."""

from fractions import Fraction

from solver.data.case import Case
from solver.data.person import Person
from solver.data.settings import Law, RuleSet
from solver.data.shifts import DAY_MINUTES, Shift, ShiftKind, ShiftTimes
from solver.rules.hours import kinds_worked, law_of

Parts = dict[str, Fraction]

# Art. 53 of the Labour Law: night is from 22:00 to 06:00.
_NIGHTS = tuple((day * DAY_MINUTES - 2 * 60, day * DAY_MINUTES + 6 * 60) for day in range(3))


def monthly_pay(case: Case, person: Person) -> Parts:
    """In proportion to the days of the month on which the person is employed, but for the clothing."""
    if person.based_elsewhere:
        return {}
    share = Fraction(len(case.employed_days(person)), case.month.length)
    return {
        "fixed": (person.monthly_pay + person.monthly_accrual) * share,
        "rotation": _rotation_allowance(case, person) * share,
        "clothing": Fraction(case.settings.clothing_cost),
    }


def overtime_rate(case: Case) -> Fraction:
    return Fraction((case.contract_settings if case.has_contracts else case.settings).overtime_rate or 0)


def overtime_minute_pay(case: Case, person: Person) -> Fraction:
    return overtime_rate(case) * person.hourly_wage / 60


def shift_pay(case: Case, person: Person, contract: Shift | None, shift: Shift, day: int) -> Parts:
    """What one shift adds, overtime and its post aside. Only holidays and Fridays differ from other days."""
    times, settings = case.shift_table[shift], case.settings
    whole_shift = Fraction(times.minutes * person.hourly_wage, 60)
    parts = {"meals": Fraction(settings.meal_costs.get(shift, 0)), "on_call": Fraction(times.fee)}
    if case.has_contracts:
        if times.is_night:
            hours = case.contract_settings.night_paid_hours
            parts["nights"] = Fraction(settings.night_rate) * hours * person.hourly_wage
        is_left_out = case.rules is RuleSet.STUDY and shift is contract and shift in (Shift.LONG, Shift.NIGHT)
        if day in case.holidays and not is_left_out:
            parts["holidays"] = Fraction(settings.holiday_rate) * whole_shift
    elif law_of(case, person) is Law.LABOUR:  # the Productivity Act pays for these in its credit
        if day in case.fridays:
            parts["fridays"] = Fraction(case.custom_settings.friday_rate) * whole_shift
        elif day in case.holidays:
            parts["holidays"] = Fraction(settings.holiday_rate) * whole_shift
        if len(kinds_worked(case, person)) <= 1:
            parts["nights"] = Fraction(settings.night_rate) * night_minutes(times) * person.hourly_wage / 60
    return parts


def away_pay(case: Case, person: Person, post: str | None) -> int:
    return case.custom_settings.away_cost if is_away(person, post) else 0


def is_away(person: Person, post: str | None) -> bool:
    return bool(person.posts) and post != person.posts[0]


def night_minutes(times: ShiftTimes) -> int:
    return sum(max(0, min(end, dawn) - max(start, dusk)) for start, end in times.work for dusk, dawn in _NIGHTS)


def _rotation_allowance(case: Case, person: Person) -> Fraction:
    """Art. 56 of the Labour Law."""
    kinds = kinds_worked(case, person)
    if case.has_contracts or law_of(case, person) is not Law.LABOUR or len(kinds) <= 1:
        return Fraction()
    settings = case.custom_settings
    rates = settings.rotation_rates
    two = rates.night_and_one_other if ShiftKind.NIGHT in kinds else rates.morning_and_evening
    base_wage = settings.base_wage_hours * person.hourly_wage if person.base_wage is None else person.base_wage
    return Fraction(rates.all_three if len(kinds) == len(ShiftKind) else two) * Fraction(base_wage)
