"""Cuts a message about demand into its phrases: which days, and how many people.

A number may be a day or a head count, and only its neighbours tell which. So each token is written as one letter,
and the phrases are patterns over those letters.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from bot.phrases.context import Unclear, require
from bot.phrases.tokens import Kind, Token, Tokens, kind_at, kinds, only
from solver.data.shifts import Shift

_LETTERS = {
    Kind.NUMBER: "n",
    Kind.ORDINAL: "o",
    Kind.SHIFT: "s",
    Kind.TAG: "t",
    Kind.DAY_WORD: "d",
    Kind.MONTH: "m",
    Kind.MONTH_OFFSET: "m",
    Kind.MONTH_END: "e",
    Kind.DAY_OFFSET: "r",
    Kind.WEEK_OFFSET: "W",
    Kind.WEEKDAY: "w",
    Kind.HOLIDAY: "k",
    Kind.WORKDAY: "k",
    Kind.EVERY_DAY: "k",
    Kind.FROM: "<",
    Kind.TO: ">",
    Kind.AND: "&",
    Kind.COMMA: ",",
    Kind.DASH: "-",
    Kind.SLASH: "/",
    Kind.COLON: ":",
    Kind.BREAK: ";",
    Kind.BUT: ";",
}
_MOST_PEOPLE = 300

_SHIFTS = r"s(?:[,&/]?s)*"
_IS = r"[:-]?"
_MORE_DAYS = r"(?:[,&>-]d?[noe]m?|om?)*"


@cache
def _patterns(count: int) -> list[tuple[str, re.Pattern[str]]]:
    """In the order in which they are tried. A row of figures has one for each of the unit's `count` plain shifts."""
    rows = [between.join("n" * count) for between in ("", ",", "-", "/", ":", ";")]
    rows.append("[,&]?".join("n" * (count - 1)) + ",?&n")
    row = rf"(?:{'|'.join(rows)})(?![n/]|-n)" if count > 1 else r"n(?![n/smo>]|[-,&]n)"
    counts_follow = rf"(?=[:,;]*(?:{row}|n?[st]))"
    day_list = rf"<?(?:m?dn|m?d?o|n(?=(?:[,&>-]n)*[mo])|n(?=>[ne])|n(?=(?:[,&-]n)*:{row})|n(?=-n:?s))m?{_MORE_DAYS}"
    patterns = (
        ("days", day_list + counts_follow),
        ("counts", rf"(?:t{_IS})?(?:{'[,&/-]?'.join('s' * count)}{_IS})?{row}"),
        ("days", rf"{day_list}|<?r(?:[,&>]r)*"),
        ("days", r"(?:<?w(?:[,&>]?w)*)?W(?:w(?:[,&>]?w)*)?"),
        ("days", r"<?[wk](?:[,&/>-]?[wk])*"),
        ("counts", rf"t{_IS}(?:s{_IS}n)+(?![,&;]?s)|t{_IS}n{_SHIFTS}"),
        ("counts", rf"n?t{_SHIFTS}(?!{_IS}n)|nt{_SHIFTS}|{_SHIFTS}{_IS}(?:tn|n?t)(?!{_IS}s[n:])|{_SHIFTS}nt(?=snt)"),
        ("counts", rf"{_SHIFTS}{_IS}n(?!m)|ns(?:&?s)*"),
        ("month", r"m:?"),
        ("gap", r"[,;&/-]+"),
        ("glue", r":"),
    )
    return [(role, re.compile(pattern)) for role, pattern in patterns]


@dataclass(frozen=True)
class Days:
    tokens: Tokens


@dataclass(frozen=True)
class Counts:
    people: dict[Shift, int]
    tag: str | None


def lines_of(tokens: Tokens, parts: Sequence[Shift]) -> list[list[Days | Counts]]:
    """The phrases, in the groups that punctuation makes."""
    lines: list[list[Days | Counts]] = [[]]
    for role, phrase in _phrases(_without_idle_words(tokens), len(parts)):
        if role == "days":
            lines[-1].append(Days(phrase))
        elif role == "counts":
            lines[-1].append(_counts(phrase, parts))
        elif role == "gap":
            lines.append([])
    return [line for line in lines if line]


def _without_idle_words(tokens: Tokens) -> list[Token]:
    """Drops the «روز» of «روز تعطیل» and the «تا» of «۷ تا صبح»."""
    before_a_day = (Kind.NUMBER, Kind.ORDINAL, Kind.DAY_WORD, Kind.WEEKDAY, Kind.MONTH_END)
    kept = []
    for place, token in enumerate(tokens):
        after = kind_at(tokens, place + 1)
        idle_day = token.kind is Kind.DAY_WORD and after not in (Kind.NUMBER, Kind.ORDINAL)
        idle_counter = token.kind is Kind.TO and kind_at(tokens, place - 1) is Kind.NUMBER and after not in before_a_day
        if not (idle_day or idle_counter):
            kept.append(token)
    return kept


def _phrases(tokens: Tokens, count: int) -> Iterator[tuple[str, Tokens]]:
    require(kinds(tokens) <= _LETTERS.keys())
    letters = "".join(_LETTERS[token.kind] for token in tokens)
    place = 0
    while place < len(letters):
        for role, pattern in _patterns(count):
            if match := pattern.match(letters, place):
                yield role, tokens[place : match.end()]
                place = match.end()
                break
        else:
            raise Unclear


def _counts(phrase: Tokens, parts: Sequence[Shift]) -> Counts:
    numbers = [token.value for token in only(phrase, {Kind.NUMBER})] or [1]  # "a senior each night"
    shifts = [token.shift for token in only(phrase, {Kind.SHIFT})] or list(parts)
    if len(numbers) == 1:
        numbers *= len(shifts)
    require(set(shifts) <= set(parts) and len(set(shifts)) == len(numbers) and max(numbers) <= _MOST_PEOPLE)
    tag = next((token.name for token in only(phrase, {Kind.TAG})), None)
    return Counts(dict(zip(shifts, numbers, strict=True)), tag)
