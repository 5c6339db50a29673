"""Finds the meaning of typed words in the tables."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product

from bot.phrases.words import calendar, commands, free_text, numbers, speech
from bot.phrases.words.notation import Meaning, Row, phrases_of

ROWS = (*numbers.ROWS, *calendar.ROWS, *speech.ROWS, *commands.ROWS)
LONGEST_PHRASE = 5


@cache
def vocabulary() -> Mapping[str, Meaning]:
    return _index(ROWS)


@cache
def free_text_vocabulary() -> Mapping[str, Meaning]:
    return {**vocabulary(), **_index(free_text.ROWS)}


def _index(rows: Sequence[Row]) -> Mapping[str, Meaning]:
    """Every phrase, with and without its spaces. A word written in a table wins over one made by joining others."""
    written = {phrase: meaning for meaning, phrases in rows for phrase in phrases_of(phrases)}
    joined = {form: meaning for phrase, meaning in written.items() for form in _joined_forms(phrase)}
    return joined | written


def _joined_forms(phrase: str) -> Iterator[str]:
    first, *rest = phrase.split()
    for gaps in product(("", " "), repeat=len(rest)):
        yield first + "".join(gap + word for gap, word in zip(gaps, rest, strict=True))
