"""Gathers what the overview and the calendar show."""

from bot.chat import dialogs
from bot.chat.chat import Chat
from bot.features.availability.service import answers
from bot.features.availability.views.given import items_of
from bot.features.availability.views.mark_mode import MarkKind, MarkMode
from bot.features.availability.views.marking import Calendar
from bot.features.availability.views.overview import overview
from bot.rosters import timetable
from bot.rosters.cases import holidays_of
from solver.data.calendar import Month
from storage.availability import employed_days, open_days, unsent_leave

# What bare days mean while each calendar is open.
_SUBJECTS = {MarkKind.LEAVE: "leave", MarkKind.CANNOT: "unavailable", MarkKind.LIKE: "wish", MarkKind.AVOID: "wish"}


def turn_to(chat: Chat, month: Month | None = None) -> Month:
    """By default the next month. Someone who is moving answers for it in the unit where they then work."""
    month = month or chat.uow.month.plus(1)
    units = [place.unit for place in chat.roles.places if employed_days(place, month)]
    if units and chat.unit not in units:
        chat.checked_unit = units[0]
    return month


def show_overview(chat: Chat, month: Month, note: str | None = None) -> None:
    uow, person = chat.uow, chat.person
    answers.check_month(uow, person, month)
    hint = dialogs.hint_of(uow, chat.account)
    if hint and hint.data.get("subject") in _SUBJECTS.values():
        dialogs.end(uow, chat.account)
    closes = timetable.of(chat.unit, month).plan
    message = overview(
        chat.tr,
        uow.db,
        person,
        month,
        collecting=timetable.is_collecting(uow, chat.unit, month),
        closes=closes if closes > uow.now else None,
        months=_neighbours(chat, month),
        note=note,
    )
    chat.show(message)


def show_calendar(chat: Chat, month: Month, mode: MarkMode, anchor: int | None = None) -> None:
    uow, person = chat.uow, chat.person
    if mode.kind is MarkKind.LEAVE:
        answers.check_month(uow, person, month)
    else:
        answers.check_collecting(uow, person, month)
    unsent = unsent_leave(uow.db, person)
    calendar = Calendar(
        tr=chat.tr,
        unit=chat.unit,
        month=month,
        holidays=holidays_of(uow.db, chat.unit, month),
        items=items_of(uow.db, person, month),
        mode=mode,
        open_days=open_days(person, month, uow.today),
        anchor=anchor,
        has_unsent_leave=bool(unsent),
        unsent_days=[day for leave in unsent if leave.month == month for day in leave.days],
        other_months=_neighbours(chat, month),
    )
    chat.expect(_SUBJECTS[mode.kind], month)
    chat.show(calendar.message())


def _neighbours(chat: Chat, month: Month) -> list[Month]:
    uow = chat.uow
    near = (each for each in (month.plus(-1), month.plus(1)) if each <= uow.month.plus(answers.MOST_MONTHS_AHEAD))
    return [each for each in near if any(open_days(place, each, uow.today) for place in chat.roles.places)]
