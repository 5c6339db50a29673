"""Answers to plain questions about a person's own shifts."""

import datetime as dt
from collections.abc import Sequence

from bot.features.shifts.views.my_shifts import duty_line, legend
from bot.i18n import Html, Voice, bold, lines, paragraphs
from bot.i18n.markup import join
from solver.calendar import Month
from storage.duties import DatedDuty


def period(
    voice: Voice,
    first: dt.date,
    last: dt.date,
    duties: Sequence[DatedDuty],
    *,
    known: Sequence[dt.date],
    leave: Sequence[dt.date],
    name_units: bool,
) -> Html:
    """`known` are the days that have a roster: of the others it says nothing, least of all that they are free."""
    when = voice.date(first)
    if last != first:
        when = voice.text("{first} to {last}", first=when, last=voice.date(last))
    free = voice.text("You have no shift on {when}.", when=voice.dates(known)) if known and not duties else None
    return paragraphs(
        join(" ", "🗓", bold(when)),
        free or duty_lines(voice, duties, name_units=name_units),
        "🌴 " + voice.text("Leave: {dates}", dates=voice.dates(leave)) if leave else None,
    )


def under_way(voice: Voice, stretch: Sequence[DatedDuty], *, name_units: bool) -> Html:
    return lines(bold(voice.text("You are on duty now:")), duty_lines(voice, stretch, name_units=name_units))


def next_shift(voice: Voice, stretch: Sequence[DatedDuty], today: dt.date, *, name_units: bool) -> Html:
    title = voice.text("Your next shift is {when}:", when=how_soon(voice, stretch[0].date, today))
    return lines(bold(title), duty_lines(voice, stretch, name_units=name_units))


def duty_lines(voice: Voice, duties: Sequence[DatedDuty], *, name_units: bool) -> Html:
    listed = (join(" ", duty_line(voice, duty), f"({duty.unit.name})" * name_units) for duty in duties)
    return paragraphs(lines(*listed), legend(voice, duties))


def how_soon(voice: Voice, date: dt.date, today: dt.date) -> str:
    days = (date - today).days
    if days > 1:
        return voice.text("in {count} days", count=days)
    return voice.text("tomorrow") if days else voice.text("today")


def no_roster(voice: Voice, month: Month, this_month: Month, due: dt.datetime | None) -> str:
    """`due` is when it is to be published, if that is still ahead."""
    name = voice.month(month)
    if due:
        return voice.text(
            "The roster of {month} is not out yet. It is due on {date}.", month=name, date=voice.date(due.date())
        )
    if month > this_month:
        return voice.text("The roster of {month} is not out yet. You will get it as soon as it is.", month=name)
    return voice.text("I have no published roster for {month}. Your supervisor can tell you more.", month=name)


def not_on_roster(voice: Voice, month: Month) -> str:
    return voice.text(
        "You are not on the roster of {month}. If that is wrong, tell your supervisor.", month=voice.month(month)
    )
