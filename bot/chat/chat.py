"""What a handler holds: who is asking, in which unit, and how to answer."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, TypeVar

from bot.chat import dialogs
from bot.chat.access import Access, Roles
from bot.chat.routes import MenuEntry
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Html, Translator, paragraphs
from bot.phrases import Request
from solver.data.calendar import Month
from storage.database import has_written
from storage.tables.people import Account, Employee, Role, Unit
from storage.tables.traffic import Proposal


class _InUnit(Protocol):
    @property
    def unit_id(self) -> int | None: ...


_Row = TypeVar("_Row", bound=_InUnit)


class Forwarder(Protocol):
    """The part of the router that handlers use."""

    menu_entries: Sequence[MenuEntry]

    def press(self, chat: "Chat", data: str) -> None: ...
    def request(self, chat: "Chat", request: object) -> None: ...
    def typed(self, chat: "Chat", text: str, request: Request | None) -> None: ...
    def allows(self, chat: "Chat", request: object) -> bool: ...


@dataclass
class Toast:
    """The answer to a press. An alert stays until it is dismissed."""

    text: str = ""
    alert: bool = False


@dataclass
class Chat:
    uow: UnitOfWork
    account: Account
    router: Forwarder  # to hand over to another route, whose access is then checked
    pressed_id: int | None = None  # the message that `show` replaces
    checked_unit: Unit | None = None
    answer: Toast = field(default_factory=Toast)
    typed: str = ""  # the text that is being answered
    untold: bool = False  # the next message says that the supervisor has not been told of that text
    _roles: Roles | None = field(default=None, init=False)

    @property
    def tr(self) -> Translator:
        return Translator(self.account.language)

    @property
    def roles(self) -> Roles:
        """Cached, and read again if the handler has changed a role, a person or a unit."""
        if not self._roles or has_written(self.uow.db, Role, Employee, Unit):
            self._roles = Roles(self.uow.db, self.account, self.uow.today)
        return self._roles

    @property
    def unit(self) -> Unit:
        """Where the asker has the route's access: the button's unit, or else their current one."""
        if not self.checked_unit:
            first_step = Button(self.tr.text("New unit"), "newunit")
            raise Refusal("There is no unit yet. Create one first.").offering(first_step)
        return self.checked_unit

    @property
    def person(self) -> Employee:
        """The asker's place on the unit's staff, in a route for `Access.STAFF`."""
        return next(person for person in self.roles.places if person.unit_id == self.unit.id)

    @property
    def leads_unit(self) -> bool:
        return self.unit in self.roles.units(Access.SUPERVISOR)

    def row(self, table: type[_Row], row_id: int) -> _Row:
        """A row of this unit that a button names."""
        found = self.uow.db.get(table, row_id)
        if not found or found.unit_id != self.unit.id:
            raise expired()
        return found

    def reply(self, message: Message) -> None:
        self.uow.post(self.account, self._with_untold(message))

    def show(self, message: Message) -> None:
        """Replaces the message whose button was pressed. After typed text, it sends a new message."""
        self.uow.post(self.account, self._with_untold(message), edits=self.pressed_id)
        self.pressed_id = None

    def go(self, route: str, unit: Unit | None = None, *args: object) -> None:
        """Runs another route, as if its button had been pressed."""
        self.router.press(self, Button("", route, unit, *args).data)

    def toast(self, text: str, *, alert: bool = False) -> None:
        self.answer = Toast(text, alert)

    def confirm(self, text: Html, route: str, *args: object, others: Sequence[Sequence[Button]] = ()) -> None:
        """Shows what was understood, with Confirm and Cancel. A typed "yes" counts as Confirm."""
        yes = Button("✅ " + self.tr.text("Confirm"), route, self.checked_unit, *args)
        dialogs.await_yes(self.uow, self.account, yes.data)
        if self.untold:
            self.untold, text = (
                False,
                paragraphs(text, "⚠️ " + self.tr.text("Your supervisor is not told until you confirm.")),
            )
        self.show(Message(text, [*others, [yes, self.cancel_button]]))

    def _with_untold(self, message: Message) -> Message:
        if not self.untold or message.keys:
            return message
        self.untold = False
        text = paragraphs(message.text, "⚠️ " + self.tr.text("Your supervisor has not been told."))
        unit = self.roles.unit(Access.STAFF, self.checked_unit.id if self.checked_unit else None, self.account.unit_id)
        send = Button(
            "📨 " + self.tr.text("Send this to my supervisor"), "forward", unit, self.propose(text=self.typed)
        )
        return replace(message, text=text, buttons=[*message.buttons, [send]])

    @property
    def cancel_button(self) -> Button:
        return Button(self.tr.text("Cancel"), "cancel")

    def ask(self, name: str, **data: Any) -> None:
        """The next text goes to the `answer` route of that name. If that refuses it, the question stands."""
        dialogs.ask(self.uow, self.account, name, self.checked_unit, data)

    def expect(self, subject: str, month: Month) -> None:
        """Bare figures or days are read as being about this (see `bot.phrases.read`); other text works as ever."""
        dialogs.expect(self.uow, self.account, subject, self.unit, month)

    def propose(self, file: bytes | None = None, **data: Any) -> int:
        """Stores JSON data that is too large for a button, and returns the id to put in the button instead."""
        proposal = Proposal(account_id=self.account.id, data=data, file=file, created_at=self.uow.now)
        self.uow.db.add(proposal)
        self.uow.db.flush()
        return proposal.id

    def proposal(self, proposal_id: int, *, keep: bool = False) -> Proposal:
        """Fetches the asker's proposal. Unless `keep` is set it is deleted, so that a double tap acts only once."""
        found = self.uow.db.get(Proposal, proposal_id)
        if not found or found.account_id != self.account.id:
            raise expired()
        if not keep:
            self.uow.db.delete(found)
        return found
