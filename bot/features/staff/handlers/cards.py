"""/staff: the list, and a person's card."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.core.refusal import Refusal, expired
from bot.features.staff.views import card as views
from bot.features.staff.views import staff_list
from bot.features.staff.views.staff_list import EmploymentStatus
from bot.phrases.normal import name_key, phone_key
from bot.sheets.staff_row import id_key
from bot.units.views import first_steps
from bot.widgets.navigation import back
from storage.people import everyone_in
from storage.staff import has_left, is_erased
from storage.tables.people import Person

routes = Routes()

_MOST_FOUND = 20


@routes.command("staff", Access.MANAGER)
def staff(chat: Chat, words: str = "") -> None:
    chat.account.unit_id = chat.unit.id  # a sheet that is sent next goes to the unit on the screen
    if words:
        find(chat, words)
    elif everyone_in(chat.uow.db, chat.unit):
        listing(chat, EmploymentStatus.EMPLOYED)
    else:
        chat.show(first_steps.ask_for_sheet(chat.tr, chat.unit))


@routes.button("staff.list", Access.MANAGER)
def listing(chat: Chat, which: EmploymentStatus, page: int = 0) -> None:
    chat.show(staff_list.listing(chat.tr, chat.uow.db, chat.unit, chat.uow.today, which, page))


@routes.button("staff.find", Access.MANAGER)
def ask_whom(chat: Chat) -> None:
    chat.ask("staff.sought")
    question = chat.tr.html("Send a part of their name, their staff number or their mobile number.")
    chat.show(Message(question, [[back(chat.tr, "staff", chat.unit)]]))


@routes.answer("staff.sought", Access.MANAGER)
def find(chat: Chat, words: str) -> None:
    everyone = [person for person in everyone_in(chat.uow.db, chat.unit) if not is_erased(person)]
    name, code, phone = name_key(words), id_key(words), phone_key(words)
    exact = [
        one for one in everyone if name_key(one.name) == name or id_key(one.code) == code or phone == (one.phone or "")
    ]
    people = exact or [person for person in everyone if name in name_key(person.name)]
    way_back = back(chat.tr, "staff", chat.unit)
    if not people:
        raise Refusal("I found nobody like that in {unit}.", unit=chat.unit.name).offering(way_back)
    if len(people) > _MOST_FOUND:
        raise Refusal("Many people match that. Please write more of the name.").offering(way_back)
    if len(people) == 1:
        show_card(chat, people[0])
    else:
        chat.show(staff_list.found(chat.tr, chat.unit, people, chat.uow.today))


@routes.button("staff.card", Access.MANAGER)
def card(chat: Chat, person_id: int) -> None:
    show_card(chat, known(chat, person_id))


@routes.button("staff.identity", Access.MANAGER)
def identity(chat: Chat, person_id: int) -> None:
    chat.show(views.identity_menu(chat.tr, current(chat, person_id)))


@routes.button("staff.terms", Access.MANAGER)
def terms(chat: Chat, person_id: int) -> None:
    chat.show(views.terms_menu(chat.tr, current(chat, person_id)))


def show_card(chat: Chat, person: Person, *, saved: bool = False) -> None:
    note = chat.tr.text("✅ Saved.") if saved else None
    chat.show(views.card(chat.tr, chat.uow.db, person, chat.uow.today, note))


def known(chat: Chat, person_id: int) -> Person:
    person = chat.row(Person, person_id)
    if is_erased(person):
        raise expired()
    return person


def current(chat: Chat, person_id: int) -> Person:
    person = known(chat, person_id)
    if has_left(person, chat.uow.today):
        raise Refusal("{name} has left this unit, so nothing was changed.", name=person.name)
    return person
