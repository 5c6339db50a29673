"""A person's answer for a month, and the ways to change it."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.availability.views import given
from bot.features.availability.views.mark_mode import ICONS, Ink
from bot.i18n import Voice, lines, paragraphs
from bot.widgets import navigation
from bot.widgets.headings import heading
from solver.calendar import Month
from storage.availability import habits_of
from storage.months import availability_of
from storage.tables.people import Person, Unit


def overview(
    voice: Voice,
    db: Session,
    person: Person,
    month: Month,
    *,
    collecting: bool,
    closes: dt.datetime | None,
    months: Sequence[Month],
    note: str | None = None,
) -> Message:
    """`months` are the neighbours that can be turned to, and `note` says what has just been done."""
    items = given.items_of(db, person, month)
    if items:
        said = lines(*(given.line(voice, month, item) for item in items))
    elif availability_of(db, person, month).answered:
        said = lines("✅ " + voice.text("You are free all month."))
    else:
        said = lines(voice.text("Do you need any leave, or is there a shift that you cannot work?") * collecting)
    if not collecting:
        until = voice.text("Collection for this month has closed. You can still ask for leave.")
    else:
        until = voice.text("You can change your answer until {moment}.", moment=voice.moment(closes)) if closes else ""
    rows = choices(voice, db, person, month) if collecting else [[leave_button(voice, person.unit, month)]]
    if any(given.is_removable(item, collecting=collecting) for item in items):
        rows.append([Button("🗑 " + voice.text("Take something back"), "availability.list", person.unit, month)])
    rows.append([*turns(voice, "availability", person.unit, months), navigation.menu(voice)])
    return Message(paragraphs(heading(voice, "✋", person.unit, month), note, said, until), rows)


def choices(voice: Voice, db: Session, person: Person, month: Month) -> list[list[Button]]:
    unit = person.unit
    cannot = Button(f"{ICONS[Ink.CANNOT]} {voice.text('I cannot work')}", "availability.pen", unit, month, Ink.CANNOT)
    wishes = Button(f"{ICONS[Ink.LIKE]} {voice.text('My wishes')}", "availability.pen", unit, month, Ink.LIKE)
    free = Button("✅ " + voice.text("I am free all month"), "availability.free", unit, month)
    rows = [
        [] if availability_of(db, person, month).answered else [free],
        [leave_button(voice, unit, month)],
        [cannot, wishes] if unit.settings.cannot_work_quota else [wishes],
    ]
    if habits_of(db, person, month.plus(-1)):
        rows.insert(1, [Button("🔁 " + voice.text("Same as last month"), "availability.same", unit, month)])
    return rows


def removal_list(voice: Voice, db: Session, person: Person, month: Month, *, collecting: bool) -> Message:
    items = [item for item in given.items_of(db, person, month) if given.is_removable(item, collecting=collecting)]
    rows = [
        [Button(given.line(voice, month, item), "availability.drop", person.unit, month, given.fingerprint(item))]
        for item in items
    ]
    text = paragraphs(
        heading(voice, "🗑", person.unit, month),
        voice.text("Tap what you want to take back. For a single day, tap it again on its calendar."),
    )
    return Message(text, [*rows, [navigation.back(voice, "availability", person.unit, month)]])


def leave_button(voice: Voice, unit: Unit, month: Month) -> Button:
    return Button(f"{ICONS[Ink.LEAVE]} {voice.text('Ask for leave')}", "leave", unit, month)


def turns(voice: Voice, route: str, unit: Unit, months: Sequence[Month]) -> list[Button]:
    return [Button("🗓 " + voice.month_name(month), route, unit, month) for month in months]
