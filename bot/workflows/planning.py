"""Making a month's draft."""

from functools import partial

from bot.i18n import Voice
from bot.views import draft as views
from bot.workflows.cases import case_of
from bot.workflows.jobs import JobKind, Task, solve_seconds
from bot.workflows.work import Work
from solver import solve
from solver.calendar import Month
from solver.case import Case
from solver.person import Earlier
from solver.result import Result
from storage import rosters
from storage.people import in_charge
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


class Plan(JobKind[Result]):
    name = "plan"
    priority = 2

    def title(self, voice: Voice) -> str:
        return voice.text("Planning {month} for {unit}", month=voice.month(self.month), unit=self.unit.name)

    def prepare(self) -> Task[Result] | None:
        if rosters.is_published(self.work.db, self.unit, self.month):
            return None
        self._case = case_of(self.work.db, self.unit, self.month)
        seconds = solve_seconds(self.work, self._case)
        return Task(partial(solve, self._case, seconds), seconds, _essentials(self._case))

    def finish(self, outcome: Result) -> None:
        work = self.work
        draft = RosterVersion(
            unit_id=self.unit.id,
            month=self.month,
            kind=RosterKind.DRAFT,
            case=self._case,
            roster=outcome.roster,
            result=outcome,
            author_id=self.job.asker_id,
            created_at=work.now,
        )
        rosters.add_version(work.db, draft)
        work.tell(self.asker or in_charge(work.db, self.unit), lambda voice: views.summary(voice, work.db, draft))


def fresh_draft(work: Work, unit: Unit, month: Month) -> RosterVersion | None:
    """The latest draft, unless what it was made from has changed since."""
    draft = rosters.current(work.db, unit, month, RosterKind.DRAFT)
    return draft if draft and _essentials(draft.case) == _essentials(case_of(work.db, unit, month)) else None


def _essentials(case: Case) -> Case:
    """Earlier months' shares shift with every sick call, which is no reason to throw a reviewed draft away."""
    staff = tuple(person.model_copy(update={"earlier": Earlier()}) for person in case.staff)
    return case.model_copy(update={"staff": staff})
