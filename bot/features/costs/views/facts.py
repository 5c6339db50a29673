"""Gathers a cost report from what is stored, so that the message, the PDF and the workbook agree."""

from dataclasses import replace

from sqlalchemy.orm import Session

from bot.i18n import Currency, Translator
from bot.reports import CostReport
from bot.rosters.files import unit_month
from bot.wording.advice import advice_lines
from bot.wording.shortages import explanation_lines, shortage_lines
from bot.wording.violations import violation
from solver.advice.answers import Advice, Explanation
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Cost, Violation
from solver.data.result import Result
from solver.data.roster import Roster
from solver.pay import pay_lines, total_cost
from storage import rosters
from storage.pay import priced_as
from storage.tables.advice import StoredAdvice
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit

_MONTHS_BACK = 11


def currency_of(unit: Unit) -> Currency:
    return Currency(unit.settings.currency)


def total_of(stored: RosterVersion) -> int:
    return _cost(stored.case, stored.roster).total


def cost_report(db: Session, tr: Translator, stored: RosterVersion, months_back: int = _MONTHS_BACK) -> CostReport:
    month = unit_month(db, stored)
    as_solved = stored.kind is RosterKind.DRAFT or stored.version == 1
    handmade = rosters.current(db, stored.unit, stored.month, RosterKind.HANDMADE)
    shortages = shortage_lines(tr, month.case, month.audit.shortages)
    if as_solved and stored.notes.get("explanation"):
        shortages += explanation_lines(tr, month.case, Explanation.model_validate(stored.notes["explanation"]))
    return CostReport(
        unit_month=month,
        currency=currency_of(stored.unit),
        result=stored.result if as_solved else None,
        handmade_total=_cost(priced_as(handmade.case, stored.case), handmade.roster).total if handmade else None,
        earlier=_earlier(db, stored, months_back),
        advice=advice_of(db, tr, stored.unit, stored.month),
        shortages=shortages,
        overrides=override_lines(db, tr, stored, month.case),
    )


def comparison_report(db: Session, handmade: RosterVersion) -> CostReport:
    """Nobat's roster for the month and cover of one that was made by hand."""
    result = Result.model_validate(handmade.notes["result"])
    case = rosters.named(db, Case.model_validate(handmade.notes["case"]))
    month = replace(unit_month(db, handmade), case=case, roster=result.roster, draft=True)
    return CostReport(month, currency_of(handmade.unit), result, handmade_total=total_of(handmade))


def advice_of(db: Session, tr: Translator, unit: Unit, month: Month) -> list[str]:
    """None that was worked out at other pay than the month has now."""
    planned, latest = rosters.as_planned(db, unit, month), rosters.latest(db, unit, month)
    found = db.get(StoredAdvice, planned.id) if planned else None
    if not found or not latest or priced_as(found.case, latest.case) != found.case:
        return []
    return advice_lines(tr, rosters.named(db, found.case), Advice.model_validate(found.advice), currency_of(unit))


def override_lines(db: Session, tr: Translator, stored: RosterVersion, case: Case) -> list[str]:
    """Each rule that stands broken, with the reason given when it was."""
    reasons: dict[Violation, str | None] = {}
    for version in rosters.versions(db, stored.unit, stored.month) if stored.overrides else ():
        reasons = {broken: reasons.get(broken, version.notes.get("reason")) for broken in version.overrides}
        if version is stored:
            break
    return [
        violation(tr, case, broken) + (" " + tr.text("Reason: {reason}", reason=reason) if reason else "")
        for broken, reason in reasons.items()
    ]


def _earlier(db: Session, stored: RosterVersion, months_back: int) -> dict[Month, Cost]:
    months = (stored.month.plus(-back) for back in range(months_back, 0, -1))
    worked = (rosters.as_worked(db, stored.unit, month) for month in months)
    return {each.month: _cost(each.case, each.roster) for each in worked if each}


def _cost(case: Case, roster: Roster) -> Cost:
    return total_cost(pay_lines(case, roster))
