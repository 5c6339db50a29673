"""The way in: codes, contacts and the menu."""

from bot.chat import menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.incoming import Contact
from bot.chat.routes import Routes
from bot.core.messages import Key, Message
from bot.core.refusal import Refusal
from bot.features.onboarding.service import joining
from bot.i18n import Html, lines, paragraphs
from bot.phrases import Greeting
from bot.rosters.events import PersonJoined
from bot.units import invitations
from storage.people import all_units
from storage.tables.people import Invitation, Person, RoleKind, Unit

routes = Routes()


@routes.command("start", Access.ANYONE)
def start(chat: Chat, words: str = "") -> None:
    if words:
        redeem(chat, words)
    elif chat.roles.has(Access.MEMBER):
        chat.show(menu.message(chat))
    else:
        greet_stranger(chat)


@routes.request(Greeting, Access.ANYONE)
def greeting(chat: Chat, _: Greeting) -> None:
    start(chat)


@routes.request(Contact, Access.ANYONE)
def contact(chat: Chat, shared: Contact) -> None:
    if not shared.is_own:
        raise Refusal("I can only take your own number. Press /start, and then the button that shares it.")
    people = joining.people_with_phone(chat.uow, chat.account, shared.phone)
    if not people:
        raise Refusal("I cannot let you in with this number. Please ask your manager for an invitation link.")
    _join(chat, people)


def greet_stranger(chat: Chat) -> None:
    tr = chat.tr
    text = paragraphs(
        tr.text("Hello! I am Nobat, the shift planner for this hospital's staff."),
        tr.text("To join, press the button below to share your number, or send me your invitation code."),
    )
    chat.reply(Message(text, keys=[Key("📱 " + tr.text("Share my number"), shares_contact=True)]))


def redeem(chat: Chat, code: str) -> None:
    """A wrong code is answered, not refused: a refusal would undo the count of wrong ones."""
    uow, tr = chat.uow, chat.tr
    if invitations.is_locked_out(uow, chat.account):
        raise Refusal("That was too many wrong codes. Please try again in an hour.")
    invitation = invitations.redeem(uow, chat.account, code)
    if not invitation and chat.roles.has(Access.MEMBER):  # most likely their own link, opened again
        chat.reply(Message(tr.html("That code is wrong, used or out of date. You have already joined.")))
        chat.reply(menu.message(chat))
    elif not invitation:
        chat.reply(Message(tr.html("That code is wrong, used or out of date. Please ask your manager for another.")))
    elif invitation.person_id:
        _join(chat, [uow.db.get_one(Person, invitation.person_id)])
    else:
        _take_role(chat, invitation)


def _join(chat: Chat, people: list[Person]) -> None:
    for person in people:
        joining.join(chat.uow, chat.account, person)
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
    invitations.grant(uow, chat.account, unit)
    if unit:
        _welcome(chat, tr.html("Welcome! You are now a supervisor of {unit}.", unit=unit.name))
        chat.go("status", unit)
    else:
        _welcome(chat, tr.html("Welcome! You are now a manager of this hospital's rosters."))
        chat.go("start" if all_units(uow.db) else "newunit")


def _welcome(chat: Chat, text: Html) -> None:
    chat.reply(Message(text, keys=menu.keys(chat)))
