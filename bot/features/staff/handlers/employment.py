"""A person's first and last day."""

import datetime as dt
from collections.abc import Callable

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message, in_rows
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.handlers.cards import current, known, show_card
from bot.features.staff.service import employment, moves
from bot.features.staff.views import card
from bot.features.staff.views import employment as views
from bot.features.staff.views.employment import Edge
from bot.i18n import lines
from bot.phrases import NoSuchDay, read_dates
from bot.units.months import DAY
from bot.units.views.people import card_button
from solver.data.calendar import Month
from storage.staff import has_left, moved_to, roles_of
from storage.tables.people import Person

routes = Routes()


@routes.button("staff.employment", Access.MANAGER)
def options(chat: Chat, person_id: int) -> None:
    person, uow, tr, unit = known(chat, person_id), chat.uow, chat.tr, chat.unit
    if later := moved_to(uow.db, person):
        buttons = [card_button(later, tr.text("Their card in {unit}", unit=later.unit.name))]
    elif has_left(person, uow.today):
        buttons = [Button(tr.text("Bring back from a coming month"), "staff.move", unit, person_id)]
    else:
        buttons = [
            Button(tr.text("Retire: set the last day"), "staff.calendar", unit, person_id, Edge.LAST),
            Button(tr.text("Move to another unit"), "staff.move", unit, person_id),
            Button(tr.text("Set the first day"), "staff.calendar", unit, person_id, Edge.FIRST),
        ]
    if not later and employment.can_stay(uow, person):
        buttons.append(Button(tr.text("Withdraw the last day"), "staff.stay", unit, person_id))
    if not later and moves.can_cancel(uow, person):
        buttons.append(Button(tr.text("Cancel their start here"), "staff.withdraw", unit, person_id))
    text = lines(card.heading(person), tr.text("What would you like to do?"))
    chat.show(Message(text, [*in_rows(buttons, 1), [card.to_card(tr, person)]]))


@routes.button("staff.hire", Access.MANAGER)
def hire(chat: Chat, person_id: int) -> None:
    calendar(chat, person_id, Edge.FIRST, chat.uow.month.plus(1))


@routes.button("staff.calendar", Access.MANAGER)
def calendar(chat: Chat, person_id: int, edge: Edge, month: Month | None = None) -> None:
    earliest = chat.uow.today - DAY * (edge is Edge.LAST)
    month = max(month or chat.uow.month, Month.of(earliest))
    chat.ask("staff.date", person_id=person_id, edge=edge, month=str(month))
    chat.show(views.calendar(chat.tr, current(chat, person_id), edge, month, earliest))


@routes.answer("staff.date", Access.MANAGER)
def typed_date(chat: Chat, text: str, person_id: int, edge: str, month: str) -> None:
    dates = read_dates(text, chat.uow.today, Month.parse(month))
    if isinstance(dates, NoSuchDay):
        chat.router.request(chat, dates)
    elif not dates or len(dates) != 1:
        raise Refusal("Please tap a day, or write one, such as 15 Bahman.").offering(chat.cancel_button)
    else:
        ask_to_date(chat, person_id, Edge(edge), Month.of(dates[0]), Month.of(dates[0]).day_of(dates[0]))


@routes.button("staff.day", Access.MANAGER)
def ask_to_date(chat: Chat, person_id: int, edge: Edge, month: Month, day: int) -> None:
    person, uow, tr, date = current(chat, person_id), chat.uow, chat.tr, _date(month, day)
    if edge is Edge.FIRST:
        employment.check_start(uow, person, date)
        differs_from = date if person.applicant else min(date, person.first_day or uow.today)
    else:
        employment.check_end(uow, person, date)
        differs_from = min(date, person.last_day or date) + DAY
    keeps_role = edge is Edge.LAST and person.account and roles_of(uow.db, person.account)
    text = lines(
        views.dating(tr, person, edge, date),
        views.touches(tr, employment.published_from(uow, chat.unit, differs_from)),
        tr.text("Their account also has a role, which stays until you remove it.") if keeps_role else None,
    )
    chat.confirm(text, "staff.dated", person_id, edge, month, day, chat.propose())


@routes.button("staff.dated", Access.MANAGER)
def set_date(chat: Chat, person_id: int, edge: Edge, month: Month, day: int, once: int) -> None:
    chat.proposal(once)
    setting = employment.start if edge is Edge.FIRST else employment.retire
    _change(chat, current(chat, person_id), lambda uow, person: setting(uow, person, _date(month, day)))


@routes.button("staff.stay", Access.MANAGER)
def ask_to_stay(chat: Chat, person_id: int) -> None:
    chat.confirm(views.staying(chat.tr, _leaver(chat, person_id)), "staff.stays", person_id)


@routes.button("staff.stays", Access.MANAGER)
def stay(chat: Chat, person_id: int) -> None:
    _change(chat, _leaver(chat, person_id), employment.stay)


@routes.button("staff.withdraw", Access.MANAGER)
def ask_to_withdraw(chat: Chat, person_id: int) -> None:
    chat.confirm(views.withdrawing(chat.tr, current(chat, person_id)), "staff.withdrawn", person_id)


@routes.button("staff.withdrawn", Access.MANAGER)
def withdraw(chat: Chat, person_id: int) -> None:
    _change(chat, current(chat, person_id), moves.cancel_start)


def _change(chat: Chat, person: Person, workflow: Callable[[UnitOfWork, Person], None]) -> None:
    workflow(chat.uow, person)
    show_card(chat, person, saved=True)


def _leaver(chat: Chat, person_id: int) -> Person:
    person = known(chat, person_id)
    if not employment.can_stay(chat.uow, person):
        raise expired()
    return person


def _date(month: Month, day: int) -> dt.date:
    if day not in month.days:
        raise expired()
    return month.date(day)
