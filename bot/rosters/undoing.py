"""Taking a change back. That is a new version too, so nothing is ever erased."""

from collections import Counter
from functools import reduce

from sqlalchemy import delete
from sqlalchemy.orm import Session

from bot.core.refusal import Refusal
from bot.rosters.preview import ChangePreview
from bot.rosters.views.changes import Breach
from bot.rosters.worsening import worsened
from solver.cover import head_counts
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Change, ChangeCause, difference
from storage.in_hand import numbered_version
from storage.tables.changes import SickDay
from storage.tables.months import RosterVersion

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
