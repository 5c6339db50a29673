"""A person's own shifts."""

import datetime as dt
from collections.abc import Sequence
from itertools import groupby

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.rosters import files
from bot.rosters.views.duties import duty_line, legend
from bot.widgets.headings import heading
from solver.data.calendar import WEEK, Month, Weekday
from solver.data.findings import PayLine
from solver.data.roster import Roster
from solver.pay import pay_lines
from storage.duties import duties_in
from storage.tables.months import RosterVersion
from storage.tables.people import Person, Unit


def month_list(tr: Translator, stored: RosterVersion, person: Person) -> Message:
    """For a person who is on the roster."""
    picture = files.month_picture(stored.id, person.id)
    return Message(_list_text(tr, stored, person), [_list_buttons(tr, stored.unit, stored.month)], picture)


def asked_list(
    tr: Translator, stored: RosterVersion, person: Person, home: Unit, *, note: str | None, others: Sequence[Button]
) -> Message:
    """The picture takes time to draw, so it waits behind a button.

    `home` is the person's unit now, and `others` lead to their other lists.
    """
    picture = Button("🖼 " + tr.text("As a picture"), "myshifts.picture", home, stored.month, keep=True)
    text = paragraphs(note, _list_text(tr, stored, person))
    return Message(text, [_list_buttons(tr, home, stored.month), [picture, *others]])


def hours_text(tr: Translator, stored: RosterVersion, person: Person) -> Html:
    schedule = stored.roster.of(str(person.id))
    (pay,) = pay_lines(stored.case, Roster(staff=(schedule,)))
    shifts = tr.plural("{count} shift", "{count} shifts", len(schedule.shifts))
    return lines(
        bold(tr.text("{hours} hours in {shifts}", hours=pay.hours, shifts=shifts)),
        *_figures(tr, pay),
        tr.text("Contract: {shift}", shift=tr.shift(schedule.contract)) if schedule.contract else None,
    )


def _list_text(tr: Translator, stored: RosterVersion, person: Person) -> Html:
    duties = duties_in([stored], person)
    weeks = groupby(duties, lambda duty: duty.date - dt.timedelta(days=WEEK.index(Weekday.of(duty.date))))
    return paragraphs(
        heading(tr, "🗓", stored.unit, stored.month, tr.text("My shifts")),
        *(lines(*(duty_line(tr, duty, stored.month) for duty in week)) for _, week in weeks),
        legend(tr, duties) if duties else tr.text("You have no shifts in this month."),
        _absences(tr, stored, person),
        hours_text(tr, stored, person),
    )


def _list_buttons(tr: Translator, unit: Unit, month: Month) -> list[Button]:
    return [
        Button("📲 " + tr.text("Add to my calendar"), "myshifts.ics", unit, month, keep=True),
        Button("💰 " + tr.text("My hours and pay"), "mypay", unit, month, keep=True),
    ]


def _figures(tr: Translator, pay: PayLine) -> list[str]:
    required = tr.text("Required: {hours} hours", hours=pay.required_hours)
    sick = tr.text("Sick: {hours} hours, which count toward the required ones", hours=pay.sick_hours)
    overtime = tr.text("Overtime: {hours} hours", hours=pay.overtime_hours)
    return [required, sick * bool(pay.sick_hours), overtime * bool(pay.overtime_hours)]


def _absences(tr: Translator, stored: RosterVersion, person: Person) -> Html:
    planned = stored.case.person(str(person.id))
    absences = {
        f"🌴 {tr.text('Leave')}": planned.leave,
        f"🤒 {tr.text('Sick')}": [duty.day for duty in planned.sick],
    }
    return lines(*(f"{label}: {tr.days_in(stored.month, days)}" for label, days in absences.items() if days))
