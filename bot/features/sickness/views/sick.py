"""Reporting an illness: one's own, or that of someone who phoned the supervisor."""

import datetime as dt
from collections.abc import Sequence
from itertools import groupby

from bot.core.messages import Button, Message, in_rows
from bot.features.sickness.views import recovery
from bot.features.sickness.views.absence import planned_around
from bot.i18n import Html, Voice, bullets, lines, paragraphs
from bot.rosters.views.changes import title, when_exactly
from bot.widgets.calendar import month_grid
from bot.widgets.navigation import back, paged
from bot.widgets.people import by_name
from solver.calendar import Month
from storage.changes import Spot
from storage.tables.people import Person, Unit

_DAYS_SHOWN = 5


def people(voice: Voice, unit: Unit, staff: Sequence[Person], page: int) -> Message:
    shown, turns = paged(voice, by_name(staff), page, "sick.who", unit)
    rows = in_rows([Button(person.name, "sick.pick", unit, person.id) for person in shown], 2)
    text = paragraphs(title("🤒", voice.text("Sickness"), unit), voice.text("Who is sick?"))
    return Message(text, [*rows, turns, [back(voice, "start", unit)]])


def coming_days(
    voice: Voice, person: Person, spots: Sequence[Spot], ill: Sequence[dt.date], *, own: bool, leads: bool
) -> Message:
    unit = person.unit
    days = [(date, [voice.shift(spot.shift) for spot in day]) for date, day in groupby(spots, lambda spot: spot.date)]
    rows = [
        [Button(_day_label(voice, date, shifts), "sick.day", unit, person.id, date.toordinal())]
        for date, shifts in days[:_DAYS_SHOWN]
    ]
    rows.append([Button("📆 " + voice.text("Several days, or another day"), "sick.days", unit, person.id)])
    if ill:
        rows.insert(0, [recovery.button(voice, person)])
    if leads:
        rows.append([Button(voice.text("Someone else is sick"), "sick.who", unit)])
    rows.append([back(voice, "start", unit)])
    if ill and own:
        question = voice.text("Are you well again, or will you miss another shift?")
    elif not spots:
        question = voice.text("There are no coming shifts in the published roster.")
    elif own:
        question = voice.text("I am sorry to hear it. Which shift will you miss?")
    else:
        question = voice.text("Which shift will {name} miss?", name=person.name)
    on_record = voice.text("Already on record: {dates}", dates=voice.dates(ill)) if ill else None
    return Message(paragraphs(title("🤒", voice.text("Sickness"), unit), on_record, question), rows)


def calendar(
    voice: Voice,
    person: Person,
    month: Month,
    spots: Sequence[Spot],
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

    marks = {spot.duty.day: "▫️" for spot in spots if spot.month == month}
    if first and Month.of(first) == month:
        marks[month.day_of(first)] = "🤒"
    others = [
        Button(voice.month_name(other), "sick.days", unit, person.id, other, first and first.toordinal())
        for other in (month.plus(-1), month.plus(1))
        if Month.of(earliest) <= other <= Month.of(latest)
    ]
    if first:
        question = voice.text("From {date}. Now tap the last day; for one day, tap it again.", date=voice.date(first))
    else:
        question = voice.text("Tap the first day of the illness.")
    text = paragraphs(
        lines(title("🤒", person.name, unit), voice.month(month)),
        lines(question, voice.text("{mark} marks a day with a shift", mark="▫️")),
    )
    grid = month_grid(voice, month, (), day_button, marks=marks)
    return Message(text, [*grid, [back(voice, "sick.pick", unit, person.id), *others]])


def question(voice: Voice, person: Person, dates: Sequence[dt.date], missed: Sequence[Spot], *, own: bool) -> Html:
    shifts = lines(voice.text("Shifts missed:"), bullets(when_exactly(voice, each.date, each.shift) for each in missed))
    subject = voice.text("Sickness") if own else voice.text("{name} is off sick", name=person.name)
    return paragraphs(
        lines(title("🤒", subject, person.unit), voice.dates(dates)),
        shifts if missed else voice.text("No published shift falls on those days."),
        voice.text("Shall I tell the supervisor? No reason is needed.") if own else voice.text("Shall I record it?"),
    )


def recorded(voice: Voice, person: Person, *, own: bool, unpublished: Sequence[Month]) -> Message:
    done = voice.text("I have told the supervisor. You need not find cover.") if own else voice.text("It is recorded.")
    return Message(
        lines(f"✅ {done}", planned_around(voice, unpublished)), [[recovery.button(voice, person, keep=True)]]
    )


def _day_label(voice: Voice, date: dt.date, shifts: Sequence[str]) -> str:
    return voice.text("{date}, {shift}", date=voice.date(date), shift=voice.listing(shifts))
