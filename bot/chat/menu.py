"""What each role is offered: as buttons, as keys, and in the messenger's list of commands."""

from hashlib import sha256
from typing import NamedTuple

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.core.messages import Button, Key, Message, in_rows
from bot.core.messages.outgoing import Outgoing
from bot.i18n import Translator, bold, lines, translatable


class Entry(NamedTuple):
    command: str
    icon: str
    label: str


ENTRIES = {
    Access.STAFF: (
        Entry("myshifts", "🗓", translatable("My shifts")),
        Entry("availability", "✋", translatable("My availability")),
        Entry("leave", "🌴", translatable("Ask for leave")),
        Entry("swap", "🔄", translatable("Swap a shift")),
        Entry("sick", "🤒", translatable("I am sick")),
        Entry("mypay", "💰", translatable("My hours and pay")),
        Entry("reminders", "⏰", translatable("Shift reminders")),
    ),
    Access.SUPERVISOR: (
        Entry("status", "📍", translatable("Where things stand")),
        Entry("today", "👥", translatable("Who is on today")),
        Entry("demand", "🔢", translatable("Staffing needs")),
        Entry("holidays", "📆", translatable("The month's holidays")),
        Entry("plan", "🧩", translatable("Make a draft")),
        Entry("publish", "📣", translatable("Announce the roster")),
        Entry("roster", "📋", translatable("The unit's roster")),
        Entry("change", "✏️", translatable("Change the roster")),
    ),
    Access.MANAGER: (
        Entry("staff", "🧑‍⚕️", translatable("People and pay")),
        Entry("invite", "🔗", translatable("Invitations and roles")),
        Entry("report", "📊", translatable("The cost report")),
        Entry("advice", "💡", translatable("Advice on staffing")),
        Entry("settings", "⚙️", translatable("Unit settings")),
    ),
}
_UNITS = Entry("units", "🏥", translatable("Units"))
_MENU = Entry("start", "🏠", translatable("Menu"))
_FOR_ALL = (Entry("help", "❓", translatable("Help")), Entry("language", "🌐", translatable("Language")))
_CANCEL = Entry("cancel", "✖️", translatable("Cancel"))


def label_of(tr: Translator, command: str) -> str:
    everything = (*(entry for entries in ENTRIES.values() for entry in entries), _UNITS, _MENU, *_FOR_ALL, _CANCEL)
    return tr.text(next(entry.label for entry in everything if entry.command == command))


def message(chat: Chat) -> Message:
    tr = chat.tr
    unit = chat.roles.unit(Access.MEMBER, chat.account.unit_id)
    buttons = [Button(f"{entry.icon} {tr.text(entry.label)}", entry.command) for entry in _entries(chat)]
    return Message(lines(bold(unit.name) if unit else None, tr.text("What would you like to do?")), in_rows(buttons, 2))


def keys(chat: Chat) -> list[Key]:
    """Always under the text box, for those who will not look for a command. They send plain words."""
    shifts = [Key(label_of(chat.tr, "myshifts"))] if chat.roles.has(Access.STAFF) else []
    return [*shifts, Key(chat.tr.text(_MENU.label))]


def update_command_list(chat: Chat) -> None:
    commands = tuple((entry.command, chat.tr.text(entry.label)) for entry in (_MENU, *_entries(chat), _CANCEL))
    digest = sha256(repr(commands).encode()).hexdigest()[:16]
    if digest != chat.account.command_list:
        chat.account.command_list = digest
        chat.uow.post_outgoing(chat.account, Outgoing(language=chat.account.language, commands=commands))


def _entries(chat: Chat) -> list[Entry]:
    roles = chat.roles
    by_role = [entry for access, entries in ENTRIES.items() if roles.has(access) for entry in entries]
    has_choice = roles.is_manager or len(roles.units(Access.MEMBER)) > 1
    return [*by_role, *[_UNITS] * has_choice, *_FOR_ALL]
