"""Wishes about a whole month's amount: "at most 4 nights" and "no overtime"."""

import re

from bot.phrases.context import Context
from bot.phrases.normal import normalise
from bot.phrases.requests import WishFor
from bot.phrases.tokenizer import tokenize
from bot.phrases.tokens import MONTHS, SEPARATORS, Kind, kinds, only, shifts_in

_REFUSED = r"نمی ?خوا[هم]+|ندی[دن]|ندهید|ن[ذز]اری[دن]|نگذارید|نباشم|نباشه|(?:i )?(?:do not|don't|dont) (?:want|give me)"
_ASKED = (
    r"(?:می ?خوا[هم]+|بدی[دن]|بدهید|ب[ذز]اری[دن]|باشم|باشه|لطفا|please|i want|i would like|give me|ب[ه ]*من|بهم|برام)"
)
_AT_MOST = re.compile(r"\b(?:حد ?اکثر|نهایتا|ماکزیمم|at most|no more than|max|maximum)\b")
_MORE_THAN = re.compile(r"\b(?:بیش ?تر از|بیش از|more than)\b")
_OVERTIME = re.compile(r"\b(?:(?P<none>no|بدون) )?(?:اضافه ?کاری?|(?:any )?overtime)\b")
_AROUND = {*MONTHS, *SEPARATORS, Kind.ME, Kind.WHOLE_MONTH, Kind.GREETING, Kind.THANKS}
_MOST = 20


def read_cap(text: str, context: Context) -> WishFor | None:
    """Only a message that says nothing else. Any other is left to the rest of the reader."""
    rest, refusals = re.subn(rf"\b(?:{_REFUSED})\b", " ", normalise(text))
    rest = re.sub(rf"\b{_ASKED}\b", " ", rest)
    overtime = _OVERTIME.search(rest)
    found = overtime or (_MORE_THAN if refusals else _AT_MOST).search(rest)
    if not found or refusals > 1 or (overtime and bool(overtime["none"]) == bool(refusals)):
        return None
    tokens = tokenize(rest.replace(found[0], " "), context)
    if tokens is None or len(months := {context.month_of(token) for token in only(tokens, MONTHS)}) > 1:
        return None
    month, said = next(iter(months), context.month), kinds(tokens) - _AROUND
    if overtime:
        return None if said else WishFor(False, month, overtime=True)
    numbers, shifts = only(tokens, {Kind.NUMBER}), shifts_in(tokens)
    is_plain = said <= {Kind.NUMBER, Kind.SHIFT, Kind.EVERY, Kind.DUTY, Kind.TO} and len(numbers) == len(shifts) == 1
    return (
        WishFor(False, month, shifts=shifts, most=numbers[0].value)
        if is_plain and 0 < numbers[0].value <= _MOST
        else None
    )
