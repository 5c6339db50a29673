"""`/duplicates`: the people who are listed in two units, and the manager's word on each."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.duplicates import service, views

routes = Routes()


@routes.command("duplicates", Access.MANAGER)
def listed(chat: Chat, page: int = 0) -> None:
    chat.show(views.listed(chat.tr, service.pairs(chat.uow), page))


@routes.button("duplicates.open", Access.MANAGER)
def show(chat: Chat, one: int, other: int) -> None:
    uow, pair = chat.uow, service.pair_of(chat.uow, one, other)
    months = [*service.months_of(uow, pair.one.id), *service.months_of(uow, pair.other.id)]
    chat.show(views.card(chat.tr, pair, service.home_unit(uow, pair), months))


@routes.button("duplicates.same", Access.MANAGER)
def same(chat: Chat, home: int, other: int) -> None:
    service.settle(chat.uow, home, other, is_same=True)
    show(chat, home, other)


@routes.button("duplicates.apart", Access.MANAGER)
def apart(chat: Chat, one: int, other: int) -> None:
    service.settle(chat.uow, one, other, is_same=False)
    show(chat, one, other)
