"""One unit's cost report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bot.i18n import Currency, Voice
from bot.reports import costs
from bot.reports.statement import Notes, Statement, difference, key_figures
from bot.reports.statement_pdf import statement_pdf
from bot.reports.statement_workbook import statement_workbook
from bot.reports.unit_month import UnitMonth
from bot.wording.fairness import spread_lines
from bot.wording.proof import lowered_lines, proof
from bot.wording.shortages import shortage_lines
from bot.wording.violations import violation
from solver.calendar import Month
from solver.findings import Cost
from solver.result import Result
from solver.roster import Duty, Roster


@dataclass(frozen=True)
class CostReport:
    """Money is in rials, whatever the `currency` shown. The last three are plain sentences, ready to print.

    The report itself names the short shifts, which `shortages` then explain; and the broken rules, unless
    `overrides` does so with their reasons.
    """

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
    short = shortage_lines(voice, month.case, month.audit.shortages)
    explained = [line for line in report.shortages if line not in short]
    broken = report.overrides or [violation(voice, month.case, each) for each in month.audit.violations]
    return [
        Notes(voice.text("Shortages"), short + explained, urgent=True),
        Notes(voice.text("Rules not kept"), broken, urgent=True),
        Notes(voice.text("Advice"), report.advice),
        Notes(voice.text("Against the hand-made roster"), _saving(voice, report, currency)),
        *_search_notes(voice, report, currency),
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


def _search_notes(voice: Voice, report: CostReport, currency: Currency) -> list[Notes]:
    """What the solver proved holds only for the roster that it returned, at the pay that it was given."""
    month, result = report.unit_month, report.result
    if result is None:
        return []
    title = voice.text("How near the cheapest")
    if result.total != month.audit.total or _duties(result.roster) != _duties(month.roster):
        return [Notes(title, [voice.text("The month has changed since it was planned, so its proof no longer holds.")])]
    notes = [Notes(title, [proof(voice, result), *lowered_lines(voice, month.case, result)])]
    if fairness := result.fairness:
        price = voice.text("Wishes and fairness add nothing to the cost.")
        if fairness.cost:
            amount = difference(voice, result.total, result.total - fairness.cost, currency)
            price = voice.text("Wishes and fairness add {amount} to the cheapest roster found.", amount=amount)
        notes.append(Notes(voice.text("The price of fairness"), [price, *spread_lines(voice, fairness)]))
    return notes


def _duties(roster: Roster) -> set[tuple[str, Duty]]:
    return {(schedule.id, duty) for schedule in roster.staff for duty in schedule.shifts}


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
