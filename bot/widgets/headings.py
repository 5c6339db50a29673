"""The first lines of a message: its unit, and the month or the shift that it is about."""

import datetime as dt

from bot.core.messages import UnitRef
from bot.i18n import Html, Translator, bold, lines
from bot.i18n.markup import join
from solver.data.calendar import Month
from solver.data.shifts import Shift

SHIFT_ICONS = {Shift.MORNING: "🌅", Shift.EVENING: "🌇", Shift.LONG: "☀️", Shift.NIGHT: "🌙"}
LEAVE_ICONS = {"approved": "✅", "waiting": "🌴", "declined": "❌"}  # by a request's status


def heading(tr: Translator, icon: str, unit: UnitRef, month: Month, title: str | None = None) -> Html:
    """Always names the unit, since a person may be in several."""
    where = tr.text(", ").join((unit.name, tr.month(month)))
    return join(" ", icon, bold(f"{title}: {where}" if title else where))


def title(icon: str, text: str, unit: UnitRef) -> Html:
    return lines(join(" ", icon, bold(text)), unit.name)


def when(tr: Translator, date: dt.date, shift: Shift) -> str:
    return tr.text("{date}, {shift}", date=tr.date(date), shift=tr.shift(shift))


def when_exactly(tr: Translator, date: dt.date, shift: Shift) -> str:
    return f"{when(tr, date, shift)} ({tr.shift_times(shift)})"
