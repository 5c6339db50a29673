"""An uploaded grid as a month's draft."""

from dataclasses import replace

from bot.core.unit_of_work import UnitOfWork
from bot.features.planning.models import DraftChange, GridUpload
from bot.rosters import months
from bot.rosters.cases import case_of
from bot.rosters.drafts import duties_in, fitted, with_cells
from bot.sheets import Grid, as_roster
from solver.audit import audit
from solver.data.case import Case
from solver.data.roster import Duty, Roster, Schedule
from storage import rosters
from storage.tables.months import Cell, RosterVersion
from storage.tables.people import Unit

# A row that differs from the draft's on more days than this is read afresh, with the contract that fits it best.
_MOST_EDITED_DAYS = 8


def read(uow: UnitOfWork, unit: Unit, grid: Grid, draft: RosterVersion | None) -> GridUpload:
    """A grid grants no leave, and whoever it leaves out stays on the staff."""
    case = rosters.named(uow.db, case_of(uow.db, unit, grid.month))
    grid = replace(grid, rows={one.id: grid.rows[one.id] for one in case.staff if one.id in grid.rows})
    _, given = as_roster(case, grid)
    drafted = fitted(case, draft.roster if draft else Roster(staff=()))
    rows = [(person, grid.rows.get(person.id)) for person in case.staff]
    return GridUpload(
        case=case,
        roster=Roster(staff=tuple(_row(case, drafted, given, person.id) for person in case.staff)),
        absent=[person.name for person, row in rows if not row],
        unapproved_leave=[person.name for person, row in rows if row and set(row.leave) - set(person.leave)],
    )


def change_of(uow: UnitOfWork, unit: Unit, upload: GridUpload, draft: RosterVersion | None) -> DraftChange:
    case, roster = upload.case, upload.roster
    after = months.NamedRoster(0, unit, case.month, 0, is_draft=True, is_published=False, case=case, roster=roster)
    return DraftChange(months.named_roster(uow.db, draft) if draft else None, after, audit(case, roster).violations)


def _row(case: Case, drafted: Roster, given: Roster, person: str) -> Schedule:
    """A row that was only edited keeps what a grid does not show: its contract, its cycle and its waivers."""
    cells = {}
    for cell in (Cell(person, day) for day in case.month.days):
        old = duties_in(drafted, cell)
        new = [_at_a_post(case, person, duty, old) for duty in duties_in(given, cell)]
        if _parts(case, *old) != _parts(case, *new):
            cells[cell] = new
    own = drafted.of(person)
    if case.has_contracts and given.of(person).shifts and (len(cells) > _MOST_EDITED_DAYS or not own.contract):
        return given.of(person)
    return with_cells(case, drafted, cells).of(person)


def _at_a_post(case: Case, person: str, duty: Duty, old: tuple[Duty, ...]) -> Duty:
    """Where the grid names none: the draft's for that day, or else the person's first."""
    if duty.post or not case.demand.posts:
        return duty
    post = next(iter((*(each.post for each in old), *case.person(person).posts, *case.demand.posts)))
    return duty.model_copy(update={"post": post})


def _parts(case: Case, *duties: Duty) -> set[tuple[str, str | None]]:
    return {(part, duty.post) for duty in duties for part in case.shift_table[duty.shift].parts}
