"""The time that a person owes, and what each shift counts as. Everything is in minutes, unless its name says hours."""

from decimal import Decimal
from fractions import Fraction

from solver.data.base import in_minutes, nearest
from solver.data.case import Case
from solver.data.person import Person
from solver.data.settings import Law, Limits
from solver.data.shifts import Shift, ShiftKind
from solver.rules.primitives import Amounts

# The study's full month, and the step in which it counts hours.
_FULL_MONTH_DUTY_DAYS = 26
_HOURS_STEP = 6
_DUTY_DAYS_A_WEEK = 6


def duty_days(case: Case, person: Person) -> int:
    return sum(day not in case.holidays and day not in person.leave for day in case.employed_days(person))


def required_minutes(case: Case, person: Person) -> int:
    return 0 if person.based_elsewhere else _full_minutes(case, person)


def _full_minutes(case: Case, person: Person) -> int:
    """What these rules would require, even of someone who is based elsewhere."""
    hundredths = duty_days(case, person) * person.hours_percent
    if case.has_contracts:
        hundredths *= case.contract_settings.full_month_hours
        return 60 * _HOURS_STEP * (hundredths // (100 * _FULL_MONTH_DUTY_DAYS * _HOURS_STEP))
    if person.required_hours is not None:
        return in_minutes(person.required_hours)
    return nearest(60 * weekly_hours(case, person) * hundredths / (100 * _DUTY_DAYS_A_WEEK))


def sick_minutes(case: Case, person: Person) -> int:
    return sum(credit(case, person, duty.shift, duty.day in case.holidays) for duty in person.sick)


def minutes_owed(case: Case, person: Person) -> int:
    """The required time that sickness leaves to be worked. Overtime begins here."""
    return max(0, required_minutes(case, person) - sick_minutes(case, person))


def required_hours(case: Case, person: Person) -> int:
    return nearest(Fraction(required_minutes(case, person), 60))


def hours_owed(case: Case, person: Person) -> int:
    return nearest(Fraction(minutes_owed(case, person), 60))


def most_overtime(case: Case, person: Person) -> int | None:
    """In this unit: what the strictest of the person's units allows, less their overtime in the others."""
    caps = [cap for cap in (overtime_cap(case, person), person.elsewhere.most_overtime_minutes) if cap is not None]
    return max(0, min(caps) - person.elsewhere.overtime_minutes) if caps else None


def overtime_cap(case: Case, person: Person) -> int | None:
    if person.max_overtime is not None:
        return 60 * person.max_overtime
    if case.has_contracts:
        return 60 * case.contract_settings.max_overtime
    settings, hours = case.custom_settings, limits_of(case, person).max_overtime
    if hours != "law":
        return None if hours is None else in_minutes(hours)
    if law_of(case, person) is Law.LABOUR:
        return in_minutes(settings.labour.max_overtime)
    law = settings.clinical
    return min(in_minutes(law.max_overtime), int(law.overtime_share * _full_minutes(case, person)))


def credits(case: Case, person: Person) -> Amounts:
    shifts = case.shift_table
    by_shift = tuple((shift, credit(case, person, shift, False), credit(case, person, shift, True)) for shift in shifts)
    differ = any(workday != holiday for _, workday, holiday in by_shift)
    return Amounts(by_shift, frozenset(case.holidays if differ else ()))


def credit(case: Case, person: Person, shift: Shift, on_holiday: bool) -> int:
    shifts = case.shift_table
    times, own = shifts[shift], shifts.definitions[shift].credit
    if own and (hours := own.holiday if on_holiday else own.workday) is not None:
        return in_minutes(hours)
    if times.parts != (shift,):
        return sum(credit(case, person, part, on_holiday) for part in times.parts)
    if law_of(case, person) is Law.CLINICAL and (on_holiday or times.is_night):
        return nearest(case.custom_settings.clinical.credit_factor * times.minutes)
    return times.minutes


def weekly_hours(case: Case, person: Person) -> Fraction:
    """Under `custom`."""
    settings = case.custom_settings
    if person.weekly_hours is not None:
        return Fraction(person.weekly_hours)
    if law_of(case, person) is Law.LABOUR:
        return Fraction(settings.labour.weekly_hours)
    law = settings.clinical
    return max(Fraction(), Fraction(law.weekly_hours - min(law.most_reduction, sum(hours_off(case, person)))))


def hours_off(case: Case, person: Person) -> tuple[Decimal, Decimal, Decimal]:
    """What the Productivity Act takes off the week: for service, for hardship and for rotating."""
    settings = case.custom_settings
    law, years = settings.clinical, person.years_of_service
    service = next((step.hours for step in law.service if step.up_to_years is None or years <= step.up_to_years), 0)
    hardship = settings.hardship_hours if person.hardship_hours is None else person.hardship_hours
    return Decimal(service), hardship, law.rotation_hours * (len(kinds_worked(case, person)) > 1)


def kinds_worked(case: Case, person: Person) -> frozenset[ShiftKind]:
    """Of the shifts that the person may work. With more than one, they rotate."""
    shifts = case.shift_table
    return frozenset(kind for part in shifts.plain if part not in person.never for kind in shifts[part].kinds)


def law_of(case: Case, person: Person) -> Law:
    return Law.LABOUR if case.has_contracts else person.law or case.custom_settings.law


def limits_of(case: Case, person: Person) -> Limits:
    """Under `custom`: the unit's, with the person's own in their place."""
    given = person.limits.given
    return case.custom_settings.model_copy(update=given) if given else case.custom_settings
