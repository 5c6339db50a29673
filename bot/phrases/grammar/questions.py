"""Questions about the roster. They change nothing, so they are read generously."""

import datetime as dt
from itertools import pairwise

from bot.phrases.context import Context, require
from bot.phrases.days import dates_in
from bot.phrases.requests import Doubt, MyCrew, MyHours, MyShifts, NextShift, Request, WhoIsOn
from bot.phrases.tokens import (
    CALENDAR,
    DAYS,
    FIGURES,
    MONTHS,
    SEPARATORS,
    Kind,
    Tokens,
    kinds,
    only,
    shifts_in,
    without,
)
from bot.phrases.words.calendar import TODAY
from bot.phrases.words.commands import command
from solver.data.shifts import Shift

_ON_DUTY = {Kind.DUTY, Kind.WORK}
_ASKING = SEPARATORS | _ON_DUTY | {Kind.ME, Kind.ASK}
_WHO = {Kind.WHO, Kind.WHO_OR_WHEN}
_WHEN = {Kind.WHEN, Kind.WHO_OR_WHEN}
_NOT_ON_DUTY = {Kind.OFF, Kind.LEAVE, Kind.FREE, Kind.NOT}


def read_next_shift(tokens: Tokens, context: Context) -> Request:
    """In «شیفتم کیه» the last word asks when, and not who."""
    said = kinds(tokens)
    require(said <= _ASKING | _WHEN | {Kind.NEXT, Kind.SHIFT} and said & _ON_DUTY)
    require(Kind.NEXT in said or (said & _WHEN and Kind.ME in said and not any(token.is_plural for token in tokens)))
    return NextShift(one_shift(tokens))


def read_my_crew(tokens: Tokens, context: Context) -> Request:
    said = kinds(tokens)
    with_me = any(first.kind is Kind.AND and second.kind is Kind.ME for first, second in pairwise(tokens))
    require(Kind.ME in said and (Kind.WHO in said or (with_me and said & _WHO)))
    require(said <= _ASKING | _WHO | CALENDAR | {Kind.SHIFT, Kind.NEXT} and said & (_ON_DUTY | DAYS | {Kind.SHIFT}))
    if not said & (DAYS | MONTHS):
        return MyCrew(None, one_shift(tokens))
    dates = _dates(without(tokens, {Kind.AND}), context)
    require(len(dates) == 1 and Kind.NEXT not in said)
    return MyCrew(dates[0], one_shift(tokens))


def one_shift(tokens: Tokens) -> Shift | None:
    shifts = shifts_in(tokens)
    return shifts[0] if len(shifts) == 1 else None


def read_who_is_on(tokens: Tokens, context: Context) -> Request:
    said = kinds(tokens)
    require(said & _WHO and said <= _ASKING | _WHO | CALENDAR | {Kind.SHIFT})
    require(said & (_ON_DUTY | DAYS | {Kind.SHIFT}) and Kind.ME not in said)
    dates = _dates(tokens, context) if said & (DAYS | MONTHS) else (context.today,)
    require(len(dates) == 1)
    return WhoIsOn(dates[0], one_shift(tokens))


def read_my_hours(tokens: Tokens, context: Context) -> Request:
    require(Kind.HOURS in kinds(tokens) and kinds(tokens) <= _ASKING | MONTHS | {Kind.HOURS, Kind.WANT})
    return MyHours(context.looking_back().month_in(tokens) or context.this_month)


def read_my_shifts(tokens: Tokens, context: Context) -> Request:
    about_roster = command("roster") in tokens
    tokens = [token for token in tokens if token != command("roster")]
    said = kinds(tokens)
    allowed = _ASKING | CALENDAR | _WHEN | {Kind.WHOLE_MONTH, Kind.EVERY}
    is_question = bool(said & {Kind.ASK, *_WHEN})
    if is_question and not said & {Kind.WANT, Kind.CAN}:
        allowed |= {Kind.SHIFT, Kind.OR}
        if said & DAYS and (Kind.ME in said or Kind.DUTY in said or Kind.OFF in said):
            allowed |= _NOT_ON_DUTY | ({Kind.CANNOT} if Kind.DUTY in said else set())
    elif Kind.ME in said and Kind.WORK not in said and (Kind.DUTY in said or about_roster):
        allowed |= {Kind.CAN, Kind.WANT} if is_question or not said & DAYS else {Kind.SHIFT}
    require(said <= allowed)
    require(is_question or Kind.DUTY in said or Kind.EVERY not in said)  # «پنجشنبه‌ها باشم» is a wish
    if about_roster and Kind.ME not in said:
        return _roster_of_days(tokens, context)
    require(about_roster or Kind.DUTY in said or (Kind.ME in said and Kind.WORK in said) or _asks_about_me(said))
    return _my_period(tokens, context)


def read_bare_period(tokens: Tokens, context: Context) -> Request:
    """«ماه بعد» alone asks for the sender's shifts."""
    said = kinds(tokens)
    require(said & (DAYS | MONTHS) and said <= (CALENDAR - FIGURES) | {Kind.ASK, Kind.ME})
    return _my_period(tokens, context)


def _asks_about_me(said: set[Kind]) -> bool:
    return Kind.ASK in said and bool(said & {Kind.ME, Kind.OFF}) and bool(said & (DAYS | MONTHS | {Kind.SHIFT}))


def _roster_of_days(tokens: Tokens, context: Context) -> Request:
    """«برنامه فردا» may be the sender's or the unit's."""
    require(kinds(tokens) & DAYS)
    mine = _my_period(tokens, context)
    return Doubt((mine, WhoIsOn(mine.first))) if mine.first == mine.last else mine


def _my_period(tokens: Tokens, context: Context) -> MyShifts:
    if kinds(tokens) & DAYS and not (Kind.EVERY in kinds(tokens) and Kind.WEEKDAY in kinds(tokens)):
        return MyShifts.on(_dates(tokens, context))
    require(not kinds(tokens) & {*FIGURES, Kind.TO, Kind.FROM})
    return MyShifts.of(context.looking_back().month_in(tokens) or context.this_month)


def _dates(tokens: Tokens, context: Context) -> tuple[dt.date, ...]:
    calendar = only(tokens, CALENDAR)
    if calendar[0].kind is Kind.TO:
        calendar.insert(0, TODAY)
    return dates_in(calendar, context.around_today(tokens))
