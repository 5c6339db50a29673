"""The plain data that the staff service hands to its views."""

from enum import StrEnum, auto
from typing import Any

from bot.units.views.details import Detail
from solver.data.base import Data


class Form(Data):
    """With no person, it adds one."""

    details: tuple[Detail, ...]
    answers: dict[Detail, Any] = {}
    before: dict[Detail, Any] = {}
    person_id: int | None = None
    applicant: bool = False
    month: str | None = None  # from which new pay counts

    @property
    def next(self) -> Detail | None:
        return next((detail for detail in self.details if detail not in self.answers), None)


class Pairing(StrEnum):
    """Named as in `UnitSettings`."""

    TOGETHER = "together"
    APART = "apart"


class Edge(StrEnum):
    FIRST = auto()
    LAST = auto()


class EmploymentStatus(StrEnum):
    EMPLOYED = auto()
    APPLYING = auto()
    GONE = auto()
