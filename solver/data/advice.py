"""What the solver can say about a month besides its roster."""

from enum import StrEnum, auto
from typing import Self

from pydantic import Field, model_validator

from solver.data.base import Data, optional
from solver.data.findings import Capacity, Shortage
from solver.data.shifts import Shift, ShiftId

MAX_CHANGE = 200


class Obstacle(StrEnum):
    """Why a person is not on a shift that is short."""

    LEAVE = auto()
    SICK = auto()
    UNAVAILABLE = auto()
    OTHER_SHIFT = auto()
    REST = auto()
    MONTHLY_LIMIT = auto()
    CONTRACT = auto()
    OTHER_POST = auto()
    PAIR = auto()
    NONE = auto()


class Cause(Data):
    """`working` people are on the shift. `others` is everyone else who counts toward it, by what keeps them off."""

    shortage: Shortage
    working: int
    others: dict[Obstacle, tuple[str, ...]]


class Hire(Data):
    """An applicant, or with no id a person yet to be found, on the unit's median pay."""

    id: str | None
    contract: Shift | None
    tags: tuple[str, ...] = ()


class Remedy(Data):
    """One change that was solved for, and how many places it leaves open. Only one kind of change is set."""

    missing: int
    leave: dict[str, tuple[int, ...]] = {}
    max_hours: int | None = None
    hires: tuple[Hire, ...] = ()
    # The demands to lower, each by the people whom it is missing.
    less_demand: tuple[Shortage, ...] = optional(())


class Explanation(Data):
    """The remedies are alternatives: those that mend the most come first, and among them the lightest."""

    capacity: Capacity
    causes: tuple[Cause, ...] = ()
    remedies: tuple[Remedy, ...] = ()


class Question(Data):
    """So many more, or fewer, people on a shift of every day; with no shift, on the staff. Or: without these people."""

    change: int = Field(default=0, ge=-MAX_CHANGE, le=MAX_CHANGE)
    shift: ShiftId | None = None
    without: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _asks_one_thing(self) -> Self:
        if bool(self.change) == bool(self.without):
            raise ValueError("a question gives either a change other than 0, or people to do without")
        return self


class Answer(Data):
    """A month solved again after a change. `difference` is against the cheapest roster found without the change.

    `margin` is the most that better rosters could move that difference, or None where either has no proven bound.
    """

    question: Question | None = None
    total: int
    difference: int
    margin: int | None
    missing_before: int
    missing: int
    hires: tuple[Hire, ...] = ()
    released: tuple[str, ...] = ()


class Advice(Data):
    """`hiring` and `release` are None where there was nothing to try, and name nobody where nothing was gained."""

    hiring: Answer | None
    release: Answer | None
    one_more: tuple[Answer, ...]
