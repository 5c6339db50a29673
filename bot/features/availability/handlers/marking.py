"""Taps on the calendar. Each one is stored at once."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.availability.handlers.overview import ask_if_approved
from bot.features.availability.handlers.screens import show_calendar, turn_to
from bot.features.availability.handlers.typed import read_words
from bot.features.availability.service import answers, leave, marks
from bot.features.availability.views.mark_mode import MarkKind, MarkMode
from bot.features.availability.views.standing import standing_wishes
from solver.data.calendar import WEEK, Month
from solver.data.person import Wish
from solver.data.shifts import Shift
from storage.availability import on_weekday, open_days
from storage.months import availability_of

routes = Routes()


@routes.command("leave", Access.STAFF)
def ask_for_leave(chat: Chat, month: Month | None = None, words: str = "") -> None:
    if words:
        read_words(chat, words, "leave")
    else:
        show_calendar(chat, turn_to(chat, month or leave.usual_month(chat.uow, chat.unit)), MarkMode(MarkKind.LEAVE))


@routes.button("availability.pen", Access.STAFF)
def choose_mode(
    chat: Chat, month: Month, kind: MarkKind, shift: Shift | None = None, anchor: int | None = None
) -> None:
    answers.check_days(chat.uow, chat.person, month, [anchor] if anchor else [])
    show_calendar(chat, month, MarkMode(kind, shift), anchor)


@routes.button("availability.tap", Access.STAFF)
def tap(chat: Chat, month: Month, kind: MarkKind, shift: Shift | None, first: int, last: int, on: int) -> None:
    answers.check_month(chat.uow, chat.person, month)
    mode, days = MarkMode(kind, shift), list(range(first, last + 1))
    if kind is MarkKind.LEAVE and not on and ask_if_approved(chat, month, days):
        return
    _mark(chat, month, mode, days, on)
    show_calendar(chat, month, mode)


@routes.button("availability.week", Access.STAFF)
def tap_weekday(chat: Chat, month: Month, kind: MarkKind, shift: Shift | None, column: int, on: int) -> None:
    mode, weekday = MarkMode(kind, shift), WEEK[column]
    if mode.is_wish:
        _set_wishes(chat, month, [mode.wish(weekday=weekday)], on)
    else:
        _mark(chat, month, mode, on_weekday(month, open_days(chat.person, month, chat.uow.today), weekday), on)
    show_calendar(chat, month, mode)


@routes.button("availability.kinds", Access.STAFF)
def show_standing_wishes(chat: Chat, month: Month) -> None:
    answers.check_collecting(chat.uow, chat.person, month)
    wishes = availability_of(chat.uow.db, chat.person, month).wishes
    chat.show(standing_wishes(chat.tr, chat.person, month, wishes))


@routes.button("availability.kind", Access.STAFF)
def tap_standing_wish(
    chat: Chat, month: Month, want: int, shift: Shift | None, contract: Shift | None, on: int
) -> None:
    _set_wishes(chat, month, [Wish(want=bool(want), shift=shift, contract=contract)], on)
    show_standing_wishes(chat, month)


def _mark(chat: Chat, month: Month, mode: MarkMode, days: list[int], on: int) -> None:
    if mode.is_wish:
        _set_wishes(chat, month, [mode.wish(day) for day in days], on)
    elif mode.kind is MarkKind.LEAVE:
        change_leave = leave.pick if on else leave.withdraw
        change_leave(chat.uow, chat.person, month, days)
    else:
        change_marks = marks.cannot_work if on else marks.can_work
        change_marks(chat.uow, chat.person, month, days, mode.shifts)


def _set_wishes(chat: Chat, month: Month, wishes: list[Wish], on: int) -> None:
    change = marks.wish_for if on else marks.drop_wishes
    change(chat.uow, chat.person, month, wishes)
