"""Advice on staffing, kept because it takes many solves."""

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from solver.data.advice import Advice
from solver.data.case import Case
from storage.columns import Shaped, StoredCase
from storage.tables.base import Table


class StoredAdvice(Table):
    """`case` is the roster's own with the applicants added."""

    __tablename__ = "advice"

    roster_id: Mapped[int] = mapped_column(ForeignKey("rosters.id"), primary_key=True)
    case: Mapped[Case] = mapped_column(Shaped(StoredCase))
    advice: Mapped[Advice] = mapped_column(Shaped(Advice))
