"""Tries each fault, prints what was counted, and exits 1 if a promise was broken."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

import typer

from benchmarks.faults import machine, network
from benchmarks.faults.kills import kill_amid_work
from benchmarks.faults.promises import Outcome
from benchmarks.faults.trial import Trial
from benchmarks.rig.rig import Rig, Stuck, on

_TRIALS = {
    "429": network.too_many_requests,
    "403": network.blocked,
    "5xx": network.server_errors,
    "lasting-errors": network.lasting_errors,
    "stalled-proxy": network.stalled_proxy,
    "filtered": network.filtered,
    "time-outs": network.time_outs,
    "hour-offline": network.hour_offline,
    "offline-at-start": network.offline_at_start,
    "repeated-updates": network.repeated_updates,
    "full-disk": machine.full_disk,
    "solver-dies": machine.solver_dies,
    "clock-ahead": machine.clock_ahead,
}
_DELAY_SECONDS = 0.3, 0.8  # on each call


def main(
    faults: Annotated[list[str] | None, typer.Argument(help="By default, all of them.")] = None,
    kills: Annotated[int, typer.Option(min=0)] = 1000,
    people: Annotated[int, typer.Option(min=5, max=30, help="In the unit whose bot is killed.")] = 20,
    only: Annotated[str, typer.Option(help="Kill only in the steps so named, such as publishing.")] = "",
    seed: int = 1,
) -> None:
    known: dict[str, Callable[[], Outcome]] = {
        "kills": partial(kill_amid_work, kills, people, seed, only),
        **{name: partial(_try, fault, seed) for name, fault in _TRIALS.items()},
        "revoked-token": partial(_try, network.revoked_token, seed, platform="bale"),
        "database-restart": partial(_try_on_postgresql, machine.database_restart, seed),
        "read-only-database": partial(_try_on_postgresql, machine.read_only_database, seed),
    }
    if set(faults or ()) - set(known):
        raise typer.BadParameter(f"the faults are {', '.join(known)}")
    typer.echo("| Fault | Counted | Promises |\n|---|---|---|")
    all_kept = True
    for name in faults or known:
        outcome = known[name]()
        all_kept = all_kept and not outcome.broken
        verdict = f"BROKEN: {'; '.join(outcome.broken)}" if outcome.broken else "kept"
        typer.echo(f"| `{name}` | {outcome.counted} | {verdict} |")
    raise typer.Exit(0 if all_kept else 1)


def _try(fault: Callable[[Trial], Outcome], seed: int, **settings: Any) -> Outcome:
    with Rig(on(25), pace=1, solve_seconds=1, **settings) as rig:
        rig.api.delay(*_DELAY_SECONDS)
        try:
            return fault(Trial(rig, seed))
        except (Stuck, LookupError) as error:
            typer.echo(rig.log.read_text()[-3000:], err=True)
            return Outcome("stopped", [str(error)])


def _try_on_postgresql(fault: Callable[..., Outcome], seed: int) -> Outcome:
    if not machine.PROGRAMS:
        return Outcome("not tried", ["it needs Debian's postgresql package"])
    with machine.own_server() as server:
        return _try(partial(fault, server=server), seed, database_url=server.url)


if __name__ == "__main__":
    typer.run(main)
