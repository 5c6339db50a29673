"""Reads the log of changes for its views, with today's names."""

from sqlalchemy import ColumnElement
from sqlalchemy.orm import Session

from bot.core.log import LogAction
from bot.i18n import Currency
from bot.units.views.log import PAGE, LogLine
from storage import log
from storage.staff import known_name
from storage.tables.people import Account, Employee, LogEntry, Unit


def page_of(db: Session, which: ColumnElement[bool], page: int) -> list[LogLine]:
    """With one line more than a page holds, if there is an older page."""
    return [line_of(db, entry) for entry in log.newest(db, which, max(0, page) * PAGE, PAGE + 1)]


def line_of(db: Session, entry: LogEntry) -> LogLine:
    def account_name(account_id: int | None) -> str | None:
        account = db.get(Account, account_id) if account_id else None
        return known_name(db, account) if account else None

    people = {"person": entry.person_id, "other": entry.details.get("other")}
    names: dict[str, str | None] = {key: db.get_one(Employee, row).name for key, row in people.items() if row}
    if "account" in entry.details:
        names["name"] = account_name(entry.details["account"])
    if entry.account_id or entry.details.get("erased_author"):
        names["author"] = account_name(entry.account_id)
    currency = Currency(db.get_one(Unit, entry.unit_id).settings.currency) if entry.unit_id else Currency.RIAL
    return LogLine(entry.at, LogAction[entry.action.upper()], entry.details, names, currency)
