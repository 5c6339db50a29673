"""Who is on a shift: names, and nothing else about anyone."""

import datetime as dt
from collections.abc import Mapping

from bot.i18n import Html, Translator, bold, lines
from bot.i18n.markup import join
from bot.widgets.icons import SHIFT_ICONS
from solver.data.shifts import Shift
from storage.tables.months import RosterVersion
from storage.tables.people import Person


def crew(tr: Translator, stored: RosterVersion, people: Mapping[str, Person], date: dt.date, shift: Shift) -> Html:
    """Someone on a long shift is on the morning and on the evening."""
    day, names = stored.month.day_of(date), []
    for schedule in stored.roster.staff:
        worked = schedule.on(day)
        if set(shift.covers) <= {part for each in worked for part in each.covers}:
            is_long = Shift.LONG in worked and shift in Shift.LONG.covers
            names.append(people[schedule.id].name + f" ({tr.shift(Shift.LONG)})" * is_long)
    title = tr.text(", ").join((tr.date(date), tr.shift(shift)))
    return lines(
        join(" ", SHIFT_ICONS[shift], bold(title), tr.shift_times(shift)),
        *([f"▫️ {name}" for name in sorted(names)] or [tr.text("Nobody is on this shift.")]),
    )
