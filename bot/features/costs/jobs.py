"""The work that needs the solver: advice, what-ifs, and the comparison with a hand-made roster."""

from abc import abstractmethod
from collections.abc import Callable
from functools import partial

from bot.core.jobs import JobKind, Outcome, SolverTask, solve_seconds
from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import Compose, UnitOfWork
from bot.features.costs import views
from bot.features.costs.solving import against_a_new_plan, solve_to_compare
from bot.features.costs.views import advice_of, comparison, currency_of
from bot.i18n import Translator
from bot.rosters.cases import case_of, solver_people
from bot.sheets import Grid, GridPerson, as_roster, same_cover
from bot.wording.advice import answer_lines
from solver.advice import advise, what_if
from solver.advice.answers import MAX_CHANGE, Advice, Answer, Question
from solver.data.case import Case
from solver.data.result import Result
from solver.data.roster import Roster
from solver.data.shifts import Shift
from storage import rosters
from storage.pay import priced_as
from storage.people import everyone_in, is_manager, people_by_id, staff_of
from storage.tables.advice import StoredAdvice
from storage.tables.months import Comparison, RosterKind, RosterVersion
from storage.tables.people import Unit

_SOLVES_FOR_ADVICE = 3  # in the time of so many plans


def stored_advice_is_current(uow: UnitOfWork, planned: RosterVersion) -> bool:
    found = uow.db.get(StoredAdvice, planned.id)
    return bool(found and found.case == _with_applicants(uow, planned))


def ask_what_if(uow: UnitOfWork, planned: RosterVersion, change: int, shift: Shift | None) -> None:
    fewest = -MAX_CHANGE if shift else max(-MAX_CHANGE, 1 - len(planned.case.staff))
    if not change or not fewest <= change <= MAX_CHANGE:
        raise Refusal("I can price up to {fewer} fewer people, or up to {more} more.", fewer=-fewest, more=MAX_CHANGE)
    WhatIfJob.queue(uow, planned.unit, planned.month, change=change, shift=shift)


class _Enquiry(JobKind[Outcome]):
    priority = 3

    @abstractmethod
    def solves(self, case: Case, seconds: float) -> tuple[Callable[[Result], Outcome], float]: ...

    def prepare(self) -> SolverTask[Outcome] | None:
        planned = rosters.as_planned(self.uow.db, self.unit, self.month)
        if not planned or not planned.result:
            return None
        self.planned, self.case = planned, _with_applicants(self.uow, planned)
        one_plan, priced = solve_seconds(self.uow, self.case), _at_present_pay(self.uow, planned)
        enquiry, seconds = self.solves(self.case, one_plan)
        if priced == planned.case:
            return SolverTask(partial(enquiry, planned.result), seconds, (planned.id, self.case))
        return SolverTask(
            partial(against_a_new_plan, enquiry, priced, one_plan), one_plan + seconds, (planned.id, self.case)
        )

    def answer(self, compose: Compose) -> None:
        if self.asker and is_manager(self.uow.db, self.asker):  # they may have lost the role while it ran
            self.uow.tell(self.asker, compose)


class AdviceJob(_Enquiry[Advice]):
    name = "advice"

    def title(self, tr: Translator) -> str:
        return tr.text("Trying {month} with other staffing", month=tr.month(self.month))

    def solves(self, case: Case, seconds: float) -> tuple[Callable[[Result], Advice], float]:
        return partial(advise, case, seconds=seconds * _SOLVES_FOR_ADVICE), seconds * _SOLVES_FOR_ADVICE

    def finish(self, outcome: Advice) -> None:
        db, unit, month = self.uow.db, self.unit, self.month
        db.merge(StoredAdvice(roster_id=self.planned.id, case=self.case, advice=outcome.model_dump(mode="json")))
        db.flush()
        self.answer(lambda tr: views.advice(tr, unit, month, advice_of(db, tr, unit, month)))


class WhatIfJob(_Enquiry[Answer]):
    name = "what-if"

    def title(self, tr: Translator) -> str:
        return tr.text("Pricing that change for {month}", month=tr.month(self.month))

    def solves(self, case: Case, seconds: float) -> tuple[Callable[[Result], Answer], float]:
        return partial(what_if, case, question=Question(**self.job.data), seconds=seconds), seconds

    def finish(self, outcome: Answer) -> None:
        case, currency = rosters.named(self.uow.db, self.case), currency_of(self.unit)
        self.answer(lambda tr: views.advice(tr, self.unit, self.month, answer_lines(tr, case, outcome, currency)))


def _with_applicants(uow: UnitOfWork, planned: RosterVersion) -> Case:
    db, unit, month = uow.db, planned.unit, planned.month
    known = {person.id for person in planned.case.staff}
    applicants = [person for person in staff_of(db, unit, month, applicants=True) if str(person.id) not in known]
    case = _at_present_pay(uow, planned)
    return case.with_staff([*case.staff, *solver_people(db, applicants, month)])


def _at_present_pay(uow: UnitOfWork, planned: RosterVersion) -> Case:
    return priced_as(planned.case, (rosters.current(uow.db, planned.unit, planned.month) or planned).case)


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
    uow.record(LogAction.HANDMADE_UPLOADED, unit, month=case.month)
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
        case, result = outcome
        compared = _store(
            self.uow, self.unit, self._stored.case, self._stored.roster, Comparison(case=case, result=result)
        )
        if self.asker and is_manager(self.uow.db, self.asker):
            self.uow.tell(self.asker, partial(comparison, db=self.uow.db, stored=compared))


def _store(
    uow: UnitOfWork, unit: Unit, case: Case, roster: Roster, compared: Comparison | None = None
) -> RosterVersion:
    stored = RosterVersion(
        unit_id=unit.id,
        month=case.month,
        kind=RosterKind.HANDMADE,
        case=case,
        roster=roster,
        comparison=compared,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, stored)
