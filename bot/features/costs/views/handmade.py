"""A roster that was made by hand: the rules that it breaks, and its cost beside Nobat's."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.costs.views.facts import comparison_report, currency_of
from bot.features.costs.views.report import against_handmade
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.widgets.headings import heading
from bot.wording.proof import proof
from bot.wording.shortages import shortage_lines
from bot.wording.violations import violation
from solver.audit import audit
from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.roster import Roster
from storage import rosters
from storage.tables.months import RosterVersion
from storage.tables.people import Unit

_SHOWN_AT_FIRST = 5


def preview(tr: Translator, unit: Unit, case: Case, roster: Roster, absent: Sequence[str]) -> Html:
    found = audit(case, roster)
    shifts = sum(len(schedule.shifts) for schedule in roster.staff)
    return paragraphs(
        lines(
            heading(tr, "📝", unit, case.month, tr.text("The hand-made roster")),
            tr.text("I read {shifts} shifts of {people} people.", shifts=shifts, people=len(roster.staff)),
            tr.text("Not on it, and so left out: {names}", names=tr.listing(absent)) if absent else None,
            tr.text("The hand-made roster costs {amount}.", amount=tr.money(found.total, currency_of(unit))),
        ),
        _broken(tr, case, found.violations, _SHOWN_AT_FIRST),
        tr.text(
            "If you confirm, I will plan the same month and cover to compare costs, "
            "and keep rest in mind from its last days when I plan the month after. Staff are told nothing."
        ),
    )


def comparison(tr: Translator, db: Session, stored: RosterVersion) -> Message:
    unit, month, case = stored.unit, stored.month, rosters.named(db, stored.case)
    violations = audit(case, stored.roster).violations
    compared = "result" in stored.notes
    text = paragraphs(
        heading(tr, "📝", unit, month, tr.text("The hand-made roster")),
        _costs(tr, db, stored) if compared else tr.text("I am still planning the same month, to compare costs."),
        _broken(tr, case, violations, _SHOWN_AT_FIRST),
    )
    more = [Button(tr.text("All broken rules"), "handmade.rules", unit, month, keep=True)]
    files = [Button(tr.text("The full report"), "handmade.files", unit, month)]
    return Message(text, [more * (len(violations) > _SHOWN_AT_FIRST), files * compared])


def all_broken(tr: Translator, db: Session, stored: RosterVersion) -> Message:
    case = rosters.named(db, stored.case)
    return Message(_broken(tr, case, audit(case, stored.roster).violations, None))


def _costs(tr: Translator, db: Session, stored: RosterVersion) -> Html:
    report = comparison_report(db, stored)
    ours, currency = report.unit_month, report.currency
    assert report.result and report.handmade_total is not None
    short = shortage_lines(tr, ours.case, ours.audit.shortages)
    return lines(
        tr.text("By hand: {amount}", amount=tr.money(report.handmade_total, currency)),
        tr.text("By Nobat, within the rules: {amount}", amount=tr.money(ours.audit.total, currency)),
        bold(against_handmade(tr, ours.audit.total, report.handmade_total, currency) or ""),
        tr.text("Within the rules I could not give all of its cover, so the two are not alike:")
        if short
        else tr.text("It puts at least as many people on every shift as the hand-made one."),
        bullets(short),
        proof(tr, report.result),
    )


def _broken(tr: Translator, case: Case, violations: Sequence[Violation], most: int | None) -> Html:
    if not violations:
        return tr.html("✅ It breaks none of the unit's rules.")
    count = tr.plural("It breaks a rule {count} time:", "It breaks a rule {count} times:", len(violations))
    shown = violations[:most]
    rest = tr.text("and {count} more", count=len(violations) - len(shown)) if len(shown) < len(violations) else None
    return lines(bold(f"⚠️ {count}"), bullets(violation(tr, case, broken) for broken in shown), rest)
