"""Text about a month that several features show."""

import datetime as dt
from collections.abc import Sequence

from bot.i18n import Html, Translator, bold, bullets, lines
from bot.widgets.headings import heading
from bot.wording.shortages import shortage_lines
from solver.cover import shortages_of
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.holidays import official_holidays
from storage.tables.months import LeaveStatus, RosterKind, RosterVersion
from storage.tables.people import Person

LEAVE_ICONS = {LeaveStatus.APPROVED: "✅", LeaveStatus.WAITING: "🌴", LeaveStatus.DECLINED: "❌"}
_MOST_SPELT_OUT = 3
NAMES_SHOWN = 5


def when_text(tr: Translator, dates: Sequence[dt.date]) -> str:
    """A weekday beside each date gives a wrong one away."""
    return tr.listing(map(tr.date, dates)) if len(dates) <= _MOST_SPELT_OUT else tr.dates(dates)


def cover(tr: Translator, case: Case, stored: RosterVersion) -> Html:
    shortages = shortages_of(case, stored.roster)
    if not shortages:
        return lines("✅ " + tr.text("Every shift has the people that it needs."))
    count = len({(each.day, each.shift) for each in shortages})
    title = tr.plural("{count} shift is short of staff:", "{count} shifts are short of staff:", count)
    return lines(bold("⚠️ " + title), bullets(shortage_lines(tr, case, shortages)))


def some_names(tr: Translator, people: Sequence[Person]) -> str:
    """A count, where the names would make a run-on line."""
    if len(people) > NAMES_SHOWN:
        return tr.plural("{count} person", "{count} people", len(people))
    return tr.listing(person.name for person in people)


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def estimated_days(month: Month) -> list[int]:
    return [holiday.day for holiday in official_holidays(month) if holiday.estimated]


def roster_heading(tr: Translator, stored: RosterVersion) -> Html:
    if stored.kind is RosterKind.DRAFT:
        return heading(tr, "🧩", stored.unit, stored.month, tr.text("Draft"))
    return heading(tr, "📋", stored.unit, stored.month, tr.text("Roster"))
