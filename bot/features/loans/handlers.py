"""`/borrow`, in the order of the conversation: a shift, a unit, asking, answering, and taking a loan back."""

import datetime as dt

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.refusal import Refusal, expired
from bot.features.loans import service, views
from bot.features.loans.models import Loan, LoanOutcome
from bot.rosters.cover import state_of
from bot.rosters.published import PublishedRosters
from solver.data.calendar import Month
from storage.changes import DatedShift
from storage.rosters import other_published_units
from storage.tables.changes import Vacancy
from storage.tables.people import Employee, Unit

routes = Routes()


@routes.command("borrow", Access.SUPERVISOR)
def overview(chat: Chat, page: int = 0) -> None:
    requests, loans = service.requests_of(chat.uow, chat.unit), service.loans_of(chat.uow, chat.unit)
    chat.show(views.overview(chat.tr, chat.unit, requests, loans, page))


@routes.button("loan.days", Access.SUPERVISOR)
def days(chat: Chat, month: Month | None = None) -> None:
    months = [each for each in _published(chat).months if each >= chat.uow.month]
    if not months:
        raise Refusal("Someone can be borrowed only for a published roster, and this unit has none yet.")
    chat.show(views.days(chat.tr, chat.unit, month if month in months else months[0], months, chat.uow.today))


@routes.button("loan.day", Access.SUPERVISOR)
def shifts(chat: Chat, ordinal: int) -> None:
    chat.show(views.shifts(chat.tr, chat.unit, dt.date.fromordinal(ordinal), _places(chat, ordinal)))


@routes.button("loan.vacancy", Access.SUPERVISOR)
def for_vacancy(chat: Chat, vacancy_id: int) -> None:
    state = state_of(_published(chat), chat.row(Vacancy, vacancy_id))
    if not state.is_open:
        raise Refusal("That shift is no longer open. Nothing was changed.")
    ordinal = state.place.date.toordinal()
    places = _places(chat, ordinal)
    units(chat, ordinal, places.index(state.place)) if state.place in places else shifts(chat, ordinal)


@routes.button("loan.units", Access.SUPERVISOR)
def units(chat: Chat, ordinal: int, number: int, page: int = 0) -> None:
    wanted = _wanted(chat, ordinal, number)
    lenders = other_published_units(chat.uow.db, chat.unit, wanted.month)
    chat.show(views.units(chat.tr, chat.unit, wanted, number, lenders, page))


@routes.button("loan.people", Access.SUPERVISOR)
def people(chat: Chat, ordinal: int, number: int, lender_id: int, page: int = 0) -> None:
    wanted = _wanted(chat, ordinal, number)
    lender = _lender(chat, wanted, lender_id)
    free = list(service.options(_published(chat), lender, wanted))
    chat.show(views.people(chat.tr, chat.unit, wanted, number, lender, free, page))


@routes.button("loan.ask", Access.SUPERVISOR)
def ask(chat: Chat, ordinal: int, number: int, lender_id: int | None = None, person_id: int | None = None) -> None:
    wanted = _wanted(chat, ordinal, number)
    lender = _lender(chat, wanted, lender_id) if lender_id else None
    person = chat.uow.db.get_one(Employee, person_id) if person_id else None
    chat.show(views.asked(chat.tr, service.ask(_published(chat), wanted, lender, person)))


@routes.button("loan.asked", Access.SUPERVISOR)
def show_own_request(chat: Chat, request_id: int) -> None:
    request = service.open_request(chat.uow, chat.unit, request_id, as_lender=False)
    chat.show(views.asked(chat.tr, [service.card_of(chat.uow, request)]))


@routes.button("loan.withdraw", Access.SUPERVISOR)
def withdraw(chat: Chat, request_id: int) -> None:
    _close(chat, request_id, LoanOutcome.WITHDRAWN)


@routes.button("loan.request", Access.SUPERVISOR)
def show_request(chat: Chat, request_id: int, page: int = 0) -> None:
    request = service.open_request(chat.uow, chat.unit, request_id, as_lender=True)
    chat.show(views.for_lender(chat.tr, service.card_of(chat.uow, request, with_options=True), page))


@routes.button("loan.lend", Access.SUPERVISOR)
def lend(chat: Chat, request_id: int, person_id: int) -> None:
    request = service.open_request(chat.uow, chat.unit, request_id, as_lender=True)
    chat.show(views.granted(chat.tr, service.grant(chat.uow, request, chat.row(Employee, person_id)), chat.unit))


@routes.button("loan.refuse", Access.SUPERVISOR)
def refuse(chat: Chat, request_id: int) -> None:
    _close(chat, request_id, LoanOutcome.REFUSED)


@routes.button("loan.open", Access.SUPERVISOR)
def show_loan(chat: Chat, guest_id: int, ordinal: int) -> None:
    chat.show(views.granted(chat.tr, _loan(chat, guest_id, ordinal), chat.unit))


@routes.button("loan.end", Access.SUPERVISOR)
def ask_to_end(chat: Chat, guest_id: int, ordinal: int) -> None:
    question = views.ending_question(chat.tr, _loan(chat, guest_id, ordinal), chat.unit)
    chat.confirm(question, "loan.ended", guest_id, ordinal)


@routes.button("loan.ended", Access.SUPERVISOR)
def end(chat: Chat, guest_id: int, ordinal: int) -> None:
    loan = _loan(chat, guest_id, ordinal)
    chat.show(views.taken_back(chat.tr, loan, chat.unit))
    service.take_back(chat.uow, loan)


def _published(chat: Chat) -> PublishedRosters:
    return PublishedRosters(chat.uow, chat.unit)


def _places(chat: Chat, ordinal: int) -> list[DatedShift]:
    """Each shift at each post. A published month keeps both, so a button can name one by its number."""
    published, date = _published(chat), dt.date.fromordinal(ordinal)
    case = published.require(Month.of(date)).case
    return [published.dated(date, shift, post) for post in case.demand.posts or [None] for shift in case.shift_table]


def _wanted(chat: Chat, ordinal: int, number: int) -> DatedShift:
    places = _places(chat, ordinal)
    if number >= len(places):
        raise expired()
    return places[number]


def _lender(chat: Chat, wanted: DatedShift, lender_id: int) -> Unit:
    for unit in other_published_units(chat.uow.db, chat.unit, wanted.month):
        if unit.id == lender_id:
            return unit
    raise expired()


def _close(chat: Chat, request_id: int, outcome: LoanOutcome) -> None:
    request = service.open_request(chat.uow, chat.unit, request_id, as_lender=outcome is LoanOutcome.REFUSED)
    chat.show(views.closed(chat.tr, service.close(chat.uow, request, outcome), outcome))


def _loan(chat: Chat, guest_id: int, ordinal: int) -> Loan:
    return service.standing_loan(chat.uow, chat.unit, guest_id, dt.date.fromordinal(ordinal))
