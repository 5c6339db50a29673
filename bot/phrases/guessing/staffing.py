"""Demand, holidays and what-if questions."""

from contextlib import suppress
from dataclasses import replace
from itertools import dropwhile, groupby, pairwise

from bot.phrases import requests
from bot.phrases.context import Context, Unclear, require
from bot.phrases.days import days_of_one_month
from bot.phrases.grammar.demand import read_demand
from bot.phrases.grammar.questions import one_shift
from bot.phrases.guessing.said import DOWN, UP, Reading, Said
from bot.phrases.guessing.when import WHEN, spelt_out
from bot.phrases.requests import Command
from bot.phrases.tokens import Kind, Token, Tokens, kinds, only, shifts_in, without
from bot.phrases.words.commands import command

_DEMAND_WORDS = WHEN - {Kind.NEXT, Kind.LAST, Kind.MONTH_WORD} | {Kind.TAG, Kind.HOLIDAY, Kind.WORKDAY, Kind.BUT}

_BETWEEN_FIGURES = {Kind.EVERY, Kind.COLON, Kind.TO, Kind.DAY_WORD}

_WITH_A_FIGURE = {Kind.SHIFT, Kind.NUMBER, Kind.COUNT, Kind.TAG}


def demand(said: Said) -> Reading:
    with suppress(Unclear):
        return _demand_change(said)
    if said.kinds & {Kind.MORE, Kind.FEWER}:  # up for one shift and down for another
        with suppress(Unclear):
            groups = groupby(said.tokens, lambda token: token.kind in (Kind.AND, Kind.COMMA, Kind.BUT, Kind.BREAK))
            parts = [part for _, group in groups if Kind.SHIFT in kinds(part := list(group))]
            changes = [_demand_change(Said(part, part, said.context)) for part in parts]
            require(changes)
            return requests.all_of(change for change, _ in changes), all(is_sure for _, is_sure in changes)
        return Command("demand", said.month()), False
    context = replace(said.context, expecting="demand")
    tokens = said.subject if {Kind.NEXT, Kind.WEEKDAY} <= said.kinds else said.tokens  # which has "next Friday" dated
    words = _figures(spelt_out(without(tokens, {Kind.FILLER}), context), context)
    counts_another_thing = (Kind.COUNT, Kind.UNKNOWN) in pairwise(token.kind for token in said.tokens)
    excepted = list(dropwhile(lambda token: token.kind is not Kind.EXCEPT, said.tokens))
    is_left_open = excepted and not kinds(excepted) & {Kind.NUMBER, Kind.COUNT}  # "7 4 3 except Fridays"
    order = [token.kind for token in said.tokens]
    may_hide_a_figure = any(order[at : at + 3] == [Kind.SHIFT, Kind.UNKNOWN, Kind.SHIFT] for at in range(len(order)))
    is_sure = not (counts_another_thing or may_hide_a_figure or is_left_open or Kind.NOT in said.kinds)
    for attempt in (words, without(words, {Kind.TO, Kind.FROM})):
        with suppress(Unclear):
            return read_demand(attempt, context), is_sure and attempt is words
    return Command("demand", said.month()), not only(words, {Kind.NUMBER})


def holidays(said: Said) -> Reading:
    when = said.planned()
    if not when.dates or Kind.ASK in said.kinds:
        return Command("holidays", said.month()), True
    month, days = days_of_one_month(when.dates)
    removes = said.kinds & {Kind.NOT, Kind.REMOVE} or command("cancel") in said.tokens
    return requests.HolidayChange(month, () if removes else days, days if removes else ()), when.is_sure


def what_if(said: Said) -> Reading:
    with suppress(Unclear):
        return requests.WhatIf(_change(said), one_shift(said.tokens), said.month()), True
    return Command("advice"), True


def _figures(tokens: Tokens, context: Context) -> list[Token]:
    """Only what the grammar of demand takes. A count with no shift is for the one shift named, or else for each."""
    words = only(tokens, _DEMAND_WORDS | {Kind.COUNT})
    named = shifts_in(words)
    shifts = [Token(Kind.SHIFT, name=shift) for shift in (named if len(named) == 1 else context.whole_day)]
    figures: list[Token] = []
    for place, token in enumerate(words):
        figures.append(replace(token, kind=Kind.NUMBER) if token.kind is Kind.COUNT else token)
        if token.kind is Kind.COUNT:
            before, after = (without(side, _BETWEEN_FIGURES) for side in (words[:place], words[place + 1 :]))
            figures += () if kinds([*before[-1:], *after[:1]]) & _WITH_A_FIGURE else shifts
    return figures


def _change(said: Said) -> int:
    """How many more people, or fewer."""
    counts = only(said.tokens, {Kind.COUNT}) or only(said.tokens, {Kind.NUMBER})[-1:]
    # «عمل زیاد داریم، ۸ نفر» raises nothing.
    start = said.tokens.index(counts[0]) if counts else 0
    early = [token for token in said.tokens[:start] if token.text != "زیاد"]
    words = kinds([*early, *said.tokens[start:]])
    require(bool(words & UP) != bool(words & DOWN) and len(counts) <= 1)
    count = counts[0].value if counts else 1
    require(count)
    return count if words & UP else -count


def _demand_change(said: Said) -> Reading:
    change = _change(said)
    words = said.tokens if Kind.COUNT in said.kinds else without(said.tokens, {Kind.NUMBER})
    when = replace(said, subject=words).planned()
    require(len(when.slots) == 1 and when.shifts)
    slot = when.slots[0]
    month, days = days_of_one_month(slot.dates) if slot.dates else (slot.month, ())
    posts = {token.name for token in only(said.tokens, {Kind.TAG})}.intersection(said.context.posts)
    require(len(posts) <= 1)
    return requests.DemandChange(
        month, change, slot.shifts, days, slot.weekdays, Kind.HOLIDAY in said.kinds, next(iter(posts), None)
    ), when.is_sure
