"""Reads a person's text in the light of who they are and what they were last asked."""

import datetime as dt
from dataclasses import replace

from bot.chat import dialogs
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.core.refusal import Refusal
from bot.phrases import (
    CannotWork,
    ColleagueSick,
    Command,
    Context,
    DemandChange,
    DemandGiven,
    Doubt,
    ForSupervisor,
    Leave,
    MyCrew,
    NoSuchDay,
    Request,
    Sick,
    SwapWanted,
    WhoIsOn,
    WishFor,
    parts_of,
    read,
    read_exactly,
    speaks_of_absence,
    unit_shifts,
)
from solver.data.calendar import Month
from solver.data.shifts import DEFAULT_TABLE, TEHRAN, ShiftTable
from storage.people import names_in, staff_of, tags_in
from storage.rosters import is_published
from storage.tables.people import Employee, Unit

_SOON = dt.timedelta(days=7)


def understand(
    chat: Chat, text: str, subject: str | None = None, month: Month | None = None, *, exactly: bool = False
) -> Request | None:
    """`subject` and `month` come from a command, such as `/leave 3 4`; without them, from the last question."""
    uow, roles = chat.uow, chat.roles
    hint, follows_a_command = dialogs.hint_of(uow, chat.account), subject is not None
    if not subject and hint and "subject" in hint.data and Month.parse(hint.data["month"]) >= uow.month:
        subject, month = hint.data["subject"], Month.parse(hint.data["month"])
    preferred = (hint.unit_id if hint else None, chat.account.unit_id)
    led, unit = roles.unit(Access.SUPERVISOR, *preferred), roles.unit(Access.MEMBER, *preferred)
    context = Context(
        uow.today,
        month or uow.month.plus(1),
        expecting=subject,
        collecting=bool(month or not unit or _is_collecting(chat, unit)),
        role="manager" if roles.is_manager else "supervisor" if led else "staff",
        works_shifts=roles.has(Access.STAFF),
        hour=uow.now.astimezone(TEHRAN).hour,
        tags=tags_in(uow.db, led, uow.today) if led else (),
        colleagues=names_in(uow.db, unit, uow.today, but=chat.account) if unit else (),
        posts=led.settings.posts(month or uow.month.plus(1)) if led else (),
        shifts=unit_shifts(shifts_spoken_of(chat, unit, month)),
    )
    reader = read_exactly if exactly or not roles.has(Access.MEMBER) else read
    request = reader(text, context)
    meant = month_meant(request, uow.today) if request else None
    if meant and (shifts := unit_shifts(shifts_spoken_of(chat, unit, meant))) != context.shifts:
        context = replace(context, shifts=shifts)  # the unit's shifts change between the two months
        request = reader(text, context)
    if follows_a_command and isinstance(request, Doubt) and isinstance(request.options[0], Command):
        return None  # the command itself says best how to write what follows it
    return None if request == ForSupervisor() else request


def shifts_spoken_of(chat: Chat, unit: Unit | None, month: Month | None = None) -> ShiftTable:
    """Without a month, those of the one under way; or of the next, if nothing is published yet."""
    if not unit:
        return DEFAULT_TABLE
    running, settings = chat.uow.month, unit.settings
    if not month and settings.own(running) is not settings.own(running.plus(1)):
        month = running if is_published(chat.uow.db, unit, running) else running.plus(1)
    return settings.shift_table(month or running)


def month_meant(request: Request, today: dt.date) -> Month | None:
    first = request.options[0] if isinstance(request, Doubt) else request
    match parts_of(first)[0]:
        case WishFor(month=month) | DemandGiven(month=month) | DemandChange(month=month):
            return month
        case CannotWork(dates=dates) | Sick(dates=dates) | SwapWanted(dates=dates) | ColleagueSick(dates=dates):
            return Month.of(dates[0] if dates else today)
        case WhoIsOn(date=date) | MyCrew(date=date):
            return Month.of(date or today)
    return None


def colleague_named(chat: Chat, name: str) -> Employee:
    """The one on the unit's staff whom a request names."""
    months = (chat.uow.month, chat.uow.month.plus(1))
    for person in (person for month in months for person in staff_of(chat.uow.db, chat.unit, month)):
        if person.name == name:
            return person
    raise Refusal("{name} is not on the staff of {unit} at present.", name=name, unit=chat.unit.name)


def may_be_absence(chat: Chat, text: str, request: Request) -> bool:
    """Whether the sender might take the message for having told their supervisor that they are not coming."""

    def is_near(date: dt.date) -> bool:
        units = chat.roles.units(Access.STAFF)
        return date <= chat.uow.today + _SOON or any(is_published(chat.uow.db, unit, Month.of(date)) for unit in units)

    def fits(part: Request) -> bool:
        match part:
            case Sick() | Command("sick") | Doubt() | ForSupervisor():
                return True
            case Leave(dates) | CannotWork(dates):
                return is_near(dates[0])
            case WishFor(want, month, days):
                return not want and is_near(month.date(days[0] if days else 1))
        return isinstance(part, SwapWanted | Command | NoSuchDay) and speaks_of_absence(text)

    return chat.roles.has(Access.STAFF) and bool(text) and any(map(fits, parts_of(request)))


def _is_collecting(chat: Chat, unit: Unit) -> bool:
    """Whether a day with no month is next month's: from when staff are asked about it until its roster is out."""
    uow = chat.uow
    is_early = uow.month.day_of(uow.today) < unit.settings.ask_day and is_published(uow.db, unit, uow.month)
    return not is_early and not is_published(uow.db, unit, uow.month.plus(1))
