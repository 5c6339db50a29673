"""What a solve returns."""

from typing import Literal

from solver.data.base import Data
from solver.data.findings import Shortage
from solver.data.person import Wish
from solver.data.roster import Roster, Schedule


class Progress(Data):
    """The best roster so far."""

    seconds: float
    total: int
    bound: int | None
    missing: int


class Spread(Data):
    """The widest gap between two comparable people, and the lone days on and off of all."""

    overtime_hours: int
    nights: int
    holiday_hours: int
    lone_days: int


class WishOutcome(Data):
    person: str
    wish: Wish
    granted: bool


class Fairness(Data):
    """What the allowance bought. `cost` is the rials spent over the cheapest roster found."""

    cost: int
    before: Spread
    after: Spread
    wishes: tuple[WishOutcome, ...] = ()


class Result(Data):
    status: Literal["optimal", "feasible"]
    total: int
    bound: int | None
    shortages: tuple[Shortage, ...]
    staff: tuple[Schedule, ...]
    seconds: float
    # Kept people who could fulfil no contract, so that their minimums fell.
    lowered: tuple[str, ...] = ()
    fairness: Fairness | None = None

    @property
    def roster(self) -> Roster:
        return Roster(staff=self.staff)
