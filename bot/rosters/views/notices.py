"""What people are told once a change is made."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Translator, bold, lines, paragraphs, translatable
from bot.rosters.views.changes import Breach, by_person, own_lines, rule_lines, tell_them_yourself
from bot.widgets.headings import title
from solver.data.calendar import Month
from storage.changes import Change, ChangeCause
from storage.people import names_of
from storage.tables.people import Account, Unit

_WHY = {
    ChangeCause.SICK: translatable("Get well soon."),
    ChangeCause.COVER: translatable("Thank you for stepping in."),
    ChangeCause.SWAP: translatable("The swap is made."),
    ChangeCause.EDIT: translatable("The supervisor made this change."),
    ChangeCause.REPAIR: translatable("The roster had to be adjusted."),
    ChangeCause.LEAVE: translatable("This follows from your leave."),
    ChangeCause.UNDO: translatable("An earlier change was taken back."),
    ChangeCause.WELL: translatable("I am glad that you are well."),
}


def own_change(tr: Translator, unit: Unit, change: Change, person: str, cause: ChangeCause) -> Message:
    month = min(
        (assignment.month for assignment in change.assignments if assignment.person == person), default=change.months[0]
    )
    text = paragraphs(
        title("🔔", tr.text("Your shifts have changed"), unit),
        lines(*own_lines(tr, change, person)),
        tr.text(_WHY[cause]),
    )
    return Message(text, [[Button("🗓 " + tr.text("My shifts"), "myshifts", unit, month, keep=True)]])


def not_reached(tr: Translator, db: Session, unit: Unit, change: Change, people: Sequence[str]) -> Message:
    names = names_of(db, people)
    text = paragraphs(
        lines(bold(unit.name), tell_them_yourself(tr, list(names.values()))), by_person(tr, change, names)
    )
    return Message(text)


def overridden(
    tr: Translator, db: Session, unit: Unit, change: Change, breaches: Sequence[Breach], by: Account | None, reason: str
) -> Message:
    text = paragraphs(
        title("⚠️", tr.text("A rule was overridden"), unit),
        by_person(tr, change, names_of(db, change.people)),
        rule_lines(tr, db, breaches),
        lines(
            tr.text("By: {name}", name=by.name) if by else None,
            tr.text("Reason: {reason}", reason=reason),
        ),
    )
    return Message(text, [[Button(tr.text("History of changes"), "change.history", unit, change.months[0], keep=True)]])


def changed_after_closing(tr: Translator, unit: Unit, month: Month) -> Message:
    text = tr.html(
        "🧾 {unit}: the roster of {month} was corrected after the month ended, so its costs may have changed.",
        unit=unit.name,
        month=tr.month(month),
    )
    return Message(text, [[Button(tr.text("Planned and actual"), "report.closing", unit, month, keep=True)]])
