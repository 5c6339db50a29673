"""Demand as a flat table of lines, which is how it is shown and edited."""

from collections import defaultdict
from typing import Literal, NamedTuple

from solver.data.calendar import WEEK, Month, Weekday
from solver.data.demand import Demand, Need, Pattern
from solver.data.shifts import PARTS, Shift

When = Literal["workday", "holiday"] | Weekday | int


class DemandLine(NamedTuple):
    tag: str | None
    when: When


ORDINARY = DemandLine(None, "workday")


def lines_of(demand: Demand) -> dict[DemandLine, Need]:
    """The lines that hold a figure. General lines come before particular ones, and lines for everyone before tags."""
    table: dict[DemandLine, Need] = {}
    for tag, pattern in [(None, demand), *sorted(demand.tags.items())]:
        table[DemandLine(tag, "workday")], table[DemandLine(tag, "holiday")] = pattern.workday, pattern.holiday
        table |= {
            DemandLine(tag, weekday): pattern.weekdays[weekday] for weekday in WEEK if weekday in pattern.weekdays
        }
        table |= {DemandLine(tag, day): need for day, need in sorted(pattern.days.items())}
    return {line: need for line, need in table.items() if need != Need()}


def demand_from(table: dict[DemandLine, Need]) -> Demand:
    tags = {line.tag for line in table if line.tag is not None}
    return Demand(**dict(_pattern(table, None)), tags={tag: _pattern(table, tag) for tag in sorted(tags)})


def merged(demand: Demand, changes: dict[DemandLine, Need]) -> Demand:
    """Applies the changes figure by figure: what they leave out stays as it was."""
    table = lines_of(demand)
    for line, need in changes.items():
        table[line] = table.get(line, Need()).model_copy(update=need.model_dump(exclude_none=True))
    return demand_from(table)


def without_days(demand: Demand) -> Demand:
    """Drops the lines for single days, which do not carry over to another month."""
    return demand_from({line: need for line, need in lines_of(demand).items() if not isinstance(line.when, int)})


def alike(demand: Demand) -> list[list[DemandLine]]:
    """Groups the lines for single days, and those for weekdays, that have the same tag and the same figures."""
    groups: dict[object, list[DemandLine]] = defaultdict(list)
    for line, need in lines_of(demand).items():
        groups[(line.tag, type(line.when), need) if isinstance(line.when, int | Weekday) else line].append(line)
    return list(groups.values())


def in_force(demand: Demand, line: DemandLine, month: Month, holidays: tuple[int, ...]) -> dict[Shift, int]:
    """The line's own figures, and for those that it lacks, the ones that it falls back on."""
    pattern = demand if line.tag is None else demand.tags.get(line.tag, Pattern())
    if isinstance(line.when, int):
        day = line.when
        return {part: pattern.needed(day, month.weekday(day), day in holidays, part) for part in PARTS}
    own = lines_of(demand).get(line, Need())
    return {part: (pattern.workday.of(part) or 0) if (count := own.of(part)) is None else count for part in PARTS}


def _pattern(table: dict[DemandLine, Need], tag: str | None) -> Pattern:
    needs = {line.when: need for line, need in table.items() if line.tag == tag}
    return Pattern(
        workday=needs.get("workday", Need()),
        holiday=needs.get("holiday", Need()),
        weekdays={when: need for when, need in needs.items() if isinstance(when, Weekday)},
        days={when: need for when, need in needs.items() if isinstance(when, int)},
    )
