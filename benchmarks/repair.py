"""Repair against a fresh solve, on generated months: `python -m benchmarks.repair`.

Each month is solved, something happens to it, and it is repaired. The same changed month is then solved afresh, which
is free to move anything, the past included. People and shifts changed are counted from the day of the event on.
"""

from collections.abc import Callable
from time import perf_counter
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table

from benchmarks.generator import generate
from solver import Case, Result, Roster, audit, solve
from solver.data.demand import Need
from solver.data.person import Employment, Person
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.repair import repair

FROM_DAY = 10
_DAYS = range(FROM_DAY, FROM_DAY + 10)
# The days already worked can put these out of reach, and a repair then says so.
_MINIMUMS = (Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR)


def long_illness(case: Case, roster: Roster) -> Case:
    first, *others = case.staff
    missed = tuple(duty for duty in roster.of(first.id).shifts if duty.day in _DAYS)
    return case.with_staff([first.model_copy(update={"sick": missed}), *others])


def leaver_and_new_hire(case: Case, roster: Roster) -> Case:
    first, *others = case.staff
    pay = first.model_dump(include={"hourly_wage", "monthly_pay", "monthly_accrual"})
    hire = Person(id="new", first_day=FROM_DAY + 5, **pay)
    return case.with_staff([first.model_copy(update={"last_day": FROM_DAY - 1}), *others, hire])


def more_demand(case: Case, roster: Roster) -> Case:
    days = {day: Need(morning=case.needed(day, Shift.MORNING) + 1) for day in _DAYS}
    return case.model_copy(update={"demand": case.demand.model_copy(update={"days": days})})


EVENTS: tuple[Callable[[Case, Roster], Case], ...] = (long_illness, leaver_and_new_hire, more_demand)


def main(
    people: int = 24,
    seconds: Annotated[float, typer.Option(help="The limit of each solve and each repair.")] = 10,
    seed: int = 101,
) -> None:
    table = Table("event", "method", "seconds", "places open", "people changed", "shifts changed", "cost")
    month = generate(people, seed)
    month = month.with_staff(person for person in month.staff if person.employment is Employment.KEPT)
    published = solve(month, seconds)
    table.add_row("none", "solve", *_figures(published, published, published.seconds))
    for event in EVENTS:
        case = event(month, published.roster)
        started = perf_counter()
        repaired = repair(case, published.roster, FROM_DAY, seconds)
        repair_seconds = perf_counter() - started
        if broken := [each for each in audit(case, repaired.roster).violations if each.rule not in _MINIMUMS]:
            raise AssertionError(f"The repair broke a rule: {broken[0]!r}")
        fresh = solve(case, seconds)
        table.add_row(event.__name__.replace("_", " "), "repair", *_figures(published, repaired, repair_seconds))
        table.add_row("", "solve afresh", *_figures(published, fresh, fresh.seconds))
    Console(width=120).print(table)


def _figures(published: Result, result: Result, seconds: float) -> list[str]:
    moved = (set(row.shifts) ^ set(published.roster.of(row.id).shifts) for row in result.staff)
    changes = [sum(duty.day >= FROM_DAY for duty in duties) for duties in moved]
    places_open = sum(shortage.missing for shortage in result.shortages)
    figures = (places_open, sum(map(bool, changes)), sum(changes))
    return [f"{seconds:.1f}", *map(str, figures), f"{result.total / published.total - 1:+.2%}"]


if __name__ == "__main__":
    typer.run(main)
