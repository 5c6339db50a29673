"""Answers that are a month or some days."""

import datetime as dt

from bot.phrases.context import Context, Unclear
from bot.phrases.days import PastMonthEnd, dates_in
from bot.phrases.requests import NoSuchDay
from bot.phrases.tokenizer import tokenize
from bot.phrases.tokens import MONTHS, Kind, Token, without
from solver.data.calendar import Month


def read_month(text: str, today: dt.date, *, looking_back: bool = False) -> Month | None:
    """A name, a number, `1405-11` or "next month". `looking_back` suits reports: a name reaches nine months back."""
    context = Context(today, Month.of(today))
    tokens = without(tokenize(text, context) or (), {Kind.FROM, Kind.MONTH_WORD})
    if len(tokens) != 1:
        return None
    token = tokens[0]
    if token.kind is Kind.NUMBER and 1 <= token.value <= 12:
        token = Token(Kind.MONTH, token.value)
    elif token.kind is Kind.NEXT:
        token = Token(Kind.MONTH_OFFSET, 1)
    context = context.looking_back() if looking_back else context
    return context.month_of(token) if token.kind in MONTHS else None


def read_dates(text: str, today: dt.date, month: Month) -> tuple[dt.date, ...] | NoSuchDay | None:
    """Days and ranges. `month` is meant when none is named."""
    context = Context(today, month)
    try:
        return dates_in(tokenize(text, context) or (), context)
    except PastMonthEnd as refusal:
        return refusal.answer
    except Unclear:
        return None
