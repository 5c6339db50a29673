"""A change before the supervisor confirms it, and after."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.rosters.views.changes import Breach, by_person, rule_lines
from bot.widgets.headings import heading, title
from bot.widgets.navigation import back
from bot.wording.shortages import shortage_lines
from solver.data.case import Case
from solver.data.findings import Shortage
from storage.changes import Assignment, Change, ChangeCause
from storage.people import names_of
from storage.tables.months import RosterVersion
from storage.tables.people import Unit

_TITLES = {
    ChangeCause.EDIT: ("✏️", translatable("Your edit")),
    ChangeCause.REPAIR: ("🛠", translatable("The proposed repair")),
    ChangeCause.UNDO: ("↩️", translatable("Undoing a change")),
}


@dataclass(frozen=True)
class ChangeSummary:
    unit: Unit
    change: Change
    cause: ChangeCause
    to_override: Sequence[Breach]
    excused: Sequence[Breach]
    shortages: Sequence[tuple[Case, Sequence[Shortage]]]  # for each month
    ill: Sequence[Assignment]  # added on a day of illness
    reason: str | None


def summary(tr: Translator, db: Session, shown: ChangeSummary) -> Html:
    icon, name = _TITLES[shown.cause]
    names = names_of(db, shown.change.people)
    short = bullets(line for case, each in shown.shortages for line in shortage_lines(tr, case, each))
    ill = (
        tr.text("{name} has reported sick around {date}.", name=names[assignment.person], date=tr.date(assignment.date))
        for assignment in shown.ill
    )
    return paragraphs(
        title(icon, tr.text(name), shown.unit),
        by_person(tr, shown.change, names),
        _section(tr.text("Short of people afterwards"), short),
        tr.text("Afterwards, every coming shift has enough people.")
        * (shown.cause is ChangeCause.REPAIR and not short),
        lines(*(f"⚠️ {line}" for line in dict.fromkeys(ill))),
        _section(tr.text("This will be on record"), rule_lines(tr, db, shown.excused)),
        _section("⚠️ " + tr.text("Rules that this breaks"), rule_lines(tr, db, shown.to_override)),
        tr.text("Reason: {reason}", reason=shown.reason) if shown.reason else None,
        tr.text("Nothing has changed yet. Only these people will be told."),
    )


def choices(tr: Translator, unit: Unit, proposal_id: int, *, is_ready: bool, is_possible: bool) -> list[list[Button]]:
    cancel = Button(tr.text("Cancel"), "cancel")
    if is_ready:
        return [[Button("✅ " + tr.text("Confirm"), "change.apply", unit, proposal_id), cancel]]
    override = [Button(tr.text("Do it anyway, with a reason"), "change.reason", unit, proposal_id)]
    return [override if is_possible else [], [cancel]]


def ask_reason(tr: Translator) -> Message:
    text = tr.html("Please write the reason in a line. It is recorded, and the manager will see it.")
    return Message(text, [[Button(tr.text("Cancel"), "cancel")]])


def nothing_to_repair(tr: Translator, stored: RosterVersion, shortages: Sequence[Shortage]) -> Message:
    short = bullets(shortage_lines(tr, stored.case, shortages))
    if short:
        outcome = lines(tr.text("I found no way to cover these shifts within the rules, from tomorrow on:"), short)
    else:
        outcome = lines(tr.text("Nothing needs to change: every coming shift has enough people."))
    gaps = [Button(tr.text("Uncovered shifts"), "change.gaps", stored.unit, stored.month)] if short else []
    text = paragraphs(heading(tr, "🛠", stored.unit, stored.month), outcome)
    return Message(text, [gaps, [back(tr, "change", stored.unit, stored.month)]])


def done(tr: Translator, db: Session, stored: RosterVersion, change: Change, *, has_gaps: bool) -> Message:
    unit, month = stored.unit, stored.month
    text = paragraphs(
        heading(tr, "✅", unit, month, tr.text("The roster is changed")),
        by_person(tr, change, names_of(db, change.people)),
    )
    is_edit = stored.notes["cause"] == ChangeCause.EDIT
    further = ("change.day", unit, month, change.assignments[0].duty.day) if is_edit else ("change", unit, month)
    rows = [
        [Button(tr.text("Uncovered shifts"), "change.gaps", unit, month)] if has_gaps else [],
        [
            Button(tr.text("Change something else"), *further),
            Button("↩️ " + tr.text("Undo"), "change.undo", unit, stored.id),
        ],
    ]
    return Message(text, rows)


def _section(name: str, body: Html) -> Html | None:
    return lines(bold(name), body) if body else None
