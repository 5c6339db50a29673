"""`/swap`: choosing a shift and a partner, and asking."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button
from bot.core.refusal import Refusal
from bot.features.swaps.service import partners, requests, swaps
from bot.features.swaps.views import swap_choices as views
from bot.features.swaps.views import swaps as request_views
from bot.i18n import paragraphs
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters
from solver.calendar import Month
from storage.changes import Assignment
from storage.in_hand import swaps_in

routes = Routes()


@routes.command("swap", Access.STAFF)
def swap(chat: Chat, month: Month | None = None, page: int = 0) -> None:
    me, uow = str(chat.person.id), chat.uow
    assignments = [
        assignment
        for assignment in PublishedRosters(uow, chat.unit).coming(me)
        if assignment.starts > uow.now and month in (None, assignment.month)
    ]
    mine = [each for each in swaps_in(uow.db, chat.unit) if me in (each.given.person, each.partner)]
    chat.show(views.own_shifts(chat.tr, chat.unit, month, assignments, mine, page))


@routes.button("swap.shift", Access.STAFF)
def days(chat: Chat, code: str, month: Month | None = None) -> None:
    published, given = _own(chat, code)
    month = month or given.month
    options = partners.Exchanges(published, given)
    possible = [day for day in month.days if any(options.on(month.date(day)))]
    others = [other for other in (month.plus(-1), month.plus(1)) if other in published.open_months]
    chat.show(views.days(chat.tr, chat.unit, given, month, possible, others))


@routes.button("swap.day", Access.STAFF)
def exchanges(chat: Chat, code: str, month: Month, day: int, page: int = 0) -> None:
    published, given = _own(chat, code)
    assignments = list(partners.Exchanges(published, given).on(month.date(day)))
    chat.show(views.exchanges(chat.tr, chat.uow.db, chat.unit, given, month, day, assignments, page))


@routes.button("swap.give", Access.STAFF)
def takers(chat: Chat, code: str, page: int = 0) -> None:
    published, given = _own(chat, code)
    if obstacles := partners.obstacles(published, given):
        chat.show(views.must_keep(chat.tr, chat.unit, given, obstacles))
    else:
        chat.show(views.takers(chat.tr, chat.uow.db, chat.unit, given, list(partners.takers(published, given)), page))


@routes.button("swap.pick", Access.STAFF)
def pick(chat: Chat, code: str, partner: str, taken_code: str | None = None) -> None:
    published, given = _own(chat, code)
    taken = Assignment.from_code(taken_code) if taken_code else None
    if not partners.swapping(published, given, partner, taken):
        raise Outdated().offering(_start_again(chat))
    terms = request_views.terms(chat.tr, chat.uow.db, chat.unit, given, partner, taken)
    proposal = chat.propose(given=code, partner=partner, taken=taken_code)
    chat.confirm(paragraphs(terms, chat.tr.text("Shall I ask your colleague?")), "swap.ask", proposal)


@routes.button("swap.ask", Access.STAFF)
def ask(chat: Chat, proposal_id: int) -> None:
    data = chat.proposal(proposal_id).data
    published, given = _own(chat, data["given"])
    asked = swaps.ask(published, given, data["partner"], Assignment.from_code(data["taken"]) if data["taken"] else None)
    message = request_views.for_asker(chat.tr, chat.uow.db, asked)
    chat.uow.post(chat.account, message, edits=chat.pressed_id, slot=requests.slot(asked, "asker"))


@routes.button("swap.plead", Access.STAFF)
def plead(chat: Chat, code: str) -> None:
    _, given = _own(chat, code)
    chat.show(request_views.about_plea(chat.tr, chat.person, given, swaps.plead(chat.uow, chat.person, given)))


def _own(chat: Chat, code: str) -> tuple[PublishedRosters, Assignment]:
    published, assignment = PublishedRosters(chat.uow, chat.unit), Assignment.from_code(code)
    if (
        assignment not in published.assignments(str(chat.person.id), assignment.month)
        or assignment.starts <= chat.uow.now
    ):
        raise Refusal("That shift has started, or is no longer yours.").offering(_start_again(chat))
    return published, assignment


def _start_again(chat: Chat) -> Button:
    return Button(chat.tr.text("Swap a shift"), "swap", chat.unit)
