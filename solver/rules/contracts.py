"""`study` and `standard`: four shifts, and one contract a month. `docs/model.md` explains these rules."""

from collections.abc import Iterable, Iterator

from solver.data.case import Case
from solver.data.person import Employment, Person
from solver.data.rule import Rule
from solver.data.settings import RuleSet
from solver.data.shifts import PARTS, Shift
from solver.rules import absence, elsewhere, hours
from solver.rules.primitives import (
    Adjoins,
    Amounts,
    ContractAmong,
    LongestDay,
    LongestStretch,
    NoOverlap,
    OneOf,
    PersonalRule,
    Run,
    Succession,
    Total,
    count_of,
    holding,
    very,
)

MORNING, EVENING, LONG, NIGHT = Shift
_ANY_CONTRACT: frozenset[Shift | None] = frozenset([*Shift, None])


def rules(case: Case, person: Person, contract: Shift | None) -> tuple[PersonalRule, ...]:
    rest = _standard_rest if case.rules is RuleSet.STANDARD else _study_rest
    return (
        *absence.rules(case, person),
        *_choice_of_contract(person, contract),
        *_rest_in_both(case, contract),
        *rest(case, person, contract, _days_on_nights(case, person, contract)),
        *_monthly(case, person, contract),
    )


def _choice_of_contract(person: Person, contract: Shift | None) -> Iterator[PersonalRule]:
    may_be_left_out = person.employment is not Employment.KEPT
    yield ContractAmong(Rule.NO_CONTRACT, _ANY_CONTRACT if may_be_left_out else frozenset(Shift))
    yield ContractAmong(Rule.CONTRACT_NOT_OPEN, frozenset([*listed_contracts(person), None]), contract)
    for pin in person.pins:
        if pin.contract:
            allowed = frozenset([pin.contract]) if pin.work else _ANY_CONTRACT - {pin.contract}
            yield ContractAmong(Rule.CONTRACT_PIN, allowed, pin.contract)


def _rest_in_both(case: Case, contract: Shift | None) -> Iterator[PersonalRule]:
    days = case.month.days
    yield NoOverlap(Rule.OVERLAP)
    yield LongestDay(Rule.DAY_TOO_LONG, _most_minutes_a_day(case))
    yield Succession(Rule.LONG_AFTER_LONG, very(LONG), very(LONG), days=frozenset(days[1:]))
    # Across the month's edge, a morning with an evening counts as the earlier long shift.
    yield Succession(Rule.LONG_AFTER_LONG, holding(LONG), very(LONG), days=frozenset([1, days.stop]))
    if contract is NIGHT:
        yield OneOf(Rule.MORNING_BEFORE_NIGHT, frozenset([MORNING, NIGHT]), MORNING)


def _study_rest(
    case: Case, person: Person, contract: Shift | None, on_nights: frozenset[int]
) -> Iterator[PersonalRule]:
    yield Succession(Rule.NIGHT_AFTER_NIGHT, very(NIGHT), very(NIGHT), days=on_nights)
    yield Succession(Rule.EVENING_AFTER_NIGHT, very(NIGHT), very(EVENING), days=on_nights)


def _standard_rest(
    case: Case, person: Person, contract: Shift | None, on_nights: frozenset[int]
) -> Iterator[PersonalRule]:
    settings, other_days = case.contract_settings, frozenset(range(1, case.month.length + 2)) - on_nights
    yield Succession(Rule.REST_AFTER_NIGHT, very(NIGHT), very(*Shift), days=other_days)
    yield Succession(Rule.REST_AFTER_NIGHT, very(NIGHT), very(EVENING, LONG, NIGHT), days=on_nights)
    yield LongestStretch(Rule.STRETCH_TOO_LONG, _most_minutes_a_day(case))
    if contract is NIGHT:
        yield Adjoins(Rule.EXTRA_APART_FROM_NIGHT, EVENING, NIGHT, day_before=False)
        yield Adjoins(Rule.EXTRA_APART_FROM_NIGHT, MORNING, NIGHT, day_before=True)
    if contract is LONG:
        yield OneOf(Rule.TWO_EXTRAS, frozenset(PARTS))
    yield Run(Rule.DAYS_IN_A_ROW, very(*Shift), most=settings.max_days_in_a_row, also=elsewhere.starting_days(person))
    if settings.max_long_days_in_a_row:
        yield Run(Rule.LONG_DAYS_IN_A_ROW, holding(LONG), most=settings.max_long_days_in_a_row)


def _monthly(case: Case, person: Person, contract: Shift | None) -> Iterator[PersonalRule]:
    """The two minimums are stated in full here. `minimums` says how far a person's absences lower them."""
    worked, required = hours.credits(case, person), hours.required_minutes(case, person)
    sick = min(required, hours.sick_minutes(case, person))
    if contract:
        caps = extra_caps(case, contract)
        for shift in (shift for shift in Shift if shift is not contract):
            yield Total(Rule.TOO_MANY_EXTRAS, count_of([shift]), most=caps.get(shift, 0), shift=shift)
    most = required - sick + (hours.most_overtime(case, person) or 0)
    yield Total(Rule.TOO_MANY_HOURS, worked, most=most, is_minutes=True)
    if contract:
        yield Total(Rule.TOO_FEW_HOURS, worked, least=required, missed=sick, is_minutes=True)
        credit = {shift: _regular_credit(case, contract, shift) for shift in Shift}
        regular = required // case.shift_table[contract].minutes
        if contract in (MORNING, EVENING):
            regular = min(regular, hours.duty_days(case, person) * person.hours_percent // 100)
        amounts = Amounts(tuple((shift, amount, amount) for shift, amount in credit.items() if amount))
        missed = sum(credit[duty.shift] for duty in person.sick)
        yield Total(Rule.TOO_FEW_REGULAR, amounts, least=regular, shift=contract, missed=missed)


def extra_caps(case: Case, contract: Shift) -> dict[Shift, int]:
    """The kinds of extra shift that a contract may have, each with its monthly cap."""
    return {
        shift: min(cap, case.month.length) for shift, cap in case.contract_settings.extra_caps[contract].items() if cap
    }


def listed_contracts(person: Person) -> tuple[Shift, ...]:
    """Those that `never` leaves. If it leaves none, a kept person still needs one to be paid."""
    listed = [contract for contract in Shift if contract in person.contracts]
    return tuple([contract for contract in listed if contract not in with_long(person.never)] or listed)


def open_contracts(person: Person) -> tuple[Shift, ...]:
    """The listed contracts that the person's pins leave."""
    pins = [pin for pin in person.pins if pin.contract]
    return tuple(kind for kind in listed_contracts(person) if all((pin.contract is kind) == pin.work for pin in pins))


def with_long(shifts: Iterable[Shift]) -> frozenset[Shift]:
    """Who cannot work a morning or an evening cannot work the long shift that holds it."""
    named = frozenset(shifts)
    return named | {LONG} if named & {MORNING, EVENING} else named


def _days_on_nights(case: Case, person: Person, contract: Shift | None) -> frozenset[int]:
    """Of this month's days and next month's first: those on which the person has the night contract."""
    days = case.month.days
    following = [days.stop] if (person.following_contract or contract) is NIGHT else []
    return frozenset([*(days if contract is NIGHT else ()), *following])


def _most_minutes_a_day(case: Case) -> int:
    return 60 * (case.contract_settings.max_hours or 0)


def _regular_credit(case: Case, contract: Shift, shift: Shift) -> int:
    """How many regular shifts this one counts as, toward the contract's least number."""
    if shift is contract:
        return 1
    return 2 if shift is NIGHT and contract in (MORNING, EVENING) and case.rules is RuleSet.STANDARD else 0
