"""What a tap on the calendar marks."""

from dataclasses import dataclass
from enum import StrEnum

from solver.calendar import Weekday
from solver.person import Wish
from solver.shifts import PARTS, Shift


class Ink(StrEnum):
    LEAVE = "leave"
    CANNOT = "cannot"
    LIKE = "like"
    AVOID = "avoid"


ICONS = {Ink.LEAVE: "🌴", Ink.CANNOT: "🚫", Ink.LIKE: "👍", Ink.AVOID: "👎"}


@dataclass(frozen=True)
class Pen:
    """With no shift, it marks the whole day."""

    ink: Ink
    shift: Shift | None = None

    @property
    def shifts(self) -> tuple[Shift, ...]:
        return (self.shift,) if self.shift else PARTS

    @property
    def is_wish(self) -> bool:
        return self.ink in (Ink.LIKE, Ink.AVOID)

    def wish(self, day: int | None = None, weekday: Weekday | None = None) -> Wish:
        return Wish(want=self.ink is Ink.LIKE, day=day, weekday=weekday, shift=self.shift)


def icon_of(wish: Wish) -> str:
    return ICONS[Ink.LIKE if wish.want else Ink.AVOID]
