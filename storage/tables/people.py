"""Units, the people in them, and who may do what."""

import datetime as dt
from decimal import Decimal
from enum import StrEnum

from pydantic import JsonValue
from sqlalchemy import BigInteger, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship
from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from solver.data.calendar import Month
from storage.columns import Shaped, WrittenMonth
from storage.preferences import Traits, UnitSettings
from storage.tables.base import Numbered, Table


class Installation(Numbered):
    """One row."""

    __tablename__ = "installation"

    secret: Mapped[str]  # signs the buttons
    platform: Mapped[str] = mapped_column(default="")  # of the first messenger
    bot_name: Mapped[str] = mapped_column(default="")
    second_bot_name: Mapped[str | None]
    restored_at: Mapped[dt.datetime | None]  # from a backup

    def name_of_bot(self, sign: int) -> str:
        """On the first messenger (1) or the second (-1). Empty until it has answered once."""
        return self.bot_name if sign > 0 else self.second_bot_name or ""


class Unit(Numbered):
    __tablename__ = "units"

    name: Mapped[str]
    settings: Mapped[UnitSettings] = mapped_column(Shaped(UnitSettings), default=UnitSettings())
    created_at: Mapped[dt.datetime]
    first_demand_at: Mapped[dt.datetime | None]


class Account(Table):
    """Someone who has written to the bot. The id is that of their private chat, negated on the second messenger."""

    __tablename__ = "accounts"

    id: Mapped[int] = mapped_column(BigInteger, primary_key=True, autoincrement=False)
    name: Mapped[str]
    language: Mapped[str]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"))  # the current one
    last_seen: Mapped[dt.datetime]
    blocked_us: Mapped[bool] = mapped_column(default=False)
    reminder_minutes: Mapped[int] = mapped_column(default=120)  # before a shift; 0 is off
    command_list: Mapped[str] = mapped_column(default="")  # as last sent to the messenger
    wrong_codes: Mapped[int] = mapped_column(default=0)
    last_wrong_code: Mapped[dt.datetime | None]
    unreached_on: Mapped[dt.date | None]  # the last day on which a message could not be delivered
    # The same person's chat on the other messenger. That chat's own row is not used while it is linked.
    linked_chat_id: Mapped[int | None] = mapped_column(BigInteger, index=True)
    last_chat_id: Mapped[int | None] = mapped_column(BigInteger)  # of the two, the one that they last wrote from
    link_digest: Mapped[str | None]  # the hash of the one-time code that links a chat
    link_expires_at: Mapped[dt.datetime | None]

    @property
    def chats(self) -> list[int]:
        """The one that they last wrote from comes first."""
        return sorted(filter(None, (self.id, self.linked_chat_id)), key=lambda chat: chat != self.last_chat_id)


class Employee(Numbered):
    """A place on one unit's staff. A move ends one row and starts another."""

    __tablename__ = "people"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), index=True)
    code: Mapped[str]  # the hospital's own staff number, which someone who has left may have had too
    name: Mapped[str]
    phone: Mapped[str | None] = mapped_column(index=True)
    account_id: Mapped[int | None] = mapped_column(ForeignKey("accounts.id"), index=True)
    invitation_only: Mapped[bool] = mapped_column(default=False)  # since an account of theirs was disconnected
    applicant: Mapped[bool] = mapped_column(default=False)
    first_day: Mapped[dt.date | None]
    last_day: Mapped[dt.date | None]
    traits: Mapped[Traits] = mapped_column(Shaped(Traits), default=Traits())
    moved_from_id: Mapped[int | None] = mapped_column(ForeignKey("people.id"))
    # A place that only holds shifts on loan names the person's own. It is on no staff list, and has their pay.
    lent_from_id: Mapped[int | None] = mapped_column(ForeignKey("people.id"))

    unit: Mapped[Unit] = relationship()
    account: Mapped[Account | None] = relationship()


class Pay(Table):
    """A person's pay from a month on, in rials."""

    __tablename__ = "pay"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id"), primary_key=True)
    month: Mapped[Month] = mapped_column(primary_key=True)
    hourly_wage: Mapped[int] = mapped_column(BigInteger)
    monthly_pay: Mapped[int] = mapped_column(BigInteger)
    monthly_accrual: Mapped[int] = mapped_column(BigInteger)
    raise_percent: Mapped[Decimal | None] = mapped_column(Shaped(Decimal))  # none if it was set by hand


class CostRaise(Table):
    """A raise of a unit's meals and clothing, with the amounts that a correction must count on again."""

    __tablename__ = "cost_raises"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), primary_key=True)
    month: Mapped[Month] = mapped_column(primary_key=True)
    percent: Mapped[Decimal] = mapped_column(Shaped(Decimal))
    before: Mapped[dict[str, int]] = mapped_column(Shaped(dict[str, int]))  # rials, by the setting's key


class RoleKind(StrEnum):
    STAFF = "staff"
    SUPERVISOR = "supervisor"
    MANAGER = "manager"


class Role(Numbered):
    """A supervisor of one unit, or a manager of all. Staff need no row: `Person.account_id` says who they are."""

    __tablename__ = "roles"

    account_id: Mapped[int] = mapped_column(ForeignKey("accounts.id"), index=True)
    kind: Mapped[RoleKind]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"))


class Invitation(Numbered):
    """A one-time code, of which only the hash is kept."""

    __tablename__ = "invitations"

    digest: Mapped[str] = mapped_column(unique=True)
    kind: Mapped[RoleKind]
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"))
    person_id: Mapped[int | None] = mapped_column(ForeignKey("people.id"))
    issuer_id: Mapped[int | None] = mapped_column(ForeignKey("accounts.id"))
    expires_at: Mapped[dt.datetime]


class BoardPass(Table):
    """A one-time code for the board, or the session that it was exchanged for. Only the hash is kept."""

    __tablename__ = "board_passes"

    digest: Mapped[str] = mapped_column(primary_key=True)
    account_id: Mapped[int] = mapped_column(ForeignKey("accounts.id"))
    is_session: Mapped[bool]
    expires_at: Mapped[dt.datetime]


class LogDetails(TypedDict, total=False):
    """The values in a log entry's sentence. People are held by id, so that a name can be corrected or erased."""

    month: WrittenMonth
    date: dt.date
    count: int
    version: int
    percent: Decimal
    other: int  # a second person
    account: int | None  # `None` once it is erased
    to: str  # a unit's name
    label: str  # the code of what was changed about a person
    setting: str  # its key
    old: JsonValue
    new: JsonValue
    erased_author: bool  # tells an erased account from the bot itself


class LogEntry(Numbered):
    """Who changed what, and when. No account means the bot itself."""

    __tablename__ = "log"

    at: Mapped[dt.datetime]
    account_id: Mapped[int | None] = mapped_column(ForeignKey("accounts.id"))
    unit_id: Mapped[int | None] = mapped_column(ForeignKey("units.id"), index=True)
    person_id: Mapped[int | None] = mapped_column(ForeignKey("people.id"))
    action: Mapped[str]  # a code, which the bot words in the reader's language
    details: Mapped[LogDetails] = mapped_column(Shaped(LogDetails))
