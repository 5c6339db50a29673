"""A cost report on paper."""

from collections.abc import Iterable
from decimal import Decimal

from bot.i18n import Currency, Voice
from bot.reports import typeset
from bot.reports.costs import part_names, parts
from bot.reports.statement import Statement
from bot.reports.table import Cell, Column, Kind, Table, amounts_in

_MILLION = 1_000_000


def statement_pdf(voice: Voice, statement: Statement) -> bytes:
    named_parts = zip(part_names(voice), parts(statement.cost), strict=True)
    content = {
        "heading": statement.heading,
        "total_name": voice.text("The month's total cost"),
        "total": voice.money(statement.cost.total, statement.currency),
        "change": statement.change(voice),
        "figures": statement.figures,
        "currency": amounts_in(voice, statement.currency),
        "shares": [
            {"title": voice.text("Cost by unit"), "bars": _bars(voice, statement, statement.units)},
            {"title": voice.text("Where the money goes"), "bars": _bars(voice, statement, named_parts)},
        ],
        "months": _months_chart(voice, statement),
        "notes": [notes for notes in statement.notes if notes.lines],
        "tables": [_table(voice, table, statement.currency) for table in statement.tables],
        "digits": [voice.digits(digit) for digit in range(10)],
    }
    return typeset.pdf(voice, "statement", content)


def _bars(voice: Voice, statement: Statement, amounts: Iterable[tuple[str, int]]) -> list[dict[str, object]]:
    total = statement.cost.total
    return [
        {
            "name": name,
            "share": amount / total,
            "percent": voice.percent(100 * amount / total),
            "amount": _amount(voice, amount, statement.currency),
        }
        for name, amount in amounts
        if amount
    ]


def _months_chart(voice: Voice, statement: Statement) -> dict[str, object] | None:
    months = statement.months()
    highest = max(cost.total for cost in months.values())
    if len(months) < 2 or not highest:
        return None
    toman = statement.currency is Currency.TOMAN
    scale = 10 * _MILLION if toman else _MILLION
    places = 0 if highest >= 1000 * scale else 1
    columns = [
        {
            "month": voice.month_name(month),
            "year": voice.digits(month.year),
            "amount": voice.number(round(Decimal(cost.total) / scale, places)),
            "fixed": cost.fixed / highest,
            "rest": (cost.total - cost.fixed) / highest,
        }
        for month, cost in months.items()
    ]
    return {
        "title": voice.text("Month by month"),
        "note": voice.text("In millions of toman") if toman else voice.text("In millions of rial"),
        "fixed": voice.text("Fixed pay"),
        "rest": voice.text("Overtime and the rest"),
        "columns": columns,
    }


def _table(voice: Voice, table: Table, currency: Currency) -> dict[str, object]:
    def written(row: list[Cell]) -> list[str]:
        return [_cell(voice, column, cell, currency) for column, cell in zip(table.columns, row, strict=True)]

    return {
        "title": table.title,
        "note": table.currency_note(voice, currency),
        "columns": table.columns,
        "rows": [written(row) for row in table.body()],
        "totals": written(table.totals(voice)) if table.totalled else None,
    }


def _cell(voice: Voice, column: Column, cell: Cell, currency: Currency) -> str:
    if isinstance(cell, str):
        return cell
    return _amount(voice, cell, currency) if column.kind is Kind.MONEY else voice.number(cell)


def _amount(voice: Voice, rials: int, currency: Currency) -> str:
    """Every toman figure has its tenth, so that a column lines up."""
    return voice.number(Decimal(rials).scaleb(-1) if currency is Currency.TOMAN and rials else rials)
