"""Tells the rows of people from totals, section titles, notes and signatures."""

import re

from bot.i18n import translatable
from bot.phrases.normal import normalise, phone_key
from bot.sheets.amounts import is_nothing, looks_like_amount, without_units
from bot.sheets.columns import Columns
from bot.sheets.header import Header
from bot.sheets.headings import Field
from bot.sheets.problems import Answers, Words, confirm, excerpt
from bot.sheets.table import SheetTable

_TOTAL = r"(سر ?)?جمع( ?کل)?|مجموع( کل)?|میانگین|(grand |sub ?)?totals?"
_TOTAL_ALONE = re.compile(rf"\W*({_TOTAL}|متوسط|کل|تعداد|sum|average|count)\W*")
_TOTAL_FIRST = re.compile(rf"\W*({_TOTAL}|تعداد|sum of)\b")
_NOTE = re.compile(
    r"^[*#]|:|\b(بخش|واحد|توضیحات|توضیح|توجه|تبصره|تهیه|تنظیم|تایید|تصویب|امضای?|مبالغ|ارقام|صفحه|راهنما)\b"
    r"|\b(ward|unit|department|notes?|prepared|approved|signature|signed|amounts|exported|page|source|legend)\b"
)


def is_total(text: str) -> bool:
    words = normalise(text)
    return bool(_TOTAL_ALONE.fullmatch(words) or _TOTAL_FIRST.match(words))


def is_note(text: str) -> bool:
    return _NOTE.search(normalise(text)) is not None


def rows_of_people(header: Header, columns: Columns, answers: Answers) -> list[int]:
    return [row for row in header.body if _is_person(header.table, row, columns, answers)]


def _is_person(table: SheetTable, row: int, columns: Columns, answers: Answers) -> bool:
    def text(field: Field) -> str:
        column = columns.chosen.get(field)
        found = table.text(row, column.index) if column and not table.continues_left(row, column.index) else ""
        return "" if is_nothing(found) else found

    code, name = text(Field.ID), " ".join(filter(None, map(text, (Field.NAME, Field.FIRST_NAME, Field.LAST_NAME))))
    if phone_key(text(Field.PHONE)):
        return True
    if _numbers_the_columns(table.texts(row)) or _TOTAL_ALONE.fullmatch(normalise(name)) or is_total(code):
        return False
    if name and len(code.split()) == 1:
        return not is_note(code) or _has_pay(table, row, columns)
    numbers = [table.text(row, column.index) for column in columns.row_numbers]
    if any(map(is_total, [name, *numbers] if name else table.texts(row))):
        return False
    if _has_pay(table, row, columns):
        return True
    if not name or is_note(name):
        return len(code.split()) == 1 and any(map(str.isdecimal, code)) and not is_note(code)
    # A name alone is a section's title, or a person whose row was never filled in.
    cause = Words(translatable("“{name}” has no staff number and no pay."), name=excerpt(name))
    confirm(answers, f"row:{table.number}:{row}", table.fault(row, cause), Words(translatable("Skip this row")))
    return False


def _has_pay(table: SheetTable, row: int, columns: Columns) -> bool:
    amounts = [table.own(row, column.index) for column in columns.money]
    return any(looks_like_amount(cell) and re.search("[1-9]", without_units(str(cell))) for cell in amounts)


def _numbers_the_columns(texts: list[str]) -> bool:
    """Printed forms have a row of 1, 2, 3 under the header."""
    return len(texts) > 3 and all(normalise(text) == str(number) for number, text in enumerate(texts, start=1))
