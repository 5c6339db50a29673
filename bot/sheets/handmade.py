"""A grid as a roster that can be audited, and the case that would give the same cover."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from bot.sheets.grid import Grid, GridRow
from solver.audit import violations_of
from solver.audit.cover import head_counts
from solver.data.case import Case
from solver.data.demand import Demand, DemandSlot, Need, Pattern, PostDemand
from solver.data.person import Employment, Person
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import PARTS, Shift, ShiftTable

_HALVES = Shift.LONG.covers


def as_roster(case: Case, grid: Grid, edited: Roster | None = None) -> tuple[Case, Roster]:
    """The case with the grid's people and leave, and the grid as its roster.

    People who are not on the grid leave the case, so that both rosters of a comparison pay the same people.
    A grid shows no waivers and no place in a cycle: they are kept from the roster that was `edited`, if there is one.
    """
    if case.month != grid.month:
        raise ValueError(f"the grid is for {grid.month}, and the case for {case.month}")
    if strangers := grid.rows.keys() - {person.id for person in case.staff}:
        raise ValueError(f"the case lacks these people of the grid: {sorted(strangers)}")
    case = case.with_staff(_as_on_grid(one, grid.rows[one.id]) for one in case.staff if one.id in grid.rows)
    if case.has_contracts:
        return case, Roster(staff=tuple(_best_reading(case, person, grid.rows[person.id]) for person in case.staff))
    duties = {person.id: _joined(case.shift_table, grid.rows[person.id]) for person in case.staff}
    before = edited or Roster(staff=())
    schedules = (
        before.of(person_id).model_copy(update={"contract": None, "shifts": tuple(own)})
        for person_id, own in (_with_posts(case, duties) if case.demand.posts else duties).items()
    )
    return case, Roster(staff=tuple(schedules))


def same_cover(case: Case, roster: Roster) -> Case:
    """The case whose demand is the cover that the roster gave, day by day and post by post.

    A tag is needed as far as the case asked for it and the roster gave it.
    """

    def days(post: str | None, tag: str | None = None) -> dict[int, Need]:
        given = head_counts(case, roster, tag, post)

        def need(day: int, part: Shift) -> int:
            return min(given[day, part], case.needed(day, part, tag, post)) if tag else given[day, part]

        return {
            day: Need(**{part.value: need(day, part) for part in case.shift_table.plain}) for day in case.month.days
        }

    def tags(post: str | None, asked: PostDemand) -> dict[str, Pattern]:
        return {tag: Pattern(days=days(post, tag)) for tag in asked.tags}

    posts = {post: PostDemand(days=days(post), tags=tags(post, asked)) for post, asked in case.demand.posts.items()}
    demand = Demand(days={} if posts else days(None), tags=tags(None, case.demand), posts=posts)
    return case.model_copy(update={"demand": demand})


def _as_on_grid(person: Person, row: GridRow) -> Person:
    """Illness that is already known stays illness."""
    worked = bool(row.shifts) and person.employment is Employment.APPLICANT
    leave = set(row.leave).difference(duty.day for duty in person.sick).union(person.leave)
    employment = Employment.KEPT if worked else person.employment
    return person.model_copy(update={"leave": tuple(sorted(leave)), "employment": employment})


def _joined(table: ShiftTable, row: GridRow) -> list[Duty]:
    """A day's shifts at one post become the combined shift that holds them, where the unit has one."""
    joined = []
    for day, grouped in groupby(row.shifts, lambda duty: duty.day):
        duties = list(grouped)
        posts = {duty.post for duty in duties} - {None}
        whole = table.made_of(table.parts_of(duty.shift for duty in duties)) if len(duties) > 1 >= len(posts) else None
        joined += [Duty(day=day, shift=whole, post=next(iter(posts), None))] if whole else duties
    return joined


def _with_posts(case: Case, duties: dict[str, list[Duty]]) -> dict[str, list[Duty]]:
    """A shift with no post gets the first of the person's that lacks someone. Those with few posts go first."""
    table, needs = case.shift_table, case.needs()
    lacking = Counter(needs)

    def slots(duty: Duty, post: str | None) -> list[DemandSlot]:
        return [DemandSlot(duty.day, part, post) for part in table[duty.shift].parts]

    def placed(duty: Duty, posts: Iterable[str]) -> Duty:
        def fit(post: str) -> tuple[bool, int]:
            own = slots(duty, post)
            return all(slot in needs for slot in own), sum(lacking[slot] > 0 for slot in own)

        lacking.subtract(slots(duty, post := max(posts, key=fit)))
        return duty.model_copy(update={"post": post})

    lacking.subtract(slot for own in duties.values() for duty in own if duty.post for slot in slots(duty, duty.post))
    open_to = {person.id: person.posts or tuple(case.demand.posts) for person in case.staff}
    return duties | {
        person_id: [duty if duty.post else placed(duty, posts) for duty in duties[person_id]]
        for person_id, posts in sorted(open_to.items(), key=lambda item: len(item[1]))
    }


def _best_reading(case: Case, person: Person, row: GridRow) -> Schedule:
    """The reading that breaks the fewest rules; among equals, the one with the most hours in regular shifts."""
    if not row.shifts and person.employment is Employment.APPLICANT:
        return Schedule(id=person.id, contract=None)

    def rank(schedule: Schedule) -> tuple[int, int]:
        regular_hours = sum(duty.shift.hours for duty in schedule.shifts if duty.shift is schedule.contract)
        return len(violations_of(case, schedule)), -regular_hours

    return min(_readings(person.id, row), key=rank)


def _readings(person_id: str, row: GridRow) -> Iterator[Schedule]:
    """Only a long contract has long shifts; on the others the same hours are a morning and an evening."""
    halves = {(duty.day, part) for duty in row.shifts for part in duty.shift.covers}
    whole_days = sorted({day for day, _ in halves if all((day, half) in halves for half in _HALVES)})
    written_long = [duty.day for duty in row.shifts if duty.shift is Shift.LONG]

    def schedule(contract: Shift, long_days: list[int]) -> Schedule:
        duties = [(day, part) for day, part in halves if day not in long_days or part not in _HALVES]
        duties += [(day, Shift.LONG) for day in long_days]
        duties.sort(key=lambda duty: (duty[0], duty[1].start_hour))
        return Schedule(id=person_id, contract=contract, shifts=tuple(Duty(day=day, shift=on) for day, on in duties))

    # The study allows two extras on the day after a long shift, where another long shift is forbidden.
    spaced: list[int] = []
    for day in whole_days:
        if day - 1 not in spaced:
            spaced.append(day)
    for contract in PARTS:
        yield schedule(contract, [])
    for long_days in (whole_days, written_long, spaced):
        yield schedule(Shift.LONG, long_days)
