"""Reporting an illness: one's own, or that of someone who phoned the supervisor."""

import datetime as dt
from collections.abc import Sequence
from itertools import groupby

from bot.core.messages import Button, Message, in_rows
from bot.features.sickness.views import recovery
from bot.features.sickness.views.absence import planned_around
from bot.i18n import Html, Translator, bullets, lines, paragraphs
from bot.units.views.people import by_name
from bot.widgets.calendar import month_grid
from bot.widgets.headings import title, when_exactly
from bot.widgets.navigation import back, paged
from solver.data.calendar import Month
from storage.changes import Assignment
from storage.tables.people import Person, Unit

_DAYS_SHOWN = 5


def people(tr: Translator, unit: Unit, staff: Sequence[Person], page: int) -> Message:
    shown, turns = paged(tr, by_name(staff), page, "sick.who", unit)
    rows = in_rows([Button(person.name, "sick.pick", unit, person.id) for person in shown], 2)
    text = paragraphs(title("🤒", tr.text("Sickness"), unit), tr.text("Who is sick?"))
    return Message(text, [*rows, turns, [back(tr, "start", unit)]])


def coming_days(
    tr: Translator, person: Person, assignments: Sequence[Assignment], ill: Sequence[dt.date], *, own: bool, leads: bool
) -> Message:
    unit = person.unit
    days = [
        (date, [tr.shift(assignment.shift) for assignment in day])
        for date, day in groupby(assignments, lambda assignment: assignment.date)
    ]
    rows = [
        [Button(_day_label(tr, date, shifts), "sick.day", unit, person.id, date.toordinal())]
        for date, shifts in days[:_DAYS_SHOWN]
    ]
    rows.append([Button("📆 " + tr.text("Several days, or another day"), "sick.days", unit, person.id)])
    if ill:
        rows.insert(0, [recovery.button(tr, person)])
    if leads:
        rows.append([Button(tr.text("Someone else is sick"), "sick.who", unit)])
    rows.append([back(tr, "start", unit)])
    if ill and own:
        question = tr.text("Are you well again, or will you miss another shift?")
    elif not assignments:
        question = tr.text("There are no coming shifts in the published roster.")
    elif own:
        question = tr.text("I am sorry to hear it. Which shift will you miss?")
    else:
        question = tr.text("Which shift will {name} miss?", name=person.name)
    on_record = tr.text("Already on record: {dates}", dates=tr.dates(ill)) if ill else None
    return Message(paragraphs(title("🤒", tr.text("Sickness"), unit), on_record, question), rows)


def calendar(
    tr: Translator,
    person: Person,
    month: Month,
    assignments: Sequence[Assignment],
    open_dates: tuple[dt.date, dt.date],
    first: dt.date | None,
) -> Message:
    """Asks for the first day, and then for the last."""
    unit, (earliest, latest) = person.unit, open_dates

    def day_button(label: str, day: int) -> Button | None:
        date = month.date(day)
        if not earliest <= date <= latest:
            return None
        if first:
            return Button(label, "sick.span", unit, person.id, first.toordinal(), date.toordinal())
        return Button(label, "sick.days", unit, person.id, month, date.toordinal())

    marks = {assignment.duty.day: "▫️" for assignment in assignments if assignment.month == month}
    if first and Month.of(first) == month:
        marks[month.day_of(first)] = "🤒"
    others = [
        Button(tr.month_name(other), "sick.days", unit, person.id, other, first and first.toordinal())
        for other in (month.plus(-1), month.plus(1))
        if Month.of(earliest) <= other <= Month.of(latest)
    ]
    if first:
        question = tr.text("From {date}. Now tap the last day; for one day, tap it again.", date=tr.date(first))
    else:
        question = tr.text("Tap the first day of the illness.")
    text = paragraphs(
        lines(title("🤒", person.name, unit), tr.month(month)),
        lines(question, tr.text("{mark} marks a day with a shift", mark="▫️")),
    )
    grid = month_grid(tr, month, (), day_button, marks=marks)
    return Message(text, [*grid, [back(tr, "sick.pick", unit, person.id), *others]])


def question(
    tr: Translator, person: Person, dates: Sequence[dt.date], missed: Sequence[Assignment], *, own: bool
) -> Html:
    shifts = lines(tr.text("Shifts missed:"), bullets(when_exactly(tr, each.date, each.shift) for each in missed))
    subject = tr.text("Sickness") if own else tr.text("{name} is off sick", name=person.name)
    return paragraphs(
        lines(title("🤒", subject, person.unit), tr.dates(dates)),
        shifts if missed else tr.text("No published shift falls on those days."),
        tr.text("Shall I tell the supervisor? No reason is needed.") if own else tr.text("Shall I record it?"),
    )


def recorded(tr: Translator, person: Person, *, own: bool, unpublished: Sequence[Month]) -> Message:
    done = tr.text("I have told the supervisor. You need not find cover.") if own else tr.text("It is recorded.")
    return Message(lines(f"✅ {done}", planned_around(tr, unpublished)), [[recovery.button(tr, person, keep=True)]])


def _day_label(tr: Translator, date: dt.date, shifts: Sequence[str]) -> str:
    return tr.text("{date}, {shift}", date=tr.date(date), shift=tr.listing(shifts))
