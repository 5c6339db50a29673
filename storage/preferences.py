"""What a manager sets for a unit and for a person."""

from decimal import Decimal
from typing import Literal

from solver.data.base import Data
from solver.data.settings import RuleSet, Settings
from solver.data.shifts import Shift


class UnitSettings(Data):
    rules: RuleSet = RuleSet.STANDARD
    solver: Settings = Settings(allowance_percent=Decimal(1))
    # Pairs of people, by their ids.
    together: tuple[tuple[int, int], ...] = ()
    apart: tuple[tuple[int, int], ...] = ()
    # The cycle: days of the month before the one planned, and the hour in Tehran.
    ask_day: int = 15
    remind_day: int = 22
    plan_day: int = 26
    publish_day: int = 27
    hour: int = 9
    cannot_work_quota: int = 8
    swaps_need_approval: bool = True
    currency: Literal["rial", "toman"] = "rial"


class Traits(Data):
    """The lasting facts about a person that the solver reads, under its names for them."""

    contracts: tuple[Shift, ...] = tuple(Shift)
    never: tuple[Shift, ...] = ()
    tags: tuple[str, ...] = ()
    hours_percent: int = 100
    max_overtime: int | None = None
    years_of_service: int = 0
