"""A supervisor's change between being shown and being confirmed: an edit, an undo or a repair."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import reduce
from hashlib import sha256
from itertools import pairwise

from sqlalchemy.orm import Session

from bot.core.refusal import Refusal
from bot.rosters import facts
from bot.rosters.applying import IMPOSSIBLE, apply
from bot.rosters.models import Breach, ChangeSummary, HandEdit
from bot.rosters.preview import MINIMUMS, ChangePreview, Outdated, worsened
from bot.rosters.published import PublishedRosters, coming_shortages
from solver.audit.cover import head_counts
from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.findings import Violation
from storage.changes import Assignment, Change, ChangeCause, difference, in_order, worked_in
from storage.rosters import numbered_version, settings_as_written
from storage.tables.months import RosterVersion

_FACTS = (ChangeCause.LEAVE, ChangeCause.WELL, ChangeCause.PAY, ChangeCause.FACTS, ChangeCause.LOAN)
_LONGEST_REASON = 300


class Pending(Data):
    """A change that waits for Confirm, as it is stored in a proposal."""

    change: Change
    cause: ChangeCause
    undoes: int | None = None  # the id of a version
    made_from: str | None = None  # a repair's `fingerprint`
    reason: str | None = None
    reason_covers: tuple[Violation, ...] = ()  # the broken rules that were shown when the reason was given


@dataclass(frozen=True)
class Review:
    pending: Pending
    preview: ChangePreview
    excused: list[Breach]

    @property
    def to_override(self) -> list[Breach]:
        return [breach for breach in self.preview.breaches if breach not in self.excused]

    @property
    def is_ready(self) -> bool:
        """A reason holds only for the rules for which it was given."""
        return all(each.rule not in IMPOSSIBLE and each in self.pending.reason_covers for _, each in self.to_override)

    def with_reason(self, reason: str) -> "Review":
        given = {"reason": reason, "reason_covers": tuple(broken for _, broken in self.to_override)}
        return replace(self, pending=self.pending.model_copy(update=given))

    @property
    def summary(self) -> ChangeSummary:
        """A repair is judged by all that is still short, and an edit by what it makes short."""
        preview, published, pending = self.preview, self.preview.published, self.pending
        shortages = [
            (new.case, coming_shortages(published.uow, new) if pending.made_from else preview.new_shortages(month))
            for month, new in preview.months.items()
        ]
        recovered = {(each.person, each.date) for each in pending.change.well}
        added = (each for each in pending.change.added if (each.person, each.date) not in recovered)
        edits = hand_edits(published, *preview.months) if pending.made_from else []
        return ChangeSummary(
            unit=published.unit,
            names=published.names,
            change=pending.change,
            cause=pending.cause,
            to_override=self.to_override,
            excused=self.excused,
            shortages=shortages,
            ill=list(filter(published.is_ill_for, added)),
            reason=pending.reason if self.to_override and self.is_ready else None,
            is_possible=all(broken.rule not in IMPOSSIBLE for _, broken in self.to_override),
            reversed_edits=[each for each in edits if each.assignment in pending.change.assignments],
        )


def review(published: PublishedRosters, pending: Pending) -> Review:
    """Against the roster as it stands now. Raises a `Refusal` if the change no longer fits it."""
    if pending.made_from and not _repair_still_holds(published, pending):
        raise Outdated
    preview = ChangePreview(published, pending.change)
    pending = pending.model_copy(update={"change": preview.change})
    excused: list[Breach] = []
    if pending.undoes:
        db = published.uow.db
        earlier = {old.month: old for old, _ in _steps(db, db.get_one(RosterVersion, pending.undoes))}
        _check_not_staffed_twice(preview, earlier)
        recorded = {month: old.overrides for month, old in earlier.items()}  # these need no new reason
        excused = [
            (case, each) for case, each in preview.breaches if not worsened(recorded.get(case.month, ()), [each])
        ]
    elif pending.cause is ChangeCause.REPAIR:  # with the past fixed, a month's minimum can be out of reach
        excused = [(case, broken) for case, broken in preview.breaches if broken.rule in MINIMUMS]
    return Review(pending, preview, excused)


def checked_reason(text: str) -> str:
    reason = " ".join(text.split())
    if len(reason) > _LONGEST_REASON or not any(letter.isalpha() for letter in reason):
        raise Refusal("Please give the reason in words, in at most {count} letters.", count=_LONGEST_REASON)
    return reason


def carry_out(reviewed: Review) -> list[RosterVersion]:
    pending, db = reviewed.pending, reviewed.preview.published.uow.db
    undone = db.get_one(RosterVersion, pending.undoes) if pending.undoes else None
    return apply(reviewed.preview, pending.cause, reason=pending.reason, excused=reviewed.excused, undoes=undone)


def hand_edits(published: PublishedRosters, month: Month) -> list[HandEdit]:
    """Those that the roster still follows."""
    history = published.history(month)
    edits: dict[Assignment, HandEdit] = {}
    for old, new in pairwise(history):
        if new.cause is ChangeCause.EDIT:
            before, after = worked_in(old.case, old.roster), worked_in(new.case, new.roster)
            edits |= {each: HandEdit(each, each in after, new.reason) for each in in_order(before ^ after)}
    worked = worked_in(history[-1].case, history[-1].roster)
    return [edit for each, edit in edits.items() if (each in worked) == edit.is_added]


def fingerprint(published: PublishedRosters, month: Month) -> str:
    """A hash of all that a repair is made from."""
    return _hashed(published, month, published.month(month).case.model_dump_json())


def _hashed(published: PublishedRosters, month: Month, case: str) -> str:
    roster = published.month(month)
    staff = roster.case.staff
    sick = [(each.id, day) for each in staff for day in month.days if published.is_sick(each.id, month.date(day))]
    return sha256(f"{roster.stored.id} {case} {sick}".encode()).hexdigest()


def _repair_still_holds(published: PublishedRosters, pending: Pending) -> bool:
    (month,) = pending.change.months
    if any(published.timed(each).starts <= published.uow.now for each in pending.change.assignments):
        return False
    is_same = pending.made_from == fingerprint(published, month) or (
        pending.made_from == _fingerprint_of_release_0_1(published, month)
    )
    return is_same and not facts.catching_up(published, month)


def _fingerprint_of_release_0_1(published: PublishedRosters, month: Month) -> str:
    """That release hashed a case without its defaults, and its buttons may still be waiting."""
    roster = published.month(month)
    case = roster.case.model_dump(mode="json", exclude={"shifts"})
    case["settings"] = settings_as_written(published.uow.db, roster.stored)
    return _hashed(published, month, json.dumps(case, ensure_ascii=False, separators=(",", ":")))


def made_by(db: Session, version: RosterVersion) -> Change:
    """A change across the month's edge made a version in each month, and counts as one."""
    steps = (difference(old.case, old.roster, new.case, new.roster) for old, new in _steps(db, version))
    return reduce(Change.plus, steps)


def can_be_undone(version: RosterVersion) -> bool:
    """Leave and the like are facts, which are taken back where they were given."""
    return version.version > 1 and version.cause not in _FACTS


def inverse_of(db: Session, version: RosterVersion) -> Change:
    steps = (difference(new.case, new.roster, old.case, old.roster) for old, new in _steps(db, version))
    return reduce(Change.plus, steps)


def _check_not_staffed_twice(preview: ChangePreview, earlier: Mapping[Month, RosterVersion]) -> None:
    """An undo may not put someone back on a shift that has since been covered."""
    for (date, part), gain in preview.change.heads_gained().items():
        month = Month.of(date)
        old, new, day = earlier[month], preview.months[month], month.day_of(date)
        most = max(head_counts(old.case, old.roster)[day, part], new.case.needed_in_all(day, part))
        if gain > 0 and head_counts(new.case, new.roster)[day, part] > most:
            raise Refusal(
                "Someone else has since been put on the {shift} shift of {date}. Undo that first.",
                shift=preview.published.dated(date, part),
                date=date,
            )


def _steps(db: Session, version: RosterVersion) -> list[tuple[RosterVersion, RosterVersion]]:
    """The versions before and after the change, in each month that it touched."""
    months = (version.together or {version.month: version.version}).items()
    return [
        (numbered_version(db, version.unit, month, number - 1), numbered_version(db, version.unit, month, number))
        for month, number in months
    ]
