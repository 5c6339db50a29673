"""Tells the sender how their staff sheet was read, so that nothing is dropped or guessed in silence."""

from collections.abc import Iterator, Mapping

from bot.i18n import translatable
from bot.sheets.amounts import Notation
from bot.sheets.columns import Columns, field_name
from bot.sheets.header import Header, SheetColumn
from bot.sheets.headings import Field
from bot.sheets.notation import UNIT_NAMES
from bot.sheets.problems import Words
from bot.sheets.row_kinds import name_in, quoted

_READ_AS = {
    Field.BASE_PART: translatable("Part of the base wage"),
    Field.DAILY: translatable("Daily wage, times 30 as the base wage"),
    Field.ALLOWANCE: translatable("An allowance"),
    Field.BONUSES: translatable("Eid bonus and severance pay"),
    Field.STATUS: translatable("Whether they still work here"),
    Field.LEFT_ON: translatable("Whether they still work here"),
    Field.OWN_INSURANCE: translatable("The worker's insurance, not counted"),
}
_ALWAYS_NAMED = (Field.STATUS, Field.LEFT_ON, Field.OWN_INSURANCE)


def how_read(columns: Columns, money: Mapping[SheetColumn, Notation], left_out: list[SheetColumn]) -> list[Words]:
    """A line for each column that was read or holds money, in the sheet's order, and one for all the rest."""
    meanings = {column: field_name(field) for field, column in columns.chosen.items() if column not in money}
    for column, notation in money.items():
        unit = Words(UNIT_NAMES[notation.unit])
        meanings[column] = Words(translatable("{meaning} ({unit})"), meaning=_meaning(column), unit=unit)
    meanings |= {column: _meaning(column) for column in columns.unread if column.field in _ALWAYS_NAMED}
    amounts = [column for column in columns.unread if column not in meanings and columns.holds_amounts(column)]
    meanings |= dict.fromkeys(amounts + left_out, Words(translatable("Not counted")))
    lines = [
        Words(translatable("{column}: {meaning}"), column=_name(column), meaning=meanings[column])
        for column in sorted(meanings, key=lambda column: column.index)
    ]
    if rest := [column for column in columns.unread if column not in meanings]:
        lines.append(Words(translatable("Not read: {columns}"), columns=[_name(column) for column in rest]))
    return lines


def _name(column: SheetColumn) -> Words:
    return quoted(column.heading) if column.heading else column.name


def _meaning(column: SheetColumn) -> Words:
    assert column.field
    return Words(_READ_AS[column.field]) if column.field in _READ_AS else field_name(column.field)


def left_unread(header: Header, columns: Columns, gone: Mapping[int, SheetColumn]) -> Iterator[Words]:
    table = header.table
    for row, column in gone.items():
        cause = translatable("I left out {name}, who has left ({status}).")
        status = quoted(table.text(row, column.index))
        yield table.fault(row, Words(cause, name=name_in(table, row, columns), status=status))
    for field in columns.zeros:
        yield Words(translatable("There is no column for “{field}”, so I counted it as zero."), field=field_name(field))
    if header.end < len(table.rows):
        yield table.fault(header.end, Words(translatable("I did not read the table that starts here.")))
