"""A supervisor's change between being shown and being confirmed: an edit, an undo or a repair."""

from dataclasses import dataclass, replace
from hashlib import sha256

from bot.features.sickness.service.covering import coming_shortages
from bot.rosters import facts, undoing
from bot.rosters.applying import IMPOSSIBLE, apply
from bot.rosters.preview import Outdated, Trial
from bot.rosters.published import Books
from bot.rosters.views.changes import Breach
from bot.rosters.views.review import Preview
from bot.rosters.worsening import MINIMUMS
from solver.calendar import Month
from solver.data import Data
from solver.findings import Violation
from storage.changes import Cause, Change
from storage.tables.months import RosterVersion


class Pending(Data):
    change: Change
    cause: Cause
    undoes: int | None = None  # the id of a version
    made_from: str | None = None  # a repair's `fingerprint`
    reason: str | None = None
    reason_covers: tuple[Violation, ...] = ()  # the broken rules that were shown when the reason was given


@dataclass(frozen=True)
class Review:
    pending: Pending
    trial: Trial
    excused: list[Breach]

    @property
    def to_override(self) -> list[Breach]:
        return [breach for breach in self.trial.breaches if breach not in self.excused]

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
    def preview(self) -> Preview:
        """A repair is judged by all that is still short, and an edit by what it makes short."""
        trial, books, pending = self.trial, self.trial.books, self.pending
        shortages = [
            (page.case, coming_shortages(books.work, page) if pending.made_from else trial.new_shortages(month))
            for month, page in trial.pages.items()
        ]
        recovered = {(spot.person, spot.date) for spot in pending.change.well}
        ill = [spot for spot in pending.change.added if books.is_ill_for(spot) and spot[:2] not in recovered]
        reason = pending.reason if self.to_override and self.is_ready else None
        return Preview(
            books.unit, pending.change, pending.cause, self.to_override, self.excused, shortages, ill, reason
        )


def review(books: Books, pending: Pending) -> Review:
    """Against the roster as it stands now. Raises a `Refusal` if the change no longer fits it."""
    if pending.made_from and not _repair_still_holds(books, pending):
        raise Outdated
    trial = Trial(books, pending.change)
    excused: list[Breach] = []
    if pending.undoes:
        undone = books.work.db.get_one(RosterVersion, pending.undoes)
        undoing.check(trial, undone)
        excused = undoing.stood_before(trial, undone)
    elif pending.cause is Cause.REPAIR:  # with the past fixed, a month's minimum can be out of reach
        excused = [(case, broken) for case, broken in trial.breaches if broken.rule in MINIMUMS]
    return Review(pending, trial, excused)


def carry_out(reviewed: Review) -> list[RosterVersion]:
    pending, db = reviewed.pending, reviewed.trial.books.work.db
    if not pending.undoes:
        return apply(reviewed.trial, pending.cause, reason=pending.reason, excused=reviewed.excused)
    undone = db.get_one(RosterVersion, pending.undoes)
    undoing.forget_sick_days(db, undone)
    return apply(reviewed.trial, pending.cause, reason=pending.reason, excused=reviewed.excused, undoes=undone.id)


def fingerprint(books: Books, month: Month) -> str:
    """Of all that a repair is made from."""
    page = books.page(month)
    sick = [(each.id, day) for each in page.case.staff for day in month.days if books.is_sick(each.id, month.date(day))]
    return sha256(f"{page.stored.id} {page.case.model_dump_json()} {sick}".encode()).hexdigest()


def _repair_still_holds(books: Books, pending: Pending) -> bool:
    (month,) = pending.change.months
    if any(spot.starts <= books.work.now for spot in pending.change.spots):
        return False
    return pending.made_from == fingerprint(books, month) and not facts.catching_up(books, month)
