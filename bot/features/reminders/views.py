"""The reminder before a shift, and its settings."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.rosters.views.duties import duty_lines, how_soon
from bot.widgets import navigation
from storage.changes import DatedDuty

CHOICES = (30, 60, 120, 180, 12 * 60, 24 * 60)  # minutes before the shift


def reminder(tr: Translator, stretch: Sequence[DatedDuty], today: dt.date) -> Message:
    first = stretch[0]
    title = tr.text(
        "You are on duty {when} at {time}, in {unit}.",
        when=how_soon(tr, first.date, today),
        time=tr.digits(f"{first.starts:%H:%M}"),
        unit=first.unit_name,
    )
    text = lines(join(" ", "⏰", bold(title)), duty_lines(tr, stretch, name_units=False))
    return Message(text, [[Button(tr.text("Change my reminders"), "reminders", keep=True)]])


def settings(tr: Translator, minutes: int, *, at_night: bool) -> Message:
    times = [Button("✓ " * (each == minutes) + _ahead(tr, each), "reminders.set", None, each) for each in CHOICES]
    rows = [*in_rows(times, 3), [Button("✓ " * (not minutes) + tr.text("No reminders"), "reminders.set", None, 0)]]
    if minutes:
        if at_night:
            night, label = tr.text("That includes the night."), "😴 " + tr.text("Do not wake me at night")
        else:
            night = tr.text("One that would come in the night, as for a morning shift, comes the evening before.")
            label = "🔔 " + tr.text("Remind me at night too")
        said = lines(tr.text("I remind you {ahead} before each shift.", ahead=_ahead(tr, minutes)), night)
        rows.append([Button(label, "reminders.night", None, int(not at_night))])
    else:
        said = tr.html("Reminders are off. To turn them on, choose how long before each shift.")
    text = paragraphs(join(" ", "⏰", bold(tr.text("Shift reminders"))), said)
    return Message(text, [*rows, [navigation.menu(tr)]])


def _ahead(tr: Translator, minutes: int) -> str:
    if minutes % 60:
        return tr.text("{count} minutes", count=minutes)
    return tr.plural("{count} hour", "{count} hours", minutes // 60)
