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
from bot.rosters.published import Books
from solver.calendar import Month
from storage.changes import Spot
from storage.in_hand import swaps_in

routes = Routes()


@routes.command("swap", Access.STAFF)
def swap(chat: Chat, month: Month | None = None, page: int = 0) -> None:
    me, work = str(chat.person.id), chat.work
    spots = [
        spot for spot in Books(work, chat.unit).coming(me) if spot.starts > work.now and month in (None, spot.month)
    ]
    mine = [each for each in swaps_in(work.db, chat.unit) if me in (each.given.person, each.partner)]
    chat.show(views.own_shifts(chat.voice, chat.unit, month, spots, mine, page))


@routes.button("swap.shift", Access.STAFF)
def days(chat: Chat, code: str, month: Month | None = None) -> None:
    books, given = _own(chat, code)
    month = month or given.month
    options = partners.Exchanges(books, given)
    possible = [day for day in month.days if any(options.on(month.date(day)))]
    others = [other for other in (month.plus(-1), month.plus(1)) if other in books.open_months]
    chat.show(views.days(chat.voice, chat.unit, given, month, possible, others))


@routes.button("swap.day", Access.STAFF)
def exchanges(chat: Chat, code: str, month: Month, day: int, page: int = 0) -> None:
    books, given = _own(chat, code)
    spots = list(partners.Exchanges(books, given).on(month.date(day)))
    chat.show(views.exchanges(chat.voice, chat.work.db, chat.unit, given, month, day, spots, page))


@routes.button("swap.give", Access.STAFF)
def takers(chat: Chat, code: str, page: int = 0) -> None:
    books, given = _own(chat, code)
    if obstacles := partners.obstacles(books, given):
        chat.show(views.must_keep(chat.voice, chat.unit, given, obstacles))
    else:
        chat.show(views.takers(chat.voice, chat.work.db, chat.unit, given, list(partners.takers(books, given)), page))


@routes.button("swap.pick", Access.STAFF)
def pick(chat: Chat, code: str, partner: str, taken_code: str | None = None) -> None:
    books, given = _own(chat, code)
    taken = Spot.from_code(taken_code) if taken_code else None
    if not partners.swapping(books, given, partner, taken):
        raise Outdated().offering(_start_again(chat))
    terms = request_views.terms(chat.voice, chat.work.db, chat.unit, given, partner, taken)
    proposal = chat.propose(given=code, partner=partner, taken=taken_code)
    chat.confirm(paragraphs(terms, chat.voice.text("Shall I ask your colleague?")), "swap.ask", proposal)


@routes.button("swap.ask", Access.STAFF)
def ask(chat: Chat, proposal_id: int) -> None:
    data = chat.proposal(proposal_id).data
    books, given = _own(chat, data["given"])
    asked = swaps.ask(books, given, data["partner"], Spot.from_code(data["taken"]) if data["taken"] else None)
    message = request_views.for_asker(chat.voice, chat.work.db, asked)
    chat.work.post(chat.account, message, edits=chat.pressed_id, slot=requests.slot(asked, "asker"))


@routes.button("swap.plead", Access.STAFF)
def plead(chat: Chat, code: str) -> None:
    _, given = _own(chat, code)
    chat.show(request_views.about_plea(chat.voice, chat.person, given, swaps.plead(chat.work, chat.person, given)))


def _own(chat: Chat, code: str) -> tuple[Books, Spot]:
    books, spot = Books(chat.work, chat.unit), Spot.from_code(code)
    if spot not in books.spots(str(chat.person.id), spot.month) or spot.starts <= chat.work.now:
        raise Refusal("That shift has started, or is no longer yours.").offering(_start_again(chat))
    return books, spot


def _start_again(chat: Chat) -> Button:
    return Button(chat.voice.text("Swap a shift"), "swap", chat.unit)
