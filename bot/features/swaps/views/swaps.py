"""A swap request, as each side sees it while it is in hand."""

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, lines, paragraphs
from bot.widgets.headings import title, when_exactly
from bot.widgets.navigation import menu
from storage.changes import Assignment
from storage.people import names_of
from storage.tables.changes import Swap
from storage.tables.people import Person, Unit


def terms(tr: Translator, db: Session, unit: Unit, given: Assignment, partner: str, taken: Assignment | None) -> Html:
    names = names_of(db, (given.person, partner))

    def handed(assignment: Assignment, to: str) -> Html:
        who = tr.html("<b>{taker}</b> works in place of {giver}:", taker=names[to], giver=names[assignment.person])
        return lines(who, when_exactly(tr, assignment.date, assignment.shift))

    return paragraphs(
        title("🔄", tr.text("Swap request"), unit),
        handed(given, partner),
        handed(taken, given.person) if taken else None,
    )


def for_asker(tr: Translator, db: Session, swap: Swap) -> Message:
    waits = tr.text("Waiting for the supervisor.") if swap.agreed else tr.text("Waiting for your colleague.")
    return _open(tr, db, swap, f"⏳ {waits}", [Button(tr.text("Withdraw"), "swap.withdraw", swap.unit, swap.id)])


def for_partner(tr: Translator, db: Session, swap: Swap) -> Message:
    if swap.agreed:
        return for_asker(tr, db, swap)
    answers = [
        Button("✅ " + tr.text("I agree"), "swap.accept", swap.unit, swap.id),
        Button(tr.text("No, thank you"), "swap.decline", swap.unit, swap.id),
    ]
    return _open(tr, db, swap, tr.text("Your colleague asks for this swap. Do you agree?"), answers)


def for_supervisor(tr: Translator, db: Session, swap: Swap) -> Message:
    answers = [
        Button("✅ " + tr.text("Approve the swap"), "swap.approve", swap.unit, swap.id),
        Button(tr.text("Refuse the swap"), "swap.refuse", swap.unit, swap.id),
    ]
    return _open(tr, db, swap, tr.text("Both have agreed, and it keeps every rule."), answers)


def ended(tr: Translator, db: Session, swap: Swap, outcome: str) -> Message:
    """`outcome` is a translatable message."""
    text = paragraphs(terms(tr, db, swap.unit, swap.given, swap.partner, swap.taken), tr.text(outcome))
    return Message(text, [[menu(tr, keep=True)]])


def plea(tr: Translator, person: Person, assignment: Assignment) -> Message:
    """For the supervisor, from someone who has found no swap."""
    unit = person.unit
    text = paragraphs(
        lines(title("🙋", person.name, unit), when_exactly(tr, assignment.date, assignment.shift)),
        tr.text("They would like to be freed of this shift, and have found no swap. Can you change it by hand?"),
    )
    edit = Button("✏️ " + tr.text("Edit by hand"), "change.spot", unit, assignment.code, keep=True)
    return Message(text, [[edit, Button(tr.text("It cannot be changed"), "swap.stays", unit, assignment.code)]])


def about_plea(tr: Translator, person: Person, assignment: Assignment, state: str) -> Message:
    """`state` is a translatable message."""
    subject = lines(title("🙋", person.name, person.unit), when_exactly(tr, assignment.date, assignment.shift))
    return Message(paragraphs(subject, tr.text(state)), [[menu(tr, keep=True)]])


def _open(tr: Translator, db: Session, swap: Swap, state: str, buttons: list[Button]) -> Message:
    until = tr.text("The request stands until {moment}.", moment=tr.moment(swap.expires_at))
    text = paragraphs(terms(tr, db, swap.unit, swap.given, swap.partner, swap.taken), lines(state, until))
    return Message(text, [buttons])
