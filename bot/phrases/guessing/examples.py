"""The messages that the classifiers are trained on. They are made up and model-labelled."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from bot.phrases.normal import normalise

Example = tuple[tuple[str, str], ...]  # the text and the intent of each request in one message

_LABEL = re.compile(r"\[(\w+)\] ?")


def examples() -> Iterator[Example]:
    """A label alone on its line is for the lines below it."""
    folder = files("bot.phrases") / "training"
    for file in sorted((each for each in folder.iterdir() if each.name.endswith(".txt")), key=lambda each: each.name):
        intent = ""
        for line in file.read_text(encoding="utf-8").splitlines():
            if label := _LABEL.fullmatch(line):
                intent = label[1]
            elif line and not line.startswith("#"):
                text, *labelled = _LABEL.split(line.replace("\\n", "\n"))
                yield tuple(zip(labelled[1::2], labelled[::2], strict=True)) or ((text, intent),)


@cache
def known_words() -> Counter[str]:
    """How often each word comes in those messages."""
    texts = " ".join(text for example in examples() for text, _ in example)
    return Counter(re.findall(r"[^\W\d]+", normalise(texts)))
