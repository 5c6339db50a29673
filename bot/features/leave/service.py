"""A request for leave once it is sent: its effect on cover, the decision, and reminders while it waits."""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from itertools import filterfalse, takewhile

from sqlalchemy import delete

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.leave import views
from bot.features.leave.models import DayCover, LeaveCard, LeaveEffect, VacatedShift
from bot.rosters import facts, timetable
from bot.rosters.applying import apply
from bot.rosters.cases import case_of
from bot.rosters.cover import giving_back, open_vacancies
from bot.rosters.events import CollectionClosed, Input, InputsChanged, LeaveApproved, LeaveSent, LeaveWithdrawn
from bot.rosters.preview import ChangePreview
from bot.rosters.published import PublishedRosters
from solver.audit.cover import head_counts
from solver.data.calendar import Month
from solver.data.settings import RuleSet
from solver.data.shifts import TEHRAN, Shift, ShiftTable
from storage.availability import forgotten_leave, open_for_leave
from storage.changes import Assignment, Change, ChangeCause, DatedShift
from storage.duties import duties_in, months_between, published_between
from storage.months import availability_of, leave_days_by_person, leave_of, waiting_leave
from storage.people import in_charge, is_manager, managers, staff_of
from storage.rosters import is_published
from storage.tables.months import LeaveRequest, LeaveStatus
from storage.tables.people import Account, Employee, Unit
from storage.tables.personal import UnsentLeave

_SENT_BY_ITSELF_AFTER = dt.timedelta(minutes=10)
_NEAR = dt.timedelta(days=2)


def send_forgotten(uow: UnitOfWork, unit: Unit) -> None:
    """Sends the request of those who tap their days and never press the last button."""
    for leave in forgotten_leave(uow.db, unit, uow.now - _SENT_BY_ITSELF_AFTER):
        receive(uow, LeaveSent(leave))
        uow.tell(leave.person.account, partial(views.sent_by_itself, leave=card(leave)))


def raise_unanswered(uow: UnitOfWork, unit: Unit) -> None:
    """Reminds both sides once of a request that starts soon, so that nobody stays at home without approval."""
    for month in months_between(uow.today, uow.today + _NEAR):
        for leave in waiting_leave(uow.db, unit, month):
            if not uow.db.get(UnsentLeave, leave.id) and _first_time_near(uow, leave):
                shown = whole_card(uow, leave)
                uow.tell(_deciders(uow, leave.person), partial(views.overdue, leave=shown))
                uow.tell(leave.person.account, partial(views.still_waiting, leave=shown))


def receive(uow: UnitOfWork, event: LeaveSent) -> None:
    leave = event.request
    uow.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    action = LogAction.LEAVE_ASKED
    _record(uow, action, leave.person, leave.month, leave.days)
    _put_to_supervisors(uow, leave)
    _first_time_near(uow, leave)  # one that is asked at short notice needs no second message


def _first_time_near(uow: UnitOfWork, leave: LeaveRequest) -> bool:
    unit = leave.person.unit
    horizon = timetable.last_round(unit, uow.now).date() + _NEAR
    is_near = any(uow.today <= leave.month.date(day) <= horizon for day in leave.days)
    if not is_near or leave.raised_as_near:
        return False
    leave.raised_as_near = True
    return True


def follow_withdrawal(uow: UnitOfWork, event: LeaveWithdrawn) -> None:
    """For a request that is still waiting, the supervisor's message is edited, with no notification."""
    leave, person, month, days = event.request, event.person, event.request.month, event.days
    _record(uow, LogAction.LEAVE_WITHDRAWN, person, month, days)
    withdrawn = partial(views.withdrawn, leave=replace(card(leave, person), days=days))
    if leave.status is LeaveStatus.APPROVED:
        uow.tell(_deciders(uow, person), withdrawn)
        _give_shifts_back(uow, person, month, _uncovered(uow, person, {month.date(day) for day in days}))
    elif leave.days:
        _put_to_supervisors(uow, leave)
    else:
        uow.revise(_slot_of(leave), withdrawn)
    if leave.status is LeaveStatus.WAITING:  # the rest of it, over the month's edge, may have shared its message
        for step in (-1, 1):
            if rest := _over_the_edge(uow, person, month, {*leave.days, *days}, step, leave.status):
                _put_to_supervisors(uow, rest, again=True)
    _refresh_others(uow, person, month, days)


def tell_of_undecided_leave(uow: UnitOfWork, event: CollectionClosed) -> None:
    """The supervisor hears of it with the draft."""
    staff = staff_of(uow.db, event.unit, event.month)
    undecided = leave_days_by_person(uow.db, staff, event.month, LeaveStatus.WAITING)
    for person in staff:
        if days := undecided[person.id]:
            uow.tell(person.account, partial(views.leave_undecided, month=event.month, days=days))


def card(leave: LeaveRequest, person: Employee | None = None) -> LeaveCard:
    """`person` is needed for a request whose row is deleted."""
    person = person or leave.person
    return LeaveCard(leave.id, person.unit, person.name, leave.month, leave.days, leave.status)


def whole_card(uow: UnitOfWork, leave: LeaveRequest) -> LeaveCard:
    """With all the days that a decision on the request answers."""
    others = [each.month.date(day) for each in _parts(uow, leave) if each is not leave for day in each.days]
    return replace(card(leave), other_dates=others)


def _parts(uow: UnitOfWork, leave: LeaveRequest) -> list[LeaveRequest]:
    """Leave across a month's edge is stored as a request in each month, and decided as one. They come in order."""
    parts = [leave]
    for step in (-1, 1) if _dates(uow, leave) else ():
        last = leave
        while rest := _over_the_edge(uow, leave.person, last.month, last.days, step, leave.status):
            parts.append(last := rest)
    return sorted(parts, key=lambda each: each.month)


def _over_the_edge(
    uow: UnitOfWork, person: Employee, month: Month, days: Collection[int], step: int, status: LeaveStatus
) -> LeaveRequest | None:
    """The sent request that those days run into, in the month before (-1) or after (1), unless it has passed."""
    other = month.plus(step)
    ours, theirs = (month.length, 1) if step > 0 else (1, other.length)
    for each in leave_of(uow.db, person, other) if ours in days else ():
        if each.status is status and theirs in each.days and not uow.db.get(UnsentLeave, each.id) and _dates(uow, each):
            return each
    return None


def _slot_of(leave: LeaveRequest) -> str:
    return f"leave {leave.id}"


def _deciders(uow: UnitOfWork, person: Employee) -> list[Account]:
    """A supervisor's own request goes to another, or else to the managers."""
    others = [account for account in in_charge(uow.db, person.unit) if account.id != person.account_id]
    return others or managers(uow.db)


def _put_to_supervisors(uow: UnitOfWork, leave: LeaveRequest, *, again: bool = False) -> None:
    """A message that they already have is edited."""
    first, *later = _parts(uow, leave)
    request = partial(views.request, leave=whole_card(uow, first), effect=effect_of(uow, first))
    urgent = not again and _cannot_wait(uow, first)
    uow.tell(_deciders(uow, leave.person), request, urgent=urgent, slot=_slot_of(first))
    for part in later:
        uow.revise(_slot_of(part), request, still_open=True)


def _refresh_others(uow: UnitOfWork, person: Employee, month: Month, days: Collection[int]) -> None:
    """Other people's open requests show the cover of these days, which has just changed."""
    for other in waiting_leave(uow.db, person.unit, month):
        is_sent = not uow.db.get(UnsentLeave, other.id)
        if is_sent and other.person is not person and not set(other.days).isdisjoint(days):
            _put_to_supervisors(uow, other, again=True)


def decide(uow: UnitOfWork, leave: LeaveRequest, decider: Account, verdict: LeaveStatus) -> None:
    person, parts, is_approved = leave.person, _parts(uow, leave), verdict is LeaveStatus.APPROVED
    _check_not_own(uow, leave, decider)
    if is_approved and not _dates(uow, leave):
        raise Refusal("Those days have passed, or the person has left, so this request can only be declined.")
    uow.db.execute(delete(UnsentLeave).filter_by(leave_id=leave.id))
    for part in parts:
        if is_approved:
            part.days = open_for_leave(uow.db, person, part.month, part.days, uow.now)
        part.status = verdict
        _record(
            uow, LogAction.LEAVE_APPROVED if is_approved else LogAction.LEAVE_DECLINED, person, part.month, part.days
        )
    uow.db.flush()
    shown = whole_card(uow, leave)
    uow.tell(person.account, partial(views.verdict, leave=shown), urgent=_cannot_wait(uow, parts[0]))
    for part in parts:
        uow.revise(_slot_of(part), partial(views.decided, leave=shown, decider=decider.name))
        eve = Month.of(part.month.date(part.days[0] - 1))  # leave also frees the night before it
        if is_approved and any(is_published(uow.db, person.unit, each) for each in {eve, part.month}):
            uow.emit(LeaveApproved(person, part.month, part.days))
        _refresh_others(uow, person, part.month, part.days)


def take_back_decision(uow: UnitOfWork, leave: LeaveRequest, decider: Account) -> None:
    """The request waits for an answer again. Its days that have passed keep the decision."""
    person, parts, verdict = leave.person, _parts(uow, leave), leave.status
    _check_not_own(uow, leave, decider)
    if not _dates(uow, leave):
        raise Refusal("Those days have passed, or the person has left, so the decision stands.")
    uncovered = _uncovered(uow, person, {date for part in parts for date in _dates(uow, part)})
    for part in parts:
        coming = open_for_leave(uow.db, person, part.month, part.days, uow.now)
        if past := tuple(day for day in part.days if day not in coming):
            uow.db.add(LeaveRequest(person_id=person.id, month=part.month, days=past, status=verdict))
        part.days, part.status = coming, LeaveStatus.WAITING
        _record(uow, LogAction.LEAVE_DECISION_TAKEN_BACK, person, part.month, coming)
    uow.db.flush()
    shown = whole_card(uow, leave)
    uow.tell(person.account, partial(views.decision_taken_back, leave=shown), urgent=_cannot_wait(uow, parts[0]))
    for part in parts if verdict is LeaveStatus.APPROVED else ():
        vacated = [each for each in uncovered if max(each.month, parts[0].month) == part.month]
        _give_shifts_back(uow, person, part.month, vacated)
    request = partial(views.request, leave=shown, effect=effect_of(uow, leave))
    for part in parts:
        uow.revise(_slot_of(part), request)
        _refresh_others(uow, person, part.month, part.days)


def _uncovered(uow: UnitOfWork, person: Employee, dates: set[dt.date]) -> list[Assignment]:
    """The coming shifts that leave on those dates has freed, and that nobody has taken."""
    return [
        state.place.given_to(str(person.id))
        for each, state in open_vacancies(PublishedRosters(uow, person.unit)).items()
        if each.absent_id == person.id
        and state.absence is ChangeCause.LEAVE
        and state.place.starts > uow.now
        and _frees(dates, each.date, each.shift, state.place.table)
    ]


def _give_shifts_back(uow: UnitOfWork, person: Employee, month: Month, vacated: Sequence[Assignment]) -> None:
    """All but those on a day of illness, or that would now break a rule. If hours stay short, a repair is offered."""
    unit = person.unit
    vacated = list(filterfalse(PublishedRosters(uow, unit).is_ill_for, vacated))

    def giving() -> ChangePreview:
        published = PublishedRosters(uow, unit)
        if caught_up := facts.catching_up(published, month):
            return giving_back(published, caught_up.change, {month: caught_up.months[month].case}, vacated)
        return giving_back(published, Change(), {}, vacated)

    preview = giving()
    if not preview.change.added or preview.breaches:
        uow.emit(InputsChanged(unit, month, Input.STAFF))
        preview = giving()
    if preview.change.added:
        apply(preview, ChangeCause.LEAVE, excused=preview.breaches)


def _check_not_own(uow: UnitOfWork, leave: LeaveRequest, decider: Account) -> None:
    if decider.id == leave.person.account_id and not is_manager(uow.db, decider):
        raise Refusal("Your own leave is decided by another supervisor, or by a manager.")


def _record(uow: UnitOfWork, action: LogAction, person: Employee, month: Month, days: Sequence[int]) -> None:
    uow.record(action, person.unit, person, date=month.date(days[0]), count=len(days))


def _cannot_wait(uow: UnitOfWork, leave: LeaveRequest) -> bool:
    """Whether it is for today or the coming morning, so that its messages cannot wait out the night."""
    next_morning = (uow.now + dt.timedelta(hours=12)).astimezone(TEHRAN).date()
    return any(uow.today <= leave.month.date(day) <= next_morning for day in leave.days)


def effect_of(uow: UnitOfWork, leave: LeaveRequest) -> LeaveEffect:
    parts = _parts(uow, leave)
    unpublished = [part for part in parts if not is_published(uow.db, leave.person.unit, part.month)]
    dates = {date for part in parts for date in _dates(uow, part)}
    asked = {part.month.date(day) for part in parts for day in part.days}
    return LeaveEffect(
        published=not unpublished,
        days=[day for part in unpublished for day in _days(uow, part)],
        vacancies=_vacancies(uow, leave.person, dates),
        pinned=sorted({date for part in unpublished for date in _pinned(uow, part)}),
        adjoining=[date for date in _adjoining(uow, leave) if date not in asked],
    )


def _adjoining(uow: UnitOfWork, leave: LeaveRequest) -> list[dt.date]:
    """The days of leave that run on from this request's, in the month before or after."""
    found: list[dt.date] = []
    for step, edge in ((-1, 1), (1, leave.month.length)):
        other = leave.month.plus(step)
        standing = (each for each in leave_of(uow.db, leave.person, other) if each.status is not LeaveStatus.DECLINED)
        asked = {other.date(day) for each in standing for day in each.days} if edge in leave.days else set()
        found += takewhile(asked.__contains__, (leave.month.date(edge + step * far) for far in other.days))
    return sorted(found)


def _pinned(uow: UnitOfWork, leave: LeaveRequest) -> list[dt.date]:
    """The days of the pins to work that the leave overrides. The pins stay, in case the approval is taken back."""
    dates = _dates(uow, leave)
    return [
        month.date(pin.day)
        for month in (leave.month.plus(-1), leave.month)
        for pin in availability_of(uow.db, leave.person, month).pins
        if pin.work
        and pin.day
        and _frees(dates, month.date(pin.day), pin.shift, leave.person.unit.settings.shift_table(month))
    ]


def _dates(uow: UnitOfWork, leave: LeaveRequest) -> set[dt.date]:
    return {leave.month.date(day) for day in open_for_leave(uow.db, leave.person, leave.month, leave.days, uow.now)}


def _frees(dates: set[dt.date], date: dt.date, shift: Shift | None, table: ShiftTable) -> bool:
    return date in dates or (shift in table.overnight and date + dt.timedelta(days=1) in dates)


def _days(uow: UnitOfWork, leave: LeaveRequest) -> list[DayCover]:
    case = case_of(uow.db, leave.person.unit, leave.month)
    others = [person for person in case.staff if person.id != str(leave.person_id)]
    waiting, table = waiting_leave(uow.db, leave.person.unit, leave.month), case.shift_table

    def cover(day: int) -> DayCover:
        employed = [person for person in others if day in case.employed_days(person)]
        closed = {one.id: {*one.never, *one.unavailable.get(day, ())} for one in employed if day not in one.leave}
        left = {key for key, shifts in closed.items() if not shifts.issuperset(table.plain)}
        places, combined = Counter({part: case.needed_in_all(day, part) for part in table.plain}), 0
        for shift in (each for each in table if each not in table.plain):  # it fills a place in each of its parts
            parts = table[shift].parts
            able = sum(closed[key].isdisjoint((shift, *parts)) for key in left)
            count = min(able, *(places[part] for part in parts))
            places.subtract(dict.fromkeys(parts, count))
            combined += count
        # Last night's people rest today. Those who are away anyway, but not on leave, may be among them.
        resting = sum(
            case.needed_in_all(max(1, day - back), part)
            for part in table.plain
            if case.rules is not RuleSet.STUDY  # which asks for no day off after a night
            for back in range(1, table[part].days_off_after + 1)
        )
        return DayCover(
            date=leave.month.date(day),
            left=len(left),
            needed=places.total() + combined + max(0, resting - (len(closed) - len(left))),
            away=len(employed) - len(left),
            asking=len(left & {str(each.person_id) for each in waiting if day in each.days}),
        )

    return [cover(day) for day in leave.days]


def _vacancies(uow: UnitOfWork, person: Employee, dates: set[dt.date]) -> list[VacatedShift]:
    if not dates:
        return []
    vacancies = []
    for stored in published_between(uow.db, person.unit, min(dates) - dt.timedelta(days=1), max(dates)):
        for duty in duties_in([stored], person):
            if duty.starts > uow.now and dates & duty.dates:
                day, counts = duty.duty.day, head_counts(stored.case, stored.roster, post=duty.post)
                parts = [
                    (counts[day, part] - 1, stored.case.needed(day, part, post=duty.post)) for part in duty.times.parts
                ]
                left, needed = min(parts, key=lambda part: part[0] - part[1])
                vacancies.append(
                    VacatedShift(DatedShift(duty.date, duty.shift, post=duty.post, table=duty.table), left, needed)
                )
    return vacancies
