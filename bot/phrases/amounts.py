"""Answers that are one number or one sum of money."""

import re
from decimal import Decimal

from bot.phrases.normal import normalise
from bot.phrases.tokens import Kind
from bot.phrases.vocabulary import vocabulary
from bot.phrases.words.numbers import LARGE, NINE_OR_NO, SCALES

_LONGEST = 120
_MOST_DIGITS = 18
_GROUPED = r"[1-9]\d{0,2}(?P<mark>[,٬،/.' ])\d{3}(?:(?P=mark)\d{3})*"
_RIALS_IN = {"rial": 1, "toman": 10}
_CURRENCIES = {"rial": r"rials?|irr|ریال", "toman": r"tomans?|تومان|تومن"}


def read_number(text: str) -> int | None:
    """A whole number that is not negative."""
    amount = _amount(normalise(text), whole=True)
    return int(amount) if amount is not None and amount == int(amount) else None


def read_decimal(text: str) -> Decimal | None:
    """A rate or a percentage, as typed: `1.4`, «۱٫۴» and «۱/۴» are the same, and `35%` is 35."""
    return _amount(re.sub(r"^[%٪] ?| ?(?:[%٪]|percent|درصد)$", "", normalise(text)), whole=False)


def read_money(text: str, default_currency: str) -> int | None:
    """In rials. The default, "rial" or "toman", holds when the text names neither."""
    plain, currency = normalise(text), default_currency
    for name, words in _CURRENCIES.items():
        if named := re.fullmatch(rf"(.*?) ?(?:{words})", plain):
            plain, currency = named[1], name
            break
    amount = _amount(plain, whole=True)
    if amount is None:
        return None
    rials = amount * _RIALS_IN[currency]
    return int(rials) if rials == int(rials) else None


def _amount(text: str, *, whole: bool) -> Decimal | None:
    """Figures or words, with falling scales: «۲ میلیون و ۵۰۰ هزار»."""
    if not text or len(text) > _LONGEST:
        return None
    *scaled, rest = re.split(rf" ?({'|'.join(SCALES)})\b ?(?:و |and )?", text)
    total, ceiling = Decimal(0), None
    for words, name in zip(scaled[::2], scaled[1::2], strict=True):
        count = _plain_amount(words, whole=False) if words or ceiling else Decimal(1)
        if count is None or (ceiling and count * SCALES[name] >= ceiling):
            return None
        total, ceiling = total + count * SCALES[name], SCALES[name]
    if not rest:
        return total
    units = _plain_amount(rest, whole=whole)
    # «۲ میلیون و ۵۰۰» is 500 thousand in speech and 500 on paper.
    if units is None or (ceiling and (units >= ceiling or (ceiling > 1000 and units < 1000))):
        return None
    return total + units


def _plain_amount(text: str, *, whole: bool) -> Decimal | None:
    """Where a whole number is likely, `1.500` and «۱/۵۰۰» have a mark between thousands; elsewhere, a decimal point."""
    if sum(map(str.isdecimal, text)) > _MOST_DIGITS:
        return None
    grouped = re.fullmatch(rf"({_GROUPED})(?:(?!(?P=mark))[.٫](?P<fraction>\d+))?", text)
    if grouped and (whole or grouped["mark"] not in "./"):
        return Decimal(f"{grouped[1].replace(grouped['mark'], '')}.{grouped['fraction'] or ''}")
    if figures := re.fullmatch(r"(\d+)(?:[.٫/](\d+))?|[.٫](\d+)", text):
        return Decimal(f"{figures[1] or 0}.{figures[2] or figures[3] or ''}")
    if text in ("نیم", "half"):
        return Decimal("0.5")
    if with_half := re.fullmatch(r"(.+?) ?(?:و ?نیم|and a half)", text):
        count = _plain_amount(with_half[1], whole=True)
        return None if count is None else count + Decimal("0.5")
    return _spelled(text)


def _spelled(text: str) -> Decimal | None:
    """Hundreds, tens and units in words, each smaller than the last."""
    total, ceiling = 0, 1000
    for word in re.split(r" و | and |[ -]", text):
        if word == "hundred" and total < 10:
            total, ceiling = (total or 1) * 100, 100
            continue
        value = _number_word(word)
        if value is None or value >= ceiling:
            return None
        total, ceiling = total + value, 100 if value >= 100 else 10 if value >= 20 else 0
    return Decimal(total)


def _number_word(word: str) -> int | None:
    meaning = vocabulary().get(word, ())
    if len(meaning) == 1 and (meaning[0].kind is Kind.NUMBER or meaning[0] == NINE_OR_NO):
        return meaning[0].value
    return LARGE.get(word)
