"""The buttons of a swap request."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.refusal import Refusal, expired
from bot.features.swaps.service import swaps
from bot.features.swaps.views import swap_choices
from bot.features.swaps.views import swaps as views
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters
from storage.changes import Assignment
from storage.in_hand import swaps_in
from storage.tables.changes import Swap
from storage.tables.people import Person

routes = Routes()


@routes.button("swap.open", Access.STAFF)
def show(chat: Chat, swap_id: int) -> None:
    swap = _mine(chat, swap_id)
    view = views.for_partner if swap.partner == str(chat.person.id) else views.for_asker
    chat.show(view(chat.tr, chat.uow.db, swap))


@routes.button("swap.accept", Access.STAFF)
def accept(chat: Chat, swap_id: int) -> None:
    swap = _asked_of_me(chat, swap_id)
    if outcome := swaps.accept(PublishedRosters(chat.uow, chat.unit), swap):
        _ended(chat, swap, outcome)
    else:
        chat.show(views.for_partner(chat.tr, chat.uow.db, swap))


@routes.button("swap.decline", Access.STAFF)
def decline(chat: Chat, swap_id: int) -> None:
    swap = _asked_of_me(chat, swap_id)
    _ended(chat, swap, swaps.decline(chat.uow, swap))


@routes.button("swap.withdraw", Access.STAFF)
def withdraw(chat: Chat, swap_id: int) -> None:
    swap = _mine(chat, swap_id)
    _ended(chat, swap, swaps.withdraw(chat.uow, swap))


@routes.button("change.swaps", Access.SUPERVISOR)
def waiting(chat: Chat, page: int = 0) -> None:
    agreed = [swap for swap in swaps_in(chat.uow.db, chat.unit) if swap.agreed]
    chat.show(swap_choices.waiting(chat.tr, chat.uow.db, chat.unit, agreed, page))


@routes.button("swap.review", Access.SUPERVISOR)
def review(chat: Chat, swap_id: int) -> None:
    chat.show(views.for_supervisor(chat.tr, chat.uow.db, _agreed(chat, swap_id)))


@routes.button("swap.approve", Access.SUPERVISOR)
def approve(chat: Chat, swap_id: int) -> None:
    swap = _agreed(chat, swap_id)
    _ended(chat, swap, swaps.approve(PublishedRosters(chat.uow, chat.unit), swap))


@routes.button("swap.refuse", Access.SUPERVISOR)
def refuse(chat: Chat, swap_id: int) -> None:
    swap = _agreed(chat, swap_id)
    _ended(chat, swap, swaps.refuse(chat.uow, swap))


@routes.button("swap.stays", Access.SUPERVISOR)
def refuse_plea(chat: Chat, code: str) -> None:
    assignment = Assignment.from_code(code)
    person = chat.row(Person, int(assignment.person))
    if assignment not in PublishedRosters(chat.uow, chat.unit).coming(assignment.person):
        raise Outdated
    chat.show(views.about_plea(chat.tr, person, assignment, swaps.refuse_plea(chat.uow, person, assignment)))


def _open(chat: Chat, swap_id: int) -> Swap:
    swap = chat.uow.db.get(Swap, swap_id)
    if not swap or swap.unit is not chat.unit or swap.expires_at <= chat.uow.now:
        raise Refusal("That request is no longer open. Nothing was changed.")
    return swap


def _mine(chat: Chat, swap_id: int) -> Swap:
    swap = _open(chat, swap_id)
    if str(chat.person.id) not in (swap.given.person, swap.partner):
        raise expired()
    return swap


def _asked_of_me(chat: Chat, swap_id: int) -> Swap:
    swap = _open(chat, swap_id)
    if swap.partner != str(chat.person.id) or swap.agreed:
        raise expired()
    return swap


def _agreed(chat: Chat, swap_id: int) -> Swap:
    swap = _open(chat, swap_id)
    if not swap.agreed:
        raise expired()
    return swap


def _ended(chat: Chat, swap: Swap, outcome: str) -> None:
    chat.show(views.ended(chat.tr, chat.uow.db, swap, outcome))
