"""The screens of /settings and /units."""

from collections.abc import Sequence
from typing import Any

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.units.settings import GROUPS, Choice, Pairs, Setting
from bot.units.templates import SERVICE_UNIT, TEMPLATES
from bot.units.views.own_rules import kind_buttons
from bot.units.views.people import fact, unit_title
from bot.widgets.navigation import back, menu, paged
from solver.data.calendar import Month
from storage.preferences import UnitSettings


def created(tr: Translator, done: Html, unit: UnitRef, month: Month) -> Message:
    template = Button("📄 " + tr.text("Get the template"), "staff.template", unit)
    text = paragraphs(
        done,
        bold(tr.text("What kind of unit is it? Each comes with its usual shifts and rules, which you can change.")),
        tr.text("For a service unit you can also just send the staff list, as an Excel or CSV file."),
    )
    return Message(text, [*kind_buttons(tr, unit, month, [*TEMPLATES, SERVICE_UNIT]), [template]])


def _in_use(key: str, has_own_rules: bool) -> list[Setting]:
    return [setting for setting in GROUPS[key].settings if not (has_own_rules and setting.needs_contracts)]


def _group_name(tr: Translator, key: str, has_own_rules: bool) -> str:
    """A group with one setting left is named after it."""
    in_use = _in_use(key, has_own_rules)
    return in_use[0].title(tr) if len(in_use) == 1 else tr.text(GROUPS[key].label)


def overview(tr: Translator, unit: UnitRef, settings: UnitSettings, has_own_rules: bool) -> Message:
    every = (setting for key in GROUPS for setting in _in_use(key, has_own_rules))
    changed = [_line(tr, each, settings) for each in every if each.value(settings) != each.default(settings)]
    text = paragraphs(
        unit_title("⚙️", tr.text("Unit settings"), unit),
        lines(tr.text("These differ from the defaults:"), *changed)
        if changed
        else tr.text("All are at their defaults."),
        tr.text("A draft takes new rules and rates at once. A published roster keeps its own."),
    )
    shown = [key for key in GROUPS if _in_use(key, has_own_rules)]
    groups = [
        Button(f"{GROUPS[key].icon} {_group_name(tr, key, has_own_rules)}", "settings.group", unit, key)
        for key in shown
    ]
    if has_own_rules:
        groups.insert(0, Button("📐 " + tr.text("Shifts and rules"), "rules", unit))
    else:
        groups.append(Button("📐 " + tr.text("Move to shifts and rules of its own"), "rules", unit))
    log = Button("📜 " + tr.text("Log of changes"), "settings.log", unit)
    rename = Button("✏️ " + tr.text("Rename this unit"), "units.rename", unit)
    return Message(text, [*in_rows(groups, 1), [log, rename], [menu(tr)]])


def group(
    tr: Translator, unit: UnitRef, settings: UnitSettings, key: str, has_own_rules: bool, note: str | None = None
) -> Message:
    shown, in_use = GROUPS[key], _in_use(key, has_own_rules)
    text = paragraphs(
        note,
        unit_title(shown.icon, _group_name(tr, key, has_own_rules), unit),
        lines(*(_line(tr, setting, settings) for setting in in_use)),
        tr.text("Tap one to see what it does, or to change it."),
    )
    rows = [[Button(setting.title(tr), "settings.one", unit, setting.key)] for setting in in_use]
    return Message(text, [*rows, [back(tr, "settings", unit)]])


def one(tr: Translator, unit: UnitRef, settings: UnitSettings, setting: Setting) -> Message:
    kind = setting.kind
    value, default = setting.value(settings), setting.default(settings)
    hint, buttons = None, []
    if isinstance(kind, Choice):
        others = ((index, label) for index, (each, label) in enumerate(kind.labels.items()) if each != value)
        buttons = [Button(tr.text(label), "settings.choose", unit, setting.key, index) for index, label in others]
    elif isinstance(kind, Pairs):
        buttons = [Button(tr.text("See and change the pairs"), "staff.pairs", unit)]
    else:
        hint = kind.hint(tr, Currency(settings.currency))
        if value != default:
            buttons = [Button(tr.text("Restore the default"), "settings.reset", unit, setting.key)]
    text = paragraphs(
        lines(unit_title("⚙️", setting.title(tr), unit), tr.text(setting.meaning)),
        lines(
            fact(tr.text("Present value"), bold(setting.shown(tr, value, settings))),
            fact(tr.text("Default"), setting.shown(tr, default, settings)),
        ),
        hint,
    )
    return Message(text, [buttons, [back(tr, "settings.group", unit, group_of(setting))]])


def change(tr: Translator, unit: UnitRef, settings: UnitSettings, setting: Setting, new: Any) -> Html:
    old, new = (setting.shown(tr, value, settings) for value in (setting.value(settings), new))
    return lines(
        unit_title("⚙️", setting.title(tr), unit),
        tr.html("Change it from {old} to <b>{new}</b>?", old=old, new=new),
    )


def group_of(setting: Setting) -> str:
    return next(key for key, each in GROUPS.items() if setting in each.settings)


def _line(tr: Translator, setting: Setting, settings: UnitSettings) -> Html:
    return fact(f"• {setting.title(tr)}", bold(setting.shown(tr, setting.value(settings), settings)))


def choice(tr: Translator, units: Sequence[UnitRef], current: UnitRef, page: int, *, is_manager: bool) -> Message:
    shown, turns = paged(tr, units, page, "units.page", current)
    names = [Button(("✅ " if unit is current else "") + unit.name, "units.switch", unit) for unit in shown]
    own = [
        Button("➕ " + tr.text("New unit"), "newunit"),
        Button("✏️ " + tr.text("Rename this unit"), "units.rename", current),
        Button("🗑 " + tr.text("Remove this unit"), "units.remove", current),
    ]
    text = lines(
        tr.html("🏥 Your current unit is <b>{unit}</b>.", unit=current.name),
        tr.text("Tap another to switch to it.") if len(units) > 1 else None,
    )
    return Message(text, [*in_rows(names, 2), turns, *in_rows(own if is_manager else [], 2), [menu(tr)]])


def removing(tr: Translator, unit: UnitRef, people: int) -> Html:
    return lines(
        tr.html("Remove {unit}? <b>This cannot be undone.</b>", unit=unit.name),
        tr.text("Its settings, staffing needs, drafts and uploaded rosters go with it."),
        tr.text("People who are removed with it, pay and all: {count}.", count=people) if people else None,
    )
