"""Open shifts."""

import datetime as dt
from collections.abc import Iterable
from fractions import Fraction
from functools import partial

from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.sickness import views
from bot.features.sickness.views import CoverOption, Prospects
from bot.i18n import Translator, translatable
from bot.rosters.applying import apply
from bot.rosters.events import RosterChanged
from bot.rosters.preview import ChangePreview, Outdated, as_taken
from bot.rosters.published import PublishedRosters, gaps
from bot.rosters.timetable import is_soon
from solver.cover import head_counts, shortages_of
from solver.data.calendar import Month
from solver.data.shifts import Shift
from solver.pay import exact_cost
from solver.terms import overtime_from
from storage.changes import Assignment, Change, ChangeCause
from storage.in_hand import vacancies_in
from storage.people import in_charge
from storage.tables.changes import Vacancy
from storage.tables.people import Account, Person, Unit

_TIME_TO_PHONE_ROUND = dt.timedelta(hours=2)
_A_NIGHT = dt.timedelta(hours=12)
_SHORTEST_OFFER = dt.timedelta(minutes=15)
_LONGEST_OFFER = dt.timedelta(hours=24)


def create(
    uow: UnitOfWork,
    unit: Unit,
    date: dt.date,
    shift: Shift,
    cause: ChangeCause | None = None,
    absent: Person | None = None,
) -> Vacancy:
    """One that is left short comes back to the supervisors while there is still time to phone round."""
    last_call = shift.starts(date) - _TIME_TO_PHONE_ROUND
    vacancy = Vacancy(unit=unit, date=date, shift=shift, cause=cause, absent_id=absent.id if absent else None)
    vacancy.comes_back_at = last_call if last_call > uow.now + _SHORTEST_OFFER else None
    uow.db.add(vacancy)
    uow.db.flush()
    return vacancy


def raise_with(
    published: PublishedRosters, vacancy: Vacancy, readers: Iterable[Account | None], *, urgent: bool
) -> None:
    message = partial(views.to_fill, db=published.uow.db, vacancy=vacancy, prospects=prospects(published, vacancy))
    published.uow.tell(readers, message, urgent=urgent, slot=_slot(vacancy))


def offer(published: PublishedRosters, vacancy: Vacancy) -> bool:
    """Says whether there was anyone to ask."""
    uow = published.uow
    options = {person: own for person in published.reachable if (own := covers_by(published, vacancy, person))}
    if not options:
        return False
    vacancy.offered = {person: tuple(cover.shift for cover in own) for person, own in options.items()}
    vacancy.comes_back_at = _offer_ends(uow.now, open_pieces(published, vacancy)[0].starts(vacancy.date))
    urgent = vacancy.comes_back_at - uow.now < _A_NIGHT  # or it might end before its readers wake up
    for person, own in options.items():
        message = partial(views.offer, vacancy=vacancy, covers=own)
        slot = _offer_slot(vacancy, person)
        uow.tell(published.people[person].account, message, urgent=urgent, slot=slot, not_after=vacancy.comes_back_at)
    _redraw(published, vacancy)
    return True


def decline(published: PublishedRosters, vacancy: Vacancy, person: str) -> None:
    _close_offers(published.uow, vacancy, [person])
    if not vacancy.offered:
        _bring_back(published, vacancy, translatable("Nobody has taken it."))


def close(uow: UnitOfWork, vacancy: Vacancy, last_line: str | None = None) -> None:
    """`last_line` is a translatable message."""
    _close_offers(uow, vacancy, list(vacancy.offered))
    uow.revise(_slot(vacancy), partial(_settled, uow, vacancy, last_line))
    uow.db.delete(vacancy)
    uow.db.flush()


def follow_change(uow: UnitOfWork, event: RosterChanged) -> None:
    """After a change: each person more on a shift fills one vacancy, and offers that no longer hold are closed."""
    published, change, first = event.published, event.change, event.filling
    gained, returning = change.heads_gained(), {int(assignment.person) for assignment in change.well}
    open_now = vacancies_in(published.uow.db, published.unit)
    for vacancy in sorted(open_now, key=lambda each: (each is not first, each.absent_id not in returning)):
        filled = [part for part in vacancy.shift.covers if gained[vacancy.date, part] > 0]
        gained.subtract((vacancy.date, part) for part in filled)
        takers = (
            assignment
            for assignment in change.added
            if assignment.date == vacancy.date and set(assignment.shift.covers) & set(filled)
        )
        vacancy.taken = (*vacancy.taken, *takers)
        left = [part for part in vacancy.shift.covers if part not in filled]
        if filled and not any(part.ends(vacancy.date) > published.uow.now for part in left):
            close(published.uow, vacancy)
            continue
        if filled:
            vacancy.shift = left[0]
        had_offers = bool(vacancy.offered)
        _check_offers(published, vacancy, everyone=bool(filled))
        if had_offers and not vacancy.offered:
            _bring_back(published, vacancy, translatable("Nobody has taken it."))
        elif filled:
            _redraw(published, vacancy)


def chase_vacancies(uow: UnitOfWork, unit: Unit) -> None:
    published = PublishedRosters(uow, unit)
    for vacancy in vacancies_in(uow.db, unit):
        if vacancy.shift.ends(vacancy.date) <= uow.now:
            close(uow, vacancy, translatable("The shift is over."))
        elif vacancy.comes_back_at and vacancy.comes_back_at <= uow.now:
            vacancy.comes_back_at = None
            if vacancy.offered:
                _bring_back(published, vacancy, translatable("Nobody has taken it."))
            elif prospects(published, vacancy).is_short:
                _bring_back(published, vacancy, translatable("It starts soon, and still has no cover."))


def _offer_ends(now: dt.datetime, starts: dt.datetime) -> dt.datetime:
    if starts <= now:
        return now + _SHORTEST_OFFER
    halfway = now + (starts - now) / 2
    return min(now + _LONGEST_OFFER, max(halfway, starts - _TIME_TO_PHONE_ROUND))


def _bring_back(published: PublishedRosters, vacancy: Vacancy, news: str) -> None:
    """In a new message, since an edit makes no sound."""
    uow = published.uow
    _close_offers(uow, vacancy, list(vacancy.offered))
    uow.revise(_slot(vacancy), partial(_settled, uow, vacancy, news))
    last_call = vacancy.shift.starts(vacancy.date) - _TIME_TO_PHONE_ROUND
    vacancy.comes_back_at = last_call if last_call > uow.now + _SHORTEST_OFFER else None
    vacancy.round += 1
    found = prospects(published, vacancy)
    uow.tell(
        in_charge(uow.db, published.unit),
        lambda tr: views.to_fill(tr, uow.db, vacancy, found, news="⏰ " + tr.text(news)),
        urgent=is_soon(uow, vacancy.date, vacancy.shift),
        slot=_slot(vacancy),
    )


def _check_offers(published: PublishedRosters, vacancy: Vacancy, *, everyone: bool) -> None:
    for person, shifts in vacancy.offered.items():
        own = covers_by(published, vacancy, person)
        if not own:
            _close_offers(published.uow, vacancy, [person])
        elif everyone or shifts != tuple(cover.shift for cover in own):
            vacancy.offered = vacancy.offered | {person: tuple(cover.shift for cover in own)}
            message = partial(views.offer, vacancy=vacancy, covers=own)
            slot = _offer_slot(vacancy, person)
            published.uow.tell(published.people[person].account, message, slot=slot, not_after=vacancy.comes_back_at)


def _close_offers(uow: UnitOfWork, vacancy: Vacancy, people: list[str]) -> None:
    takers = {
        assignment.person for assignment in vacancy.taken if set(assignment.shift.covers) & set(vacancy.shift.covers)
    }
    for person in people:
        uow.revise(_offer_slot(vacancy, person), partial(views.offer_closed, vacancy=vacancy, taken=person in takers))
    vacancy.offered = {person: shifts for person, shifts in vacancy.offered.items() if person not in people}


def _redraw(published: PublishedRosters, vacancy: Vacancy) -> None:
    found = prospects(published, vacancy)
    message = partial(views.to_fill, db=published.uow.db, vacancy=vacancy, prospects=found)
    published.uow.revise(_slot(vacancy), message, still_open=True)


def _settled(uow: UnitOfWork, vacancy: Vacancy, last_line: str | None, tr: Translator) -> Message:
    return views.settled(tr, uow.db, vacancy, tr.text(last_line) if last_line else None)


def _slot(vacancy: Vacancy) -> str:
    return f"vacancy:{vacancy.id}:{vacancy.round}"


def _offer_slot(vacancy: Vacancy, person: str) -> str:
    return f"offer:{vacancy.id}:{vacancy.round}:{person}"


def assign(published: PublishedRosters, vacancy: Vacancy, person: Person, shift: Shift, look_again: Button) -> None:
    if shift not in open_pieces(published, vacancy):
        raise expired().offering(look_again)
    preview = covering(published, Assignment(str(person.id), vacancy.date, shift), by_choice=False)
    if not preview:
        raise Refusal("{name} can no longer take this shift.", name=person.name).offering(look_again)
    apply(preview, ChangeCause.COVER, filling=vacancy)


def accept(published: PublishedRosters, vacancy: Vacancy, person: Person, shift: Shift) -> None:
    uow, key = published.uow, str(person.id)
    in_time = vacancy.comes_back_at is not None and uow.now < vacancy.comes_back_at
    is_open = in_time and shift in vacancy.offered.get(key, ()) and shift in open_pieces(published, vacancy)
    preview = covering(published, Assignment(key, vacancy.date, shift), by_choice=True) if is_open else None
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
    return next(known, None) or create(published.uow, published.unit, date, shift)


# Each hour of overtime that someone already has makes them count this much dearer, so the cheapest is not always asked.
_WEIGHT_OF_AN_HOUR = Fraction(1, 100)


def prospects(published: PublishedRosters, vacancy: Vacancy) -> Prospects:
    roster = published.month(Month.of(vacancy.date))
    day, counts = roster.case.month.day_of(vacancy.date), head_counts(roster.case, roster.roster)
    staffing = {part: (counts[day, part], roster.case.needed(day, part)) for part in vacancy.shift.covers}
    options = {person.id: covers_by(published, vacancy, person.id) for person in roster.case.staff}
    whole_or_halves = (each for own in options.values() for each in _largest(own))
    return Prospects(_ranked(published, vacancy, whole_or_halves), staffing, vacancy.date > published.uow.today)


def covers_by(published: PublishedRosters, vacancy: Vacancy, person: str) -> list[CoverOption]:
    """The whole shift, and each half of a long one, where the rules let the person take it."""
    roster, found = published.month(Month.of(vacancy.date)), []
    for shift in open_pieces(published, vacancy):
        assignment = Assignment(person, vacancy.date, shift)
        if preview := covering(published, assignment, by_choice=True):
            overtime = max(0, roster.roster.of(person).hours - overtime_from(roster.case, roster.case.person(person)))
            said_cannot = preview.months[assignment.month].case is not roster.case
            found.append(CoverOption(published.people[person], shift, overtime, said_cannot))
    return found


def open_pieces(published: PublishedRosters, vacancy: Vacancy) -> list[Shift]:
    parts = [part for part in vacancy.shift.covers if part.ends(vacancy.date) > published.uow.now]
    return [vacancy.shift, *parts] if len(parts) > 1 else parts


def covering(published: PublishedRosters, assignment: Assignment, *, by_choice: bool) -> ChangePreview | None:
    """The change that puts the person on the shift, if it is legal."""
    contract = published.contract(assignment)
    if not contract:
        return None
    try:
        preview = ChangePreview(
            published,
            Change(added=as_taken(assignment, contract), volunteers=(assignment.person,) if by_choice else ()),
        )
    except Outdated:
        return None
    return preview if preview.is_legal else None


def _largest(own: list[CoverOption]) -> list[CoverOption]:
    """Who can be given the whole shift is not listed for its halves too."""
    return own[:1] if own and own[0].shift is Shift.LONG and not own[0].said_cannot else own


def _ranked(published: PublishedRosters, vacancy: Vacancy, covers: Iterable[CoverOption]) -> list[CoverOption]:
    roster = published.month(Month.of(vacancy.date))
    case, day = roster.case, roster.case.month.day_of(vacancy.date)
    short = shortages_of(case, roster.roster)
    lacking = {each.tag for each in short if each.tag and each.day == day and each.shift in vacancy.shift.covers}

    def rank(cover: CoverOption) -> tuple[int, int, Fraction, int, int]:
        person = case.person(str(cover.person.id))
        before = roster.roster.of(person.id)
        added = (
            assignment.duty
            for assignment in as_taken(Assignment(person.id, vacancy.date, cover.shift), before.contract)
        )
        after = before.model_copy(update={"shifts": (*before.shifts, *added)})
        cost = (exact_cost(case, after) - exact_cost(case, before)) * (1 + _WEIGHT_OF_AN_HOUR * cover.overtime_hours)
        skills = len(lacking.intersection(person.tags))
        return -skills, -cover.shift.hours, cost, cover.overtime_hours, person.earlier.overtime_hours

    return sorted(covers, key=rank)
