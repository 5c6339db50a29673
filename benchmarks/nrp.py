"""An instance of Curtois and Qu's benchmark, solved by Nobat's own search: `python -m benchmarks.nrp FILE`."""

import json
from collections import defaultdict
from dataclasses import dataclass
from math import ceil, sqrt
from pathlib import Path
from typing import Annotated

import typer

from solver.data.rule import Rule
from solver.data.shifts import Shift, ShiftDefinition, ShiftTable
from solver.problem.compiled import Horizon, Measure, compile_rules
from solver.problem.model import CoverRow, Group, Option, Problem, Rank
from solver.problem.patterns import Patterns
from solver.rules import primitives as kinds
from solver.rules.primitives import CalendarDay, PersonalRule, very
from solver.search import Method, SolveParameters, solve_problem

_METHODS: tuple[Method, ...] = ("auto", "cp-sat")
_SATURDAY = 6  # days are numbered from 1, which is a Monday


@dataclass(frozen=True)
class Instance:
    """The file's lines by section, each split at its commas."""

    sections: dict[str, list[list[str]]]

    @classmethod
    def read(cls, text: str) -> "Instance":
        sections: dict[str, list[list[str]]] = defaultdict(list)
        name = ""
        for line in map(str.strip, text.removeprefix("\ufeff").splitlines()):
            if line.startswith("SECTION_"):
                name = line.removeprefix("SECTION_")
            elif line and not line.startswith("#"):
                sections[name].append([field.strip() for field in line.split(",")])
        if missing := [name for name in ("HORIZON", "SHIFTS", "STAFF", "COVER") if not sections[name]]:
            raise ValueError(f"it has no SECTION_{missing[0]}")
        return cls(sections)

    @property
    def days(self) -> int:
        return int(self.sections["HORIZON"][0][0])

    @property
    def staff(self) -> list[str]:
        return [line[0] for line in self.sections["STAFF"]]

    def problem(self) -> Problem:
        minutes = {Shift.of(line[0]): int(line[1]) for line in self.sections["SHIFTS"]}
        # The instances have no clock times, so every shift starts at midnight and lies within its day.
        table = {
            one: ShiftDefinition(start="00:00", end=f"{length // 60}:{length % 60:02}")
            for one, length in minutes.items()
        }
        patterns = Patterns(ShiftTable(table), 1, ())
        choice = {shift.value: number for number, shift in enumerate(minutes, 1)}
        horizon = Horizon(patterns, range(1, self.days + 1))
        options = {
            line[0]: Option.free(index, compile_rules(horizon, self._rules(line, minutes)))
            for index, line in enumerate(self.sections["STAFF"])
        }
        for person, day, shift, weight in self.sections["SHIFT_ON_REQUESTS"]:
            options[person].prices[int(day), :, Measure.PAY] += int(weight)
            options[person].prices[int(day), choice[shift], Measure.PAY] -= int(weight)
        for person, day, shift, weight in self.sections["SHIFT_OFF_REQUESTS"]:
            options[person].prices[int(day), choice[shift], Measure.PAY] += int(weight)
        everyone = Group(dict.fromkeys(range(len(options)), 1))
        rows = tuple(
            CoverRow(everyone, int(day), (choice[shift],), int(need), missing_cost=int(under), surplus_cost=int(over))
            for day, shift, need, under, over in self.sections["COVER"]
        )
        usual = sqrt(max(1, *(row.missing_cost for row in rows)))
        return Problem(
            patterns, self.days, len(options), tuple(options.values()), rows, (Rank(Measure.PAY, usual, 1, 1),)
        )

    def _rules(self, line: list[str], minutes: dict[Shift, int]) -> tuple[PersonalRule, ...]:
        most_minutes, least_minutes, longest, shortest, shortest_off, weekends = map(int, line[2:8])
        caps = [cap.split("=") for cap in line[1].split("|") if cap]
        off = [int(day) + 1 for person, *days in self.sections["DAYS_OFF"] if person == line[0] for day in days if day]
        followers = {
            line[0]: [Shift.of(one) for one in "".join(line[2:]).split("|") if one] for line in self.sections["SHIFTS"]
        }
        windows = tuple((day, day + 1) for day in range(_SATURDAY, self.days, 7))
        worked = kinds.Amounts(tuple((shift, length, length) for shift, length in minutes.items()))
        return (
            kinds.Barred(Rule.UNAVAILABLE, very(*minutes), frozenset(off)),
            *(
                kinds.Succession(Rule.FORBIDDEN, very(Shift.of(one)), very(*banned))
                for one, banned in followers.items()
            ),
            kinds.Run(Rule.DAYS_IN_A_ROW, CalendarDay.WORKING, least=shortest, most=longest),
            kinds.Run(Rule.TOO_FEW_DAYS_OFF_IN_A_ROW, CalendarDay.FREE, least=shortest_off),
            kinds.Total(Rule.TOO_MANY_HOURS, worked, least=least_minutes, most=most_minutes),
            *(kinds.Total(Rule.TOO_MANY_SHIFTS, kinds.count_of([Shift.of(one)]), most=int(cap)) for one, cap in caps),
            kinds.FreeWindows(Rule.TOO_FEW_FRIDAYS_OFF, windows, len(windows) - weekends),
        )


def solved(
    instance: Instance, seconds: float | None, method: Method = "auto", seed: int = 0, work: float | None = None
) -> dict[str, object]:
    problem = instance.problem()
    best = solve_problem(problem, SolveParameters(seconds, work, seed), method)
    bound, names = best.bound(problem.ranks[0]), [None, *map(str, problem.patterns.shifts)]
    return {
        "penalty": round(best.score[Measure.PAY]),
        "bound": None if bound is None else max(0, ceil(bound - 1e-4)),
        "roster": {
            person: [names[choice] for choice in days]
            for person, days in zip(instance.staff, best.plan.days, strict=True)
        },
    }


def main(
    file: Path,
    seconds: float = 60,
    as_json: Annotated[bool, typer.Option("--json", help="Print the penalty, the bound and the roster.")] = False,
    method: Annotated[list[str] | None, typer.Option(help="auto or cp-sat; repeatable. Without --json, both.")] = None,
    seed: int = 0,
) -> None:
    try:
        instance = Instance.read(file.read_text(encoding="utf-8"))
        instance.problem()
    except (OSError, ValueError, LookupError) as error:
        raise typer.BadParameter(f"{file} is not an instance: {error}") from error
    if unknown := set(method or ()) - set(_METHODS):
        raise typer.BadParameter(f"no such method: {min(unknown)}")
    for each in (one for one in _METHODS if one in (method or _METHODS[: 1 if as_json else 2])):
        result = solved(instance, seconds, each, seed)
        print(
            json.dumps(result) if as_json else f"{file.name} {each}: {result['penalty']}, bound {result['bound']}",
            flush=True,
        )


if __name__ == "__main__":
    typer.run(main)
