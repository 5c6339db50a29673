"""The numbers that one person's month is held to. The audit and the models both read them here."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from solver.availability import blocked_shifts, course_of, employed_days, open_contracts
from solver.data.case import Case
from solver.data.person import Employment, Person
from solver.data.shifts import Shift
from solver.limits import regular_credit
from solver.reach import Course, tallies

_FULL_MONTH_DUTY_DAYS = 26
_HOURS_STEP = 6


@dataclass(frozen=True)
class Offer:
    """A contract that the person can fulfil. Sick shifts are already taken off `least_regular`."""

    least_regular: int
    course: Course


@dataclass(frozen=True)
class Terms:
    """All hours here are hours worked: sick hours are already taken off."""

    overtime_from: int
    min_hours: int
    max_hours: int
    blocked: frozenset[tuple[int, Shift]]
    offers: dict[Shift, Offer]
    needs_contract: bool
    lowered: bool


def duty_days(case: Case, person: Person) -> int:
    return sum(day not in case.holidays and day not in person.leave for day in employed_days(case, person))


def required_hours(case: Case, person: Person) -> int:
    hundredths = case.settings.full_month_hours * duty_days(case, person) * person.hours_percent
    return _HOURS_STEP * (hundredths // (100 * _FULL_MONTH_DUTY_DAYS * _HOURS_STEP))


def overtime_from(case: Case, person: Person) -> int:
    """The required hours that sickness leaves to be worked."""
    return max(0, required_hours(case, person) - sum(duty.shift.hours for duty in person.sick))


def max_hours(case: Case, person: Person) -> int:
    overtime = case.settings.max_overtime if person.max_overtime is None else person.max_overtime
    return overtime_from(case, person) + overtime


def needs_contract(person: Person) -> bool:
    return person.employment is Employment.KEPT or any(pin.work for pin in person.pins)


def sick_credit(case: Case, person: Person, contract: Shift) -> int:
    return sum(regular_credit(case, contract, duty.shift) for duty in person.sick)


def in_good_health(person: Person) -> Person:
    return person.model_copy(update={"sick": ()}) if person.sick else person


def usual_regular(case: Case, person: Person, contract: Shift) -> int:
    """The contract's least regular shifts, before absences lower them."""
    least = required_hours(case, person) // contract.hours
    if contract in (Shift.MORNING, Shift.EVENING):
        return min(least, duty_days(case, person) * person.hours_percent // 100)
    return least


def least_regular(case: Case, person: Person, contract: Shift) -> int:
    """Lowered to the most regular shifts that fit with no extras (but for pinned ones), less those missed sick."""
    well = in_good_health(person)  # a sick day is a day of rest, which must not raise the minimum
    course = course_of(case, well, contract, blocked_shifts(case, well))
    least = min(usual_regular(case, person, contract), _most_regular(course))
    return max(0, least - sick_credit(case, person, contract))


def terms_of(case: Case, person: Person) -> Terms:
    """With no offer, a person who needs a contract has pins that clash."""
    blocked = blocked_shifts(case, person)
    terms = Terms(
        overtime_from=overtime_from(case, person),
        min_hours=overtime_from(case, person),
        max_hours=max_hours(case, person),
        blocked=blocked,
        offers={},
        needs_contract=needs_contract(person),
        lowered=False,
    )
    offers = {
        contract: Offer(least_regular(case, person, contract), course_of(case, person, contract, blocked))
        for contract in open_contracts(person)
    }
    return with_offers(case, terms, offers)


def with_offers(case: Case, terms: Terms, offers: dict[Shift, Offer]) -> Terms:
    """Keeps the offers that can be fulfilled. If there is none and one is needed, the minimums fall."""
    within_reach = {contract: offer for contract, offer in offers.items() if can_fulfil(case, terms, offer)}
    if within_reach or not terms.needs_contract:
        return replace(terms, offers=within_reach)
    return _lowered(case, terms, offers)


def reachable(case: Case, course: Course, most_hours: int) -> Iterator[tuple[int, int]]:
    """The hours, and the credit toward regular shifts, that legal months on this course come to."""
    length = course.contract.hours
    for extras, regular_counts in tallies(course):
        hours = sum(shift.hours * count for shift, count in extras.items())
        credit = sum(regular_credit(case, course.contract, shift) * count for shift, count in extras.items())
        for count in regular_counts:
            if hours + count * length <= most_hours:
                yield hours + count * length, credit + count


def can_fulfil(case: Case, terms: Terms, offer: Offer) -> bool:
    months = reachable(case, offer.course, terms.max_hours)
    return any(hours >= terms.min_hours and credit >= offer.least_regular for hours, credit in months)


def _lowered(case: Case, terms: Terms, offers: dict[Shift, Offer]) -> Terms:
    """Hours come first: the contracts that get nearest to them stay, each with the regular shifts that then fit."""
    months = {contract: set(reachable(case, offer.course, terms.max_hours)) for contract, offer in offers.items()}
    min_hours = min(terms.min_hours, max((hours for pairs in months.values() for hours, _ in pairs), default=0))
    lowered = {}
    for contract, offer in offers.items():
        if credits := [credit for hours, credit in months[contract] if hours >= min_hours]:
            lowered[contract] = replace(offer, least_regular=min(offer.least_regular, max(credits)))
    return replace(terms, min_hours=min_hours, offers=lowered, lowered=True)


@lru_cache(maxsize=4096)
def _most_regular(course: Course) -> int:
    regular = {course.contract}
    options = []
    for days in course.options:
        fewest_extras = min((len(day - regular) for day in days), default=0)
        options.append(tuple(day for day in days if len(day - regular) == fewest_extras))
    used = {shift for days in options for day in days for shift in day}
    plain = replace(course, options=tuple(options), caps=tuple(cap for cap in course.caps if cap[0] in used))
    return max((counts[-1] for _, counts in tallies(plain)), default=0)
