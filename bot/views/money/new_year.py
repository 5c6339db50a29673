"""The question to managers about a new year's pay."""

import datetime as dt

from bot.i18n import Voice, lines, paragraphs
from bot.messages import Button, Message
from bot.views.headings import heading
from solver.calendar import Month
from storage.tables.people import Unit


def question(voice: Voice, unit: Unit, month: Month, plans: dt.datetime) -> Message:
    text = lines(
        voice.text(
            "Does pay change in the new year? Get the staff list, write the new figures in it and send it back."
        ),
        voice.text("Unless I have it by {moment}, I will plan with this year's pay.", moment=voice.moment(plans)),
    )
    button = Button("📥 " + voice.text("Get the list"), "staff.export", unit, keep=True)
    return Message(paragraphs(heading(voice, "🌱", unit, month), text), [[button]])
