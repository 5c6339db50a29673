"""Making a month's draft, and keeping it up to date."""

import datetime as dt
import logging
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from bot.core.events import Committing
from bot.core.jobs import JobKind, SolveLimit, SolverTask, solve_limit
from bot.core.unit_of_work import UnitOfWork
from bot.features.planning import editing, service
from bot.features.planning.solving import Planned, plan
from bot.features.planning.views import drafts as draft_views
from bot.features.planning.views import editing as editing_views
from bot.i18n import Translator
from bot.rosters import timetable
from bot.rosters.cases import case_of
from bot.rosters.drafts import before_undone_change, duties_in, essentials, fitted, fresh_draft, with_wishes_of, without
from bot.rosters.events import InputsChanged
from bot.rosters.months import check_still_open, named_roster
from bot.rosters.preview import worsened
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Roster
from storage import rosters
from storage.database import units_written
from storage.months import count_done
from storage.people import in_charge, units_led_by
from storage.tables.changes import SickDay
from storage.tables.months import Availability, Cell, LeaveRequest, MonthSetup, RosterKind, RosterVersion, StepName
from storage.tables.people import Account, Employee, Pay, Unit

_log = logging.getLogger(__name__)

# The tables that a case is built from. The rosters are those of the months on either side.
_INPUTS = (Unit, Employee, Pay, MonthSetup, Availability, LeaveRequest, SickDay, RosterVersion)
_PLANNED = ("case", "roster", "result", "set_aside", "explanation", "edits", "overrides", "cause")
# How many units an hour holds at the full time limit, if explaining a shortage takes as long again.
_UNITS_AN_HOUR = 60
_LEAST_SHARE = 0.4
_MOST_MENDING_SECONDS = 15  # someone is waiting for it
_TOGETHER = dt.timedelta(hours=1)


class PlanJob(JobKind[Planned]):
    """Plans afresh only if there is no draft, or the job is `replacing` it. One that is out of date is revised.

    A job with no data is the cycle's. Each `asker` has a job of their own, so that each gets an answer. A job that
    only `revises` says what changed and no more, to those in charge and to its `reader`. Cells that were set by hand
    are kept either way.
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
        fresh = fresh_draft(uow, self.unit, self.month)
        previous = rosters.current(uow.db, self.unit, self.month, RosterKind.DRAFT)
        self._last = previous
        replaced = uow.db.get(RosterVersion, key) if (key := self.job.data.get("replacing")) else None
        if previous and replaced and replaced.roster == previous.roster:
            previous = None
        elif fresh:
            just_seen = fresh.author_id if fresh.created_at >= self.job.not_before and not self.asker else None
            self._send(fresh, [reader for reader in self._readers() if reader.id != just_seen])
            return None
        case = case_of(uow.db, self.unit, self.month)
        if previous and (restored := before_undone_change(uow, previous, case)):
            self._store(previous, **{name: getattr(restored, name) for name in _PLANNED})
            return None
        self._previous, self._case = previous, with_wishes_of(previous, case) if previous else case
        limit = solve_limit(uow, case).times(self._share_of_time())
        edits = self._last.edits if self._last else ()
        return _task(self._case, limit, self._last.roster if self._last else None, edits, stay_near=bool(previous))

    def finish(self, outcome: Planned) -> None:
        self._store(self._previous, **_columns(self._case, outcome))

    def _store(self, previous: RosterVersion | None, **planned: object) -> None:
        draft = RosterVersion(
            unit_id=self.unit.id,
            month=self.month,
            kind=RosterKind.DRAFT,
            author_id=self.job.asker_id,
            created_at=self.uow.now,
            **planned,
        )
        rosters.add_version(self.uow.db, draft)
        if previous:
            self._tell_what_changed(previous, draft)
        self._send(draft, self._readers())

    def _share_of_time(self) -> float:
        """Units that close together share the hour. Whoever asks for a draft gets the whole limit."""
        uow = self.uow
        if self.asker or uow.config.solve_seconds or uow.config.solve_work:
            return 1
        together = count_done(uow.db, self.month, StepName.CLOSED, since=self.job.not_before - _TOGETHER)
        return max(_LEAST_SHARE, _UNITS_AN_HOUR / max(_UNITS_AN_HOUR, together))

    def _readers(self) -> list[Account]:
        """The asker may have lost their role while the job waited."""
        db = self.uow.db
        askers = [self.asker] if self.asker and self.unit in units_led_by(db, self.asker) else []
        return askers if self.job.data.keys() & {"asker", "revises"} else [*askers, *in_charge(db, self.unit)]

    def _tell_what_changed(self, old: RosterVersion, new: RosterVersion) -> None:
        uow, unit = self.uow, self.unit
        before, review = named_roster(uow.db, old), service.review_of(uow, new)
        if (old.roster, before.shortages, old.set_aside) == (
            new.roster,
            review.draft.shortages,
            review.set_aside,
        ):
            return
        reader = uow.db.get(Account, key) if (key := self.job.data.get("reader")) else self.asker
        readers = [reader if reader and unit in units_led_by(uow.db, reader) else None, *in_charge(uow.db, unit)]
        if timetable.is_collecting(uow, unit, self.month) and _without_answers(old.case) == _without_answers(new.case):
            # Staff mark their days tap by tap, so this is one message a day.
            slot = f"draft {unit.id} {self.month} {uow.today}"
            uow.tell(readers, partial(draft_views.revised_for_answers, draft=review.draft), slot=slot)
        else:
            uow.tell(readers, partial(draft_views.revised, before=before, review=review))

    def _send(self, draft: RosterVersion, readers: list[Account]) -> None:
        review = service.review_of(self.uow, draft)
        self.uow.tell(readers, lambda tr: draft_views.picture(tr, review.draft))
        self.uow.tell(readers, lambda tr: draft_views.summary(tr, review))


class MendJob(JobKind[Planned]):
    """Keeps the cells that were set by hand, and changes as few others as cover and the rules allow.

    The outcome is only proposed, unless the job is the `last_chance` before the month, when it must break no rule.
    """

    name = "mend"
    priority = 1

    @classmethod
    def request(cls, uow: UnitOfWork, seen: RosterVersion, *, in_chat: bool = True) -> None:
        """It mends the draft as it stands when the job runs."""
        check_still_open(uow, seen.unit, seen.month)
        reader = uow.actor.id if uow.actor and in_chat else None
        cls.queue(uow if in_chat else replace(uow, actor=None), seen.unit, seen.month, reader=reader)

    def title(self, tr: Translator) -> str:
        return tr.text("Mending the draft of {month} for {unit}", month=tr.month(self.month), unit=self.unit.name)

    def prepare(self) -> SolverTask[Planned] | None:
        uow = self.uow
        if self.month < uow.month or rosters.is_published(uow.db, self.unit, self.month):
            return None
        if not (draft := service.latest_draft(uow, self.unit, self.month)):
            return None
        self._draft, self._case = draft, with_wishes_of(draft, case_of(uow.db, self.unit, self.month))
        # If a mended draft still breaks a rule, the edits themselves do.
        edits = () if self.job.data.get("last_chance") and draft.result else draft.edits
        limit = solve_limit(uow, self._case).at_most(_MOST_MENDING_SECONDS)
        return _task(self._case, limit, draft.roster, edits, stay_near=True)

    def finish(self, outcome: Planned) -> None:
        uow, draft = self.uow, self._draft
        proposed = RosterVersion(
            unit_id=self.unit.id,
            month=self.month,
            kind=RosterKind.MENDED,
            mends=draft.version,
            author_id=self.job.asker_id,
            created_at=uow.now,
            **_columns(self._case, outcome),
        )
        rosters.add_version(uow.db, proposed)
        reader = uow.db.get(Account, key) if (key := self.job.data.get("reader")) else None
        if self.job.data.get("last_chance"):
            taken = editing.take(uow, proposed)
            news = partial(
                draft_views.revised, before=named_roster(uow.db, draft), review=service.review_of(uow, taken)
            )
            uow.tell(in_charge(uow.db, self.unit), news)
        elif reader and self.unit in units_led_by(uow.db, reader):
            uow.tell(reader, partial(editing_views.proposal, change=editing.change_of(uow, draft, proposed)))


def _task(
    case: Case, limit: SolveLimit, roster: Roster | None, edits: Iterable[Cell], *, stay_near: bool
) -> SolverTask[Planned]:
    ids, within = {person.id for person in case.staff}, fitted(case, roster) if roster else None
    cells = {cell: duties_in(within, cell) for cell in edits if cell.person in ids} if within else {}
    run = partial(plan, case, limit, within if stay_near else None, cells)
    return SolverTask(run, limit.size, (essentials(case), roster, cells))


def _columns(case: Case, planned: Planned) -> dict[str, object]:
    return {
        "case": without(case, planned.set_aside),
        "roster": planned.result.roster,
        "result": planned.result,
        "set_aside": planned.set_aside,
        "explanation": planned.explanation,
        "edits": planned.edits,
        "overrides": planned.broken,
    }


def update_drafts(uow: UnitOfWork, unit: Unit) -> None:
    """Each draft is kept if it still holds, or else queued for the solver. The actor too hears what then changes."""
    reader = uow.actor.id if uow.actor else None
    for month in rosters.months_with_rosters(uow.db, unit):
        if month < uow.month or rosters.is_published(uow.db, unit, month):
            continue
        if not (draft := rosters.current(uow.db, unit, month, RosterKind.DRAFT)):
            continue
        if fresh := fresh_draft(uow, unit, month):
            if broken := worsened(draft.overrides, fresh.overrides):
                change = replace(editing.change_of(uow, draft, fresh), broken=broken)
                uow.tell(in_charge(uow.db, unit), partial(editing_views.newly_broken, change=change))
        elif not PlanJob.waiting(uow, unit, month):
            PlanJob.queue(replace(uow, actor=None), unit, month, revises=True, reader=reader)


def follow_inputs(uow: UnitOfWork, event: InputsChanged) -> None:
    update_drafts(uow, event.unit)


def follow_writes(uow: UnitOfWork, _: Committing) -> None:
    """So that no feature has to remember the drafts when it changes something that a case is built from."""
    for unit in units_written(uow.db, *_INPUTS):
        try:
            with uow.db.begin_nested():
                update_drafts(uow, unit)
        except Exception:  # the change itself must stand, and a draft is checked again before it is published
            _log.exception("Cannot update the drafts of unit %d", unit.id)


def _without_answers(case: Case) -> Case:
    return essentials(case.with_staff(one.model_copy(update={"unavailable": {}}) for one in case.staff))
