"""Reads what a manager types about a person."""

import re
from typing import Any

from bot.core.refusal import Refusal
from bot.i18n import Currency
from bot.phrases import normalise, phone_key, read_decimal, read_money
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE
from bot.units.names import tidy
from bot.units.views.details import PAY, Detail

_MOST_LETTERS = 80
_MOST_IN_CODE = 30
_MOST_IN_TAG = 30
_MOST_TAGS = 20
_RANGES = {Detail.YEARS: (0, 60), Detail.HOURS: (1, 100), Detail.OVERTIME: (0, 744)}


def read(detail: Detail, text: str, currency: Currency) -> Any:
    """As plain JSON."""
    if detail in PAY:
        return _money(detail, text, currency)
    match detail:
        case Detail.NAME:
            return tidy(text, _MOST_LETTERS)
        case Detail.CODE:
            return re.sub(r"\d", lambda digit: normalise(digit[0]), tidy(text, _MOST_IN_CODE))
        case Detail.PHONE:
            return _phone(text)
        case Detail.TAGS:
            return _tags(text)
        case _:
            return _whole(text, *_RANGES[detail])


def _money(detail: Detail, text: str, currency: Currency) -> int:
    rials = read_money(text, currency)
    if rials is None:
        raise Refusal("I cannot read that as an amount. Please send it in figures, such as 1,250,000.")
    if rials > (MAX_HOURLY_WAGE if detail is Detail.HOURLY else MAX_AMOUNT):
        raise Refusal("That amount is far too large. Please count its zeros and send it again.")
    if not rials and detail is not Detail.ACCRUAL:
        raise Refusal("This cannot be zero. Please send the real amount.")
    return rials


def _phone(text: str) -> str:
    if not (key := phone_key(text)):
        raise Refusal("That is not a mobile number. Please send all eleven digits, starting with 09.")
    return key


def _tags(text: str) -> list[str]:
    tags = [tidy(part, _MOST_IN_TAG) for part in re.split(r"[,،;؛/|+\n]", text) if part.strip()]
    if not 0 < len(tags) <= _MOST_TAGS:
        raise Refusal("Please send from one to {most} skills, with commas between them.", most=_MOST_TAGS)
    return tags


def _whole(text: str, least: int, most: int) -> int:
    number = read_decimal(text)
    if number is None or number != int(number) or not least <= number <= most:
        raise Refusal("Send a whole number from {least} to {most}.", least=least, most=most)
    return int(number)
