"""What a cost report says, whether of one unit or of the hospital, before it is laid out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from bot.i18n import Currency, Translator
from bot.reports.costs import cover_figures, hours
from bot.reports.cover import unit_cover
from bot.reports.table import ReportTable
from bot.reports.unit_month import Heading, UnitMonth
from solver.data.base import nearest
from solver.data.calendar import Month
from solver.data.findings import Cost

_MONTHS_SHOWN = 12


@dataclass(frozen=True)
class Notes:
    title: str
    lines: Sequence[str]
    urgent: bool = False


@dataclass(frozen=True)
class Statement:
    """`details` are the tables that only the workbook holds; `units` are a hospital's units with their totals.

    Where there is no pay there is no `cost`, and the report is one of hours.
    """

    heading: Heading
    currency: Currency
    month: Month
    cost: Cost | None
    earlier: Mapping[Month, Cost]
    figures: Sequence[tuple[str, str]]
    notes: Sequence[Notes]
    tables: Sequence[ReportTable]
    details: Sequence[ReportTable]
    units: Sequence[tuple[str, int]] = ()

    def months(self) -> dict[Month, Cost]:
        """The last year, oldest first, ending with this month."""
        if self.cost is None:
            return {}
        before = sorted(month for month in self.earlier if month < self.month)[1 - _MONTHS_SHOWN :]
        return {month: self.earlier[month] for month in before} | {self.month: self.cost}

    def change(self, tr: Translator) -> str:
        """Against last month, if its cost is known."""
        last = next((month for month in self.earlier if month < self.month and month.plus(1) == self.month), None)
        if last is None or self.cost is None:
            return ""
        before, name = self.earlier[last].total, tr.month_name(last)
        if before == self.cost.total:
            return tr.text("The same as in {month}", month=name)
        amount = difference(tr, self.cost.total, before, self.currency)
        if self.cost.total > before:
            return tr.text("{amount} more than in {month}", amount=amount, month=name)
        return tr.text("{amount} less than in {month}", amount=amount, month=name)


def title(tr: Translator, month: Month, *, has_pay: bool) -> str:
    if has_pay:
        return tr.text("Cost report, {month}", month=tr.month(month))
    return tr.text("Hours report, {month}", month=tr.month(month))


def difference(tr: Translator, total: int, reference: int, currency: Currency) -> str:
    """`1,200 rial (3%)`, without a sign. A share too small to show is left out."""
    gap = abs(total - reference)
    share = round(100 * gap / reference, 2) if reference else 0
    return f"{tr.money(gap, currency)} ({tr.percent(share, 2)})" if share else tr.money(gap, currency)


def key_figures(tr: Translator, months: Sequence[UnitMonth]) -> list[tuple[str, str]]:
    lines = [line for month in months for line in month.audit.pay]
    needed, _, missing, _ = cover_figures(cover for month in months for cover in unit_cover(month.case, month.roster))
    # Rounded down, so that one empty place never reads as 100%.
    covered = 1000 * (needed - missing) // needed / 10 if needed else 100
    clock, overtime = (nearest(Fraction(total, 60)) for total in hours(lines, ("minutes.clock", "minutes.overtime")))
    worked = tr.text("Hours worked") if all(month.case.has_contracts for month in months) else tr.text("Clock hours")
    people = {month.first_places.get(line.id) or (month.unit, line.id) for month in months for line in month.audit.pay}
    return [
        (tr.number(len(people)), tr.text("People paid")),
        (tr.number(clock), worked),
        (tr.number(overtime), tr.text("Overtime hours")),
        (tr.percent(covered), tr.text("Demand covered")),
    ]
