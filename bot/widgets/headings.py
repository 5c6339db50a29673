"""The first line of a message about a unit's month."""

from bot.i18n import Html, Voice, bold
from bot.i18n.markup import join
from solver.calendar import Month
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


def heading(voice: Voice, icon: str, unit: Unit, month: Month, title: str | None = None) -> Html:
    """A person may be in several units, so it always says which."""
    where = voice.text(", ").join((unit.name, voice.month(month)))
    return join(" ", icon, bold(f"{title}: {where}" if title else where))


def roster_heading(voice: Voice, stored: RosterVersion) -> Html:
    if stored.kind is RosterKind.DRAFT:
        return heading(voice, "🧩", stored.unit, stored.month, voice.text("Draft"))
    return heading(voice, "📋", stored.unit, stored.month, voice.text("Roster"))
