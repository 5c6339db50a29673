"""Answers to plain questions about a person's own shifts."""

import datetime as dt
from collections.abc import Sequence

from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.rosters.views.duties import duty_lines, how_soon
from solver.data.calendar import Month
from storage.duties import DatedDuty


def period(
    tr: Translator,
    first: dt.date,
    last: dt.date,
    duties: Sequence[DatedDuty],
    *,
    known: Sequence[dt.date],
    leave: Sequence[dt.date],
    name_units: bool,
) -> Html:
    """`known` are the days that have a roster: of the others it says nothing, least of all that they are free."""
    when = tr.date(first)
    if last != first:
        when = tr.text("{first} to {last}", first=when, last=tr.date(last))
    free = tr.text("You have no shift on {when}.", when=tr.dates(known)) if known and not duties else None
    return paragraphs(
        join(" ", "🗓", bold(when)),
        free or duty_lines(tr, duties, name_units=name_units),
        "🌴 " + tr.text("Leave: {dates}", dates=tr.dates(leave)) if leave else None,
    )


def under_way(tr: Translator, stretch: Sequence[DatedDuty], *, name_units: bool) -> Html:
    return lines(bold(tr.text("You are on duty now:")), duty_lines(tr, stretch, name_units=name_units))


def next_shift(tr: Translator, stretch: Sequence[DatedDuty], today: dt.date, *, name_units: bool) -> Html:
    title = tr.text("Your next shift is {when}:", when=how_soon(tr, stretch[0].date, today))
    return lines(bold(title), duty_lines(tr, stretch, name_units=name_units))


def no_roster(tr: Translator, month: Month, this_month: Month, due: dt.datetime | None) -> str:
    """`due` is when it is to be published, if that is still ahead."""
    name = tr.month(month)
    if due:
        return tr.text(
            "The roster of {month} is not out yet. It is due on {date}.", month=name, date=tr.date(due.date())
        )
    if month > this_month:
        return tr.text("The roster of {month} is not out yet. You will get it as soon as it is.", month=name)
    return tr.text("I have no published roster for {month}. Your supervisor can tell you more.", month=name)


def not_on_roster(tr: Translator, month: Month) -> str:
    return tr.text(
        "You are not on the roster of {month}. If that is wrong, tell your supervisor.", month=tr.month(month)
    )
