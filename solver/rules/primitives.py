"""The kinds of rule. A rule set is a list of these, which the audit, the pricing and CP-SAT each read in their own way.

Days are numbered from 1. Day 0 is the last of the month before, and the days past the month's end are the next month's.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto

from solver.data.roster import Waiver
from solver.data.rule import Rule
from solver.data.shifts import Shift


@dataclass(frozen=True)
class Shifts:
    """Picks out these very shifts; with `held`, also any work that holds all the parts of one of them."""

    names: frozenset[Shift]
    held: bool = False


def very(*shifts: Shift) -> Shifts:
    return Shifts(frozenset(shifts))


def holding(*shifts: Shift) -> Shifts:
    return Shifts(frozenset(shifts), held=True)


class CalendarDay(Enum):
    """A working day has a minute of work in it, so the morning on which a night ends makes one."""

    WORKING = auto()
    FREE = auto()


@dataclass(frozen=True)
class Amounts:
    """What each shift adds to a total: on a workday, and when it starts on one of `holidays`."""

    by_shift: tuple[tuple[Shift, int, int], ...]
    holidays: frozenset[int] = frozenset()


def count_of(shifts: Iterable[Shift]) -> Amounts:
    return Amounts(tuple((shift, 1, 1) for shift in sorted(shifts)))


@dataclass(frozen=True)
class Barred:
    """None of these shifts starts on these days."""

    rule: Rule
    shifts: Shifts
    days: frozenset[int]


@dataclass(frozen=True)
class Required:
    """This very shift starts on the day, or without one any shift. One that was missed through illness counts."""

    rule: Rule
    day: int
    shift: Shift | None
    post: str | None = None


@dataclass(frozen=True)
class OnlyAt:
    """Each part of each duty is among these days, plain shifts and posts."""

    rule: Rule
    places: frozenset[tuple[int, Shift, str | None]]


@dataclass(frozen=True)
class OnlyPosts:
    rule: Rule
    posts: frozenset[str]


@dataclass(frozen=True)
class OneOf:
    """At most one of these shifts starts on a day. `named` is the one that a violation names."""

    rule: Rule
    shifts: frozenset[Shift]
    named: Shift | None = None


@dataclass(frozen=True)
class NoOverlap:
    rule: Rule


@dataclass(frozen=True)
class LongestDay:
    """The most minutes of work in the shifts that start on one day."""

    rule: Rule
    minutes: int


@dataclass(frozen=True)
class LongestStretch:
    """The most minutes of unbroken work that runs from one day's shifts into the next day's."""

    rule: Rule
    minutes: int


@dataclass(frozen=True)
class Rest:
    """The fewest minutes from the end of one day's work to the start of a later day's."""

    rule: Rule
    minutes: int


@dataclass(frozen=True)
class Succession:
    """`second` does not start `within` so many days after `first`. `days` limits the days of `second` that count."""

    rule: Rule
    first: Shifts
    second: Shifts
    within: int = 1
    days: frozenset[int] | None = None


@dataclass(frozen=True)
class Adjoins:
    """`shift` is worked only where `anchor` is rostered on the same day, or with `day_before` on the one before."""

    rule: Rule
    shift: Shift
    anchor: Shift
    day_before: bool


@dataclass(frozen=True)
class Run:
    """Days of one kind in a row. A run that touches the first or the last known day is held to no `least`.

    `ended_by` are days that never belong to a run. With `as_rostered`, a shift missed through illness counts as worked.
    `also` are days that count whatever is worked here; a run is too long only if it holds some work of this month's.
    """

    rule: Rule
    days: Shifts | CalendarDay
    least: int = 0
    most: int | None = None
    shift: Shift | None = None
    ended_by: frozenset[int] = frozenset()
    as_rostered: bool = False
    also: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Total:
    """A sum over the month. `missed` is what illness took, and counts toward `least`. Minutes are shown as hours."""

    rule: Rule
    amounts: Amounts
    least: int = 0
    most: int | None = None
    shift: Shift | None = None
    missed: int = 0
    is_minutes: bool = False


@dataclass(frozen=True)
class FreeWindows:
    """At least so many of the windows hold no working day. A window is one day, or two in a row."""

    rule: Rule
    windows: tuple[tuple[int, ...], ...]
    least: int


@dataclass(frozen=True)
class ContractAmong:
    """`None` stands for having no contract, which also means working nothing. `named` is for the violation."""

    rule: Rule
    contracts: frozenset[Shift | None]
    named: Shift | None = None


PersonalRule = (
    Barred
    | Required
    | OnlyAt
    | OnlyPosts
    | OneOf
    | NoOverlap
    | LongestDay
    | LongestStretch
    | Rest
    | Succession
    | Adjoins
    | Run
    | Total
    | FreeWindows
    | ContractAmong
)


@dataclass(frozen=True)
class PairRule:
    """Two people who share every plain shift, or none. Neither binds the other on the `excused` days and shifts."""

    rule: Rule
    one: str
    other: str
    excused: frozenset[tuple[int, Shift]] = frozenset()


@dataclass(frozen=True)
class MostPeople:
    """On a day's plain shift, at a post."""

    rule: Rule
    day: int
    part: Shift
    post: str | None
    most: int


def eased(rule: PersonalRule, waivers: Iterable[Waiver]) -> PersonalRule | None:
    """The rule as its waiver leaves it: the same, with another limit, or gone."""
    for waiver in waivers:
        if waiver.rule is not rule.rule:
            continue
        if isinstance(rule, Required) and waiver.day == rule.day:
            return None
        if isinstance(rule, FreeWindows) or (isinstance(rule, Run | Total) and waiver.shift == rule.shift):
            if waiver.limit is None:
                return None
            if isinstance(rule, Run) and rule.most is not None:
                return replace(rule, most=max(rule.most, waiver.limit))
            scale = 60 if isinstance(rule, Total) and rule.is_minutes else 1
            return replace(rule, least=min(rule.least, waiver.limit * scale))
    return rule


def with_waivers(rules: Iterable[PersonalRule], waivers: Iterable[Waiver]) -> tuple[PersonalRule, ...]:
    waivers = tuple(waivers)
    return tuple(left for rule in rules if (left := eased(rule, waivers)))
