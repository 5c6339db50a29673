"""The screens of /settings."""

from typing import Any

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Currency, Html, Voice, bold, lines, paragraphs
from bot.units.setting import Setting
from bot.units.setting_kinds import Choice, Pairs
from bot.units.settings_table import GROUPS
from bot.widgets.navigation import back, menu
from bot.widgets.people import fact, title
from storage.tables.people import Unit


def overview(voice: Voice, unit: Unit) -> Message:
    settings = unit.settings
    every = (setting for group in GROUPS.values() for setting in group.settings)
    changed = [_line(voice, each, unit) for each in every if each.value(settings) != each.default(settings)]
    text = paragraphs(
        title("⚙️", voice.text("Unit settings"), unit),
        lines(voice.text("These differ from the defaults:"), *changed)
        if changed
        else voice.text("All are at their defaults."),
        voice.text("Rules and rates count from the next draft. A published roster keeps its own."),
    )
    groups = [
        Button(f"{each.icon} {voice.text(each.label)}", "settings.group", unit, key) for key, each in GROUPS.items()
    ]
    log = Button("📜 " + voice.text("Log of changes"), "settings.log", unit)
    rename = Button("✏️ " + voice.text("Rename this unit"), "units.rename", unit)
    return Message(text, [*in_rows(groups, 1), [log, rename], [menu(voice)]])


def group(voice: Voice, unit: Unit, key: str, note: str | None = None) -> Message:
    shown = GROUPS[key]
    text = paragraphs(
        note,
        title(shown.icon, voice.text(shown.label), unit),
        lines(*(_line(voice, setting, unit) for setting in shown.settings)),
        voice.text("Tap one to see what it does, or to change it."),
    )
    rows = [[Button(setting.title(voice), "settings.one", unit, setting.key)] for setting in shown.settings]
    return Message(text, [*rows, [back(voice, "settings", unit)]])


def one(voice: Voice, unit: Unit, setting: Setting) -> Message:
    settings, kind = unit.settings, setting.kind
    value, default = setting.value(settings), setting.default(settings)
    hint, buttons = None, []
    if isinstance(kind, Choice):
        others = ((index, label) for index, (each, label) in enumerate(kind.labels.items()) if each != value)
        buttons = [Button(voice.text(label), "settings.choose", unit, setting.key, index) for index, label in others]
    elif isinstance(kind, Pairs):
        buttons = [Button(voice.text("See and change the pairs"), "staff.pairs", unit)]
    else:
        hint = kind.hint(voice, Currency(settings.currency))
        if value != default:
            buttons = [Button(voice.text("Restore the default"), "settings.reset", unit, setting.key)]
    text = paragraphs(
        lines(title("⚙️", setting.title(voice), unit), voice.text(setting.meaning)),
        lines(
            fact(voice.text("Present value"), bold(setting.shown(voice, value, settings))),
            fact(voice.text("Default"), setting.shown(voice, default, settings)),
        ),
        hint,
    )
    return Message(text, [buttons, [back(voice, "settings.group", unit, group_of(setting))]])


def change(voice: Voice, unit: Unit, setting: Setting, new: Any) -> Html:
    old, new = (setting.shown(voice, value, unit.settings) for value in (setting.value(unit.settings), new))
    return lines(
        title("⚙️", setting.title(voice), unit),
        voice.html("Change it from {old} to <b>{new}</b>?", old=old, new=new),
    )


def group_of(setting: Setting) -> str:
    return next(key for key, each in GROUPS.items() if setting in each.settings)


def _line(voice: Voice, setting: Setting, unit: Unit) -> Html:
    return fact(f"• {setting.title(voice)}", bold(setting.shown(voice, setting.value(unit.settings), unit.settings)))
