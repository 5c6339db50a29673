"""What people are told when a manager changes their place or their role."""

import datetime as dt

from bot.core.messages import Button, Message, UnitRef
from bot.i18n import Translator
from bot.units.views.people import full_date
from bot.widgets.navigation import menu


def role_given(tr: Translator, unit: UnitRef | None) -> Message:
    if not unit:
        return Message(tr.html("You have been made a manager of this hospital's rosters."), [[menu(tr)]])
    status = Button("📍 " + tr.text("Where things stand"), "status", unit)
    return Message(tr.html("You have been made a supervisor of {unit}.", unit=unit.name), [[status, menu(tr)]])


def role_taken(tr: Translator, unit: UnitRef | None) -> Message:
    if not unit:
        return Message(tr.html("You are no longer a manager of this hospital's rosters."))
    return Message(tr.html("You are no longer a supervisor of {unit}.", unit=unit.name))


def disconnected(tr: Translator, unit: UnitRef) -> Message:
    words = tr.html(
        "This account is no longer connected to {unit}. If that is a mistake, please tell your manager.", unit=unit.name
    )
    return Message(words)


def first_day(tr: Translator, unit: UnitRef, date: dt.date) -> Message:
    return Message(tr.html("Your first day in {unit} is {date}.", unit=unit.name, date=full_date(tr, date)))


def last_day(tr: Translator, unit: UnitRef, date: dt.date | None) -> Message:
    if not date:
        return Message(tr.html("You are staying on in {unit}: your last day is withdrawn.", unit=unit.name))
    return Message(tr.html("Your last day in {unit} is {date}.", unit=unit.name, date=full_date(tr, date)))


def start_cancelled(tr: Translator, unit: UnitRef) -> Message:
    return Message(tr.html("Your start in {unit} has been cancelled.", unit=unit.name))


def moved(tr: Translator, unit: UnitRef, date: dt.date) -> Message:
    return Message(tr.html("From {date} you work in {unit}.", unit=unit.name, date=full_date(tr, date)))


def arriving(tr: Translator, name: str, unit: UnitRef, date: dt.date) -> Message:
    """For the supervisors of both units."""
    return Message(tr.html("From {date}, {name} works in {unit}.", name=name, unit=unit.name, date=full_date(tr, date)))
