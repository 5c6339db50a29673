"""Choosing when someone starts, moves or leaves."""

import datetime as dt
from collections.abc import Sequence
from enum import StrEnum, auto

from bot.core.messages import Button, Message, in_rows
from bot.features.staff.views.card import heading, to_card
from bot.i18n import Html, Translator, lines
from bot.units.views.people import full_date, identifier
from bot.widgets.calendar import month_grid
from bot.widgets.navigation import paged
from solver.data.calendar import Month
from storage.tables.people import Person, Unit


class Edge(StrEnum):
    FIRST = auto()
    LAST = auto()


def calendar(tr: Translator, person: Person, edge: Edge, month: Month, earliest: dt.date) -> Message:
    unit = person.unit

    def day_button(label: str, day: int) -> Button | None:
        return Button(label, "staff.day", unit, person.id, edge, month, day) if month.date(day) >= earliest else None

    question = tr.text("Which is their first day?") if edge is Edge.FIRST else tr.text("Which is their last day?")
    near = (each for each in (month.plus(-1), month.plus(1)) if each >= Month.of(earliest))
    turns = [Button(tr.month_name(each), "staff.calendar", unit, person.id, edge, each) for each in near]
    text = lines(heading(person), question, "📆 " + tr.month(month))
    return Message(text, [*month_grid(tr, month, (), day_button), turns, [to_card(tr, person)]])


def dating(tr: Translator, person: Person, edge: Edge, date: dt.date) -> Html:
    values = {"name": person.name, "date": full_date(tr, date)}
    if edge is Edge.LAST:
        return tr.html("Retire {name}, with <b>{date}</b> as their last day?", **values)
    if person.applicant:
        return tr.html("Hire {name} from <b>{date}</b>?", **values)
    return tr.html("Should {name} start on <b>{date}</b>?", **values)


def staying(tr: Translator, person: Person) -> Html:
    return tr.html("Withdraw the last day of {name}, so that they stay?", name=person.name)


def withdrawing(tr: Translator, person: Person) -> Html:
    if person.applicant:
        return tr.html("Remove {name} from the applicants?", name=person.name)
    return tr.html("Cancel the start of {name} in {unit}?", name=person.name, unit=person.unit.name)


def touches(tr: Translator, months: Sequence[Month]) -> str | None:
    if not months:
        return None
    return tr.text(
        "⚠️ The roster of {months} is already published. I will update it, and offer to repair any gaps.",
        months=tr.listing(map(tr.month_name, months)),
    )


def where_to(tr: Translator, person: Person, units: Sequence[Unit], page: int) -> Message:
    shown, turns = paged(tr, units, page, "staff.move", person.unit, person.id)
    names = [Button(unit.name, "staff.move.to", person.unit, person.id, unit.id) for unit in shown]
    text = lines(heading(person), tr.text("To which unit?"))
    return Message(text, [*in_rows(names, 2), turns, [to_card(tr, person)]])


def when(tr: Translator, person: Person, unit: Unit, months: Sequence[Month]) -> Message:
    buttons = [Button(tr.month_name(each), "staff.move.from", person.unit, person.id, unit.id, each) for each in months]
    text = lines(
        heading(person), tr.text("From the first day of which month will they work in {unit}?", unit=unit.name)
    )
    return Message(text, [buttons, [to_card(tr, person)]])


def moving(tr: Translator, person: Person, unit: Unit, month: Month, new_code: str) -> Html:
    renumbered = tr.html("Their staff number is taken there, so they get {code}.", code=identifier(tr, new_code))
    return lines(
        tr.html(
            "Should {name} work in {unit} from <b>{date}</b>?",
            name=person.name,
            unit=unit.name,
            date=full_date(tr, month.date(1)),
        ),
        tr.text("Their account, pay, terms and leave go with them."),
        renumbered if new_code != person.code else None,
    )
