"""A person's month: the list, the calendar file, hours and pay. Always from the roster as it stands."""

from bot.chat import menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.i18n import Html, lines, paragraphs
from bot.messages import Button, Message
from bot.reading import Doubt, MyHours, MyShifts, NextShift, NoSuchDay
from bot.views import files, my_days, my_pay, personal
from bot.workflows import timetable
from bot.workflows.refusal import Refusal, expired
from solver.calendar import Month
from storage import rosters
from storage.tables.months import RosterVersion
from storage.tables.people import Person

routes = Routes()


@routes.command("myshifts", Access.STAFF, looks_back=True)
def my_shifts(chat: Chat, month: Month | None = None, words: str = "") -> None:
    if words:
        _read_period(chat, words)
    else:
        show_month(chat, month or _usual_month(chat))


def show_month(chat: Chat, month: Month) -> None:
    """Someone who asks for this month, and has only the next, gets that."""
    note = None
    if month == chat.work.month and (usual := _usual_month(chat)) != month:
        month, note = usual, why_no_list(chat, month)
    if found := _rostered(chat, month):
        person, stored = found[0]
        others = _other_lists(chat, "myshifts", month, person)
        chat.reply(personal.month_list(chat.voice, stored, person, note=note, others=others))
    else:
        _say_no_list(chat, "myshifts", month)


@routes.button("myshifts.ics", Access.STAFF)
def calendar_file(chat: Chat, month: Month) -> None:
    found = _rostered(chat, month)
    if not found:
        raise expired()
    person, stored = found[0]
    text = chat.voice.html("Open this file to put your shifts in your phone's calendar. After a change, get it again.")
    chat.reply(Message(text, attachment=files.month_calendar(stored.id, person.id)))


@routes.command("mypay", Access.STAFF, looks_back=True)
def pay(chat: Chat, month: Month | None = None) -> None:
    month = month or _usual_month(chat)
    if found := _rostered(chat, month):
        person, stored = found[0]
        hours = my_pay.hours(chat.voice, stored, person, chat.work.now)
        text = paragraphs(hours, my_pay.estimate(chat.voice, stored, person))
        chat.show(Message(text, [_other_lists(chat, "mypay", month, person), [menu.button(chat.voice)]]))
    else:
        _say_no_list(chat, "mypay", month)


@routes.request(MyHours, Access.STAFF)
def hours(chat: Chat, request: MyHours) -> None:
    """Money waits behind a button: they asked for hours, perhaps with a colleague looking on."""
    if found := _rostered(chat, request.month):
        person, stored = found[0]
        button = Button("💰 " + menu.label_of(chat.voice, "mypay"), "mypay", person.unit, request.month)
        chat.show(Message(my_pay.hours(chat.voice, stored, person, chat.work.now), [[button]]))
    else:
        _say_no_list(chat, "mypay", request.month)


def why_no_list(chat: Chat, month: Month) -> Html:
    work = chat.work
    if rosters.is_published(work.db, chat.unit, month):
        return lines(my_days.not_on_roster(chat.voice, month))
    due = timetable.of(chat.unit, month).publish if month >= work.month else work.now
    return lines(my_days.no_roster(chat.voice, month, work.month, due if due > work.now else None))


def _read_period(chat: Chat, words: str) -> None:
    request = understand(chat, f"{menu.label_of(chat.voice, 'myshifts')} {words}")
    if not isinstance(request, MyShifts | NextShift | Doubt | NoSuchDay):
        raise Refusal("I do not know that month. Write its name, such as {month}.", month=chat.work.month.plus(1))
    chat.router.request(chat, request)


def _usual_month(chat: Chat) -> Month:
    this, coming = chat.work.month, chat.work.month.plus(1)
    return coming if not _rostered(chat, this) and _rostered(chat, coming) else this


def _rostered(chat: Chat, month: Month) -> list[tuple[Person, RosterVersion]]:
    """The asker's places that are on a published roster, the current unit's first."""
    places = sorted(chat.standing.places, key=lambda place: place.unit is not chat.unit)
    published = ((place, rosters.current(chat.work.db, place.unit, month)) for place in places)
    return [(place, stored) for place, stored in published if stored and stored.roster.of(str(place.id)).contract]


def _other_lists(chat: Chat, route: str, month: Month, shown: Person | None) -> list[Button]:
    """The months on either side, and the same month in the asker's other units."""
    near = {month.plus(-1), month.plus(1)} if shown else {chat.work.month, chat.work.month.plus(1)}
    unit = shown.unit if shown else chat.unit
    months = [each for each in sorted(near) if _rostered(chat, each)]
    units = [place.unit for place, _ in _rostered(chat, month) if place is not shown]
    return [
        *(Button("🗓 " + chat.voice.month_name(each), route, unit, each) for each in months),
        *(Button("🏥 " + other.name, route, other, month) for other in units),
    ]


def _say_no_list(chat: Chat, route: str, month: Month) -> None:
    buttons = _other_lists(chat, route, month, None)
    if month > chat.work.month and timetable.is_collecting(chat.work, chat.unit, month):
        buttons.append(Button("✋ " + menu.label_of(chat.voice, "availability"), "availability", chat.unit, month))
    chat.show(Message(why_no_list(chat, month), [buttons, [menu.button(chat.voice)]]))
