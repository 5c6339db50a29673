"""Weighs the readings of free text, and says whether the best is sure enough to act on."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from bot.phrases.ambiguity import senses
from bot.phrases.context import Context, Unclear
from bot.phrases.days import PastMonthEnd
from bot.phrases.guessing.classifier import shipped
from bot.phrases.guessing.clauses import Clause, clauses_of, says_also
from bot.phrases.guessing.intents import INTENTS
from bot.phrases.guessing.said import Said
from bot.phrases.guessing.scanner import is_new_word
from bot.phrases.requests import (
    CannotWork,
    Doubt,
    ForSupervisor,
    Greeting,
    Leave,
    Request,
    Statement,
    Thanks,
    WishFor,
    all_of,
    parts_of,
)
from bot.phrases.tokens import FIGURES, MONTHS, Kind, Token, Tokens, kinds, only, without
from solver.data.calendar import Month

SURE = 0.85  # from this chance up, the bot acts on a reading without asking which was meant
_LIKELY = 0.5
_WORTH_A_BUTTON = 0.02
_MOST_BUTTONS = 3
_MOST_INTENTS = 5
_MOST_CLAUSES = 12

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
_QUESTIONS = {"my_shifts", "days_off", "next_shift", "my_crew", "who_is_on", "hours", "pay", "request_status"}
# These come with "I cannot come", "I am on tomorrow" and the like, which then ask for nothing of their own.
_EXPLAINED = {"sick", "colleague_sick", "swap", "take_back", "recovered"}
_TOPICS = {Kind.PERSON, Kind.WHO, Kind.HOURS, Kind.COMMAND, Kind.DUTY, Kind.DECISION}
_NEVER_IN_PARTS = {"demand", "holidays", "what_if"}


@dataclass(frozen=True)
class Guess:
    request: Request
    intent: str
    chance: float
    has_sure_details: bool

    @property
    def is_sure(self) -> bool:
        return self.chance >= SURE and self.has_sure_details


def guess(tokens: Tokens, context: Context) -> Request:
    """The request when it is sure, and otherwise a doubt among the best guesses."""
    clauses = clauses_of(tokens)
    chances = _chances(tokens, context)
    # A swap's days are spread over its clauses, and so are those of a request that is taken back.
    is_spread = max(chances, key=chances.__getitem__) in ("swap", "take_back", "request_status")
    guesses = guesses_of(Said(tokens, tokens if is_spread else _subject(clauses, tokens), context), chances)
    is_whole = guesses[0].intent in _NEVER_IN_PARTS or guesses[0].request == ForSupervisor("other")
    if 1 < len(clauses) <= _MOST_CLAUSES and not (guesses[0].is_sure and is_whole):
        guesses = _in_parts(clauses, guesses, context) or guesses
        if _leaves_days_out(guesses[0].request, clauses, context):
            guesses[0] = replace(guesses[0], has_sure_details=False)
    return decided(guesses)


def decided(guesses: Sequence[Guess]) -> Request:
    if guesses[0].is_sure:
        return guesses[0].request
    likely = (each.request for each in guesses if each.chance >= _WORTH_A_BUTTON)
    options = [each for each in likely if not _is_talk(each) and each != ForSupervisor("other")]
    is_talk = sum(each.chance for each in guesses if _is_talk(each.request)) >= SURE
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
        for request, is_sure in readings:
            chance = chances[intent] / len(readings)
            same = next((place for place, each in enumerate(found) if each.request == request), None)
            if same is None:
                found.append(Guess(request, intent, chance, is_sure))
            else:
                found[same] = replace(found[same], chance=found[same].chance + chance)
    return sorted(found, key=lambda each: -each.chance) or [Guess(ForSupervisor(), "nothing", 1, True)]


def _is_talk(request: Request) -> bool:
    return request in (ForSupervisor(), Greeting(), Thanks())


def _chances(tokens: Tokens, context: Context) -> dict[str, float]:
    chances = shipped().chances(tokens)
    for intent in _NEEDS_ROLE[context.role]:
        chances[intent] *= _OUT_OF_ROLE
    said = kinds(tokens) | {token.name for token in only(tokens, {Kind.COMMAND})}
    expected = _EXPECTED.get(context.expecting or "", [])
    for intent in expected:
        chances[intent] /= _UNLIKELY
    for intent, words in _NEEDS_A_WORD.items():
        chances[intent] *= 1 if said & words or intent in expected else _UNLIKELY
    for word, intents in _RULES_OUT.items():
        for intent in intents if word in said else ():
            chances[intent] *= _UNLIKELY
    is_soon = any(token.value >= 0 for token in only(tokens, {Kind.DAY_OFFSET}))
    if is_soon and any(is_new_word(token) for token in tokens):  # it may be the name of an illness
        chances["sick"] = max(chances["sick"], chances["cannot"] / 2)
    total = sum(chances.values())
    return {intent: chance / total for intent, chance in chances.items()}


def _senses(said: Said) -> Iterator[Said]:
    """One for each colleague whom a name fits, and for each way to take the days."""
    tokens = said.tokens
    first = next((place for place, token in enumerate(tokens) if token.kind is Kind.PERSON), len(tokens))
    namesakes = [
        token for token in tokens[first + 1 : first + _MOST_BUTTONS] if token.kind is Kind.PERSON and not token.text
    ]
    words = [replace(token, kind=Kind.OFF) if token.kind is Kind.REST else token for token in said.subject]
    for people in (tokens, *([namesake, *without(tokens, {Kind.PERSON})] for namesake in namesakes)):
        for subject in senses(words, said.context):
            yield replace(said, tokens=people, subject=subject)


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


def _in_parts(clauses: Sequence[Clause], whole: Sequence[Guess], context: Context) -> list[Guess] | None:
    """The guesses when the clauses are read one by one, if more than one of them asks for something."""
    months = [token for clause in clauses for token in only(clause.tokens, MONTHS)]
    parts: list[tuple[Clause, list[Guess]]] = []
    for clause in clauses:
        if clause.asks or (clause.has_subject and not clause.is_bare) or clause.names_shifts_to_work:
            subject = _in_month(clause.tokens, months) if clause.has_subject else clause.tokens
            chances = {"want": 1.0} if clause.is_bare else _chances(clause.tokens, context)
            guesses = guesses_of(Said(clause.tokens, subject, context), chances)
            if _stands_alone(clause, guesses[0]):
                parts.append((clause, guesses))
    intents = {guesses[0].intent for _, guesses in parts} | {each.intent for each in whole[:1] if each.chance >= SURE}
    asked = [guesses for clause, guesses in parts if not _only_explains(clause, guesses[0], parts, intents, context)]
    if len(parts) < 2 or not asked or (intents & _EXPLAINED and len({each[0].intent for each in asked}) == 1):
        return None
    weakest = min(asked, key=lambda guesses: (guesses[0].is_sure, guesses[0].chance))
    together = [
        replace(option, request=all_of((option if guesses is weakest else guesses[0]).request for guesses in asked))
        for option in weakest[:2]
        if not _is_talk(option.request)
    ]
    return [*together, *(each for each in whole[:1] if each.request not in [one.request for one in together])]


def _stands_alone(clause: Clause, best: Guess) -> bool:
    if best.intent in _STATEMENTS and not isinstance(best.request, ForSupervisor):
        return clause.has_subject and (clause.asks or best.chance >= SURE or Kind.REASON in kinds(clause.tokens))
    is_likely = best.chance >= (_LIKELY if clause.has_days or kinds(clause.tokens) & _TOPICS else SURE)
    return is_likely and best.intent in _QUESTIONS | _EXPLAINED | {"other_wish", "want", "avoid"}


def _only_explains(
    clause: Clause, best: Guess, parts: Sequence[tuple[Clause, Sequence[Guess]]], intents: set[str], context: Context
) -> bool:
    """Whether the clause gives the reason or the background for another, and asks for nothing itself."""
    said = kinds(clause.tokens)
    if best.intent in _EXPLAINED:
        return not clause.has_days and best.intent == "sick" and "leave" in intents
    if best.intent in ("my_shifts", "who_is_on", "next_shift") and not said & {Kind.ASK, Kind.WHO, Kind.WHO_OR_WHEN}:
        return True
    if isinstance(best.request, ForSupervisor):
        return not said & {Kind.PERSON, Kind.HOURS, Kind.DUTY}
    if best.intent not in _STATEMENTS:
        return False
    if best.intent == "can" and not said & {Kind.ONLY, Kind.EXCEPT}:
        return bool(intents & {"cannot", "leave", *_EXPLAINED}) and not said & {Kind.PREFER, Kind.EVERY}
    others = [(other, guesses[0].intent) for other, guesses in parts if other is not clause]

    def dates(each: Clause) -> set[dt.date]:
        return set(_dates(each, context))

    if best.intent == "leave":
        return any(intent in _EXPLAINED and not dates(other) - dates(clause) for other, intent in others)
    if intents & _EXPLAINED:
        return Kind.EVERY not in said
    is_a_reason = not clause.asks and (best.intent == "cannot" or Kind.REASON in said)
    leave = {date for other, intent in others if intent == "leave" for date in dates(other)}
    return bool(leave) and Kind.EVERY not in said and (is_a_reason or bool(leave & dates(clause)))


def _leaves_days_out(request: Request, clauses: Sequence[Clause], context: Context) -> bool:
    """Whether a statement of availability has no use for some dates, which neither a reason nor "I can" explains."""
    parts = parts_of(request)
    if not all(isinstance(part, Statement) for part in parts):
        return False
    used = {date for part in parts if isinstance(part, Leave | CannotWork) for date in part.dates}
    used |= {part.month.date(day) for part in parts if isinstance(part, WishFor) for day in part.days}
    days = {Month.of(date).day_of(date) for date in used}  # a clause alone may not say its month
    for clause in clauses:
        said = kinds(clause.tokens)
        is_explained = said & {Kind.REASON, Kind.CAN, Kind.FREE, Kind.EXCEPT} or any(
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
