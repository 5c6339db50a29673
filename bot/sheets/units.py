"""Rial and toman, wherever a sheet names them."""

import re

from bot.phrases.normal import normalise

_SCALES = {"هزار": 1000, "thousand": 1000, "میلیون": 10**6, "million": 10**6}
_UNIT = re.compile(
    r"(?<![^\W\d])(?:(?:به|بر ?حسب|in) )?(?:(هزار|میلیون|thousand|million)s? ?(?:of )?)?"
    r"(?:(توما?ن|tomans?|irt)|ریال|rials?|irr)ی?(?![^\W\d])"
)


def words_of(text: str) -> str:
    """Normalised, with `wage_toman` and `wageToman` as two words."""
    if text.isascii() and text.isdecimal():  # most cells of a large sheet
        return text
    return normalise(re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|IR)|_", " ", text))


def units_in(text: str) -> set[int]:
    """Each unit of money that the text names, as the rials in one of it."""
    found = _UNIT.findall(words_of(text))
    return {_SCALES.get(scale, 1) * (10 if toman else 1) for scale, toman in found}


def without_units(text: str) -> str:
    return _UNIT.sub(" ", words_of(text)).strip()
