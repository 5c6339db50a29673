"""/settings, /newunit and /units."""

from typing import Any

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.log import LogAction
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.settings import service, views
from bot.i18n import Currency
from bot.units import settings
from bot.units.log import page_of
from bot.units.settings import GROUPS, SETTINGS, Choice, Setting, Typed
from bot.units.staff import coming
from bot.units.views import log
from bot.widgets.navigation import back, menu
from storage.log import in_unit
from storage.people import everyone_in
from storage.tables.people import LogEntry

routes = Routes()


@routes.command("settings", Access.MANAGER)
def overview(chat: Chat) -> None:
    chat.show(views.overview(chat.tr, chat.unit, chat.unit.settings, _has_own_rules(chat)))


def _has_own_rules(chat: Chat) -> bool:
    return bool(chat.unit.settings.own(coming(chat.uow, chat.unit)))


@routes.button("settings.group", Access.MANAGER)
def group(chat: Chat, key: str) -> None:
    if key not in GROUPS:
        raise expired()
    chat.show(views.group(chat.tr, chat.unit, chat.unit.settings, key, _has_own_rules(chat)))


@routes.button("settings.one", Access.MANAGER)
def one(chat: Chat, key: str) -> None:
    setting = _setting(key)
    if setting.needs_contracts and _has_own_rules(chat):
        chat.go("rules", chat.unit)
        return
    if isinstance(setting.kind, Typed):
        chat.ask("settings.value", key=key)
    chat.show(views.one(chat.tr, chat.unit, chat.unit.settings, setting))


@routes.answer("settings.value", Access.MANAGER)
def typed(chat: Chat, text: str, key: str) -> None:
    setting, currency = _setting(key), Currency(chat.unit.settings.currency)
    if not isinstance(setting.kind, Typed):
        raise expired()
    value = setting.kind.read(text, currency)
    if value is None:
        raise Refusal("I cannot use that. {hint}", hint=setting.kind.hint(chat.tr, currency)).offering(
            back(chat.tr, "settings.group", chat.unit, views.group_of(setting))
        )
    _offer(chat, setting, value)


@routes.button("settings.choose", Access.MANAGER)
def choose(chat: Chat, key: str, index: int) -> None:
    setting = _setting(key)
    if not isinstance(setting.kind, Choice) or index not in range(len(setting.kind.labels)):
        raise expired()
    _offer(chat, setting, list(setting.kind.labels)[index])


@routes.button("settings.reset", Access.MANAGER)
def reset(chat: Chat, key: str) -> None:
    _offer(chat, _setting(key), None)


@routes.button("settings.save", Access.MANAGER)
def save(chat: Chat, proposal: int) -> None:
    data = chat.proposal(proposal).data
    setting = _setting(data["key"])
    settings.change(chat.uow, chat.unit, setting, data["value"])
    key, note = views.group_of(setting), chat.tr.text("✅ Saved.")
    chat.show(views.group(chat.tr, chat.unit, chat.unit.settings, key, _has_own_rules(chat), note))


@routes.button("settings.log", Access.MANAGER)
def unit_log(chat: Chat, page: int = 0) -> None:
    def turn(label: str, to: int) -> Button:
        return Button(label, "settings.log", chat.unit, to)

    # A raise is one line here, and each person's share of it is on their card.
    found = page_of(chat.uow.db, in_unit(chat.unit) & (LogEntry.action != LogAction.PERSON_RAISED.code), page)
    chat.show(log.page(chat.tr, chat.unit.name, found, page, turn, back(chat.tr, "settings", chat.unit)))


def _offer(chat: Chat, setting: Setting, value: Any) -> None:
    try:
        new = setting.value(settings.with_value(chat.unit, setting, value))
    except Refusal as refusal:
        raise refusal.offering(back(chat.tr, "settings.group", chat.unit, views.group_of(setting))) from None
    proposal = chat.propose(key=setting.key, value=value)
    chat.confirm(views.change(chat.tr, chat.unit, chat.unit.settings, setting, new), "settings.save", proposal)


def _setting(key: str) -> Setting:
    if key not in SETTINGS:
        raise expired()
    return SETTINGS[key]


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
    chat.reply(views.created(chat.tr, done, unit, chat.uow.month))


@routes.command("units", Access.MEMBER)
def list_units(chat: Chat) -> None:
    turn_page(chat, 0)


@routes.button("units.page", Access.MEMBER)
def turn_page(chat: Chat, page: int) -> None:
    roles = chat.roles
    current = roles.unit(Access.MEMBER, chat.account.unit_id) or chat.unit
    chat.show(views.choice(chat.tr, roles.units(Access.MEMBER), current, page, is_manager=roles.is_manager))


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


@routes.button("units.remove", Access.MANAGER)
def ask_to_remove(chat: Chat) -> None:
    service.check_removable(chat.uow, chat.unit)
    chat.confirm(views.removing(chat.tr, chat.unit, len(everyone_in(chat.uow.db, chat.unit))), "units.removed")


@routes.button("units.removed", Access.MANAGER)
def remove(chat: Chat) -> None:
    done = chat.tr.html("✅ I have removed {unit}.", unit=chat.unit.name)
    service.remove(chat.uow, chat.unit)
    chat.show(Message(done, [[menu(chat.tr)]]))
