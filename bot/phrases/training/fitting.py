"""Fits the classifier's weights. Only this needs scikit-learn."""

import datetime as dt
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.svm import LinearSVC

from bot.phrases.context import Context
from bot.phrases.guessing.classifier import Classifier, features_of
from bot.phrases.guessing.latin import in_persian_letters
from bot.phrases.guessing.scanner import scan
from bot.phrases.tokens import Tokens
from bot.phrases.training.variants import variant
from solver.data.calendar import Month

_VARIANTS = 5
_FEWEST_USES = 3  # a rarer feature is one message's slip
SHARPNESS = 5.0  # turns margins into chances; `python -m benchmarks.message_designs` shows how well
_CONTEXT = Context(dt.date(2027, 1, 5), Month(1405, 11), colleagues=("مریم احمدی", "زهرا کریمی", "علی رضایی"))


def tokens_of(text: str) -> Tokens:
    return scan(in_persian_letters(text), _CONTEXT)


def with_variants(text: str, intent: str) -> list[Tokens]:
    """Seeded by the text, so that adding a message changes no other's variants."""
    chance, plain = random.Random(text), in_persian_letters(text)
    return [scan(each, _CONTEXT) for each in (plain, *(variant(plain, intent, chance) for _ in range(_VARIANTS)))]


def matrix(rows: Sequence[dict[int, float]], features: Sequence[int]) -> Any:
    columns = {feature: column for column, feature in enumerate(features)}
    kept = [[feature for feature in row if feature in columns] for row in rows]
    values = [row[feature] for row, own in zip(rows, kept, strict=True) for feature in own]
    places = np.array([columns[feature] for own in kept for feature in own], np.int32)
    starts = np.cumsum([0, *map(len, kept)], dtype=np.int32)
    return csr_matrix((values, places, starts), shape=(len(rows), len(features)))


def common_features(rows: Sequence[dict[int, float]]) -> list[int]:
    uses = Counter(feature for row in rows for feature in row)
    return sorted(feature for feature, count in uses.items() if count >= _FEWEST_USES)


def estimator() -> Any:
    return LinearSVC(C=0.2, dual=True, random_state=0)


def fit(messages: Iterable[tuple[str, str]]) -> Classifier:
    labelled = [(tokens, intent) for text, intent in messages for tokens in with_variants(text, intent)]
    rows = [features_of(tokens) for tokens, _ in labelled]
    features = common_features(rows)
    fitted = estimator().fit(matrix(rows, features), [intent for _, intent in labelled])
    weights = fitted.coef_.T * SHARPNESS
    scale = float(np.abs(weights).max()) / np.iinfo(np.int8).max
    return Classifier(
        tuple(fitted.classes_.tolist()),
        np.array(features, np.uint32),
        np.ascontiguousarray(np.round(weights / scale), np.int8),
        scale,
        (fitted.intercept_ * SHARPNESS).astype(np.float32),
    )
