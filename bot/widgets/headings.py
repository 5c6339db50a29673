"""The first lines of a message: its unit, and the month or the shift that it is about."""

from bot.core.messages import UnitRef
from bot.i18n import Html, Translator, bold, lines
from bot.i18n.markup import join
from solver.data.calendar import Month
from solver.data.shifts import Shift, ShiftKind, ShiftTable
from storage.changes import DatedShift

LEAVE_ICONS = {"approved": "✅", "waiting": "🌴", "declined": "❌"}  # by a request's status


def heading(tr: Translator, icon: str, unit: UnitRef, month: Month, title: str | None = None) -> Html:
    """Always names the unit, since a person may be in several."""
    where = tr.text(", ").join((unit.name, tr.month(month)))
    return join(" ", icon, bold(f"{title}: {where}" if title else where))


def title(icon: str, text: str, unit: UnitRef) -> Html:
    return lines(join(" ", icon, bold(text)), unit.name)


def shift_icon(shift: Shift, table: ShiftTable) -> str:
    times = table[shift]
    if not times.work:
        return "📞"
    if times.is_night:
        return "🌙"
    return "☀️" if len(times.kinds) > 1 else "🌅" if ShiftKind.MORNING in times.kinds else "🌇"


def at_post(tr: Translator, text: str, post: str | None) -> str:
    return tr.text(", ").join((text, post)) if post else text


def when(tr: Translator, each: DatedShift) -> str:
    text = tr.text("{date}, {shift}", date=tr.date(each.date), shift=tr.shift(each.shift, each.table))
    return at_post(tr, text, each.post)


def when_exactly(tr: Translator, each: DatedShift) -> str:
    return f"{when(tr, each)} ({tr.shift_times(each.shift, each.table)})"
