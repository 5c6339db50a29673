"""Whether a draft still fits the facts that it was made from."""

from collections.abc import Iterable

from bot.core.unit_of_work import UnitOfWork
from bot.rosters.cases import case_of
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Clash, Rule
from solver.data.person import Earlier
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


def fresh_draft(uow: UnitOfWork, unit: Unit, month: Month) -> RosterVersion | None:
    """The latest draft, unless what it was made from has changed since."""
    draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    return draft if draft and was_made_from(draft, case_of(uow.db, unit, month)) else None


def was_made_from(draft: RosterVersion, case: Case) -> bool:
    """Once a part of a clash is withdrawn, the rest of it may hold, so it no longer counts as set aside."""
    clashes = draft.set_aside
    return essentials(draft.case) == essentials(without(case, clashes) if asks_for(case, clashes) else case)


def essentials(case: Case) -> Case:
    """Without earlier months' overtime and nights: they change with every sick call, and do not outdate a draft."""
    staff = tuple(person.model_copy(update={"earlier": Earlier()}) for person in case.staff)
    return case.model_copy(update={"staff": staff})


def without(case: Case, clashes: Iterable[Clash]) -> Case:
    blamed = _blamed(clashes)
    staff = []
    for person in case.staff:
        pins = tuple(pin for pin in person.pins if (person.id, pin) not in blamed)
        staff.append(person.model_copy(update={"pins": pins}))
    together = tuple(pair for pair in case.together if (Rule.TOGETHER, *pair) not in blamed)
    apart = tuple(pair for pair in case.apart if (Rule.APART, *pair) not in blamed)
    return case.model_copy(update={"staff": tuple(staff), "together": together, "apart": apart})


def asks_for(case: Case, clashes: Iterable[Clash]) -> bool:
    """Whether the case still holds every pin and pair that the clashes would cost it."""
    pins = {(person.id, pin) for person in case.staff for pin in person.pins}
    pairs = {(Rule.TOGETHER, *pair) for pair in case.together} | {(Rule.APART, *pair) for pair in case.apart}
    return _blamed(clashes) <= pins | pairs


def _blamed(clashes: Iterable[Clash]) -> set[tuple[object, ...]]:
    """A clash costs its pins; one that has none costs its pair."""
    blamed: set[tuple[object, ...]] = set()
    for clash in clashes:
        pair = (clash.violation.rule, clash.violation.person, clash.violation.other)
        blamed.update([(each.person, each.pin) for each in clash.pins] or [pair])
    return blamed
