"""A draft's cells, and whether it is up to date. Nothing stores that: it follows from the draft and the facts."""

from collections.abc import Iterable, Mapping, Sequence

from bot.core.unit_of_work import UnitOfWork
from bot.rosters.cases import case_of
from solver.audit import audit
from solver.audit.cover import shortages_of
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Clash
from solver.data.person import Earlier, Pin
from solver.data.roster import Duty, Roster, Schedule
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.pins import with_pins
from solver.rules.contracts import listed_contracts, open_contracts
from storage import rosters
from storage.changes import ChangeCause
from storage.tables.months import Cell, RosterKind, RosterVersion
from storage.tables.people import Unit


def fresh_draft(uow: UnitOfWork, unit: Unit, month: Month) -> RosterVersion | None:
    """The latest draft, or `None` if there is none or the solver must look at it again.

    If the facts have changed and its shifts still hold, it is first stored again with the new case. So is one that was
    left short or unlawful by hand: that is work in progress, which the solver must not touch unasked.
    """
    draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    if not draft:
        return None
    case = case_of(uow.db, unit, month)
    if was_made_from(draft, case):
        return draft
    if draft.cause is ChangeCause.EDIT and (draft.overrides or shortages_of(draft.case, draft.roster)):
        return store_by_hand(uow, draft.unit, month, draft.roster, draft.edits)
    restored = before_undone_change(uow, draft, case)
    return None if restored and restored.roster != draft.roster else _kept(uow, draft, with_wishes_of(draft, case))


def store_by_hand(uow: UnitOfWork, unit: Unit, month: Month, roster: Roster, edits: Iterable[Cell]) -> RosterVersion:
    """Stores the roster as the next draft, under the facts as they now stand, whatever rules it breaks."""
    case = case_of(uow.db, unit, month)
    set_aside: tuple[Clash, ...] = ()
    if last := rosters.current(uow.db, unit, month, RosterKind.DRAFT):
        set_aside = last.set_aside if _asks_for(case, last.set_aside) else ()
        case = without(with_wishes_of(last, case), set_aside)
    roster, ids = fitted(case, roster), {person.id for person in case.staff}
    draft = RosterVersion(
        unit_id=unit.id,
        month=month,
        kind=RosterKind.DRAFT,
        case=case,
        roster=roster,
        overrides=audit(case, roster).violations,
        set_aside=set_aside,
        edits=tuple(cell for cell in edits if cell.person in ids),
        cause=ChangeCause.EDIT,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, draft)


def duties_in(roster: Roster, cell: Cell) -> tuple[Duty, ...]:
    return tuple(duty for duty in roster.of(cell.person).shifts if duty.day == cell.day)


def changed_cells(old: Roster, new: Roster) -> list[Cell]:
    people = dict.fromkeys(schedule.id for schedule in (*new.staff, *old.staff))
    differing = {key: set(old.of(key).shifts) ^ set(new.of(key).shifts) for key in people}
    return [Cell(key, day) for key in people for day in sorted({duty.day for duty in differing[key]})]


def with_cells(case: Case, roster: Roster, cells: Mapping[Cell, Sequence[Duty]]) -> Roster:
    """The roster with these cells in place of its own. A cell with no duty is a day off."""

    def changed(schedule: Schedule) -> Schedule:
        days = {cell.day: duties for cell, duties in cells.items() if cell.person == schedule.id}
        if not days:
            return schedule
        kept = [duty for duty in schedule.shifts if duty.day not in days]
        new = [duty for duties in days.values() for duty in duties]
        contract = schedule.contract
        if case.has_contracts and new:
            contract = contract or _first_contract(case, schedule.id, new[0].shift)
            new = [duty for day, duties in days.items() for duty in _under_contract(case, contract, day, duties)]
        in_order = sorted({*kept, *new}, key=lambda duty: (duty.day, case.shift_table[duty.shift].start, duty.shift))
        return schedule.model_copy(update={"contract": contract, "shifts": tuple(in_order)})

    return Roster(staff=tuple(changed(roster.of(person.id)) for person in case.staff))


def pinned_to(case: Case, edits: Mapping[Cell, Sequence[Duty]]) -> Case:
    """The case with pins that hold these cells as they are."""
    pins = {person.id: list(person.pins) for person in case.staff}
    for (person, day), duties in edits.items():
        parts = {part for duty in duties for part in case.shift_table[duty.shift].parts}
        others = [part for part in case.shift_table.plain if part not in parts] if duties else [None]
        pins[person] += [Pin(day=day, shift=duty.shift, post=duty.post) for duty in duties]
        pins[person] += [Pin(work=False, day=day, shift=other) for other in others]
    return case.with_staff(with_pins(person, pins[person.id]) for person in case.staff)


def fits(case: Case, duty: Duty) -> bool:
    """Whether the month has the duty's day, shift and post."""
    return duty.day in case.month.days and duty.shift in case.shift_table and duty.post in (case.demand.posts or [None])


def fitted(case: Case, roster: Roster) -> Roster:
    """With a row for each of the case's people, at its posts, and without the shifts that it no longer has."""
    schedules = map(at_known_posts(case, roster).of, (person.id for person in case.staff))
    kept = ((each, tuple(duty for duty in each.shifts if fits(case, duty))) for each in schedules)
    return Roster(staff=tuple(each.model_copy(update={"shifts": shifts}) for each, shifts in kept))


def at_known_posts(case: Case, roster: Roster) -> Roster:
    """A shift outlives its post, and one from before the unit had posts gets one: the person's first, or the unit's."""
    own, posts = {person.id: person.posts for person in case.staff}, tuple(case.demand.posts) or (None,)

    def placed(schedule: Schedule) -> Schedule:
        home = {"post": (own.get(schedule.id) or posts)[0]}
        shifts = tuple(duty if duty.post in posts else duty.model_copy(update=home) for duty in schedule.shifts)
        return schedule.model_copy(update={"shifts": shifts})

    return Roster(staff=tuple(map(placed, roster.staff)))


def _first_contract(case: Case, key: str, shift: Shift) -> Shift:
    allowed = open_contracts(case.person(key)) or listed_contracts(case.person(key))
    return shift if shift in allowed else allowed[0]


def _under_contract(case: Case, contract: Shift, day: int, duties: Sequence[Duty]) -> list[Duty]:
    """Only its own contract works a combined shift as one: anyone else works its parts."""
    parts = {part for duty in duties for part in case.shift_table[duty.shift].parts}
    own = set(case.shift_table[contract].parts)
    return [Duty(day=day, shift=shift) for shift in ({contract, *(parts - own)} if own <= parts else parts)]


def before_undone_change(uow: UnitOfWork, draft: RosterVersion, case: Case) -> RosterVersion | None:
    """The draft before this outdated one, if the facts are again just as they were then. Never undoes an edit."""
    earlier = None if draft.cause else rosters.version_before(uow.db, draft)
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
    if limits := _surplus_limits(case):
        kept = {shift: most for shift, most in limits.items() if (Rule.SURPLUS, shift) not in blamed}
        case = case.model_copy(update={"settings": case.settings.model_copy(update={"max_surplus": kept})})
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
    return _blamed(clashes) <= pins | pairs | {(Rule.SURPLUS, shift) for shift in _surplus_limits(case)}


def _surplus_limits(case: Case) -> dict[Shift, int | None]:
    return {} if case.has_contracts else case.custom_settings.max_surplus or {}


def _kept(uow: UnitOfWork, draft: RosterVersion, case: Case) -> RosterVersion | None:
    """A draft that fell short of something, or whose demand fell, might now be bettered, so it is not kept."""
    old, result = draft.case, draft.result
    if (result.shortages or result.lowered if result else not draft.cause) or draft.set_aside:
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
    unproven = {"total": found.total, "status": "feasible", "bound": None, "fairness": None}
    kept = RosterVersion(
        unit_id=draft.unit_id,
        month=draft.month,
        kind=RosterKind.DRAFT,
        case=case,
        roster=draft.roster,
        result=result.model_copy(update=unproven) if result else None,
        edits=draft.edits,
        cause=draft.cause,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, kept)


def _blamed(clashes: Iterable[Clash]) -> set[tuple[object, ...]]:
    """A clash costs its pins; one that has none costs its pair. A limit on surplus gives way before either."""
    blamed: set[tuple[object, ...]] = set()
    for clash in clashes:
        if clash.violation.rule is Rule.SURPLUS:
            blamed.add((Rule.SURPLUS, clash.violation.shift))
            continue
        pair = (clash.violation.rule, clash.violation.person, clash.violation.other)
        blamed.update([(each.person, each.pin) for each in clash.pins] or [pair])
    return blamed
