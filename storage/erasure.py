"""Removes what identifies a person. What old rosters and totals rest on stays, under no name."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from storage.log import ERASED_AUTHOR
from storage.staff import erased_code
from storage.tables.base import Table
from storage.tables.changes import SickDay
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, RosterVersion
from storage.tables.people import Account, Invitation, LogEntry, Person
from storage.tables.traffic import InboxItem, OutboxItem, Proposal, Slot

# The details of the log, and the notes of a roster, that hold words which someone typed.
_FREE_TEXT = ("name", "reason")


def erase_person(db: Session, person: Person, stand_in: str) -> None:
    person.name, person.code, person.phone, person.account = stand_in, erased_code(person), None, None
    db.execute(delete(Availability).filter_by(person_id=person.id))
    db.execute(delete(LeaveRequest).filter_by(person_id=person.id).where(LeaveRequest.status != LeaveStatus.APPROVED))
    db.execute(delete(SickDay).filter_by(person_id=person.id))
    db.execute(delete(Invitation).filter_by(person_id=person.id))
    db.flush()


def erase_account(db: Session, account: Account) -> None:
    """Every table that points at accounts is found from the schema, so that a new one cannot be forgotten."""
    for entry in db.scalars(select(LogEntry)):
        if entry.account_id == account.id:
            entry.details = entry.details | {ERASED_AUTHOR: True}
        if entry.details.get("account") == account.id:
            entry.details = entry.details | {"account": None}
    db.flush()
    for table in reversed(Table.metadata.sorted_tables):
        for column in (key.parent for key in table.foreign_keys if key.column.table is Account.__table__):
            statement = update(table).values({column: None}) if column.nullable else delete(table)
            db.execute(statement.where(column == account.id))
    db.execute(delete(OutboxItem).filter_by(chat_id=account.id))
    db.execute(delete(Slot).filter_by(chat_id=account.id))
    db.execute(update(InboxItem).filter_by(chat_id=account.id).values(chat_id=0, content=None, handled=True))
    db.delete(account)
    db.flush()


def erase_mentions(db: Session, spellings: Sequence[re.Pattern[str]], stand_in: str) -> None:
    """In typed reasons and in unsent messages. Uploads that wait for a decision cannot be searched, so they go."""

    def scrubbed(holder: dict[str, Any], keys: Iterable[str]) -> dict[str, Any]:
        texts = {key: holder[key] for key in keys if isinstance(holder.get(key), str)}
        for spelling in spellings:
            texts = {key: spelling.sub(lambda _: stand_in, text) for key, text in texts.items()}
        return holder | texts

    for entry in db.scalars(select(LogEntry)):
        entry.details = scrubbed(entry.details, _FREE_TEXT)
    for roster_id, notes in db.execute(select(RosterVersion.id, RosterVersion.notes)).all():
        if (clean := scrubbed(notes, _FREE_TEXT)) != notes:
            db.execute(update(RosterVersion).filter_by(id=roster_id).values(notes=clean))
    for item in db.scalars(select(OutboxItem)):
        item.content = scrubbed(item.content, ["text"])
    for proposal in db.scalars(select(Proposal)):
        if proposal.file or any(spelling.search(str(proposal.data)) for spelling in spellings):
            db.delete(proposal)
