"""Finds the handler for what a person sent. Every path to a handler passes the one check in `_enter`."""

import datetime as dt
import logging
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from bot.chat import dialogs, menu
from bot.chat.access import Access, Roles
from bot.chat.accounts import seen
from bot.chat.chat import Chat, Toast
from bot.chat.incoming import Document, Incoming, Press, Text, Unread
from bot.chat.routes import MenuEntry, Route, Trigger
from bot.chat.understanding import may_be_absence, understand
from bot.core.messages import KEEP, SEPARATOR, Message
from bot.core.outgoing import MOST_TOAST
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import lines
from bot.phrases import (
    Command,
    Doubt,
    ForSupervisor,
    No,
    Request,
    Several,
    Statement,
    SwapWanted,
    Yes,
    all_of,
    normalise,
    parts_of,
    read_month,
    read_number,
)
from bot.widgets import navigation
from storage.accounts import account_of
from storage.tables.traffic import Dialog

_log = logging.getLogger(__name__)

_COMMAND = re.compile(r"[\s\u200e\u200f]*/([A-Za-z]\w*)(?:@\w+)?\s*(.*)", re.DOTALL)


class Router:
    def __init__(self, routes: Iterable[Route], menu_entries: Sequence[MenuEntry]) -> None:
        self.menu_entries = menu_entries
        self.routes: dict[tuple[Trigger, str], Route] = {}
        for route in routes:
            if self.routes.setdefault((route.trigger, route.name), route) is not route:
                raise ValueError(f"two routes are named {route.name}")

    def takes_files_from(self, db: Session, chat_id: int, today: dt.date) -> bool:
        account = account_of(db, chat_id)
        return bool(account and Roles(db, account, today).has(self._for(Document).access))

    def handle(self, uow: UnitOfWork, incoming: Incoming) -> Toast:
        account = seen(uow, incoming.sender_id, incoming.sender_name)
        uow = replace(uow, actor=account)
        chat = Chat(uow, account, self)
        yes = dialogs.take_yes(uow, account)
        try:
            with uow.db.begin_nested():
                self._dispatch(chat, incoming.content, yes)
        except Refusal as refusal:
            _refuse(chat, refusal, pressed=isinstance(incoming.content, Press))
        except OperationalError:
            raise  # the database, not the handler: the update is tried again
        except Exception:
            _log.exception("A handler failed")
            _refuse(chat, Refusal("Something went wrong on my side, and nothing was changed. Please try again."))
        menu.update_command_list(chat)
        return chat.answer

    def press(self, chat: Chat, data: str) -> None:
        name, unit_id, *args = data.split(SEPARATOR)
        if name.startswith(KEEP):
            name, chat.pressed_id = name.removeprefix(KEEP), None
        route = self.routes.get((Trigger.BUTTON, name)) or self.routes.get((Trigger.COMMAND, name))
        if not route:
            raise expired()
        self._enter(chat, route, only_unit=int(unit_id) if unit_id else None)
        if route.trigger is Trigger.COMMAND or not dialogs.hint_of(chat.uow, chat.account):
            dialogs.end(chat.uow, chat.account)  # they have moved on from the question
        route.handler(chat, *route.typed(args))

    def request(self, chat: Chat, request: object) -> None:
        if isinstance(request, Command):
            self._command(chat, request.name, str(request.month or ""))
            return
        hint = dialogs.hint_of(chat.uow, chat.account)
        route = self._for(type(request))
        self._enter(chat, route, preferred=hint.unit_id if hint else None)
        route.handler(chat, request)

    def typed(self, chat: Chat, text: str, request: Request | None) -> None:
        """Answers each thing that the text asks. Statements of availability share one confirmation, which is last."""
        parts = parts_of(request or ForSupervisor())
        statements = [part for part in parts if isinstance(part, Statement)]
        others = [part for part in parts if part not in statements]
        *first, last = [*others, all_of(statements)] if statements else others
        for part in first:
            try:
                with chat.uow.db.begin_nested():
                    self.typed(chat, text, part)
            except Refusal as refusal:
                _refuse(chat, refusal)
        chat.typed, chat.untold = text, may_be_absence(chat, text, last)
        untold = chat.untold
        try:
            self.request(chat, last if request else Unread(text))
        except Exception:
            # The message that said so is undone with the rest. What is refused may still be put to the supervisor.
            chat.untold = untold or (
                isinstance(last, Statement | Several | SwapWanted) and chat.roles.has(Access.STAFF)
            )
            raise

    def allows(self, chat: Chat, request: object) -> bool:
        if isinstance(request, Several):
            return all(self.allows(chat, part) for part in request.requests)
        route = self.routes[Trigger.COMMAND, request.name] if isinstance(request, Command) else self._for(type(request))
        return chat.roles.has(route.access)

    def _dispatch(self, chat: Chat, content: object, yes: str | None) -> None:
        match content:
            case Press(data=None):
                raise expired()
            case Press(data=str(data)):
                chat.pressed_id = content.message_id
                self.press(chat, data)
            case Text(text) if command := _COMMAND.fullmatch(text):
                self._command(chat, command[1].lower(), command[2].strip())
            case Text(text):
                self._text(chat, text.strip(), yes)
            case _:
                self.request(chat, content)

    def _text(self, chat: Chat, text: str, yes: str | None) -> None:
        request = understand(chat, text)
        dialog = chat.uow.db.get(Dialog, chat.account.id)
        route = self.routes.get((Trigger.ANSWER, dialog.name)) if dialog else None
        if dialog and route and not _breaks_off(chat, dialog, text, request):
            self._enter(chat, route, only_unit=dialog.unit_id)
            dialogs.end(chat.uow, chat.account)
            route.handler(chat, text, **dialog.data)
        elif yes and isinstance(request, Yes | No):
            self.press(chat, yes if isinstance(request, Yes) else chat.cancel_button.data)
        else:
            self.typed(chat, text, request if chat.roles.has(Access.MEMBER) else None)

    def _command(self, chat: Chat, name: str, words: str) -> None:
        route = self.routes.get((Trigger.COMMAND, name))
        if not route:
            self.request(chat, Unread(name))
            return
        self._enter(chat, route)
        dialogs.end(chat.uow, chat.account)
        route.handler(chat, **_command_arguments(chat, route, words))

    def _enter(self, chat: Chat, route: Route, *, only_unit: int | None = None, preferred: int | None = None) -> None:
        roles = chat.roles
        chat.checked_unit = roles.unit(route.access, only_unit, preferred, chat.account.unit_id)
        wrong_unit = only_unit is not None and (not chat.checked_unit or chat.checked_unit.id != only_unit)
        if wrong_unit or not roles.has(route.access):
            raise _not_yours(roles, route.access)

    def _for(self, kind: type) -> Route:
        return self.routes[Trigger.REQUEST, kind.__name__]


def _breaks_off(chat: Chat, dialog: Dialog, text: str, request: object) -> bool:
    """Whether the text leaves a question, and does not answer it."""
    is_key = normalise(text) in (normalise(key.label) for key in menu.keys(chat))
    has_moved_on = not isinstance(request, Doubt | ForSupervisor | None) and dialogs.is_stale(chat.uow, dialog)
    return is_key or has_moved_on or request in (Command("cancel"), Command("start"))


def _command_arguments(chat: Chat, route: Route, words: str) -> dict[str, Any]:
    """Where the command takes both, bare digits are days or figures, and not a month's number."""
    is_figure = "words" in route.parameters and read_number(words) is not None
    month = read_month(words, chat.uow.today, looking_back=route.looks_back) if words and not is_figure else None
    if month and "month" in route.parameters:
        return {"month": month}
    if "words" in route.parameters:
        return {"words": words}
    if words and "month" in route.parameters:
        raise Refusal("I do not know that month. Write its name, such as {month}.", month=chat.uow.month.plus(1))
    return {}


def _not_yours(roles: Roles, access: Access) -> Refusal:
    if not roles.has(Access.MEMBER):
        return Refusal("This bot is for a hospital's own staff. To join, press /start.")
    if access is Access.MANAGER:
        return Refusal("Only a manager can do that. The menu shows what you can do.")
    if access is Access.SUPERVISOR:
        return Refusal("Only the unit's supervisor can do that. The menu shows what you can do.")
    return Refusal("That is for the unit's own staff. The menu shows what you can do.")


def _refuse(chat: Chat, refusal: Refusal, *, pressed: bool = False) -> None:
    text = refusal.say(chat.tr)
    chat.answer = Toast()
    if pressed and not (refusal.next_step or chat.untold) and len(text) <= MOST_TOAST:
        chat.toast(text, alert=True)
        return
    way_on = [refusal.next_step or navigation.menu(chat.tr)] if chat.roles.has(Access.MEMBER) else []
    chat.reply(Message(lines(*text.splitlines()), [way_on]))
