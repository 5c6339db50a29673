"""How many people the unit needs, and when."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, groupby, pairwise

from bot.phrases.context import Context, require
from bot.phrases.days import dates_in, days_of_one_month, days_on, weekdays_in
from bot.phrases.grammar.demand_phrases import Counts, Days, lines_of
from bot.phrases.requests import DemandGiven, Request
from bot.phrases.tokens import DAYS, Kind, Token, Tokens, kinds, only, without
from bot.phrases.words.commands import command
from bot.phrases.words.numbers import NINE_OR_NO
from solver.data.calendar import Month, Weekday
from solver.data.demand import Demand, Need, Pattern, PostDemand
from solver.data.shifts import Shift

_Scope = Kind | Weekday | int  # a kind of day, a weekday, or a day of the month
_Table = dict[_Scope, dict[Shift, int]]

_KINDS_OF_DAY = {Kind.WORKDAY, Kind.HOLIDAY, Kind.EVERY_DAY}
_FROM_TODAY = {Kind.DAY_OFFSET, Kind.WEEK_OFFSET}
_MARKS_DEMAND = {Kind.PEOPLE, Kind.AT_LEAST}
_IDLE = _MARKS_DEMAND | {Kind.EVERY, Kind.DUTY, Kind.WANT, Kind.WHOLE_MONTH}


def read_demand(tokens: Tokens, context: Context) -> Request:
    context = context.looking_ahead()
    tokens = [_dated(token, context) for token in tokens]
    context = replace(context, month=context.month_in(tokens) or _month_from_today(tokens, context) or context.month)
    places = {
        post: _demand_in(words, context, is_meant=bool(post)) for post, words in _by_post(tokens, context).items()
    }
    whole = places.pop(None, PostDemand())
    return DemandGiven(context.month, Demand(**dict(whole), posts={str(post): each for post, each in places.items()}))


def _dated(token: Token, context: Context) -> Token:
    """A weekday is every such day of the month, but "this Friday" is one."""
    return Token(Kind.DAY_OFFSET, (dates_in([token], context)[0] - context.today).days) if token.is_coming else token


def _month_from_today(tokens: Tokens, context: Context) -> Month | None:
    """That of "tomorrow" or "next week", unless some figures are for other days."""
    if not kinds(tokens) & _FROM_TODAY:
        return None
    words = _telling_words([token for token in tokens if token.name not in context.posts], context)
    named = [days for days, _ in _statements(lines_of(words, context.whole_day))]
    if named and all(kinds(days) & _FROM_TODAY for days in named):
        return Month.of(dates_in(without(named[0], _KINDS_OF_DAY), context)[0])
    return None


def _by_post(tokens: Tokens, context: Context) -> dict[str | None, Tokens]:
    """One post may be named anywhere. Of several, each comes before its figures."""
    places = [place for place, token in enumerate(tokens) if token.kind is Kind.TAG and token.name in context.posts]
    if not places:
        return {None: tokens}
    before = tokens[: places[0]]
    require(len(places) == 1 or Kind.NUMBER not in kinds(before))
    sections: dict[str | None, Tokens] = {}
    for start, end in pairwise([*places, len(tokens)]):
        figures = dropwhile(lambda token: token.kind is Kind.COLON, tokens[start + 1 : end])
        require(tokens[start].name not in sections)
        sections[tokens[start].name] = [*before, *figures]
    return sections


def _demand_in(tokens: Tokens, context: Context, *, is_meant: bool) -> PostDemand:
    statements = list(_statements(lines_of(_telling_words(tokens, context), context.whole_day)))
    require(statements and (is_meant or _is_about_demand(tokens, statements, context)))
    tables: dict[str | None, _Table] = defaultdict(lambda: defaultdict(dict))
    for days, counts in statements:
        for scope in _scopes(days, context):
            for shift, people in counts.people.items():
                require(tables[counts.tag][scope].setdefault(shift, people) == people)
    tags = {tag: _pattern(table) for tag, table in tables.items() if tag is not None}
    return PostDemand(**dict(_pattern(tables[None])), tags=tags)


def _telling_words(tokens: Tokens, context: Context) -> Tokens:
    tokens = [token for token in without(tokens, _IDLE) if token not in (command("demand"), command("staff"))]
    if tokens and tokens[0].kind is Kind.ME:  # "I need"
        tokens = tokens[1:]
    if context.expecting == "demand" or len(only(tokens, {Kind.NUMBER})) >= 2:
        return [Token(Kind.NUMBER, token.value) if token == NINE_OR_NO else token for token in tokens]
    return tokens


def _is_about_demand(tokens: Tokens, statements: Sequence[tuple[Tokens, Counts]], context: Context) -> bool:
    """«۲۰ شب» alone is as likely the night of the 20th, and "I want 7 nights" is a worker's."""
    said = kinds(tokens)
    if context.expecting == "demand" or said & _MARKS_DEMAND or command("demand") in tokens:
        return True
    if Kind.TAG in said:
        return bool(said & {Kind.NUMBER, Kind.EVERY}) or len(statements[0][1].people) > 1
    if Kind.ME in said:
        return len(only(tokens, {Kind.NUMBER})) >= 3
    return len(only(tokens, {Kind.NUMBER})) > 1 or any(days for days, _ in statements)


def _statements(lines: Sequence[Sequence[Days | Counts]]) -> Iterator[tuple[Tokens, Counts]]:
    """Gives each count its days, which are none for ordinary days."""
    heading: Tokens = ()
    given: set[Shift] = set()  # under the heading so far
    for line in lines:
        groups = [list(group) for _, group in groupby(line, type)]
        if isinstance(line[0], Counts) and isinstance(line[-1], Days):
            require(given or not heading)
            for counted, named in zip(groups[::2], groups[1::2], strict=True):
                # In "morning 5, night 3 on holidays" it is not clear how far back the holidays reach.
                require(heading or not given or given & _shifts(counted) or _counts(counted)[0].tag)
                yield from ((_days(named), counts) for counts in _counts(counted))
            heading, given = (), set()
            continue
        for place, group in enumerate(groups):
            if isinstance(group[0], Days):
                heading, given = [*(() if given else heading), *_days(group)], set()
                continue
            starts_afresh = given & _shifts(group) or _counts(group)[0].tag
            if place == 0 and given and starts_afresh:
                heading, given = (), set()
            given |= _shifts(group)
            yield from ((heading, counts) for counts in _counts(group))
    require(given or not heading)


def _counts(group: Sequence[Days | Counts]) -> list[Counts]:
    return [phrase for phrase in group if isinstance(phrase, Counts)]


def _shifts(group: Sequence[Days | Counts]) -> set[Shift]:
    return {shift for counts in _counts(group) for shift in counts.people}


def _days(group: Sequence[Days | Counts]) -> list[Token]:
    return [token for phrase in group if isinstance(phrase, Days) for token in phrase.tokens]


def _scopes(days: Tokens, context: Context) -> list[_Scope]:
    scopes: list[_Scope] = [token.kind for token in only(days, _KINDS_OF_DAY)]
    calendar = without(days, _KINDS_OF_DAY)
    if not kinds(calendar) & DAYS:
        return scopes or [Kind.WORKDAY]
    if kinds(calendar) & DAYS != {Kind.WEEKDAY}:
        month, numbers = days_of_one_month(dates_in(calendar, context))
        require(month == context.month and not scopes)
        return list(numbers)
    return scopes + _weekday_scopes(weekdays_in(calendar), Kind.HOLIDAY in scopes, context.month)


def _weekday_scopes(weekdays: Sequence[Weekday], with_holidays: bool, month: Month) -> list[_Scope]:
    """Fridays are holidays, whose line would beat a weekday's, so their own figures are given day by day."""
    scopes: list[_Scope] = [weekday for weekday in weekdays if weekday is not Weekday.FRIDAY]
    if Weekday.FRIDAY in weekdays and not with_holidays:
        scopes += days_on([Weekday.FRIDAY], month)
    return scopes


def _pattern(table: _Table) -> Pattern:
    def need(people: dict[Shift, int]) -> Need:
        return Need(**{shift.value: count for shift, count in people.items()})

    every_day = table.get(Kind.EVERY_DAY, {})
    return Pattern(
        workday=need(every_day | table.get(Kind.WORKDAY, {})),
        holiday=need(every_day | table.get(Kind.HOLIDAY, {})),
        weekdays={scope: need(people) for scope, people in table.items() if isinstance(scope, Weekday)},
        days={scope: need(people) for scope, people in table.items() if isinstance(scope, int)},
    )
