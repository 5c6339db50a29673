"""A person's history, and the export or erasure of their data."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.log import LogAction
from bot.core.messages import Button, Message
from bot.core.refusal import expired
from bot.features.privacy import service, views
from bot.features.privacy.service import person_data
from bot.units.log import page_of
from bot.units.views import log
from bot.units.views.people import to_card
from bot.widgets.navigation import back
from storage.log import about
from storage.staff import career, is_erased
from storage.tables.people import Employee

routes = Routes()


@routes.button("staff.data", Access.MANAGER)
def options(chat: Chat, person_id: int) -> None:
    chat.show(views.options(chat.tr, _known(chat, person_id)))


@routes.button("staff.log", Access.MANAGER)
def history(chat: Chat, person_id: int, page: int = 0) -> None:
    def turn(label: str, to: int) -> Button:
        return Button(label, "staff.log", chat.unit, person_id, to)

    person = _known(chat, person_id)
    found = page_of(chat.uow.db, about(career(chat.uow.db, person)), page)
    chat.show(log.page(chat.tr, person.name, found, page, turn, to_card(chat.tr, person)))


@routes.button("staff.dossier", Access.MANAGER)
def export(chat: Chat, person_id: int) -> None:
    person = _known(chat, person_id)
    chat.uow.record(LogAction.DATA_EXPORTED, chat.unit, person)
    file = person_data([row.id for row in service.records_of(chat.uow, person)])
    words = chat.tr.html("All that I hold about {name}. It includes their pay.", name=person.name)
    chat.reply(Message(words, attachment=file))


@routes.button("staff.erase", Access.MANAGER)
def ask_to_erase(chat: Chat, person_id: int) -> None:
    person = _known(chat, person_id)
    service.check_erasable(chat.uow, person)
    chat.confirm(views.erasing(chat.tr, person.name), "staff.erased", person_id)


@routes.button("staff.erased", Access.MANAGER)
def erase(chat: Chat, person_id: int) -> None:
    service.erase(chat.uow, _known(chat, person_id))
    chat.show(Message(chat.tr.html("✅ Their data is erased."), [[back(chat.tr, "staff", chat.unit)]]))


def _known(chat: Chat, person_id: int) -> Employee:
    person = chat.row(Employee, person_id)
    if is_erased(person):
        raise expired()
    return person
