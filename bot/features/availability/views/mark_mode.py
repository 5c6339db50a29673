"""What a tap on the calendar marks."""

from dataclasses import dataclass
from enum import StrEnum

from solver.data.calendar import Weekday
from solver.data.person import Wish
from solver.data.shifts import PARTS, Shift


class MarkKind(StrEnum):
    LEAVE = "leave"
    CANNOT = "cannot"
    LIKE = "like"
    AVOID = "avoid"


ICONS = {MarkKind.LEAVE: "🌴", MarkKind.CANNOT: "🚫", MarkKind.LIKE: "👍", MarkKind.AVOID: "👎"}


@dataclass(frozen=True)
class MarkMode:
    """With no shift, it marks the whole day."""

    kind: MarkKind
    shift: Shift | None = None

    @property
    def shifts(self) -> tuple[Shift, ...]:
        return (self.shift,) if self.shift else PARTS

    @property
    def is_wish(self) -> bool:
        return self.kind in (MarkKind.LIKE, MarkKind.AVOID)

    def wish(self, day: int | None = None, weekday: Weekday | None = None) -> Wish:
        return Wish(want=self.kind is MarkKind.LIKE, day=day, weekday=weekday, shift=self.shift)


def icon_of(wish: Wish) -> str:
    return ICONS[MarkKind.LIKE if wish.want else MarkKind.AVOID]
