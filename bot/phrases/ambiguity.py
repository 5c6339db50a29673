"""Words that people use in two senses. Each sense is read, and the sender picks if the results differ."""

from collections.abc import Callable
from dataclasses import replace

from bot.phrases.context import Context
from bot.phrases.tokens import FIGURES, Kind, Token, Tokens, kinds
from bot.phrases.words.calendar import FRIDAY, NIGHT, THURSDAY


def senses(tokens: Tokens, context: Context) -> list[Tokens]:
    found = [tokens]
    splitters: tuple[Callable[[Tokens, Context], list[Tokens]], ...] = (
        _rest,
        _friday_eve,
        _next_weekday,
        _weekday,
        _even_days,
    )
    for split in splitters:
        found = [sense for earlier in found for sense in split(earlier, context)]
    return found


def _replaced(tokens: Tokens, kind: Kind, *meaning: Token) -> Tokens:
    return [new for token in tokens for new in (meaning if token.kind is kind else (token,))]


def _rest(tokens: Tokens, context: Context) -> list[Tokens]:
    """«آف» is a free day that costs no leave, though some say it for leave."""
    if Kind.REST not in kinds(tokens):
        return [tokens]
    off = _replaced(tokens, Kind.REST, Token(Kind.OFF))
    if context.expecting or kinds(tokens) & {Kind.ASK, Kind.PREFER}:
        return [off]
    return [[Token(Kind.PREFER), *off], off, _replaced(tokens, Kind.REST, Token(Kind.OFF), Token(Kind.CANNOT))]


def _friday_eve(tokens: Tokens, context: Context) -> list[Tokens]:
    """«شب جمعه» is Thursday night in speech, and Friday's night shift on a roster."""
    if Kind.FRIDAY_EVE not in kinds(tokens):
        return [tokens]
    return [_replaced(tokens, Kind.FRIDAY_EVE, NIGHT, weekday) for weekday in (THURSDAY, FRIDAY)]


def _even_days(tokens: Tokens, context: Context) -> list[Tokens]:
    """«روزهای زوج» are the even dates, or Saturday, Monday and Wednesday."""
    if all(token.kind is not Kind.PARITY or token.name == "dates" for token in tokens):
        return [tokens]
    return [tokens, [replace(token, name="weekdays") if token.kind is Kind.PARITY else token for token in tokens]]


def _next_weekday(tokens: Tokens, context: Context) -> list[Tokens]:
    """The words "next Thursday" mean the first one to come, or the one in next week."""
    for place in range(len(tokens) - 1):
        pair = tokens[place : place + 2]
        if kinds(pair) == {Kind.NEXT, Kind.WEEKDAY}:
            weekday = next(token for token in pair if token.kind is Kind.WEEKDAY)
            in_next_week = (context.week_start(1) - context.today).days + weekday.value
            offsets = sorted({in_next_week % 7 or 7, in_next_week})
            return [[*tokens[:place], Token(Kind.DAY_OFFSET, days), *tokens[place + 2 :]] for days in offsets]
    return [tokens]


def _weekday(tokens: Tokens, context: Context) -> list[Tokens]:
    """While a month's availability is given, "Thursday" may be the coming one or all of that month's."""
    said = kinds(tokens)
    about_the_month = context.expecting in ("unavailable", "wish") or Kind.PREFER in said
    settled = said & {Kind.EVERY, Kind.WEEK_OFFSET, Kind.DAY_OFFSET, *FIGURES}
    if Kind.WEEKDAY in said and about_the_month and not settled:
        return [tokens, [Token(Kind.EVERY), *tokens]]
    return [tokens]
