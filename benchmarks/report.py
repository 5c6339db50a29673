"""Runs as a Markdown table, and as a plot of cost against time."""

from collections.abc import Sequence
from math import ceil
from pathlib import Path

from benchmarks.cases import best_known
from benchmarks.contender import METHODS
from benchmarks.runs import Run

_COLUMNS = ("Month", "Method", "Limit s", "Rials", "Empty, shortage, under", "Bound", "Gap", "To best known")
_TIMES = ("First s", "Best s", "End s", "MB")
HEADER = f"| {' | '.join(_COLUMNS + _TIMES)} |\n|---|---|{'--:|' * (len(_COLUMNS + _TIMES) - 2)}"
# A logarithmic axis has no zero, so a cost at the floor is drawn here, in percent.
_LEAST_EXCESS = 1e-4


def row(run: Run) -> str:
    cells = [run.case, run.method, f"{run.limit:g}"]
    if run.total is None:
        cells += ["no roster", *[""] * 6]
    else:
        cells += [
            f"{run.total:,}",
            f"{run.empty}, {run.shortage:g}, {run.under}",
            f"{run.bound:,}" if run.bound else "",
        ]
        cells += [_gap(run, run.total), _to_best_known(run, run.total)]
        cells += [f"{run.steps[0].seconds:.1f}", f"{run.steps[-1].seconds:.1f}"]
    return f"| {' | '.join([*cells, f'{run.seconds:.1f}', str(run.megabytes)])} |"


def fairness_table(runs: Sequence[Run]) -> str:
    """The widest gaps between comparable people, before and after the allowance was spent."""
    lines = [
        "| Month | Spent | Overtime hours | Nights | Holiday hours | Lone days | Free Fridays |",
        "|---|" + "--:|" * 6,
    ]
    for run in runs:
        if (fairness := run.fairness) and run.total and fairness.cost:
            gaps = (
                "" if after is None else f"{before} → {after}"
                for (_, before), (_, after) in zip(fairness.before, fairness.after, strict=True)
            )
            lines.append(f"| {run.case} | {fairness.cost / (run.total - fairness.cost):.2%} | {' | '.join(gaps)} |")
    return "\n".join(lines)


def plot(runs: Sequence[Run], path: Path) -> None:
    """A panel for each month that several methods ran on. Only rosters with the best cover found are drawn."""
    from matplotlib.figure import Figure

    by_case = {run.case: [other for other in runs if other.case == run.case] for run in runs}
    panels = {name: rivals for name, rivals in by_case.items() if len(rivals) > 1} or by_case
    columns = min(3, len(panels))
    rows = ceil(len(panels) / columns)
    figure = Figure(figsize=(4.2 * columns, 3.4 * rows), layout="constrained")
    for index, (name, rivals) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(rows, columns, index, title=name, xscale="log", yscale="log")
        axes.set(xlabel="seconds", ylabel="% over the best bound", ylim=(_LEAST_EXCESS / 2, 40))
        axes.set_xlim(0.5, 1.3 * max(run.seconds for run in rivals))
        best = min(rivals, key=lambda run: (run.total is None, run.empty, run.shortage, -(run.bound or 0)))
        floor = best.bound or best.total or 1
        for run in rivals:
            steps = [step for step in run.steps if step.missing <= best.steps[-1].missing]
            excess = [max(_LEAST_EXCESS, 100 * (step.total / floor - 1)) for step in steps]
            seconds = [step.seconds for step in steps] + [run.seconds] * bool(steps)
            label = run.method + ("" if steps else " (short of staff)" if run.steps else " (no roster)")
            colour = f"C{METHODS.index(run.method)}"
            axes.step(seconds, excess + excess[-1:], where="post", color=colour, label=label)
            axes.plot(seconds[-1:], excess[-1:], "o", color=colour)
        axes.legend(loc="best", fontsize="x-small")
    figure.savefig(path, dpi=110)


def _gap(run: Run, total: int) -> str:
    if run.proven:
        return "proven"
    cheapest = total - (run.fairness.cost if run.fairness else 0)
    return f"{(cheapest - run.bound) / (run.variable or total):.3%}" if run.bound else ""


def _to_best_known(run: Run, total: int) -> str:
    if not (known := best_known(run.case)):
        return ""
    cover, known_cover = (
        (run.empty, run.shortage, run.under),
        (known["empty"], known["shortage"], known.get("under", 0)),
    )
    if cover != known_cover:
        return "better cover" if cover < known_cover else "worse cover"
    return "equal" if total == known["best"] else f"{(total - known['best']) / (run.variable or total):+.3%}"
