"""People who work in more than one unit. A loan that was granted is in the borrowing unit's roster."""

import datetime as dt

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.tables.base import Numbered, Table
from storage.tables.people import Employee, Unit


class Duplicate(Table):
    """Two places that seem to be one person's, of which the managers have been told."""

    __tablename__ = "duplicates"

    home_id: Mapped[int] = mapped_column(ForeignKey("people.id"), primary_key=True)
    other_id: Mapped[int] = mapped_column(ForeignKey("people.id"), primary_key=True)
    is_same: Mapped[bool | None]  # none until a manager says


class LoanRequest(Numbered):
    """A unit asks another for someone, for one shift. It is deleted once it is settled."""

    __tablename__ = "loan_requests"

    unit_id: Mapped[int] = mapped_column(ForeignKey("units.id"), index=True)
    lender_id: Mapped[int] = mapped_column(ForeignKey("units.id"))
    person_id: Mapped[int | None] = mapped_column(ForeignKey("people.id"))  # none leaves the choice to the lender
    date: Mapped[dt.date]
    shift: Mapped[str]
    post: Mapped[str | None]
    for_gap: Mapped[bool]  # the shift was uncovered, so the request lapses once it is covered

    unit: Mapped[Unit] = relationship(foreign_keys=unit_id)
    lender: Mapped[Unit] = relationship(foreign_keys=lender_id)
    person: Mapped[Employee | None] = relationship()
