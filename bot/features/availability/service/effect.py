"""What approving a request for leave would do."""

import datetime as dt
from collections import defaultdict

from bot.core.unit_of_work import UnitOfWork
from bot.features.availability.service.answers import open_for_leave
from bot.features.availability.views.effect import DayCover, Effect, VacatedShift
from bot.rosters.cases import demand_of, holidays_of
from solver.cover import head_counts
from solver.data.calendar import Month
from solver.data.person import Pin
from solver.data.shifts import PARTS, Shift
from storage.availability import employed_days, unit_availability, unit_leave
from storage.duties import duties_in, published_between
from storage.months import availability_of
from storage.people import staff_of
from storage.rosters import is_published
from storage.tables.months import LeaveRequest, LeaveStatus


def effect_of(uow: UnitOfWork, leave: LeaveRequest) -> Effect:
    published = is_published(uow.db, leave.person.unit, leave.month)
    return Effect(
        published=published,
        days=[] if published else _days(uow, leave),
        vacancies=_vacancies(uow, leave),
        pinned=[month.date(pin.day) for month, pins in clashing_pins(uow, leave).items() for pin in pins if pin.day],
    )


def clashing_pins(uow: UnitOfWork, leave: LeaveRequest) -> dict[Month, list[Pin]]:
    """Orders to work that the leave overrides. Left standing, they would make the month impossible to plan."""
    clashing, dates = defaultdict(list), _dates(uow, leave)
    for month in (leave.month.plus(-1), leave.month):
        for pin in availability_of(uow.db, leave.person, month).pins:
            if pin.work and pin.day and _frees(dates, month.date(pin.day), pin.shift):
                clashing[month].append(pin)
    return clashing


def _dates(uow: UnitOfWork, leave: LeaveRequest) -> set[dt.date]:
    return {leave.month.date(day) for day in open_for_leave(uow, leave.person, leave.month, leave.days)}


def _frees(dates: set[dt.date], date: dt.date, shift: Shift | None) -> bool:
    return date in dates or (shift is Shift.NIGHT and date + dt.timedelta(days=1) in dates)


def _days(uow: UnitOfWork, leave: LeaveRequest) -> list[DayCover]:
    db, unit, month = uow.db, leave.person.unit, leave.month
    others = {person.id: employed_days(person, month) for person in staff_of(db, unit, month) if person != leave.person}
    requests, answers = unit_leave(db, unit, month), unit_availability(db, unit, month)
    demand, holidays = demand_of(db, unit, month), holidays_of(db, unit, month)

    def asking(day: int, status: LeaveStatus) -> set[int]:
        return {each.person_id for each in requests if each.status is status and day in each.days}

    def cover(day: int) -> DayCover:
        employed = {key for key, days in others.items() if day in days}
        unable = {given.person_id for given in answers if set(PARTS) <= set(given.unavailable.get(day, ()))}
        left = employed - unable - asking(day, LeaveStatus.APPROVED)
        needs = [demand.needed(day, month.weekday(day), day in holidays, part) for part in PARTS] if demand else None
        return DayCover(
            date=month.date(day),
            left=len(left),
            places=sum(needs) if needs else None,
            away=len(employed - left),
            asking=len(left & asking(day, LeaveStatus.WAITING)),
        )

    return [cover(day) for day in leave.days]


def _vacancies(uow: UnitOfWork, leave: LeaveRequest) -> list[VacatedShift]:
    first, last = leave.month.date(leave.days[0] - 1), leave.month.date(leave.days[-1])
    vacancies, dates = [], _dates(uow, leave)
    for stored in published_between(uow.db, leave.person.unit, first, last):
        counts = head_counts(stored.case, stored.roster)
        for duty in duties_in([stored], leave.person):
            if duty.starts > uow.now and _frees(dates, duty.date, duty.shift):
                day = stored.month.day_of(duty.date)
                parts = [(counts[day, part] - 1, stored.case.needed(day, part)) for part in duty.shift.covers]
                left, needed = min(parts, key=lambda part: part[0] - part[1])
                vacancies.append(VacatedShift(duty.date, duty.shift, left, needed))
    return vacancies
