"""Changing a draft by hand, with no solve. `seen` is the draft that the person was looking at."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.planning import service
from bot.features.planning.models import DraftChange
from bot.i18n import translatable
from bot.rosters import months
from bot.rosters.cases import case_of
from bot.rosters.drafts import changed_cells, duties_in, fits, fitted, store_by_hand, with_cells
from bot.rosters.preview import worsened
from solver.audit import violations_of
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.person import Pin
from solver.data.roster import Duty, Roster
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.pins import with_pins
from storage import rosters
from storage.changes import ChangeCause
from storage.tables.months import Cell, RosterKind, RosterVersion
from storage.tables.people import Employee, Unit

# A grid that differs from the draft in more of its cells than this is a roster of its own, and not edits to keep.
_MOST_EDITED = 0.15
_COPIED = ("unit_id", "month", "case", "roster", "result", "overrides", "set_aside", "explanation", "edits")


class Overtaken(Refusal):
    """Someone else, or the solver, has changed these cells since they were seen."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        super().__init__(translatable("The draft has changed there since you saw it. Nothing was changed."))
        self.cells = cells


def edit(uow: UnitOfWork, seen: RosterVersion, cells: Mapping[Cell, Sequence[Duty]]) -> RosterVersion:
    """Sets the cells in the latest draft. What others have changed elsewhere in it stays."""
    draft, case = _latest(uow, seen), case_of(uow.db, seen.unit, seen.month)
    ids = {person.id for person in case.staff}
    for cell, duties in cells.items():
        is_known = cell.person in ids and cell.day in case.month.days
        if not is_known or not all(duty.day == cell.day and fits(case, duty) for duty in duties):
            raise Refusal("This month has no such person, day, shift or post. Nothing was changed.")
    roster = with_cells(case, draft.roster, cells)
    changed = [cell for cell in changed_cells(draft.roster, roster) if cell in cells]
    if overtaken := [cell for cell in changed_cells(seen.roster, draft.roster) if cell in changed]:
        raise Overtaken(overtaken)
    if not changed:
        return draft
    _remove_contrary_pins(uow, case, roster, changed)
    return _store(uow, seen.unit, seen.month, roster, _with_edits(draft, changed))


def replace(uow: UnitOfWork, unit: Unit, month: Month, roster: Roster) -> RosterVersion:
    """Makes a whole grid the draft, whether or not there was one."""
    months.check_unpublished(uow, unit, month)
    draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    changed = changed_cells(draft.roster, roster) if draft else []
    if not draft or len(changed) > _MOST_EDITED * len(roster.staff) * month.length:
        return _store(uow, unit, month, roster, ())
    _remove_contrary_pins(uow, case_of(uow.db, unit, month), roster, changed)
    return _store(uow, unit, month, roster, _with_edits(draft, changed))


def restore(uow: UnitOfWork, seen: RosterVersion, earlier: RosterVersion) -> RosterVersion:
    """Undoes what came between `earlier` and `seen`. Later changes to other cells stay, and removed pins return."""
    draft = _latest(uow, seen)
    if (earlier.unit_id, earlier.month, earlier.kind) != (seen.unit_id, seen.month, RosterKind.DRAFT):
        raise expired()
    cells = changed_cells(seen.roster, earlier.roster)
    if overtaken := [cell for cell in changed_cells(seen.roster, draft.roster) if cell in cells]:
        raise Overtaken(overtaken)
    case = case_of(uow.db, seen.unit, seen.month)
    _remove_contrary_pins(uow, case, fitted(case, earlier.roster), cells)
    for person, pin in _contrary_pins(earlier.case, fitted(earlier.case, seen.roster), cells):
        if any(each.id == person for each in case.staff):
            service.add_pin(uow, uow.db.get_one(Employee, int(person)), seen.month, pin)
    if draft.roster == seen.roster:
        return _store(uow, seen.unit, seen.month, earlier.roster, earlier.edits)
    before = {cell: [each for each in duties_in(earlier.roster, cell) if fits(draft.case, each)] for cell in cells}
    edits = (cell for cell in draft.edits if cell not in cells or cell in earlier.edits)
    return _store(uow, seen.unit, seen.month, with_cells(draft.case, draft.roster, before), edits)


def free_edits(uow: UnitOfWork, seen: RosterVersion) -> None:
    """The cells keep their shifts, but planning may change them again."""
    draft = _latest(uow, seen)
    _store(uow, seen.unit, seen.month, draft.roster, (cell for cell in draft.edits if cell not in seen.edits))


def choices(draft: RosterVersion, cell: Cell) -> dict[tuple[Duty, ...], bool]:
    """What the cell could hold, and for each whether it breaks none of the person's rules anew."""
    case, table = draft.case, draft.case.shift_table
    posts = case.person(cell.person).posts or tuple(case.demand.posts) or (None,)
    offered = [(), *((Duty(day=cell.day, shift=shift, post=post),) for shift in table for post in posts)]
    if case.has_contracts:  # which have no combined shift with a night
        days = (part for part in table.plain if not table[part].is_night)
        offered += [(Duty(day=cell.day, shift=part), Duty(day=cell.day, shift=Shift.NIGHT)) for part in days]
    person = case.person(cell.person)
    alone = case.with_staff([with_pins(person, [pin for pin in person.pins if pin.day != cell.day])])
    stood = violations_of(alone, draft.roster.of(cell.person))
    tried = {duties: with_cells(alone, draft.roster, {cell: duties}).of(cell.person) for duties in offered}
    return {duties: not worsened(stood, violations_of(alone, schedule)) for duties, schedule in tried.items()}


def change_of(uow: UnitOfWork, before: RosterVersion | None, after: RosterVersion) -> DraftChange:
    old, new = months.named_roster(uow.db, before) if before else None, months.named_roster(uow.db, after)
    lost = edits_lost(before, after) if before and after.kind is RosterKind.MENDED else ()
    return DraftChange(old, new, after.overrides, lost)


def mended(uow: UnitOfWork, unit: Unit, month: Month) -> RosterVersion | None:
    """What the last `MendJob` proposed, while the draft and the facts are still those that it was made from."""
    proposed = rosters.current(uow.db, unit, month, RosterKind.MENDED)
    draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT)
    if not proposed or not draft or proposed.mends != draft.version or rosters.is_published(uow.db, unit, month):
        return None
    return proposed if service.is_fresh(uow, proposed) else None


def edits_lost(old: RosterVersion, new: RosterVersion) -> list[Cell]:
    """The cells set by hand that the solver had to change, because no lawful month holds them."""
    return [cell for cell in changed_cells(old.roster, new.roster) if cell in old.edits]


def take(uow: UnitOfWork, proposed: RosterVersion) -> RosterVersion:
    months.check_still_open(uow, proposed.unit, proposed.month)
    if mended(uow, proposed.unit, proposed.month) is not proposed:
        raise Refusal("The draft has changed since it was mended. Nothing was changed; please mend it again.")
    draft = RosterVersion(
        kind=RosterKind.DRAFT,
        cause=ChangeCause.REPAIR,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
        **{name: getattr(proposed, name) for name in _COPIED},
    )
    return rosters.add_version(uow.db, draft)


def _latest(uow: UnitOfWork, seen: RosterVersion) -> RosterVersion:
    months.check_still_open(uow, seen.unit, seen.month)
    draft = rosters.current(uow.db, seen.unit, seen.month, RosterKind.DRAFT)
    if not draft or seen.kind is not RosterKind.DRAFT:
        raise expired()
    return draft


def _with_edits(draft: RosterVersion, changed: Sequence[Cell]) -> list[Cell]:
    return [*(cell for cell in draft.edits if cell not in changed), *changed]


def _store(uow: UnitOfWork, unit: Unit, month: Month, roster: Roster, edits: Iterable[Cell]) -> RosterVersion:
    draft = store_by_hand(uow, unit, month, roster, edits)
    uow.record(LogAction.DRAFT_EDITED, unit, month=month, version=draft.version)
    return draft


def _remove_contrary_pins(uow: UnitOfWork, case: Case, roster: Roster, cells: Sequence[Cell]) -> None:
    """An edit is the supervisor's newer word on its day."""
    for person, pin in _contrary_pins(case, roster, cells):
        service.remove_pin(uow, uow.db.get_one(Employee, int(person)), case.month, pin)


def _contrary_pins(case: Case, roster: Roster, cells: Sequence[Cell]) -> Iterator[tuple[str, Pin]]:
    for person in case.staff:
        for pin in (pin for pin in person.pins if (person.id, pin.day) in cells):
            found = violations_of(case.with_staff([with_pins(person, [pin])]), roster.of(person.id))
            if any(each.rule in (Rule.PIN_MISSED, Rule.PIN_FORBIDS) for each in found):
                yield person.id, pin
