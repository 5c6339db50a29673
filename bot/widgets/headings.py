"""The first line of a message about a unit's month."""

from bot.i18n import Html, Translator, bold
from bot.i18n.markup import join
from solver.calendar import Month
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


def heading(tr: Translator, icon: str, unit: Unit, month: Month, title: str | None = None) -> Html:
    """A person may be in several units, so it always says which."""
    where = tr.text(", ").join((unit.name, tr.month(month)))
    return join(" ", icon, bold(f"{title}: {where}" if title else where))


def roster_heading(tr: Translator, stored: RosterVersion) -> Html:
    if stored.kind is RosterKind.DRAFT:
        return heading(tr, "🧩", stored.unit, stored.month, tr.text("Draft"))
    return heading(tr, "📋", stored.unit, stored.month, tr.text("Roster"))
