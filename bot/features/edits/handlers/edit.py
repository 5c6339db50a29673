"""Editing a published roster by hand."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.edits import service
from bot.features.edits.handlers.confirming import propose
from bot.features.edits.views import editing as views
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters
from bot.rosters.reviews import Pending
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Assignment, Change, ChangeCause

routes = Routes()


@routes.button("change.days", Access.SUPERVISOR)
def days(chat: Chat, month: Month) -> None:
    chat.show(views.days(chat.tr, PublishedRosters(chat.uow, chat.unit).require(month)))


@routes.button("change.day", Access.SUPERVISOR)
def one_day(chat: Chat, month: Month, day: int, page: int = 0) -> None:
    chat.show(views.one_day(chat.tr, chat.uow.db, PublishedRosters(chat.uow, chat.unit).require(month), day, page))


@routes.button("change.spot", Access.SUPERVISOR)
def one_shift(chat: Chat, code: str) -> None:
    published, assignment = _held(chat, code)
    chat.show(views.one_shift(chat.tr, chat.uow.db, published.require(assignment.month), assignment))


@routes.button("change.whom", Access.SUPERVISOR)
def whom(chat: Chat, month: Month, day: int, shift: Shift, replaced: str | None = None, page: int = 0) -> None:
    published, date = PublishedRosters(chat.uow, chat.unit), month.date(day)
    candidates = service.candidates(published, date, shift, Assignment(replaced, date, shift) if replaced else None)
    chat.show(views.whom(chat.tr, chat.uow.db, published.require(month), (day, shift, replaced), candidates, page))


@routes.button("change.put", Access.SUPERVISOR)
def put(chat: Chat, code: str, replaced: str | None = None) -> None:
    assignment = Assignment.from_code(code)
    _edit(
        chat,
        service.putting(
            PublishedRosters(chat.uow, chat.unit),
            assignment,
            assignment._replace(person=replaced) if replaced else None,
        ),
    )


@routes.button("change.remove", Access.SUPERVISOR)
def remove(chat: Chat, code: str) -> None:
    _edit(chat, Change(removed=(Assignment.from_code(code),)))


@routes.button("change.move", Access.SUPERVISOR)
def move(chat: Chat, code: str) -> None:
    published, assignment = _held(chat, code)
    chat.show(views.move_to_day(chat.tr, chat.uow.db, published.require(assignment.month), assignment))


@routes.button("change.move.day", Access.SUPERVISOR)
def move_to_day(chat: Chat, code: str, day: int) -> None:
    published, assignment = _held(chat, code)
    free = [
        shift
        for shift in Shift
        if service.is_free_for(published, Assignment(assignment.person, assignment.month.date(day), shift), assignment)
    ]
    chat.show(views.move_to_shift(chat.tr, chat.uow.db, published.require(assignment.month), assignment, day, free))


@routes.button("change.move.to", Access.SUPERVISOR)
def move_to_shift(chat: Chat, code: str, day: int, shift: Shift) -> None:
    published, assignment = _held(chat, code)
    _edit(
        chat, service.putting(published, Assignment(assignment.person, assignment.month.date(day), shift), assignment)
    )


def _held(chat: Chat, code: str) -> tuple[PublishedRosters, Assignment]:
    published, assignment = PublishedRosters(chat.uow, chat.unit), Assignment.from_code(code)
    if assignment not in published.assignments(assignment.person, assignment.month):
        raise Outdated
    return published, assignment


def _edit(chat: Chat, change: Change) -> None:
    propose(chat, Pending(change=change, cause=ChangeCause.EDIT))
