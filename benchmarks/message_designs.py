"""Compares ways to tell a message's intent, by cross-validation on the training messages.

A message and its variants stay in one fold. The figures rank the designs; they are no score of the reader, since one
writer made every fold.
"""

import random
from collections.abc import Callable
from typing import Any

import numpy as np
from sklearn.naive_bayes import ComplementNB
from sklearn.neighbors import KNeighborsClassifier

from bot.phrases.guessing.classifier import features_of
from bot.phrases.guessing.examples import examples
from bot.phrases.guessing.guesses import SURE
from bot.phrases.training.fitting import SHARPNESS, common_features, estimator, matrix, with_variants

_FOLDS = 5
_SHIPPED = "linear SVM, n-grams + words + kinds"
_DESIGNS: dict[str, tuple[Callable[[], Any], str]] = {
    _SHIPPED: (estimator, "cwk"),
    "linear SVM, n-grams alone": (estimator, "c"),
    "linear SVM, words alone": (estimator, "w"),
    "linear SVM, the vocabulary's kinds alone": (estimator, "k"),
    "naive Bayes": (lambda: ComplementNB(alpha=0.1), "cwk"),
    "nearest neighbours": (lambda: KNeighborsClassifier(15, weights="distance", metric="cosine"), "cwk"),
}


def main() -> None:
    messages = [request for example in examples() for request in example]
    random.Random(0).shuffle(messages)
    variants = [with_variants(text, intent) for text, intent in messages]
    intents = np.array([intent for (_, intent), own in zip(messages, variants, strict=True) for _ in own])
    folds = np.array([place % _FOLDS for place, own in enumerate(variants) for _ in own])
    is_original = np.array([place == 0 for own in variants for place in range(len(own))])
    print(f"{len(messages)} requests, {_FOLDS} folds\n{'':42}{'first':>8}{'in three':>10}")
    for name, (make, groups) in _DESIGNS.items():
        rows = [features_of(tokens, groups) for own in variants for tokens in own]
        features = matrix(rows, common_features(rows))
        ranks, margins = [], []
        for fold in range(_FOLDS):
            model = make().fit(features[folds != fold], intents[folds != fold])
            held_out = (folds == fold) & is_original
            scores = getattr(model, "decision_function", None) or model.predict_proba
            margins.append(scores(features[held_out]))
            order = model.classes_[np.argsort(-margins[-1], axis=1)]
            ranks.append((order == intents[held_out, None]).argmax(axis=1))
        rank = np.concatenate(ranks)
        print(f"{name:42}{np.mean(rank == 0):8.1%}{np.mean(rank < 3):10.1%}")
        if name == _SHIPPED:
            odds = np.exp(np.concatenate(margins) * SHARPNESS)
            best = odds.max(axis=1) / odds.sum(axis=1)
            for least in sorted({0.5, 0.6, 0.7, 0.8, 0.9, SURE}):
                sure, wrong = np.mean(best >= least), np.mean((best >= least) & (rank > 0))
                print(f"  a chance of {least} or more: {sure:.1%} of messages, and {wrong:.1%} with the wrong intent")


if __name__ == "__main__":
    main()
