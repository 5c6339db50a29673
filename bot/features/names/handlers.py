"""/names."""

import datetime as dt
import re

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.names import service, views
from bot.features.names.models import NameEntry, NameText
from bot.i18n import lines
from bot.phrases import NoSuchDay, normalise, read_dates
from bot.units import staff
from bot.units.views import first_steps
from bot.units.views.people import full_date, heading
from bot.widgets.navigation import back
from storage.preferences import State, StateKind
from storage.staff import employees, has_left
from storage.tables.people import Employee

routes = Routes()

_MOST_MONTHS = 84


@routes.command("names", Access.SUPERVISOR)
def open_list(chat: Chat, words: str = "") -> None:
    if words:
        typed_list(chat, words)
    else:
        turn_page(chat, 0)


@routes.button("names.page", Access.SUPERVISOR)
def turn_page(chat: Chat, page: int) -> None:
    if people := employees(chat.uow.db, chat.unit, chat.uow.today):
        has_rules = bool(chat.unit.settings.own(staff.coming(chat.uow, chat.unit)))
        chat.show(views.listing(chat.tr, chat.unit, people, page, has_rules=has_rules))
    else:
        ask_for_names(chat)


@routes.button("names.add", Access.SUPERVISOR)
def ask_for_names(chat: Chat) -> None:
    chat.ask("names.typed")
    asking = first_steps.ask_for_names(chat.tr, chat.unit, may_send_sheet=chat.roles.is_manager)
    chat.show(Message(asking.text, [*asking.buttons, [chat.cancel_button]]))


@routes.answer("names.typed", Access.SUPERVISOR)
def typed_list(chat: Chat, text: str) -> None:
    try:
        read = service.read_list(chat.uow, chat.unit, text)
    except Refusal as refusal:
        raise refusal.offering(chat.cancel_button) from None
    question = views.reading(chat.tr, chat.unit, read, staff.usual_first_day(chat.uow, chat.unit))
    if read.new:
        again = [[Button("✏️ " + chat.tr.text("Send the list again"), "names.add", chat.unit)]]
        chat.confirm(question, "names.save", chat.propose(new=[each.model_dump() for each in read.new]), others=again)
    else:
        chat.show(Message(question, [[back(chat.tr, "names", chat.unit)]]))


@routes.button("names.save", Access.SUPERVISOR)
def save_list(chat: Chat, proposal: int) -> None:
    uow, tr, unit = chat.uow, chat.tr, chat.unit
    added = service.add(uow, unit, [NameEntry.model_validate(each) for each in chat.proposal(proposal).data["new"]])
    done = lines(tr.plural("✅ I have added {count} person.", "✅ I have added {count} people.", len(added)))
    cards = Button("📋 " + tr.text("List of names"), "names", unit, keep=True)
    chat.show(
        first_steps.leading_on(tr, done, staff.next_step(uow, unit, invited=True), unit, uow.month.plus(1), cards)
    )


@routes.button("names.card", Access.SUPERVISOR)
def card(chat: Chat, person_id: int, page: int | None = None) -> None:
    """`page` is that of the list of names, if it was opened from there."""
    _show_card(chat, _person(chat, person_id), page=page)


@routes.button("names.edit", Access.SUPERVISOR)
def ask_text(chat: Chat, person_id: int, what: NameText) -> None:
    person, tr = _person(chat, person_id), chat.tr
    chat.ask("names.text", person_id=person_id, what=what)
    clear = [Button(tr.text("none"), "names.clear", chat.unit, person_id, what)] * (what is not NameText.NAME)
    question = lines(heading(person), tr.text(views.TEXTS[what][1]))
    chat.show(Message(question, [clear, [back(tr, "names.card", chat.unit, person_id)]]))


@routes.answer("names.text", Access.SUPERVISOR)
def typed_text(chat: Chat, text: str, person_id: int, what: str) -> None:
    service.set_text(chat.uow, person := _person(chat, person_id), NameText(what), text)
    _saved(chat, person)


@routes.button("names.clear", Access.SUPERVISOR)
def clear_text(chat: Chat, person_id: int, what: NameText) -> None:
    service.set_text(chat.uow, person := _person(chat, person_id), what, None)
    _saved(chat, person)


@routes.button("names.remove", Access.SUPERVISOR)
def ask_to_remove(chat: Chat, person_id: int) -> None:
    name, date = _person(chat, person_id).name, full_date(chat.tr, staff.usual_last_day(chat.uow, chat.unit))
    question = chat.tr.html("Retire {name}, with <b>{date}</b> as their last day?", name=name, date=date)
    chat.confirm(question, "names.leaving", person_id, 1)


@routes.button("names.leaving", Access.SUPERVISOR)
def set_leaving(chat: Chat, person_id: int, leaves: int) -> None:
    service.set_leaving(chat.uow, person := _person(chat, person_id), leaves=bool(leaves))
    if has_left(person, chat.uow.today):
        chat.toast(chat.tr.text("✅ Saved."))
        turn_page(chat, 0)
    else:
        _saved(chat, person)


# Dated states


@routes.button("names.states", Access.SUPERVISOR)
def states(chat: Chat, person_id: int) -> None:
    person = _person(chat, person_id)
    chat.show(views.states(chat.tr, person, person.traits.states))


@routes.button("names.state", Access.SUPERVISOR)
def ask_until_when(chat: Chat, person_id: int, kind: StateKind) -> None:
    chat.ask("names.dates", person_id=person_id, kind=kind)
    chat.show(views.until_when(chat.tr, _person(chat, person_id), kind))


@routes.button("names.months", Access.SUPERVISOR)
def for_months(chat: Chat, person_id: int, kind: StateKind, months: int) -> None:
    today = chat.uow.today
    last_day = service.months_after(today, min(months, _MOST_MONTHS))
    _offer_state(chat, person_id, State(kind=kind, first_day=today, last_day=last_day))


@routes.answer("names.dates", Access.SUPERVISOR)
def typed_dates(chat: Chat, text: str, person_id: int, kind: str) -> None:
    ends = [_date(chat, words) for words in re.split(r"(?:^| )(?:تا|to|until) ", normalise(text), maxsplit=1) if words]
    first_day, last_day = [chat.uow.today, *ends][-2:]
    _offer_state(chat, person_id, State(kind=StateKind(kind), first_day=first_day, last_day=last_day))


def _date(chat: Chat, words: str) -> dt.date:
    dates = read_dates(words, chat.uow.today, chat.uow.month)
    if not dates or isinstance(dates, NoSuchDay) or len(dates) != 1:
        raise Refusal("I cannot read that date. Write it like this: 1406/05/01").offering(chat.cancel_button)
    return dates[0]


def _offer_state(chat: Chat, person_id: int, state: State) -> None:
    service.check_state(person := _person(chat, person_id), state)
    question = views.new_state(chat.tr, person, state, service.published_nights(chat.uow, person, state))
    chat.confirm(question, "names.stated", person_id, chat.propose(state=state.model_dump(mode="json")))


@routes.button("names.stated", Access.SUPERVISOR)
def add_state(chat: Chat, person_id: int, proposal: int) -> None:
    state = State.model_validate(chat.proposal(proposal).data["state"])
    service.add_state(chat.uow, person := _person(chat, person_id), state)
    _saved(chat, person)


@routes.button("names.unstate", Access.SUPERVISOR)
def remove_state(chat: Chat, person_id: int, kind: StateKind, last_day: int) -> None:
    service.remove_state(chat.uow, person := _person(chat, person_id), kind, last_day)
    _saved(chat, person)


def _saved(chat: Chat, person: Employee) -> None:
    _show_card(chat, person, chat.tr.text("✅ Saved."))


def _show_card(chat: Chat, person: Employee, note: str | None = None, page: int | None = None) -> None:
    shown = service.card_of(chat.uow, person)
    to_terms = page is None and chat.roles.is_manager and shown.own is not None
    chat.show(views.card(chat.tr, shown, note, page=page or 0, to_terms=to_terms))


def _person(chat: Chat, person_id: int) -> Employee:
    person = chat.row(Employee, person_id)
    if person.applicant or has_left(person, chat.uow.today):
        raise expired()
    return person
