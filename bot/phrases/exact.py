"""Reads a message whose every word is in the vocabulary and fits one grammar. Such a reading needs no guessing."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from bot.phrases.ambiguity import senses
from bot.phrases.context import Context, Unclear
from bot.phrases.days import PastMonthEnd, rise
from bot.phrases.grammar.bare_days import read_bare_days
from bot.phrases.grammar.commands import read_command, read_free_all_month, read_pay_rise, read_same_as_last_month
from bot.phrases.grammar.demand import read_demand
from bot.phrases.grammar.holidays import read_holiday_change
from bot.phrases.grammar.intent import VERBS
from bot.phrases.grammar.questions import (
    read_bare_period,
    read_my_crew,
    read_my_hours,
    read_my_shifts,
    read_next_shift,
    read_who_is_on,
)
from bot.phrases.grammar.statements import read_statements
from bot.phrases.grammar.what_if import read_what_if
from bot.phrases.normal import normalise
from bot.phrases.requests import Command, DemandGiven, Greeting, No, NoSuchDay, Request, Thanks, Yes, one_of
from bot.phrases.tokenizer import tokenize
from bot.phrases.tokens import SEPARATORS, Kind, Tokens, kinds, trimmed, without

_Grammar = Callable[[Tokens, Context], Request]

_GRAMMARS: tuple[_Grammar, ...] = (
    read_same_as_last_month,
    read_free_all_month,
    read_next_shift,
    read_my_crew,
    read_who_is_on,
    read_my_hours,
    read_my_shifts,
    read_command,
    read_pay_rise,
    read_what_if,
    read_demand,
    read_statements,
    read_holiday_change,
    read_bare_period,
    read_bare_days,
)
_EXPECTED: dict[str | None, _Grammar] = {
    "demand": read_demand,
    "holidays": read_holiday_change,
    "leave": read_statements,
    "unavailable": read_statements,
    "wish": read_statements,
    "sick": read_statements,
}
_COURTESIES = {Kind.GREETING, Kind.THANKS}


def read_exactly(text: str, context: Context) -> Request | None:
    if normalise(text) == "منو":  # alone it is "menu"; among other words, "me"
        return Command("start")
    tokens = tokenize(text, context)
    if not tokens:
        return None
    if talk := _small_talk(tokens):
        return talk
    readings = [_read(sense, context) for sense in senses(_without_courtesies(tokens), context)]
    understood = [reading for reading in readings if reading]
    refusals = [reading for reading in understood if isinstance(reading, NoSuchDay)]
    return one_of(refusals[:1] or understood) if understood else None


def _small_talk(tokens: Tokens) -> Request | None:
    said = kinds(tokens) - SEPARATORS
    if said - _COURTESIES == {Kind.YES}:
        return Yes()
    if said - _COURTESIES == {Kind.NO}:
        return No()
    if said == {Kind.ASK}:
        return Command("help")
    if said - {Kind.ASK} <= _COURTESIES:
        return Thanks() if Kind.THANKS in said else Greeting()
    return None


def _without_courtesies(tokens: Tokens) -> Tokens:
    """An "OK" is one too, but about availability only at the start: "can't 12, 13 OK" does not give up the 13th."""
    first, *rest = trimmed(without(tokens, _COURTESIES))
    if not kinds(tokens) & {*VERBS, Kind.REST}:
        rest = without(rest, {Kind.YES})
    return trimmed(rest if first.kind is Kind.YES else [first, *rest])


def _read(tokens: Tokens, context: Context) -> Request | None:
    expected = [_EXPECTED[context.expecting]] if context.expecting in _EXPECTED else []
    request = _first_reading([*expected, *_GRAMMARS], tokens, context)
    if isinstance(request, DemandGiven) and context.expecting != "demand":
        return _unless_days(request, tokens, context)
    return request


def _unless_days(demand: DemandGiven, tokens: Tokens, context: Context) -> Request | None:
    """Unasked, "3, 4 and 18" and "holidays 2 4 9" may be head counts or days. Asked for days, they are days."""
    if context.expecting and kinds(tokens) <= SEPARATORS | {Kind.NUMBER}:
        return None
    rivals = [read_statements, read_holiday_change, read_bare_days] if rise(tokens) else [read_statements]
    days = _first_reading(rivals, tokens, context)
    return one_of([days, demand]) if days and not isinstance(days, NoSuchDay) else demand


def _first_reading(grammars: Sequence[_Grammar], tokens: Tokens, context: Context) -> Request | None:
    try:
        for grammar in grammars:
            with suppress(Unclear):
                return grammar(tokens, context)
    except PastMonthEnd as refusal:
        return refusal.answer
    return None
