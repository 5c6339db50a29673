"""The question to staff about a coming month."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Message
from bot.features.availability.views.overview import choices
from bot.i18n import Translator, lines
from bot.widgets.headings import heading
from solver.data.calendar import Month
from storage.tables.people import Person


def question(tr: Translator, db: Session, person: Person, month: Month, closes: dt.datetime, *, again: bool) -> Message:
    text = lines(
        heading(tr, "⏰" if again else "✋", person.unit, month),
        tr.text("Do you need any leave, or is there a shift that you cannot work?"),
        tr.text("If I hear nothing by {moment}, I will take it that you are free.", moment=tr.moment(closes)),
    )
    return Message(text, choices(tr, db, person, month))


def leave_undecided(tr: Translator, month: Month, days: Sequence[int]) -> Message:
    text = lines(
        "🌴 " + tr.text("Your leave on {when} has no answer yet.", when=tr.days_in(month, days)),
        tr.text("I will try hard to keep those days free, but it is not approved."),
    )
    return Message(text)
