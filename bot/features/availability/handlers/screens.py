"""Gathers what the overview and the calendar show."""

from bot.chat import dialogs
from bot.chat.chat import Chat
from bot.features.availability.service import answers
from bot.features.availability.views.given import items_of
from bot.features.availability.views.mark_mode import Ink, Pen
from bot.features.availability.views.marking import Calendar
from bot.features.availability.views.overview import overview
from bot.rosters import timetable
from bot.rosters.cases import holidays_of
from solver.calendar import Month
from storage.availability import employed_days, open_days, unsent_leave

# What bare days mean while each calendar is open.
_SUBJECTS = {Ink.LEAVE: "leave", Ink.CANNOT: "unavailable", Ink.LIKE: "wish", Ink.AVOID: "wish"}


def turn_to(chat: Chat, month: Month | None = None) -> Month:
    """By default the next month. Someone who is moving answers for it in the unit where they then work."""
    month = month or chat.work.month.plus(1)
    units = [place.unit for place in chat.standing.places if employed_days(place, month)]
    if units and chat.unit not in units:
        chat.checked_unit = units[0]
    return month


def show_overview(chat: Chat, month: Month, note: str | None = None) -> None:
    work, person = chat.work, chat.person
    answers.check_month(work, person, month)
    hint = dialogs.hint_of(work, chat.account)
    if hint and hint.data.get("subject") in _SUBJECTS.values():
        dialogs.end(work, chat.account)
    closes = timetable.of(chat.unit, month).plan
    message = overview(
        chat.voice,
        work.db,
        person,
        month,
        collecting=timetable.is_collecting(work, chat.unit, month),
        closes=closes if closes > work.now else None,
        months=_neighbours(chat, month),
        note=note,
    )
    chat.show(message)


def show_calendar(chat: Chat, month: Month, pen: Pen, anchor: int | None = None) -> None:
    work, person = chat.work, chat.person
    if pen.ink is Ink.LEAVE:
        answers.check_month(work, person, month)
    else:
        answers.check_collecting(work, person, month)
    unsent = unsent_leave(work.db, person)
    calendar = Calendar(
        voice=chat.voice,
        unit=chat.unit,
        month=month,
        holidays=holidays_of(work.db, chat.unit, month),
        items=items_of(work.db, person, month),
        pen=pen,
        open_days=open_days(person, month, work.today),
        anchor=anchor,
        has_unsent_leave=bool(unsent),
        unsent_days=[day for leave in unsent if leave.month == month for day in leave.days],
        other_months=_neighbours(chat, month),
    )
    chat.expect(_SUBJECTS[pen.ink], month)
    chat.show(calendar.message())


def _neighbours(chat: Chat, month: Month) -> list[Month]:
    work = chat.work
    near = (each for each in (month.plus(-1), month.plus(1)) if each <= work.month.plus(answers.MOST_MONTHS_AHEAD))
    return [each for each in near if any(open_days(place, each, work.today) for place in chat.standing.places)]
