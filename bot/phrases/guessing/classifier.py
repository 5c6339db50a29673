"""Says how likely each intent is: a linear model over the character n-grams, words and kinds of a message."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bot.phrases.spelling import sound_of
from bot.phrases.tokens import FIGURES, MONTHS, SEPARATORS, Kind, Token, Tokens, only
from bot.phrases.words.hints import hint_of

MODEL_FILE = Path(__file__).with_name("model.npz")

_NGRAM_LENGTHS = (2, 3, 4, 5)
_DATE_KINDS = FIGURES | MONTHS | {Kind.WEEK_OFFSET, Kind.MONTH_END, Kind.PERIOD, Kind.PARITY}
_UNSPELT = _DATE_KINDS | {Kind.DAY_OFFSET, Kind.WEEKDAY, Kind.PERSON, Kind.COUNT, Kind.TAG}
_EMPTY = SEPARATORS | {Kind.FILLER, Kind.UNKNOWN, Kind.GREETING, Kind.THANKS, Kind.TITLE}


@dataclass(frozen=True)
class Classifier:
    intents: tuple[str, ...]
    features: NDArray[np.uint32]  # hashes, in rising order
    weights: NDArray[np.int8]  # a row for each feature, and a column for each intent
    scale: float  # of the weights
    bias: NDArray[np.float32]

    def chances(self, tokens: Tokens) -> dict[str, float]:
        found = features_of(tokens)
        hashes = np.fromiter(found, np.uint32, len(found))
        rows = np.searchsorted(self.features, hashes).clip(max=len(self.features) - 1)
        values = np.fromiter(found.values(), np.float32, len(found)) * (self.features[rows] == hashes)
        scores = values @ self.weights[rows] * self.scale + self.bias
        odds = np.exp(scores - scores.max())
        return dict(zip(self.intents, (odds / odds.sum()).tolist(), strict=True))

    def save(self, path: Path) -> None:
        np.savez_compressed(path, **vars(self))


@cache
def shipped() -> Classifier:
    with np.load(MODEL_FILE) as saved:
        intents = tuple(saved["intents"].tolist())
        return Classifier(intents, saved["features"], saved["weights"], float(saved["scale"]), saved["bias"])


def features_of(tokens: Tokens, groups: str = "cwk") -> dict[int, float]:
    """By hash. Each group (characters, words, kinds) has length one, so that a long reason does not drown a request."""
    words = list(_words(tokens))
    made = {"c": _ngrams(words), "w": _word_features(words), "k": _kind_features(tokens)}
    found: dict[int, float] = {}
    for group in groups:
        names = dict.fromkeys(made[group])
        found |= {zlib.crc32(f"{group}{name}".encode()): len(names) ** -0.5 for name in names}
    return found


def _words(tokens: Tokens) -> Iterator[str]:
    """Which day or person is named says nothing of the intent, so only the kind is kept."""
    for token in tokens:
        if token.kind in _UNSPELT:
            yield f"<{_kind(token)}>"
        elif token.kind is Kind.ASK and not token.text.isalpha():
            yield "?"
        elif token.text.isalpha():
            yield sound_of(token.text)


def _kind(token: Token) -> str:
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
    said = [_kind(token) for token in tokens if token.kind not in _EMPTY]
    hinted = sorted({*said, *(hint for token in tokens if (hint := hint_of(token.text)))})
    yield from hinted
    yield from (f"{kind} again" for kind in hinted)  # weighs a kind alone above its many pairs
    yield from map(">".join, pairwise(["^", *said, "$"]))
    yield from map("+".join, combinations(hinted, 2))
    yield f"figures {min(len(only(tokens, {Kind.NUMBER, Kind.COUNT})), 3)}"
