"""What each role is offered: as buttons, as keys, and in the messenger's list of commands."""

from collections.abc import Sequence
from hashlib import sha256

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import MenuEntry
from bot.core.messages import Button, Key, Message, in_rows
from bot.core.outgoing import Outgoing
from bot.i18n import Translator, bold, lines, translatable
from storage.people import has_several_units

# A page of the menu for each role, the highest first. Someone with several starts on the first of theirs.
PAGES = {
    Access.MANAGER: ("💼", translatable("Management")),
    Access.SUPERVISOR: ("📋", translatable("Running the roster")),
    Access.STAFF: ("👤", translatable("My own work")),
}
_UNITS = MenuEntry("units", "🏥", translatable("Units"))
_LINK = MenuEntry("link", "📲", translatable("Telegram and Bale"))
_MENU = MenuEntry("start", "🏠", translatable("Menu"))
_FOR_ALL = (MenuEntry("help", "❓", translatable("Help")), MenuEntry("language", "🌐", translatable("Language")))
_CANCEL = MenuEntry("cancel", "✖️", translatable("Cancel"))


def label_of(chat: Chat, command: str) -> str:
    return label_among(chat.tr, chat.router.menu_entries, command)


def label_among(tr: Translator, entries: Sequence[MenuEntry], command: str) -> str:
    everything = (*entries, _UNITS, _LINK, _MENU, *_FOR_ALL, _CANCEL)
    return tr.text(next(entry.label for entry in everything if entry.command == command))


def message(chat: Chat, page: Access | None = None) -> Message:
    tr, roles = chat.tr, chat.roles
    pages = [each for each in PAGES if roles.has(each)]
    page = page if page in pages else next(iter(pages), None)
    unit = roles.unit(page or Access.MEMBER, chat.account.unit_id)
    entries = _entries(chat)

    def buttons(access: Access | None) -> list[Button]:
        return [Button(f"{one.icon} {tr.text(one.label)}", one.command) for one in entries if one.access is access]

    turns = [Button(page_title(tr, each), "menu", None, each.name) for each in pages if each is not page]
    text = lines(
        bold(f"🏥 {unit.name}") if unit else None,
        page_title(tr, page) if page and turns else tr.text("What would you like to do?"),
    )
    return Message(text, [*in_rows(buttons(page), 2), turns, *in_rows(buttons(Access.MEMBER), 3)])


def page_title(tr: Translator, page: Access) -> str:
    icon, label = PAGES[page]
    return f"{icon} {tr.text(label)}"


def keys(chat: Chat) -> list[Key]:
    """Always under the text box, for those who will not look for a command. They send plain words."""
    shifts = [Key(label_of(chat, "myshifts"))] if chat.roles.has(Access.STAFF) else []
    return [*shifts, Key(chat.tr.text(_MENU.label))]


def update_command_list(chat: Chat) -> None:
    commands = tuple((entry.command, chat.tr.text(entry.label)) for entry in (_MENU, *_entries(chat), _CANCEL))
    digest = sha256(repr(commands).encode()).hexdigest()[:16]
    if digest != chat.account.command_list:
        chat.account.command_list = digest
        chat.uow.post_outgoing(chat.account, Outgoing(language=chat.account.language, commands=commands))


def _entries(chat: Chat) -> list[MenuEntry]:
    roles = chat.roles
    offered = (entry for entry in chat.router.menu_entries if chat.uow.config.public_url or not entry.needs_public_url)
    by_role = [entry for entry in offered if roles.has(entry.access)]
    if any(entry.needs_other_units for entry in by_role) and not has_several_units(chat.uow.db):
        by_role = [entry for entry in by_role if not entry.needs_other_units]
    has_choice = roles.is_manager or len(roles.units(Access.MEMBER)) > 1
    can_link = len(chat.uow.config.messengers) > 1 and roles.has(Access.MEMBER)
    return [*by_role, *[_UNITS] * has_choice, *[_LINK] * can_link, *_FOR_ALL]
