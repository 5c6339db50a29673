"""What a solve returns."""

from typing import Literal

from solver.data.base import Data, optional
from solver.data.findings import Shortage, Violation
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
    free_fridays: int | None = optional(None)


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


class CpSatRun(Data):
    """What CP-SAT said of the whole month as one model: its status, and what it was asked to lower."""

    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    objective: str
    improved: bool
    variables: int
    constraints: int
    seconds: float


class Result(Data):
    status: Literal["optimal", "feasible"]
    total: int
    bound: int | None
    shortages: tuple[Shortage, ...]
    staff: tuple[Schedule, ...]
    seconds: float
    # Those who could fulfil no contract, so that their minimums fell; under `custom`, those with a waiver.
    lowered: tuple[str, ...] = ()
    fairness: Fairness | None = None
    waivers: tuple[Violation, ...] = ()
    under_minutes: int = 0
    variable_pay: int | None = None
    cp_sat: CpSatRun | None = None

    @property
    def roster(self) -> Roster:
        return Roster(staff=self.staff)
