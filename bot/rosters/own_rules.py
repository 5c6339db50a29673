"""What a unit's own rules and a person's traits come to in one month.

Stored demand, answers and traits may name a shift or a post that the month does not have. Those are passed over.
"""

from collections.abc import Collection
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand, Need, Pattern, PostDemand
from solver.data.person import Person
from solver.data.settings import Limits, OwnLimits
from solver.data.shifts import Shift, ShiftTable
from solver.rules.hours import weekly_hours
from storage.preferences import WITHOUT_NIGHTS, OwnRules, StateKind, Traits, in_force

_Limits = TypeVar("_Limits", bound=Limits)
_Pattern = TypeVar("_Pattern", bound=Pattern)
_BY_SHIFT = ("max_in_a_row", "min_shifts", "max_shifts", "max_surplus", "meal_costs", "shortage_weights")
_DUTY_DAYS_A_WEEK = 6


def limits_for(limits: _Limits, shifts: Collection[Shift]) -> _Limits:
    """Without what they say of any other shift."""
    kept: dict[str, Any] = {
        key: {shift: value for shift, value in named.items() if shift in shifts}
        for key in _BY_SHIFT
        if (named := getattr(limits, key, None))
    }
    if limits.forbidden:
        kept["forbidden"] = tuple(pair for pair in limits.forbidden if all(shift in shifts for shift in pair))
    return limits.model_copy(update=kept)


def demand_for(demand: Demand, shifts: ShiftTable, posts: tuple[str, ...]) -> Demand:
    """Figures given for the whole unit before it had posts count for the first post, until that has its own."""

    def need(given: Need) -> Need:
        return Need(**{part.value: count for part in shifts.plain if (count := given.of(part)) is not None})

    def pattern(given: _Pattern) -> _Pattern:
        lines: dict[str, Any] = {
            "workday": need(given.workday),
            "holiday": need(given.holiday),
            "weekdays": {weekday: need(each) for weekday, each in given.weekdays.items()},
            "days": {day: need(each) for day, each in given.days.items()},
        }
        if isinstance(given, PostDemand):
            lines["tags"] = {tag: pattern(each) for tag, each in given.tags.items()}
        return given.model_copy(update=lines)

    whole = pattern(demand)
    if not posts:
        return whole.model_copy(update={"posts": {}})
    given = {posts[0]: PostDemand(**{name: getattr(whole, name) for name in Pattern.model_fields})} | demand.posts
    return Demand(tags=whole.tags, posts={post: pattern(given.get(post, PostDemand())) for post in posts})


def terms_of(own: OwnRules, traits: Traits, month: Month, carried_cycle_day: int | None) -> dict[str, Any]:
    """The solver's fields for a person, but for their states."""
    cycle, cycle_day = traits.cycle, carried_cycle_day
    if not cycle and own.cycle and traits.team:
        cycle, cycle_day = own.cycle, own.cycle_day(traits.team, month.date(1))
    cycle = tuple(shift if shift in own.shifts and shift not in traits.never else None for shift in cycle)
    return {
        "limits": _own_limits(own, traits, month),
        "law": traits.law,
        "hardship_hours": traits.hardship_hours,
        "weekly_hours": traits.weekly_hours,
        "posts": tuple(post for post in traits.posts if post in own.posts),
        "cycle": cycle if any(cycle) else (),
        "cycle_day": cycle_day % len(cycle) if any(cycle) and cycle_day is not None else None,
    }


def with_states(case: Case, own: OwnRules, person: Person, traits: Traits) -> Person:
    """A state that holds for part of the month shortens the week in proportion to its duty days."""
    month, days = case.month, case.employed_days(person)
    held = {
        day: {state.kind for state in traits.states if state.first_day <= month.date(day) <= state.last_day}
        for day in days
    }
    if not any(held.values()):
        return person
    nights = [shift for shift in case.shift_table.plain if case.shift_table[shift].is_night]
    unavailable = dict(person.unavailable)
    for day in days:
        if nights and held[day].intersection(WITHOUT_NIGHTS):
            unavailable[day] = tuple(dict.fromkeys((*unavailable.get(day, ()), *nights)))
    usual = weekly_hours(case, person)
    weeks = [week_in(own, usual, held[day]) for day in days if day not in (*case.holidays, *person.leave)]
    mean = sum(weeks, Fraction()) / len(weeks) if weeks else usual
    week = person.weekly_hours if mean == usual else round(Decimal(mean.numerator) / mean.denominator, 4)
    return person.model_copy(update={"unavailable": unavailable, "weekly_hours": week})


def week_in(own: OwnRules, usual: Fraction, states: Collection[StateKind]) -> Fraction:
    week = min(usual, Fraction(own.young_child_week)) if StateKind.YOUNG_CHILD in states else usual
    return max(Fraction(), week - _DUTY_DAYS_A_WEEK * Fraction(own.nursing_hours) * (StateKind.NURSING in states))


def _own_limits(own: OwnRules, traits: Traits, month: Month) -> OwnLimits:
    """A person's figure for one shift leaves the unit's for the others in force, and a minimum yields to a maximum."""
    given = limits_for(in_force(traits.limits, month) or OwnLimits(), own.shifts).given
    for key in given.keys() & _BY_SHIFT:
        given[key] = (getattr(own.solver, key) or {}) | (given[key] or {})
    limits = own.solver.model_copy(update=given)
    for days in ("days_in_a_row", "days_off_in_a_row"):
        if (most := getattr(limits, f"max_{days}")) and (getattr(limits, f"min_{days}") or 0) > most:
            given[f"min_{days}"] = most
    caps = (limits.max_shifts or {}) | dict.fromkeys(own.shift_table.holding(own.shifts.keys() & traits.never), 0)
    floors = {
        shift: least if least is None or (cap := caps.get(shift)) is None else min(least, cap)
        for shift, least in (limits.min_shifts or {}).items()
    }
    return OwnLimits(**(given if floors == (limits.min_shifts or {}) else given | {"min_shifts": floors}))
