"""People on duty against people needed."""

from collections.abc import Iterable
from dataclasses import dataclass

from bot.i18n import Translator
from bot.wording.names import capitalised, shift_name
from solver.audit.cover import head_counts
from solver.data.case import Case
from solver.data.roster import Roster
from solver.data.shifts import Shift


@dataclass(frozen=True)
class CoverCounts:
    """One plain shift, day by day: of the whole unit, or of a post, or of the people with a tag."""

    part: Shift
    post: str | None
    tag: str | None
    present: tuple[int, ...]
    needed: tuple[int, ...]
    missing: tuple[int, ...]

    @property
    def is_whole(self) -> bool:
        return self.post is None and self.tag is None

    def label(self, tr: Translator, case: Case) -> str:
        part = capitalised(shift_name(tr, case, self.part))
        return part if self.is_whole else f"{part} ({tr.text(', ').join(filter(None, (self.post, self.tag)))})"


def unit_cover(case: Case, roster: Roster) -> list[CoverCounts]:
    """Posts are added up. One post's surplus does not hide another's shortage."""
    by_post = [_covers(case, roster, post, None) for post in case.demand.posts or [None]]
    return [
        CoverCounts(
            covers[0].part,
            None,
            None,
            present=_added(cover.present for cover in covers),
            needed=_added(cover.needed for cover in covers),
            missing=_added(cover.missing for cover in covers),
        )
        for covers in zip(*by_post, strict=True)
    ]


def all_cover(case: Case, roster: Roster) -> list[CoverCounts]:
    """The unit's cover, then each post's and tag's where anyone is needed."""
    each = (cover for post, tag in case.demand.patterns() for cover in _covers(case, roster, post, tag))
    return unit_cover(case, roster) + [cover for cover in each if any(cover.needed) and not cover.is_whole]


def _covers(case: Case, roster: Roster, post: str | None, tag: str | None) -> list[CoverCounts]:
    counts, covers = head_counts(case, roster, tag, post), []
    for part in case.shift_table.plain:
        present = tuple(counts[day, part] for day in case.month.days)
        needed = tuple(case.needed(day, part, tag, post) for day in case.month.days)
        missing = tuple(max(0, need - count) for count, need in zip(present, needed, strict=True))
        covers.append(CoverCounts(part, post, tag, present, needed, missing))
    return covers


def _added(rows: Iterable[tuple[int, ...]]) -> tuple[int, ...]:
    return tuple(map(sum, zip(*rows, strict=True)))
