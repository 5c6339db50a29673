"""Weighs the readings of free text, and says whether the best is sure enough to act on."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from heapq import nlargest
from itertools import pairwise, permutations
from math import prod

from bot.phrases.ambiguity import senses
from bot.phrases.context import Context, Unclear
from bot.phrases.days import PastMonthEnd
from bot.phrases.guessing.bounds import MAYBE, has_vague_days
from bot.phrases.guessing.classifier import features_of, shipped
from bot.phrases.guessing.clauses import Clause, clauses_of, says_also
from bot.phrases.guessing.intents import INTENTS
from bot.phrases.guessing.said import Said
from bot.phrases.guessing.scanner import is_new_word
from bot.phrases.guessing.splitting import splits, without_heading
from bot.phrases.guessing.when import DAY_NAMES, NAMES, without_loose_length
from bot.phrases.requests import (
    Command,
    Doubt,
    ForSupervisor,
    FreeAllMonth,
    Greeting,
    Request,
    Statement,
    Thanks,
    WishFor,
    all_of,
    parts_of,
)
from bot.phrases.tokens import CALENDAR, FIGURES, MONTHS, Kind, Token, Tokens, kinds, only, trimmed, without
from solver.data.calendar import Month

SURE = 0.85  # from this chance up, the bot acts on a reading without asking which was meant
_TALK = 0.6  # from this chance of no request, and with no likely one, it offers only to pass the message on
_LIKELY = 0.15
_WORTH_A_BUTTON = 0.02
_MOST_BUTTONS = 3
_MOST_INTENTS = _MOST_RIVALS = 5

_NEEDS_ROLE = {
    "staff": {"demand", "holidays", "plan", "publish", "status", "what_if", "report"},
    "supervisor": {"what_if", "report"},
    "manager": set(),
}
_OUT_OF_ROLE = 0.1  # how much less likely a request is from someone who may not make it
# What the training messages are too few to teach: some intents have words that they need, and words that they exclude.
_NEEDS_A_WORD: dict[str, set[Kind | str]] = {
    "leave": {Kind.LEAVE, Kind.OFF, Kind.HOLIDAY},
    "demand": {Kind.NUMBER, Kind.COUNT, Kind.PEOPLE, Kind.TAG, "demand"},
    "holidays": {Kind.HOLIDAY},
}
_RULES_OUT: dict[Kind | str, set[str]] = {
    Kind.SICK: {"leave", "cannot", "my_shifts"},
    Kind.LEAVE: {"cannot", "avoid", "my_shifts"},
    Kind.DECISION: {"leave"},
    "cancel": {"leave", "avoid", "swap"},
    "swap": {"cannot", "my_shifts", "who_is_on", "want"},
}
_EXPECTED = {"leave": ["leave"], "unavailable": ["cannot"], "wish": ["want", "avoid"], "demand": ["demand"]}
_UNLIKELY = 0.25
_STATEMENTS = {"leave", "cannot", "can", "want", "avoid"}
# These come with "I cannot come", "I am on tomorrow" and the like, which then ask for nothing of their own.
_EXPLAINED = {"sick", "colleague_sick", "swap", "take_back", "recovered"}
_FOLLOW_UPS, _WISHES = {"take_back", "request_status"}, {"want", "avoid", "can", "other_wish"}
# A word that names a topic, and the intents that have a use for it. Beside any other it may be a second request.
_ACCOUNTED_FOR_BY: dict[Kind | str, set[str]] = {
    Kind.LEAVE: {"leave", "sick", "for_supervisor", *_FOLLOW_UPS},
    Kind.REST: {"days_off", "my_shifts", "who_is_on", *_WISHES, *_FOLLOW_UPS},
    Kind.PREFER: _WISHES,
    Kind.FREE: _WISHES,
    Kind.CANNOT: {"cannot", "for_supervisor", *_EXPLAINED},
    Kind.HOURS: {"hours", "next_shift", "other_wish", "for_supervisor"},
    Kind.WHO: {"who_is_on", "my_crew", "swap"},
    Kind.PERSON: {"who_is_on", "my_crew", "other_wish", "swap", "colleague_sick", *_FOLLOW_UPS},
    Kind.DUTY: set(INTENTS) - {"pay", "hours"},
    Kind.SHIFT: set(INTENTS) - {"leave"},
    **dict.fromkeys((Kind.ORDINAL, Kind.WEEKDAY), set(INTENTS) - {"other_wish", "hours", "pay", "nothing"}),
    Kind.DECISION: {"request_status", "swap"},
    "mypay": {"pay", *_WISHES},
    "roster": {"my_shifts", "next_shift", "who_is_on", "roster", *_STATEMENTS},
    "swap": {"swap", "leave", *_FOLLOW_UPS},  # «به جاش» is also "instead"
    "cancel": {"take_back"},
}
_ABOUT_FIGURES = {"demand", "holidays", "what_if"}  # their lines are read together


@dataclass(frozen=True)
class Guess:
    request: Request
    intent: str
    chance: float
    has_sure_details: bool

    @property
    def is_sure(self) -> bool:
        return self.chance >= SURE and self.has_sure_details

    @cached_property
    def days(self) -> set[dt.date]:
        return _days_of(self.request)


def guess(tokens: Tokens, context: Context) -> Request:
    """The request when it is sure, and otherwise a doubt among the best guesses."""
    tokens = without_heading(tokens)
    whole = _as_one_request(tokens, (), context)
    if whole[0].is_sure and whole[0].intent in _ABOUT_FIGURES and not kinds(tokens) & {Kind.PERSON, Kind.WHO}:
        return whole[0].request
    guesses = _in_parts(tokens, whole, context)
    is_vague = guesses[0].intent in _STATEMENTS and guesses[0].days and has_vague_days(tokens)
    if is_vague or _leaves_days_out(guesses[0].request, clauses_of(tokens), context):
        guesses[0] = replace(guesses[0], has_sure_details=False)
    return decided(guesses)


def decided(guesses: Sequence[Guess]) -> Request:
    if guesses[0].is_sure:
        return guesses[0].request
    asked = [each for each in guesses if not _is_talk(each.request) and each.request != ForSupervisor("other")]
    options = [each.request for each in asked if each.chance >= _WORTH_A_BUTTON]
    talk = sum(each.chance for each in guesses if _is_talk(each.request))
    is_talk = talk >= _TALK and all(each.chance < _LIKELY for each in asked)
    return Doubt(tuple(options[:_MOST_BUTTONS])) if options and not is_talk else ForSupervisor()


def guesses_of(said: Said, chances: Mapping[str, float]) -> list[Guess]:
    """The likeliest first. Intents that come to the same request add up, and a word's senses share their intent."""
    found: list[Guess] = []
    for intent in sorted(chances, key=lambda name: -chances[name])[:_MOST_INTENTS]:
        if found and chances[intent] < _WORTH_A_BUTTON:
            break
        readings = []
        for sense in _senses(said):
            try:
                with suppress(Unclear):
                    readings.append(INTENTS[intent](sense))
            except PastMonthEnd as refusal:
                readings.append((refusal.answer, True))
        found += [Guess(request, intent, chances[intent] / len(readings), is_sure) for request, is_sure in readings]
    return _added_up(found) or [Guess(ForSupervisor(), "nothing", 1, True)]


def _added_up(guesses: Sequence[Guess]) -> list[Guess]:
    """The likeliest first, with those that come to the same request as one."""
    found: list[Guess] = []
    for each in sorted(guesses, key=lambda each: -each.chance):
        same = next((place for place, other in enumerate(found) if other.request == each.request), None)
        if same is None:
            found.append(each)
        else:
            found[same] = replace(found[same], chance=found[same].chance + each.chance)
    return sorted(found, key=lambda each: -each.chance)


def _is_talk(request: Request) -> bool:
    return request in (ForSupervisor(), Greeting(), Thanks())


def _chances(tokens: Tokens, context: Context) -> dict[str, float]:
    chances = shipped("intents").chances(features_of(tokens))
    for intent in _NEEDS_ROLE[context.role]:
        chances[intent] *= _OUT_OF_ROLE
    said = _words_in(tokens)
    if (Kind.NOT, Kind.SICK) in pairwise(token.kind for token in tokens):
        said.remove(Kind.SICK)
    expected = _EXPECTED.get(context.expecting or "", [])
    for intent in expected:
        chances[intent] /= _UNLIKELY
    for intent, words in _NEEDS_A_WORD.items():
        chances[intent] *= 1 if said & words or intent in expected else _UNLIKELY
    for word, intents in _RULES_OUT.items():
        for intent in intents if word in said else ():
            chances[intent] *= _UNLIKELY
    if context.role != "staff" and _counts_people(tokens):
        chances["demand"] /= _UNLIKELY**2
    is_soon = any(token.value >= 0 for token in only(tokens, {Kind.DAY_OFFSET}))
    if is_soon and any(is_new_word(token) for token in tokens):  # it may be the name of an illness
        chances["sick"] = max(chances["sick"], chances["cannot"] / 2)
    total = sum(chances.values())
    return {intent: chance / total for intent, chance in chances.items()}


def _counts_people(tokens: Tokens) -> bool:
    """«سه تا صبحکار دوتا عصرکار»: a count for each of several shifts, and no word of the sender's own."""
    counts = min(len(only(tokens, {Kind.COUNT})), len(only(tokens, {Kind.SHIFT})))
    return counts > 1 and not kinds(tokens) & {Kind.ME, Kind.PREFER, Kind.ASK, Kind.IF}


def _senses(said: Said) -> Iterator[Said]:
    """One for each colleague who may be meant, and for each way to take the days."""
    tokens = said.tokens
    others = list(dict.fromkeys(only(tokens, {Kind.PERSON})))[1:_MOST_BUTTONS]
    words = [replace(token, kind=Kind.OFF) if token.kind is Kind.REST else token for token in said.subject]
    for people in (tokens, *([other, *without(tokens, {Kind.PERSON})] for other in others)):
        for subject in senses(words, said.context):
            yield replace(said, tokens=people, subject=subject)
            shorter = [each for each in without_loose_length(subject) if (each.kind, each.name) != (Kind.BEYOND, MAYBE)]
            if len(shorter) < len(subject):
                yield replace(said, tokens=people, subject=shorter)


def _subject(clauses: Sequence[Clause], tokens: Tokens) -> Tokens:
    """In «۲۵ام عروسیه، ۲۴ام مرخصی می‌خوام» only the clause that asks has the days. The month may be named anywhere."""
    dated = [clause for clause in clauses if clause.asks and clause.has_days]
    if not dated or len(clauses) == 1 or says_also(dated[0].tokens):
        return tokens
    asking = [clause for clause in clauses if clause.asks]
    subject = [token for clause in asking for token in (*clause.tokens, Token(Kind.COMMA))]
    return subject if kinds(subject) & MONTHS else _in_month(subject, only(tokens, MONTHS))


def _in_month(subject: Tokens, months: Tokens) -> Tokens:
    takes_month = len(set(months)) == 1 and not kinds(subject) & {*MONTHS, Kind.DAY_OFFSET, Kind.WEEK_OFFSET}
    is_one_weekday = Kind.WEEKDAY in kinds(subject) and Kind.EVERY not in kinds(subject)
    return [*subject, months[0]] if takes_month and not is_one_weekday else subject


def _as_one_request(tokens: Tokens, message: Tokens, context: Context) -> list[Guess]:
    """If the tokens are only a part of a message, the rest may name their month, or the day that they ask about."""
    clauses = clauses_of(tokens)
    is_listed = message and len(clauses) == 1 and clauses[0].names_shifts_to_work
    chances = {"want": 1.0} if is_listed else _chances(tokens, context)
    best = max(chances, key=chances.__getitem__)
    # A swap's days are spread over its clauses, and so are those of a request that is taken back.
    subject = tokens if best in ("swap", "take_back", "request_status") else _subject(clauses, tokens)
    if best in ("my_crew", "who_is_on") and not kinds(subject) & DAY_NAMES:  # «دهم شیفتم؟ با کی؟»
        subject = [*only(message, CALENDAR), *subject]
    elif kinds(subject) & NAMES:
        subject = _in_month(subject, only(message, MONTHS))
    return guesses_of(Said(tokens, subject, context), chances)


def _in_parts(tokens: Tokens, whole: list[Guess], context: Context) -> list[Guess]:
    """Weighs each way to split the message by its own chance, and by how well its parts read."""
    read = {tuple(map(id, trimmed(tokens))): whole}
    apart: set[tuple[int, int]] = set()  # pairs of parts that an earlier way has shown to be two requests
    ways: list[tuple[float, list[Guess]]] = []
    for chance, parts in splits(tokens):
        keys = [tuple(map(id, part)) for part in parts]
        for key, part in zip(keys, parts, strict=True):
            if key not in read:
                read[key] = _as_one_request(part, tokens, context)
        guesses = [read[key] for key in keys]
        pairs = set(permutations(map(id, guesses), 2)) - apart
        best = {id(own): own[0] for own in guesses}
        if not any(_explains(best[first], best[second]) for first, second in pairs):
            apart |= pairs
            together = _together(guesses)
            left_out = sum(_left_out(part, own[0]) for part, own in zip(parts, guesses, strict=True))
            ways.append((chance * together[0].chance * _UNLIKELY**left_out, together))
    total = sum(weight for weight, _ in ways)
    weighed = [replace(each, chance=each.chance * weight / total) for weight, guesses in ways for each in guesses]
    return _added_up(weighed) or [replace(whole[0], has_sure_details=False), *whole[1:]]


def _left_out(tokens: Tokens, best: Guess) -> int:
    """How many things that were said the guess has no use for."""
    said = _words_in(tokens)
    unused = [word for word, intents in _ACCOUNTED_FOR_BY.items() if word in said and best.intent not in intents]
    return len(unused) + (not best.has_sure_details)


def _words_in(tokens: Tokens) -> set[Kind | str]:
    return {token.name if token.kind is Kind.COMMAND else token.kind for token in tokens}


def _together(parts: Sequence[Sequence[Guess]]) -> list[Guess]:
    """The best guess for every part, and the same with another guess for one part."""
    best = [guesses[0] for guesses in parts]
    rivals = [(place, each) for place, own in enumerate(parts) for each in own[1:]]
    rivals = nlargest(_MOST_RIVALS, rivals, key=lambda rival: rival[1].chance / best[rival[0]].chance)
    others = ([*best[:place], each, *best[place + 1 :]] for place, each in rivals)
    found = []
    for choice in (best, *others):
        asked = [each for each in choice if not _is_talk(each.request)] or choice[:1]
        request, chance = all_of(each.request for each in asked), prod(each.chance for each in choice)
        found.append(Guess(request, asked[0].intent, chance, all(each.has_sure_details for each in asked)))
    return _added_up(found)


def _explains(part: Guess, other: Guess) -> bool:
    """Whether the part only gives the reason or the background of the other, so that the two are one request."""
    own, others = part.days, other.days
    if isinstance(part.request, Command) and part.intent in _STATEMENTS:  # it names no day
        return other.intent in _STATEMENTS | _EXPLAINED
    if isinstance(part.request, FreeAllMonth):  # «بقیه‌ش رو هستم»
        return other.intent in _STATEMENTS
    if part.intent == "can" and other.intent in ("cannot", "leave") and own and own < others:
        offered, refused = (getattr(each.request, "shifts", ()) for each in (part, other))
        return not (offered and refused) or bool({*offered} & {*refused})  # an exception to what is refused
    if part.intent == other.intent and part.intent in ("swap", *_ABOUT_FIGURES):  # as the halves of an exchange
        return True
    if other.intent in _EXPLAINED:
        is_background = part.intent in ("cannot", other.intent) or (part.intent == "leave" and own == others)
        return part.intent == "can" or (is_background and (own <= others or not others))
    return other.intent == "leave" and part.intent == "cannot" and bool(own & others) and own <= others


def _days_of(request: Request) -> set[dt.date]:
    days: set[dt.date] = set()
    for part in parts_of(request):
        days.update(map(part.month.date, part.days) if isinstance(part, WishFor) else getattr(part, "dates", ()))
    return days


def _leaves_days_out(request: Request, clauses: Sequence[Clause], context: Context) -> bool:
    """Whether a statement of availability has no use for some dates, which neither a reason nor "I can" explains."""
    parts = parts_of(request)
    if len(clauses) < 2 or not all(isinstance(part, Statement) for part in parts):
        return False
    days = {Month.of(date).day_of(date) for date in _days_of(request)}  # a clause alone may not say its month
    for clause in clauses:
        said = kinds(clause.tokens)
        is_explained = said & {Kind.REASON, Kind.CAN, Kind.FREE, Kind.EXCEPT, Kind.NO} or any(
            each.affirms for each in clause.tokens
        )
        named = {Month.of(date).day_of(date) for date in _dates(clause, context)}
        if said & FIGURES and named and not named & days and not is_explained:
            return True
    return False


def _dates(clause: Clause, context: Context) -> Sequence[dt.date]:
    with suppress(Unclear, PastMonthEnd):
        return Said(clause.tokens, clause.tokens, context).planned().dates
    return ()
