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
    person, tr, unit = known(chat, person_id), chat.tr, chat.unit
    rows = [
        [Button("📜 " + tr.text("Log of changes"), "staff.log", unit, person_id)],
        [Button("📥 " + tr.text("Get all their data"), "staff.dossier", unit, person_id)],
        [Button("🧹 " + tr.text("Erase their data"), "staff.erase", unit, person_id)],
        [card.to_card(tr, person)],
    ]
    chat.show(Message(lines(card.heading(person), tr.text("What would you like to do?")), rows))


@routes.button("staff.log", Access.MANAGER)
def history(chat: Chat, person_id: int, page: int = 0) -> None:
    chat.show(log.of_person(chat.tr, chat.uow.db, known(chat, person_id), page))


@routes.button("staff.dossier", Access.MANAGER)
def export(chat: Chat, person_id: int) -> None:
    person = known(chat, person_id)
    chat.uow.record(translatable("The data of {person} was exported"), chat.unit, person)
    file = person_data([row.id for row in privacy.records_of(chat.uow, person)])
    words = chat.tr.html("All that I hold about {name}. It includes their pay.", name=person.name)
    chat.reply(Message(words, attachment=file))


@routes.button("staff.erase", Access.MANAGER)
def ask_to_erase(chat: Chat, person_id: int) -> None:
    person, tr = known(chat, person_id), chat.tr
    privacy.check_erasable(chat.uow, person)
    text = paragraphs(
        tr.html("Erase {name}? <b>This cannot be undone.</b>", name=person.name),
        tr.text("Their name, staff number, mobile number and account go, from the log and old rosters too."),
        tr.text("Their past shifts and pay stay without a name, so that old totals are still right."),
        tr.text("Messages and files that were already sent, and earlier backups, are out of my reach."),
    )
    chat.confirm(text, "staff.erased", person_id)


@routes.button("staff.erased", Access.MANAGER)
def erase(chat: Chat, person_id: int) -> None:
    privacy.erase(chat.uow, known(chat, person_id))
    chat.show(Message(chat.tr.html("✅ Their data is erased."), [[back(chat.tr, "staff", chat.unit)]]))
