"""Demand as a flat table of lines, which is how it is shown and edited."""

from collections import Counter, defaultdict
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


def carried_over(demand: Demand, month: Month) -> Demand:
    """What of that month's demand holds in another: all but its single days."""
    table = lines_of(fridays_as_one_line(demand, month))
    return demand_from({line: need for line, need in table.items() if not isinstance(line.when, int)})


def fridays_as_one_line(demand: Demand, month: Month) -> Demand:
    """Typed figures for Fridays come day by day. What most of them share becomes the line for every Friday."""
    table = lines_of(demand)
    for tag in (None, *demand.tags):
        days, weekly = [DemandLine(tag, day) for day in _fridays(month)], DemandLine(tag, Weekday.FRIDAY)
        for part in PARTS:
            counts = Counter(table.get(day, Need()).of(part) for day in days)
            [(usual, times)] = counts.most_common(1)
            if None not in counts and 2 * times > len(days):
                table[weekly] = table.get(weekly, Need()).model_copy(update={part.value: usual})
                alike_days = [day for day in days if table[day].of(part) == usual]
                table |= {day: table[day].model_copy(update={part.value: None}) for day in alike_days}
    return demand_from({line: need for line, need in table.items() if need != Need()})


def fridays_day_by_day(demand: Demand, month: Month) -> Demand:
    """For the solver, to which a Friday is a holiday, and a holiday's line beats a weekday's."""
    table = lines_of(demand)
    weekly = {line: table.pop(line) for line in list(table) if line.when is Weekday.FRIDAY}
    days = {DemandLine(line.tag, day): need for line, need in weekly.items() for day in _fridays(month)}
    return merged(demand_from(days), table) if weekly else demand


def alike(demand: Demand) -> list[list[DemandLine]]:
    """Groups the lines for single days, and those for weekdays, that have the same tag and the same figures."""
    groups: dict[object, list[DemandLine]] = defaultdict(list)
    for line, need in lines_of(demand).items():
        groups[(line.tag, type(line.when), need) if isinstance(line.when, int | Weekday) else line].append(line)
    return list(groups.values())


def in_force(demand: Demand, line: DemandLine, month: Month, holidays: tuple[int, ...]) -> dict[Shift, int]:
    """The line's own figures, and for those that it lacks, the ones that it falls back on."""
    if isinstance(line.when, int):
        day, spelt = line.when, fridays_day_by_day(demand, month)
        pattern = spelt if line.tag is None else spelt.tags.get(line.tag, Pattern())
        return {part: pattern.needed(day, month.weekday(day), day in holidays, part) for part in PARTS}
    fallbacks: list[When] = ["holiday", "workday"] if line.when is Weekday.FRIDAY else ["workday"]
    needs = [lines_of(demand).get(DemandLine(line.tag, when), Need()) for when in (line.when, *fallbacks)]
    return {part: next((count for need in needs if (count := need.of(part)) is not None), 0) for part in PARTS}


def _fridays(month: Month) -> list[int]:
    return [day for day in month.days if month.weekday(day) is Weekday.FRIDAY]


def _pattern(table: dict[DemandLine, Need], tag: str | None) -> Pattern:
    needs = {line.when: need for line, need in table.items() if line.tag == tag}
    return Pattern(
        workday=needs.get("workday", Need()),
        holiday=needs.get("holiday", Need()),
        weekdays={when: need for when, need in needs.items() if isinstance(when, Weekday)},
        days={when: need for when, need in needs.items() if isinstance(when, int)},
    )
