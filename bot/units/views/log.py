"""The log of changes: who, when and what."""

import datetime as dt
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from sqlalchemy import ColumnElement
from sqlalchemy.orm import Session

from bot.core.log import LogAction
from bot.core.messages import Button, Message
from bot.i18n import Translator, bold, lines, paragraphs
from bot.units.settings import SETTINGS
from bot.units.views.details import LABELS, Detail
from bot.units.views.people import card_button, full_date, title
from bot.widgets.navigation import back
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN
from storage import log
from storage.staff import career, known_name
from storage.tables.people import Account, LogEntry, Person, Unit

_PAGE = 10


def of_unit(tr: Translator, db: Session, unit: Unit, page: int) -> Message:
    heading = title("📜", tr.text("Log of changes"), unit)
    entries, turns = _page(tr, db, log.in_unit(unit), page, lambda label, to: Button(label, "settings.log", unit, to))
    return Message(paragraphs(heading, *entries), [turns, [back(tr, "settings", unit)]])


def of_person(tr: Translator, db: Session, person: Person, page: int) -> Message:
    def turn(label: str, to: int) -> Button:
        return Button(label, "staff.log", person.unit, person.id, to)

    entries, turns = _page(tr, db, log.about(career(db, person)), page, turn)
    heading = bold(f"📜 {tr.text('Log of changes')}: {person.name}")
    return Message(paragraphs(heading, *entries), [turns, [card_button(person, tr.text("Back"))]])


def what(tr: Translator, db: Session, entry: LogEntry) -> str:
    values = {name: _worded(tr, name, value) for name, value in entry.details.items()}
    if entry.person_id:
        values["person"] = db.get_one(Person, entry.person_id).name
    if isinstance(other := entry.details.get("other"), int):
        values["other"] = db.get_one(Person, other).name
    if "account" in entry.details:
        values["name"] = _name(tr, db, entry.details["account"])
    if entry.unit_id and (setting := SETTINGS.get(entry.details.get("setting", ""))):
        settings = db.get_one(Unit, entry.unit_id).settings
        values |= {name: setting.shown(tr, entry.details.get(name), settings) for name in ("old", "new")}
        values["setting"] = setting.title(tr)
    return tr.text(LogAction[entry.action.upper()].value, **values)


def who(tr: Translator, db: Session, entry: LogEntry) -> str:
    if entry.account_id or entry.details.get("erased_author"):
        return _name(tr, db, entry.account_id)
    return tr.text("the bot")


def when(tr: Translator, moment: dt.datetime) -> str:
    local = moment.astimezone(TEHRAN)
    return tr.text("{date} at {time}", date=full_date(tr, local.date()), time=tr.digits(f"{local:%H:%M}"))


def _page(
    tr: Translator, db: Session, which: ColumnElement[bool], page: int, turn: Callable[[str, int], Button]
) -> tuple[list[str], list[Button]]:
    found = log.newest(db, which, max(0, page) * _PAGE, _PAGE + 1)
    entries: list[str] = [
        lines(bold(what(tr, db, entry)), f"{when(tr, entry.at)} — {who(tr, db, entry)}") for entry in found[:_PAGE]
    ]
    turns = [turn(tr.text("Newer"), page - 1)] if page > 0 else []
    turns += [turn(tr.text("Older"), page + 1)] if len(found) > _PAGE else []
    return entries or [tr.text("Nothing has been recorded yet.")], turns


def _name(tr: Translator, db: Session, account_id: int | None) -> str:
    account = db.get(Account, account_id) if account_id else None
    return known_name(db, account) if account else tr.text("someone since erased")


def _worded(tr: Translator, name: str, value: Any) -> str | int:
    match value:
        case Month():
            return tr.month(value)
        case dt.date():
            return full_date(tr, value)
        case Decimal():
            return tr.percent(value, places=2)
        case str() if name == "label":
            return tr.text("Contracts and shifts") if value == "shifts" else tr.text(LABELS[Detail(value)])
        case _:
            return value if isinstance(value, int) else str(value)
