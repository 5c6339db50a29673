"""Editing a published roster by hand."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.edits import service
from bot.features.edits.handlers.confirming import propose
from bot.features.edits.views import editing as views
from bot.rosters.preview import Outdated
from bot.rosters.published import Books
from bot.rosters.reviews import Pending
from solver.calendar import Month
from solver.shifts import Shift
from storage.changes import Cause, Change, Spot

routes = Routes()


@routes.button("change.days", Access.SUPERVISOR)
def days(chat: Chat, month: Month) -> None:
    chat.show(views.days(chat.voice, Books(chat.work, chat.unit).published(month)))


@routes.button("change.day", Access.SUPERVISOR)
def one_day(chat: Chat, month: Month, day: int, page: int = 0) -> None:
    chat.show(views.one_day(chat.voice, chat.work.db, Books(chat.work, chat.unit).published(month), day, page))


@routes.button("change.spot", Access.SUPERVISOR)
def one_shift(chat: Chat, code: str) -> None:
    books, spot = _held(chat, code)
    chat.show(views.one_shift(chat.voice, chat.work.db, books.published(spot.month), spot))


@routes.button("change.whom", Access.SUPERVISOR)
def whom(chat: Chat, month: Month, day: int, shift: Shift, replaced: str | None = None, page: int = 0) -> None:
    books, date = Books(chat.work, chat.unit), month.date(day)
    candidates = service.candidates(books, date, shift, Spot(replaced, date, shift) if replaced else None)
    chat.show(views.whom(chat.voice, chat.work.db, books.published(month), (day, shift, replaced), candidates, page))


@routes.button("change.put", Access.SUPERVISOR)
def put(chat: Chat, code: str, replaced: str | None = None) -> None:
    spot = Spot.from_code(code)
    _edit(
        chat, service.putting(Books(chat.work, chat.unit), spot, spot._replace(person=replaced) if replaced else None)
    )


@routes.button("change.remove", Access.SUPERVISOR)
def remove(chat: Chat, code: str) -> None:
    _edit(chat, Change(removed=(Spot.from_code(code),)))


@routes.button("change.move", Access.SUPERVISOR)
def move(chat: Chat, code: str) -> None:
    books, spot = _held(chat, code)
    chat.show(views.move_to_day(chat.voice, chat.work.db, books.published(spot.month), spot))


@routes.button("change.move.day", Access.SUPERVISOR)
def move_to_day(chat: Chat, code: str, day: int) -> None:
    books, spot = _held(chat, code)
    free = [
        shift for shift in Shift if service.is_free_for(books, Spot(spot.person, spot.month.date(day), shift), spot)
    ]
    chat.show(views.move_to_shift(chat.voice, chat.work.db, books.published(spot.month), spot, day, free))


@routes.button("change.move.to", Access.SUPERVISOR)
def move_to_shift(chat: Chat, code: str, day: int, shift: Shift) -> None:
    books, spot = _held(chat, code)
    _edit(chat, service.putting(books, Spot(spot.person, spot.month.date(day), shift), spot))


def _held(chat: Chat, code: str) -> tuple[Books, Spot]:
    books, spot = Books(chat.work, chat.unit), Spot.from_code(code)
    if spot not in books.spots(spot.person, spot.month):
        raise Outdated
    return books, spot


def _edit(chat: Chat, change: Change) -> None:
    propose(chat, Pending(change=change, cause=Cause.EDIT))
