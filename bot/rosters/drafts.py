"""Whether a draft is up to date. Nothing stores that: it is worked out here, from the draft and the facts."""

from collections.abc import Iterable

from bot.core.unit_of_work import UnitOfWork
from bot.rosters.cases import case_of
from solver.audit import audit
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Clash
from solver.data.person import Earlier
from solver.data.rule import Rule
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


def fresh_draft(uow: UnitOfWork, unit: Unit, month: Month) -> RosterVersion | None:
    """The latest draft, or `None` if there is none or the solver must look at it again.

    If the facts have changed and its shifts still hold, it is first stored again with the new case.
    """
    draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    if not draft:
        return None
    case = case_of(uow.db, unit, month)
    if was_made_from(draft, case):
        return draft
    restored = before_undone_change(uow, draft, case)
    return None if restored and restored.roster != draft.roster else _kept(uow, draft, with_wishes_of(draft, case))


def before_undone_change(uow: UnitOfWork, draft: RosterVersion, case: Case) -> RosterVersion | None:
    """The draft before this outdated one, if the facts are again just as they were then."""
    earlier = rosters.version_before(uow.db, draft)
    return earlier if earlier and was_made_from(earlier, case) else None


def was_made_from(draft: RosterVersion, case: Case) -> bool:
    """Once a part of a clash is withdrawn, the rest of it may hold, so it no longer counts as set aside."""
    case, clashes = with_wishes_of(draft, case), draft.set_aside
    return essentials(draft.case) == essentials(without(case, clashes) if _asks_for(case, clashes) else case)


def with_wishes_of(draft: RosterVersion, case: Case) -> Case:
    """A later wish breaks no rule, so it does not outdate a draft. Only planning afresh can weigh it."""
    wishes = {person.id: person.wishes for person in draft.case.staff}
    return case.with_staff(one.model_copy(update={"wishes": wishes.get(one.id, ())}) for one in case.staff)


def late_wishers(draft: RosterVersion, case: Case) -> list[str]:
    """Those with a wish, or undecided leave, that the draft was planned without."""
    pairs = zip(case.staff, with_wishes_of(draft, case).staff, strict=True)
    return [now.id for now, then in pairs if not set(now.wishes) <= set(then.wishes)]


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


def _asks_for(case: Case, clashes: Iterable[Clash]) -> bool:
    """Whether the case still holds every pin and pair that the clashes would cost it."""
    pins = {(person.id, pin) for person in case.staff for pin in person.pins}
    pairs = {(Rule.TOGETHER, *pair) for pair in case.together} | {(Rule.APART, *pair) for pair in case.apart}
    return _blamed(clashes) <= pins | pairs


def _kept(uow: UnitOfWork, draft: RosterVersion, case: Case) -> RosterVersion | None:
    """A draft that fell short of something, or whose demand fell, might now be bettered, so it is not kept."""
    old, result = draft.case, draft.result
    if not result or result.shortages or result.lowered or draft.set_aside:
        return None
    if [one.id for one in old.staff] != [one.id for one in case.staff]:
        return None
    needs = case.needs()
    if case.shift_table != old.shift_table or case.demand.posts.keys() != old.demand.posts.keys():
        return None
    if any(needs.get(slot, 0) < count for slot, count in old.needs().items() if not slot.tag):
        return None
    found = audit(case, draft.roster)
    if found.violations or found.shortages:
        return None
    # What the solver proved was about the old case.
    result = result.model_copy(update={"total": found.total, "status": "feasible", "bound": None, "fairness": None})
    kept = RosterVersion(
        unit_id=draft.unit_id,
        month=draft.month,
        kind=RosterKind.DRAFT,
        case=case,
        roster=draft.roster,
        result=result,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, kept)


def _blamed(clashes: Iterable[Clash]) -> set[tuple[object, ...]]:
    """A clash costs its pins; one that has none costs its pair."""
    blamed: set[tuple[object, ...]] = set()
    for clash in clashes:
        pair = (clash.violation.rule, clash.violation.person, clash.violation.other)
        blamed.update([(each.person, each.pin) for each in clash.pins] or [pair])
    return blamed
