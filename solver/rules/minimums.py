"""How far `study` and `standard` lower a person's minimums where absences put them out of reach.

The audit and the search each pass their own way of finding what is within reach, so that one checks the other.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from solver.data.case import Case
from solver.data.person import Employment, Person
from solver.data.roster import Waiver
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.rules import absence, contracts
from solver.rules.primitives import Amounts, Barred, PersonalRule, Total, count_of, very, with_waivers

# The highest sum of some amounts in any month that keeps the rules; None where there is no such month.
Reach = Callable[[Case, Person, tuple[PersonalRule, ...], Amounts], int | None]

MINIMUMS = (Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR)


@dataclass(frozen=True)
class Offers:
    """The contracts that a person can fulfil, each with its waivers. `is_lowered` if hours had to fall for any."""

    waivers: dict[Shift, tuple[Waiver, ...]]
    is_lowered: bool = False


def must_be_rostered(person: Person) -> bool:
    return person.employment is Employment.KEPT or any(pin.work for pin in person.pins)


def in_good_health(person: Person) -> Person:
    return person.model_copy(update={"sick": ()}) if person.sick else person


def regular_waiver(case: Case, person: Person, contract: Shift, reach: Reach) -> Waiver:
    """The most regular shifts that fit with no extras, but for pinned ones."""
    well = in_good_health(person)  # a sick day is a day of rest, which must not raise the minimum
    rules = [rule for rule in contracts.rules(case, well, contract) if not _is_about_hours(rule)]
    most = reach(case, well, (*rules, *_no_extras(case, well, contract)), count_of([contract]))
    return Waiver(rule=Rule.TOO_FEW_REGULAR, shift=contract, limit=most or 0)


def offers(case: Case, person: Person, reach: Reach) -> Offers:
    """With no offer, a person who must be rostered has pins that clash."""
    usual: dict[Shift, tuple[Waiver, ...]] = {
        kind: (regular_waiver(case, person, kind, reach),) for kind in contracts.open_contracts(person)
    }
    rules = {kind: with_waivers(contracts.rules(case, person, kind), usual[kind]) for kind in usual}
    possible = {kind: usual[kind] for kind in usual if reach(case, person, rules[kind], Amounts(())) is not None}
    if possible or not must_be_rostered(person):
        return Offers(possible)
    return Offers(lowered(rules, lambda own, amounts: reach(case, person, own, amounts)), is_lowered=True)


def lowest(case: Case, person: Person, contract: Shift, reach: Reach) -> tuple[Waiver, ...]:
    """The waivers that a month on this contract is held to, lowest first. Falling ill can only lower them further."""
    waivers = [regular_waiver(case, person, contract, reach)]
    for one in (person, in_good_health(person))[: 1 + bool(person.sick)]:
        found = offers(case, one, reach)
        hours = [each for own in found.waivers.values() for each in own if each.rule is Rule.TOO_FEW_HOURS]
        nothing = [Waiver(rule=Rule.TOO_FEW_HOURS, limit=0)] if found.is_lowered else []
        waivers += [*(hours or nothing), *found.waivers.get(contract, ())]
    return tuple(sorted(waivers, key=lambda waiver: waiver.limit or 0))


def lowered(
    rules: dict[Shift, tuple[PersonalRule, ...]], reach: Callable[[tuple[PersonalRule, ...], Amounts], int | None]
) -> dict[Shift, tuple[Waiver, ...]]:
    """Hours come first: the contracts that get nearest to them stay, each with the regular shifts that then fit."""
    free = {kind: tuple(rule for rule in own if rule.rule not in MINIMUMS) for kind, own in rules.items()}
    hours = {kind: _minimum(own, Rule.TOO_FEW_HOURS) for kind, own in rules.items()}
    most = max((reach(free[kind], hours[kind].amounts) or 0 for kind in rules), default=0)
    waivers: dict[Shift, tuple[Waiver, ...]] = {}
    for kind, own in rules.items():
        least = replace(hours[kind], least=min(hours[kind].least, most + hours[kind].missed))
        regular = _minimum(own, Rule.TOO_FEW_REGULAR)
        if (credit := reach((*free[kind], least), regular.amounts)) is not None:
            waivers[kind] = (
                Waiver(rule=Rule.TOO_FEW_HOURS, limit=least.least // 60),
                Waiver(rule=Rule.TOO_FEW_REGULAR, shift=kind, limit=min(regular.least, credit + regular.missed)),
            )
    return waivers


def _minimum(rules: tuple[PersonalRule, ...], code: Rule) -> Total:
    return next(rule for rule in rules if isinstance(rule, Total) and rule.rule is code)


def _is_about_hours(rule: PersonalRule) -> bool:
    return rule.rule in (*MINIMUMS, Rule.TOO_MANY_HOURS)


def _no_extras(case: Case, person: Person, contract: Shift) -> list[Barred]:
    extras = {shift for shift in Shift if shift is not contract}
    pinned = {pin.day for pin in person.pins if pin.work and pin.day}
    holds = {contract, *case.shift_table[contract].parts}
    barred = (rule for rule in absence.rules(case, person) if isinstance(rule, Barred))
    closed = {day for rule in barred if rule.shifts.names & holds for day in rule.days}
    rules = [Barred(Rule.TOO_MANY_EXTRAS, very(*extras), frozenset(case.month.days) - pinned)]
    for day in pinned:
        named = {pin.shift for pin in person.pins if pin.work and pin.day == day and pin.shift}
        if named or day not in closed:  # else any extra may meet the pin
            rules.append(Barred(Rule.TOO_MANY_EXTRAS, very(*extras - named), frozenset([day])))
    return rules
