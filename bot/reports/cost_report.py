"""One unit's cost report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bot.i18n import Currency, Voice
from bot.reports import costs
from bot.reports.cover import all_cover
from bot.reports.statement import Notes, Statement, difference, key_figures
from bot.reports.statement_pdf import statement_pdf
from bot.reports.statement_workbook import statement_workbook
from bot.reports.unit_month import UnitMonth
from solver.calendar import Month
from solver.findings import Cost
from solver.result import Result


@dataclass(frozen=True)
class CostReport:
    """Money is in rials, whatever the `currency` shown. The last three are plain sentences, ready to print."""

    unit_month: UnitMonth
    currency: Currency = Currency.RIAL
    result: Result | None = None
    handmade_total: int | None = None
    earlier: Mapping[Month, Cost] = field(default_factory=dict)
    advice: Sequence[str] = ()
    shortages: Sequence[str] = ()
    overrides: Sequence[str] = ()


def cost_pdf(voice: Voice, report: CostReport) -> bytes:
    return statement_pdf(voice, _statement(voice, report))


def cost_workbook(voice: Voice, report: CostReport) -> bytes:
    return statement_workbook(voice, _statement(voice, report))


def unit_notes(voice: Voice, report: CostReport, currency: Currency) -> list[Notes]:
    """What needs a decision comes first."""
    month = report.unit_month
    return [
        Notes(voice.text("Shortages"), report.shortages or _shortages(voice, month), urgent=True),
        Notes(voice.text("Rules not kept"), report.overrides, urgent=True),
        Notes(voice.text("Advice"), report.advice),
        Notes(voice.text("Against the hand-made roster"), _saving(voice, report, currency)),
    ]


def _statement(voice: Voice, report: CostReport) -> Statement:
    month = report.unit_month
    return Statement(
        heading=month.heading(voice, voice.text("Cost report, {month}", month=voice.month(month.case.month))),
        currency=report.currency,
        month=month.case.month,
        cost=month.audit.cost,
        earlier=report.earlier,
        figures=key_figures(voice, [month]),
        notes=unit_notes(voice, report, report.currency),
        tables=[costs.cover_table(voice, month), costs.hours_table(voice, month), costs.cost_table(voice, month)],
        details=[costs.daily_cover_table(voice, month)],
    )


def _shortages(voice: Voice, month: UnitMonth) -> list[str]:
    lines = []
    for cover in all_cover(month):
        days = [day for day, missing in zip(month.case.month.days, cover.missing, strict=True) if missing]
        if days:
            lines.append(
                voice.text(
                    "{shift}: short of staff on {days} {month}.",
                    shift=cover.label(voice),
                    days=voice.days(days),
                    month=voice.month_name(month.case.month),
                )
            )
    return lines


def _saving(voice: Voice, report: CostReport, currency: Currency) -> list[str]:
    total, handmade = report.unit_month.audit.total, report.handmade_total
    if handmade is None:
        return []
    amount = difference(voice, total, handmade, currency)
    if total < handmade:
        verdict = voice.text("This one saves {amount}.", amount=amount)
    elif total > handmade:
        verdict = voice.text("This one costs {amount} more.", amount=amount)
    else:
        verdict = voice.text("This one costs the same.")
    return [voice.text("The hand-made roster costs {amount}.", amount=voice.money(handmade, currency)) + " " + verdict]
