"""Making a month's draft."""

import datetime as dt
from functools import partial

from bot.core.jobs import JobKind, SolverTask, solve_seconds
from bot.core.unit_of_work import UnitOfWork
from bot.features.planning import service
from bot.features.planning.solving import Planned, plan
from bot.features.planning.views import drafts as draft_views
from bot.i18n import Translator
from bot.rosters.cases import case_of
from bot.rosters.drafts import essentials, was_made_from, without
from bot.rosters.events import Input, InputsChanged
from solver.data.calendar import Month
from storage import rosters
from storage.months import count_done
from storage.people import in_charge, units_led_by
from storage.tables.months import RosterKind, RosterVersion, StepName
from storage.tables.people import Account, Unit

# Wards at the whole limit, if explaining a shortage takes each as long again.
_UNITS_AN_HOUR = 60
_LEAST_SHARE = 0.4
_TOGETHER = dt.timedelta(hours=1)


class PlanJob(JobKind[Planned]):
    """A job with no data is the cycle's. Each person who asks has a job of their own, so nobody's draft is lost.

    A fresh draft may have been reviewed, so it is sent as it is, unless the job is `replacing` that very draft.
    """

    name = "plan"
    priority = 2

    @classmethod
    def request(cls, uow: UnitOfWork, unit: Unit, month: Month, asker: Account, replacing: int | None = None) -> None:
        cls.queue(uow, unit, month, asker=asker.id, replacing=replacing)

    def title(self, tr: Translator) -> str:
        return tr.text("Planning {month} for {unit}", month=tr.month(self.month), unit=self.unit.name)

    def prepare(self) -> SolverTask[Planned] | None:
        uow = self.uow
        if self.month < uow.month or rosters.is_published(uow.db, self.unit, self.month):
            return None
        self._case = case_of(uow.db, self.unit, self.month)
        draft = rosters.current(uow.db, self.unit, self.month, RosterKind.DRAFT)
        if draft and draft.id != self.job.data.get("replacing") and was_made_from(draft, self._case):
            just_seen = draft.author_id if draft.created_at >= self.job.not_before and not self.asker else None
            self._send(draft, [reader for reader in self._readers() if reader.id != just_seen])
            return None
        seconds = solve_seconds(uow, self._case) * self._share_of_time()
        return SolverTask(partial(plan, self._case, seconds), seconds, essentials(self._case))

    def finish(self, outcome: Planned) -> None:
        explanation = outcome.explanation.model_dump(mode="json") if outcome.explanation else None
        draft = RosterVersion(
            unit_id=self.unit.id,
            month=self.month,
            kind=RosterKind.DRAFT,
            case=without(self._case, outcome.set_aside),
            roster=outcome.result.roster,
            result=outcome.result,
            set_aside=tuple(outcome.set_aside),
            explanation=explanation,
            author_id=self.job.asker_id,
            created_at=self.uow.now,
        )
        rosters.add_version(self.uow.db, draft)
        self._send(draft, self._readers())

    def _share_of_time(self) -> float:
        """Units that close together share the hour. Whoever asks for a draft gets the whole limit."""
        uow = self.uow
        if self.asker or uow.config.solve_seconds:
            return 1
        together = count_done(uow.db, self.month, StepName.CLOSED, since=self.job.not_before - _TOGETHER)
        return max(_LEAST_SHARE, _UNITS_AN_HOUR / max(_UNITS_AN_HOUR, together))

    def _readers(self) -> list[Account]:
        """The asker may have lost their role while the job waited."""
        db = self.uow.db
        askers = [self.asker] if self.asker and self.unit in units_led_by(db, self.asker) else []
        return askers if "asker" in self.job.data else [*askers, *in_charge(db, self.unit)]

    def _send(self, draft: RosterVersion, readers: list[Account]) -> None:
        review = service.review_of(self.uow, draft)
        self.uow.tell(readers, lambda tr: draft_views.picture(tr, review.draft))
        self.uow.tell(readers, lambda tr: draft_views.summary(tr, review))


def plan_around_illness(uow: UnitOfWork, event: InputsChanged) -> None:
    if event.what is Input.ILLNESS:
        PlanJob.queue(uow, event.unit, event.month)
