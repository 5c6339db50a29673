"""Mends a small slip in a word that is not in the vocabulary, when only one meaning can have been meant."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from bot.phrases.tokens import FIGURES, Kind, kinds
from bot.phrases.vocabulary import vocabulary
from bot.phrases.words.notation import Meaning

_SAME_SOUND = str.maketrans("صثذضظطغح", "سسزززتقه")
_SHORTEST_BY_SOUND, _SHORTEST_SWAPPED, _SHORTEST_EDITED, _SHORTEST_WITH_A_WRONG_LETTER = 3, 4, 5, 6
_LONGEST = 20
# Numbers lie one letter apart, and the small words one letter from ordinary ones ("though", «پایین», «کمبود»).
_NEVER_MENDED = FIGURES | {Kind.TO, Kind.NOT, Kind.SAME, Kind.MONTH_END, Kind.ADD, Kind.REMOVE}
_VERB_PREFIXES = ("می", "نمی")  # one letter makes another verb: «نمیتونم», «نمیدونم»


def mended(word: str) -> Meaning | None:
    if not _SHORTEST_BY_SOUND <= len(sound := sound_of(word)) <= _LONGEST:
        return None
    meanings = _by_sound().get(sound) or {meaning for slip in _typed_as(word) for meaning in _by_slip().get(slip, ())}
    return next(iter(meanings)) if len(meanings) == 1 else None


@lru_cache(maxsize=4096)
def sound_of(word: str) -> str:
    """The same for letters that sound alike, and for a letter held down."""
    return re.sub(r"(.)\1+", r"\1", word.translate(_SAME_SOUND))


def _inner_places(word: str) -> range:
    """The first letter carries a negation («نمیدم», "might") and a Persian word's last its person, so both stay."""
    return range(1, len(word) - 1)


def _typed_as(word: str) -> Iterator[str]:
    yield word
    for place in _inner_places(word):
        yield f"{word[:place]}?{word[place + 1 :]}"
        yield f"{word[:place]}{word[place + 1 :]}+"


def _slips(word: str) -> Iterator[str]:
    """Two letters swapped, one missed, one wrong (`?`), or one too many (`+`)."""
    if len(word) >= _SHORTEST_SWAPPED:
        for place in _inner_places(word):
            yield word[:place] + word[place + 1] + word[place] + word[place + 2 :]
    if len(word) >= _SHORTEST_EDITED:
        yield f"{word}+"
        for place in _inner_places(word):
            yield word[:place] + word[place + 1 :]
            if len(word) >= _SHORTEST_WITH_A_WRONG_LETTER and not word.startswith(_VERB_PREFIXES):
                yield f"{word[:place]}?{word[place + 1 :]}"


def _words() -> Iterator[tuple[str, Meaning]]:
    for word, meaning in vocabulary().items():
        if word.isalpha() and not kinds(meaning) & _NEVER_MENDED:
            yield word, meaning


@cache
def _by_sound() -> Mapping[str, set[Meaning]]:
    index = defaultdict(set)
    for word, meaning in _words():
        index[sound_of(word)].add(meaning)
    return index


@cache
def _by_slip() -> Mapping[str, set[Meaning]]:
    index = defaultdict(set)
    for word, meaning in _words():
        for slip in _slips(word):
            index[slip].add(meaning)
    return index
