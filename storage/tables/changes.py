"""Open matters after publication. A swap is deleted once it is settled, and a vacancy once its shift is over."""

import datetime as dt

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from solver.data.shifts import Shift, ShiftId
from storage.changes import Assignment, Handover
from storage.columns import Shaped
from storage.tables.base import Numbered, Table
from storage.tables.people import Unit


class Vacancy(Numbered):
    """A place on one shift that came to lack its person. The roster says whether it still does, and who fills it."""

    __tablename__ = "vacancies"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), index=True)
    date: Mapped[dt.date]
    shift: Mapped[Shift]
    absent_id: Mapped[int | None] = mapped_column(ForeignKey("people.id", ondelete="SET NULL"))
    # Who was ever chosen for this place. It only tells apart several places on one shift.
    taken: Mapped[tuple[Assignment, ...]] = mapped_column(Shaped(tuple[Assignment, ...]), default=())
    # Who holds an open offer of it, and for which shifts: a long one can be taken in halves.
    offered: Mapped[dict[str, tuple[Shift, ...]]] = mapped_column(Shaped(dict[str, tuple[ShiftId, ...]]), default=dict)
    round: Mapped[int] = mapped_column(default=0)  # how often it has come back to the supervisors
    comes_back_at: Mapped[dt.datetime | None]
    dismissed: Mapped[bool] = mapped_column(default=False)  # a supervisor said that it needs no cover

    unit: Mapped[Unit] = relationship()


class Swap(Numbered):
    """A request to give a shift to a colleague, perhaps for one of theirs."""

    __tablename__ = "swaps"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), index=True)
    given: Mapped[Assignment] = mapped_column(Shaped(Assignment))
    partner: Mapped[str]
    taken: Mapped[Assignment | None] = mapped_column(Shaped(Assignment))
    # In two for two, the second shift of each. In a ring, the partner's shift, which goes to whoever gives `taken`.
    more: Mapped[tuple[Handover, ...]] = mapped_column(Shaped(tuple[Handover, ...]), default=())
    consents: Mapped[tuple[str, ...]] = mapped_column(Shaped(tuple[str, ...]), default=())
    agreed: Mapped[bool] = mapped_column(default=False)  # by every colleague, so that it waits for a supervisor
    expires_at: Mapped[dt.datetime]

    unit: Mapped[Unit] = relationship()


class StoredPlea(Table):
    """Someone has asked the supervisors to free them of a shift. It stays, so that they ask only once."""

    __tablename__ = "pleas"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), primary_key=True)
    date: Mapped[dt.date] = mapped_column(primary_key=True)
    shift: Mapped[Shift] = mapped_column(primary_key=True)
    refused: Mapped[bool] = mapped_column(default=False)


class ShiftLead(Table):
    """Someone who was put in charge of a shift. It counts only while they work it."""

    __tablename__ = "shift_leads"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), primary_key=True)
    date: Mapped[dt.date] = mapped_column(primary_key=True)
    shift: Mapped[Shift] = mapped_column(primary_key=True)  # a plain one, so a long day has two rows


class SickDay(Table):
    """A day of illness that had no shift when it was reported. Missed shifts are in the roster's case."""

    __tablename__ = "sick_days"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), primary_key=True)
    date: Mapped[dt.date] = mapped_column(primary_key=True)
    # The version that recorded the same illness. While that is undone, this day does not count.
    roster_id: Mapped[int | None] = mapped_column(ForeignKey("rosters.id", ondelete="SET NULL"))
