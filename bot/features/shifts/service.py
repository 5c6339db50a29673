"""What the published rosters, as they stand, say about a person or a shift. Sends each person their list."""

import datetime as dt
from collections.abc import Sequence
from functools import partial
from itertools import product

from bot.core.unit_of_work import UnitOfWork
from bot.features.shifts import views
from bot.features.shifts.models import Crew, CrewMember, Duties, NoList, PayEstimate, PersonalDays, PersonalMonth
from bot.i18n import Currency
from bot.rosters import timetable
from bot.rosters.events import PersonJoined, RosterPublished
from bot.rosters.published import PublishedRosters, is_rostered
from solver.audit.pay import pay_lines
from solver.data.calendar import Month
from solver.data.roster import Roster
from solver.data.shifts import TEHRAN, Shift
from storage import rosters
from storage.after_publication import sick_days_of
from storage.availability import employed_days
from storage.changes import DatedShift
from storage.duties import duties_in, duties_of, leads_on, months_between, stretches, with_leads
from storage.months import leave_days
from storage.people import last_restore, names_of, people_by_id
from storage.tables.months import LeaveStatus, RosterVersion
from storage.tables.people import Employee, Unit

_DAY = dt.timedelta(days=1)


def send_lists(uow: UnitOfWork, event: RosterPublished) -> None:
    """A month that was open when a backup was restored may have been published once already, in the days now lost."""
    month, restored_at = event.version.month, last_restore(uow.db)
    for person in people_by_id(uow.db, (schedule.id for schedule in event.version.roster.staff)).values():
        if restored_at and month <= Month.of(restored_at.astimezone(TEHRAN).date()).plus(1):
            uow.tell(person.account, partial(views.earlier_list_void, month=month, restored_at=restored_at))
        _send(uow, event.version, person)


def send_missed_lists(uow: UnitOfWork, event: PersonJoined) -> None:
    for month in (uow.month, uow.month.plus(1)):
        if published := rosters.current(uow.db, event.person.unit, month):
            _send(uow, published, event.person)


def _send(uow: UnitOfWork, published: RosterVersion, person: Employee) -> None:
    if person.account and is_rostered(published.case, published.roster, str(person.id)):
        uow.tell(person.account, partial(views.sent_list, own=month_of(uow, published, person)), must_reach=person.unit)


def rostered(uow: UnitOfWork, places: Sequence[Employee], month: Month) -> list[tuple[Employee, RosterVersion]]:
    """Those of the places that are on a published roster of the month."""
    published = ((place, rosters.current(uow.db, place.unit, month)) for place in places)
    return [
        (place, stored)
        for place, stored in published
        if stored and is_rostered(stored.case, stored.roster, str(place.id))
    ]


def month_of(uow: UnitOfWork, stored: RosterVersion, person: Employee) -> PersonalMonth:
    schedule, planned = stored.roster.of(str(person.id)), stored.case.person(str(person.id))
    alone = stored.case.with_staff([planned])
    (hours,) = pay_lines(alone, Roster(staff=(schedule,)))
    month, ill = stored.month, (day.date for day in sick_days_of(uow.db, person))
    sick = {duty.day for duty in planned.sick} | {month.day_of(date) for date in ill if Month.of(date) == month}
    waiting = leave_days(uow.db, person, month, LeaveStatus.WAITING)
    return PersonalMonth(
        roster_id=stored.id,
        person_id=person.id,
        unit=stored.unit,
        month=month,
        contract=schedule.contract,
        duties=with_leads(uow.db, person, duties_in([stored], person)),
        leave=planned.leave,
        waiting_leave=[day for day in waiting if month.date(day) >= uow.today],
        sick=sorted(sick.difference(planned.leave)),
        hours=hours,
        case=alone,
        traits=person.traits,
    )


def pay_of(stored: RosterVersion, person: Employee) -> PayEstimate | None:
    """Priced with everyone else, so that the last rial is rounded as in the manager's report."""
    if not stored.case.with_staff([stored.case.person(str(person.id))]).has_pay:  # someone on loan may have none
        return None
    line = next(line for line in pay_lines(stored.case, stored.roster) if line.id == str(person.id))
    return PayEstimate(line, Currency(stored.unit.settings.currency))


def why_no_list(uow: UnitOfWork, unit: Unit, month: Month) -> NoList:
    is_coming = month >= uow.month and timetable.is_automatic(uow, unit, month)
    due = timetable.of(unit, month).publish
    is_published = rosters.is_published(uow.db, unit, month)
    return NoList(unit, month, is_published, month > uow.month, due if is_coming and due > uow.now else None)


def days_of(uow: UnitOfWork, places: Sequence[Employee], dates: Sequence[dt.date]) -> PersonalDays:
    """While any of their units has no roster, nobody can be told that a day is free."""
    months = sorted(set(map(Month.of, dates)))
    missing = [
        why_no_list(uow, place.unit, month)
        for month in months
        for place in [each for each in places if employed_days(each, month)] or places[:1]
        if not rosters.is_published(uow.db, place.unit, month)
    ]
    leave = {
        month.date(day)
        for month, place in product(months, places)
        for day in leave_days(uow.db, place, month, LeaveStatus.APPROVED)
    }
    units = {str(place.id): PublishedRosters(uow, place.unit) for place in places}
    return PersonalDays(
        dates,
        known=[date for date in dates if all(each.month != Month.of(date) for each in missing)],
        duties=[duty for duty in duties_of(uow.db, places, dates[0], dates[-1]) if duty.date in dates],
        leave=[date for date in dates if date in leave],
        sick=[date for date in dates if any(published.is_sick(key, date) for key, published in units.items())],
        missing=missing,
        in_several_units=len(places) > 1,
    )


def last_published(uow: UnitOfWork, places: Sequence[Employee]) -> Month:
    """This month, if no later one is out."""
    month = uow.month
    while any(rosters.is_published(uow.db, place.unit, month.plus(1)) for place in places):
        month = month.plus(1)
    return month


def coming(uow: UnitOfWork, places: Sequence[Employee]) -> list[Duties]:
    """The stretches of work that have not ended."""
    month = last_published(uow, places)
    duties = duties_of(uow.db, places, uow.today - _DAY, month.date(month.length))
    return [stretch for stretch in stretches(duties) if stretch[-1].ends > uow.now]


def under_way(uow: UnitOfWork, places: Sequence[Employee]) -> Duties:
    return next((stretch for stretch in coming(uow, places)[:1] if stretch[0].starts <= uow.now), ())


def still_running(uow: UnitOfWork, unit: Unit) -> list[Shift]:
    """Yesterday's plain shifts that have not ended."""
    eve = uow.today - _DAY
    table = PublishedRosters(uow, unit).table(Month.of(eve))
    return [part for part in table.plain if uow.now < table[part].ends(eve)]


def crews(
    uow: UnitOfWork, unit: Unit, date: dt.date, shifts: Sequence[Shift] = (), without: Sequence[Employee] = ()
) -> list[Crew]:
    """Of those shifts, or else of each plain one. Someone on a long shift is on the morning and on the evening."""
    stored = rosters.current(uow.db, unit, Month.of(date))
    if not stored:
        return []
    day, table, left_out = stored.month.day_of(date), stored.case.shift_table, {str(person.id) for person in without}
    schedules = (each for each in stored.roster.staff if each.id not in left_out)
    worked = {each.id: [duty for duty in each.shifts if duty.day == day] for each in schedules}
    names, posts = names_of(uow.db, worked), [None, *stored.case.demand.posts]
    leads, found = leads_on(uow.db, unit, date), []
    for shift in (each for each in shifts or table.plain if each in table):
        parts, people = table.parts_of([shift]), []
        for key, own in worked.items():
            if parts <= table.parts_of(duty.shift for duty in own):
                duty = next(each for each in own if parts & table.parts_of([each.shift]))
                longer = duty.shift if parts < table.parts_of([duty.shift]) else shift
                people.append(CrewMember(names[key], longer, duty.post, any((key, part) in leads for part in parts)))
        people.sort(key=lambda each: (posts.index(each.post), not each.in_charge, each.name))
        found.append(Crew(DatedShift(date, shift, table=table), people))
    return found


def rostered_dates(uow: UnitOfWork, unit: Unit, dates: Sequence[dt.date]) -> list[dt.date]:
    months = [month for month in months_between(dates[0], dates[-1]) if rosters.is_published(uow.db, unit, month)]
    return [date for date in dates if Month.of(date) in months]
