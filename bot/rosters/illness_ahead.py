"""Illness that is known before its month is published. The month is planned around it."""

import datetime as dt
from collections.abc import Collection, Iterable

from sqlalchemy.orm import Session

from solver.data.case import Case
from solver.data.person import Person
from solver.data.roster import Duty
from solver.data.shifts import Shift, ShiftTable
from solver.rules.contracts import listed_contracts, open_contracts
from solver.rules.hours import credit, required_minutes
from storage.after_publication import sick_days_in
from storage.tables.people import Unit


def allowed_for(db: Session, unit: Unit, case: Case) -> Case:
    month = case.month
    ill = sick_days_in(db, unit, month) | sick_days_in(db, unit, month.plus(1))
    days: dict[str, set[int]] = {}
    for person, date in ill:
        days.setdefault(person, set()).add(month.day_of(date))
    return case.with_staff(_off_sick(case, one, days[one.id]) if one.id in days else one for one in case.staff)


def closed_by(dates: Collection[dt.date], table: ShiftTable) -> set[tuple[dt.date, Shift]]:
    """The days themselves, and the nights that run into them."""
    nights = {(date - dt.timedelta(days=1), shift) for date in dates for shift in table.overnight}
    return nights | {(date, shift) for date in dates for shift in table}


def _off_sick(case: Case, person: Person, days: set[int]) -> Person:
    """A pin to work is dropped for as long as the illness stands in its way."""
    month, unavailable = case.month, dict(person.unavailable)
    closed = {
        (month.day_of(date), shift) for date, shift in closed_by([month.date(day) for day in days], case.shift_table)
    }
    for day in month.days:
        said = unavailable.get(day, ())
        if more := [shift for shift in case.shift_table if (day, shift) in closed and shift not in said]:
            unavailable[day] = (*said, *more)
    pins = (pin for pin in person.pins if not (pin.work and (pin.day in days or (pin.day, pin.shift) in closed)))
    return person.model_copy(
        update={"unavailable": unavailable, "pins": tuple(pins), "sick": _excused(case, person, days)}
    )


def _excused(case: Case, person: Person, ill: set[int]) -> tuple[Duty, ...]:
    """No shift was rostered, so these stand in for the hours that leave on the same days would excuse.

    They follow the person's likely contract, if any, so that they also count toward its regular shifts. They keep
    pace with the days, so that an early recovery takes back no more than its share.
    """
    days = [day for day in case.employed_days(person) if day in ill and day not in (*case.holidays, *person.leave)]
    table, taken = case.shift_table, list[Duty]()
    worked = [part for part in table.plain if table[part].work]
    by_day = [part for part in worked if part not in table.overnight] or worked
    usual = by_day
    if case.has_contracts:
        allowed = open_contracts(person) or listed_contracts(person)
        contract = next((each for each in allowed if each is person.earlier.contract), allowed[0])
        usual = [contract, *by_day] if contract in by_day else [contract]

    def take(day: int, shifts: Iterable[Shift], until: int) -> None:
        on_leave = person.model_copy(update={"leave": (*person.leave, *(each for each in days if each <= until))})
        due = required_minutes(case, person) - required_minutes(case, on_leave)
        for shift in shifts:
            covered = table.parts_of(duty.shift for duty in taken if duty.day == day)
            minutes = sum(credit(case, person, each, False) for each in (shift, *(duty.shift for duty in taken)))
            if covered.isdisjoint(table[shift].parts) and minutes <= due:
                taken.append(Duty(day=day, shift=shift))

    for day in days:
        take(day, usual, until=day)
    for day in reversed(days):  # what is left over is less than a long or night shift
        take(day, by_day, until=days[-1])
    return tuple(sorted(taken, key=lambda duty: (duty.day, table[duty.shift].start)))
