"""A change before the supervisor confirms it, and after."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Voice, bold, bullets, lines, paragraphs, translatable
from bot.rosters.views.changes import Breach, by_person, names_of, rule_lines, title
from bot.widgets.headings import heading
from bot.widgets.navigation import back
from bot.wording.shortages import shortage_lines
from solver.case import Case
from solver.findings import Shortage
from storage.changes import Cause, Change, Spot
from storage.tables.months import RosterVersion
from storage.tables.people import Unit

_TITLES = {
    Cause.EDIT: ("✏️", translatable("Your edit")),
    Cause.REPAIR: ("🛠", translatable("The proposed repair")),
    Cause.UNDO: ("↩️", translatable("Undoing a change")),
}


@dataclass(frozen=True)
class Preview:
    unit: Unit
    change: Change
    cause: Cause
    to_override: Sequence[Breach]
    excused: Sequence[Breach]
    shortages: Sequence[tuple[Case, Sequence[Shortage]]]  # for each month
    ill: Sequence[Spot]  # added on a day of illness
    reason: str | None


def preview(voice: Voice, db: Session, shown: Preview) -> Html:
    icon, name = _TITLES[shown.cause]
    names = names_of(db, shown.change.people)
    short = bullets(line for case, each in shown.shortages for line in shortage_lines(voice, case, each))
    ill = (
        voice.text("{name} has reported sick around {date}.", name=names[spot.person], date=voice.date(spot.date))
        for spot in shown.ill
    )
    return paragraphs(
        title(icon, voice.text(name), shown.unit),
        by_person(voice, shown.change, names),
        _section(voice.text("Short of people afterwards"), short),
        voice.text("Afterwards, every coming shift has enough people.") * (shown.cause is Cause.REPAIR and not short),
        lines(*(f"⚠️ {line}" for line in dict.fromkeys(ill))),
        _section(voice.text("This will be on record"), rule_lines(voice, db, shown.excused)),
        _section("⚠️ " + voice.text("Rules that this breaks"), rule_lines(voice, db, shown.to_override)),
        voice.text("Reason: {reason}", reason=shown.reason) if shown.reason else None,
        voice.text("Nothing has changed yet. Only these people will be told."),
    )


def choices(voice: Voice, unit: Unit, proposal_id: int, *, is_ready: bool, is_possible: bool) -> list[list[Button]]:
    cancel = Button(voice.text("Cancel"), "cancel")
    if is_ready:
        return [[Button("✅ " + voice.text("Confirm"), "change.apply", unit, proposal_id), cancel]]
    override = [Button(voice.text("Do it anyway, with a reason"), "change.reason", unit, proposal_id)]
    return [override if is_possible else [], [cancel]]


def ask_reason(voice: Voice) -> Message:
    text = voice.html("Please write the reason in a line. It is recorded, and the manager will see it.")
    return Message(text, [[Button(voice.text("Cancel"), "cancel")]])


def nothing_to_repair(voice: Voice, stored: RosterVersion, shortages: Sequence[Shortage]) -> Message:
    short = bullets(shortage_lines(voice, stored.case, shortages))
    if short:
        outcome = lines(voice.text("I found no way to cover these shifts within the rules, from tomorrow on:"), short)
    else:
        outcome = lines(voice.text("Nothing needs to change: every coming shift has enough people."))
    gaps = [Button(voice.text("Uncovered shifts"), "change.gaps", stored.unit, stored.month)] if short else []
    text = paragraphs(heading(voice, "🛠", stored.unit, stored.month), outcome)
    return Message(text, [gaps, [back(voice, "change", stored.unit, stored.month)]])


def done(voice: Voice, db: Session, stored: RosterVersion, change: Change, *, has_gaps: bool) -> Message:
    unit, month = stored.unit, stored.month
    text = paragraphs(
        heading(voice, "✅", unit, month, voice.text("The roster is changed")),
        by_person(voice, change, names_of(db, change.people)),
    )
    is_edit = stored.notes["cause"] == Cause.EDIT
    further = ("change.day", unit, month, change.spots[0].duty.day) if is_edit else ("change", unit, month)
    rows = [
        [Button(voice.text("Uncovered shifts"), "change.gaps", unit, month)] if has_gaps else [],
        [
            Button(voice.text("Change something else"), *further),
            Button("↩️ " + voice.text("Undo"), "change.undo", unit, stored.id),
        ],
    ]
    return Message(text, rows)


def _section(name: str, body: Html) -> Html | None:
    return lines(bold(name), body) if body else None
