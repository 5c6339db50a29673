"""Filling an open shift."""

import datetime as dt
from functools import partial

from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.sickness.service import covers, vacancies
from bot.features.sickness.views import vacancies as views
from bot.rosters.applying import apply
from bot.rosters.gaps import gaps
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Assignment, ChangeCause
from storage.in_hand import vacancies_in
from storage.people import in_charge
from storage.tables.changes import Vacancy
from storage.tables.people import Person


def assign(published: PublishedRosters, vacancy: Vacancy, person: Person, shift: Shift, look_again: Button) -> None:
    if shift not in covers.open_pieces(published, vacancy):
        raise expired().offering(look_again)
    preview = covers.covering(published, Assignment(str(person.id), vacancy.date, shift), by_choice=False)
    if not preview:
        raise Refusal("{name} can no longer take this shift.", name=person.name).offering(look_again)
    apply(preview, ChangeCause.COVER, filling=vacancy)


def accept(published: PublishedRosters, vacancy: Vacancy, person: Person, shift: Shift) -> None:
    uow, key = published.uow, str(person.id)
    in_time = vacancy.comes_back_at is not None and uow.now < vacancy.comes_back_at
    is_open = in_time and shift in vacancy.offered.get(key, ()) and shift in covers.open_pieces(published, vacancy)
    preview = covers.covering(published, Assignment(key, vacancy.date, shift), by_choice=True) if is_open else None
    if not preview:
        raise too_late()
    urgent = is_soon(uow, vacancy.date, shift)
    apply(preview, ChangeCause.COVER, filling=vacancy)
    news = partial(views.accepted, person=person, date=vacancy.date, shift=shift)
    uow.tell(in_charge(uow.db, published.unit), news, urgent=urgent)


def too_late() -> Refusal:
    return Refusal("This offer is closed: the shift was taken, or the time ran out. Thank you all the same.")


def vacancy_for(published: PublishedRosters, date: dt.date, shift: Shift) -> Vacancy:
    if (date, shift) not in gaps(published, Month.of(date)):
        raise Refusal("That shift needs nobody now.")
    known = (
        each for each in vacancies_in(published.uow.db, published.unit) if (each.date, each.shift) == (date, shift)
    )
    return next(known, None) or vacancies.create(published.uow, published.unit, date, shift)
