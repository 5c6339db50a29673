"""Illness, taking it back, and leave given after publication. All are facts, which no rule can refuse."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, takewhile

from sqlalchemy import delete

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.sickness import vacancies, views
from bot.features.sickness.models import Absence
from bot.rosters import cover, facts, illness_ahead
from bot.rosters.applying import apply
from bot.rosters.drafts import fresh_draft
from bot.rosters.events import Input, InputsChanged, LeaveApproved
from bot.rosters.preview import ChangePreview
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.shifts import Shift
from storage import after_publication, rosters
from storage.changes import Assignment, Change, ChangeCause, in_order
from storage.people import in_charge, managers, units_led_by
from storage.places import other_places_of
from storage.tables.changes import SickDay, Vacancy
from storage.tables.months import RosterKind
from storage.tables.people import Account, Employee

_DAY = dt.timedelta(days=1)


def sick_call(
    published: PublishedRosters,
    person: Employee,
    dates: Sequence[dt.date],
    shifts: Sequence[Shift] = (),
    *,
    past_too: bool = False,
) -> Absence:
    """What the person would miss in all their units: the named shifts, or else whole days and the night before."""
    uow, elsewhere = published.uow, []
    for place in other_places_of(uow.db, person):
        theirs = PublishedRosters(uow, place.unit)
        known = all(shift in theirs.table(Month.of(date)) for date in dates for shift in shifts)
        call = _call_in(theirs, place, dates, shifts if known else (), past_too)
        if call.missed or (not place.lent_from_id and _days_off(theirs, call)):
            elsewhere.append(call)
    return replace(_call_in(published, person, dates, shifts, past_too), elsewhere=elsewhere)


def _call_in(
    published: PublishedRosters, person: Employee, dates: Sequence[dt.date], shifts: Sequence[Shift], past_too: bool
) -> Absence:
    now = published.uow.now
    months = sorted(set(map(Month.of, _with_eves(dates))))
    missed, kept = [], []
    for held in (each for month in months for each in published.assignments(str(person.id), month)):
        named = held.table.parts_of(shift for shift in shifts if shift in held.table)
        if held.date in dates and (past_too or held.ends > now):
            others = [part for part in held.parts if shifts and part.shift not in named]
            missed += [part for part in held.parts if part not in others] if others else [held]
            kept += [held] if len(others) == len(held.parts) else others
        elif held.dates.intersection(dates) and held.ends > now:
            (kept if shifts else missed).append(held)
    table = published.table(Month.of(max(dates, default=published.uow.today)))
    return Absence(person, dates, missed, table=table, shifts=shifts, kept=kept)


def report_sick(published: PublishedRosters, call: Absence) -> None:
    uow = published.uow
    new = [each for each in (call, *call.elsewhere) if each.missed or _days_off(_rosters_of(uow, each), each)]
    if not new:
        raise Refusal("That is already recorded.")
    for each in new:
        _record(_rosters_of(uow, each), each)


def _rosters_of(uow: UnitOfWork, absence: Absence) -> PublishedRosters:
    return PublishedRosters(uow, uow.db.get_one(Employee, absence.person.id).unit)


def _days_off(published: PublishedRosters, call: Absence) -> list[dt.date]:
    """The dates with no shift to miss that are not yet on record."""
    key, with_shifts = str(call.person.id), {each.date for each in call.missed}
    return [date for date in call.dates if not published.is_sick(key, date) and date not in with_shifts]


def _record(published: PublishedRosters, call: Absence) -> None:
    """The days off among the dates are noted too, so that nobody calls the person in on them."""
    uow, key = published.uow, str(call.person.id)
    person, days_off = published.people[key], _days_off(published, call)
    # An illness that was undone may have left a row for the day.
    noted = [uow.db.merge(SickDay(person_id=person.id, date=date, roster_id=None)) for date in days_off]
    published = PublishedRosters(uow, person.unit)  # it must see the days just noted
    preview = ChangePreview(published, _missing(published, call.missed))
    left = _open_vacancies(published, call.missed)
    stored = apply(preview, ChangeCause.SICK, excused=preview.breaches)
    for day in noted:
        day.roster_id = stored[0].id if stored else None
    uow.record(LogAction.REPORTED_SICK, person.unit, person)
    redrafted = _plan_again(published, days_off)
    _tell_supervisors(uow, person, ChangeCause.SICK, call, left, published.yet_to_publish(call.dates), redrafted)


def free_for_leave(uow: UnitOfWork, event: LeaveApproved) -> None:
    """Frees the shifts on its days. Leave on the 1st also frees the last night of the month before."""
    person, month = event.person, event.month
    published, key, dates = PublishedRosters(uow, person.unit), str(person.id), [month.date(day) for day in event.days]
    last_month = published.assignments(key, month.plus(-1)) if month.date(1) in dates else ()
    eve = tuple(each for each in last_month if month.date(1) in each.dates and each.starts > uow.now)
    if preview := facts.catching_up(published, month, Change(removed=eve) if eve else None):
        lost = [each for each in preview.change.removed if each.person == key]
        left = _open_vacancies(published, lost)
        apply(preview, ChangeCause.LEAVE, excused=preview.breaches)
        if lost:
            _tell_supervisors(uow, person, ChangeCause.LEAVE, Absence(person, dates, lost), left)


def coming_anywhere(uow: UnitOfWork, person: Employee) -> tuple[Assignment, ...]:
    places = (person, *other_places_of(uow.db, person))
    return in_order(each for place in places for each in PublishedRosters(uow, place.unit).coming(str(place.id)))


def illness_of(published: PublishedRosters, person: Employee, *, under_way_too: bool) -> Absence:
    """What of the person's illness can still be taken back."""
    uow = published.uow
    own = (each for month in published.open_months for each in published.missed(month) if each.person == str(person.id))
    missed = in_order(each for each in own if (each.ends if under_way_too else each.starts) > uow.now)
    days_off = (day.date for day in after_publication.sick_days_of(uow.db, person) if day.date >= uow.today)
    return Absence(person, sorted({*days_off, *(each.date for each in missed)}), missed)


def from_day(illness: Absence, first: dt.date) -> Absence:
    """Up to the next healthy day: a later illness is another matter."""
    dates = list(takewhile(illness.dates.__contains__, (first + _DAY * step for step in count())))
    if not dates:
        raise Refusal(
            "No coming day of illness is on record there. Only the supervisor can correct a shift that has begun."
        )
    return Absence(illness.person, dates, [each for each in illness.missed if each.date in dates])


def recovery(published: PublishedRosters, illness: Absence) -> ChangePreview:
    return cover.giving_back(
        published, Change(well=tuple(illness.missed)), _reopened(published, illness), illness.missed
    )


def take_back(published: PublishedRosters, illness: Absence) -> Change:
    """In all the person's units. It gives the change in this one."""
    uow, change = published.uow, _end(published, illness)
    for place in other_places_of(uow.db, published.people[str(illness.person.id)]):
        theirs = PublishedRosters(uow, place.unit)
        there = illness_of(theirs, place, under_way_too=uow.actor is not place.account)
        if dates := [date for date in there.dates if date in illness.dates]:
            _end(theirs, Absence(place, dates, [each for each in there.missed if each.date in dates]))
    return change


def _end(published: PublishedRosters, illness: Absence) -> Change:
    """Required hours that it leaves unmet go on record, and need no reason."""
    uow, person, preview = published.uow, published.people[str(illness.person.id)], recovery(published, illness)
    uow.db.execute(delete(SickDay).filter_by(person_id=person.id).where(SickDay.date.in_(illness.dates)))
    apply(preview, ChangeCause.WELL, excused=preview.breaches)
    first = illness.dates[0]
    uow.record(LogAction.ILLNESS_WITHDRAWN, person.unit, person, date=first)
    redrafted = _plan_again(published, illness.dates)
    news = partial(views.recovered, illness=illness, change=preview.change, redrafted=redrafted)
    readers = (each for each in _readers(uow, person, ChangeCause.SICK) if each is not uow.actor)
    uow.tell(readers, news, urgent=any(is_soon(uow, each) for each in illness.missed))
    return preview.change


def _missing(published: PublishedRosters, missed: Sequence[Assignment]) -> Change:
    """Someone who misses half of a long shift keeps the other half."""
    parts = [part for each in missed for part in each.parts]
    held = in_order(set(filter(None, (cover.shift_over(published.require(part.month), part) for part in parts))))
    rest = tuple(part for each in held for part in each.parts if part not in parts)
    return Change(removed=held, added=rest, sick=tuple(missed))


def _reopened(published: PublishedRosters, illness: Absence) -> dict[Month, Case]:
    """The months that were planned around these days, with only what the person themself ruled out left closed."""
    db, key, cases = published.uow.db, str(illness.person.id), {}
    noted = {day.date for day in after_publication.sick_days_of(db, published.people[key])}
    ended, lasting = noted & {*illness.dates}, noted - {*illness.dates}
    for month in sorted(set(map(Month.of, _with_eves(ended))).intersection(published.open_months)):
        table = published.table(month)
        opened = illness_ahead.closed_by(ended, table) - illness_ahead.closed_by(lasting, table)
        roster = published.month(month)
        if not roster.has(key):
            continue
        person, said = roster.case.person(key), after_publication.cannot_work_in(db, published.unit, month).get(key, {})
        closed = {
            day: tuple(each for each in shifts if (month.date(day), each) not in opened or each in said.get(day, ()))
            for day, shifts in person.unavailable.items()
        }
        if closed != person.unavailable:
            well = person.model_copy(update={"unavailable": {day: each for day, each in closed.items() if each}})
            cases[month] = roster.case.with_staff(well if each is person else each for each in roster.case.staff)
    return cases


def _with_eves(dates: Iterable[dt.date]) -> set[dt.date]:
    return {day for date in dates for day in (date - _DAY, date)}


def _plan_again(published: PublishedRosters, dates: Sequence[dt.date]) -> list[Month]:
    """The drafts that a change of illness has outdated are made anew now, while there is time to review them."""
    uow, unit = replace(published.uow, actor=None), published.unit
    unpublished = published.yet_to_publish(_with_eves(dates))
    drafted = [month for month in unpublished if rosters.current(uow.db, unit, month, RosterKind.DRAFT)]
    outdated = [month for month in drafted if not fresh_draft(uow, unit, month)]
    for month in outdated:
        uow.emit(InputsChanged(unit, month, Input.ILLNESS))
    return outdated


def _open_vacancies(published: PublishedRosters, lost: Sequence[Assignment]) -> list[tuple[Vacancy, Assignment]]:
    """Before the change is applied, so that other vacancies on the same shifts are worked out with them in view."""
    coming = (each for each in lost if each.ends > published.uow.now)
    return [(vacancies.create(published, each.date, each.shift, each.person), each) for each in coming]


def _readers(uow: UnitOfWork, person: Employee, cause: ChangeCause) -> list[Account]:
    """The managers too, when it is the only supervisor who is ill."""
    leads = in_charge(uow.db, person.unit)
    return [*leads, *managers(uow.db)] if cause is ChangeCause.SICK and leads == [person.account] else leads


def _tell_supervisors(
    uow: UnitOfWork,
    person: Employee,
    cause: ChangeCause,
    absence: Absence,
    left: Sequence[tuple[Vacancy, Assignment]],
    unpublished: Sequence[Month] = (),
    redrafted: Sequence[Month] = (),
) -> None:
    """One open shift comes with its covers; several come as a list."""
    asker = uow.actor if uow.actor and person.unit in units_led_by(uow.db, uow.actor) else None
    readers = [asker, *_readers(uow, person, cause)]
    urgent = any(cause is ChangeCause.SICK or is_soon(uow, each) for _, each in left)
    if len(left) == len(absence.missed) == len(absence.dates) == 1 and not redrafted:
        vacancies.send_card(PublishedRosters(uow, person.unit), left[0][0], readers, urgent=urgent)
    else:
        shifts = {vacancy.id: each for vacancy, each in left}
        uow.tell(readers, lambda tr: views.absent(tr, cause, absence, shifts, unpublished, redrafted), urgent=urgent)
