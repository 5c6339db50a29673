"""The month from which new pay counts: choosing it, and what the choice reaches."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence

from sqlalchemy.orm import Session

from bot.i18n import Html, Voice, lines
from bot.messages import Button, Message, in_rows
from solver.calendar import Month
from storage.staff import published_months
from storage.tables.people import Unit


def question(
    voice: Voice, heading: Html, months: Sequence[Month], choosing: Callable[[str, Month], Button], way_back: Button
) -> Message:
    buttons = [choosing(voice.month(month), month) for month in months]
    text = lines(heading, voice.text("From which month does the new pay count?"))
    return Message(text, [*in_rows(buttons, 3), [way_back]])


def reach(voice: Voice, db: Session, units: Iterable[Unit], first: Month, today: dt.date) -> Html | None:
    months = sorted({month for unit in units for month in published_months(db, unit) if month >= first})
    if not months:
        return None
    over = voice.listing(voice.month_name(month) for month in months if month < Month.of(today))
    return lines(
        voice.text(
            "⚠️ The roster of {months} is already published. Its shifts stay as they are, and I will price them again.",
            months=voice.listing(map(voice.month_name, months)),
        ),
        voice.text("If the payroll office has the figures of {months}, give it the new ones.", months=over)
        if over
        else None,
    )
