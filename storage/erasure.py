"""Removes what identifies a person. What old rosters and totals rest on stays, under no name."""

import re
from collections.abc import Sequence
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from storage.staff import erased_code
from storage.tables.base import Table
from storage.tables.changes import ShiftLead, SickDay, StoredPlea
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, MonthSetup, RosterVersion
from storage.tables.people import Account, Employee, Invitation, LogEntry, Unit
from storage.tables.traffic import InboxItem, OutboxItem, Proposal, Slot


def erase_person(db: Session, person: Employee, stand_in: str) -> None:
    person.name, person.code, person.phone, person.account = stand_in, erased_code(person), None, None
    person.traits = person.traits.model_copy(update={"states": (), "job_title": ""})
    db.execute(delete(Availability).filter_by(person_id=person.id))
    db.execute(delete(LeaveRequest).filter_by(person_id=person.id).where(LeaveRequest.status != LeaveStatus.APPROVED))
    db.execute(delete(SickDay).filter_by(person_id=person.id))
    db.execute(delete(ShiftLead).filter_by(person_id=person.id))
    db.execute(delete(StoredPlea).filter_by(person_id=person.id))
    db.execute(delete(Invitation).filter_by(person_id=person.id))
    db.flush()


def erase_account(db: Session, account: Account) -> None:
    """Every table that points at accounts is found from the schema, so that a new one cannot be forgotten."""
    if account.linked_chat_id:
        erase_account(db, db.get_one(Account, account.linked_chat_id))
    for entry in db.scalars(select(LogEntry)):
        if entry.account_id == account.id:
            entry.details = entry.details | {"erased_author": True}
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

    def scrubbed(text: str) -> str:
        for spelling in spellings:
            text = spelling.sub(lambda _: stand_in, text)
        return text

    for roster_id, reason in db.execute(select(RosterVersion.id, RosterVersion.reason)).all():
        if reason and (clean := scrubbed(reason)) != reason:
            db.execute(update(RosterVersion).filter_by(id=roster_id).values(reason=clean))
    for setup in db.scalars(select(MonthSetup)):
        if sent := setup.approval:
            typed = {"reason": sent.reason, "note": sent.note}
            setup.approval = sent.model_copy(update={key: scrubbed(text) for key, text in typed.items() if text})
    for item in db.scalars(select(OutboxItem)):
        if text := item.content.get("text"):
            item.content = item.content | {"text": scrubbed(text)}
    for proposal in db.scalars(select(Proposal)):
        if proposal.file or any(spelling.search(str(proposal.data)) for spelling in spellings):
            db.delete(proposal)


def erase_unit(db: Session, unit: Unit) -> None:
    """With all that belongs to it. Accounts stay, and so does anyone who once was to move from it."""
    people = select(Employee.id).filter_by(unit_id=unit.id)
    db.execute(update(Account).filter_by(unit_id=unit.id).values(unit_id=None))
    db.execute(update(Employee).where(Employee.moved_from_id.in_(people)).values(moved_from_id=None))
    versions = select(RosterVersion.id).filter_by(unit_id=unit.id)
    doomed: dict[object, Any] = {
        Unit.__table__: [unit.id],
        Employee.__table__: people,
        RosterVersion.__table__: versions,
    }
    for table in reversed(Table.metadata.sorted_tables):
        for key in (key for key in table.foreign_keys if key.column.table in doomed):
            db.execute(delete(table).where(key.parent.in_(doomed[key.column.table])))
    db.delete(unit)
    db.flush()
