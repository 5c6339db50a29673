"""A person's own shifts."""

import datetime as dt
from collections.abc import Sequence
from itertools import groupby

from bot.core.messages import Button, Message
from bot.i18n import Html, Voice, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.rosters import files
from bot.widgets.headings import heading
from bot.widgets.icons import SHIFT_ICONS
from solver.calendar import WEEK, Month, Weekday
from solver.findings import PayLine
from solver.pay import pay_lines
from solver.roster import Roster
from storage.duties import DatedDuty, duties_in
from storage.tables.months import RosterVersion
from storage.tables.people import Person, Unit

_EXTRA, _HOLIDAY = "➕", "🔴"


def month_list(voice: Voice, stored: RosterVersion, person: Person) -> Message:
    """For a person who is on the roster."""
    picture = files.month_picture(stored.id, person.id)
    return Message(_list_text(voice, stored, person), [_list_buttons(voice, stored.unit, stored.month)], picture)


def asked_list(
    voice: Voice, stored: RosterVersion, person: Person, home: Unit, *, note: str | None, others: Sequence[Button]
) -> Message:
    """The picture takes time to draw, so it waits behind a button.

    `home` is the person's unit now, and `others` lead to their other lists.
    """
    picture = Button("🖼 " + voice.text("As a picture"), "myshifts.picture", home, stored.month, keep=True)
    text = paragraphs(note, _list_text(voice, stored, person))
    return Message(text, [_list_buttons(voice, home, stored.month), [picture, *others]])


def duty_line(voice: Voice, duty: DatedDuty, month: Month | None = None) -> Html:
    """Under a `month`'s heading the line leaves its name out, to fit a narrow phone."""
    in_month = month and f"{voice.weekday(Weekday.of(duty.date))} {voice.digits(month.day_of(duty.date))}"
    shift = join(" ", bold(voice.shift(duty.shift)), voice.shift_times(duty.shift))
    marks = _EXTRA * duty.is_extra + _HOLIDAY * duty.on_holiday
    return join(" ", SHIFT_ICONS[duty.shift], f"{in_month or voice.date(duty.date)}:", shift, marks)


def legend(voice: Voice, duties: Sequence[DatedDuty]) -> Html:
    return lines(
        f"{_EXTRA} {voice.text('extra shift')}" * any(duty.is_extra for duty in duties),
        f"{_HOLIDAY} {voice.text('holiday')}" * any(duty.on_holiday for duty in duties),
    )


def hours_text(voice: Voice, stored: RosterVersion, person: Person) -> Html:
    schedule = stored.roster.of(str(person.id))
    (pay,) = pay_lines(stored.case, Roster(staff=(schedule,)))
    shifts = voice.plural("{count} shift", "{count} shifts", len(schedule.shifts))
    return lines(
        bold(voice.text("{hours} hours in {shifts}", hours=pay.hours, shifts=shifts)),
        *_figures(voice, pay),
        voice.text("Contract: {shift}", shift=voice.shift(schedule.contract)) if schedule.contract else None,
    )


def _list_text(voice: Voice, stored: RosterVersion, person: Person) -> Html:
    duties = duties_in([stored], person)
    weeks = groupby(duties, lambda duty: duty.date - dt.timedelta(days=WEEK.index(Weekday.of(duty.date))))
    return paragraphs(
        heading(voice, "🗓", stored.unit, stored.month, voice.text("My shifts")),
        *(lines(*(duty_line(voice, duty, stored.month) for duty in week)) for _, week in weeks),
        legend(voice, duties) if duties else voice.text("You have no shifts in this month."),
        _absences(voice, stored, person),
        hours_text(voice, stored, person),
    )


def _list_buttons(voice: Voice, unit: Unit, month: Month) -> list[Button]:
    return [
        Button("📲 " + voice.text("Add to my calendar"), "myshifts.ics", unit, month, keep=True),
        Button("💰 " + voice.text("My hours and pay"), "mypay", unit, month, keep=True),
    ]


def _figures(voice: Voice, pay: PayLine) -> list[str]:
    required = voice.text("Required: {hours} hours", hours=pay.required_hours)
    sick = voice.text("Sick: {hours} hours, which count toward the required ones", hours=pay.sick_hours)
    overtime = voice.text("Overtime: {hours} hours", hours=pay.overtime_hours)
    return [required, sick * bool(pay.sick_hours), overtime * bool(pay.overtime_hours)]


def _absences(voice: Voice, stored: RosterVersion, person: Person) -> Html:
    planned = stored.case.person(str(person.id))
    absences = {
        f"🌴 {voice.text('Leave')}": planned.leave,
        f"🤒 {voice.text('Sick')}": [duty.day for duty in planned.sick],
    }
    return lines(*(f"{label}: {voice.days_in(stored.month, days)}" for label, days in absences.items() if days))
