"""/newunit and /units."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.features.settings import service
from bot.features.settings.views import units as views
from bot.units.views import first_steps

routes = Routes()


@routes.command("newunit", Access.MANAGER)
def new_unit(chat: Chat, words: str = "") -> None:
    if words:
        create(chat, words)
        return
    chat.ask("newunit.name")
    question = chat.tr.html("What is the new unit called? For example: Emergency")
    chat.show(Message(question, [[chat.cancel_button]]))


@routes.answer("newunit.name", Access.MANAGER)
def create(chat: Chat, name: str) -> None:
    unit = service.create(chat.uow, name)
    chat.account.unit_id = unit.id
    done = chat.tr.html("✅ I have created <b>{unit}</b>. It is now your current unit.", unit=unit.name)
    chat.reply(first_steps.leading_on(done, first_steps.ask_for_sheet(chat.tr, unit)))


@routes.command("units", Access.MEMBER)
def list_units(chat: Chat) -> None:
    turn_page(chat, 0)


@routes.button("units.page", Access.MEMBER)
def turn_page(chat: Chat, page: int) -> None:
    standing = chat.roles
    current = standing.unit(Access.MEMBER, chat.account.unit_id) or chat.unit
    chat.show(views.choice(chat.tr, standing.units(Access.MEMBER), current, page, is_manager=standing.is_manager))


@routes.button("units.switch", Access.MEMBER)
def switch(chat: Chat) -> None:
    chat.account.unit_id = chat.unit.id
    chat.go("start")


@routes.button("units.rename", Access.MANAGER)
def ask_name(chat: Chat) -> None:
    chat.ask("units.name")
    chat.show(Message(chat.tr.html("What is the new name of {unit}?", unit=chat.unit.name), [[chat.cancel_button]]))


@routes.answer("units.name", Access.MANAGER)
def rename(chat: Chat, name: str) -> None:
    service.rename(chat.uow, chat.unit, name)
    list_units(chat)
