"""What people are told when a manager changes their place or their role."""

import datetime as dt

from bot.core.messages import Button, Message
from bot.i18n import Voice
from bot.widgets.navigation import menu
from bot.widgets.people import full_date
from storage.tables.people import Person, Unit


def role_given(voice: Voice, unit: Unit | None) -> Message:
    if not unit:
        return Message(voice.html("You have been made a manager of this hospital's rosters."), [[menu(voice)]])
    status = Button("📍 " + voice.text("Where things stand"), "status", unit)
    return Message(voice.html("You have been made a supervisor of {unit}.", unit=unit.name), [[status, menu(voice)]])


def role_taken(voice: Voice, unit: Unit | None) -> Message:
    if not unit:
        return Message(voice.html("You are no longer a manager of this hospital's rosters."))
    return Message(voice.html("You are no longer a supervisor of {unit}.", unit=unit.name))


def disconnected(voice: Voice, unit: Unit) -> Message:
    words = voice.html(
        "This account is no longer connected to {unit}. If that is a mistake, please tell your manager.", unit=unit.name
    )
    return Message(words)


def first_day(voice: Voice, unit: Unit, date: dt.date) -> Message:
    return Message(voice.html("Your first day in {unit} is {date}.", unit=unit.name, date=full_date(voice, date)))


def last_day(voice: Voice, unit: Unit, date: dt.date | None) -> Message:
    if not date:
        return Message(voice.html("You are staying on in {unit}: your last day is withdrawn.", unit=unit.name))
    return Message(voice.html("Your last day in {unit} is {date}.", unit=unit.name, date=full_date(voice, date)))


def start_cancelled(voice: Voice, unit: Unit) -> Message:
    return Message(voice.html("Your start in {unit} has been cancelled.", unit=unit.name))


def moved(voice: Voice, new: Person, date: dt.date) -> Message:
    return Message(voice.html("From {date} you work in {unit}.", unit=new.unit.name, date=full_date(voice, date)))


def arriving(voice: Voice, new: Person, date: dt.date) -> Message:
    """For the supervisors of both units."""
    values = {"name": new.name, "unit": new.unit.name, "date": full_date(voice, date)}
    return Message(voice.html("From {date}, {name} works in {unit}.", **values))
