"""A cost report on paper."""

from collections.abc import Iterable
from decimal import Decimal

from bot.i18n import Currency, Translator
from bot.reports import typeset
from bot.reports.costs import named_parts
from bot.reports.statement import Statement
from bot.reports.table import Cell, ColumnKind, ReportColumn, ReportTable, amounts_in

_MILLION = 1_000_000


def statement_pdf(tr: Translator, statement: Statement) -> bytes:
    cost = statement.cost
    content = {
        "heading": statement.heading,
        "total_name": tr.text("The month's total cost"),
        "total": tr.money(cost.total, statement.currency) if cost else "",
        "change": statement.change(tr),
        "figures": statement.figures,
        "currency": amounts_in(tr, statement.currency) if cost else "",
        "shares": [
            {"title": tr.text("Cost by unit"), "bars": _bars(tr, statement, statement.units)},
            {
                "title": tr.text("Where the money goes"),
                "bars": _bars(tr, statement, named_parts(tr, cost) if cost else ()),
            },
        ],
        "months": _months_chart(tr, statement),
        "notes": [notes for notes in statement.notes if notes.lines],
        "tables": [_table(tr, table, statement.currency) for table in statement.tables],
        "digits": [tr.digits(digit) for digit in range(10)],
    }
    return typeset.pdf(tr, "statement", content)


def _bars(tr: Translator, statement: Statement, amounts: Iterable[tuple[str, int]]) -> list[dict[str, object]]:
    total = statement.cost.total if statement.cost else 0
    return [
        {
            "name": name,
            "share": amount / total,
            "percent": tr.percent(100 * amount / total),
            "amount": _amount(tr, amount, statement.currency),
        }
        for name, amount in amounts
        if amount
    ]


def _months_chart(tr: Translator, statement: Statement) -> dict[str, object] | None:
    months = statement.months()
    highest = max((cost.total for cost in months.values()), default=0)
    if len(months) < 2 or not highest:
        return None
    toman = statement.currency is Currency.TOMAN
    scale = 10 * _MILLION if toman else _MILLION
    places = 0 if highest >= 1000 * scale else 1
    columns = [
        {
            "month": tr.month_name(month),
            "year": tr.digits(month.year),
            "amount": tr.number(round(Decimal(cost.total) / scale, places)),
            "fixed": cost.fixed / highest,
            "rest": (cost.total - cost.fixed) / highest,
        }
        for month, cost in months.items()
    ]
    return {
        "title": tr.text("Month by month"),
        "note": tr.text("In millions of toman") if toman else tr.text("In millions of rial"),
        "fixed": tr.text("Fixed pay"),
        "rest": tr.text("Overtime and the rest"),
        "columns": columns,
    }


def _table(tr: Translator, table: ReportTable, currency: Currency) -> dict[str, object]:
    """Hours and amounts that are zero for everyone are left to the workbook."""
    body, optional = table.body(), (ColumnKind.TIME, ColumnKind.MONEY)
    shown = {
        index: column
        for index, column in enumerate(table.columns)
        if column.kind not in optional or column.terms or any(row[index] for row in body)
    }

    def written(row: list[Cell]) -> list[str]:
        return [_cell(tr, column, row[index], currency) for index, column in shown.items()]

    return {
        "title": table.title,
        "note": table.currency_note(tr, currency),
        "columns": list(shown.values()),
        "rows": [written(row) for row in body],
        "totals": written(table.totals(tr)) if table.totalled else None,
    }


def _cell(tr: Translator, column: ReportColumn, cell: Cell, currency: Currency) -> str:
    if isinstance(cell, str):
        return cell
    return _amount(tr, cell, currency) if column.kind is ColumnKind.MONEY else column.written(tr, cell)


def _amount(tr: Translator, rials: int, currency: Currency) -> str:
    """Every toman figure has its tenth, so that a column lines up."""
    return tr.number(Decimal(rials).scaleb(-1) if currency is Currency.TOMAN and rials else rials)
