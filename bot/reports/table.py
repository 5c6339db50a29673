"""A table of figures. The PDF and the workbook are both drawn from it, so they cannot disagree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from bot.i18n import Currency, Translator
from bot.wording.names import duration

Cell = str | int


class ColumnKind(StrEnum):
    CODE = "code"
    TEXT = "text"
    COUNT = "count"
    TIME = "time"
    MONEY = "money"


@dataclass(frozen=True)
class ReportColumn:
    """With `terms` (a sign for each of some earlier columns, by index) it is their sum, and rows leave it out."""

    title: str
    kind: ColumnKind = ColumnKind.COUNT
    terms: Mapping[int, int] = field(default_factory=dict)

    @property
    def numeric(self) -> bool:
        return self.kind not in (ColumnKind.CODE, ColumnKind.TEXT)

    def written(self, tr: Translator, figure: int) -> str:
        """A count or a time, as a page shows it."""
        return duration(tr, figure) if self.kind is ColumnKind.TIME else tr.number(figure)


@dataclass(frozen=True)
class ReportTable:
    """Money is in rials and time in minutes. The title also names a sheet, so it is short and never a user's text."""

    title: str
    columns: Sequence[ReportColumn]
    rows: Sequence[Sequence[Cell]]
    totalled: bool = True

    def body(self) -> list[list[Cell]]:
        return [self._completed(row) for row in self.rows]

    def totals(self, tr: Translator) -> list[Cell]:
        body = self.body()
        sums: list[Cell] = [
            sum(int(row[index]) for row in body) if column.numeric else "" for index, column in enumerate(self.columns)
        ]
        return [tr.text("Total"), *sums[1:]]

    def currency_note(self, tr: Translator, currency: Currency) -> str:
        if not any(column.kind is ColumnKind.MONEY for column in self.columns):
            return ""
        return amounts_in(tr, currency)

    def _completed(self, row: Sequence[Cell]) -> list[Cell]:
        given = iter(row)
        cells: list[Cell] = []
        for column in self.columns:
            derived = sum(sign * int(cells[index]) for index, sign in column.terms.items())
            cells.append(derived if column.terms else next(given))
        return cells


def amounts_in(tr: Translator, currency: Currency) -> str:
    return tr.text("Amounts in toman") if currency is Currency.TOMAN else tr.text("Amounts in rial")
