"""What a contract asks of a month."""

from collections import Counter
from collections.abc import Iterator

from solver.data.findings import Violation
from solver.data.person import Employment
from solver.data.rule import Rule
from tests.solver.oracle.availability import listed_contracts
from tests.solver.oracle.limits import extra_caps, regular_credit
from tests.solver.oracle.terms import max_hours, overtime_from, sick_credit, usual_regular
from tests.solver.oracle.worked import Worked


def a_contract_for_all_who_stay(month: Worked) -> Iterator[Violation]:
    if month.contract is None and (month.duties or month.person.employment is Employment.KEPT):
        yield month.broke(Rule.NO_CONTRACT)


def only_a_contract_open_to_them(month: Worked) -> Iterator[Violation]:
    if month.contract and month.contract not in listed_contracts(month.person):
        yield month.broke(Rule.CONTRACT_NOT_OPEN, shift=month.contract)


def the_pinned_contract(month: Worked) -> Iterator[Violation]:
    for pin in month.person.pins:
        if pin.contract and (pin.contract is month.contract) != pin.work:
            yield month.broke(Rule.CONTRACT_PIN, shift=pin.contract)


def extras_within_caps(month: Worked) -> Iterator[Violation]:
    if month.contract:
        caps = extra_caps(month.case, month.contract)
        extras = Counter(duty.shift for duty in month.duties if duty.shift is not month.contract)
        for shift, count in extras.items():
            if count > caps.get(shift, 0):
                yield month.broke(Rule.TOO_MANY_EXTRAS, shift=shift, found=count, limit=caps.get(shift, 0))


def overtime_within_limit(month: Worked) -> Iterator[Violation]:
    most = max_hours(month.case, month.person)
    if month.hours > most:
        yield month.broke(Rule.TOO_MANY_HOURS, found=month.hours, limit=most)


def the_required_hours(month: Worked) -> Iterator[Violation]:
    if month.hours < overtime_from(month.case, month.person):
        least, _ = month.minimums
        if month.hours < least:
            yield month.broke(Rule.TOO_FEW_HOURS, found=month.hours, limit=least)


def enough_regular_shifts(month: Worked) -> Iterator[Violation]:
    case, person, contract = month.case, month.person, month.contract
    if contract is None:
        return
    credit = sum(regular_credit(case, contract, duty.shift) for duty in month.duties)
    if credit + sick_credit(case, person, contract) < usual_regular(case, person, contract):
        _, least = month.minimums
        if credit < least:
            yield month.broke(Rule.TOO_FEW_REGULAR, shift=contract, found=credit, limit=least)
