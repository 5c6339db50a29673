"""A person's history, and the export or erasure of their data."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.features.staff.handlers.cards import known
from bot.features.staff.service import privacy
from bot.features.staff.views import card
from bot.features.staff.views.personal_data import person_data
from bot.i18n import lines, paragraphs, translatable
from bot.units.views import log
from bot.widgets.navigation import back

routes = Routes()


@routes.button("staff.data", Access.MANAGER)
def options(chat: Chat, person_id: int) -> None:
    person, voice, unit = known(chat, person_id), chat.voice, chat.unit
    rows = [
        [Button("📜 " + voice.text("Log of changes"), "staff.log", unit, person_id)],
        [Button("📥 " + voice.text("Get all their data"), "staff.dossier", unit, person_id)],
        [Button("🧹 " + voice.text("Erase their data"), "staff.erase", unit, person_id)],
        [card.to_card(voice, person)],
    ]
    chat.show(Message(lines(card.heading(person), voice.text("What would you like to do?")), rows))


@routes.button("staff.log", Access.MANAGER)
def history(chat: Chat, person_id: int, page: int = 0) -> None:
    chat.show(log.of_person(chat.voice, chat.work.db, known(chat, person_id), page))


@routes.button("staff.dossier", Access.MANAGER)
def export(chat: Chat, person_id: int) -> None:
    person = known(chat, person_id)
    chat.work.record(translatable("The data of {person} was exported"), chat.unit, person)
    file = person_data([row.id for row in privacy.records_of(chat.work, person)])
    words = chat.voice.html("All that I hold about {name}. It includes their pay.", name=person.name)
    chat.reply(Message(words, attachment=file))


@routes.button("staff.erase", Access.MANAGER)
def ask_to_erase(chat: Chat, person_id: int) -> None:
    person, voice = known(chat, person_id), chat.voice
    privacy.check_erasable(chat.work, person)
    text = paragraphs(
        voice.html("Erase {name}? <b>This cannot be undone.</b>", name=person.name),
        voice.text("Their name, staff number, mobile number and account go, from the log and old rosters too."),
        voice.text("Their past shifts and pay stay without a name, so that old totals are still right."),
        voice.text("Messages and files that were already sent, and earlier backups, are out of my reach."),
    )
    chat.confirm(text, "staff.erased", person_id)


@routes.button("staff.erased", Access.MANAGER)
def erase(chat: Chat, person_id: int) -> None:
    privacy.erase(chat.work, known(chat, person_id))
    chat.show(Message(chat.voice.html("✅ Their data is erased."), [[back(chat.voice, "staff", chat.unit)]]))
