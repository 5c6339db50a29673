"""Who can fill an open shift, the best choice first."""

from collections.abc import Iterable
from fractions import Fraction

from bot.features.sickness.views.vacancies import CoverOption, Prospects
from bot.rosters.preview import ChangePreview, Outdated, as_taken
from bot.rosters.published import PublishedRosters
from solver.cover import head_counts, shortages_of
from solver.data.calendar import Month
from solver.data.shifts import Shift
from solver.pay import exact_cost
from solver.terms import overtime_from
from storage.changes import Assignment, Change
from storage.tables.changes import Vacancy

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
