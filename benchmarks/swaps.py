"""The share of a fresh roster's shifts that have a legal way out: `python -m benchmarks.swaps`.

Each example is solved and published in an empty database, with everyone joined and no month before it. Each shift is
then given to the bot's own search. Giving a shift away does not count.
"""

import datetime as dt
from collections import Counter
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table

from benchmarks.cases import load
from bot.config import Config
from bot.core.context import AppContext
from bot.core.unit_of_work import UnitOfWork
from bot.features.swaps.search import WaysOut
from bot.rosters.published import PublishedRosters
from bot.wiring import make_registry
from solver import Case, solve
from solver.data.shifts import TEHRAN
from storage import rosters
from storage.database import Database
from storage.migrations import migrate
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Account, Employee, Unit

KINDS = ("one for one", "two for two", "ring of three", "none")


def numbered(case: Case) -> Case:
    """A stored case knows people by their rows' ids."""
    ids = {person.id: str(number) for number, person in enumerate(case.staff, 1)}
    staff = tuple(person.model_copy(update={"id": ids[person.id], "history": ()}) for person in case.staff)
    pairs = {
        name: tuple((ids[one], ids[other]) for one, other in getattr(case, name)) for name in ("together", "apart")
    }
    return case.model_copy(update={"staff": staff, **pairs})


def publish(uow: UnitOfWork, case: Case, work: float) -> PublishedRosters:
    unit = Unit(name="Unit", created_at=uow.now)
    for person in case.staff:
        account = Account(id=int(person.id), name=person.id, language="en", last_seen=uow.now)
        uow.db.add(Employee(id=int(person.id), unit=unit, code=person.id, name=person.id, account=account))
    uow.db.flush()
    where = {"unit_id": unit.id, "month": case.month, "kind": RosterKind.PUBLISHED, "created_at": uow.now}
    rosters.add_version(uow.db, RosterVersion(case=case, roster=solve(case, work=work).roster, **where))
    return PublishedRosters(uow, unit)


def ways_out(published: PublishedRosters, case: Case, every: int) -> tuple[dict[str, Counter[str]], float]:
    """For each shift, how many had each kind as their simplest way out; and the longest search, in seconds."""
    found: dict[str, Counter[str]] = {shift: Counter() for shift in (*case.shift_table, "all")}
    longest = 0.0
    for given in [each for person in case.staff for each in published.assignments(person.id, case.month)][::every]:
        started, ways = perf_counter(), WaysOut(published, given.person, case.month)
        searches = zip(KINDS, (ways.one_for_one, ways.two_for_two, ways.rings), strict=False)
        kind = next((kind for kind, search in searches if any(search(given))), "none")
        longest = max(longest, perf_counter() - started)
        found[given.shift][kind] += 1
        found["all"][kind] += 1
    return found, longest


def _eve_of(case: Case) -> dt.datetime:
    return dt.datetime.combine(case.month.date(1), dt.time(), TEHRAN) - dt.timedelta(days=1)


def main(
    names: Annotated[
        list[str] | None, typer.Argument(help="Examples. By default, the ward and the study's unit.")
    ] = None,
    work: Annotated[float, typer.Option(help="The limit of each solve.")] = 5,
    every: Annotated[int, typer.Option(help="Try only every so many shifts.")] = 1,
) -> None:
    table = Table("case", "shift", "tried", *KINDS, "way out", "longest, s")
    for name in names or ["nursing-ward", "pasargad"]:
        case = numbered(load(name))
        with TemporaryDirectory() as folder:
            config = Config(_env_file=None, database_url=f"sqlite:///{Path(folder) / 'swaps.sqlite'}")
            database = Database(config.database_url)
            migrate(database)
            with AppContext(database, partial(_eve_of, case), config, make_registry()).transaction() as uow:
                found, longest = ways_out(publish(uow, case, work), case, every)
        for shift, kinds in found.items():
            if tried := kinds.total():
                counts = [str(kinds[kind]) for kind in KINDS]
                share, slowest = f"{1 - kinds['none'] / tried:.0%}", f"{longest:.2f}" * (shift == "all")
                table.add_row(name, shift, str(tried), *counts, share, slowest)
    Console(width=140).print(table)


if __name__ == "__main__":
    typer.run(main)
