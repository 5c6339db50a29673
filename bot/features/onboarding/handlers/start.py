"""Joining by code or contact, and the commands that anyone has: start, help, language and cancel."""

from bot.chat import dialogs, menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.incoming import Contact
from bot.chat.routes import Routes
from bot.core.messages import Button, Key, Message
from bot.core.refusal import Refusal, expired
from bot.features.onboarding import service
from bot.features.onboarding.handlers import linking
from bot.i18n import LANGUAGES, Html, bold, bullets, lines, paragraphs, translatable
from bot.i18n.markup import code
from bot.phrases import Greeting
from bot.rosters.events import Cancelled, PersonJoined
from bot.units import access
from bot.widgets import navigation
from bot.widgets.calendar import INERT
from storage.people import all_units
from storage.preferences import UnitSettings
from storage.tables.people import Employee, Invitation, RoleKind, Unit

routes = Routes()


@routes.command("start", Access.ANYONE)
def start(chat: Chat, words: str = "") -> None:
    if words:
        redeem(chat, words)
    elif chat.roles.has(Access.MEMBER):
        chat.show(menu.message(chat))
    else:
        greet_stranger(chat)


@routes.button("menu", Access.MEMBER)
def turn_menu(chat: Chat, page: str) -> None:
    chat.show(menu.message(chat, Access.__members__.get(page)))


@routes.request(Greeting, Access.ANYONE)
def greeting(chat: Chat, _: Greeting) -> None:
    start(chat)


@routes.request(Contact, Access.ANYONE)
def contact(chat: Chat, shared: Contact) -> None:
    if not shared.is_own:
        raise Refusal("I can only take your own number. Press /start, and then the button that shares it.")
    if people := service.admitted_by_phone(chat.uow, chat.account, shared.phone):
        _join(chat, people)
    else:  # answered, not refused: a refusal would undo the notice to the managers
        no = chat.tr.html("I cannot let you in with this number. Please ask your manager for an invitation link.")
        chat.reply(Message(no))


def greet_stranger(chat: Chat) -> None:
    tr = chat.tr
    text = paragraphs(
        tr.text("Hello! I am Nobat, the shift planner for this hospital's staff."),
        tr.text("To join, press the button below to share your number, or send me your invitation code."),
        tr.text("If you have already joined on the other messenger, press “Telegram and Bale” in the menu there.")
        if len(chat.uow.config.messengers) > 1
        else None,
    )
    chat.reply(Message(text, keys=[Key("📱 " + tr.text("Share my number"), shares_contact=True)]))


def redeem(chat: Chat, code: str) -> None:
    """A wrong code is answered, not refused: a refusal would undo the count of wrong ones."""
    uow, tr = chat.uow, chat.tr
    if access.is_locked_out(uow, chat.account):
        raise Refusal("That was too many wrong codes. Please try again in an hour.")
    if linking.redeem(chat, code):
        return
    invitation = access.redeem(uow, chat.account, code)
    if not invitation and chat.roles.has(Access.MEMBER):  # most likely their own link, opened again
        chat.reply(Message(tr.html("That code is wrong, used or out of date. You have already joined.")))
        chat.reply(menu.message(chat))
    elif not invitation:
        chat.reply(Message(tr.html("That code is wrong, used or out of date. Please ask your manager for another.")))
    elif invitation.person_id:
        _join(chat, [uow.db.get_one(Employee, invitation.person_id)])
    else:
        _take_role(chat, invitation)


def _join(chat: Chat, people: list[Employee]) -> None:
    for person in people:
        service.join(chat.uow, chat.account, person)
    if not chat.roles.has(Access.STAFF):
        raise Refusal("That code is wrong, used or out of date. Please ask your manager for another.")
    tr = chat.tr
    units = tr.listing(person.unit.name for person in people)
    _welcome(
        chat,
        lines(
            tr.html("Welcome, {name}! You have joined {unit}.", name=people[0].name, unit=units),
            tr.text("I will send you your shifts each month. Use the buttons below, or just write to me."),
        ),
    )
    for person in people:
        chat.uow.emit(PersonJoined(person))


def _take_role(chat: Chat, invitation: Invitation) -> None:
    uow, tr = chat.uow, chat.tr
    unit = uow.db.get_one(Unit, invitation.unit_id) if invitation.kind is RoleKind.SUPERVISOR else None
    access.grant(uow, chat.account, unit)
    if unit:
        _welcome(chat, tr.html("Welcome! You are now a supervisor of {unit}.", unit=unit.name))
        chat.go("status", unit)
    else:
        _welcome(chat, tr.html("Welcome! You are now a manager of this hospital's rosters."))
        chat.go("start" if all_units(uow.db) else "newunit")


def _welcome(chat: Chat, text: Html) -> None:
    chat.reply(Message(text, keys=menu.keys(chat)))


EXAMPLES = {
    Access.STAFF: (
        translatable("my shifts this month"),
        translatable("am I working tomorrow?"),
        translatable("leave 12 to 15"),
        translatable("I am sick tomorrow"),
        translatable("I cannot work the night of the 20th"),
    ),
    Access.SUPERVISOR: (
        translatable("morning 7 evening 4 night 3, holidays 5 4 3"),
        translatable("day 15 morning 9"),
        translatable("who is on tonight?"),
    ),
    Access.MANAGER: (translatable("cost report"), translatable("what if we hire 2 people?")),
}


@routes.command("help", Access.ANYONE)
def show_help(chat: Chat) -> None:
    if not chat.roles.has(Access.MEMBER):
        greet_stranger(chat)
        return
    tr, unit = chat.tr, chat.roles.unit(Access.MEMBER, chat.account.unit_id)
    days = unit.settings if unit else UnitSettings()
    steps = (
        tr.text("Day {day}: I ask about next month's leave and staffing needs.", day=days.ask_day),
        tr.text("Day {day}: answers close, and the supervisor gets a draft.", day=days.plan_day),
        tr.text("Day {day}: everyone gets their shifts.", day=days.publish_day),
    )
    sheets = tr.text("Send a staff list or a hand-made roster as a file, at any time.")
    text = paragraphs(
        lines(bold(tr.text("How a month goes")), bullets(steps)),
        lines(tr.text("Everything is in the menu. You can also write as you speak:"), examples(chat)),
        sheets if chat.roles.is_manager else None,
    )
    chat.show(Message(text, [[navigation.menu(tr)]]))


def examples(chat: Chat, most: int | None = None) -> Html:
    standing = chat.roles
    fitting = [example for access, group in EXAMPLES.items() if standing.has(access) for example in group[:most]]
    return bullets(code(chat.tr.text(example)) for example in fitting)


@routes.command("language", Access.ANYONE)
def choose_language(chat: Chat) -> None:
    buttons = [Button(name, "language.set", None, language) for language, name in LANGUAGES.items()]
    chat.show(Message(chat.tr.html("Which language would you like?"), [buttons]))


@routes.button("language.set", Access.ANYONE)
def set_language(chat: Chat, language: str) -> None:
    if language not in LANGUAGES:
        raise expired()
    chat.account.language = language
    done = chat.tr.html("From now on I will write in English.")
    if chat.roles.has(Access.MEMBER):
        chat.show(menu.message(chat))
        chat.reply(Message(done, keys=menu.keys(chat)))
    else:
        chat.show(Message(done))
        greet_stranger(chat)


@routes.command("cancel", Access.ANYONE)
def cancel(chat: Chat) -> None:
    chat.uow.emit(Cancelled(chat.account))
    dialogs.end(chat.uow, chat.account)
    way_on = [navigation.menu(chat.tr)] if chat.roles.has(Access.MEMBER) else []
    chat.show(Message(chat.tr.html("Cancelled."), [way_on]))


@routes.button(INERT, Access.ANYONE)
def inert(chat: Chat) -> None:
    """The press is answered like any other, which stops the phone's spinner."""
