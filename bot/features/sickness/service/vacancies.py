"""The life of an open shift: it is raised, perhaps offered, and closed by whichever change fills it."""

import datetime as dt
from collections.abc import Iterable
from functools import partial

from bot.core.messages import Message
from bot.core.unit_of_work import Work
from bot.features.sickness.service import covers
from bot.features.sickness.views import vacancies as views
from bot.i18n import Voice, translatable
from bot.rosters.published import Books
from bot.runtime.periodic import chore
from solver.shifts import Shift
from storage.changes import Cause, Change
from storage.in_hand import vacancies_in
from storage.people import in_charge
from storage.tables.changes import Vacancy
from storage.tables.people import Account, Person, Unit

SOON = dt.timedelta(hours=24)  # news of a shift this near does not wait for the morning

_TIME_TO_PHONE_ROUND = dt.timedelta(hours=2)
_A_NIGHT = dt.timedelta(hours=12)
_SHORTEST_OFFER = dt.timedelta(minutes=15)
_LONGEST_OFFER = dt.timedelta(hours=24)


def is_soon(work: Work, date: dt.date, shift: Shift) -> bool:
    return shift.starts(date) - SOON <= work.now < shift.ends(date)


def create(
    work: Work, unit: Unit, date: dt.date, shift: Shift, cause: Cause | None = None, absent: Person | None = None
) -> Vacancy:
    """One that is left short comes back to the supervisors while there is still time to phone round."""
    last_call = shift.starts(date) - _TIME_TO_PHONE_ROUND
    vacancy = Vacancy(unit=unit, date=date, shift=shift, cause=cause, absent_id=absent.id if absent else None)
    vacancy.comes_back_at = last_call if last_call > work.now + _SHORTEST_OFFER else None
    work.db.add(vacancy)
    work.db.flush()
    return vacancy


def raise_with(books: Books, vacancy: Vacancy, readers: Iterable[Account | None], *, urgent: bool) -> None:
    message = partial(views.to_fill, db=books.work.db, vacancy=vacancy, prospects=covers.prospects(books, vacancy))
    books.work.tell(readers, message, urgent=urgent, slot=_slot(vacancy))


def offer(books: Books, vacancy: Vacancy) -> bool:
    """Says whether there was anyone to ask."""
    work = books.work
    options = {person: own for person in books.reachable if (own := covers.covers_by(books, vacancy, person))}
    if not options:
        return False
    vacancy.offered = {person: tuple(cover.shift for cover in own) for person, own in options.items()}
    vacancy.comes_back_at = _offer_ends(work.now, covers.open_pieces(books, vacancy)[0].starts(vacancy.date))
    urgent = vacancy.comes_back_at - work.now < _A_NIGHT  # or it might end before its readers wake up
    for person, own in options.items():
        message = partial(views.offer, vacancy=vacancy, covers=own)
        slot = _offer_slot(vacancy, person)
        work.tell(books.people[person].account, message, urgent=urgent, slot=slot, not_after=vacancy.comes_back_at)
    _redraw(books, vacancy)
    return True


def decline(books: Books, vacancy: Vacancy, person: str) -> None:
    _close_offers(books.work, vacancy, [person])
    if not vacancy.offered:
        _bring_back(books, vacancy, translatable("Nobody has taken it."))


def close(work: Work, vacancy: Vacancy, last_line: str | None = None) -> None:
    """`last_line` is a translatable message."""
    _close_offers(work, vacancy, list(vacancy.offered))
    work.revise(_slot(vacancy), partial(_settled, work, vacancy, last_line))
    work.db.delete(vacancy)
    work.db.flush()


def follow(books: Books, change: Change, first: Vacancy | None) -> None:
    """After a change: each person more on a shift fills one vacancy, and offers that no longer hold are closed."""
    gained, returning = change.heads_gained(), {int(spot.person) for spot in change.well}
    open_now = vacancies_in(books.work.db, books.unit)
    for vacancy in sorted(open_now, key=lambda each: (each is not first, each.absent_id not in returning)):
        filled = [part for part in vacancy.shift.covers if gained[vacancy.date, part] > 0]
        gained.subtract((vacancy.date, part) for part in filled)
        takers = (spot for spot in change.added if spot.date == vacancy.date and set(spot.shift.covers) & set(filled))
        vacancy.taken = (*vacancy.taken, *takers)
        left = [part for part in vacancy.shift.covers if part not in filled]
        if filled and not any(part.ends(vacancy.date) > books.work.now for part in left):
            close(books.work, vacancy)
            continue
        if filled:
            vacancy.shift = left[0]
        had_offers = bool(vacancy.offered)
        _check_offers(books, vacancy, everyone=bool(filled))
        if had_offers and not vacancy.offered:
            _bring_back(books, vacancy, translatable("Nobody has taken it."))
        elif filled:
            _redraw(books, vacancy)


@chore
def chase_vacancies(work: Work, unit: Unit) -> None:
    books = Books(work, unit)
    for vacancy in vacancies_in(work.db, unit):
        if vacancy.shift.ends(vacancy.date) <= work.now:
            close(work, vacancy, translatable("The shift is over."))
        elif vacancy.comes_back_at and vacancy.comes_back_at <= work.now:
            vacancy.comes_back_at = None
            if vacancy.offered:
                _bring_back(books, vacancy, translatable("Nobody has taken it."))
            elif covers.prospects(books, vacancy).is_short:
                _bring_back(books, vacancy, translatable("It starts soon, and still has no cover."))


def _offer_ends(now: dt.datetime, starts: dt.datetime) -> dt.datetime:
    if starts <= now:
        return now + _SHORTEST_OFFER
    halfway = now + (starts - now) / 2
    return min(now + _LONGEST_OFFER, max(halfway, starts - _TIME_TO_PHONE_ROUND))


def _bring_back(books: Books, vacancy: Vacancy, news: str) -> None:
    """In a new message, since an edit makes no sound."""
    work = books.work
    _close_offers(work, vacancy, list(vacancy.offered))
    work.revise(_slot(vacancy), partial(_settled, work, vacancy, news))
    last_call = vacancy.shift.starts(vacancy.date) - _TIME_TO_PHONE_ROUND
    vacancy.comes_back_at = last_call if last_call > work.now + _SHORTEST_OFFER else None
    vacancy.round += 1
    prospects = covers.prospects(books, vacancy)
    work.tell(
        in_charge(work.db, books.unit),
        lambda voice: views.to_fill(voice, work.db, vacancy, prospects, news="⏰ " + voice.text(news)),
        urgent=is_soon(work, vacancy.date, vacancy.shift),
        slot=_slot(vacancy),
    )


def _check_offers(books: Books, vacancy: Vacancy, *, everyone: bool) -> None:
    for person, shifts in vacancy.offered.items():
        own = covers.covers_by(books, vacancy, person)
        if not own:
            _close_offers(books.work, vacancy, [person])
        elif everyone or shifts != tuple(cover.shift for cover in own):
            vacancy.offered = vacancy.offered | {person: tuple(cover.shift for cover in own)}
            message = partial(views.offer, vacancy=vacancy, covers=own)
            slot = _offer_slot(vacancy, person)
            books.work.tell(books.people[person].account, message, slot=slot, not_after=vacancy.comes_back_at)


def _close_offers(work: Work, vacancy: Vacancy, people: list[str]) -> None:
    takers = {spot.person for spot in vacancy.taken if set(spot.shift.covers) & set(vacancy.shift.covers)}
    for person in people:
        work.revise(_offer_slot(vacancy, person), partial(views.offer_closed, vacancy=vacancy, taken=person in takers))
    vacancy.offered = {person: shifts for person, shifts in vacancy.offered.items() if person not in people}


def _redraw(books: Books, vacancy: Vacancy) -> None:
    prospects = covers.prospects(books, vacancy)
    message = partial(views.to_fill, db=books.work.db, vacancy=vacancy, prospects=prospects)
    books.work.revise(_slot(vacancy), message, still_open=True)


def _settled(work: Work, vacancy: Vacancy, last_line: str | None, voice: Voice) -> Message:
    return views.settled(voice, work.db, vacancy, voice.text(last_line) if last_line else None)


def _slot(vacancy: Vacancy) -> str:
    return f"vacancy:{vacancy.id}:{vacancy.round}"


def _offer_slot(vacancy: Vacancy, person: str) -> str:
    return f"offer:{vacancy.id}:{vacancy.round}:{person}"
