"""Cuts a message into clauses, to tell the days that are asked for from those of a reason."""

from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from bot.phrases.guessing.when import DAY_NAMES, NAMES, WHEN
from bot.phrases.tokens import FIGURES, SEPARATORS, Kind, Token, Tokens, kind_at, kinds, trimmed, without

_HEADINGS = {Kind.LEAVE, Kind.OFF, Kind.REST}
CUES = _HEADINGS | {
    Kind.SICK, Kind.CAN, Kind.CANNOT, Kind.WANT, Kind.PREFER, Kind.NOT, Kind.NO, Kind.WORK, Kind.FREE, Kind.COMMAND,
    Kind.RAISE, Kind.ASK, Kind.WHO, Kind.WHEN, Kind.WHO_OR_WHEN, Kind.HOURS, Kind.DECISION, Kind.MORE, Kind.FEWER,
    Kind.REMOVE,
}  # fmt: skip
_ASKING = {Kind.ASK, Kind.WHO_OR_WHEN, Kind.DECISION}
_ALSO = ("هم", "also", "too")
_LONGEST_ITEM = 8  # tokens
GIVE = ("بده", "بدید", "بدین")
_SMALL = SEPARATORS | {Kind.FILLER, Kind.DUTY, Kind.ME, Kind.GREETING, Kind.THANKS, Kind.ONLY, Kind.EXCEPT, Kind.TITLE}


@dataclass
class Clause:
    tokens: list[Token] = field(default_factory=list)

    @property
    def asks(self) -> bool:
        return bool(kinds(self.tokens) & CUES) or any(token.affirms for token in self.tokens)

    @property
    def offers(self) -> bool:
        """Whether it says that one can come."""
        said = kinds(self.tokens)
        says_yes = said & {Kind.CAN, Kind.FREE} or any(token.affirms for token in self.tokens)
        return bool(says_yes) and not said & {Kind.NOT, Kind.CANNOT, Kind.NO, Kind.REASON}

    @property
    def has_days(self) -> bool:
        return any(_names_a_day(self.tokens, place) for place in range(len(self.tokens)))

    @property
    def has_subject(self) -> bool:
        return self.has_days or Kind.SHIFT in kinds(self.tokens)

    @property
    def is_bare(self) -> bool:
        """Days and shifts, and nothing else."""
        return self.has_subject and not self.asks and kinds(self.tokens) <= WHEN | _SMALL

    @property
    def names_shifts_to_work(self) -> bool:
        """As the line «۱۰ لانگ» does, in a list of requests."""
        return self.is_bare and self.has_days and Kind.SHIFT in kinds(self.tokens)

    @property
    def asks_first(self) -> bool:
        """As in «مرخصی: ۳ و ۴», and unlike «۳ و ۴ مرخصی»."""
        return next((token.kind in CUES for token in self.tokens if token.kind in CUES | NAMES), False)


def clauses_of(tokens: Tokens) -> list[Clause]:
    joined: list[Clause] = []
    for clause in _cut(tokens):
        if joined and _belong_together(joined[-1], clause):
            joined[-1].tokens += [Token(Kind.COMMA), *clause.tokens]
        else:
            joined.append(clause)
    if len(joined) > 1 and joined[-1].is_bare and not _starts_a_new_line(*joined[-2:]):
        joined[-2:] = [Clause([*joined[-2].tokens, Token(Kind.COMMA), *joined[-1].tokens])]
    return joined


def says_also(tokens: Tokens) -> bool:
    return any(token.text in _ALSO for token in tokens)


def has_scattered_days(tokens: Tokens) -> bool:
    """Dates with other words between them, as in «۱۰ام، اگه نشد ۱۱ام», may not all be meant."""
    places = [place for place, token in enumerate(tokens) if token.kind in FIGURES and _names_a_day(tokens, place)]
    gaps = (kinds(tokens[first:second]) for first, second in pairwise(places))
    is_apart = (gap - WHEN - _SMALL - {Kind.NO} and not gap & {Kind.AND, Kind.TO, Kind.EXCEPT} for gap in gaps)
    return any(is_apart) and not says_also(tokens)


def _names_a_day(tokens: Tokens, place: int) -> bool:
    """In «۳ روز» and «یه هفته» neither word does, unless it is the first or last three days, or week."""
    kind, after = tokens[place].kind, kind_at(tokens, place + 1)
    if kind is Kind.PERIOD or (kind is Kind.NUMBER and after in (Kind.DAY_WORD, Kind.PERIOD)):
        beside = {kind_at(tokens, place - 1), after if kind is Kind.PERIOD else kind_at(tokens, place + 2)}
        return bool(beside & {Kind.MONTH_END, Kind.LAST, Kind.ORDINAL})
    return kind in DAY_NAMES


def _cut(tokens: Tokens) -> list[Clause]:
    """At punctuation outside a list of days. People leave that out, so also where days start again."""
    clauses = [Clause()]
    gap: list[Token] = []  # the words since the clause's last day or shift
    for place, token in enumerate(tokens):
        current = clauses[-1]
        in_a_list = kind_at(tokens, place - 1) in WHEN and _next_word(tokens, place) in WHEN
        if token.kind is Kind.COMMA and in_a_list:
            in_a_list = not _ends_the_list(current, tokens[place + 1 :])
        is_link = token.kind in (Kind.COMMA, Kind.AND) and token.text not in ("با", "with")
        if token.kind in (Kind.BREAK, Kind.BUT) or (is_link and not in_a_list):
            clauses.append(Clause())
            gap = []
            continue
        if _changes_topic(current.tokens, token):
            clauses.append(current := Clause())
            gap = []
        if token.kind in NAMES:
            has_words = kinds(gap) - _SMALL - WHEN or any(each.affirms for each in gap)
            if has_words and current.has_subject and (current.asks or token.kind in DAY_NAMES):
                kept = len(current.tokens) - _opening(gap, current)
                clauses[-1:] = [Clause(current.tokens[:kept]), Clause(current.tokens[kept:])]
            gap = []
        else:
            gap.append(token)
        clauses[-1].tokens.append(token)
        if token.text in ("?", "؟"):
            clauses.append(Clause())
    return [Clause(words) for clause in clauses if (words := trimmed(clause.tokens))]


def _topic(token: Token) -> str | None:
    if token.kind in (Kind.HOURS, Kind.LEAVE):
        return token.kind.name
    if token.kind is Kind.DUTY or token.name == "roster":
        return "shifts"
    return token.name if token.name == "mypay" else None


def _changes_topic(before: Tokens, token: Token) -> bool:
    """«شیفتامو بده ساعتمم بگو»: a new thing is asked about, after the verb of the last."""
    if not _topic(token):
        return False
    if _topic(token) in ("mypay", "HOURS") and before and before[-1].kind in (Kind.CANNOT, Kind.WANT):
        return bool(kinds(before) & NAMES)
    topics = [(place, topic) for place, each in enumerate(before) if (topic := _topic(each))]
    if not topics or _topic(token) in [topic for _, topic in topics]:
        return False
    after = before[topics[-1][0] :]
    return any(not each.text.isascii() and (each.kind in _ASKING or each.text in GIVE) for each in after)


def _next_word(tokens: Tokens, place: int) -> Kind | None:
    return next((token.kind for token in tokens[place + 1 : place + 4] if token.kind is not Kind.FILLER), None)


def _opening(gap: Tokens, clause: Clause) -> int:
    """How many of the words before a day open its clause, and do not close the one before."""
    for place, token in enumerate(gap):
        is_heading = token.kind in _HEADINGS or (token.kind in CUES and token.text.isascii() and token.text)
        prefers_anew = token.kind is Kind.PREFER and (kinds(gap[:place]) & CUES or clause.asks_first)
        if (is_heading and clause.asks_first) or prefers_anew or token.kind in (Kind.ONLY, Kind.EXCEPT):
            return len(gap) - place
    opening = 0
    while opening < len(gap) and gap[-1 - opening].kind in WHEN | {Kind.DUTY}:
        opening += 1
    return opening


def _starts_a_new_line(first: Clause, second: Clause) -> bool:
    """Leave and days off have no shifts, so shifts that follow them are another request."""
    return second.names_shifts_to_work and first.has_days and bool(kinds(first.tokens) & _HEADINGS)


def _ends_the_list(clause: Clause, after: Tokens) -> bool:
    """In «مرخصی ۱۰ تا ۱۲، شب هم نمی‌تونم» what follows the comma has a verb of its own."""
    verbs = kinds(list(takewhile(lambda token: token.kind not in (Kind.COMMA, Kind.BREAK), after[:_LONGEST_ITEM])))
    if not verbs & {Kind.CANNOT, Kind.NOT, Kind.PREFER, *_HEADINGS}:
        return False
    return clause.has_days and clause.asks_first and bool(kinds(clause.tokens) & _HEADINGS)


def _belong_together(first: Clause, second: Clause) -> bool:
    if Kind.EXCEPT in kinds(second.tokens[:1]) and (first.has_subject or not second.asks):
        return True
    if Kind.NO in kinds(without(first.tokens, {Kind.FILLER})[-1:]) and not first.asks_first and not second.asks_first:
        return kinds(first.tokens) & CUES == {Kind.NO} and kinds(second.tokens) & _HEADINGS != set()  # a correction
    if _starts_a_new_line(first, second):
        return False
    if second.is_bare:  # a list under its heading, or the end of a sentence
        return first.is_bare or (first.asks and (first.asks_first or not first.has_days or not second.has_days))
    if first.is_bare or (
        first.tokens[-1].kind in CUES and not second.has_days and kinds(second.tokens) & CUES == {Kind.WORK}
    ):
        return True  # «نمی‌تونم شب بمونم»
    # «۱۲ام عروسیه، مرخصی می‌خوام»
    return first.has_subject and not first.asks and second.asks and not second.has_days
