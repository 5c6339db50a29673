"""The menu of a person's data, and the questions about it."""

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, lines, paragraphs
from bot.units.views.people import PersonRef, heading, to_card


def options(tr: Translator, person: PersonRef) -> Message:
    rows = [
        [Button("📜 " + tr.text("Log of changes"), "staff.log", person.unit, person.id)],
        [Button("📥 " + tr.text("Get all their data"), "staff.dossier", person.unit, person.id)],
        [Button("🧹 " + tr.text("Erase their data"), "staff.erase", person.unit, person.id)],
        [to_card(tr, person)],
    ]
    return Message(lines(heading(person), tr.text("What would you like to do?")), rows)


def erasing(tr: Translator, name: str) -> Html:
    return paragraphs(
        tr.html("Erase {name}? <b>This cannot be undone.</b>", name=name),
        tr.text("Their name, staff number, mobile number and account go, from the log and old rosters too."),
        tr.text("Their past shifts and pay stay without a name, so that old totals are still right."),
        tr.text("Messages and files that were already sent, and earlier backups, are out of my reach."),
    )
