"""The CPU time of a tick and of "my shifts", with and without stored months."""

import cProfile
import datetime as dt
import pstats
import time
from collections.abc import Callable
from statistics import median
from typing import Annotated

import typer

from benchmarks.load.history import store_months
from benchmarks.load.morning import PEOPLE, QUESTION
from benchmarks.rig.hospital import Hospital
from benchmarks.rig.rig import Rig, on
from bot.app import App
from bot.chat.incoming import Incoming, Text
from bot.runtime.periodic import run_periodic_tasks

_REPEATS = 5


def main(
    units: Annotated[int, typer.Option(min=1)] = 100,
    months: Annotated[int, typer.Option(min=1)] = 60,
    profile: Annotated[bool, typer.Option(help="Also list where the time goes.")] = False,
) -> None:
    fresh, aged = _measure(units, 0, profile=False), _measure(units, months, profile=profile)
    typer.echo(f"| CPU ms, {units} units | No stored months | {months} stored months | Ratio |\n|---|---:|---:|---:|")
    for name, before in fresh.items():
        typer.echo(f"| {name} | {before:,.0f} | {aged[name]:,.0f} | {aged[name] / before:.2f} |")


def _measure(units: int, months: int, *, profile: bool) -> dict[str, float]:
    with Rig(on(25, 13), language="fa") as rig:
        hospital = Hospital(rig, units, PEOPLE, seed=1)
        store_months(rig.database, hospital, months)
        now = on(25, 13)
        app = App(rig.config, lambda: now)
        askers = iter(hospital.staff)

        def tick_at_next_round() -> None:
            nonlocal now
            now += dt.timedelta(minutes=10)
            run_periodic_tasks(app.context)

        def ask() -> None:
            phone = next(askers)
            with app.context.transaction() as uow:
                app.router.handle(uow, Incoming(phone.chat_id, phone.user.first_name, Text(QUESTION)))

        actions = {
            "A tick with a round of reminders (each 10 min)": tick_at_next_round,
            "An idle tick (each 30 s)": lambda: run_periodic_tasks(app.context),
            "The answer to 'my shifts'": ask,
        }
        return {name: _cpu_milliseconds(name, action, profile=profile) for name, action in actions.items()}


def _cpu_milliseconds(name: str, action: Callable[[], None], *, profile: bool) -> float:
    times = []
    for _ in range(_REPEATS):
        started = time.process_time()
        action()
        times.append(time.process_time() - started)
    if profile:
        typer.echo(name)
        with cProfile.Profile() as profiler:
            action()
        pstats.Stats(profiler).sort_stats("cumulative").print_stats(r"/(bot|storage|solver)/", 16)
    return 1000 * median(times)


if __name__ == "__main__":
    typer.run(main)
