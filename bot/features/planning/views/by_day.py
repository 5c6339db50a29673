"""A roster or a draft, day by day."""

from collections.abc import Iterator

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.rosters.views.headings import roster_heading
from bot.rosters.views.month_text import sentence_case
from bot.widgets import navigation
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.icons import SHIFT_ICONS
from bot.wording.names import name, names
from solver.cover import shortages_of
from solver.data.case import Case
from solver.data.roster import Roster
from solver.data.shifts import PARTS, Shift
from storage.rosters import named
from storage.supervising import under_review
from storage.tables.months import RosterKind, RosterVersion


def days(tr: Translator, stored: RosterVersion) -> Message:
    unit, month = stored.unit, stored.month
    short = {shortage.day: "⚠️" for shortage in shortages_of(stored.case, stored.roster)}

    def open_day(label: str, day: int) -> Button:
        return Button(label, "roster.day", unit, month, day)

    text = lines(
        tr.text("Tap a day to see who is on."),
        holiday_legend(tr),
        tr.text("{mark} marks a day that is short of staff", mark="⚠️") if short else None,
    )
    grid = month_grid(tr, month, stored.case.holidays, open_day, marks=short)
    back = navigation.back(tr, "roster.menu", unit, month)
    return Message(paragraphs(roster_heading(tr, stored), text), [*grid, [back]])


def one_day(tr: Translator, db: Session, stored: RosterVersion, day: int, note: str | None = None) -> Message:
    unit, month, case = stored.unit, stored.month, named(db, stored.case)
    date = tr.date(month.date(day))
    if day in case.holidays:
        date = tr.text("{date}, a holiday", date=date)
    text = paragraphs(
        lines(roster_heading(tr, stored), bold(date)),
        note,
        *(_part(tr, case, stored.roster, day, part) for part in PARTS),
        lines(*_absent(tr, case, day)),
    )
    rows = [list(_neighbours(tr, db, stored, day))]
    if stored.kind is RosterKind.DRAFT:
        rows.append([Button("📌 " + tr.text("Pin or forbid someone"), "draft.whom", unit, month, day, 0)])
    elif stored.kind is RosterKind.PUBLISHED:
        rows.append([Button("✏️ " + tr.text("Edit by hand"), "change.day", unit, month, day, keep=True)])
    return Message(text, [*rows, [navigation.back(tr, "roster.days", unit, month)]])


def night_under_way(tr: Translator, db: Session, stored: RosterVersion, day: int) -> str | None:
    on_duty = [schedule.id for schedule in stored.roster.staff if Shift.NIGHT in schedule.on(day)]
    if not on_duty:
        return None
    return tr.text("Still on from last night: {names}", names=names(tr, named(db, stored.case), on_duty))


def _part(tr: Translator, case: Case, roster: Roster, day: int, part: Shift) -> Html:
    present = {each.id: shift for each in roster.staff for shift in each.on(day) if part in shift.covers}
    needed = case.needed(day, part)
    count = tr.text(
        "{shift}: {present} on, {needed} needed",
        shift=sentence_case(tr.shift(part)),
        present=len(present),
        needed=needed,
    )
    people = [
        name(case, key) if shift is part else f"{name(case, key)} ({tr.shift(shift)})" for key, shift in present.items()
    ]
    lacking = [
        "⚠️ " + tr.text("With the tag “{tag}”: {missing} too few", tag=tag, missing=missing)
        for tag in case.demand.tags
        if (missing := case.needed(day, part, tag) - sum(tag in case.person(key).tags for key in present)) > 0
    ]
    return lines(bold(f"{'⚠️' if len(present) < needed else SHIFT_ICONS[part]} {count}"), tr.listing(people), *lacking)


def _absent(tr: Translator, case: Case, day: int) -> Iterator[str]:
    if on_leave := [person.id for person in case.staff if day in person.leave]:
        yield "🌴 " + tr.text("On leave: {names}", names=names(tr, case, on_leave))
    if sick := [person.id for person in case.staff if any(duty.day == day for duty in person.sick)]:
        yield "🤒 " + tr.text("Off sick: {names}", names=names(tr, case, sick))


def _neighbours(tr: Translator, db: Session, stored: RosterVersion, day: int) -> Iterator[Button]:
    for step, label in ((-1, tr.text("The day before")), (1, tr.text("The day after"))):
        month = stored.month if day + step in stored.month.days else stored.month.plus(step)
        if month == stored.month or under_review(db, stored.unit, month):
            yield Button(label, "roster.day", stored.unit, month, month.day_of(stored.month.date(day + step)))
