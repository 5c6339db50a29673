"""Published shifts by date, across the edges of months."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import replace

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import DatedDuty
from storage.rosters import current
from storage.tables.changes import ShiftLead
from storage.tables.months import RosterVersion
from storage.tables.people import Account, Employee, Unit


def months_between(first: dt.date, last: dt.date) -> Iterator[Month]:
    month, final = Month.of(first), Month.of(last)
    while month < final:
        yield month
        month = month.plus(1)
    yield final


def published_between(db: Session, unit: Unit, first: dt.date, last: dt.date) -> list[RosterVersion]:
    return [stored for month in months_between(first, last) if (stored := current(db, unit, month))]


def duties_in(versions: Iterable[RosterVersion], person: Employee) -> list[DatedDuty]:
    """In order of time."""
    duties = []
    for stored in versions:
        schedule, table = stored.roster.of(str(person.id)), stored.case.shift_table
        duties += [
            DatedDuty(
                stored.month.date(duty.day),
                duty.shift,
                is_extra=schedule.contract not in (None, duty.shift),
                on_holiday=duty.day in stored.case.holidays,
                unit_id=stored.unit_id,
                unit_name=stored.unit.name,
                post=duty.post,
                table=table,
            )
            for duty in schedule.shifts
        ]
    return sorted(duties, key=lambda duty: duty.starts)


def leads_on(db: Session, unit: Unit, date: dt.date) -> set[tuple[str, Shift]]:
    """Who was put in charge of which plain shift."""
    marked = select(ShiftLead).filter_by(date=date).join(Employee).where(Employee.unit_id == unit.id)
    return {(str(each.person_id), each.shift) for each in db.scalars(marked)}


def leads_in(db: Session, unit: Unit, month: Month) -> set[tuple[str, int, Shift]]:
    """The same for a whole month, with each one's day."""
    marked = select(ShiftLead).where(ShiftLead.date.between(month.date(1), month.date(month.length)))
    found = db.scalars(marked.join(Employee).where(Employee.unit_id == unit.id))
    return {(str(each.person_id), month.day_of(each.date), each.shift) for each in found}


def with_leads(db: Session, person: Employee, duties: Iterable[DatedDuty]) -> list[DatedDuty]:
    """Marks those of the person's duties of which they are in charge."""
    led = {(each.date, each.shift) for each in db.scalars(select(ShiftLead).filter_by(person_id=person.id))}
    return [replace(duty, in_charge=any((duty.date, part) in led for part in duty.times.parts)) for duty in duties]


def duties_of(db: Session, places: Iterable[Employee], first: dt.date, last: dt.date) -> list[DatedDuty]:
    """Of one account, which may have places in several units."""
    duties = (
        duty
        for place in places
        for duty in with_leads(db, place, duties_in(published_between(db, place.unit, first, last), place))
    )
    return sorted((duty for duty in duties if first <= duty.date <= last), key=lambda duty: duty.starts)


def stretches(duties: Iterable[DatedDuty]) -> list[list[DatedDuty]]:
    """Shifts that adjoin make one stretch of duty."""
    found: list[list[DatedDuty]] = []
    for duty in duties:
        if found and duty.starts <= found[-1][-1].ends:
            found[-1].append(duty)
        else:
            found.append([duty])
    return found


def former_places(db: Session, account: Account, today: dt.date, month: Month) -> list[Employee]:
    """The places that the account has left, and still held in that month; and those where it is on loan."""
    left = (
        select(Employee)
        .filter_by(account_id=account.id)
        .where(or_(Employee.last_day < today, Employee.lent_from_id.is_not(None)))
    )
    return list(db.scalars(left.where(Employee.last_day >= month.date(1)).order_by(Employee.id)))
