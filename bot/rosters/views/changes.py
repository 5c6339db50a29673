"""Pieces that the messages about changes share."""

from collections.abc import Mapping, Sequence

from sqlalchemy.orm import Session

from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.widgets.headings import when, when_exactly
from bot.wording.violations import violation
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.shifts import Shift
from storage.changes import Assignment, Change, in_order
from storage.rosters import named

# A broken rule, with the case of the month in which it is broken.
Breach = tuple[Case, Violation]


def staffing(tr: Translator, part: Shift, have: int, need: int) -> str:
    if need and not have:
        return tr.text("The {shift} shift has nobody and needs {need}.", shift=tr.shift(part), need=need) + " ⚠️"
    counts = tr.text("The {shift} shift has {have} and needs {need}.", shift=tr.shift(part), have=have, need=need)
    return f"{counts} ⚠️" if have < need else counts


def own_lines(tr: Translator, change: Change, person: str) -> list[str]:
    """What the change does to one person, by date."""
    shown = in_order({assignment for assignment in change.assignments if assignment.person == person})
    contracts = (
        tr.text("Contract for {month}: {shift}", month=tr.month(Month.parse(new.month)), shift=tr.shift(shift))
        for new in change.contracts
        if new.person == person and (shift := new.contract)
    )
    return [*contracts, *(_line(tr, change, assignment) for assignment in shown)]


def by_person(tr: Translator, change: Change, names: Mapping[str, str]) -> Html:
    parts = ((names[person], own_lines(tr, change, person)) for person in change.people if person in names)
    return paragraphs(*(lines(bold(name), *own) for name, own in parts if own))


def rule_lines(tr: Translator, db: Session, breaches: Sequence[Breach]) -> Html:
    cases = {case.month: case for case, _ in breaches}
    with_names = {month: named(db, case) for month, case in cases.items()}
    return bullets(violation(tr, with_names[case.month], broken) for case, broken in breaches)


def tell_them_yourself(tr: Translator, names: Sequence[str]) -> str | None:
    if not names:
        return None
    return "☎️ " + tr.text("I cannot reach {names}. Please tell them yourself.", names=tr.listing(names))


def _line(tr: Translator, change: Change, assignment: Assignment) -> str:
    shift = when(tr, assignment.date, assignment.shift)
    if assignment in change.added:
        return "🟢 " + tr.text("Added: {shift}", shift=when_exactly(tr, assignment.date, assignment.shift))
    if assignment in change.sick:
        return "🤒 " + tr.text("Off sick: {shift}", shift=shift)
    if assignment in change.removed:
        return "❌ " + tr.text("Removed: {shift}", shift=shift)
    return tr.text("No longer counted as sick: {shift}", shift=shift)
