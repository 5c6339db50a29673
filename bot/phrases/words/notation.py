"""How the tables are written.

Commas part a row's phrases. `(a|b|)` is a, b or nothing. Any space may also be typed as a half-space, or left out.
"""

import re
from collections.abc import Iterator

from bot.phrases.normal import normalise
from bot.phrases.tokens import Kind, Token

Meaning = tuple[Token, ...]
Row = tuple[Meaning, str]


def row(meaning: Kind | Token | tuple[Kind | Token, ...], *phrases: str) -> Row:
    parts = meaning if isinstance(meaning, tuple) else (meaning,)
    return tuple(Token(part) if isinstance(part, Kind) else part for part in parts), ",".join(phrases)


def phrases_of(written: str) -> Iterator[str]:
    for phrase in written.split(","):
        yield from _expanded(phrase)


def _expanded(phrase: str) -> Iterator[str]:
    if choice := re.search(r"\(([^()]*)\)", phrase):
        for option in choice[1].split("|"):
            yield from _expanded(phrase[: choice.start()] + option + phrase[choice.end() :])
    elif plain := normalise(phrase):
        yield plain
