"""`/swap`, in the order of the conversation: choosing a shift and a partner, asking, answering and approving."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import colleague_named
from bot.core.messages import Message
from bot.core.refusal import Refusal
from bot.features.swaps import partners, service, views
from bot.features.swaps.models import SwapOutcome
from bot.features.swaps.search import WaysOut
from bot.phrases import SwapWanted
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters
from bot.widgets.navigation import page_of
from solver.data.calendar import Month
from storage.changes import Assignment, Handover
from storage.tables.changes import Swap
from storage.tables.people import Employee

routes = Routes()


@routes.command("swap", Access.STAFF)
def own_shifts(chat: Chat, month: Month | None = None, page: int = 0) -> None:
    published, asker = PublishedRosters(chat.uow, chat.unit), str(chat.person.id)
    shifts = [each for each in published.coming(asker) if each.starts > chat.uow.now and month in (None, each.month)]
    shown = page_of(shifts, page)
    ways = {each: WaysOut(published, asker, each) for each in {shift.month for shift in shown}}
    marked = [each for each in shown if any(ways[each.month].one_for_one(each))]
    requests = service.requests_of(chat.uow, chat.person)
    chat.show(views.own_shifts(chat.tr, chat.unit, month, shifts, marked, requests, page))


@routes.request(SwapWanted, Access.STAFF)
def typed(chat: Chat, request: SwapWanted) -> None:
    """Joins the conversation at the furthest step that the words settle."""
    published, tr = PublishedRosters(chat.uow, chat.unit), chat.tr

    def named(person: Employee) -> list[Assignment]:
        coming = (each for each in published.coming(str(person.id)) if each.starts > chat.uow.now)
        return [each for each in coming if each.date in request.dates]

    own = named(chat.person)
    own = [each for each in own if each.shift in request.shifts] or own
    if request.dates and not own:
        raise Refusal(
            "You have no shift to give on {dates}. A swap is asked for by the one whose shift it is.",
            dates=tr.dates(request.dates),
        ).offering(views.start_again(tr, chat.unit))
    if len(own) != 1:
        own_shifts(chat)
        return
    given, others = own[0], [date for date in request.dates if date != own[0].date]
    if request.colleague:
        partner = colleague_named(chat, request.colleague)
        theirs = [each for each in named(partner) if each.date in others or not others]
        for taken in theirs if others or (theirs and request.is_exchange) else [None]:
            if partners.swapping(published, given, str(partner.id), taken):
                pick(chat, given.code, str(partner.id), taken.code if taken else None)
                return
        chat.reply(Message(tr.html("That swap with {name} does not fit the roster or its rules.", name=partner.name)))
    if len(others) == 1 and Month.of(others[0]) in published.open_months and not request.colleague:
        exchanges(chat, given.code, Month.of(others[0]), Month.of(others[0]).day_of(others[0]))
    else:
        days(chat, given.code)


@routes.button("swap.shift", Access.STAFF)
def days(chat: Chat, code: str, month: Month | None = None) -> None:
    published, given = _own_shift(chat, code)
    month = month or given.month
    options = partners.Exchanges(published, given)
    possible = [day for day in month.days if any(options.on(month.date(day)))]
    others = [other for other in (month.plus(-1), month.plus(1)) if other in published.open_months]
    chat.show(views.days(chat.tr, chat.unit, given, month, published.require(month).case.holidays, possible, others))


@routes.button("swap.day", Access.STAFF)
def exchanges(chat: Chat, code: str, month: Month, day: int, page: int = 0) -> None:
    published, given = _own_shift(chat, code)
    options = list(partners.Exchanges(published, given).on(month.date(day)))
    chat.show(views.exchanges(chat.tr, chat.unit, given, month, day, options, published.names, page))


@routes.button("swap.wider", Access.STAFF)
def wider(chat: Chat, code: str) -> None:
    published, given = _own_shift(chat, code)
    options = {}
    for partner, taken, more in WaysOut(published, given.person, given.month).wider(given):
        codes = [(shift.code, taker) for shift, taker in more]
        proposal = chat.propose(given=code, partner=partner, taken=taken.code, more=codes)
        terms = service.terms_of(chat.uow, chat.unit, given, partner, taken, more)
        options[proposal] = terms, service.hours_change(chat.uow, terms, given.person)
    chat.show(views.wider(chat.tr, chat.unit, given, options))


@routes.button("swap.give", Access.STAFF)
def takers(chat: Chat, code: str, page: int = 0) -> None:
    published, given = _own_shift(chat, code)
    if obstacles := partners.obstacles(published, given):
        chat.show(views.must_keep(chat.tr, chat.unit, given, obstacles))
    else:
        people = list(partners.takers(published, given))
        chat.show(views.takers(chat.tr, chat.unit, given, people, published.names, page))


@routes.button("swap.pick", Access.STAFF)
def pick(chat: Chat, code: str, partner: str, taken_code: str | None = None) -> None:
    published, given = _own_shift(chat, code)
    taken = published.from_code(taken_code) if taken_code else None
    if not partners.swapping(published, given, partner, taken):
        raise Outdated().offering(views.start_again(chat.tr, chat.unit))
    terms = service.terms_of(chat.uow, chat.unit, given, partner, taken)
    question = views.shall_i_ask(chat.tr, terms, service.hours_change(chat.uow, terms, given.person))
    chat.confirm(question, "swap.ask", chat.propose(given=code, partner=partner, taken=taken_code))


@routes.button("swap.ask", Access.STAFF)
def ask(chat: Chat, proposal_id: int) -> None:
    data = chat.proposal(proposal_id).data
    published, given = _own_shift(chat, data["given"])
    taken = published.from_code(data["taken"]) if data["taken"] else None
    more = tuple(Handover(published.from_code(code), taker) for code, taker in data.get("more", ()))
    swap = service.ask(chat.uow, chat.unit, given, data["partner"], taken, more)
    message = views.for_asker(chat.tr, service.describe(chat.uow, swap))
    chat.uow.post(chat.account, message, edits=chat.pressed_id, slot=service.slot(swap, "asker"))


@routes.button("swap.open", Access.STAFF)
def show(chat: Chat, swap_id: int) -> None:
    request = service.describe(chat.uow, service.own_swap(chat.uow, chat.person, swap_id))
    if (person := str(chat.person.id)) in request.unanswered:
        chat.show(views.for_partner(chat.tr, request, service.hours_change(chat.uow, request.terms, person)))
    else:
        chat.show(views.for_asker(chat.tr, request))


@routes.button("swap.withdraw", Access.STAFF)
def withdraw(chat: Chat, swap_id: int) -> None:
    _drop(chat, service.own_swap(chat.uow, chat.person, swap_id), SwapOutcome.WITHDRAWN)


@routes.button("swap.accept", Access.STAFF)
def accept(chat: Chat, swap_id: int) -> None:
    swap = service.swap_to_answer(chat.uow, chat.person, swap_id)
    if outcome := service.accept(chat.uow, swap):
        _show_ended(chat, swap, outcome)
    else:
        chat.show(views.for_asker(chat.tr, service.describe(chat.uow, swap)))


@routes.button("swap.decline", Access.STAFF)
def decline(chat: Chat, swap_id: int) -> None:
    _drop(chat, service.swap_to_answer(chat.uow, chat.person, swap_id), SwapOutcome.DECLINED)


@routes.button("change.swaps", Access.SUPERVISOR)
def waiting(chat: Chat, page: int = 0) -> None:
    chat.show(views.waiting(chat.tr, chat.unit, service.awaiting_approval(chat.uow, chat.unit), page))


@routes.button("swap.review", Access.SUPERVISOR)
def review(chat: Chat, swap_id: int) -> None:
    swap = service.swap_to_approve(chat.uow, chat.unit, swap_id)
    chat.show(views.for_supervisor(chat.tr, service.describe(chat.uow, swap)))


@routes.button("swap.approve", Access.SUPERVISOR)
def approve(chat: Chat, swap_id: int) -> None:
    swap = service.swap_to_approve(chat.uow, chat.unit, swap_id)
    _show_ended(chat, swap, service.approve(chat.uow, swap))


@routes.button("swap.refuse", Access.SUPERVISOR)
def refuse(chat: Chat, swap_id: int) -> None:
    _drop(chat, service.swap_to_approve(chat.uow, chat.unit, swap_id), SwapOutcome.REFUSED)


@routes.button("swap.plead", Access.STAFF)
def plead(chat: Chat, code: str) -> None:
    _, given = _own_shift(chat, code)
    chat.show(views.plea_sent(chat.tr, service.plead(chat.uow, chat.person, given)))


@routes.button("swap.stays", Access.SUPERVISOR)
def refuse_plea(chat: Chat, code: str) -> None:
    shift = PublishedRosters(chat.uow, chat.unit).from_code(code)
    person = chat.row(Employee, int(shift.person))
    chat.show(views.plea_answered(chat.tr, service.refuse_plea(chat.uow, person, shift)))


def _own_shift(chat: Chat, code: str) -> tuple[PublishedRosters, Assignment]:
    published = PublishedRosters(chat.uow, chat.unit)
    shift = published.from_code(code)
    if shift not in published.assignments(str(chat.person.id), shift.month) or shift.starts <= chat.uow.now:
        raise Refusal("That shift has started, or is no longer yours.").offering(views.start_again(chat.tr, chat.unit))
    return published, shift


def _drop(chat: Chat, swap: Swap, outcome: SwapOutcome) -> None:
    _show_ended(chat, swap, service.drop(chat.uow, swap, outcome))


def _show_ended(chat: Chat, swap: Swap, outcome: SwapOutcome) -> None:
    chat.show(views.ended(chat.tr, service.describe(chat.uow, swap).terms, outcome))
