"""Reads sums of money as offices write them, in rial or toman."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from bot.i18n import translatable
from bot.phrases.normal import normalise
from bot.sheets.problems import CellError, Words, excerpt
from bot.sheets.table import Cell

_SCALES = {"هزار": 1000, "thousand": 1000, "میلیون": 10**6, "million": 10**6}
_UNIT = re.compile(
    r"(?<![^\W\d])(?:(?:به|بر ?حسب|in) )?(?:(هزار|میلیون|thousand|million)s? ?(?:of )?)?"
    r"(?:(توما?ن|tomans?|irt)|ریال|rials?|irr)ی?(?![^\W\d])"
)

_MARKS = str.maketrans({"٬": ",", "،": ",", "'": ",", "٫": "."})
_GROUPED = re.compile(r"([1-9]\d{0,2}([,./ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[,./](\d+))?")
# After a comma or a slash, a short whole part is more likely a slip in the thousands than a decimal.
_PLAIN = re.compile(r"(\d+)(?:\.(\d+))?|(\d{4,}|0)[,/](\d{1,2})")
_SCALED_DECIMAL = re.compile(r"(\d+)[,/](\d{1,2})")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?e\+?\d{1,2}")
_NOTHING = re.compile(r"[\-‐‑–—−_ـ. ]*|ندارد")
_DATE = re.compile(r"\d{2,4}[-/]\d\d?[-/]\d")
_LONGEST = 60


def words_of(text: str) -> str:
    """Normalised, with `wage_toman` and `wageToman` as two words."""
    if text.isascii() and text.isdecimal():  # most cells of a large sheet
        return text
    return normalise(re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|IR)|_", " ", text))


def units_in(text: str) -> set[int]:
    """The units of money that the text names, each as its value in rials: 10 for toman."""
    found = _UNIT.findall(words_of(text))
    return {_SCALES.get(scale, 1) * (10 if toman else 1) for scale, toman in found}


def without_units(text: str) -> str:
    return _UNIT.sub(" ", words_of(text)).strip()


@dataclass(frozen=True)
class Notation:
    """How one column writes money."""

    unit: int  # its value in rials
    point_groups: bool  # whether `111.269` is a hundred and eleven thousand


def is_nothing(cell: Cell) -> bool:
    """Empty, or a dash that stands for empty."""
    return isinstance(cell, str) and _NOTHING.fullmatch(cell) is not None


def looks_like_amount(cell: Cell) -> bool:
    if isinstance(cell, Decimal):
        return True
    figures = _figures(cell)
    return re.fullmatch(r"\W*\d[\d\We]*", figures) is not None and not _DATE.match(figures)


def reads_either_way(cell: Cell) -> bool:
    return isinstance(cell, str) and _EITHER_WAY.fullmatch(_figures(cell)) is not None


def point_uses(cells: Iterable[Cell]) -> set[bool]:
    """How the unambiguous cells use a point: True for separating thousands, False for decimals."""
    uses = set()
    for figures in (_figures(cell) for cell in cells if isinstance(cell, str) and not reads_either_way(cell)):
        if "." in figures and not _EXPONENT.fullmatch(figures):
            grouped = _GROUPED.fullmatch(figures)
            uses.add(bool(grouped and grouped[2] == "."))
    return uses


def read_amount(cell: Cell, notation: Notation, most: int) -> Fraction:
    """In rials, exactly. A unit written in the cell overrides its column's."""
    units = units_in(cell) if isinstance(cell, str) else set()
    unit = units.pop() if units else notation.unit
    number = cell if isinstance(cell, Decimal) else _number(cell, notation.point_groups, scaled=unit > 10)
    shown = excerpt(str(cell))
    if number is None or units:
        raise CellError(Words(translatable("“{value}” is not an amount. Write it in digits."), value=shown))
    if number < 0:
        raise CellError(Words(translatable("“{value}” is below zero."), value=shown))
    if number * unit > most:
        raise CellError(Words(translatable("“{value}” is too large to be pay."), value=shown))
    return Fraction(number) * unit


def figure_in(cell: Cell) -> Fraction | None:
    """The number as it is written, without its unit: enough to tell what kind of column it is in."""
    try:
        number = cell if isinstance(cell, Decimal) else _number(cell, point_groups=True, scaled=True)
    except CellError:
        return None
    return None if number is None else Fraction(number)


def exact_exponent(text: str) -> Decimal | None:
    """The value of `1.11269E+05`. A narrow column saves `2.2E+07` in place of all the digits, which is refused."""
    if not _EXPONENT.fullmatch(text):
        return None
    number = Decimal(text.replace(",", "."))
    if len(number.as_tuple().digits) <= number.adjusted():
        cause = translatable("“{value}” has lost its last digits. Set the column's format to text and type it again.")
        raise CellError(Words(cause, value=text.upper()))
    return number


def rounded(amount: Fraction) -> int:
    """To the rial, with halves going up."""
    return int(amount + Fraction(1, 2))


def _figures(text: str) -> str:
    return without_units(text[: _LONGEST + 1]).translate(_MARKS)


def _number(text: str, point_groups: bool, scaled: bool) -> Decimal | None:
    figures = _figures(text)
    if len(text) > _LONGEST:
        return None
    if re.fullmatch(r"[-−]\s*\d[\d,./]*|\d[\d,./]*[-−]|\(\d[\d,./]*\)", figures):
        return Decimal(-1)
    if _EITHER_WAY.fullmatch(figures) and not point_groups:
        return Decimal(figures)
    if grouped := _GROUPED.fullmatch(figures):
        return Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    if plain := _PLAIN.fullmatch(figures) or (_SCALED_DECIMAL.fullmatch(figures) if scaled else None):
        return Decimal(".".join(part for part in plain.groups() if part))
    return exact_exponent(figures)
