"""What people are told once a change is made."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Voice, bold, lines, paragraphs, translatable
from bot.rosters.views.changes import Breach, by_person, names_of, own_lines, rule_lines, tell_them_yourself, title
from solver.calendar import Month
from storage.changes import Cause, Change
from storage.tables.people import Account, Unit

_WHY = {
    Cause.SICK: translatable("Get well soon."),
    Cause.COVER: translatable("Thank you for stepping in."),
    Cause.SWAP: translatable("The swap is made."),
    Cause.EDIT: translatable("The supervisor made this change."),
    Cause.REPAIR: translatable("The roster had to be adjusted."),
    Cause.LEAVE: translatable("This follows from your leave."),
    Cause.UNDO: translatable("An earlier change was taken back."),
    Cause.WELL: translatable("I am glad that you are well."),
}


def own_change(voice: Voice, unit: Unit, change: Change, person: str, cause: Cause) -> Message:
    month = min((spot.month for spot in change.spots if spot.person == person), default=change.months[0])
    text = paragraphs(
        title("🔔", voice.text("Your shifts have changed"), unit),
        lines(*own_lines(voice, change, person)),
        voice.text(_WHY[cause]),
    )
    return Message(text, [[Button("🗓 " + voice.text("My shifts"), "myshifts", unit, month, keep=True)]])


def not_reached(voice: Voice, db: Session, unit: Unit, change: Change, people: Sequence[str]) -> Message:
    names = names_of(db, people)
    text = paragraphs(
        lines(bold(unit.name), tell_them_yourself(voice, list(names.values()))), by_person(voice, change, names)
    )
    return Message(text)


def overridden(
    voice: Voice, db: Session, unit: Unit, change: Change, breaches: Sequence[Breach], by: Account | None, reason: str
) -> Message:
    text = paragraphs(
        title("⚠️", voice.text("A rule was overridden"), unit),
        by_person(voice, change, names_of(db, change.people)),
        rule_lines(voice, db, breaches),
        lines(
            voice.text("By: {name}", name=by.name) if by else None,
            voice.text("Reason: {reason}", reason=reason),
        ),
    )
    return Message(
        text, [[Button(voice.text("History of changes"), "change.history", unit, change.months[0], keep=True)]]
    )


def changed_after_closing(voice: Voice, unit: Unit, month: Month) -> Message:
    text = voice.html(
        "🧾 {unit}: the roster of {month} was corrected after the month ended, so its costs may have changed.",
        unit=unit.name,
        month=voice.month(month),
    )
    return Message(text, [[Button(voice.text("Planned and actual"), "report.closing", unit, month, keep=True)]])
