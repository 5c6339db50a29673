"""Exporting all that is held about a person, and erasing someone who has left."""

import datetime as dt
import json
import re
from collections.abc import Iterator
from typing import Any

from pydantic_core import to_jsonable_python
from sqlalchemy import Table as Schema
from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from bot.core.log import LogAction
from bot.core.messages import Attachable, File
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator
from bot.phrases.normal import name_key
from bot.rosters.published import is_rostered
from bot.units.log import line_of
from bot.units.pay import last_closed_month
from bot.units.views import log as log_views
from solver.audit import audit
from solver.data.calendar import Month
from solver.data.person import NO_PAY
from storage import erasure, log, rosters
from storage.pay import is_given
from storage.staff import career, has_left, is_erased, open_months, roles_of
from storage.tables.base import Table
from storage.tables.people import Account, Employee, LogEntry, Pay

# What other keyboards give for a letter of `name_key`.
_ALSO_TYPED = {"ی": "يىئ", "ک": "ك", "ا": "آأإ", "ه": "ةۀ", "و": "ؤ"}


def records_of(uow: UnitOfWork, person: Employee) -> list[Employee]:
    """Their rows in every unit: those of moves and loans, and those with their account, or their name and number."""
    accounts = {row.account_id for row in career(uow.db, person)} - {None}

    def is_theirs(row: Employee) -> bool:
        same_number = row.phone is not None and row.phone == person.phone
        return row.account_id in accounts or (same_number and name_key(row.name) == name_key(person.name))

    found = [person, *filter(is_theirs, uow.db.scalars(select(Employee)))]
    rows = {each for row in found for each in career(uow.db, row)}
    rows.update(uow.db.scalars(select(Employee).where(Employee.lent_from_id.in_([row.id for row in rows]))))
    return sorted(rows, key=lambda row: row.id)


def check_erasable(uow: UnitOfWork, person: Employee) -> None:
    if is_erased(person):
        raise expired()
    for row in records_of(uow, person):
        if not has_left(row, uow.today):
            raise Refusal(
                "{name} still has a place in {unit}. Only someone who has left can be erased.",
                name=row.name,
                unit=row.unit.name,
            )
        if row.account and roles_of(uow.db, row.account):
            raise Refusal("{name} is still a supervisor or a manager. Remove that role first.", name=row.name)
        if month := _month_to_pay(uow, row):
            raise Refusal(
                "The hours of {name} in {month} have yet to go to payroll. Erase them once that month is closed.",
                name=row.name,
                month=month,
            )


def _month_to_pay(uow: UnitOfWork, person: Employee) -> Month | None:
    """The last published month that has the person in it, unless it is closed."""
    for month in reversed(open_months(uow.db, person.unit, last_closed_month(uow, person.unit).plus(1))):
        stored = rosters.current(uow.db, person.unit, month)
        if stored and any(each.id == str(person.id) for each in stored.case.staff):
            return month
    return None


def erase(uow: UnitOfWork, person: Employee) -> None:
    check_erasable(uow, person)
    rows = records_of(uow, person)
    accounts = {row.account for row in rows if row.account}
    traces = {trace for row in rows for trace in (row.name, row.phone) if trace}
    stand_in = Translator(uow.config.language).text("Erased person {number}", number=rows[0].id)
    for row in rows:
        erasure.erase_person(uow.db, row, stand_in)
    for account in accounts:
        erasure.erase_account(uow.db, account)
    erasure.erase_mentions(uow.db, [_any_spelling(trace) for trace in traces if name_key(trace)], stand_in)
    uow.record(LogAction.DATA_ERASED, person.unit, person)


def _any_spelling(words: str) -> re.Pattern[str]:
    def letter(plain: str) -> str:
        digits = chr(ord("۰") + int(plain)) + chr(ord("٠") + int(plain)) if plain.isdecimal() else ""
        return f"[{re.escape(plain)}{_ALSO_TYPED.get(plain, digits)}]"

    # Never a tag or an entity of an unsent message.
    return re.compile(r"(?<![\w</&])" + "[ \u200cء]*".join(map(letter, name_key(words))) + r"(?!\w)", re.IGNORECASE)


# These are given in words, hold a code's hash, or are other rows of the same person.
_ELSEWHERE = ("log", "invitations", "people")


@Attachable
def person_data(db: Session, tr: Translator, person_ids: list[int]) -> File:
    rows = [db.get_one(Employee, person_id) for person_id in person_ids]
    accounts = dict.fromkeys(row.account for row in rows if row.account)
    own = or_(log.about(rows), LogEntry.account_id.in_([account.id for account in accounts]))
    everything = {
        "about": tr.text("Dates are Jalali, times are in UTC, and money is in rial."),
        "accounts": [_account(db, account) for account in accounts],
        "places": [_place(db, row) for row in rows],
        "log": [_entry(tr, db, entry) for entry in log.newest(db, own) if entry.person_id in (None, *person_ids)],
    }
    written = json.dumps(everything, ensure_ascii=False, indent=2, default=_plain)
    return File(tr.text("Personal data") + ".json", written.encode())


def _account(db: Session, account: Account) -> dict[str, Any]:
    facts = {name: getattr(account, name) for name in ("id", "name", "language", "last_seen", "reminder_minutes")}
    return facts | {"roles": [role.kind for role in roles_of(db, account)]}


def _place(db: Session, person: Employee) -> dict[str, Any]:
    names = ("code", "name", "phone", "applicant", "first_day", "last_day", "traits")
    facts = {"unit": person.unit.name} | {name: getattr(person, name) for name in names}
    tables = (table for table in Table.metadata.sorted_tables if table.name not in _ELSEWHERE)
    linked = {table.name: found for table in tables if (found := list(_rows_about(db, table, person)))}
    return facts | linked | {"rosters": list(_months(db, person))}


def _rows_about(db: Session, table: Schema, person: Employee) -> Iterator[dict[str, Any]]:
    """Found from the schema, so that a new table cannot be forgotten."""
    for key in table.foreign_keys:
        if key.column.table is Employee.__table__:
            for row in db.execute(select(table).where(key.parent == person.id)).mappings():
                if table is Pay.__table__ and NO_PAY.items() <= row.items():
                    continue  # the stand-in for pay that was never entered
                yield {name: value for name, value in row.items() if not name.endswith(("id", "offered", "taken"))}


def _months(db: Session, person: Employee) -> Iterator[dict[str, Any]]:
    key = str(person.id)
    for month in rosters.months_with_rosters(db, person.unit):
        stored = rosters.as_worked(db, person.unit, month)
        if stored and is_rostered(stored.case, stored.roster, key):
            schedule = stored.roster.of(key)
            cost = next(line for line in audit(stored.case, stored.roster).pay if line.id == key)
            planned = stored.case.person(key)
            yield {
                "month": month,
                "contract": schedule.contract,
                "shifts": schedule.shifts,
                "sick": planned.sick,
                "cost": cost if is_given(planned) else cost.model_dump(exclude={"cost"}),  # the hours alone
            }


def _entry(tr: Translator, db: Session, entry: LogEntry) -> dict[str, Any]:
    line = line_of(db, entry)
    return {"at": entry.at, "by": log_views.who(tr, line), "what": log_views.what(tr, line)}


def _plain(value: Any) -> Any:
    match value:
        case dt.datetime():
            return f"{_plain(value.date())} {value:%H:%M}"
        case dt.date():
            return f"{Month.of(value)}-{Month.of(value).day_of(value):02}"
        case Month():
            return str(value)
        case _:
            return to_jsonable_python(value)
