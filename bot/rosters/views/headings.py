"""The first line of a message about a stored roster."""

from bot.i18n import Html, Translator
from bot.widgets.headings import heading
from storage.tables.months import RosterKind, RosterVersion


def roster_heading(tr: Translator, stored: RosterVersion) -> Html:
    if stored.kind is RosterKind.DRAFT:
        return heading(tr, "🧩", stored.unit, stored.month, tr.text("Draft"))
    return heading(tr, "📋", stored.unit, stored.month, tr.text("Roster"))
