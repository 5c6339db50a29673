"""How a staff sheet writes its money: the unit of each column, and what a point means."""

import re
from pathlib import PurePath

from bot.i18n import translatable
from bot.sheets.amounts import (
    Notation,
    is_nothing,
    looks_like_amount,
    point_uses,
    reads_either_way,
    units_in,
    without_units,
    words_of,
)
from bot.sheets.header import Header, SheetColumn
from bot.sheets.problems import AnswerOption, Answers, Words, ask, excerpt

_UNITS = {"rial": 1, "toman": 10}
UNIT_NAMES = {
    1: translatable("In rial"),
    10: translatable("In toman"),
    1000: translatable("In thousands of rials"),
    10_000: translatable("In thousands of tomans"),
    10**6: translatable("In millions of rials"),
    10**7: translatable("In millions of tomans"),
}

_ABOUT_PAY = re.compile(
    r"\b(مبالغ|ارقام|اعداد|رقم ?ها|واحد|حقوق|دستمزد|لیست|فهرست|پرسنل|کارکنان|جمع|مجموع"
    r"|amounts|figures|values|currency|unit|pay|payroll|wages?|salary|salaries|staff|total)"
)
_PRICE = re.compile(
    r"(\d|\b(یک|دو|سه|چهار|پنج|شش|هفت|هشت|نه|ده|بیست|سی|چهل|پنجاه|شصت|هفتاد|هشتاد|نود|دویست|\w*صد))"
    r" ?(هزار|میلیون|thousand|million)? ?(توما?ن|ریال|toman|rial|ir[rt])|\bir[rt] ?\d"
)


def notations(
    header: Header, money: list[SheetColumn], rows: list[int], filename: str, answers: Answers
) -> dict[SheetColumn, Notation]:
    """A unit in a cell comes first, then its column's, then the whole sheet's. `rows` are those of people."""
    table = header.table
    point_groups = _point_groups(header, money, rows, answers)
    stated, hints = _remarks(header, rows, filename)
    own = {column: _column_unit(header, column, rows, stated, answers) for column in money}
    cells = {column: [table.cell(row, column.index) for row in rows] for column in money}
    in_cells = {column: [units_in(str(cell)) for cell in cells[column] if not is_nothing(cell)] for column in money}
    named = set(filter(None, own.values())).union(*(each for units in in_cells.values() for each in units))
    found = {}
    for column in money:
        if unit := own[column]:
            found[column] = Notation(unit, point_groups)
        elif all(in_cells[column]):
            found[column] = Notation(min(set().union(*in_cells[column]), default=1), point_groups)
        else:
            found[column] = Notation(_unnamed_unit(header, stated, named, hints, answers), point_groups)
    return found


def _remarks(header: Header, rows: list[int], filename: str) -> tuple[set[int], list[str]]:
    """The units that the sheet gives for all its amounts, and the remarks that only might.

    The price of some other thing is neither. A file's name easily outlives what the file holds, so it is never sure.
    """
    table = header.table
    footnotes = [row for row in range(header.end, len(table.rows)) if len(table.texts(row)) == 1]
    others = sorted({*range(header.end), *footnotes}.difference(rows))
    headings = {table.text(header.rows[-1], column.index) for column in header.columns}
    remarks = [table.name, *(text for row in others for text in table.texts(row) if not looks_like_amount(text))]
    remarks = [text for text in remarks if units_in(text) and text not in headings]
    unknown = [column.index for column in header.columns if column.field is None]
    remarks += [text for text in {table.text(row, each) for row in rows for each in unknown} if not without_units(text)]
    remarks = [text for text in remarks if text]
    stated, hints = set(), []
    for text in remarks:
        is_price = _PRICE.search(words_of(text))
        if _is_about_pay(text) and not is_price:
            stated |= units_in(text)
        elif _is_about_pay(text) or not is_price:
            hints.append(text)
    name = re.sub(r"[\W\d]+", " ", PurePath(filename).stem)
    if units_in(name) and (_is_about_pay(name) or not remarks):
        hints.append(filename)
    return stated, hints


def _is_about_pay(text: str) -> bool:
    rest = without_units(text)
    return not re.search(r"\w", rest) or _ABOUT_PAY.search(rest) is not None


def _column_unit(
    header: Header, column: SheetColumn, rows: list[int], stated: set[int], answers: Answers
) -> int | None:
    """From its heading or its cells' format. A format is often a default that nobody chose, so it overrules nothing."""
    labels = {header.table.labels.get((row, column.index), "") for row in rows}
    shown = {unit for label in labels for unit in units_in(label)}
    if not shown:
        return column.unit
    units = shown | ({column.unit} if column.unit else stated)
    if len(units) == 1:
        return units.pop()
    question = translatable("The cells' format and the sheet name different units for column {column}. What is it in?")
    key = f"unit:{header.table.number}:{column.index}"
    return int(ask(answers, key, Words(question, column=column.name), _options(units)))


def _unnamed_unit(header: Header, stated: set[int], named: set[int], hints: list[str], answers: Answers) -> int:
    """A sheet that names no unit anywhere is in rial, unless the caller says otherwise."""
    if len(stated) == 1:
        return min(stated)
    hinted = {unit for text in hints for unit in units_in(text)}
    units = {1} | stated | named | hinted
    question = Words(translatable("Some amounts name their unit and others do not. What are the others in?"))
    if not stated and not named:
        if units == {1}:
            return _UNITS.get(answers.get("currency", ""), 1)
        hint = next(text for text in hints if units_in(text) != {1})
        question = Words(translatable("“{text}” names a unit of money. What is the pay in?"), text=excerpt(hint))
        if units == {1, 10}:
            options = [AnswerOption(name, Words(UNIT_NAMES[unit])) for name, unit in _UNITS.items()]
            return _UNITS[ask(answers, "currency", question, options)]
    return 1 if units == {1} else int(ask(answers, f"unit:{header.table.number}", question, _options(units | {10})))


def _options(units: set[int]) -> list[AnswerOption]:
    return [AnswerOption(str(unit), Words(UNIT_NAMES[unit])) for unit in sorted(units)]


def _point_groups(header: Header, money: list[SheetColumn], rows: list[int], answers: Answers) -> bool:
    table = header.table
    cells = {(row, column): table.cell(row, column.index) for row in rows for column in money}
    unclear = [place for place, cell in cells.items() if reads_either_way(cell)]
    if not unclear:
        return False
    uses = point_uses(cells.values())
    if len(uses) == 1:
        return uses.pop()
    row, column = unclear[0]
    cause = Words(translatable("what is the point in “{value}”?"), value=table.text(row, column.index))
    options = [
        AnswerOption("thousands", Words(translatable("It separates thousands"))),
        AnswerOption("decimal", Words(translatable("It is a decimal point"))),
    ]
    return ask(answers, f"point:{table.number}", table.fault(row, cause, column.name), options) == "thousands"
