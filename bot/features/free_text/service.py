"""Passes words between a person and their supervisor, and finds what the person has asked for."""

import datetime as dt
from collections.abc import Iterator, Sequence
from functools import partial

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.free_text import views
from bot.features.free_text.models import (
    Asked,
    AskedLeave,
    AskedSwap,
    Forwarded,
    FreeTextAnswer,
    GivenAvailability,
    ReportedIllness,
)
from bot.rosters import timetable
from bot.rosters.published import PublishedRosters
from solver.data.calendar import Month
from storage.after_publication import swaps_in
from storage.months import availability_of, leave_days
from storage.people import in_charge, managers, name_of
from storage.tables.months import LeaveStatus
from storage.tables.people import Employee

_ANSWERS = {
    LeaveStatus.WAITING: FreeTextAnswer.WAITING,
    LeaveStatus.APPROVED: FreeTextAnswer.APPROVED,
    LeaveStatus.DECLINED: FreeTextAnswer.DECLINED,
}
_MONTHS_OF_LEAVE = 13
_MONTHS_OF_PLANS = 3


def forward(uow: UnitOfWork, person: Employee, text: str) -> list[str]:
    """At once, by night too, since it may say that they are not coming. Gives the names of those who get it."""
    for accounts in (in_charge(uow.db, person.unit), managers(uow.db)):
        if others := [account for account in accounts if account is not person.account and not account.blocked_us]:
            forwarded = Forwarded(person.unit, person.id, person.name, text)
            uow.tell(others, partial(views.for_supervisor, forwarded=forwarded), urgent=True)
            return [account.name for account in others]
    raise Refusal("I cannot reach your supervisor here, so nobody has been told. Please phone them.")


def reply(uow: UnitOfWork, person: Employee, text: str) -> None:
    if not person.account or person.account.blocked_us:
        raise Refusal("I cannot reach {name} here. Please phone them.", name=person.name)
    replied = partial(views.supervisor_replied, unit=person.unit, text=text)
    uow.tell(person.account, replied, urgent=True, must_reach=person.unit)


def asked_by(uow: UnitOfWork, places: Sequence[Employee], subject: str | None, dates: Sequence[dt.date]) -> list[Asked]:
    """What is still to come, of the subject and on the dates if they are given.

    People say "leave" for any day off, so when there is none of the subject, it is whatever is on those dates.
    """
    found = {"leave": _leave, "swap": _swaps, "sick": _illness, "availability": _availability}

    def of(subjects: Sequence[str]) -> list[Asked]:
        return [each for name in subjects for person in places for each in found[name](uow, person, dates)]

    own = of([subject]) if subject else []
    return own if own or (subject and not dates) else of(list(found))


def _is_meant(uow: UnitOfWork, date: dt.date, dates: Sequence[dt.date]) -> bool:
    return date >= uow.today and (date in dates or not dates)


def _leave(uow: UnitOfWork, person: Employee, dates: Sequence[dt.date]) -> Iterator[Asked]:
    for month in sorted(set(map(Month.of, dates))) or map(uow.month.plus, range(_MONTHS_OF_LEAVE)):
        for status, answer in _ANSWERS.items():
            days = [day for day in leave_days(uow.db, person, month, status) if _is_meant(uow, month.date(day), dates)]
            if days:
                yield AskedLeave(person.unit, month, days, answer)


def _swaps(uow: UnitOfWork, person: Employee, dates: Sequence[dt.date]) -> Iterator[Asked]:
    for swap in swaps_in(uow.db, person.unit):
        is_meant = any(_is_meant(uow, shift.date, dates) for shift in (swap.given, swap.taken) if shift)
        if swap.given.person == str(person.id) and is_meant:
            last_to_answer = swap.taken.person if swap.taken and swap.partner in swap.consents else swap.partner
            yield AskedSwap(person.unit, swap.id, swap.given.date, name_of(uow.db, last_to_answer), swap.agreed)


def _illness(uow: UnitOfWork, person: Employee, dates: Sequence[dt.date]) -> Iterator[Asked]:
    published = PublishedRosters(uow, person.unit)
    days = (month.date(day) for month in map(uow.month.plus, range(_MONTHS_OF_PLANS)) for day in month.days)
    ill = [date for date in days if date >= uow.today and published.is_sick(str(person.id), date)]
    if any(_is_meant(uow, date, dates) for date in ill):
        yield ReportedIllness(person.unit, person.id, ill)


def _availability(uow: UnitOfWork, person: Employee, dates: Sequence[dt.date]) -> Iterator[Asked]:
    for month in sorted(set(map(Month.of, dates))) or map(uow.month.plus, range(1, _MONTHS_OF_PLANS)):
        given = availability_of(uow.db, person, month)
        if given.wishes or any(_is_meant(uow, month.date(day), dates) for day in given.unavailable):
            yield GivenAvailability(person.unit, month, timetable.is_collecting(uow, person.unit, month))
