"""A linear classifier, and what it knows of a request: its character n-grams, its words and their kinds."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bot.phrases.spelling import sound_of
from bot.phrases.tokens import FIGURES, MONTHS, SEPARATORS, Kind, Token, Tokens, only
from bot.phrases.words.hints import hint_of

Features = dict[int, float]  # by hash

_NGRAM_LENGTHS = (2, 3, 4, 5)
_DATE_KINDS = FIGURES | MONTHS | {Kind.WEEK_OFFSET, Kind.MONTH_END, Kind.PERIOD, Kind.PARITY}
_UNSPELT = _DATE_KINDS | {Kind.DAY_OFFSET, Kind.WEEKDAY, Kind.SHIFT, Kind.PERSON, Kind.COUNT, Kind.TAG}
_EMPTY = SEPARATORS | {Kind.FILLER, Kind.UNKNOWN, Kind.GREETING, Kind.THANKS, Kind.TITLE}


@dataclass(frozen=True)
class Classifier:
    labels: tuple[str, ...]
    features: NDArray[np.uint32]  # hashes, in rising order
    weights: NDArray[np.int8]  # a row for each feature, and a column for each label
    scale: float  # of the weights
    bias: NDArray[np.float32]
    trained_on: int  # a checksum of the messages

    @classmethod
    def of(
        cls,
        labels: Sequence[str],
        features: Sequence[int],
        weights: NDArray[np.float64],
        bias: NDArray[np.float64],
        trained_on: int,
    ) -> "Classifier":
        scale = float(np.abs(weights).max()) / np.iinfo(np.int8).max
        small = np.ascontiguousarray(np.round(weights / scale), np.int8)
        return cls(tuple(labels), np.array(features, np.uint32), small, scale, bias.astype(np.float32), trained_on)

    def chances(self, found: Features) -> dict[str, float]:
        hashes = np.fromiter(found, np.uint32, len(found))
        rows = np.searchsorted(self.features, hashes).clip(max=len(self.features) - 1)
        values = np.fromiter(found.values(), np.float32, len(found)) * (self.features[rows] == hashes)
        scores = values @ self.weights[rows] * self.scale + self.bias
        odds = np.exp(scores - scores.max())
        return dict(zip(self.labels, (odds / odds.sum()).tolist(), strict=True))

    def save(self, path: Path) -> None:
        np.savez_compressed(path, **vars(self))


def file_of(name: str) -> Path:
    return Path(__file__).with_name(f"{name}.npz")


@cache
def shipped(name: str) -> Classifier:
    """The one for "intents", or for the "cuts" between requests."""
    with np.load(file_of(name)) as saved:
        labels, scale, trained_on = (saved[field].tolist() for field in ("labels", "scale", "trained_on"))
        return Classifier(tuple(labels), saved["features"], saved["weights"], scale, saved["bias"], trained_on)


@lru_cache(maxsize=16384)
def hashed(name: str) -> int:
    return zlib.crc32(name.encode())


def features_of(tokens: Tokens, groups: str = "cwk") -> Features:
    """Each group (characters, words, kinds) has length one, so that a long reason does not drown a request."""
    words = list(_words(tokens))
    made = {"c": _ngrams(words), "w": _word_features(words), "k": _kind_features(tokens)}
    found: Features = {}
    for group in groups:
        names = dict.fromkeys(made[group])
        found |= dict.fromkeys([hashed(group + name) for name in names], max(len(names), 1) ** -0.5)
    return found


def _words(tokens: Tokens) -> Iterator[str]:
    """Which day, shift or person is named says nothing of the intent, so only the kind is kept."""
    for token in tokens:
        if token.kind in _UNSPELT:
            yield f"<{kind_name(token)}>"
        elif token.kind is Kind.ASK and not token.text.isalpha():
            yield "?"
        elif token.text.isalpha():
            yield sound_of(token.text)


def kind_name(token: Token) -> str:
    if token.kind is Kind.DAY_OFFSET:
        return "past" if token.value < 0 else "soon"
    if token.kind is Kind.COMMAND:
        return token.name
    return "date" if token.kind in _DATE_KINDS else token.kind.name


def _ngrams(words: list[str]) -> Iterator[str]:
    for word in words:
        if not word.startswith("<"):
            padded = f" {word} "
            for length in _NGRAM_LENGTHS:
                yield from (padded[start : start + length] for start in range(len(padded) - length + 1))


def _word_features(words: list[str]) -> Iterator[str]:
    yield from words
    yield from map(" ".join, pairwise(["^", *words, "$"]))


def _kind_features(tokens: Tokens) -> Iterator[str]:
    """Pairs of kinds tell "leave" with "not" from either alone."""
    said = [kind_name(token) for token in tokens if token.kind not in _EMPTY]
    hinted = sorted({*said, *(hint for token in tokens if (hint := hint_of(token.text)))})
    yield from hinted
    yield from (f"{kind} again" for kind in hinted)  # weighs a kind alone above its many pairs
    yield from map(">".join, pairwise(["^", *said, "$"]))
    yield from map("+".join, combinations(hinted, 2))
    yield f"figures {min(len(only(tokens, {Kind.NUMBER, Kind.COUNT})), 3)}"
