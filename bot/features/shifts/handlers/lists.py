"""A person's month: the list, the calendar file, hours and pay. Always from the roster as it stands."""

import datetime as dt

from bot.chat import menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.shifts.views import my_days, my_pay, my_shifts
from bot.i18n import Html, lines, paragraphs
from bot.phrases import Doubt, MyHours, MyShifts, NextShift, NoSuchDay
from bot.rosters import files, timetable
from bot.widgets import navigation
from solver.data.calendar import Month
from storage import rosters
from storage.duties import former_places
from storage.tables.months import RosterVersion
from storage.tables.people import Person, Unit

routes = Routes()


@routes.command("myshifts", Access.STAFF, looks_back=True)
def shift_list(chat: Chat, month: Month | None = None, words: str = "") -> None:
    if words:
        _read_period(chat, words)
    else:
        show_month(chat, month or _usual_month(chat))


def show_month(chat: Chat, month: Month) -> None:
    """Someone who asks for this month, and has only the next, gets that."""
    note = None
    if month == chat.uow.month and (usual := _usual_month(chat)) != month:
        month, note = usual, why_no_list(chat, month)
    if found := _rostered(chat, month):
        person, stored = found[0]
        others = _other_lists(chat, "myshifts", month, person)
        chat.reply(my_shifts.asked_list(chat.tr, stored, person, _home(chat, person), note=note, others=others))
    else:
        _say_no_list(chat, "myshifts", month)


@routes.button("myshifts.picture", Access.STAFF)
def picture(chat: Chat, month: Month) -> None:
    person, stored = _listed(chat, month)
    chat.reply(Message(Html(), attachment=files.month_picture(stored.id, person.id)))


@routes.button("myshifts.ics", Access.STAFF)
def calendar_file(chat: Chat, month: Month) -> None:
    person, stored = _listed(chat, month)
    text = chat.tr.html("Open this file to put your shifts in your phone's calendar. After a change, get it again.")
    chat.reply(Message(text, attachment=files.month_calendar(stored.id, person.id)))


@routes.command("mypay", Access.STAFF, looks_back=True)
def pay(chat: Chat, month: Month | None = None) -> None:
    month = month or _usual_month(chat)
    if found := _rostered(chat, month):
        person, stored = found[0]
        hours = my_pay.hours(chat.tr, stored, person, chat.uow.now)
        text = paragraphs(hours, my_pay.estimate(chat.tr, stored, person))
        chat.show(Message(text, [_other_lists(chat, "mypay", month, person), [navigation.menu(chat.tr)]]))
    else:
        _say_no_list(chat, "mypay", month)


@routes.request(MyHours, Access.STAFF)
def hours(chat: Chat, request: MyHours) -> None:
    """Money waits behind a button: they asked for hours, perhaps with a colleague looking on."""
    if found := _rostered(chat, request.month):
        person, stored = found[0]
        button = Button("💰 " + menu.label_of(chat, "mypay"), "mypay", _home(chat, person), request.month)
        chat.show(Message(my_pay.hours(chat.tr, stored, person, chat.uow.now), [[button]]))
    else:
        _say_no_list(chat, "mypay", request.month)


def why_no_list(chat: Chat, month: Month) -> Html:
    uow = chat.uow
    if rosters.is_published(uow.db, chat.unit, month):
        return lines(my_days.not_on_roster(chat.tr, month))
    return lines(my_days.no_roster(chat.tr, month, uow.month, _due(chat, month)))


def _due(chat: Chat, month: Month) -> dt.datetime | None:
    """When the cycle will publish the month, if it is still to."""
    uow = chat.uow
    if month < uow.month or not timetable.is_automatic(uow, chat.unit, month):
        return None
    due = timetable.of(chat.unit, month).publish
    return due if due > uow.now else None


def _read_period(chat: Chat, words: str) -> None:
    request = understand(chat, f"{menu.label_of(chat, 'myshifts')} {words}")
    if not isinstance(request, MyShifts | NextShift | Doubt | NoSuchDay):
        raise Refusal("I do not know that month. Write its name, such as {month}.", month=chat.uow.month.plus(1))
    chat.router.request(chat, request)


def _usual_month(chat: Chat) -> Month:
    this, coming = chat.uow.month, chat.uow.month.plus(1)
    return coming if not _rostered(chat, this) and _rostered(chat, coming) else this


def _rostered(chat: Chat, month: Month) -> list[tuple[Person, RosterVersion]]:
    """The asker's places that are on a published roster, the current unit's first, and those that they left last."""
    current = sorted(chat.roles.places, key=lambda place: place.unit is not chat.unit)
    places = [*current, *former_places(chat.uow.db, chat.account, chat.uow.today, month)]
    published = ((place, rosters.current(chat.uow.db, place.unit, month)) for place in places)
    return [(place, stored) for place, stored in published if stored and stored.roster.of(str(place.id)).contract]


def _listed(chat: Chat, month: Month) -> tuple[Person, RosterVersion]:
    """What a list's own button is about."""
    if not (found := _rostered(chat, month)):
        raise expired()
    return found[0]


def _home(chat: Chat, place: Person) -> Unit:
    """The unit that a button names: one that the asker has left would refuse them."""
    return place.unit if place in chat.roles.places else chat.unit


def _other_lists(chat: Chat, route: str, month: Month, shown: Person | None) -> list[Button]:
    """The months on either side, and the same month in the asker's other units."""
    near = {month.plus(-1), month.plus(1)} if shown else {chat.uow.month, chat.uow.month.plus(1)}
    unit = _home(chat, shown) if shown else chat.unit
    months = [each for each in sorted(near) if _rostered(chat, each)]
    units = [place.unit for place, _ in _rostered(chat, month) if place is not shown and place in chat.roles.places]
    return [
        *(Button("🗓 " + chat.tr.month_name(each), route, unit, each) for each in months),
        *(Button("🏥 " + other.name, route, other, month) for other in units),
    ]


def _say_no_list(chat: Chat, route: str, month: Month) -> None:
    buttons = _other_lists(chat, route, month, None)
    uow, text = chat.uow, why_no_list(chat, month)
    if month == uow.month and not rosters.is_published(uow.db, chat.unit, month.plus(1)):
        month = month.plus(1)  # what a newcomer is waiting for
        text = paragraphs(text, why_no_list(chat, month))
    if month > uow.month and timetable.is_collecting(uow, chat.unit, month):
        buttons.append(Button("✋ " + menu.label_of(chat, "availability"), "availability", chat.unit, month))
    chat.show(Message(text, [buttons, [navigation.menu(chat.tr)]]))
