"""The page's unsaved edits, laid over a month as it now stands and audited. Nothing is stored."""

from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from hashlib import sha256

from pydantic import Field

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.edits.service import putting
from bot.i18n import translatable
from bot.reports.unit_month import audit_to_show
from bot.rosters import reviews
from bot.rosters.drafts import changed_cells, duties_in, fits, with_cells
from bot.rosters.models import Breach
from bot.rosters.published import PublishedRosters
from solver.audit import Auditor
from solver.data.base import Data, Label
from solver.data.calendar import Month
from solver.data.findings import Audit, Violation
from solver.data.roster import Duty
from solver.data.rule import Rule
from solver.data.shifts import Shift, ShiftId
from storage import rosters
from storage.changes import Assignment, Change, ChangeCause, difference
from storage.tables.months import Cell, RosterKind, RosterVersion
from storage.tables.people import Unit

_MOST_IN_A_CELL = 24


class MovedOn(Refusal):
    def __init__(self) -> None:
        super().__init__(translatable("The roster has changed meanwhile. Your edits are kept: please look again."))


class BoardEntry(Data):
    shift: ShiftId
    post: Label | None = None


class Edit(Data):
    """`was` is what she saw in the cell. If it holds something else by now, the edit waits for her to choose."""

    person: Label
    day: int = Field(ge=1, le=31)
    was: tuple[BoardEntry, ...] = Field(max_length=_MOST_IN_A_CELL)
    now: tuple[BoardEntry, ...] = Field(max_length=_MOST_IN_A_CELL)


class WorkInHand:
    """`case` and `roster` are the month with the edits; or, for a draft, the `mended` roster that is proposed."""

    def __init__(
        self, uow: UnitOfWork, unit: Unit, month: Month, edits: Sequence[Edit], mended: RosterVersion | None = None
    ) -> None:
        stored = rosters.latest(uow.db, unit, month)
        if not stored:
            raise Refusal("{month} has no draft or roster yet, so the board has nothing to show.", month=month)
        self.uow, self.unit, self.month, self.stored = uow, unit, month, stored
        self.is_draft = stored.kind is RosterKind.DRAFT
        self.published = PublishedRosters(uow, unit)
        self.cells: dict[Cell, tuple[Duty, ...]] = {}
        self.conflicts: set[Cell] = set()
        self._sort_out(edits)
        self.case, self.roster = stored.case, with_cells(stored.case, stored.roster, self.cells)
        self.review: reviews.Review | None = None  # of a change to a published month
        if mended:
            self.case, self.roster = mended.case, mended.roster
        elif not self.is_draft:
            if (change := self._change()).people:
                self.review = reviews.review(self.published, reviews.Pending(change=change, cause=ChangeCause.EDIT))
            now = self.review.preview.months[month] if self.review else self.published.month(month)
            self.case, self.roster = now.case, now.roster
        self.changed = changed_cells(stored.roster, self.roster)

    @cached_property
    def auditor(self) -> Auditor:
        return Auditor(self.case) if self.is_draft else self.published.auditor(self.case)

    @cached_property
    def audit(self) -> Audit:
        return audit_to_show(self.case, self.roster, self.auditor)

    @cached_property
    def lifted_pins(self) -> list[Violation]:
        """On a draft an edit is the newer word, so a pin that it goes against is removed and breaks nothing."""
        against = (each for each in self.audit.violations if each.rule in (Rule.PIN_MISSED, Rule.PIN_FORBIDS))
        return [each for each in against if self.is_draft and (each.person, each.day) in self.cells]

    @cached_property
    def to_answer_for(self) -> list[Breach]:
        """What needs a reason: all that a draft breaks, or what the edits newly break in a published month."""
        if self.is_draft:
            return [(self.case, each) for each in self.audit.violations if each not in self.lifted_pins]
        return self.review.to_override if self.review else []

    @cached_property
    def ill(self) -> Sequence[Assignment]:
        """The shifts that the edits give to someone who has reported sick."""
        return self.review.summary.ill if self.review else ()

    @property
    def stamp(self) -> str:
        """Stands for what she is shown. It moves with the roster, and with anything else that bears on her edits."""
        findings = [each for _, each in self.to_answer_for], [(each.person, each.date) for each in self.ill]
        return sha256(repr((self.stored.id, self.changed, findings)).encode()).hexdigest()[:16]

    def _sort_out(self, edits: Sequence[Edit]) -> None:
        case = self.stored.case
        ids = {person.id for person in case.staff}
        for edit in edits:
            cell = Cell(edit.person, edit.day)
            duties = tuple(Duty(day=edit.day, shift=each.shift, post=each.post) for each in edit.now)
            # The month may have lost the person, the shift or the post since the edit was made.
            if cell.person not in ids or cell.day not in case.month.days or not all(fits(case, one) for one in duties):
                continue
            there = self._worked(duties_in(self.stored.roster, cell))
            if there == self._worked(edit.was):
                self.cells[cell] = duties
            elif there != self._worked(edit.now):
                self.conflicts.add(cell)

    def _worked(self, entries: Iterable[BoardEntry | Duty]) -> set[tuple[Shift, str | None]]:
        """A combined shift and its parts are the same work."""
        table = self.stored.case.shift_table
        return {(part, each.post) for each in entries if each.shift in table for part in table[each.shift].parts}

    def _change(self) -> Change:
        """Each added shift is put as the chat puts it, so that one that was missed no longer counts as sick."""
        stored = self.stored
        bare = difference(stored.case, stored.roster, stored.case, self.roster)
        once_ill = (each for each in bare.added if stored.case.person(each.person).sick)
        puts = reduce(Change.plus, (putting(self.published, each) for each in once_ill), Change())
        worked = {(part.person, part.date, part.shift) for each in bare.added for part in each.parts}
        sick = (each for each in puts.sick if (each.person, each.date, each.shift) not in worked)
        return bare.model_copy(update={"well": tuple(dict.fromkeys(puts.well)), "sick": tuple(dict.fromkeys(sick))})
