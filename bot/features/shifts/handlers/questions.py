"""Plain questions: am I on tomorrow, when is my next shift, who is on tonight."""

import datetime as dt
from dataclasses import replace
from itertools import product

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.features.shifts.handlers.lists import show_month, why_no_list
from bot.features.shifts.views import my_days
from bot.features.shifts.views.who_is_on import crew
from bot.i18n import Html, bold, paragraphs
from bot.i18n.markup import join
from bot.phrases import MyShifts, NextShift, WhoIsOn
from bot.widgets import navigation
from solver.data.calendar import Month
from solver.data.shifts import PARTS, Shift
from storage import rosters
from storage.availability import employed_days
from storage.duties import duties_of, former_places, months_between, stretches
from storage.months import leave_days
from storage.people import people_by_id
from storage.tables.months import LeaveStatus
from storage.tables.people import Person, Unit

routes = Routes()

_DAY = dt.timedelta(days=1)


@routes.request(MyShifts, Access.STAFF)
def my_period(chat: Chat, period: MyShifts) -> None:
    if period.month:
        show_month(chat, period.month)
        return
    uow, first, last = chat.uow, period.first, period.last
    places, months = _places_since(chat, first), list(months_between(first, last))
    awaited = {month: _units_awaited(chat, places, month) for month in months}
    known = (month.date(day) for month in months if not awaited[month] for day in month.days)
    leave = {
        month.date(day)
        for month, place in product(months, places)
        for day in leave_days(uow.db, place, month, LeaveStatus.APPROVED)
    }
    duties, name_units = duties_of(uow.db, places, first, last), len(places) > 1
    answer = my_days.period(
        chat.tr,
        first,
        last,
        duties,
        known=[date for date in known if first <= date <= last],
        leave=[date for date in leave if first <= date <= last],
        name_units=name_units,
    )
    notes = (
        join(": ", unit.name if name_units else None, why_no_list(replace(chat, checked_unit=unit), month))
        for month in months
        for unit in awaited[month]
    )
    text = paragraphs(_under_way(chat) if first == uow.today and _last_night_goes_on(chat) else None, answer, *notes)
    listed = [month for month in months if not awaited[month] or any(Month.of(duty.date) == month for duty in duties)]
    chat.show(Message(text, [[_list_button(chat, month) for month in listed[:2]]]))


@routes.request(NextShift, Access.STAFF)
def next_shift(chat: Chat, _: NextShift) -> None:
    uow, places = chat.uow, chat.roles.places
    month = uow.month
    while any(rosters.is_published(uow.db, place.unit, month.plus(1)) for place in places):
        month = month.plus(1)
    duties = duties_of(uow.db, places, uow.today - _DAY, month.date(month.length))
    coming = next((stretch for stretch in stretches(duties) if stretch[0].starts > uow.now), None)
    if coming:
        answer = my_days.next_shift(chat.tr, coming, uow.today, name_units=len(places) > 1)
        button = _list_button(chat, Month.of(coming[0].date))
    else:
        none = chat.tr.text("You have no shift to come on any published roster.")
        answer, button = paragraphs(none, why_no_list(chat, month.plus(1))), navigation.menu(chat.tr)
    chat.show(Message(paragraphs(_under_way(chat), answer), [[button]]))


@routes.request(WhoIsOn, Access.MEMBER)
def who_is_on(chat: Chat, asked: WhoIsOn) -> None:
    """Before the morning, "tonight" is the night that began yesterday, and "today" starts with it."""
    date, shift = asked.date, asked.shift
    in_the_night = date == chat.uow.today and _last_night_goes_on(chat)
    if in_the_night and shift is Shift.NIGHT:
        _show_crews(chat, date - _DAY, shift)
    else:
        night = _crew(chat, date - _DAY, Shift.NIGHT) if in_the_night and not shift else None
        _show_crews(chat, date, shift, before=night)


@routes.button("myshifts.who", Access.MEMBER)
def turn_the_day(chat: Chat, month: Month, day: int, shift: Shift | None) -> None:
    _show_crews(chat, month.date(day), shift)


def _show_crews(chat: Chat, date: dt.date, shift: Shift | None, before: Html | None = None) -> None:
    tr = chat.tr
    crews = paragraphs(*(_crew(chat, date, part) for part in ([shift] if shift else PARTS)))
    buttons = [
        Button(tr.date(other), "myshifts.who", chat.unit, month, month.day_of(other), shift)
        for other in (date - _DAY, date + _DAY)
        if rosters.is_published(chat.uow.db, chat.unit, month := Month.of(other))
    ]
    text = paragraphs(bold(f"👥 {chat.unit.name}"), before, crews or why_no_list(chat, Month.of(date)))
    chat.show(Message(text, [buttons or [navigation.menu(tr)]]))


def _crew(chat: Chat, date: dt.date, shift: Shift) -> Html | None:
    stored = rosters.current(chat.uow.db, chat.unit, Month.of(date))
    if not stored:
        return None
    people = people_by_id(chat.uow.db, (schedule.id for schedule in stored.roster.staff))
    return crew(chat.tr, stored, people, date, shift)


def _last_night_goes_on(chat: Chat) -> bool:
    return chat.uow.now < Shift.NIGHT.ends(chat.uow.today - _DAY)


def _places_since(chat: Chat, date: dt.date) -> list[Person]:
    """Someone who has moved worked the earlier days in their old unit."""
    left = former_places(chat.uow.db, chat.account, chat.uow.today, Month.of(date))
    return [*chat.roles.places, *left]


def _units_awaited(chat: Chat, places: list[Person], month: Month) -> list[Unit]:
    """While any of their units has no roster, nobody can be told that a day is free."""
    held = [place for place in places if employed_days(place, month)] or [chat.person]
    return [place.unit for place in held if not rosters.is_published(chat.uow.db, place.unit, month)]


def _under_way(chat: Chat) -> Html | None:
    uow, places = chat.uow, _places_since(chat, chat.uow.today - _DAY)
    for stretch in stretches(duties_of(uow.db, places, uow.today - _DAY, uow.today + _DAY)):
        if stretch[0].starts <= uow.now < stretch[-1].ends:
            return my_days.under_way(chat.tr, stretch, name_units=len(places) > 1)
    return None


def _list_button(chat: Chat, month: Month) -> Button:
    label = chat.tr.text("My shifts in {month}", month=chat.tr.month_name(month))
    return Button("🗓 " + label, "myshifts", chat.unit, month, keep=True)
