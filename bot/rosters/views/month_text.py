"""Text about a month that several features show."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Button
from bot.i18n import Html, Translator, bold, bullets, lines
from bot.rosters.months import MonthState, NamedRoster
from bot.widgets import month_buttons
from bot.widgets.headings import heading
from bot.wording.shortages import shortage_lines
from solver.data.calendar import Month
from solver.data.holidays import official_holidays

_MOST_SPELT_OUT = 3
NAMES_SHOWN = 5


def when_text(tr: Translator, dates: Sequence[dt.date]) -> str:
    """A few dates get their weekdays, which helps to notice a wrong one."""
    return tr.listing(map(tr.date, dates)) if len(dates) <= _MOST_SPELT_OUT else tr.dates(dates)


def cover(tr: Translator, stored: NamedRoster) -> Html:
    shortages = stored.shortages
    if not shortages:
        return lines("✅ " + tr.text("Every shift has the people that it needs."))
    count = len({(each.day, each.shift) for each in shortages})
    title = tr.plural("{count} shift is short of staff:", "{count} shifts are short of staff:", count)
    return lines(bold("⚠️ " + title), bullets(shortage_lines(tr, stored.case, shortages)))


def some_names(tr: Translator, names: Sequence[str]) -> str:
    """A count, where the names would make a run-on line."""
    return tr.plural("{count} person", "{count} people", len(names)) if len(names) > NAMES_SHOWN else tr.listing(names)


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def estimated_days(month: Month) -> list[int]:
    return [holiday.day for holiday in official_holidays(month) if holiday.estimated]


def roster_heading(tr: Translator, stored: NamedRoster) -> Html:
    icon, title = ("🧩", tr.text("Draft")) if stored.is_draft else ("📋", tr.text("Roster"))
    return heading(tr, icon, stored.unit, stored.month, title)


def next_steps(tr: Translator, state: MonthState) -> list[Button]:
    """What a supervisor can do for the month, with what is still missing first."""
    unit, month = state.unit, state.month
    if state.published:
        return [month_buttons.roster(tr, unit, month), month_buttons.change(tr, unit, month)]
    inputs = {
        month_buttons.demand(tr, unit, month): state.demand_from == month,
        month_buttons.holidays(tr, unit, month): state.holidays_confirmed,
    }
    missing = [button for button, given in inputs.items() if not given and not state.has_draft]
    return [*missing, towards_draft(tr, state), *(button for button in inputs if button not in missing)]


def towards_draft(tr: Translator, state: MonthState) -> Button:
    return (month_buttons.draft if state.has_draft else month_buttons.plan)(tr, state.unit, state.month)
