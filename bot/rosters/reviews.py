"""A supervisor's change between being shown and being confirmed: an edit, an undo or a repair."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import reduce
from hashlib import sha256

from sqlalchemy import delete
from sqlalchemy.orm import Session

from bot.core.refusal import Refusal
from bot.rosters import facts
from bot.rosters.applying import IMPOSSIBLE, apply
from bot.rosters.models import Breach, ChangeSummary
from bot.rosters.preview import MINIMUMS, ChangePreview, Outdated, worsened
from bot.rosters.published import PublishedRosters, coming_shortages
from solver.cover import head_counts
from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.findings import Violation
from solver.data.shifts import Shift
from storage.changes import Change, ChangeCause, difference
from storage.in_hand import numbered_version
from storage.tables.changes import SickDay
from storage.tables.months import RosterVersion


class Pending(Data):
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
    def is_possible(self) -> bool:
        return all(broken.rule not in IMPOSSIBLE for _, broken in self.to_override)

    @property
    def is_ready(self) -> bool:
        """A reason holds only for the rules for which it was given."""
        return self.is_possible and all(broken in self.pending.reason_covers for _, broken in self.to_override)

    def with_reason(self, reason: str) -> "Review":
        given = {"reason": reason, "reason_covers": tuple(broken for _, broken in self.to_override)}
        return replace(self, pending=self.pending.model_copy(update=given))

    @property
    def summary(self) -> ChangeSummary:
        """A repair is judged by all that is still short, and an edit by what it makes short."""
        preview, published, pending = self.preview, self.preview.published, self.pending
        shortages = [
            (
                roster.case,
                coming_shortages(published.uow, roster) if pending.made_from else preview.new_shortages(month),
            )
            for month, roster in preview.months.items()
        ]
        recovered = {(assignment.person, assignment.date) for assignment in pending.change.well}
        ill = [
            assignment
            for assignment in pending.change.added
            if published.is_ill_for(assignment) and assignment[:2] not in recovered
        ]
        reason = pending.reason if self.to_override and self.is_ready else None
        return ChangeSummary(
            published.unit, pending.change, pending.cause, self.to_override, self.excused, shortages, ill, reason
        )


def review(published: PublishedRosters, pending: Pending) -> Review:
    """Against the roster as it stands now. Raises a `Refusal` if the change no longer fits it."""
    if pending.made_from and not _repair_still_holds(published, pending):
        raise Outdated
    preview = ChangePreview(published, pending.change)
    excused: list[Breach] = []
    if pending.undoes:
        undone = published.uow.db.get_one(RosterVersion, pending.undoes)
        check(preview, undone)
        excused = stood_before(preview, undone)
    elif pending.cause is ChangeCause.REPAIR:  # with the past fixed, a month's minimum can be out of reach
        excused = [(case, broken) for case, broken in preview.breaches if broken.rule in MINIMUMS]
    return Review(pending, preview, excused)


def carry_out(reviewed: Review) -> list[RosterVersion]:
    pending, db = reviewed.pending, reviewed.preview.published.uow.db
    if not pending.undoes:
        return apply(reviewed.preview, pending.cause, reason=pending.reason, excused=reviewed.excused)
    undone = db.get_one(RosterVersion, pending.undoes)
    forget_sick_days(db, undone)
    return apply(reviewed.preview, pending.cause, reason=pending.reason, excused=reviewed.excused, undoes=undone.id)


def fingerprint(published: PublishedRosters, month: Month) -> str:
    """Of all that a repair is made from."""
    roster = published.month(month)
    sick = [
        (each.id, day)
        for each in roster.case.staff
        for day in month.days
        if published.is_sick(each.id, month.date(day))
    ]
    return sha256(f"{roster.stored.id} {roster.case.model_dump_json()} {sick}".encode()).hexdigest()


def _repair_still_holds(published: PublishedRosters, pending: Pending) -> bool:
    (month,) = pending.change.months
    if any(assignment.starts <= published.uow.now for assignment in pending.change.assignments):
        return False
    return pending.made_from == fingerprint(published, month) and not facts.catching_up(published, month)


_FACTS = (ChangeCause.LEAVE, ChangeCause.WELL, ChangeCause.PAY)


def made_by(db: Session, version: RosterVersion) -> Change:
    """A change across the month's edge made a version in each month, and counts as one."""
    steps = (difference(old.case, old.roster, new.case, new.roster) for old, new in _steps(db, version))
    return reduce(Change.plus, steps)


def can_be_undone(version: RosterVersion) -> bool:
    """Leave and the like are facts, which are taken back where they were given."""
    return version.version > 1 and version.notes["cause"] not in _FACTS and not version.notes.get("facts")


def inverse_of(db: Session, version: RosterVersion) -> Change:
    steps = (difference(new.case, new.roster, old.case, old.roster) for old, new in _steps(db, version))
    return reduce(Change.plus, steps)


def check(preview: ChangePreview, undone: RosterVersion) -> None:
    """Putting someone back on a shift that has since been covered would staff it twice."""
    earlier = {old.month: head_counts(old.case, old.roster) for old, _ in _steps(preview.published.uow.db, undone)}
    now: dict[Month, Counter[tuple[int, Shift]]] = {
        month: head_counts(roster.case, roster.roster) for month, roster in preview.months.items()
    }
    for (date, part), gain in preview.change.heads_gained().items():
        month = Month.of(date)
        day = month.day_of(date)
        most = max(earlier[month][day, part], preview.months[month].case.needed(day, part))
        if gain > 0 and now[month][day, part] > most:
            raise Refusal(
                "Someone else has since been put on the {shift} shift of {date}. Undo that first.",
                shift=part,
                date=date,
            )


def stood_before(preview: ChangePreview, undone: RosterVersion) -> list[Breach]:
    """Broken rules that were on record before the change need no new reason."""
    recorded = {old.month: old.overrides for old, _ in _steps(preview.published.uow.db, undone)}
    return [(case, broken) for case, broken in preview.breaches if not worsened(recorded.get(case.month, ()), [broken])]


def forget_sick_days(db: Session, undone: RosterVersion) -> None:
    db.execute(delete(SickDay).where(SickDay.roster_id.in_(new.id for _, new in _steps(db, undone))))


def _steps(db: Session, version: RosterVersion) -> list[tuple[RosterVersion, RosterVersion]]:
    numbers = version.notes.get("together", {str(version.month): version.version})
    months = ((Month.parse(month), number) for month, number in numbers.items())
    return [
        (numbered_version(db, version.unit, month, number - 1), numbered_version(db, version.unit, month, number))
        for month, number in months
    ]
