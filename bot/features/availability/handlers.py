"""Giving availability by buttons, on a calendar or in words, and taking it back."""

from bot.chat import dialogs, menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.availability import service, views
from bot.features.availability.models import (
    CannotItem,
    Item,
    LeaveItem,
    MarkKind,
    MarkMode,
    TypedAvailability,
    WishItem,
    fingerprint,
    is_absence,
)
from bot.i18n import lines
from bot.phrases import CannotWork, FreeAllMonth, Leave, Several, Statement, WishFor, parts_of
from bot.rosters.cases import holidays_of
from bot.widgets.calendar import days_code
from bot.widgets.headings import heading
from solver.data.calendar import WEEK, Month
from solver.data.person import Wish
from solver.data.shifts import Shift, ShiftTable
from storage.availability import employed_days, habits_of, on_weekday, open_days, unsent_leave
from storage.months import availability_of
from storage.rosters import is_published
from storage.tables.months import LeaveStatus

routes = Routes()
# What bare days mean while each calendar is open.
_SUBJECTS = {MarkKind.LEAVE: "leave", MarkKind.CANNOT: "unavailable", MarkKind.LIKE: "wish", MarkKind.AVOID: "wish"}


@routes.command("availability", Access.STAFF)
def availability(chat: Chat, month: Month | None = None, words: str = "") -> None:
    if words:
        _read_words(chat, words, "unavailable")
    else:
        _show_overview(chat, _turn_to(chat, month))


@routes.button("availability.done", Access.STAFF)
def done(chat: Chat, month: Month) -> None:
    _show_overview(chat, month, _send_leave(chat))


@routes.request(FreeAllMonth, Access.STAFF)
def said_free(chat: Chat, request: FreeAllMonth) -> None:
    _ask_if_free(chat, _turn_to(chat, request.month))


@routes.button("availability.free", Access.STAFF)
def free(chat: Chat, month: Month, confirmed: int | None = None) -> None:
    """It asks first if that takes anything back, and again if more has been marked since it asked."""
    absences = _absences(chat, month)
    if absences and confirmed != _fingerprint(absences):
        _ask_if_free(chat, month)
        return
    service.answer_to_change(chat.uow, chat.person, month)
    for item in absences:
        _remove(chat, month, item)
    _show_overview(chat, month, chat.tr.text("Thank you, it is noted."))


@routes.button("availability.enough", Access.STAFF)
def nothing_more(chat: Chat, month: Month) -> None:
    service.answer_to_change(chat.uow, chat.person, month)
    _show_overview(chat, month, chat.tr.text("Thank you, it is noted."))


@routes.button("availability.same", Access.STAFF)
def same_as_last_month(chat: Chat, month: Month | None = None) -> None:
    uow, tr = chat.uow, chat.tr
    month = _turn_to(chat, month)
    service.check_collecting(uow, chat.person, month)
    if not habits_of(uow.db, chat.person, month.plus(-1)):
        _show_overview(chat, month, tr.text("Last month you gave nothing weekly, so there is nothing to repeat."))
        return
    left_out = [
        "⚠️ " + tr.text("Not repeated: {when}.", when=views.every(tr, [weekday])) + " " + refusal.say(tr)
        for weekday, refusal in service.repeat_last_month(uow, chat.person, month).items()
    ]
    note = tr.text("I have repeated your weekly days and standing wishes. Leave is never repeated.")
    _show_overview(chat, month, lines(note, *left_out))


@routes.button("availability.list", Access.STAFF)
def list_for_removal(chat: Chat, month: Month) -> None:
    service.check_month(chat.uow, chat.person, month)
    chat.show(views.removal_list(chat.tr, service.answer_of(chat.uow, chat.person, month)))


@routes.button("availability.drop", Access.STAFF)
def drop(chat: Chat, month: Month, seen: int) -> None:
    items = service.items_of(chat.uow.db, chat.person, month)
    item = next((item for item in items if fingerprint(item) == seen), None)
    if not item:
        raise expired()
    if isinstance(item, LeaveItem) and item.status is LeaveStatus.APPROVED:
        coming = [day for day in item.days if month.date(day) >= chat.uow.today]
        _ask_if_approved(chat, month, coming or list(item.days))  # leave that is all taken is refused
    else:
        _remove(chat, month, item)
        _show_overview(chat, month, chat.tr.text("It is taken back."))


def _ask_if_approved(chat: Chat, month: Month, days: list[int]) -> bool:
    """Approved leave is given up only after a confirmation. Says whether it had to ask."""
    approved = service.check_withdrawal(chat.uow, chat.person, month, days)
    if approved:
        tr, when = chat.tr, chat.tr.days_in(month, approved)
        warning = tr.text("The roster is out: your required hours rise, and shifts that nobody took come back.")
        text = lines(
            tr.text("Your leave on {when} is already approved. Do you want to give it up?", when=when),
            warning if is_published(chat.uow.db, chat.unit, month) else None,
        )
        chat.confirm(text, "leave.withdraw", month, days_code(days))
    return bool(approved)


@routes.button("leave.withdraw", Access.STAFF)
def withdraw(chat: Chat, month: Month, days: int) -> None:
    service.withdraw_leave(chat.uow, chat.person, month, [day for day in month.days if days >> day & 1])
    _show_overview(chat, month, chat.tr.text("It is taken back."))


def _ask_if_free(chat: Chat, month: Month) -> None:
    service.check_collecting(chat.uow, chat.person, month)
    tr, absences = chat.tr, _absences(chat, month)
    text = lines(
        heading(tr, "✅", chat.unit, month),
        tr.text("Shall I note that you are free all month?"),
        tr.text("That takes these back:") if absences else None,
        *(views.item_line(tr, month, _table(chat, month), item) for item in absences),
    )
    chat.confirm(text, "availability.free", month, _fingerprint(absences))


def _absences(chat: Chat, month: Month) -> list[Item]:
    return [item for item in service.items_of(chat.uow.db, chat.person, month) if is_absence(item)]


def _fingerprint(items: list[Item]) -> int:
    return sum(map(fingerprint, items))


def _remove(chat: Chat, month: Month, item: Item) -> None:
    match item:
        case LeaveItem(days=days):
            service.withdraw_leave(chat.uow, chat.person, month, days)
        case CannotItem(shifts, days):
            service.can_work(chat.uow, chat.person, month, days, shifts)
        case WishItem(wishes):
            service.drop_wishes(chat.uow, chat.person, month, wishes)


@routes.command("leave", Access.STAFF)
def ask_for_leave(chat: Chat, month: Month | None = None, words: str = "") -> None:
    if words:
        _read_words(chat, words, "leave")
    else:
        _show_calendar(
            chat, _turn_to(chat, month or service.leave_month(chat.uow, chat.unit)), MarkMode(MarkKind.LEAVE)
        )


@routes.button("availability.pen", Access.STAFF)
def choose_mode(
    chat: Chat, month: Month, kind: MarkKind, shift: Shift | None = None, anchor: int | None = None
) -> None:
    service.check_days(chat.uow, chat.person, month, [anchor] if anchor else [])
    _show_calendar(chat, month, MarkMode(kind, shift), anchor)


@routes.button("availability.tap", Access.STAFF)
def tap(chat: Chat, month: Month, kind: MarkKind, shift: Shift | None, first: int, last: int, on: int) -> None:
    service.check_month(chat.uow, chat.person, month)
    mode, days = MarkMode(kind, shift), list(range(first, last + 1))
    if kind is MarkKind.LEAVE and not on and _ask_if_approved(chat, month, days):
        return
    _mark(chat, month, mode, days, on)
    _show_calendar(chat, month, mode)


@routes.button("availability.week", Access.STAFF)
def tap_weekday(chat: Chat, month: Month, kind: MarkKind, shift: Shift | None, column: int, on: int) -> None:
    mode, weekday = MarkMode(kind, shift), WEEK[column]
    if mode.is_wish:
        _set_wishes(chat, month, [mode.wish(weekday=weekday)], on)
    else:
        _mark(chat, month, mode, on_weekday(month, open_days(chat.person, month, chat.uow.today), weekday), on)
    _show_calendar(chat, month, mode)


@routes.button("availability.kinds", Access.STAFF)
def show_standing_wishes(chat: Chat, month: Month) -> None:
    service.check_collecting(chat.uow, chat.person, month)
    wishes = availability_of(chat.uow.db, chat.person, month).wishes
    traits, table = chat.person.traits, _table(chat, month)
    shifts = [shift for shift in table if shift not in traits.never]
    contracts = [] if chat.unit.settings.own(month) else [shift for shift in shifts if shift in traits.contracts]
    chat.show(views.standing_wishes(chat.tr, chat.unit, month, table, shifts, contracts, wishes))


@routes.button("availability.kind", Access.STAFF)
def tap_standing_wish(
    chat: Chat, month: Month, want: int, shift: Shift | None, contract: Shift | None, on: int
) -> None:
    _set_wishes(chat, month, [Wish(want=bool(want), shift=shift, contract=contract)], on)
    show_standing_wishes(chat, month)


@routes.button("availability.cap", Access.STAFF)
def tap_cap(chat: Chat, month: Month, shift: Shift | None, most: int | None, on: int) -> None:
    """Without a shift, it is the wish for no overtime."""
    _set_wishes(chat, month, [Wish(want=False, shift=shift, most=most, overtime=not shift)], on)
    show_standing_wishes(chat, month)


def _mark(chat: Chat, month: Month, mode: MarkMode, days: list[int], on: int) -> None:
    if mode.is_wish:
        _set_wishes(chat, month, [mode.wish(day) for day in days], on)
    elif mode.kind is MarkKind.LEAVE:
        change_leave = service.pick_leave if on else service.withdraw_leave
        change_leave(chat.uow, chat.person, month, days)
    else:
        change_marks = service.cannot_work if on else service.can_work
        change_marks(chat.uow, chat.person, month, days, mode.shifts(_table(chat, month)))


def _set_wishes(chat: Chat, month: Month, wishes: list[Wish], on: int) -> None:
    change = service.wish_for if on else service.drop_wishes
    change(chat.uow, chat.person, month, wishes)


def _read_words(chat: Chat, words: str, subject: str) -> None:
    """What follows `/leave` or `/availability`."""
    request = understand(chat, words, subject)
    if not request:
        tr, month = chat.tr, chat.uow.month.plus(1)
        calendar = Button("🗓 " + tr.text("Choose on the calendar"), "availability", chat.unit, month)
        raise Refusal(
            "I could not read those days. Write, for example, “{leave}” or “{cannot}”.",
            leave=tr.text("leave 12 to 15"),
            cannot=tr.text("I cannot work the night of the 20th"),
        ).offering(calendar)
    chat.router.typed(chat, words, request)


@routes.request(Leave, Access.STAFF)
@routes.request(CannotWork, Access.STAFF)
@routes.request(WishFor, Access.STAFF)
@routes.request(Several, Access.STAFF)
def said(chat: Chat, request: Leave | CannotWork | WishFor | Several) -> None:
    statement = TypedAvailability.of([part for part in parts_of(request) if isinstance(part, Statement)])
    _turn_to(chat, statement.months[0])
    off = (wish.month.date(day) for wish in statement.wishes if not wish.want for day in wish.days)
    for date in (*(date for absence in statement.cannot for date in absence.dates), *off):
        if date >= chat.uow.today and is_published(chat.uow.db, chat.unit, Month.of(date)):
            _offer_ways_out(chat, Month.of(date))
            return
    service.check_typed(chat.uow, chat.person, statement)
    proposal = chat.propose(statement=statement.model_dump(mode="json"))
    chat.confirm(
        views.echo(chat.tr, chat.unit, statement, chat.unit.settings.shift_table), "availability.save", proposal
    )


@routes.button("availability.save", Access.STAFF)
def save(chat: Chat, proposal: int) -> None:
    statement = TypedAvailability.model_validate(chat.proposal(proposal).data["statement"])
    service.apply_typed(chat.uow, chat.person, statement)
    sent = _send_leave(chat) if statement.leave else None
    _show_overview(chat, statement.months[0], sent or chat.tr.text("Thank you, it is noted."))


def _send_leave(chat: Chat) -> str | None:
    """Gives the note that says so, if there was any to send."""
    tr, sent = chat.tr, service.send_leave(chat.uow, chat.person)
    if not sent:
        return None
    dates = tr.dates(sorted(leave.month.date(day) for leave in sent for day in leave.days))
    return "📨 " + tr.text(
        "Your request for {dates} has gone to your supervisor. I will tell you the answer.", dates=dates
    )


def _offer_ways_out(chat: Chat, month: Month) -> None:
    """A published shift cannot be marked, so this offers a swap, leave or a sick call."""
    tr = chat.tr
    text = lines(
        tr.text("The roster of {month} is already out, so I have changed nothing.", month=tr.month(month)),
        tr.text("If you cannot come to a shift, choose one of these:"),
    )
    swap = Button("🔄 " + menu.label_of(chat, "swap"), "swap", chat.unit)
    sick = Button("🤒 " + menu.label_of(chat, "sick"), "sick", chat.unit)
    chat.show(Message(text, [[swap], [views.leave_button(tr, chat.unit, month)], [sick]]))


def _turn_to(chat: Chat, month: Month | None = None) -> Month:
    """By default the next month. Someone who is moving answers for it in the unit where they then work."""
    month = month or chat.uow.month.plus(1)
    units = [place.unit for place in chat.roles.places if employed_days(place, month)]
    if units and chat.unit not in units:
        chat.checked_unit = units[0]
    return month


def _show_overview(chat: Chat, month: Month, note: str | None = None) -> None:
    uow, person = chat.uow, chat.person
    service.check_month(uow, person, month)
    hint = dialogs.hint_of(uow, chat.account)
    if hint and hint.data.get("subject") in _SUBJECTS.values():
        dialogs.end(uow, chat.account)
    chat.show(views.overview(chat.tr, service.answer_of(uow, person, month), _neighbours(chat, month), note))


def _show_calendar(chat: Chat, month: Month, mode: MarkMode, anchor: int | None = None) -> None:
    uow, person = chat.uow, chat.person
    if mode.kind is MarkKind.LEAVE:
        service.check_month(uow, person, month)
    else:
        service.check_collecting(uow, person, month)
    unsent = unsent_leave(uow.db, person)
    calendar = views.MarkingCalendar(
        tr=chat.tr,
        unit=chat.unit,
        month=month,
        table=_table(chat, month),
        holidays=holidays_of(uow.db, chat.unit, month),
        items=service.items_of(uow.db, person, month),
        quota=chat.unit.settings.cannot_work_quota,
        mode=mode,
        open_days=open_days(person, month, uow.today),
        anchor=anchor,
        has_unsent_leave=bool(unsent),
        unsent_days=[day for leave in unsent if leave.month == month for day in leave.days],
        other_months=_neighbours(chat, month),
    )
    chat.expect(_SUBJECTS[mode.kind], month)
    chat.show(calendar.message())


def _table(chat: Chat, month: Month) -> ShiftTable:
    return chat.unit.settings.shift_table(month)


def _neighbours(chat: Chat, month: Month) -> list[Month]:
    uow = chat.uow
    near = (each for each in (month.plus(-1), month.plus(1)) if each <= uow.month.plus(service.MOST_MONTHS_AHEAD))
    return [each for each in near if any(open_days(place, each, uow.today) for place in chat.roles.places)]
