"""The list of units."""

from collections.abc import Sequence

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Translator, lines
from bot.widgets.navigation import menu, paged
from storage.tables.people import Unit


def choice(tr: Translator, units: Sequence[Unit], current: Unit, page: int, *, is_manager: bool) -> Message:
    shown, turns = paged(tr, units, page, "units.page", current)
    names = [Button(("✅ " if unit is current else "") + unit.name, "units.switch", unit) for unit in shown]
    own = [
        Button("➕ " + tr.text("New unit"), "newunit"),
        Button("✏️ " + tr.text("Rename this unit"), "units.rename", current),
    ]
    text = lines(
        tr.html("🏥 Your current unit is <b>{unit}</b>.", unit=current.name),
        tr.text("Tap another to switch to it.") if len(units) > 1 else None,
    )
    return Message(text, [*in_rows(names, 2), turns, own if is_manager else [], [menu(tr)]])
