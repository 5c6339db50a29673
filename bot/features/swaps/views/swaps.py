"""A swap request, as each side sees it while it is in hand."""

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Voice, lines, paragraphs
from bot.rosters.views.changes import names_of, title, when_exactly
from bot.widgets.navigation import menu
from storage.changes import Spot
from storage.tables.changes import Swap
from storage.tables.people import Person, Unit


def terms(voice: Voice, db: Session, unit: Unit, given: Spot, partner: str, taken: Spot | None) -> Html:
    names = names_of(db, (given.person, partner))

    def handed(spot: Spot, to: str) -> Html:
        who = voice.html("<b>{taker}</b> works in place of {giver}:", taker=names[to], giver=names[spot.person])
        return lines(who, when_exactly(voice, spot.date, spot.shift))

    return paragraphs(
        title("🔄", voice.text("Swap request"), unit),
        handed(given, partner),
        handed(taken, given.person) if taken else None,
    )


def for_asker(voice: Voice, db: Session, swap: Swap) -> Message:
    waits = voice.text("Waiting for the supervisor.") if swap.agreed else voice.text("Waiting for your colleague.")
    return _open(voice, db, swap, f"⏳ {waits}", [Button(voice.text("Withdraw"), "swap.withdraw", swap.unit, swap.id)])


def for_partner(voice: Voice, db: Session, swap: Swap) -> Message:
    if swap.agreed:
        return for_asker(voice, db, swap)
    answers = [
        Button("✅ " + voice.text("I agree"), "swap.accept", swap.unit, swap.id),
        Button(voice.text("No, thank you"), "swap.decline", swap.unit, swap.id),
    ]
    return _open(voice, db, swap, voice.text("Your colleague asks for this swap. Do you agree?"), answers)


def for_supervisor(voice: Voice, db: Session, swap: Swap) -> Message:
    answers = [
        Button("✅ " + voice.text("Approve the swap"), "swap.approve", swap.unit, swap.id),
        Button(voice.text("Refuse the swap"), "swap.refuse", swap.unit, swap.id),
    ]
    return _open(voice, db, swap, voice.text("Both have agreed, and it keeps every rule."), answers)


def ended(voice: Voice, db: Session, swap: Swap, outcome: str) -> Message:
    """`outcome` is a translatable message."""
    text = paragraphs(terms(voice, db, swap.unit, swap.given, swap.partner, swap.taken), voice.text(outcome))
    return Message(text, [[menu(voice, keep=True)]])


def plea(voice: Voice, person: Person, spot: Spot) -> Message:
    """For the supervisor, from someone who has found no swap."""
    unit = person.unit
    text = paragraphs(
        lines(title("🙋", person.name, unit), when_exactly(voice, spot.date, spot.shift)),
        voice.text("They would like to be freed of this shift, and have found no swap. Can you change it by hand?"),
    )
    edit = Button("✏️ " + voice.text("Edit by hand"), "change.spot", unit, spot.code, keep=True)
    return Message(text, [[edit, Button(voice.text("It cannot be changed"), "swap.stays", unit, spot.code)]])


def about_plea(voice: Voice, person: Person, spot: Spot, state: str) -> Message:
    """`state` is a translatable message."""
    subject = lines(title("🙋", person.name, person.unit), when_exactly(voice, spot.date, spot.shift))
    return Message(paragraphs(subject, voice.text(state)), [[menu(voice, keep=True)]])


def _open(voice: Voice, db: Session, swap: Swap, state: str, buttons: list[Button]) -> Message:
    until = voice.text("The request stands until {moment}.", moment=voice.moment(swap.expires_at))
    text = paragraphs(terms(voice, db, swap.unit, swap.given, swap.partner, swap.taken), lines(state, until))
    return Message(text, [buttons])
