"""Demand as a flat table of lines, which is how it is shown and edited."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from solver.data.calendar import WEEK, Month, Weekday
from solver.data.demand import Demand, Need, Pattern, PostDemand
from solver.data.shifts import Shift

When = Literal["workday", "holiday"] | Weekday | int


class DemandLine(NamedTuple):
    tag: str | None
    when: When
    post: str | None = None


ORDINARY = DemandLine(None, "workday")


def lines_of(demand: Demand) -> dict[DemandLine, Need]:
    """The lines that hold a figure. General lines come before particular ones, and lines for everyone before tags."""
    table: dict[DemandLine, Need] = {}
    for (post, tag), pattern in _patterns(demand).items():
        needs: dict[When, Need] = {"workday": pattern.workday, "holiday": pattern.holiday}
        needs.update((weekday, pattern.weekdays[weekday]) for weekday in WEEK if weekday in pattern.weekdays)
        needs.update(sorted(pattern.days.items()))
        table |= {DemandLine(tag, when, post): need for when, need in needs.items()}
    return {line: need for line, need in table.items() if figures_of(need)}


def figures_of(need: Need) -> dict[Shift, int]:
    return {Shift.of(part): count for part, count in need if count is not None}


def demand_from(table: dict[DemandLine, Need], posts: Iterable[str] = ()) -> Demand:
    """`posts` are kept even if they have no line."""

    def place(post: str | None) -> dict[str, Any]:
        tags = sorted({line.tag for line in table if line.tag is not None and line.post == post})
        return dict(_pattern(table, None, post)) | {"tags": {tag: _pattern(table, tag, post) for tag in tags}}

    named = dict.fromkeys([*posts, *(line.post for line in table if line.post)])
    return Demand(**place(None), posts={post: PostDemand(**place(post)) for post in named})


def merged(demand: Demand, changes: dict[DemandLine, Need]) -> Demand:
    """Applies the changes figure by figure: what they leave out stays as it was."""
    table = lines_of(demand)
    for line, need in changes.items():
        table[line] = Need(**figures_of(table.get(line, Need())) | figures_of(need))
    return demand_from(table, demand.posts)


def carried_over(demand: Demand, month: Month) -> Demand:
    """What of that month's demand holds in another: all but its single days."""
    table = lines_of(fridays_as_one_line(demand, month))
    return demand_from({line: need for line, need in table.items() if not isinstance(line.when, int)}, demand.posts)


def fridays_as_one_line(demand: Demand, month: Month) -> Demand:
    """Typed figures for Fridays come day by day. What most of them share becomes the line for every Friday."""
    table = {line: figures_of(need) for line, need in lines_of(demand).items()}
    for post, tag in demand.patterns():
        days = [table.get(DemandLine(tag, day, post), {}) for day in _fridays(month)]
        for part in list(days[0]):
            counts = Counter(day.get(part) for day in days)
            [(usual, times)] = counts.most_common(1)
            if usual is not None and None not in counts and 2 * times > len(days):
                table.setdefault(DemandLine(tag, Weekday.FRIDAY, post), {})[part] = usual
                for day in (each for each in days if each[part] == usual):
                    del day[part]
    return demand_from({line: Need(**figures) for line, figures in table.items() if figures}, demand.posts)


def fridays_day_by_day(demand: Demand, month: Month) -> Demand:
    """For the solver, to which a Friday is a holiday, and a holiday's line beats a weekday's."""
    table = lines_of(demand)
    weekly = {line: table.pop(line) for line in list(table) if line.when is Weekday.FRIDAY}
    days = {line._replace(when=day): need for line, need in weekly.items() for day in _fridays(month)}
    return merged(demand_from(days, demand.posts), table) if weekly else demand


def alike(demand: Demand) -> list[list[DemandLine]]:
    """Groups the lines for single days, and those for weekdays, that have the same post, tag and the same figures."""
    groups: dict[object, list[DemandLine]] = defaultdict(list)
    for line, need in lines_of(demand).items():
        key = (line.post, line.tag, type(line.when), frozenset(figures_of(need).items()))
        groups[key if isinstance(line.when, int | Weekday) else line].append(line)
    return list(groups.values())


def in_force(
    demand: Demand, line: DemandLine, month: Month, holidays: tuple[int, ...], parts: Iterable[Shift]
) -> dict[Shift, int]:
    """The line's own figures, and for those that it lacks, the ones that it falls back on."""
    if isinstance(line.when, int):
        day, spelt = line.when, fridays_day_by_day(demand, month)
        pattern = spelt.patterns().get((line.post, line.tag), Pattern())
        return {part: pattern.needed(day, month.weekday(day), day in holidays, part) for part in parts}
    fallbacks: list[When] = ["holiday", "workday"] if line.when is Weekday.FRIDAY else ["workday"]
    needs = [lines_of(demand).get(line._replace(when=when), Need()) for when in (line.when, *fallbacks)]
    return {part: next((count for need in needs if (count := need.of(part)) is not None), 0) for part in parts}


def _fridays(month: Month) -> list[int]:
    return [day for day in month.days if month.weekday(day) is Weekday.FRIDAY]


def _patterns(demand: Demand) -> dict[tuple[str | None, str | None], Pattern]:
    places = [None, *demand.posts]
    return dict(sorted(demand.patterns().items(), key=lambda each: (places.index(each[0][0]), each[0][1] or "")))


def _pattern(table: dict[DemandLine, Need], tag: str | None, post: str | None) -> Pattern:
    needs = {line.when: need for line, need in table.items() if (line.tag, line.post) == (tag, post)}
    return Pattern(
        workday=needs.get("workday", Need()),
        holiday=needs.get("holiday", Need()),
        weekdays={when: need for when, need in needs.items() if isinstance(when, Weekday)},
        days={when: need for when, need in needs.items() if isinstance(when, int)},
    )
