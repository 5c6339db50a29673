"""The cells of a staff sheet that are not money."""

import re

from bot.i18n import translatable
from bot.phrases.normal import normalise, phone_key
from bot.sheets.amounts import exact_exponent, is_nothing
from bot.sheets.limits import MAX_TEXT
from bot.sheets.problems import CellError
from bot.sheets.words import Words, excerpt

EMPTY = Words(translatable("the cell is empty."))

_MOST_YEARS = 60
_ERROR = re.compile(r"#(N/A|ERROR|NAME\?|[A-Z/0]+!|#+)|Err:\d+")
_LOST_LETTERS = re.compile(r"\?{2}|\ufffd|[\u0600-\u06ff] ?\?|\?[\u0600-\u06ff]")
_THOUSANDS = re.compile(r"[,٬](?=\d{3}\b)")
_YES = {"yes", "y", "true", "1", "x", "*", "✓", "✔", "applicant", "بله", "بلی", "اری", "است", "هست", "متقاضی"}
_NO = {"no", "n", "false", "0", "خیر", "نه", "نیست"}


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


def read_id(text: str) -> str:
    """With Latin digits, and any zeros before them."""
    return _digits(read_text(text))


def read_phone(text: str) -> str | None:
    if is_nothing(text) or normalise(text) in ("0", "n/a", "none"):
        return None
    if phone := phone_key(_THOUSANDS.sub("", _digits(read_text(text)))):
        return phone
    cause = translatable("“{value}” is not a mobile number. Write one number, like {example}, or leave the cell empty.")
    raise CellError(Words(cause, value=excerpt(text), example="09120000000"))


def _digits(text: str) -> str:
    """Undoes what is done to keep a number from changing, `="007"` and `'007`, and what changes it all the same."""
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)
    if kept := re.fullmatch(r"=\"(.+)\"|'(\+?\d+)|(\d+)\.0+", text):
        return kept[1] or kept[2] or kept[3]
    number = exact_exponent(text.lower()) if "+" in text else None
    return text if number is None else f"{number.normalize():f}"


def read_tags(text: str) -> tuple[str, ...]:
    tags = (tag.strip() for tag in re.split("[,،;؛|]", text))
    return tuple(dict.fromkeys(read_text(tag) for tag in tags if not is_nothing(tag)))


def read_years(text: str) -> int:
    """Whole years."""
    if is_nothing(text):
        return 0
    years = re.fullmatch(r"(\d{1,2})(?:[.٫/,]\d+)? ?(?:سال|years?|y)?", normalise(text))
    if not years or int(years[1]) > _MOST_YEARS:
        raise CellError(Words(translatable("“{value}” is not a number of years."), value=excerpt(text)))
    return int(years[1])


def read_yes_or_no(text: str) -> bool:
    word = normalise(text).rstrip(".")
    if is_nothing(text) or word in _NO | _YES:
        return word in _YES
    raise CellError(Words(translatable("“{value}” is neither yes nor no."), value=excerpt(text)))
