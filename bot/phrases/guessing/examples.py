"""The messages that the classifier is trained on. They are made up and model-labelled."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from bot.phrases.normal import normalise


def examples() -> Iterator[tuple[str, str]]:
    """Each message, with its intent."""
    folder = files("bot.phrases") / "training"
    for file in sorted((each for each in folder.iterdir() if each.name.endswith(".txt")), key=lambda each: each.name):
        intent = ""
        for line in file.read_text(encoding="utf-8").splitlines():
            if line.startswith("["):
                intent = line.strip("[]")
            elif line and not line.startswith("#"):
                yield line.replace("\\n", "\n"), intent


@cache
def known_words() -> Counter[str]:
    """How often each word comes in those messages."""
    return Counter(re.findall(r"[^\W\d]+", normalise(" ".join(text for text, _ in examples()))))
