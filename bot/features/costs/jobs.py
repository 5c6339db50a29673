"""The work that needs the solver: advice, what-ifs, and the comparison with a hand-made roster."""

from collections.abc import Callable
from functools import partial

from bot.core.jobs import JobKind, Outcome, SolverTask, solve_limit
from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import Compose, UnitOfWork
from bot.features.costs import service, views
from bot.features.costs.solving import against_a_new_plan, solve_to_compare
from bot.i18n import Translator
from bot.rosters.drafts import essentials
from bot.sheets import same_cover
from solver.advice import advise, what_if
from solver.data.advice import MAX_CHANGE, Advice, Answer, Question
from solver.data.case import Case
from solver.data.result import Result
from solver.data.roster import Roster
from solver.data.shifts import Shift
from storage import rosters
from storage.people import is_manager
from storage.tables.advice import StoredAdvice
from storage.tables.months import Comparison, RosterKind, RosterVersion
from storage.tables.people import Unit

_SOLVES_FOR_ADVICE = 3  # advice gets the time of this many plans


class _ManagersJob(JobKind[Outcome]):
    priority = 3

    def answer(self, compose: Compose) -> None:
        if self.asker and is_manager(self.uow.db, self.asker):  # they may have lost the role while it ran
            self.uow.tell(self.asker, compose)


class _Enquiry(_ManagersJob[Outcome]):
    """Solves the month as it stands with and without some change, and stores no roster."""

    def task(self, enquiry: Callable[..., Outcome], solves: int) -> SolverTask[Outcome] | None:
        db = self.uow.db
        planned, latest = rosters.as_planned(db, self.unit, self.month), rosters.latest(db, self.unit, self.month)
        if not planned or not latest:
            return None
        self.planned, self.latest, self.case = planned, latest, service.advice_case(db, latest)
        one_plan, inputs, result = solve_limit(self.uow, self.case), (planned.id, self.case), planned.result
        limit = one_plan.times(solves)
        enquiry = partial(enquiry, seconds=limit.seconds, work=limit.work)
        same_facts = essentials(planned.case) == essentials(service.as_it_stands(db, latest)[0])
        if same_facts and result and result.bound is not None:  # so the month need not be planned again first
            return SolverTask(partial(enquiry, self.case, result), limit.size, inputs)
        return SolverTask(partial(against_a_new_plan, enquiry, self.case, one_plan), one_plan.size + limit.size, inputs)

    def give(self, found: Advice | Answer) -> None:
        findings = service.findings(self.uow.db, self.latest, self.case, found)
        self.answer(partial(views.advice, unit=self.unit, findings=findings))


class AdviceJob(_Enquiry[Advice]):
    name = "advice"

    def title(self, tr: Translator) -> str:
        return tr.text("Trying {month} with other staffing", month=tr.month(self.month))

    def prepare(self) -> SolverTask[Advice] | None:
        return self.task(advise, _SOLVES_FOR_ADVICE)

    def finish(self, outcome: Advice) -> None:
        self.uow.db.merge(StoredAdvice(roster_id=self.planned.id, case=self.case, advice=outcome))
        self.give(outcome)


class WhatIfJob(_Enquiry[Answer]):
    name = "what-if"

    @classmethod
    def request(cls, uow: UnitOfWork, latest: RosterVersion, change: int, shift: Shift | None) -> None:
        if shift and shift not in service.as_it_stands(uow.db, latest)[0].shift_table:
            raise expired()
        fewest = -MAX_CHANGE if shift else cls._fewest(uow, latest)
        if not change or not fewest <= change <= MAX_CHANGE:
            raise Refusal(
                "I can price up to {fewer} fewer people, or up to {more} more.", fewer=-fewest, more=MAX_CHANGE
            )
        cls.queue(uow, latest.unit, latest.month, change=change, shift=shift)

    def title(self, tr: Translator) -> str:
        return tr.text("Pricing that change for {month}", month=tr.month(self.month))

    def prepare(self) -> SolverTask[Answer] | None:
        question = Question(**self.job.data)
        task = self.task(partial(what_if, question=question), 1)
        # The shift may have been retired while it waited, or people may have left.
        if task and question.shift:
            return task if question.shift in self.case.shift_table else None
        return task if task and question.change >= self._fewest(self.uow, self.latest) else None

    def finish(self, outcome: Answer) -> None:
        self.give(outcome)

    @staticmethod
    def _fewest(uow: UnitOfWork, latest: RosterVersion) -> int:
        return max(-MAX_CHANGE, 1 - len(service.as_it_stands(uow.db, latest)[0].staff))


class CompareJob(_ManagersJob[tuple[Case, Result]]):
    name = "compare"

    @classmethod
    def keep(cls, uow: UnitOfWork, unit: Unit, case: Case, roster: Roster) -> None:
        """Stores a hand-made roster as the month's history, and starts the comparison."""
        _store_handmade(uow, unit, case, roster)
        uow.record(LogAction.HANDMADE_UPLOADED, unit, month=case.month)
        cls.queue(uow, unit, case.month)

    def title(self, tr: Translator) -> str:
        return tr.text("Planning {month} with the same cover", month=tr.month(self.month))

    def prepare(self) -> SolverTask[tuple[Case, Result]] | None:
        stored = rosters.current(self.uow.db, self.unit, self.month, RosterKind.HANDMADE)
        if not stored:
            return None
        self._stored, limit = stored, solve_limit(self.uow, stored.case)
        run = partial(solve_to_compare, same_cover(stored.case, stored.roster), limit)
        return SolverTask(run, limit.size, stored.id)

    def finish(self, outcome: tuple[Case, Result]) -> None:
        db, solved = self.uow.db, Comparison(case=outcome[0], result=outcome[1])
        new = _store_handmade(self.uow, self.unit, self._stored.case, self._stored.roster, solved)
        self.answer(partial(views.comparison, by_hand=service.priced(db, new), ours=service.comparison_of(db, new)))


def _store_handmade(
    uow: UnitOfWork, unit: Unit, case: Case, roster: Roster, comparison: Comparison | None = None
) -> RosterVersion:
    stored = RosterVersion(
        unit_id=unit.id,
        month=case.month,
        kind=RosterKind.HANDMADE,
        case=case,
        roster=roster,
        comparison=comparison,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    return rosters.add_version(uow.db, stored)
