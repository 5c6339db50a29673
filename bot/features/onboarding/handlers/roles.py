"""Giving and taking roles."""

from collections.abc import Sequence

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.refusal import expired
from bot.features.onboarding.views import roles as views
from bot.units import access
from bot.units.views import notices
from storage.staff import known_name
from storage.tables.people import Account, RoleKind, Unit

routes = Routes()


@routes.button("invite.roles", Access.MANAGER)
def overview(chat: Chat) -> None:
    chat.show(views.overview(chat.tr, chat.uow.db, chat.unit))


@routes.button("invite.candidates", Access.MANAGER)
def list_candidates(chat: Chat, kind: RoleKind, page: int = 0) -> None:
    chat.show(views.candidates(chat.tr, chat.uow.db, chat.unit, kind, _candidates(chat, kind), page))


@routes.button("invite.give", Access.MANAGER)
def ask_to_give(chat: Chat, kind: RoleKind, account_id: int) -> None:
    name = known_name(chat.uow.db, _among(_candidates(chat, kind), account_id))
    chat.confirm(views.giving(chat.tr, name, _scope(chat, kind)), "invite.given", kind, account_id)


@routes.button("invite.given", Access.MANAGER)
def give(chat: Chat, kind: RoleKind, account_id: int) -> None:
    access.give_role(chat.uow, _among(_candidates(chat, kind), account_id), _scope(chat, kind))
    overview(chat)


@routes.button("invite.holders", Access.MANAGER)
def list_holders(chat: Chat, kind: RoleKind, page: int = 0) -> None:
    chat.show(views.holders(chat.tr, chat.uow.db, chat.unit, kind, _holders(chat, kind), page))


@routes.button("invite.take", Access.MANAGER)
def ask_to_take(chat: Chat, kind: RoleKind, account_id: int) -> None:
    account, unit = _among(_holders(chat, kind), account_id), _scope(chat, kind)
    access.check_can_lose_role(chat.uow, account, unit)
    chat.confirm(views.taking(chat.tr, known_name(chat.uow.db, account), unit), "invite.taken", kind, account_id)


@routes.button("invite.taken", Access.MANAGER)
def take(chat: Chat, kind: RoleKind, account_id: int) -> None:
    access.take_role(chat.uow, _among(_holders(chat, kind), account_id), _scope(chat, kind))
    if chat.roles.is_manager:
        overview(chat)
    else:
        chat.show(notices.role_taken(chat.tr, None))


def _scope(chat: Chat, kind: RoleKind) -> Unit | None:
    """A manager's role is in no one unit."""
    return None if kind is RoleKind.MANAGER else chat.unit


def _candidates(chat: Chat, kind: RoleKind) -> list[Account]:
    return access.candidates(chat.uow, chat.unit, _scope(chat, kind))


def _holders(chat: Chat, kind: RoleKind) -> list[Account]:
    return access.holders(chat.uow, _scope(chat, kind))


def _among(accounts: Sequence[Account], account_id: int) -> Account:
    found = next((account for account in accounts if account.id == account_id), None)
    if not found:
        raise expired()
    return found
