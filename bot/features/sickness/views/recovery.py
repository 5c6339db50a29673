"""Taking back days of illness."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Button, Message, in_rows
from bot.features.sickness.views.absence import new_drafts, repair_buttons
from bot.i18n import Html, Voice, bullets, lines, paragraphs
from bot.rosters.views.changes import title, when_exactly
from bot.widgets.navigation import back, paged
from solver.calendar import Month
from storage.changes import Change, in_order
from storage.tables.people import Person


def button(voice: Voice, person: Person, *, keep: bool = False) -> Button:
    return Button("💚 " + voice.text("Well again, or a mistake"), "sick.well", person.unit, person.id, keep=keep)


def days(voice: Voice, person: Person, dates: Sequence[dt.date], page: int) -> Message:
    unit = person.unit
    shown, turns = paged(voice, dates, page, "sick.well", unit, person.id)
    buttons = [Button(voice.date(date), "sick.well.from", unit, person.id, date.toordinal()) for date in shown]
    text = paragraphs(
        lines(title("🤒", person.name, unit), voice.dates(dates)),
        voice.text("Tap the first day that is no longer a day of illness."),
    )
    return Message(text, [*in_rows(buttons, 2), turns, [back(voice, "sick.pick", unit, person.id)]])


def question(voice: Voice, person: Person, dates: Sequence[dt.date], change: Change) -> Html:
    return paragraphs(_effect(voice, person, dates, change), voice.text("Shall I record it?"))


def recorded(voice: Voice, person: Person, change: Change, *, own: bool, leads: bool) -> Message:
    done = voice.text("It is recorded, and I have told the supervisor.") if own else voice.text("It is recorded.")
    return Message(lines(f"✅ {done}"), [_mending(voice, person, change) if leads else []])


def news(voice: Voice, person: Person, dates: Sequence[dt.date], change: Change, redrafted: Sequence[Month]) -> Message:
    text = paragraphs(_effect(voice, person, dates, change), new_drafts(voice, redrafted))
    return Message(text, [_mending(voice, person, change)])


def _effect(voice: Voice, person: Person, dates: Sequence[dt.date], change: Change) -> Html:
    returned = [when_exactly(voice, spot.date, spot.shift) for spot in in_order(change.added)]
    gone = [spot for spot in change.well if spot not in change.added]
    no_longer = voice.text(
        "The {hours} sick hours of {dates} no longer count. Only the supervisor can give shifts in their place.",
        hours=sum(spot.shift.hours for spot in gone),
        dates=voice.dates({spot.date for spot in gone}),
    )
    return paragraphs(
        lines(title("💚", voice.text("{name} can work again", name=person.name), person.unit), voice.dates(dates)),
        lines(voice.text("These shifts come back:"), bullets(returned)) if returned else None,
        no_longer if gone else None,
    )


def _mending(voice: Voice, person: Person, change: Change) -> list[Button]:
    return repair_buttons(voice, person.unit, {spot.month for spot in change.well if spot not in change.added})
