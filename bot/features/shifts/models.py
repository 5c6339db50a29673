"""The plain data that the service hands to its views."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from bot.core.messages import UnitRef
from bot.i18n import Currency
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import PayLine
from solver.data.shifts import Shift
from storage.changes import DatedDuty, DatedShift
from storage.preferences import Traits

Duties: TypeAlias = Sequence[DatedDuty]  # in order of time


@dataclass(frozen=True)
class PersonalMonth:
    """One person's part of a published roster."""

    roster_id: int
    person_id: int
    unit: UnitRef
    month: Month
    contract: Shift | None
    duties: Duties
    leave: Sequence[int]
    waiting_leave: Sequence[int]
    sick: Sequence[int]
    hours: PayLine  # its costs may be a rial off the manager's report, so pay comes from `PayEstimate`
    case: Case  # with this person alone
    traits: Traits


@dataclass(frozen=True)
class PayEstimate:
    line: PayLine
    currency: Currency


@dataclass(frozen=True)
class NoList:
    """Why a person has no list for a month. `due` is when it is to be published, if that is still ahead."""

    unit: UnitRef
    month: Month
    is_published: bool
    is_ahead: bool
    due: dt.datetime | None


@dataclass(frozen=True)
class PersonalDays:
    """Some days of one account, in all its units. `known` are those that have a roster in each of them."""

    dates: Sequence[dt.date]
    known: Sequence[dt.date]
    duties: Duties
    leave: Sequence[dt.date]
    sick: Sequence[dt.date]
    missing: Sequence[NoList]
    in_several_units: bool

    @property
    def free(self) -> list[dt.date]:
        taken = {*(duty.date for duty in self.duties), *self.leave, *self.sick}
        return [date for date in self.known if date not in taken]


class CrewMember(NamedTuple):
    name: str
    shift: Shift  # the one that they work, which may be longer than the crew's
    post: str | None
    in_charge: bool


@dataclass(frozen=True)
class Crew:
    """Who is on a shift, post by post."""

    shift: DatedShift
    people: Sequence[CrewMember]
