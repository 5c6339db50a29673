"""Taking back days of illness."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Button, Message, in_rows
from bot.features.sickness.views.absence import new_drafts
from bot.i18n import Html, Translator, bullets, lines, paragraphs
from bot.widgets.headings import title, when_exactly
from bot.widgets.month_buttons import repair_buttons
from bot.widgets.navigation import back, paged
from solver.data.calendar import Month
from storage.changes import Change, in_order
from storage.tables.people import Person


def button(tr: Translator, person: Person, *, keep: bool = False) -> Button:
    return Button("💚 " + tr.text("Well again, or a mistake"), "sick.well", person.unit, person.id, keep=keep)


def days(tr: Translator, person: Person, dates: Sequence[dt.date], page: int) -> Message:
    unit = person.unit
    shown, turns = paged(tr, dates, page, "sick.well", unit, person.id)
    buttons = [Button(tr.date(date), "sick.well.from", unit, person.id, date.toordinal()) for date in shown]
    text = paragraphs(
        lines(title("🤒", person.name, unit), tr.dates(dates)),
        tr.text("Tap the first day that is no longer a day of illness."),
    )
    return Message(text, [*in_rows(buttons, 2), turns, [back(tr, "sick.pick", unit, person.id)]])


def question(tr: Translator, person: Person, dates: Sequence[dt.date], change: Change) -> Html:
    return paragraphs(_effect(tr, person, dates, change), tr.text("Shall I record it?"))


def recorded(tr: Translator, person: Person, change: Change, *, own: bool, leads: bool) -> Message:
    done = tr.text("It is recorded, and I have told the supervisor.") if own else tr.text("It is recorded.")
    return Message(lines(f"✅ {done}"), [_follow_up_buttons(tr, person, change) if leads else []])


def news(
    tr: Translator, person: Person, dates: Sequence[dt.date], change: Change, redrafted: Sequence[Month]
) -> Message:
    text = paragraphs(_effect(tr, person, dates, change), new_drafts(tr, redrafted))
    return Message(text, [_follow_up_buttons(tr, person, change)])


def _effect(tr: Translator, person: Person, dates: Sequence[dt.date], change: Change) -> Html:
    returned = [when_exactly(tr, assignment.date, assignment.shift) for assignment in in_order(change.added)]
    gone = [assignment for assignment in change.well if assignment not in change.added]
    no_longer = tr.text(
        "The {hours} sick hours of {dates} no longer count. Only the supervisor can give shifts in their place.",
        hours=sum(assignment.shift.hours for assignment in gone),
        dates=tr.dates({assignment.date for assignment in gone}),
    )
    return paragraphs(
        lines(title("💚", tr.text("{name} can work again", name=person.name), person.unit), tr.dates(dates)),
        lines(tr.text("These shifts come back:"), bullets(returned)) if returned else None,
        no_longer if gone else None,
    )


def _follow_up_buttons(tr: Translator, person: Person, change: Change) -> list[Button]:
    return repair_buttons(
        tr, person.unit, {assignment.month for assignment in change.well if assignment not in change.added}
    )
