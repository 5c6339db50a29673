"""Which shifts are uncovered, and who covers an absence. Both are worked out from the roster each time."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from bot.rosters.preview import MINIMUMS, ChangePreview
from bot.rosters.published import PublishedRosters, coming_shortages
from solver.audit.cover import shortages_of
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.shifts import Shift
from storage.after_publication import vacancies_in
from storage.changes import Assignment, Change, ChangeCause, DatedShift, month_of
from storage.tables.changes import Vacancy
from storage.tables.months import RosterVersion


@dataclass(frozen=True)
class VacancyState:
    absence: ChangeCause | None  # why its person is away, if they still are
    covers: tuple[Assignment, ...]  # who fills each part of the shift
    working: tuple[Assignment, ...]  # those of them who have not dropped out in their turn
    unfilled: tuple[Shift, ...]  # the parts that lack someone
    place: DatedShift  # the half that is left, or else the whole shift, at the post that needs it
    on_offer: tuple[Shift, ...]  # what someone can still take: the whole first, and then its parts

    @property
    def shift(self) -> Shift:
        return self.place.shift

    @property
    def is_open(self) -> bool:
        return bool(self.on_offer)


def state_of(published: PublishedRosters, vacancy: Vacancy) -> VacancyState:
    whole = published.dated(vacancy.date, vacancy.shift)
    date, parts, table = whole.date, whole.times.parts, whole.table
    same_day = [each for each in vacancies_in(published.uow.db, published.unit) if each.date == date]
    holders = {
        part: _holders(published, [each for each in same_day if part in table[each.shift].parts], part)
        for part in parts
    }
    places = {part: found[vacancy] for part, found in holders.items() if vacancy in found}
    unfilled = tuple(part for part, person in places.items() if not person)
    shift = unfilled[0] if len(unfilled) == 1 else vacancy.shift
    coming = [part for part in unfilled if table[part].ends(date) > published.uow.now and not vacancy.dismissed]
    covers = tuple(whole.as_shift(part).given_to(person) for part, person in places.items() if person)
    return VacancyState(
        absence=next(filter(None, (_absence(published, vacancy, part) for part in parts)), None),
        covers=covers,
        working=tuple(each for each in covers if shift_over(published.require(each.month), each)),
        unfilled=unfilled,
        place=replace(whole, shift=shift, post=_post_of(published, vacancy, whole)),
        on_offer=(shift, *coming) if len(coming) > 1 else tuple(coming),
    )


def open_vacancies(published: PublishedRosters) -> dict[Vacancy, VacancyState]:
    states = {each: state_of(published, each) for each in vacancies_in(published.uow.db, published.unit)}
    return {each: state for each, state in states.items() if state.is_open}


def gaps(published: PublishedRosters, month: Month) -> list[tuple[dt.date, Shift]]:
    """The coming shifts that are short of people, or that someone's absence has left open."""
    shortages = coming_shortages(published.uow, published.require(month))
    vacancies = (each for each in vacancies_in(published.uow.db, published.unit) if month_of(each.date) == month)
    vacant = {(each.date, state.shift) for each in vacancies if (state := state_of(published, each)).is_open}
    table = published.table(month)
    parts = {(date, part) for date, shift in vacant for part in table[shift].parts}
    short = {(month.date(each.day), each.shift) for each in shortages} - parts
    return sorted(vacant | short, key=lambda gap: (gap[0], table[gap[1]].start, table[gap[1]].end))


def giving_back(
    published: PublishedRosters, change: Change, cases: Mapping[Month, Case], lost: Iterable[Assignment]
) -> ChangePreview:
    """Adds to a change each lost shift, or half of one, that nobody has taken and that still fits its person."""
    preview = ChangePreview(published, change, cases)
    for shift in sorted(lost, key=lambda each: each.starts - each.ends):  # longest first: an extra may need its night
        unavoidable = {(broken.rule, broken.person, broken.day) for _, broken in preview.breaches}
        fuller = ChangePreview(published, preview.change.plus(_returning(published, shift)), cases)
        if all(new.rule in MINIMUMS or (new.rule, new.person, new.day) in unavoidable for _, new in fuller.breaches):
            preview = fuller
    return preview


def _post_of(published: PublishedRosters, vacancy: Vacancy, whole: DatedShift) -> str | None:
    """Where its person was to work; or, if it had none, the first post that is short of people."""
    current = published.require(whole.month)
    if not current.case.demand.posts:
        return None
    for version in reversed(published.history(whole.month)) if vacancy.absent_id else ():
        if held := shift_over(version, whole.parts[0].given_to(str(vacancy.absent_id))):
            return held.post
    short = (each for each in shortages_of(current.case, current.roster) if each.day == whole.duty.day)
    return next((each.post for each in short if each.post and each.shift in whole.times.parts), None)


def _last_held(published: PublishedRosters, part: Assignment) -> RosterVersion | None:
    """The version from just before the person last lost that part of a day. An undo only restores an earlier loss."""
    for later, earlier in pairwise(reversed(published.history(part.month))):
        if later.cause is not ChangeCause.UNDO and not shift_over(later, part) and shift_over(earlier, part):
            return earlier
    return None


def shift_over(version: RosterVersion, part: Assignment) -> Assignment | None:
    """The person's shift that includes that part of the day."""
    day = version.month.day_of(part.date)
    duties = (duty for duty in version.roster.of(part.person).shifts if duty.day == day)
    held = next((duty for duty in duties if part.shift in part.table[duty.shift].parts), None)
    return replace(part, shift=held.shift, post=held.post) if held else None


def _workers(version: RosterVersion, date: dt.date, part: Shift) -> list[str]:
    day, table = version.month.day_of(date), version.case.shift_table
    return [each.id for each in version.roster.staff if part in table.parts_of(each.on(day))]


def _returning(published: PublishedRosters, lost: Assignment) -> Change:
    """Gives back the parts that nobody else has taken. Hours that only stood in for a shift were never rostered."""
    current, day = published.require(lost.month), lost.duty.day
    free: list[Assignment] = []
    original = None
    for part in lost.parts:
        if (held := _last_held(published, part)) and not shift_over(current, part):
            then, now = (len(_workers(each, part.date, part.shift)) for each in (held, current))
            if now < max(then, current.case.needed_in_all(day, part.shift)):
                original = shift_over(held, part)
                free.append(replace(part, post=original.post if original else None))
    if original:
        rest = tuple(part for part in original.parts if part not in free)
        if set(rest) <= set(published.assignments(lost.person, lost.month)):
            return Change(removed=rest, added=(original,))  # two halves make a long shift again
    return Change(added=tuple(free))


def _holders(published: PublishedRosters, vacancies: Sequence[Vacancy], part: Shift) -> dict[Vacancy, str | None]:
    """Who fills each vacancy on one part of a day, or `None`. One that needs nobody any more is left out.

    An absence needs cover until the shift has as many people as before it. Any other vacancy needs someone only while
    the shift is below its demand. A cover who falls ill keeps their place, since they leave a vacancy of their own.
    """
    date = vacancies[0].date
    current = published.require(month_of(date))
    working = _workers(current, date, part)
    away = [each for each in vacancies if _absence(published, each, part) and str(each.absent_id) not in working]
    found: dict[Vacancy, str | None] = {
        each: str(each.absent_id) for each in vacancies if str(each.absent_id) in working
    }

    def free_for(vacancy: Vacancy) -> list[str]:
        later = [str(each.absent_id) for each in away if each.id > vacancy.id]
        placed = [person for each, person in found.items() if each.id < vacancy.id or person != str(each.absent_id)]
        return [person for person in (*working, *later) if person not in placed]

    for vacancy in (each for each in vacancies if each not in found):
        chosen = {each.person for each in vacancy.taken if part in published.timed(each).times.parts}
        if person := next((each for each in free_for(vacancy) if each in chosen), None):
            found[vacancy] = person

    if left := sorted((each for each in away if each not in found), key=lambda each: each.dismissed):
        held = (
            _last_held(published, published.dated(date, part).given_to(str(each.absent_id)))
            for each in vacancies
            if each.absent_id
        )
        before = [_workers(version, date, part) for version in held if version] or [working]
        lacking = max(map(len, before)) - len(working)
        for count, vacancy in enumerate(left):
            newcomers = (each for each in free_for(vacancy) if each not in before[0])
            found[vacancy] = next(newcomers, None) if len(left) - count > lacking else None

    if others := [each for each in vacancies if each not in found]:
        missing: dict[str | None, int] = {}  # by post; one person can count for several tags
        for short in shortages_of(current.case, current.roster):
            if (short.day, short.shift) == (current.month.day_of(date), part):
                missing[short.post] = max(short.missing, missing.get(short.post, 0))
        most = max(missing.pop(None, 0), sum(missing.values()))
        spare = most - sum(not person and not each.dismissed for each, person in found.items())
        wanted = [each for each in others if not each.dismissed][: max(0, spare)]
        found |= dict.fromkeys(each for each in others if each in wanted or each.dismissed)
    return found


def _absence(published: PublishedRosters, vacancy: Vacancy, part: Shift) -> ChangeCause | None:
    case, key = published.require(month_of(vacancy.date)).case, str(vacancy.absent_id)
    person, day = next((each for each in case.staff if each.id == key), None), case.month.day_of(vacancy.date)
    if not person:
        return None
    missed = published.dated(vacancy.date, part)
    if part in missed.table.parts_of(duty.shift for duty in person.sick if duty.day == day):
        return ChangeCause.SICK
    days = set(map(case.month.day_of, missed.dates))
    on_leave = days.intersection(person.leave) or published.runs_into_leave(key, case.month, missed.duty)
    return ChangeCause.LEAVE if on_leave else None
