"""A person's answer for a month, and the ways to change it."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.availability.views import given
from bot.features.availability.views.mark_mode import ICONS, MarkKind
from bot.i18n import Translator, lines, paragraphs
from bot.widgets import navigation
from bot.widgets.headings import heading
from solver.data.calendar import Month
from storage.availability import habits_of
from storage.months import availability_of
from storage.tables.people import Person, Unit


def overview(
    tr: Translator,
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
        said = lines(*(given.line(tr, month, item) for item in items))
    elif availability_of(db, person, month).answered:
        said = lines("✅ " + tr.text("You are free all month."))
    else:
        said = lines(tr.text("Do you need any leave, or is there a shift that you cannot work?") * collecting)
    if not collecting:
        until = tr.text("Collection for this month has closed. You can still ask for leave.")
    else:
        until = tr.text("You can change your answer until {moment}.", moment=tr.moment(closes)) if closes else ""
    rows = choices(tr, db, person, month) if collecting else [[leave_button(tr, person.unit, month)]]
    if any(given.is_removable(item, collecting=collecting) for item in items):
        rows.append([Button("🗑 " + tr.text("Take something back"), "availability.list", person.unit, month)])
    rows.append([*turns(tr, "availability", person.unit, months), navigation.menu(tr)])
    return Message(paragraphs(heading(tr, "✋", person.unit, month), note, said, until), rows)


def choices(tr: Translator, db: Session, person: Person, month: Month) -> list[list[Button]]:
    unit = person.unit
    cannot = Button(
        f"{ICONS[MarkKind.CANNOT]} {tr.text('I cannot work')}", "availability.pen", unit, month, MarkKind.CANNOT
    )
    wishes = Button(f"{ICONS[MarkKind.LIKE]} {tr.text('My wishes')}", "availability.pen", unit, month, MarkKind.LIKE)
    free = Button("✅ " + tr.text("I am free all month"), "availability.free", unit, month)
    rows = [
        [] if availability_of(db, person, month).answered else [free],
        [leave_button(tr, unit, month)],
        [cannot, wishes] if unit.settings.cannot_work_quota else [wishes],
    ]
    if habits_of(db, person, month.plus(-1)):
        rows.insert(1, [Button("🔁 " + tr.text("Same as last month"), "availability.same", unit, month)])
    return rows


def removal_list(tr: Translator, db: Session, person: Person, month: Month, *, collecting: bool) -> Message:
    items = [item for item in given.items_of(db, person, month) if given.is_removable(item, collecting=collecting)]
    rows = [
        [Button(given.line(tr, month, item), "availability.drop", person.unit, month, given.fingerprint(item))]
        for item in items
    ]
    text = paragraphs(
        heading(tr, "🗑", person.unit, month),
        tr.text("Tap what you want to take back. For a single day, tap it again on its calendar."),
    )
    return Message(text, [*rows, [navigation.back(tr, "availability", person.unit, month)]])


def leave_button(tr: Translator, unit: Unit, month: Month) -> Button:
    return Button(f"{ICONS[MarkKind.LEAVE]} {tr.text('Ask for leave')}", "leave", unit, month)


def turns(tr: Translator, route: str, unit: Unit, months: Sequence[Month]) -> list[Button]:
    return [Button("🗓 " + tr.month_name(month), route, unit, month) for month in months]
