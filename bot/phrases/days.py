"""Lists and ranges of days."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from bot.phrases.context import Context, require
from bot.phrases.requests import NoSuchDay
from bot.phrases.tokens import CALENDAR, DAYS, FIGURES, MONTHS, Kind, Token, Tokens, kinds, only, trimmed, without
from solver.data.calendar import WEEK, Month, Weekday

_LONGEST_RANGE = 366
_LONGEST_UNNAMED_CROSSING = 20  # «28 تا 3 اسفند» starts in Bahman, but «15 تا 12 اسفند» is a slip
_HIGHEST_MISTAKEN_DAY = 39  # above this a number was never meant as a day
_FEWEST_IN_A_CHAIN = 3


class PastMonthEnd(Exception):
    def __init__(self, month: Month, day: int) -> None:
        self.answer = NoSuchDay(month, day)


@dataclass
class _Point:
    """One day, as it was said."""

    token: Token
    links: set[Kind]  # what stands between it and the point before
    month: Month | None = None
    beside_month: bool = False
    stranded: bool = False  # past the last month, like the 4 of "9 Bahman 4"
    weekday: Weekday | None = None  # said with it, as in "Thursday 12 Bahman"
    ends_range: bool = False


def dates_in(tokens: Tokens, context: Context) -> tuple[dt.date, ...]:
    """The days that the tokens name, of which there must be some."""
    require(kinds(tokens) <= CALENDAR and kinds(tokens) & DAYS)
    tokens = trimmed(without(tokens, {Kind.DAY_WORD}))
    if Kind.WEEK_OFFSET in kinds(tokens):
        return _dates_in_week(tokens, context)
    points = _points(tokens, context)
    dates: list[dt.date] = []
    for point, following in zip(points, [*points[1:], None], strict=True):
        if following and following.ends_range:
            dates += _range(point, following, context)
        elif not point.ends_range:
            require(Kind.FROM not in point.links and point.token.kind is not Kind.MONTH_END)
            dates.append(_date(point, context, context.today))
    return tuple(sorted(set(dates)))


def rise(tokens: Tokens) -> bool:
    """People list days in rising order, while demand seldom rises from morning to night."""
    return all(first.value < second.value for first, second in pairwise(only(tokens, FIGURES)))


def weekdays_in(tokens: Tokens) -> tuple[Weekday, ...]:
    """Weekdays as a pattern: "Saturday to Monday and Thursday"."""
    require(kinds(tokens) <= CALENDAR - (DAYS - {Kind.WEEKDAY}))
    points = _linked(trimmed(without(tokens, {*MONTHS, Kind.DAY_WORD})))
    places = {point.token.value for point in points}
    for first, last in pairwise(points):
        if last.ends_range:
            places |= {(first.token.value + step) % 7 for step in range((last.token.value - first.token.value) % 7)}
    return tuple(WEEK[place] for place in sorted(places))


def days_on(weekdays: Iterable[Weekday], month: Month) -> list[int]:
    return [day for day in month.days if month.weekday(day) in weekdays]


def days_of_one_month(dates: Sequence[dt.date]) -> tuple[Month, tuple[int, ...]]:
    month = Month.of(dates[0])
    require(Month.of(dates[-1]) == month)
    return month, tuple(month.day_of(date) for date in dates)


def span(first: dt.date, last: dt.date) -> tuple[dt.date, ...]:
    require(0 <= (last - first).days <= _LONGEST_RANGE)
    return tuple(first + dt.timedelta(days=step) for step in range((last - first).days + 1))


def _dates_in_week(tokens: Tokens, context: Context) -> tuple[dt.date, ...]:
    weeks = only(tokens, {Kind.WEEK_OFFSET})
    require(len(weeks) == 1 and not kinds(tokens) & MONTHS)
    saturday = context.week_start(weeks[0].value)
    points = _linked(without(tokens, {Kind.WEEK_OFFSET}))
    if len(points) == 2 and points[1].ends_range and points[1].token.kind is Kind.WEEKDAY:
        start, end = (point.token for point in points)
        last = saturday + dt.timedelta(days=end.value)
        if start.kind is Kind.DAY_OFFSET:
            return span(_date(points[0], context, context.today), last)
        if start.kind is Kind.WEEKDAY and start.value > end.value:  # "Thursday to Monday next week"
            last += dt.timedelta(weeks=weeks[0].value == 0)
            return span(last - dt.timedelta(days=(end.value - start.value) % 7), last)
    weekdays = weekdays_in(without(tokens, {Kind.WEEK_OFFSET})) or WEEK
    return tuple(saturday + dt.timedelta(days=WEEK.index(weekday)) for weekday in weekdays)


def _linked(tokens: Tokens) -> list[_Point]:
    """The points, each knowing whether it ends a range."""
    points: list[_Point] = []
    links: set[Kind] = set()
    for token in without(tokens, MONTHS):
        if token.kind not in DAYS:
            links.add(token.kind)
            continue
        if token.kind in FIGURES and points and points[-1].token.kind is Kind.WEEKDAY and links <= {Kind.COMMA}:
            points[-1].token, points[-1].weekday = token, points[-1].token.weekday
        else:
            points.append(_Point(token, links))
        links = set()
    require(not links & {Kind.TO, Kind.FROM})
    is_chain = _is_chain(points, month_named=bool(kinds(tokens) & MONTHS))
    for place, point in enumerate(points):
        point.ends_range = Kind.TO in point.links or (point.links == {Kind.DASH} and not is_chain)
        require(not point.ends_range or (place > 0 and not points[place - 1].ends_range))
    return points


def _is_chain(points: Sequence[_Point], *, month_named: bool) -> bool:
    """Whether marks part a list, as in 3-4-18. Two numbers with a slash could be a date, so they are refused."""
    marks = {frozenset(point.links) for point in points[1:]}
    rising = all(first.token.value < second.token.value for first, second in pairwise(points))
    is_chain = len(marks) == 1 and len(points) >= _FEWEST_IN_A_CHAIN and rising
    slashed = any(Kind.SLASH in point.links and point.token.kind in FIGURES for point in points)
    require(is_chain or month_named or not slashed)
    return is_chain


def _points(tokens: Tokens, context: Context) -> list[_Point]:
    points = _linked(tokens)
    _give_months(tokens, points, context)
    is_plain_list = not any(point.links - {Kind.AND} for point in points)
    for first, second in pairwise(points):
        if not second.links:
            _check_side_by_side(first, second, context, in_any_order=is_plain_list)
    return points


def _check_side_by_side(first: _Point, second: _Point, context: Context, *, in_any_order: bool) -> None:
    """Two days with nothing between them are a list only if they are alike. Otherwise the second may be a stray."""
    pair = kinds([first.token, second.token])
    dates = [_date(point, context, context.today) for point in (first, second)]
    if len(pair) > 1:
        require(Kind.DAY_OFFSET in pair and dates[0] == dates[1])  # «فردا چهارشنبه» is one day, said twice
    elif pair <= FIGURES:
        require((in_any_order or dates[0] < dates[1]) and not second.stranded)


def _give_months(tokens: Tokens, points: Sequence[_Point], context: Context) -> None:
    """A month goes with the days before it, or, when the first month comes before any day, with those after it."""
    numbered = FIGURES | {Kind.MONTH_END}
    order = only(tokens, numbered | MONTHS)
    waiting = [point for point in points if point.token.kind in numbered]
    months = only(order, MONTHS)
    if not months:
        return
    if order[0].kind not in MONTHS:
        order.reverse()
        waiting.reverse()
    require(order[-1].kind not in MONTHS)
    month, month_seen = context.month_of(only(order, MONTHS)[0]), False
    for before, token in zip([None, *order], order, strict=False):
        beside_month = before is not None and before.kind in MONTHS
        if token.kind in MONTHS:
            require(not beside_month)
            month, month_seen = context.month_of(token), True
        else:
            point = waiting.pop(0)
            point.month, point.beside_month, point.stranded = month, beside_month, not month_seen


def _range(start: _Point, end: _Point, context: Context) -> tuple[dt.date, ...]:
    both_numbered = start.token.kind in FIGURES and end.token.kind in FIGURES
    crosses = both_numbered and start.token.value > end.token.value and start.beside_month != end.beside_month
    if crosses and start.month and start.month == end.month:
        if start.beside_month:
            end.month = start.month.plus(1)
        else:
            start.month = start.month.plus(-1)
    first = _date(start, context, context.today)
    if end.token.kind is Kind.MONTH_END and not end.month:
        end.month = Month.of(first)
    dates = span(first, _date(end, context, first))
    require(not crosses or len(dates) <= _LONGEST_UNNAMED_CROSSING)
    return dates


def _date(point: _Point, context: Context, earliest: dt.date) -> dt.date:
    token, month = point.token, point.month or context.month
    if token.kind is Kind.DAY_OFFSET:
        return context.today + dt.timedelta(days=token.value)
    if token.kind is Kind.WEEKDAY:
        return earliest + dt.timedelta(days=(token.value - WEEK.index(Weekday.of(earliest))) % 7)
    day = month.length if token.kind is Kind.MONTH_END else token.value
    require(1 <= day <= _HIGHEST_MISTAKEN_DAY)
    if day > month.length:
        raise PastMonthEnd(month, day)
    require(point.weekday in (None, month.weekday(day)))
    return month.date(day)
