"""Several statements of leave, "cannot work" or wishes in one message."""

from contextlib import suppress
from dataclasses import replace

from bot.phrases.context import Context, Unclear, require
from bot.phrases.grammar.absence import read_absence
from bot.phrases.grammar.intent import VERBS
from bot.phrases.requests import Request, Several, Statement
from bot.phrases.tokens import Kind, Token, Tokens, kinds, only, trimmed

_STRONGEST_FIRST = (Kind.BUT, Kind.BREAK, Kind.COMMA, Kind.AND)
_MOST_VERBS = 12


def read_statements(tokens: Tokens, context: Context) -> Request:
    tokens = _no_as_not(tokens)
    with suppress(Unclear):
        return read_absence(tokens, context)
    require(2 <= len(only(tokens, VERBS)) <= _MOST_VERBS)
    # A month that is named once holds for the whole message.
    with suppress(Unclear):
        context = replace(context, month=context.looking_ahead().month_in(tokens) or context.month)
    statements: list[Request] = []
    while tokens:
        first, tokens = _first_statement(tokens, context)
        statements += first
    return Several(tuple(statements))


def _no_as_not(tokens: Tokens) -> Tokens:
    """In "no nights" the first word is a negation, and not an answer."""
    if len(tokens) > 1 and tokens[0] == Token(Kind.NO) and tokens[1].kind in (Kind.EVERY, Kind.SHIFT):
        return [Token(Kind.NOT), *tokens[1:]]
    return tokens


def _first_statement(tokens: Tokens, context: Context) -> tuple[tuple[Request, ...], Tokens]:
    """Cuts at the strongest separator that ends a whole statement, if only one such place exists."""
    if whole := _statement(tokens, context):
        return whole, ()
    for separator in _STRONGEST_FIRST:
        cuts = []
        for place, token in enumerate(tokens):
            if token.kind is not separator or not kinds(tokens[place:]) & VERBS:
                continue
            if first := _statement(trimmed(tokens[:place]), context):
                cuts.append((first, trimmed(tokens[place + 1 :])))
            if len(cuts) > 1 and cuts[0] != cuts[-1]:
                raise Unclear
        if cuts:
            return cuts[0]
    raise Unclear


def _statement(tokens: Tokens, context: Context) -> tuple[Request, ...]:
    if kinds(tokens) & VERBS:
        with suppress(Unclear):
            request = read_absence(tokens, context)
            if isinstance(request, Several):
                return request.requests
            if isinstance(request, Statement):
                return (request,)
    return ()
