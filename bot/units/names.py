"""Names as they are typed."""

import unicodedata

from bot.core.refusal import Refusal
from bot.phrases.normal import name_key

_JOINERS = "\u200c\u200d"


def tidy(text: str, most: int) -> str:
    """On one line, and without the invisible marks that could turn the text around it."""
    line = " ".join(text.split())
    kept = (letter for letter in line if letter in _JOINERS or unicodedata.category(letter) not in ("Cc", "Cf", "Cs"))
    name = " ".join("".join(kept).split())
    if not any(letter.isalnum() for letter in name_key(name)):
        raise Refusal("That has no letter or digit in it. Please write it again.")
    if len(name) > most:
        raise Refusal("That is too long. Please keep it within {most} letters.", most=most)
    return name
