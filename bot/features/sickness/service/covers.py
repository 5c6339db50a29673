"""Who can fill an open shift, the best choice first."""

from collections.abc import Iterable
from fractions import Fraction

from bot.features.sickness.views.vacancies import Cover, Prospects
from bot.rosters.preview import Outdated, Trial, as_taken
from bot.rosters.published import Books
from solver.calendar import Month
from solver.cover import head_counts, shortages_of
from solver.pay import exact_cost
from solver.shifts import Shift
from solver.terms import overtime_from
from storage.changes import Change, Spot
from storage.tables.changes import Vacancy

# Each hour of overtime that someone already has makes them count this much dearer, so the cheapest is not always asked.
_WEIGHT_OF_AN_HOUR = Fraction(1, 100)


def prospects(books: Books, vacancy: Vacancy) -> Prospects:
    page = books.page(Month.of(vacancy.date))
    day, counts = page.case.month.day_of(vacancy.date), head_counts(page.case, page.roster)
    staffing = {part: (counts[day, part], page.case.needed(day, part)) for part in vacancy.shift.covers}
    options = {person.id: covers_by(books, vacancy, person.id) for person in page.case.staff}
    whole_or_halves = (each for own in options.values() for each in _largest(own))
    return Prospects(_ranked(books, vacancy, whole_or_halves), staffing, vacancy.date > books.work.today)


def covers_by(books: Books, vacancy: Vacancy, person: str) -> list[Cover]:
    """The whole shift, and each half of a long one, where the rules let the person take it."""
    page, found = books.page(Month.of(vacancy.date)), []
    for shift in open_pieces(books, vacancy):
        spot = Spot(person, vacancy.date, shift)
        if trial := covering(books, spot, by_choice=True):
            overtime = max(0, page.roster.of(person).hours - overtime_from(page.case, page.case.person(person)))
            said_cannot = trial.pages[spot.month].case is not page.case
            found.append(Cover(books.people[person], shift, overtime, said_cannot))
    return found


def open_pieces(books: Books, vacancy: Vacancy) -> list[Shift]:
    parts = [part for part in vacancy.shift.covers if part.ends(vacancy.date) > books.work.now]
    return [vacancy.shift, *parts] if len(parts) > 1 else parts


def covering(books: Books, spot: Spot, *, by_choice: bool) -> Trial | None:
    """The change that puts the person on the shift, if it is legal."""
    contract = books.contract(spot)
    if not contract:
        return None
    try:
        trial = Trial(books, Change(added=as_taken(spot, contract), volunteers=(spot.person,) if by_choice else ()))
    except Outdated:
        return None
    return trial if trial.is_legal else None


def _largest(own: list[Cover]) -> list[Cover]:
    """Who can be given the whole shift is not listed for its halves too."""
    return own[:1] if own and own[0].shift is Shift.LONG and not own[0].said_cannot else own


def _ranked(books: Books, vacancy: Vacancy, covers: Iterable[Cover]) -> list[Cover]:
    page = books.page(Month.of(vacancy.date))
    case, day = page.case, page.case.month.day_of(vacancy.date)
    short = shortages_of(case, page.roster)
    lacking = {each.tag for each in short if each.tag and each.day == day and each.shift in vacancy.shift.covers}

    def rank(cover: Cover) -> tuple[int, int, Fraction, int, int]:
        person = case.person(str(cover.person.id))
        before = page.roster.of(person.id)
        added = (spot.duty for spot in as_taken(Spot(person.id, vacancy.date, cover.shift), before.contract))
        after = before.model_copy(update={"shifts": (*before.shifts, *added)})
        cost = (exact_cost(case, after) - exact_cost(case, before)) * (1 + _WEIGHT_OF_AN_HOUR * cover.overtime_hours)
        skills = len(lacking.intersection(person.tags))
        return -skills, -cover.shift.hours, cost, cover.overtime_hours, person.earlier.overtime_hours

    return sorted(covers, key=rank)
