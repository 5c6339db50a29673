"""The people of a unit."""

import datetime as dt
from collections.abc import Sequence
from enum import StrEnum, auto

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Voice, lines, paragraphs, translatable
from bot.rosters.views.new_pay import raise_button
from bot.widgets.navigation import back, menu, paged
from bot.widgets.people import by_name, card_button, fact, title
from storage.people import everyone_in
from storage.staff import has_left, is_erased
from storage.tables.people import Person, Unit


class Standing(StrEnum):
    EMPLOYED = auto()
    APPLYING = auto()
    GONE = auto()


_HEADINGS = {
    Standing.EMPLOYED: translatable("On the staff"),
    Standing.APPLYING: translatable("Applicants"),
    Standing.GONE: translatable("Former people"),
}


def standing_of(person: Person, today: dt.date) -> Standing:
    if has_left(person, today):
        return Standing.GONE
    return Standing.APPLYING if person.applicant else Standing.EMPLOYED


def listing(voice: Voice, db: Session, unit: Unit, today: dt.date, which: Standing, page: int) -> Message:
    everyone = [person for person in everyone_in(db, unit) if not is_erased(person)]
    groups = {each: [person for person in everyone if standing_of(person, today) is each] for each in Standing}
    shown, turns = paged(voice, by_name(groups[which]), page, "staff.list", unit, which)
    counts = {each: fact(voice.text(_HEADINGS[each]), voice.number(len(groups[each]))) for each in Standing}
    is_staff = which is Standing.EMPLOYED and bool(shown)
    text = paragraphs(
        lines(title("🧑‍⚕️", voice.text("People and pay"), unit), counts[which]),
        voice.text("Tap a name to open that person's card.") if shown else None,
        voice.text("To change many people at once, get the list, edit it and send it back.") if is_staff else None,
    )
    others = [
        Button(counts[each], "staff.list", unit, each)
        for each in Standing
        if each is not which and (groups[each] or each is Standing.EMPLOYED)
    ]
    add = [
        Button("➕ " + voice.text("Add a person"), "staff.add", unit),
        Button("➕ " + voice.text("Add an applicant"), "staff.add", unit, 1),
    ]
    files = [
        Button("📤 " + voice.text("Send a sheet"), "staff.upload", unit),
        Button("📥 " + voice.text("Get the list"), "staff.export", unit),
    ]
    search = [Button("🔎 " + voice.text("Find a person"), "staff.find", unit)] if turns else []
    names, pay = in_rows([card_button(each) for each in shown], 2), [raise_button(voice, unit)] if is_staff else []
    return Message(text, [*names, turns, others, add, files, pay, [*search, menu(voice)]])


def found(voice: Voice, unit: Unit, people: Sequence[Person], today: dt.date) -> Message:
    def label(person: Person) -> str:
        note = voice.text("former") if has_left(person, today) else voice.digits(person.code)
        return f"{person.name} ({note})"

    names = [card_button(person, label(person)) for person in by_name(people)]
    return Message(voice.html("Which of these do you mean?"), [*in_rows(names, 1), [back(voice, "staff", unit)]])
