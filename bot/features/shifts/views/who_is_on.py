"""Who is on a shift: names, and nothing else about anyone."""

import datetime as dt
from collections.abc import Mapping

from bot.i18n import Html, Voice, bold, lines
from bot.i18n.markup import join
from bot.widgets.icons import SHIFT_ICONS
from solver.shifts import Shift
from storage.tables.months import RosterVersion
from storage.tables.people import Person


def crew(voice: Voice, stored: RosterVersion, people: Mapping[str, Person], date: dt.date, shift: Shift) -> Html:
    """Someone on a long shift is on the morning and on the evening."""
    day, names = stored.month.day_of(date), []
    for schedule in stored.roster.staff:
        worked = schedule.on(day)
        if set(shift.covers) <= {part for each in worked for part in each.covers}:
            is_long = Shift.LONG in worked and shift in Shift.LONG.covers
            names.append(people[schedule.id].name + f" ({voice.shift(Shift.LONG)})" * is_long)
    title = voice.text(", ").join((voice.date(date), voice.shift(shift)))
    return lines(
        join(" ", SHIFT_ICONS[shift], bold(title), voice.shift_times(shift)),
        *([f"▫️ {name}" for name in sorted(names)] or [voice.text("Nobody is on this shift.")]),
    )
