"""How many people each plain shift of each day needs."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

from pydantic import ConfigDict, Field

from solver.data.base import MAX_STAFF, Data, DayNumber, Label, Whole, optional
from solver.data.calendar import Weekday
from solver.data.shifts import Shift

MAX_POSTS = 40

_Heads = Annotated[Whole, Field(ge=0, le=MAX_STAFF)]


class DemandSlot(NamedTuple):
    """What one demand is for. Without a post it is the whole unit's, and without a tag everyone counts."""

    day: int
    part: Shift
    post: str | None = None
    tag: str | None = None


class Need(Data):
    """Head counts for a day, by plain shift. A shift that is left out falls back on the more general line."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, _Heads | None]  # a unit's own shifts, which the case checks

    morning: _Heads | None = None
    evening: _Heads | None = None
    night: _Heads | None = None

    def of(self, part: Shift) -> int | None:
        count: int | None = self.__dict__.get(part, self.__pydantic_extra__.get(part))
        return count


class Pattern(Data):
    """Needs over a month. A single day beats a holiday, a holiday a weekday, and a weekday a workday."""

    workday: Need = Need()
    holiday: Need = Need()
    weekdays: dict[Weekday, Need] = {}
    days: dict[DayNumber, Need] = {}

    def needed(self, day: int, weekday: Weekday, is_holiday: bool, part: Shift) -> int:
        lines = (self.days.get(day), self.holiday if is_holiday else None, self.weekdays.get(weekday), self.workday)
        return next((count for line in lines if line and (count := line.of(part)) is not None), 0)

    def lines(self) -> Iterator[tuple[str, Need]]:
        """Each line, with its place in the file."""
        yield from (("workday", self.workday), ("holiday", self.holiday))
        yield from ((f"weekdays.{weekday}", need) for weekday, need in self.weekdays.items())
        yield from ((f"days.{day}", need) for day, need in self.days.items())


class PostDemand(Pattern):
    """The needs of one place, and how many of those people must carry each tag."""

    tags: dict[Label, Pattern] = {}


class Demand(PostDemand):
    """Where there are `posts`, each has its own needs, and the tags here count across all of them."""

    posts: dict[Label, PostDemand] = optional({}, max_length=MAX_POSTS)

    def patterns(self) -> dict[tuple[str | None, str | None], Pattern]:
        """By post and tag. `None` stands for the whole unit, and for everyone."""
        places: dict[str | None, PostDemand] = {None: self}
        places.update(self.posts.items())
        return {
            (post, tag): pattern for post, own in places.items() for tag, pattern in ((None, own), *own.tags.items())
        }
