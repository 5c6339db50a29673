"""Who can take a shift, with the edits in hand."""

from dataclasses import dataclass

from bot.rosters.applying import IMPOSSIBLE
from bot.rosters.drafts import duties_in, with_cells
from bot.rosters.preview import worsened
from bot.web.work import WorkInHand
from solver.audit import unit_violations
from solver.data.findings import Violation
from solver.data.person import Person
from solver.data.roster import Duty
from solver.data.shifts import Shift
from storage.tables.months import Cell


@dataclass(frozen=True)
class Offer:
    person: str
    duties: tuple[Duty, ...]  # their whole day, with the shift
    breaks: list[Violation]


def offers(work: WorkInHand, day: int, part: Shift) -> list[Offer]:
    """Those who keep every rule come first, and among them whoever is furthest from overtime. Pay plays no part."""
    case = work.case
    short = [each for each in work.audit.shortages if (each.day, each.shift) == (day, part)]
    tags = {each.tag for each in short}
    posts = [each.post for each in short if each.post]
    standing = unit_violations(case, work.roster)
    found = []
    for person in case.staff:
        if _is_free(work, person, day, part) and (not tags or None in tags or not tags.isdisjoint(person.tags)):
            cell = Cell(person.id, day)
            duty = Duty(day=day, shift=part, post=_post(posts or list(case.demand.posts), person))
            roster = with_cells(case, work.roster, {cell: _joined(work, (*duties_in(work.roster, cell), duty))})
            before = (*(each for each in work.audit.violations if each.person == person.id), *standing)
            after = (*work.auditor.violations_of(roster.of(person.id)), *unit_violations(case, roster))
            found.append(Offer(person.id, duties_in(roster, cell), worsened(before, after)))
    found = [offer for offer in found if not any(each.rule in IMPOSSIBLE for each in offer.breaks)]
    over = {line.id: line.minutes.overtime - line.minutes.under for line in work.audit.pay}
    return sorted(found, key=lambda offer: (len(offer.breaks), over.get(offer.person, 0)))


def _is_free(work: WorkInHand, person: Person, day: int, part: Shift) -> bool:
    table, date = work.case.shift_table, work.month.date(day)
    is_on_it = any(part in table[shift].parts for shift in work.roster.of(person.id).on(day))
    is_ill = any(work.published.is_sick(person.id, each) for each in {date, table[part].ends(date).date()})
    return not (is_on_it or is_ill or day in person.leave) and day in work.case.employed_days(person)


def _post(wanted: list[str], person: Person) -> str | None:
    return next((post for post in (*person.posts, *wanted) if post in wanted), None)


def _joined(work: WorkInHand, duties: tuple[Duty, ...]) -> tuple[Duty, ...]:
    """As one combined shift, where the unit has one of just these parts."""
    table = work.case.shift_table
    parts = {part for duty in duties for part in table[duty.shift].parts}
    whole = next((shift for shift, times in table.items() if set(times.parts) == parts), None)
    return (
        (duties[-1].model_copy(update={"shift": whole}),)
        if whole and len({one.post for one in duties}) == 1
        else duties
    )
