"""The unit of each column of money, and what a point in it means."""

from bot.i18n import translatable
from bot.sheets.amounts import Notation, is_nothing, looks_like_amount, point_uses, reads_either_way
from bot.sheets.header import Header, SheetColumn
from bot.sheets.problems import AnswerOption, Answers, ask
from bot.sheets.units import units_in, without_units
from bot.sheets.words import Words

_UNITS = {"rial": 1, "toman": 10}
_UNIT_NAMES = {
    1: translatable("In rial"),
    10: translatable("In toman"),
    1000: translatable("In thousands of rials"),
    10_000: translatable("In thousands of tomans"),
    10**6: translatable("In millions of rials"),
    10**7: translatable("In millions of tomans"),
}


def notations(
    header: Header, money: list[SheetColumn], rows: list[int], answers: Answers
) -> dict[SheetColumn, Notation]:
    """`rows` are those of people. Any other row, the sheet's name, or a column of units may give the sheet's unit."""
    table = header.table
    others = set(range(len(table.rows))).difference(rows)
    remarks = [table.name, *(text for row in others for text in table.texts(row) if not looks_like_amount(text))]
    headings = {table.text(header.rows[-1], column.index) for column in header.columns}
    general = {unit for text in remarks if text not in headings for unit in units_in(text)}
    notes = [column.index for column in header.columns if column.field is None]
    written = {table.text(row, column) for row in rows for column in notes}
    general |= {unit for text in written if not without_units(text) for unit in units_in(text)}
    point_groups = _point_groups(header, money, rows, answers)

    cells = {column: [table.cell(row, column.index) for row in rows] for column in money}
    in_cells = {column: [units_in(str(cell)) for cell in cells[column] if not is_nothing(cell)] for column in money}
    named = {column.unit for column in money if column.unit}.union(*(u for units in in_cells.values() for u in units))
    found = {}
    for column in money:
        unit = column.unit or (1 if all(in_cells[column]) else _unnamed_unit(header, general, named, answers))
        found[column] = Notation(unit, point_groups)
    return found


def _unnamed_unit(header: Header, general: set[int], named: set[int], answers: Answers) -> int:
    """A sheet that names no unit anywhere is in rial, unless the caller says otherwise."""
    if len(general) == 1:
        return min(general)
    if not general and not named:
        return _UNITS.get(answers.get("currency", ""), 1)
    if general | named == {1}:
        return 1
    question = Words(translatable("Some amounts name their unit and others do not. What are the others in?"))
    options = [AnswerOption(str(unit), Words(_UNIT_NAMES[unit])) for unit in sorted({1, 10} | general | named)]
    return int(ask(answers, f"unit:{header.table.number}", question, options))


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
