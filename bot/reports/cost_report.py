"""One unit's cost report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bot.i18n import Currency, Translator
from bot.reports import costs
from bot.reports.statement import Notes, Statement, difference, key_figures, title
from bot.reports.statement_pdf import statement_pdf
from bot.reports.statement_workbook import statement_workbook
from bot.reports.unit_month import UnitMonth, unpaid_lines
from bot.wording.fairness import overtime_range, spread_lines
from bot.wording.proof import lowered_lines, proof, waiver_lines
from bot.wording.shortages import shortage_lines, under_hours_lines
from bot.wording.violations import violation
from solver.data.calendar import Month
from solver.data.findings import Cost
from solver.data.result import Result
from solver.data.roster import Duty, Roster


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


def cost_pdf(tr: Translator, report: CostReport) -> bytes:
    return statement_pdf(tr, _statement(tr, report))


def cost_workbook(tr: Translator, report: CostReport) -> bytes:
    return statement_workbook(tr, _statement(tr, report))


def unit_notes(tr: Translator, report: CostReport, currency: Currency) -> list[Notes]:
    """Those that the hospital's report repeats. What needs a decision comes first."""
    month, case = report.unit_month, report.unit_month.case
    short = shortage_lines(tr, case, month.audit.shortages)
    explained = [line for line in report.shortages if line not in short]
    broken = report.overrides or [violation(tr, month.case, each) for each in month.audit.violations]
    return [
        Notes(tr.text("Shortages"), short + explained, urgent=True),
        Notes(tr.text("Rules not kept"), broken, urgent=True),
        Notes(tr.text("Pay that is missing"), unpaid_lines(tr, case), urgent=True),
        Notes(tr.text("Waivers"), [] if case.has_contracts else waiver_lines(tr, case, month.audit.waived)),
        Notes(tr.text("Hours under the required"), under_hours_lines(tr, case, month.audit.pay)),
        Notes(tr.text("Advice"), report.advice),
        Notes(tr.text("Against the hand-made roster"), _saving(tr, report, currency)),
    ]


def _statement(tr: Translator, report: CostReport) -> Statement:
    month, has_pay = report.unit_month, report.unit_month.case.has_pay
    by_person = [costs.cost_table(tr, month, costs.shown_parts([month.audit.cost]))] if has_pay else []
    return Statement(
        heading=month.heading(tr, title(tr, month.case.month, has_pay=has_pay)),
        currency=report.currency,
        month=month.case.month,
        cost=month.audit.cost if has_pay else None,
        earlier=report.earlier,
        figures=key_figures(tr, [month]),
        notes=[*unit_notes(tr, report, report.currency), *_search_notes(tr, report, report.currency)],
        tables=[costs.cover_table(tr, month), costs.hours_table(tr, month), *by_person],
        details=[costs.daily_cover_table(tr, month)],
    )


def _search_notes(tr: Translator, report: CostReport, currency: Currency) -> list[Notes]:
    """What the solver proved holds only for the roster that it returned, at the pay that it was given."""
    month, result = report.unit_month, report.result
    if result is None:
        return []
    case = month.case
    heading = tr.text("How near the cheapest") if case.has_pay else tr.text("How near the best")
    if result.total != month.audit.total or _duties(result.roster) != _duties(month.roster):
        return [Notes(heading, [tr.text("The month has changed since it was planned, so its proof no longer holds.")])]
    notes = [
        Notes(heading, [proof(tr, case, result), *(lowered_lines(tr, case, result) if case.has_contracts else ())])
    ]
    if fairness := result.fairness:
        spread = [overtime_range(tr, month.audit.pay), *spread_lines(tr, fairness)]
        if not case.has_pay:
            return [*notes, Notes(tr.text("Wishes and fairness"), spread)]
        price = tr.text("Wishes and fairness add nothing to the cost.")
        if fairness.cost:
            amount = difference(tr, result.total, result.total - fairness.cost, currency)
            price = tr.text("Wishes and fairness add {amount} to the cheapest roster found.", amount=amount)
        notes.append(Notes(tr.text("The price of fairness"), [price, *spread]))
    return notes


def _duties(roster: Roster) -> set[tuple[str, Duty]]:
    return {(schedule.id, duty) for schedule in roster.staff for duty in schedule.shifts}


def _saving(tr: Translator, report: CostReport, currency: Currency) -> list[str]:
    total, handmade = report.unit_month.audit.total, report.handmade_total
    if handmade is None or not report.unit_month.case.has_pay:
        return []
    amount = difference(tr, total, handmade, currency)
    if total < handmade:
        verdict = tr.text("This one saves {amount}.", amount=amount)
    elif total > handmade:
        verdict = tr.text("This one costs {amount} more.", amount=amount)
    else:
        verdict = tr.text("This one costs the same.")
    return [tr.text("The hand-made roster costs {amount}.", amount=tr.money(handmade, currency)) + " " + verdict]
