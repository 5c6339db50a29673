"""Finding cover for an open shift: who can take it, offering it to them, and keeping its messages up to date."""

import datetime as dt
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import count

from sqlalchemy import select

from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.sickness import views
from bot.features.sickness.models import CoverOption, Prospects, VacancyCard
from bot.i18n import translatable
from bot.rosters.applying import IMPOSSIBLE, apply
from bot.rosters.cover import VacancyState, gaps, state_of
from bot.rosters.events import RosterChanged
from bot.rosters.models import Breach
from bot.rosters.preview import ChangePreview, Outdated
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from solver.audit.cover import head_counts, shortages_of
from solver.audit.pay import exact_cost, pay_lines
from solver.data.calendar import Month
from solver.data.roster import Roster
from solver.data.rule import Rule
from solver.data.shifts import Shift
from storage.after_publication import slots_like, vacancies_in
from storage.changes import Assignment, Change, ChangeCause, DatedShift
from storage.people import in_charge
from storage.rosters import other_published_units
from storage.tables.changes import Vacancy
from storage.tables.people import Account, Employee, Unit
from storage.tables.traffic import Slot

_TIME_TO_PHONE_ROUND = dt.timedelta(hours=2)
_A_NIGHT = dt.timedelta(hours=12)
_SHORTEST_OFFER = dt.timedelta(minutes=15)
_LONGEST_OFFER = dt.timedelta(hours=24)
# Each hour of overtime that someone already has makes them count this much dearer, so the cheapest is not always asked.
_WEIGHT_OF_AN_HOUR = Fraction(1, 100)
_MOST_LAST_RESORTS = 3
_OUT_OF_THE_QUESTION = (*IMPOSSIBLE, Rule.LEAVE, Rule.NIGHT_BEFORE_LEAVE, Rule.ABSENT_ELSEWHERE, Rule.NEVER)
_NOT_TAKEN = translatable("Nobody has taken it.")


def create(published: PublishedRosters, date: dt.date, shift: Shift, absent: str | None = None) -> Vacancy:
    """Someone who misses the same shift a second time keeps their first vacancy, and with it any cover."""
    uow, vacancy = (
        published.uow,
        Vacancy(unit_id=published.unit.id, date=date, absent_id=int(absent) if absent else None),
    )
    table = published.table(Month.of(date))
    for old in vacancies_in(uow.db, published.unit):
        if (str(old.absent_id), old.date) == (absent, date) and table.parts_of([old.shift]) & table.parts_of([shift]):
            _start_round(published, old)
            if table.parts_of([old.shift]) >= table.parts_of([shift]):
                vacancy, shift = old, old.shift
            else:
                uow.db.delete(old)
    vacancy.shift, vacancy.dismissed = shift, False
    vacancy.comes_back_at = _last_call(uow, published.dated(date, shift))
    uow.db.add(vacancy)
    uow.db.flush()
    return vacancy


def whole(published: PublishedRosters, vacancy: Vacancy) -> DatedShift:
    return published.dated(vacancy.date, vacancy.shift)


def vacancy_for(published: PublishedRosters, date: dt.date, shift: Shift) -> Vacancy:
    """For a shift from the list of uncovered ones."""
    if (date, shift) not in gaps(published, Month.of(date)):
        raise Refusal("That shift needs nobody now.")
    same_day = (each for each in vacancies_in(published.uow.db, published.unit) if each.date == date)
    known = (each for each in same_day if (state := state_of(published, each)).is_open and state.shift is shift)
    return next(known, None) or create(published, date, shift)


def card_of(published: PublishedRosters, vacancy: Vacancy) -> VacancyCard:
    state = state_of(published, vacancy)
    return VacancyCard(
        id=vacancy.id,
        unit=vacancy.unit,
        shift=vacancy.shift,
        absent=str(vacancy.absent_id) if vacancy.absent_id else None,
        state=state,
        names=published.names,
        offers=len(vacancy.offered),
        offers_end=vacancy.comes_back_at,
        prospects=_prospects(published, vacancy, state) if state.is_open else None,
    )


def send_card(
    published: PublishedRosters,
    vacancy: Vacancy,
    to: Iterable[Account | None],
    *,
    urgent: bool,
    news: str | None = None,
) -> None:
    message = partial(views.card, shown=card_of(published, vacancy), news=news)
    published.uow.tell(to, message, urgent=urgent, slot=slot_for(published.uow, vacancy))


def slot_for(uow: UnitOfWork, vacancy: Vacancy, chat_id: int | None = None, message_id: int | None = None) -> str:
    """Each copy of the card has a slot of its own, so that all of them can be rewritten."""
    used = _card_slots(uow, vacancy)
    own = select(Slot.name).filter_by(chat_id=chat_id, message_id=message_id).where(Slot.name.in_(used))
    unused = (name for copy in count() if (name := f"vacancy:{vacancy.id}:{vacancy.round}:{copy}") not in used)
    return uow.db.scalar(own) or next(unused)


def assign(published: PublishedRosters, vacancy: Vacancy, person: Employee, shift: Shift, look_again: Button) -> None:
    state = state_of(published, vacancy)
    if shift not in state.on_offer:
        raise expired().offering(look_again)
    preview = _covering(published, state.place.as_shift(shift).given_to(str(person.id)), by_choice=False)
    if not preview:
        raise Refusal("{name} can no longer take this shift.", name=person.name).offering(look_again)
    _fill(vacancy, preview)


def offer(published: PublishedRosters, vacancy: Vacancy) -> None:
    uow, state = published.uow, state_of(published, vacancy)
    options = {key: own for key in published.reachable if (own := _options_of(published, key, state))}
    if not options:
        raise Refusal("Nobody whom I can reach can take this shift now.")
    vacancy.comes_back_at = _offer_ends(uow.now, state.place.as_shift(state.on_offer[0]).starts)
    urgent = vacancy.comes_back_at - uow.now < _A_NIGHT  # or it might end before its readers wake up
    for own in options.values():
        _send_offer(published, vacancy, state, own, urgent=urgent)
    _redraw(published, vacancy)


def accept(published: PublishedRosters, vacancy: Vacancy, person: Employee, shift: Shift) -> None:
    uow, state = published.uow, state_of(published, vacancy)
    wanted = state.place.as_shift(shift).given_to(str(person.id))
    in_time = vacancy.comes_back_at is not None and uow.now < vacancy.comes_back_at
    is_open = in_time and shift in vacancy.offered[wanted.person] and shift in state.on_offer
    preview = _covering(published, wanted, by_choice=True) if is_open else None
    if not preview:
        raise too_late()
    _fill(vacancy, preview)
    news = partial(views.accepted, person=person, taken=wanted)
    uow.tell(in_charge(uow.db, published.unit), news, urgent=is_soon(uow, wanted))


def too_late() -> Refusal:
    return Refusal("This offer is closed: the shift was taken, or the time ran out. Thank you all the same.")


def decline(published: PublishedRosters, vacancy: Vacancy, person: str) -> None:
    _close_offers(published, vacancy, [person])
    if vacancy.offered:
        _redraw(published, vacancy)
    else:
        _bring_back(published, vacancy, _NOT_TAKEN)


def dismiss(published: PublishedRosters, vacancy: Vacancy) -> None:
    vacancy.dismissed = True
    _close_offers(published, vacancy, vacancy.offered)
    _redraw(published, vacancy)


def follow_change(uow: UnitOfWork, event: RosterChanged) -> None:
    """Any change can fill a vacancy, open it again, or alter who could take it."""
    published = event.published
    for vacancy in vacancies_in(uow.db, published.unit):
        before, after = state_of(event.before, vacancy), state_of(published, vacancy)
        if vacancy.dismissed and set(after.unfilled) - set(before.unfilled):  # that decision was not about this part
            vacancy.dismissed = False
            after = state_of(published, vacancy)
        had_offers = bool(vacancy.offered)
        _close_offers(published, vacancy, {each.person for each in {*before.working} ^ {*after.working}})
        _update_offers(published, vacancy, after, everyone=after.shift is not before.shift)
        if after.is_open and not before.is_open:
            vacancy.comes_back_at = _last_call(uow, after.place)
            if _card_slots(uow, vacancy):
                _bring_back(published, vacancy, translatable("It has no cover again."))
        elif after.is_open and had_offers and not vacancy.offered:
            _bring_back(published, vacancy, _NOT_TAKEN)
        elif after.is_open or after != before:
            _redraw(published, vacancy)


def chase_vacancies(uow: UnitOfWork, unit: Unit) -> None:
    published = PublishedRosters(uow, unit)
    vacancies = vacancies_in(uow.db, unit)
    over = [each for each in vacancies if whole(published, each).ends <= uow.now]
    for vacancy in over:
        _close_offers(published, vacancy, vacancy.offered)
        _redraw(published, vacancy)
    for vacancy in vacancies:
        if vacancy not in over and vacancy.comes_back_at and vacancy.comes_back_at <= uow.now:
            vacancy.comes_back_at, prospects = None, card_of(published, vacancy).prospects
            if vacancy.offered:
                _bring_back(published, vacancy, _NOT_TAKEN)
            elif prospects and any(have < need for have, need in prospects.staffing.values()):
                _bring_back(published, vacancy, translatable("It starts soon, and still has no cover."))
    for vacancy in over:
        uow.db.delete(vacancy)


def _prospects(published: PublishedRosters, vacancy: Vacancy, state: VacancyState) -> Prospects:
    place, date = state.place, vacancy.date
    month, day, post = published.month(place.month), place.duty.day, place.post
    case, counts = month.case, head_counts(month.case, month.roster, post=post)
    short = (each for each in shortages_of(case, month.roster) if each.post in (None, post))
    lacking = {each.tag for each in short if each.tag and each.day == day and each.shift in state.unfilled}

    def rank(option: CoverOption) -> tuple[int, int, Fraction, int, int]:
        person, before = case.person(option.person), month.roster.of(option.person)
        added = (each.duty for each in published.as_taken(place.as_shift(option.shift).given_to(person.id)))
        after = before.model_copy(update={"shifts": (*before.shifts, *added)})
        cost = (exact_cost(case, after) - exact_cost(case, before)) * (1 + _WEIGHT_OF_AN_HOUR * option.overtime_hours)
        skills = len(lacking.intersection(person.tags))
        return (
            -skills,
            -len(place.table[option.shift].parts),
            cost,
            option.overtime_hours,
            person.earlier.overtime_hours,
        )

    options = []
    for person in case.staff:
        own = _options_of(published, person.id, state)
        takes_it_whole = own and own[0].shift is state.shift and not own[0].said_cannot
        options += own[:1] if takes_it_whole else own
    return Prospects(
        options=sorted(options, key=rank),
        staffing={part: (counts[day, part], case.needed(day, part, post=post)) for part in state.unfilled},
        can_offer=not vacancy.offered and any(published.people[each.person].account for each in options),
        can_borrow=bool(other_published_units(published.uow.db, published.unit, case.month)),
        can_repair=date > published.uow.today,
        last_resorts={} if options else _last_resorts(published, state.place.as_shift(state.on_offer[0])),
    )


def _last_resorts(published: PublishedRosters, place: DatedShift) -> dict[Assignment, list[Breach]]:
    """On a tight cycle nobody is ever free within the rules, and the supervisor must still phone someone."""
    found = {}
    for person in published.month(place.month).case.staff:
        wanted = place.given_to(person.id)
        if not published.is_on_roster(person.id, place.month) or published.is_ill_for(wanted):
            continue
        with suppress(Outdated):
            breaches = ChangePreview(published, Change(added=published.as_taken(wanted))).breaches
            if breaches and not any(broken.rule in _OUT_OF_THE_QUESTION for _, broken in breaches):
                found[wanted] = breaches
    return dict(sorted(found.items(), key=lambda each: len(each[1]))[:_MOST_LAST_RESORTS])


def _options_of(published: PublishedRosters, person: str, state: VacancyState) -> list[CoverOption]:
    """The whole shift, and each half of a long one, where the rules let the person take it."""
    month, found = published.month(state.place.month), []
    for shift in state.on_offer:
        if preview := _covering(published, state.place.as_shift(shift).given_to(person), by_choice=True):
            (line,) = pay_lines(
                month.case.with_staff([month.case.person(person)]), Roster(staff=(month.roster.of(person),))
            )
            said_cannot = preview.months[month.case.month].case is not month.case
            found.append(CoverOption(person, shift, line.overtime_hours, said_cannot))
    return found


def _covering(published: PublishedRosters, wanted: Assignment, *, by_choice: bool) -> ChangePreview | None:
    """The change that puts the person on the shift, if it is legal."""
    if not published.is_on_roster(wanted.person, wanted.month):
        return None
    change = Change(added=published.as_taken(wanted), volunteers=(wanted.person,) * by_choice)
    try:
        preview = ChangePreview(published, change)
    except Outdated:
        return None
    return preview if preview.is_legal else None


def _fill(vacancy: Vacancy, preview: ChangePreview) -> None:
    vacancy.taken = (*vacancy.taken, *preview.change.added)
    apply(preview, ChangeCause.COVER)


def _last_call(uow: UnitOfWork, shift: DatedShift) -> dt.datetime | None:
    """When a shift that is left short comes back to the supervisors, while there is still time to phone round."""
    moment = shift.starts - _TIME_TO_PHONE_ROUND
    return moment if moment > uow.now + _SHORTEST_OFFER else None


def _offer_ends(now: dt.datetime, starts: dt.datetime) -> dt.datetime:
    if starts <= now:
        return now + _SHORTEST_OFFER
    halfway = now + (starts - now) / 2
    return min(now + _LONGEST_OFFER, max(halfway, starts - _TIME_TO_PHONE_ROUND))


def _bring_back(published: PublishedRosters, vacancy: Vacancy, news: str) -> None:
    """Sends the supervisors a new card, since an edit makes no sound. `news` is a translatable message."""
    uow, shift = published.uow, state_of(published, vacancy).place
    _start_round(published, vacancy)
    vacancy.comes_back_at = _last_call(uow, shift)
    send_card(published, vacancy, in_charge(uow.db, vacancy.unit), urgent=is_soon(uow, shift), news=news)


def _start_round(published: PublishedRosters, vacancy: Vacancy) -> None:
    """Closes the offers, and turns the cards sent so far into links to the current one."""
    _close_offers(published, vacancy, vacancy.offered)
    link = partial(views.replaced, unit=vacancy.unit, vacancy_id=vacancy.id, shift=whole(published, vacancy))
    for slot in _card_slots(published.uow, vacancy):
        published.uow.revise(slot, link)
    vacancy.round += 1


def _redraw(published: PublishedRosters, vacancy: Vacancy) -> None:
    if slots := _card_slots(published.uow, vacancy):
        card = card_of(published, vacancy)
        message = partial(views.card, shown=card, is_over=whole(published, vacancy).ends <= published.uow.now)
        for slot in slots:
            published.uow.revise(slot, message, still_open=card.state.is_open)


def _send_offer(
    published: PublishedRosters, vacancy: Vacancy, state: VacancyState, own: Sequence[CoverOption], *, urgent: bool
) -> None:
    person = own[0].person
    vacancy.offered = vacancy.offered | {person: tuple(each.shift for each in own)}
    message = partial(views.offer, unit=vacancy.unit, vacancy_id=vacancy.id, place=state.place, own=own)
    slot = f"offer:{vacancy.id}:{vacancy.round}:{person}"
    published.uow.tell(
        published.people[person].account, message, urgent=urgent, slot=slot, not_after=vacancy.comes_back_at
    )


def _update_offers(published: PublishedRosters, vacancy: Vacancy, state: VacancyState, *, everyone: bool) -> None:
    for person, shifts in vacancy.offered.items():
        if not (own := _options_of(published, person, state)):
            _close_offers(published, vacancy, [person])
        elif everyone or shifts != tuple(each.shift for each in own):
            _send_offer(published, vacancy, state, own, urgent=False)


def _close_offers(published: PublishedRosters, vacancy: Vacancy, people: Iterable[str]) -> None:
    """Someone who covers the shift, or half of it, sees what is theirs."""
    for person in sorted(people):
        state = state_of(published, vacancy)
        own = [each.shift for each in state.working if each.person == person]
        shift = state.place.as_shift(own[0] if len(own) == 1 else vacancy.shift)
        message = partial(views.offer_closed, unit=vacancy.unit, shift=shift, taken=bool(own))
        for slot in slots_like(published.uow.db, f"offer:{vacancy.id}:%:{person}"):
            published.uow.revise(slot, message)
        vacancy.offered = {other: shifts for other, shifts in vacancy.offered.items() if other != person}


def _card_slots(uow: UnitOfWork, vacancy: Vacancy) -> list[str]:
    return slots_like(uow.db, f"vacancy:{vacancy.id}:{vacancy.round}%")
