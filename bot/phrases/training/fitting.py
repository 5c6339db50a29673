"""Fits the weights of the two classifiers. Only this needs scikit-learn."""

import datetime as dt
import random
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression
from sklearn.svm import LinearSVC

from bot.phrases.context import Context
from bot.phrases.guessing.classifier import Classifier, Features, features_of
from bot.phrases.guessing.examples import Example
from bot.phrases.guessing.latin import in_persian_letters
from bot.phrases.guessing.scanner import scan
from bot.phrases.guessing.splitting import gaps_in
from bot.phrases.tokens import Tokens
from bot.phrases.training.joining import joined
from bot.phrases.training.variants import variant
from solver.data.calendar import Month

_VARIANTS = 4
_FEWEST_USES = 3  # a rarer feature is one message's slip
_WRITTEN_WEIGHT = 3  # how many joined messages one that was written with several requests is worth
SHARPNESS = 4.5  # turns margins into chances; `python -m benchmarks.message_designs` shows how well
_CONTEXT = Context(dt.date(2027, 1, 5), Month(1405, 11), colleagues=("مریم احمدی", "زهرا کریمی", "علی رضایی"))


def tokens_of(text: str) -> Tokens:
    return scan(in_persian_letters(text), _CONTEXT)


@cache
def with_variants(text: str, intent: str) -> list[Tokens]:
    """Seeded by the text, so that adding a message changes no other's variants."""
    chance, plain = random.Random(text), in_persian_letters(text)
    return [scan(each, _CONTEXT) for each in (plain, *(variant(plain, intent, chance) for _ in range(_VARIANTS)))]


def matrix(rows: Sequence[Features], features: Sequence[int]) -> Any:
    columns = {feature: column for column, feature in enumerate(features)}
    kept = [[feature for feature in row if feature in columns] for row in rows]
    values = [row[feature] for row, own in zip(rows, kept, strict=True) for feature in own]
    places = np.array([columns[feature] for own in kept for feature in own], np.int32)
    starts = np.cumsum([0, *map(len, kept)], dtype=np.int32)
    return csr_matrix((values, places, starts), shape=(len(rows), len(features)))


def common_features(rows: Sequence[Features]) -> list[int]:
    uses = Counter(feature for row in rows for feature in row)
    return sorted(feature for feature, count in uses.items() if count >= _FEWEST_USES)


def estimator() -> Any:
    return LinearSVC(C=0.4, dual=True, tol=0.01, random_state=0)


def checksum(examples: Sequence[Example]) -> int:
    return zlib.crc32(repr(list(examples)).encode())


def fit(examples: Sequence[Example]) -> dict[str, Classifier]:
    """By the name of the file that each is saved in."""
    return {"intents": _fit_intents(examples), "cuts": _fit_cuts(examples)}


def _fit_intents(examples: Sequence[Example]) -> Classifier:
    requests = [request for example in examples for request in example]
    labelled = [(tokens, intent) for text, intent in requests for tokens in with_variants(text, intent)]
    rows = [features_of(tokens) for tokens, _ in labelled]
    features = common_features(rows)
    fitted = estimator().fit(matrix(rows, features), [intent for _, intent in labelled])
    weights, bias = fitted.coef_.T * SHARPNESS, fitted.intercept_ * SHARPNESS
    return Classifier.of(fitted.classes_.tolist(), features, weights, bias, checksum(examples))


def _fit_cuts(examples: Sequence[Example]) -> Classifier:
    rows, are_cuts = [], []
    for requests in _as_requests(examples):
        tokens = [replace(token) for request in requests for token in request]
        starts = list(accumulate(map(len, requests[:-1])))
        for gap in gaps_in(tokens):
            rows.append(gap.features)
            are_cuts.append(any(gap.start <= start <= gap.end for start in starts))
    features = common_features(rows)
    fitted = LogisticRegression(C=0.5, solver="liblinear", dual=True, max_iter=300, random_state=0)
    fitted.fit(matrix(rows, features), are_cuts)
    weights = np.column_stack([fitted.coef_[0], np.zeros(len(features))])
    return Classifier.of(["cut", "none"], features, weights, np.append(fitted.intercept_, 0), checksum(examples))


def _as_requests(examples: Sequence[Example]) -> Iterator[list[Tokens]]:
    """Messages with one request, those written with several, and as many again made by joining."""
    singles = [(with_variants(*example[0]), example[0][1]) for example in examples if len(example) == 1]
    yield from ([tokens] for variants, _ in singles for tokens in variants[:3])
    for example in examples:
        if len(example) > 1:
            texts = [in_persian_letters(text) + "." * text.endswith("\n") for text, _ in example]
            yield from [[tokens_of(text) for text in texts]] * _WRITTEN_WEIGHT
    written = [(tokens_of(text), intent) for example in examples if len(example) > 1 for text, intent in example]
    pool = [(variants[0], intent) for variants, intent in singles] + written * _WRITTEN_WEIGHT
    for requests in joined(pool, len(singles)):
        yield [[*tokens_of(link), *tokens] for link, tokens in requests]
