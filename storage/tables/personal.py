"""Leave that a person is still picking, and the state of shift reminders."""

import datetime as dt

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from storage.columns import Shaped
from storage.tables.base import Table


class UnsentLeave(Table):
    """A request that already counts, but that no supervisor has been told of: more days may follow."""

    __tablename__ = "unsent_leave"

    leave_id: Mapped[int] = mapped_column(ForeignKey("leave.id", ondelete="CASCADE"), primary_key=True)
    changed_at: Mapped[dt.datetime]


class NightReminders(Table):
    """An account that wants its reminders on time, even in the night."""

    __tablename__ = "night_reminders"

    account_id: Mapped[int] = mapped_column(ForeignKey("accounts.id", ondelete="CASCADE"), primary_key=True)


class ReminderRound(Table):
    """When a unit's reminders were last checked, and which have been sent."""

    __tablename__ = "reminder_rounds"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id", ondelete="CASCADE"), primary_key=True)
    at: Mapped[dt.datetime]
    # The shifts that have had their reminder and have not yet begun, as (person, start).
    reminded: Mapped[tuple[tuple[int, dt.datetime], ...]] = mapped_column(Shaped(tuple[tuple[int, dt.datetime], ...]))
