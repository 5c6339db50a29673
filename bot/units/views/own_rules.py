"""A unit's own shifts and cycle in words, and the kinds of unit to choose from."""

from collections.abc import Iterable

from bot.core.messages import Button, UnitRef
from bot.i18n import Translator
from bot.rosters.views.required_hours import clock_hours
from bot.units.templates import SAME_SHIFTS, TEMPLATES
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.preferences import Cycle, OwnRules


def kind_label(tr: Translator, key: str) -> str:
    if key in TEMPLATES:
        return tr.text(TEMPLATES[key].label)
    if key == SAME_SHIFTS:
        return tr.text("The present shifts, without contracts")
    return tr.text("Service unit, on monthly contracts")


def kind_buttons(tr: Translator, unit: UnitRef, month: Month, keys: Iterable[str]) -> list[list[Button]]:
    icons = {key: template.icon for key, template in TEMPLATES.items()}
    return [[Button(f"{icons.get(key, '🧹')} {kind_label(tr, key)}", "rules.kind", unit, month, key)] for key in keys]


def shift_line(tr: Translator, own: OwnRules, shift: Shift) -> str:
    definition, times = own.shifts[shift], own.shift_table[shift]
    if definition.parts:
        when = " + ".join(own.shifts[part].name for part in times.parts)
    else:
        when = tr.text("{first} to {last}", first=tr.digits(definition.start), last=tr.digits(definition.end))
    length = tr.text("{hours} hours", hours=clock_hours(tr, times.minutes)) if times.work else tr.text("not work")
    return f"{definition.name}: {when} ({length})"


def cycle_text(tr: Translator, own: OwnRules, cycle: Cycle) -> str:
    days = (own.shifts[day].name if day and day in own.shifts else tr.text("off") for day in cycle)
    return tr.text(", ").join(days) or tr.text("none")
