"""The month's answer as a whole: seeing it, giving it in one tap, and taking things back."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.refusal import expired
from bot.features.availability.handlers.screens import show_overview, turn_to
from bot.features.availability.handlers.typed import read_words
from bot.features.availability.service import answers, leave, marks
from bot.features.availability.views import given
from bot.features.availability.views.given import CannotItem, Item, LeaveItem, WishItem
from bot.features.availability.views.leave import days_code, days_in
from bot.features.availability.views.overview import removal_list
from bot.i18n import lines
from bot.phrases import FreeAllMonth
from bot.rosters import timetable
from bot.widgets.headings import heading
from solver.data.calendar import Month
from storage.availability import habits_of
from storage.rosters import is_published
from storage.tables.months import LeaveStatus

routes = Routes()


@routes.command("availability", Access.STAFF)
def availability(chat: Chat, month: Month | None = None, words: str = "") -> None:
    if words:
        read_words(chat, words, "unavailable")
    else:
        show_overview(chat, turn_to(chat, month))


@routes.button("availability.done", Access.STAFF)
def done(chat: Chat, month: Month) -> None:
    was_sent = leave.send_picked(chat.uow, chat.person)
    note = "📨 " + chat.tr.text("Your request has gone to your supervisor. I will tell you the answer.")
    show_overview(chat, month, note if was_sent else None)


@routes.request(FreeAllMonth, Access.STAFF)
def said_free(chat: Chat, request: FreeAllMonth) -> None:
    _ask_if_free(chat, turn_to(chat, request.month))


@routes.button("availability.free", Access.STAFF)
def free(chat: Chat, month: Month, confirmed: int | None = None) -> None:
    """It asks first if that takes anything back, and again if more has been marked since it asked."""
    absences = _absences(chat, month)
    if absences and confirmed != _fingerprint(absences):
        _ask_if_free(chat, month)
        return
    answers.answer_to_change(chat.uow, chat.person, month)
    for item in absences:
        _remove(chat, month, item)
    show_overview(chat, month, chat.tr.text("Thank you, it is noted."))


@routes.button("availability.same", Access.STAFF)
def same_as_last_month(chat: Chat, month: Month | None = None) -> None:
    uow, tr = chat.uow, chat.tr
    month = turn_to(chat, month)
    answers.check_collecting(uow, chat.person, month)
    if not habits_of(uow.db, chat.person, month.plus(-1)):
        show_overview(chat, month, tr.text("Last month you gave nothing weekly, so there is nothing to repeat."))
        return
    left_out = [
        "⚠️ " + tr.text("Not repeated: {when}.", when=given.every(tr, [weekday])) + " " + refusal.say(tr)
        for weekday, refusal in marks.repeat_last_month(uow, chat.person, month).items()
    ]
    note = tr.text("I have repeated your weekly days and standing wishes. Leave is never repeated.")
    show_overview(chat, month, lines(note, *left_out))


@routes.button("availability.list", Access.STAFF)
def list_for_removal(chat: Chat, month: Month) -> None:
    answers.check_month(chat.uow, chat.person, month)
    collecting = timetable.is_collecting(chat.uow, chat.unit, month)
    chat.show(removal_list(chat.tr, chat.uow.db, chat.person, month, collecting=collecting))


@routes.button("availability.drop", Access.STAFF)
def drop(chat: Chat, month: Month, fingerprint: int) -> None:
    items = given.items_of(chat.uow.db, chat.person, month)
    item = next((item for item in items if given.fingerprint(item) == fingerprint), None)
    if not item:
        raise expired()
    if isinstance(item, LeaveItem) and item.status is LeaveStatus.APPROVED:
        coming = [day for day in item.days if month.date(day) >= chat.uow.today]
        ask_if_approved(chat, month, coming or list(item.days))  # leave that is all taken is refused
    else:
        _remove(chat, month, item)
        show_overview(chat, month, chat.tr.text("It is taken back."))


def ask_if_approved(chat: Chat, month: Month, days: list[int]) -> bool:
    """Approved leave is too dear to lose to a slip of the finger."""
    approved = leave.check_withdrawal(chat.uow, chat.person, month, days)
    if approved:
        tr, when = chat.tr, chat.tr.days_in(month, approved)
        warning = tr.text("The roster is out: your required hours will rise, and your supervisor will set your shifts.")
        text = lines(
            tr.text("Your leave on {when} is already approved. Do you want to give it up?", when=when),
            warning if is_published(chat.uow.db, chat.unit, month) else None,
        )
        chat.confirm(text, "leave.withdraw", month, days_code(days))
    return bool(approved)


@routes.button("leave.withdraw", Access.STAFF)
def withdraw(chat: Chat, month: Month, days: int) -> None:
    leave.withdraw(chat.uow, chat.person, month, days_in(days, month))
    show_overview(chat, month, chat.tr.text("It is taken back."))


def _ask_if_free(chat: Chat, month: Month) -> None:
    answers.check_collecting(chat.uow, chat.person, month)
    tr, absences = chat.tr, _absences(chat, month)
    text = lines(
        heading(tr, "✅", chat.unit, month),
        tr.text("Shall I note that you are free all month?"),
        tr.text("That takes these back:") if absences else None,
        *(given.line(tr, month, item) for item in absences),
    )
    chat.confirm(text, "availability.free", month, _fingerprint(absences))


def _absences(chat: Chat, month: Month) -> list[Item]:
    return [item for item in given.items_of(chat.uow.db, chat.person, month) if given.is_absence(item)]


def _fingerprint(items: list[Item]) -> int:
    return sum(map(given.fingerprint, items))


def _remove(chat: Chat, month: Month, item: Item) -> None:
    match item:
        case LeaveItem(days=days):
            leave.withdraw(chat.uow, chat.person, month, days)
        case CannotItem(shifts, days):
            marks.can_work(chat.uow, chat.person, month, days, shifts)
        case WishItem(wishes):
            marks.drop_wishes(chat.uow, chat.person, month, wishes)
