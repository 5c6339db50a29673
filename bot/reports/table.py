"""A table of figures. The PDF and the workbook are both drawn from it, so they cannot disagree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from bot.i18n import Currency, Voice

Cell = str | int


class Kind(StrEnum):
    CODE = "code"
    TEXT = "text"
    COUNT = "count"
    MONEY = "money"


@dataclass(frozen=True)
class Column:
    """With `terms` (a sign for each of some earlier columns, by index) it is their sum, and rows leave it out."""

    title: str
    kind: Kind = Kind.COUNT
    terms: Mapping[int, int] = field(default_factory=dict)

    @property
    def numeric(self) -> bool:
        return self.kind in (Kind.COUNT, Kind.MONEY)


@dataclass(frozen=True)
class Table:
    """Money is in rials. The title also names a sheet, so it is short and never a user's text."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    totalled: bool = True

    def body(self) -> list[list[Cell]]:
        return [self._completed(row) for row in self.rows]

    def totals(self, voice: Voice) -> list[Cell]:
        body = self.body()
        sums: list[Cell] = [
            sum(int(row[index]) for row in body) if column.numeric else "" for index, column in enumerate(self.columns)
        ]
        return [voice.text("Total"), *sums[1:]]

    def currency_note(self, voice: Voice, currency: Currency) -> str:
        if not any(column.kind is Kind.MONEY for column in self.columns):
            return ""
        return amounts_in(voice, currency)

    def _completed(self, row: Sequence[Cell]) -> list[Cell]:
        given = iter(row)
        cells: list[Cell] = []
        for column in self.columns:
            derived = sum(sign * int(cells[index]) for index, sign in column.terms.items())
            cells.append(derived if column.terms else next(given))
        return cells


def amounts_in(voice: Voice, currency: Currency) -> str:
    return voice.text("Amounts in toman") if currency is Currency.TOMAN else voice.text("Amounts in rial")
