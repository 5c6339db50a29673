"""Work in flight: what came in, what waits for an answer or for the solver, and what is to go out."""

import datetime as dt
from typing import Any

from sqlalchemy import BigInteger, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from solver.data.calendar import Month
from storage.tables.base import Numbered, Table
from storage.tables.people import Unit


class InboxItem(Table):
    """An update from the messenger. Handling clears its content; the id stays a while, to know a repeat."""

    __tablename__ = "inbox"

    id: Mapped[int] = mapped_column(BigInteger, primary_key=True, autoincrement=False)
    chat_id: Mapped[int] = mapped_column(BigInteger)
    content: Mapped[dict[str, Any] | None]
    handled: Mapped[bool] = mapped_column(default=False, index=True)
    received_at: Mapped[dt.datetime]
    fingerprint: Mapped[str | None]  # a message's id and a checksum of its text, to tell an edit from a reaction


class Dialog(Table):
    """The question that an account's next text answers."""

    __tablename__ = "dialogs"

    account_id: Mapped[int] = mapped_column(ForeignKey("accounts.id"), primary_key=True)
    name: Mapped[str]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"))
    data: Mapped[dict[str, Any]]
    asked_at: Mapped[dt.datetime]


class Proposal(Numbered):
    """What the bot understood, kept until its owner presses a button: too much for the button itself to hold."""

    __tablename__ = "proposals"

    account_id: Mapped[int] = mapped_column(ForeignKey("accounts.id"))
    data: Mapped[dict[str, Any]]
    file: Mapped[bytes | None]
    created_at: Mapped[dt.datetime]


class Job(Numbered):
    """A solve that is waiting or running. The row goes when its outcome is stored."""

    __tablename__ = "jobs"

    kind: Mapped[str]
    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"))
    month: Mapped[Month]
    data: Mapped[dict[str, Any]]
    asker_id: Mapped[int | None] = mapped_column(ForeignKey("accounts.id"))
    priority: Mapped[int]
    failures: Mapped[int] = mapped_column(default=0)
    not_before: Mapped[dt.datetime]

    unit: Mapped[Unit] = relationship()


class OutboxItem(Numbered):
    """A message to send. The row goes once the messenger has it."""

    __tablename__ = "outbox"

    chat_id: Mapped[int] = mapped_column(BigInteger, index=True)  # the account's id; it may go to its linked chat
    content: Mapped[dict[str, Any]]
    is_reply: Mapped[bool] = mapped_column(index=True)  # someone is waiting for it
    edits: Mapped[int | None] = mapped_column(BigInteger)  # the message that it replaces
    slot: Mapped[str | None] = mapped_column(index=True)
    only_edit: Mapped[bool] = mapped_column(default=False)
    # The unit whose supervisors are told if it cannot be delivered.
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"))
    not_before: Mapped[dt.datetime]
    not_after: Mapped[dt.datetime | None]


class Slot(Table):
    """A sent message that can be found again by name, to edit it."""

    __tablename__ = "slots"

    name: Mapped[str] = mapped_column(primary_key=True)
    chat_id: Mapped[int] = mapped_column(BigInteger, primary_key=True)
    message_id: Mapped[int] = mapped_column(BigInteger)
    sent_at: Mapped[dt.datetime]
