"""A roster that was made by hand: kept as history, and priced beside Nobat's."""

from functools import partial

from bot.core.jobs import JobKind, SolverTask, solve_seconds
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.costs.solving.comparing import solve_to_compare
from bot.features.costs.views.handmade import comparison
from bot.i18n import Translator, translatable
from bot.rosters.cases import case_of
from bot.sheets import Grid, GridPerson, as_roster, same_cover
from solver.data.case import Case
from solver.data.result import Result
from solver.data.roster import Roster
from storage import rosters
from storage.people import everyone_in, is_manager, people_by_id
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


def grid_people(uow: UnitOfWork, unit: Unit) -> list[GridPerson]:
    people = [person for person in everyone_in(uow.db, unit) if not person.applicant]
    if not people:
        raise Refusal(
            "That looks like a roster. Please send the staff sheet first, so that I know the people and their pay."
        )
    return [GridPerson(str(person.id), person.code, person.name) for person in people]


def from_grid(uow: UnitOfWork, unit: Unit, grid: Grid) -> tuple[Case, Roster]:
    """Pins were orders to the solver, so a hand-made roster is not held to them."""
    case = case_of(uow.db, unit, grid.month)
    for person in people_by_id(uow.db, grid.rows.keys() - {each.id for each in case.staff}).values():
        raise Refusal(
            "{name} is on this roster, but was not employed in {month}. Please correct their dates or the file.",
            name=person.name,
            month=grid.month,
        )
    return as_roster(case.with_staff(person.model_copy(update={"pins": ()}) for person in case.staff), grid)


def keep(uow: UnitOfWork, unit: Unit, case: Case, roster: Roster) -> None:
    _store(uow, unit, case, roster)
    uow.record(translatable("A hand-made roster of {month} was uploaded"), unit, month=str(case.month))
    CompareJob.queue(uow, unit, case.month)


class CompareJob(JobKind[tuple[Case, Result]]):
    name = "compare"
    priority = 3

    def title(self, tr: Translator) -> str:
        return tr.text("Planning {month} with the same cover", month=tr.month(self.month))

    def prepare(self) -> SolverTask[tuple[Case, Result]] | None:
        stored = rosters.current(self.uow.db, self.unit, self.month, RosterKind.HANDMADE)
        if not stored:
            return None
        self._stored, seconds = stored, solve_seconds(self.uow, stored.case)
        return SolverTask(
            partial(solve_to_compare, same_cover(stored.case, stored.roster), seconds), seconds, stored.id
        )

    def finish(self, outcome: tuple[Case, Result]) -> None:
        case, result = (each.model_dump(mode="json") for each in outcome)
        compared = _store(self.uow, self.unit, self._stored.case, self._stored.roster, case=case, result=result)
        if self.asker and is_manager(self.uow.db, self.asker):
            self.uow.tell(self.asker, partial(comparison, db=self.uow.db, stored=compared))


def _store(uow: UnitOfWork, unit: Unit, case: Case, roster: Roster, /, **notes: object) -> RosterVersion:
    stored = RosterVersion(
        unit_id=unit.id,
        month=case.month,
        kind=RosterKind.HANDMADE,
        case=case,
        roster=roster,
        notes=notes,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, stored)
