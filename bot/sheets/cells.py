"""Reads the cells of a staff sheet that are not money."""

import re
from collections.abc import Callable
from decimal import Decimal

from bot.i18n import translatable
from bot.phrases.normal import normalise, phone_key
from bot.sheets.amounts import exact_exponent, is_nothing, words_of
from bot.sheets.headings import Field
from bot.sheets.limits import MAX_TEXT
from bot.sheets.problems import CellError, Words, excerpt

EMPTY = Words(translatable("the cell is empty."))

_MOST_HARDSHIP_HOURS, _WEEK_HOURS = 2, (6, 84)
_MOBILE = re.compile(r"(?<!\d)(?:(?:\+|00)?98[ -]?)?0?9(?:[ .()-]{0,2}\d){9}(?!\d)")
_MEANT_AS_MOBILE = re.compile(r"\W*(?:(?:00)?98)?\W*0?9\W*(?:\d\W*){4}")
_MOST_YEARS = 60
_YEARS = re.compile(r"(\d{1,2})(?:[.٫/,]\d+)? ?(?:(?:سال|years?|y)(?:[ و,]*\d\d? ?(?:ماه|months?))?)?")
_ERROR = re.compile(r"#(N/A|ERROR|NAME\?|[A-Z/0]+!|#+)|Err:\d+")
_LOST_LETTERS = re.compile(r"\?{2}|\ufffd|[\u0600-\u06ff] ?\?|\?[\u0600-\u06ff]")
_THOUSANDS = re.compile(r"[,٬](?=\d{3}\b)")
_YES = {"yes", "y", "true", "1", "x", "*", "✓", "✔", "applicant", "بله", "بلی", "اری", "است", "هست", "متقاضی"}
_NO = {"no", "n", "false", "0", "خیر", "نه", "نیست"}


class UnusedPhone(CellError):
    """The cell holds a number that nobody can join with, perhaps beside a `mobile` that they can."""

    def __init__(self, cause: Words, mobile: str | None = None, is_mistyped: bool = False) -> None:
        super().__init__(cause)
        self.mobile, self.is_mistyped = mobile, is_mistyped


def reader_of(field: Field, heading: str) -> Callable[[str], object]:
    in_months = field is Field.YEARS and re.search(r"\b(ماه|months)\b", words_of(heading))
    return _read_months_as_years if in_months else READERS[field]


def read_text(text: str) -> str:
    if is_nothing(text):
        raise CellError(EMPTY)
    if _ERROR.fullmatch(text):
        raise CellError(Words(translatable("the cell's formula gives no value ({value})."), value=text))
    if _LOST_LETTERS.search(text):
        cause = translatable("letters of “{value}” were lost when the file was saved. Save the original as {format}.")
        raise CellError(Words(cause, value=excerpt(text), format="XLSX"))
    if len(text) > MAX_TEXT:
        raise CellError(Words(translatable("the text is longer than {limit} characters."), limit=MAX_TEXT))
    return text


def _read_id(text: str) -> str:
    """Makes the digits Latin, and keeps leading zeros."""
    return _digits(read_text(text))


def _read_phone(text: str) -> str | None:
    if is_nothing(text) or normalise(text) in ("0", "n/a", "none"):
        return None
    written = _THOUSANDS.sub("", _digits(read_text(text)))
    if phone := phone_key(written):
        return phone
    if first := next(filter(None, map(phone_key, _MOBILE.findall(written))), None):
        cause = translatable("of “{value}” I kept {mobile} alone.")
        raise UnusedPhone(Words(cause, value=excerpt(text), mobile=first), first)
    unusable = Words(translatable("“{value}” is not a mobile number, so nobody can join with it."), value=excerpt(text))
    raise UnusedPhone(unusable, is_mistyped=_MEANT_AS_MOBILE.match(written) is not None)


def _digits(text: str) -> str:
    """Recovers a number from how spreadsheets save it: `="007"`, `'007`, `7.0` or `9.12E+09`."""
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)
    if kept := re.fullmatch(r"=\"(.+)\"|'(\+?\d+)|(\d+)\.0+", text):
        return kept[1] or kept[2] or kept[3]
    number = exact_exponent(text.lower()) if "+" in text else None
    return text if number is None else f"{number.normalize():f}"


def _read_tags(text: str) -> tuple[str, ...]:
    tags = (tag.strip() for tag in re.split("[,،;؛|]", text))
    return tuple(dict.fromkeys(read_text(tag) for tag in tags if not is_nothing(tag)))


def _read_years(text: str) -> int:
    """Whole years."""
    if is_nothing(text):
        return 0
    if re.fullmatch(r"\d{1,3} ?(ماه|months?)", normalise(text)):
        return _read_months_as_years(text)
    years = _YEARS.fullmatch(normalise(text))
    if not years or int(years[1]) > _MOST_YEARS:
        raise CellError(Words(translatable("“{value}” is not a number of years."), value=excerpt(text)))
    return int(years[1])


def _read_months_as_years(text: str) -> int:
    months = re.fullmatch(r"(\d{1,3}) ?(?:ماه|months?)?", normalise(text))
    return _read_years(str(int(months[1]) // 12) if months else text)


def _read_hours(text: str, least: int, most: int) -> Decimal | None:
    """As `36.75` or `36:45`."""
    if is_nothing(text):
        return None
    if found := re.fullmatch(r"(\d{1,3})(?:[.٫/,](\d{1,4})|:([0-5]\d)(?::00)?)? ?(?:ساعت|hours?|h)?", normalise(text)):
        hours = Decimal(f"{found[1]}.{found[2] or 0}") + round(Decimal(found[3] or 0) / 60, 4)
        if least <= hours <= most:
            return Decimal(f"{hours.normalize():f}")
    cause = translatable("I left out “{value}”, which is not a number of hours from {least} to {most}.")
    raise CellError(Words(cause, value=excerpt(text), least=least, most=most))


def _read_yes_or_no(text: str) -> bool:
    word = normalise(text).rstrip(".")
    if is_nothing(text) or word in _NO | _YES:
        return word in _YES
    raise CellError(Words(translatable("“{value}” is neither yes nor no."), value=excerpt(text)))


READERS: dict[Field, Callable[[str], object]] = {
    Field.ID: _read_id,
    Field.NAME: read_text,
    Field.FIRST_NAME: read_text,
    Field.LAST_NAME: read_text,
    Field.PHONE: _read_phone,
    Field.TAGS: _read_tags,
    Field.YEARS: _read_years,
    Field.APPLICANT: _read_yes_or_no,
    Field.HARDSHIP: lambda text: _read_hours(text, 0, _MOST_HARDSHIP_HOURS),
    Field.WEEKLY_HOURS: lambda text: _read_hours(text, *_WEEK_HOURS),
    Field.POSTS: lambda text: _read_tags(text) or None,
    Field.JOB_TITLE: lambda text: None if is_nothing(text) else read_text(text),
}
