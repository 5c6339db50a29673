"""Tells the rows of people from totals, section titles, notes and signatures, and the staff from leavers."""

import re
from itertools import pairwise

from bot.i18n import translatable
from bot.phrases.normal import name_key, normalise, phone_key
from bot.sheets.amounts import is_nothing, looks_like_amount, without_units
from bot.sheets.columns import Columns
from bot.sheets.header import Header, SheetColumn
from bot.sheets.headings import Field
from bot.sheets.problems import AnswerOption, Answers, Words, ask, confirm, excerpt
from bot.sheets.table import SheetTable

_TOTAL = r"(سر ?)?جمع( ?کل)?|مجموع( کل)?|میانگین|(grand |sub ?)?totals?"
_TOTAL_ALONE = re.compile(rf"\W*({_TOTAL}|متوسط|کل|تعداد|sum|average|count)\W*")
_TOTAL_FIRST = re.compile(rf"\W*({_TOTAL}|تعداد|sum of)\b")
_NOTE = re.compile(
    r"^[*#]|:|\b(بخش|واحد|توضیحات|توضیح|توجه|تبصره|تهیه|تنظیم|تایید|تصویب|امضای?|مبالغ|ارقام|صفحه|راهنما)\b"
    r"|\b(ward|unit|department|notes?|prepared|approved|signature|signed|amounts|exported|page|source|legend)\b"
)

# Matched against a status without its spaces.
_GONE = re.compile(
    "خاتمه|غیرفعال|غیرشاغل|ترک(کار|خدمت)|استعفا|مستعفی|اخراج|بازنشست|قطعهمکاری|عدمهمکاری|پایان(همکاری|خدمت|کار)|"
    "فوت|بازخرید|inactive|notactive|terminated|resigned|retired|dismissed|deceased|former|^left$"
)
_AT_WORK = re.compile(
    "فعال|شاغل|مشغول(به)?(کار)?|درحال(کار|خدمت|همکاری)|اشتغال|حاضر|عادی|رسمی(قطعی|ازمایشی)?|پیمانی|قراردادی|طرحی|شرکتی|"
    "(تمام|پاره|نیمه)وقت|مجرد|متاهل|active|employed|working|current|permanent|contract|(full|part)time|single|married"
)
_MOST_STATUSES = 8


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
    if name and columns.pay_optional and ":" not in name:
        return not is_note(name) or _is_called_a_person(table, row, name, answers)
    if not name or is_note(name):
        return len(code.split()) == 1 and any(map(str.isdecimal, code)) and not is_note(code)
    # A name alone is a section's title, or a person whose row was never filled in.
    cause = Words(translatable("“{name}” has no staff number and no pay."), name=excerpt(name))
    confirm(answers, f"row:{table.number}:{row}", table.fault(row, cause), Words(translatable("Skip this row")))
    return False


def _is_called_a_person(table: SheetTable, row: int, name: str, answers: Answers) -> bool:
    """With no pay beside it, only the sender can tell a section's title from a name that has the same word."""
    options = [
        AnswerOption("yes", Words(translatable("Skip this row"))),
        AnswerOption("person", Words(translatable("It is a person"))),
    ]
    question = table.fault(row, Words(translatable("is “{name}” a person?"), name=excerpt(name)))
    return ask(answers, f"row:{table.number}:{row}", question, options) == "person"


def leavers(table: SheetTable, columns: Columns, rows: list[int], answers: Answers) -> dict[int, SheetColumn]:
    """The rows of those who have left, each with the column that says so. Only a clear status is not asked about."""
    gone: dict[int, SheetColumn] = {}
    for column in sorted(columns.unread, key=lambda column: column.field is not Field.STATUS):
        doubtful: dict[str, list[int]] = {}
        for row in rows:
            text = table.text(row, column.index)
            word = re.sub(r"[\W_]", "", normalise(text))
            if row in gone or not word:
                continue
            if column.field is Field.STATUS and _GONE.search(word):
                gone[row] = column
            elif column.field is Field.STATUS and not _AT_WORK.fullmatch(word):
                doubtful.setdefault(word, []).append(row)
            elif (column.field is Field.LEFT_ON and word.strip("0")) or (not column.field and _GONE.search(word)):
                doubtful.setdefault("", []).append(row)
        groups = list(doubtful.values())
        for group in groups if len(groups) <= _MOST_STATUSES else [[row for each in groups for row in each]]:
            if _have_left(table, columns, column, group, answers):
                gone |= dict.fromkeys(group, column)
    return gone


def _have_left(table: SheetTable, columns: Columns, column: SheetColumn, rows: list[int], answers: Answers) -> bool:
    question = Words(
        translatable("Column {column} says {values} of {names}. Do they still work here?"),
        column=column.name,
        values=[quoted(text) for text in dict.fromkeys(table.text(row, column.index) for row in rows)],
        names=[name_in(table, row, columns) for row in rows],
    )
    options = [
        AnswerOption("staff", Words(translatable("They work here"))),
        AnswerOption("gone", Words(translatable("They have left: leave them out"))),
    ]
    return ask(answers, f"status:{table.number}:{column.index}:{rows[0]}", question, options) == "gone"


def quoted(text: str) -> Words:
    return Words(translatable("“{value}”"), value=excerpt(text))


def name_in(table: SheetTable, row: int, columns: Columns) -> str:
    named = (columns.chosen.get(field) for field in (Field.NAME, Field.FIRST_NAME, Field.LAST_NAME))
    return excerpt(" ".join(table.text(row, column.index) for column in named if column).strip())


def check_table_below(header: Header, columns: Columns, rows: list[int], answers: Answers) -> None:
    """It is passed over without a question only if it says more about the same people."""
    table = header.table
    known = {name_key(name_in(table, row, columns)) for row in rows}
    below = [texts for row in range(header.end + 1, len(table.rows)) if len(texts := table.texts(row)) > 1]
    for texts in below:
        names = {*texts, *map(" ".join, pairwise(texts))}
        if known.isdisjoint(name_key(excerpt(name)) for name in names) and not any(map(is_total, texts)):
            doubt = table.fault(header.end, Words(translatable("another table starts here, with other columns.")))
            confirm(answers, f"below:{table.number}", doubt, Words(translatable("Read only the first table")))
            return


def _has_pay(table: SheetTable, row: int, columns: Columns) -> bool:
    amounts = [table.own(row, column.index) for column in columns.money]
    return any(looks_like_amount(cell) and re.search("[1-9]", without_units(str(cell))) for cell in amounts)


def _numbers_the_columns(texts: list[str]) -> bool:
    """Printed forms have a row of 1, 2, 3 under the header."""
    return len(texts) > 3 and all(normalise(text) == str(number) for number, text in enumerate(texts, start=1))
