"""The people of a unit."""

import datetime as dt
from collections.abc import Sequence
from enum import StrEnum, auto

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Translator, lines, paragraphs, translatable
from bot.rosters.views.new_pay import raise_button
from bot.units.views.people import by_name, card_button, fact, title
from bot.widgets.navigation import back, menu, paged
from storage.people import everyone_in
from storage.staff import has_left, is_erased
from storage.tables.people import Person, Unit


class EmploymentStatus(StrEnum):
    EMPLOYED = auto()
    APPLYING = auto()
    GONE = auto()


_HEADINGS = {
    EmploymentStatus.EMPLOYED: translatable("On the staff"),
    EmploymentStatus.APPLYING: translatable("Applicants"),
    EmploymentStatus.GONE: translatable("Former people"),
}


def standing_of(person: Person, today: dt.date) -> EmploymentStatus:
    if has_left(person, today):
        return EmploymentStatus.GONE
    return EmploymentStatus.APPLYING if person.applicant else EmploymentStatus.EMPLOYED


def listing(tr: Translator, db: Session, unit: Unit, today: dt.date, which: EmploymentStatus, page: int) -> Message:
    everyone = [person for person in everyone_in(db, unit) if not is_erased(person)]
    groups = {each: [person for person in everyone if standing_of(person, today) is each] for each in EmploymentStatus}
    shown, turns = paged(tr, by_name(groups[which]), page, "staff.list", unit, which)
    counts = {each: fact(tr.text(_HEADINGS[each]), tr.number(len(groups[each]))) for each in EmploymentStatus}
    is_staff = which is EmploymentStatus.EMPLOYED and bool(shown)
    text = paragraphs(
        lines(title("🧑‍⚕️", tr.text("People and pay"), unit), counts[which]),
        tr.text("Tap a name to open that person's card.") if shown else None,
        tr.text("To change many people at once, get the list, edit it and send it back.") if is_staff else None,
    )
    others = [
        Button(counts[each], "staff.list", unit, each)
        for each in EmploymentStatus
        if each is not which and (groups[each] or each is EmploymentStatus.EMPLOYED)
    ]
    add = [
        Button("➕ " + tr.text("Add a person"), "staff.add", unit),
        Button("➕ " + tr.text("Add an applicant"), "staff.add", unit, 1),
    ]
    files = [
        Button("📤 " + tr.text("Send a sheet"), "staff.upload", unit),
        Button("📥 " + tr.text("Get the list"), "staff.export", unit),
    ]
    search = [Button("🔎 " + tr.text("Find a person"), "staff.find", unit)] if turns else []
    names, pay = in_rows([card_button(each) for each in shown], 2), [raise_button(tr, unit)] if is_staff else []
    return Message(text, [*names, turns, others, add, files, pay, [*search, menu(tr)]])


def found(tr: Translator, unit: Unit, people: Sequence[Person], today: dt.date) -> Message:
    def label(person: Person) -> str:
        note = tr.text("former") if has_left(person, today) else tr.digits(person.code)
        return f"{person.name} ({note})"

    names = [card_button(person, label(person)) for person in by_name(people)]
    return Message(tr.html("Which of these do you mean?"), [*in_rows(names, 1), [back(tr, "staff", unit)]])
