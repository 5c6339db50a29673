"""Leave, "cannot work" and wishes, with what "not", "only" and "except" do to them."""

from dataclasses import replace
from itertools import dropwhile, pairwise

from bot.phrases import requests
from bot.phrases.grammar.absence import statement_of
from bot.phrases.grammar.intent import Intent
from bot.phrases.guessing.clauses import Clause, clauses_of, has_scattered_days
from bot.phrases.guessing.said import DOWN, NEGATIONS, Reading, Said
from bot.phrases.guessing.when import NAMES, WHEN, When, everything_else, split_exception, when_in
from bot.phrases.requests import Command, ForSupervisor
from bot.phrases.tokens import MONTHS, Kind, Token, Tokens, kinds, only, without

_REFUSALS = {
    (Kind.NOT, Kind.WANT),
    (Kind.NOT, Kind.LEAVE),
    (Kind.NO, Kind.LEAVE),
    (Kind.LEAVE, Kind.NOT),
    (Kind.LEAVE, Kind.NO),
}

_NAMING = {Kind.PERSON, Kind.GREETING, Kind.TITLE, Kind.ORDINAL}

_SOME_HOURS = {
    (Kind.COUNT, Kind.HOURS),
    (Kind.FROM, Kind.HOURS),
    (Kind.TO, Kind.HOURS),
    (Kind.TO, Kind.CLOCK),
    (Kind.TO, Kind.COUNT),
}


def leave(said: Said) -> Reading:
    if _is_by_the_hour(said) and Kind.DAY_WORD not in said.kinds:
        return ForSupervisor("other"), True
    said = replace(said, subject=_without_denials(said.subject))
    when = said.planned()
    rest = split_exception(said.subject)[0]
    if (excepted := _excepted(said)) and not replace(said, subject=rest).planned().slots:
        when = replace(excepted, is_sure=False)  # «به جز ۵ام که مرخصی می‌خوام»
    slots = [slot for slot in when.slots if slot.dates or slot.weekdays or Kind.WHOLE_MONTH in said.kinds]
    if not slots:
        return Command("leave", said.month()), when.is_sure
    is_refused = any((first.kind, second.kind) in _REFUSALS for first, second in pairwise(said.subject))
    is_mixed = any(slot.weekdays for slot in slots) and any(slot.dates for slot in slots)  # likely two requests
    when = When(tuple(replace(slot, shifts=()) for slot in slots), when.is_sure and not is_refused and not is_mixed)
    return _statement(Intent.LEAVE, when, said)


def cannot(said: Said) -> Reading:
    said = replace(said, subject=_without_offers(said.subject))
    when = said.planned()
    if not when.slots:
        return Command("availability", said.month()), False
    affirms = Kind.CAN in said.kinds and not said.kinds & NEGATIONS
    return _statement(Intent.CANNOT, replace(when, is_sure=when.is_sure and not affirms), said)


def can(said: Said) -> Reading:
    """What is excepted, or is left over by "only", cannot be worked. Otherwise it is an offer."""
    if excepted := _excepted(said):
        return _statement(Intent.CANNOT, excepted, said)
    if Kind.CANNOT in said.kinds:
        return cannot(said)
    after_only = list(dropwhile(lambda token: token.kind is not Kind.ONLY, said.subject))
    scope = replace(said, subject=said.subject[: len(said.subject) - len(after_only)]).planned().dates
    if kinds(after_only) & NAMES:
        said = replace(said, subject=[*after_only, *only(said.subject, MONTHS - kinds(after_only))])
    when = said.planned(weekly=Kind.ONLY in said.kinds)
    if not when.dates and when.shifts in ((), said.context.whole_day):
        return requests.FreeAllMonth(said.month()), when.is_sure and not said.kinds & {Kind.EXCEPT, Kind.ONLY}
    if Kind.ONLY in said.kinds and (others := everything_else(when, () if when.dates else scope, said.context)).slots:
        return _statement(Intent.CANNOT, others, said)
    return _statement(Intent.WANT, when, said)


def wish(want: bool, said: Said) -> Reading:
    rest = replace(said, subject=split_exception(said.subject)[0]).planned()
    if (excepted := _excepted(said)) and not rest.dates and rest.shifts in ((), said.context.whole_day):
        return _statement(Intent.AVOID if want else Intent.WANT, excepted, said)
    when = said.planned()
    if said.colleague or not (when.dates or when.shifts not in ((), said.context.whole_day)):
        return ForSupervisor("wish"), when.is_sure
    order = [token.kind for token in without(said.subject, WHEN | {Kind.FILLER, Kind.ME})]
    if (Kind.OFF, Kind.NOT) in pairwise(order) or order[:3] == [Kind.NOT, Kind.WANT, Kind.OFF]:  # «آف نذارید»
        return _statement(Intent.WANT, replace(when, is_sure=False), said)
    is_against = bool(said.kinds & {*NEGATIONS, *DOWN, Kind.REST, Kind.OFF, Kind.FREE})
    fits = is_against != want or Kind.FREE in said.kinds
    return _statement(Intent.WANT if want else Intent.AVOID, replace(when, is_sure=when.is_sure and fits), said)


def _without_denials(subject: Tokens) -> Tokens:
    """«۱۰ تا ۱۴ مرخصی، ولی ۱۲ نه» ends with an exception."""
    *first, last = clauses_of(subject) or [Clause()]
    words = without(last.tokens, {Kind.FILLER, Kind.ONLY})
    if not (any(clause.has_days for clause in first) and last.has_days and kinds(words) - WHEN == {Kind.NO}):
        return subject
    asked = [token for clause in first for token in (*clause.tokens, Token(Kind.COMMA))]
    return [*asked, Token(Kind.EXCEPT), *words[:-1]] if words[-1].kind is Kind.NO else subject


def _without_offers(subject: Tokens) -> Tokens:
    """What is offered beside a refusal is an exception to it: «۱۰ تا ۱۵ نمی‌تونم ولی ۱۲ام هستم»."""
    clauses = clauses_of(subject)
    refusals = [clause for clause in clauses if kinds(clause.tokens) & NEGATIONS and clause.has_subject]
    offers = [clause for clause in clauses if clause.offers and clause.has_subject]
    if not refusals or len(offers) != 1 or Kind.EXCEPT in kinds(subject):
        return subject
    offer = offers[0].tokens
    rest = [token for clause in clauses if clause is not offers[0] for token in (*clause.tokens, Token(Kind.COMMA))]
    if Kind.ONLY in kinds(offer) and not any(clause.has_days for clause in refusals):
        return [*without(offer, {Kind.SHIFT}), *rest]  # «۱۲ام فقط صبح می‌تونم، شب نمی‌تونم» is all about the 12th
    return [*rest, Token(Kind.EXCEPT), *only(offer, WHEN)]


def _statement(intent: Intent, when: When, said: Said) -> Reading:
    speaks_of_self = Kind.ME in said.kinds or any(token.text.endswith("م") for token in without(said.tokens, _NAMING))
    about_another = said.colleague and not speaks_of_self
    names_the_past = any(slot.dates and slot.dates[0] < said.context.today for slot in when.slots) and not (
        said.kinds & {Kind.PERIOD, Kind.PARITY, Kind.WEEK_OFFSET}
    )
    is_sure = when.is_sure and not (about_another or names_the_past or has_scattered_days(said.subject))
    return statement_of(intent, list(when.slots), said.context), is_sure


def _is_by_the_hour(said: Said) -> bool:
    """«۲ ساعت» and «تا ساعت ۱۰», but not «ساعت ۱۰ امتحان دارم»."""
    pairs = {(first.kind, second.kind) for first, second in pairwise(said.tokens)}
    has_word = any(token.text.isalpha() for token in only(said.tokens, {Kind.CLOCK}))
    return has_word or bool(pairs & _SOME_HOURS)


def _excepted(said: Said) -> When | None:
    _, excepted = split_exception(said.subject)
    context = replace(said.context, month=said.month() or said.context.month).looking_ahead()
    when = when_in(excepted, context, weekly=True)
    return when if when.slots else None
