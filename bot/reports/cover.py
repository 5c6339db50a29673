"""People on duty against people needed."""

from dataclasses import dataclass

from bot.i18n import Translator
from bot.reports.unit_month import UnitMonth
from solver.audit.cover import head_counts
from solver.data.shifts import PARTS, Shift


@dataclass(frozen=True)
class CoverCounts:
    """One part of the day, day by day: of the whole unit, or of the people with a tag."""

    part: Shift
    tag: str | None
    present: tuple[int, ...]
    needed: tuple[int, ...]

    @property
    def missing(self) -> tuple[int, ...]:
        return tuple(max(0, needed - present) for present, needed in zip(self.present, self.needed, strict=True))

    def label(self, tr: Translator) -> str:
        part = tr.shift(self.part).capitalize()
        return part if self.tag is None else f"{part} ({self.tag})"


def unit_cover(month: UnitMonth) -> list[CoverCounts]:
    return _covers(month, None)


def all_cover(month: UnitMonth) -> list[CoverCounts]:
    """The unit's cover, then each tag's where the tag is needed."""
    tagged = [cover for tag in month.case.demand.tags for cover in _covers(month, tag)]
    return unit_cover(month) + [cover for cover in tagged if any(cover.needed)]


def _covers(month: UnitMonth, tag: str | None) -> list[CoverCounts]:
    counts, days = head_counts(month.case, month.roster, tag), month.case.month.days
    return [
        CoverCounts(
            part,
            tag,
            present=tuple(counts[day, part] for day in days),
            needed=tuple(month.case.needed(day, part, tag) for day in days),
        )
        for part in PARTS
    ]
