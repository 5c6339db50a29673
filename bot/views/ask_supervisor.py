"""The question to a supervisor about a coming month."""

import datetime as dt

from sqlalchemy.orm import Session

from bot.i18n import Voice, lines
from bot.messages import Button, Message
from bot.views.headings import heading
from solver.calendar import Month
from storage.tables.people import Unit


def question(voice: Voice, db: Session, unit: Unit, month: Month, closes: dt.datetime, *, again: bool) -> Message:
    text = lines(
        heading(voice, "⏰" if again else "🔢", unit, month),
        voice.text("How many people does each shift need? I will plan on {moment}.", moment=voice.moment(closes)),
    )
    return Message(text, [[Button(voice.text("Staffing needs"), "demand", unit, month)]])
