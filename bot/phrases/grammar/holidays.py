"""Days that are holidays, or are not."""

from bot.phrases.context import Context, require
from bot.phrases.days import dates_in, days_of_one_month, rise
from bot.phrases.requests import Command, HolidayChange, Request
from bot.phrases.tokens import CALENDAR, DAYS, FIGURES, MONTHS, Kind, Tokens, kinds, only, runs, without

_VERBS = {Kind.HOLIDAY, Kind.WORKDAY, Kind.ADD, Kind.REMOVE, Kind.NOT}


def read_holiday_change(tokens: Tokens, context: Context) -> Request:
    said = kinds(tokens)
    context = context.looking_ahead()
    require(said <= CALENDAR | _VERBS | {Kind.ASK} and said & DAYS)
    require(Kind.HOLIDAY in said or context.expecting == "holidays")
    if context.expecting != "holidays" and not said & (MONTHS | _VERBS | {Kind.ORDINAL}) - {Kind.HOLIDAY}:
        require(Kind.NUMBER not in said or (rise(tokens) and context.expecting != "demand"))  # or else, broken demand
    if Kind.ASK in said:
        return Command("holidays", days_of_one_month(dates_in(only(tokens, CALENDAR), context))[0])
    months = only(tokens, MONTHS)
    changes = {}
    for verbs, days in _clauses(without(tokens, {Kind.DAY_WORD})):
        require(kinds(days) & {*FIGURES, Kind.DAY_OFFSET, Kind.WEEK_OFFSET} or Kind.HOLIDAY in kinds(verbs))
        if len(months) == 1 and kinds(days) & FIGURES and not kinds(days) & MONTHS:
            days = [*days, *months]
        for date in dates_in(days, context):
            require(date not in changes)
            changes[date] = _adds(kinds(verbs))
    month, numbers = days_of_one_month(sorted(changes))
    add = tuple(day for day in numbers if changes[month.date(day)])
    return HolidayChange(month, add, tuple(day for day in numbers if day not in add))


def _clauses(tokens: Tokens) -> list[tuple[Tokens, Tokens]]:
    """Each list of days with its verbs, which all come before their days or all after."""
    stretches = runs(tokens, _VERBS)
    lists = [run for run in stretches if not kinds(run) & _VERBS]
    verbs = [run for run in stretches if kinds(run) & _VERBS]
    if len(lists) == 1:
        return [(only(tokens, _VERBS), lists[0])]
    require(len(lists) == len(verbs))
    return list(zip(verbs, lists, strict=True))


def _adds(verbs: set[Kind]) -> bool:
    if verbs <= {Kind.HOLIDAY, Kind.ADD}:
        return True
    require(verbs - {Kind.HOLIDAY} in ({Kind.REMOVE}, {Kind.NOT}) or verbs == {Kind.WORKDAY})
    return False
