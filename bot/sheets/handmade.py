"""A grid as a roster that can be audited, and the case that would give the same cover."""

from collections.abc import Iterator

from bot.sheets.grid import Grid, GridRow
from solver.audit import violations_of
from solver.audit.cover import head_counts
from solver.data.case import Case
from solver.data.demand import Demand, Need, Pattern
from solver.data.person import Employment, Person
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import PARTS, Shift

_HALVES = Shift.LONG.covers


def as_roster(case: Case, grid: Grid) -> tuple[Case, Roster]:
    """The case with the grid's people and leave, and the grid as its roster.

    People who are not on the grid leave the case, so that both rosters of a comparison pay the same people.
    """
    if case.month != grid.month:
        raise ValueError(f"the grid is for {grid.month}, and the case for {case.month}")
    if strangers := grid.rows.keys() - {person.id for person in case.staff}:
        raise ValueError(f"the case lacks these people of the grid: {sorted(strangers)}")
    case = case.with_staff(_as_on_grid(one, grid.rows[one.id]) for one in case.staff if one.id in grid.rows)
    schedules = (_best_reading(case, person, grid.rows[person.id]) for person in case.staff)
    return case, Roster(staff=tuple(schedules))


def same_cover(case: Case, roster: Roster) -> Case:
    """The case whose demand is the cover that the roster gave, day by day.

    A tag is needed as far as the case asked for it and the roster gave it.
    """
    given = head_counts(case, roster)
    days = {day: Need(**{part.value: given[day, part] for part in PARTS}) for day in case.month.days}
    tags = {tag: _tag_cover(case, roster, tag) for tag in case.demand.tags}
    return case.model_copy(update={"demand": Demand(days=days, tags=tags)})


def _tag_cover(case: Case, roster: Roster, tag: str) -> Pattern:
    given = head_counts(case, roster, tag)
    return Pattern(
        days={
            day: Need(**{part.value: min(given[day, part], case.needed(day, part, tag)) for part in PARTS})
            for day in case.month.days
        }
    )


def _as_on_grid(person: Person, row: GridRow) -> Person:
    worked = bool(row.shifts) and person.employment is Employment.APPLICANT
    employment = Employment.KEPT if worked else person.employment
    return person.model_copy(update={"leave": tuple(sorted({*person.leave, *row.leave})), "employment": employment})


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
