"""What a manager sets for a unit and for a person."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any, Literal, Self, TypeVar

from solver.data.base import Data, Hours, optional
from solver.data.calendar import Month
from solver.data.settings import CustomSettings, Hardship, Law, OwnLimits, RuleSet, Settings
from solver.data.shifts import DEFAULT_SHIFTS, Shift, ShiftDefinition, ShiftId, ShiftTable, shift_table
from storage.columns import WrittenMonth

_Value = TypeVar("_Value")
Cycle = tuple[ShiftId | None, ...]  # `None` is a day on which no shift starts


def in_force(dated: Mapping[Month, _Value], month: Month) -> _Value | None:
    """Each value holds from its month until the next one's."""
    since = max((each for each in dated if each <= month), default=None)
    return dated[since] if since else None


class OwnRules(Data):
    """A unit's own shifts and rules, which the solver calls `custom`. Every shift has a name."""

    shifts: dict[ShiftId, ShiftDefinition]
    solver: CustomSettings = CustomSettings()
    posts: tuple[str, ...] = ()
    cycle: Cycle = ()
    teams: int = 0  # which enter the cycle at even distances
    young_child_week: Hours = Decimal(36)
    nursing_hours: Hours = Decimal(1)  # off each duty day

    @property
    def shift_table(self) -> ShiftTable:
        return shift_table(self.shifts)

    def cycle_day(self, team: int, date: dt.date) -> int:
        """Counted from the calendar itself, so that a team carries on across months. Teams count from 1."""
        return (date.toordinal() - (team - 1) * len(self.cycle) // max(1, self.teams)) % len(self.cycle)


class UnitSettings(Data):
    # These two hold in the months that have no `own_rules`.
    rules: RuleSet = RuleSet.STANDARD
    solver: Settings = Settings(allowance_percent=Decimal(1))
    own_rules: dict[WrittenMonth, OwnRules | None] = optional({})  # each from its month on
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
    roster_needs_approval: bool = False
    currency: Literal["rial", "toman"] = "rial"

    def own(self, month: Month) -> OwnRules | None:
        """`None` in a month under `study` or `standard`."""
        return in_force(self.own_rules, month)

    def shift_table(self, month: Month) -> ShiftTable:
        own = self.own(month)
        return own.shift_table if own else shift_table(DEFAULT_SHIFTS)

    def posts(self, month: Month) -> tuple[str, ...]:
        own = self.own(month)
        return own.posts if own else ()


class StateKind(StrEnum):
    PREGNANT = auto()
    NURSING = auto()
    YOUNG_CHILD = auto()
    NO_NIGHTS = auto()  # on a doctor's word, for example


WITHOUT_NIGHTS = (StateKind.PREGNANT, StateKind.NURSING, StateKind.NO_NIGHTS)


class State(Data):
    """Something true of a person for a time, which shortens their week or frees them of nights."""

    kind: StateKind
    first_day: dt.date
    last_day: dt.date


class HourTerms(Data):
    """What decides a person's required hours and overtime. `None` is as the unit has it."""

    hours_percent: int = 100
    max_overtime: int | None = None
    # These count under a unit's own rules alone.
    law: Law | None = optional(None)
    hardship_hours: Hardship | None = optional(None)
    weekly_hours: Hours | None = optional(None, le=168)


class Traits(HourTerms):
    """The lasting facts about a person that the solver reads, under its names for them."""

    contracts: tuple[Shift, ...] = tuple(Shift)
    never: tuple[ShiftId, ...] = ()
    tags: tuple[str, ...] = ()
    later_terms: dict[WrittenMonth, HourTerms] = optional({})  # each from its month on; read through `in_month`
    years_of_service: int = 0
    service_as_of: WrittenMonth | None = optional(None)  # service grows by a year every twelve months from then
    job_title: str = optional("")
    # The rest counts under a unit's own rules alone.
    posts: tuple[str, ...] = optional(())  # the first is home; with none, any
    team: int | None = optional(None)  # in the unit's cycle; with none, outside it
    cycle: Cycle = optional(())  # of their own, in place of a team's
    limits: dict[WrittenMonth, OwnLimits] = optional({})  # each from its month on
    states: tuple[State, ...] = optional(())

    def in_month(self, month: Month) -> Self:
        later = in_force(self.later_terms, month)
        return self.model_copy(update=dict(later)) if later else self

    def changed(self, values: Mapping[str, Any], since: Month | None = None) -> Self:
        """With `since`, earlier months keep their hour terms. A change holds in terms already set for later, too."""
        terms = {name: value for name, value in values.items() if name in HourTerms.model_fields}
        undated = {name: value for name, value in values.items() if not since or name not in terms}
        new = self.model_validate(dict(self) | undated)
        later, before = {}, new._hour_terms({})
        for month in sorted({*self.later_terms, *filter(None, [since])}):
            each = self.in_month(month)._hour_terms(terms if not since or month >= since else {})
            if each != before:
                later[month] = before = each
        return new.model_copy(update={"later_terms": later})

    def _hour_terms(self, changes: Mapping[str, Any]) -> HourTerms:
        return HourTerms(**{name: changes.get(name, getattr(self, name)) for name in HourTerms.model_fields})

    def service_in(self, month: Month) -> int:
        since = self.service_as_of or month
        return max(0, self.years_of_service + (12 * (month.year - since.year) + month.number - since.number) // 12)
