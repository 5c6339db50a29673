"""Pinning and forbidding, on a draft."""

from collections.abc import Sequence

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.refusal import expired
from bot.features.planning.service import pins
from bot.features.planning.views import pins as views
from bot.rosters import months
from bot.rosters.cases import case_of
from solver.data.calendar import Month
from solver.data.findings import Clash
from solver.data.person import Pin
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Person

routes = Routes()


@routes.button("draft.pins", Access.SUPERVISOR)
def all_pins(chat: Chat, month: Month, page: int = 0) -> None:
    chat.show(views.all_pins(chat.tr, chat.uow.db, _draft(chat, month), page))


@routes.button("draft.whom", Access.SUPERVISOR)
def choose_person(chat: Chat, month: Month, day: int, page: int) -> None:
    chat.show(views.choose_person(chat.tr, chat.uow.db, _draft(chat, month), day, page))


@routes.button("draft.days", Access.SUPERVISOR)
def choose_day(chat: Chat, month: Month, person_id: int) -> None:
    chat.show(views.choose_day(chat.tr, chat.uow.db, _draft(chat, month), chat.row(Person, person_id)))


@routes.button("draft.person", Access.SUPERVISOR)
def choose_pin(chat: Chat, month: Month, person_id: int, day: int | None) -> None:
    chat.show(views.choose_pin(chat.tr, chat.uow.db, _draft(chat, month), chat.row(Person, person_id), day))


@routes.button("draft.pin", Access.SUPERVISOR)
def add(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    person, pin = chat.row(Person, person_id), views.unpacked(fields)
    _answer(chat, month, person, pin, pins.add(chat.uow, person, month, pin))


@routes.button("draft.repin", Access.SUPERVISOR)
def add_instead(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    person, pin = chat.row(Person, person_id), views.unpacked(fields)
    _answer(chat, month, person, pin, pins.add_instead(chat.uow, person, month, pin))


@routes.button("draft.unpin", Access.SUPERVISOR)
def remove(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    pin = views.unpacked(fields)
    pins.remove(chat.uow, chat.row(Person, person_id), month, pin)
    choose_pin(chat, month, person_id, pin.day)


@routes.button("draft.drop", Access.SUPERVISOR)
def remove_from_list(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    pins.remove(chat.uow, chat.row(Person, person_id), month, views.unpacked(fields))
    all_pins(chat, month)


def _answer(chat: Chat, month: Month, person: Person, pin: Pin, clashes: Sequence[Clash]) -> None:
    if clashes:
        case = rosters.named(chat.uow.db, case_of(chat.uow.db, chat.unit, month))
        chat.show(views.refused(chat.tr, case, _draft(chat, month), person, pin, clashes))
    else:
        choose_pin(chat, month, person.id, pin.day)


def _draft(chat: Chat, month: Month) -> RosterVersion:
    months.check_still_open(chat.uow, chat.unit, month)
    if not (draft := rosters.current(chat.uow.db, chat.unit, month, RosterKind.DRAFT)):
        raise expired()
    return draft
