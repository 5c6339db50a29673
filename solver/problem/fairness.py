"""The last rank of what is best, in points: wishes missed, uneven burdens, and months that are awkward to work."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import ceil
from statistics import fmean

import numpy as np

from solver.data.case import Case
from solver.data.person import Person
from solver.data.result import Spread, WishOutcome
from solver.data.shifts import Shift
from solver.problem.compiled import Measure, Streak, Sum, amounts_table, worked_windows
from solver.problem.kernels import Bools, Floats, Ints
from solver.problem.model import CoverRow, Option, Plan, Problem, Rank
from solver.problem.of_case import CaseProblem
from solver.problem.patterns import OFF
from solver.problem.waivers import horizon_of
from solver.problem.wishes import ask_of
from solver.rules import hours, pay
from solver.rules.primitives import Amounts, very

_CHANGED_CONTRACT = 300
_LONE_DAY, _NIGHT_FREE_NIGHT, _AWAY = 12, 25, 10
# Times the square of the people over a demand.
_SURPLUS, _SURPLUS_AT_BAD_HOURS = 4, 20
# Money counts too, so that the allowance is not spent on trifles.
_POINTS_A_SHIFT = 35
# Where few cells may change: a step of overtime from the mean, squared, is worth this many usual shifts' pay.
_SHIFTS_A_STEP = 0.1
# For each step by which someone lies outside their peers' band.
_OUTSIDE_BAND = 900
# No more than this many steps are made up for in one month, however uneven the earlier ones were.
_MOST_CARRIED = 8
# Distances from the mean, in steps, between which a square is taken as a straight line.
_KINKS = (0, 0.5, 1, 1.5, 2, 3, 4, 6, 9, 14, 22)
# Long and night contracts work every other day by rule.
_DAILY_CONTRACTS = (Shift.MORNING, Shift.EVENING, None)
PENALTY = Rank(Measure.PENALTY, 100, 1, 1)


@dataclass(frozen=True, eq=False)
class FairnessMeasure:
    """A person's load is their sum plus their `start`. Each `step` from their peers' mean, squared, costs `points`.

    People are peers if they are of one kind, and on one contract unless it is `across_contracts`. Loads are also
    pressed into a band that is `band` wide, where there is one.
    """

    points: float
    step: float
    band: float | None
    sums: Sequence[Sum]
    starts: Sequence[float]
    kinds: Sequence[Hashable]
    across_contracts: bool = False

    def peers(self, option: Option) -> Hashable:
        return self.kinds[option.person], None if self.across_contracts else option.contract

    def loads(self, problem: Problem, plan: Plan) -> dict[Hashable, list[float]]:
        """By peers."""
        loads = defaultdict(list)
        for number, days in zip(plan.options, plan.days, strict=True):
            if not (option := problem.options[number]).is_left_out:
                own = self.sums[option.person]
                loads[self.peers(option)].append(
                    own.total(problem.patterns.pattern_of[days]) + self.starts[option.person]
                )
        return loads

    def widest_gap(self, problem: Problem, plan: Plan) -> float:
        return max((max(loads) - min(loads) for loads in self.loads(problem, plan).values()), default=0)

    def priced_into(self, option: Option, loads: list[float], into: Measure = Measure.PENALTY) -> Option:
        """`loads` are the peers' now. The plan's own mean can only lower the sum of squares, so a gain is real."""
        start, step, band = self.starts[option.person], self.step, self.band
        mean = fmean(loads) - start
        low = self._band_start(loads) - start if band else 0

        def cost(totals: Floats) -> Floats:
            outside = np.maximum(low - totals, totals - low - band).clip(0) / step if band else 0
            points: Floats = self.points * ((totals - mean) / step) ** 2 + _OUTSIDE_BAND * outside
            return points

        like = self.sums[option.person]
        kinks = [round((mean + side * each * step) / like.unit) * like.unit for each in _KINKS for side in (-1, 1)]
        rules = option.rules.with_sum(
            like, lambda own: own.plus(into, cost, [*kinks, low, low + band] if band else kinks)
        )
        return replace(option, rules=rules)

    def _band_start(self, loads: list[float]) -> float:
        """Where the band leaves least outside, among those that hold the mean well inside; then the nearest to it."""
        band, mean, values = self.band or 0, fmean(loads), np.array(loads)
        if self.step == 1:  # whole numbers, whose total is fixed by the demand
            return float(np.floor(mean - band / 2 + 0.5))
        lows = mean - band / 2 + np.linspace(-1, 1, 25) * band / 3
        outside = np.maximum(lows[:, None] - values, values - lows[:, None] - band).clip(0).sum(axis=1)
        is_near = max(loads) - min(loads) < 2 * band
        return float(lows[np.argmin(is_near * outside + 0.01 * np.abs(lows + band / 2 - mean))])


class SoftPenalty:
    def __init__(self, month: CaseProblem) -> None:
        self._month, self._problem = month, month.problem
        case, patterns = month.case, month.problem.patterns
        self.asks = [[ask_of(case, patterns, person, wish) for wish in person.wishes] for person in case.staff]
        self._measures = _measures(case)
        is_off = np.arange(len(patterns)) == OFF
        nights = patterns.having(very(*(shift for shift, times in patterns.shifts.items() if times.is_night)))
        self._lone = tuple(Streak(np.array([each, ~each, each]), _LONE_DAY) for each in (is_off, ~is_off))
        self._streaks = (
            self._lone
            if case.has_contracts
            else (*self._lone, Streak(np.array([nights, is_off, nights]), _NIGHT_FREE_NIGHT))
        )

    def problem(self, plan: Plan, limits: Floats) -> tuple[Problem, Ints]:
        """To lower the points within the limits, with the same people on the roster; and its options' old numbers."""
        whole, case = self._problem, self._month.case
        left_out = [whole.options[number].is_left_out for number in plan.options]
        numbers = [index for index, option in enumerate(whole.options) if option.is_left_out == left_out[option.person]]
        loads = {measure: measure.loads(whole, plan) for measure in self._measures.values()}
        options = tuple(self._priced(whole.options[number], loads) for number in numbers)
        rows = whole.rows if case.has_contracts else tuple(map(self._with_surplus, range(len(whole.rows)), whole.rows))
        problem = Problem(whole.patterns, whole.days, whole.people, options, rows, (PENALTY,), limits, whole.ranks)
        return problem, np.array(numbers, np.int64)

    def with_overtime_evened(self, options: Iterable[Option], plan: Plan) -> tuple[Option, ...]:
        """Uneven overtime counts as pay, so that an extra shift goes to who has least and not to who earns least."""
        overtime = self._measures["overtime"]
        overtime = replace(overtime, points=_SHIFTS_A_STEP * self._problem.usual_of(Measure.PAY), band=None)
        loads = overtime.loads(self._problem, plan)
        return tuple(
            overtime.priced_into(option, peers, Measure.PAY)
            if not option.is_left_out and len(peers := loads.get(overtime.peers(option), [])) > 1
            else option
            for option in options
        )

    def spread(self, plan: Plan) -> Spread:
        gaps = {name: measure.widest_gap(self._problem, plan) for name, measure in self._measures.items()}
        options, pattern_of = self._problem.options, self._problem.patterns.pattern_of
        months = [pattern_of[days] for number, days in zip(*plan, strict=True) if self._has_streaks(options[number])]
        return Spread(
            overtime_hours=ceil(round(gaps["overtime"] / 60, 6)),
            nights=round(gaps["nights"]),
            holiday_hours=round(gaps["holidays"]),
            lone_days=sum(_count(streak.patterns, month) for streak in self._lone for month in months),
            free_fridays=round(gaps["fridays"]) if "fridays" in gaps else None,
        )

    def outcomes(self, plan: Plan) -> tuple[WishOutcome, ...]:
        return tuple(
            WishOutcome(person=person.id, wish=ask.wish, granted=ask.is_granted(self._problem.options[number], days))
            for person, asks, number, days in zip(self._month.case.staff, self.asks, *plan, strict=True)
            for ask in asks
        )

    def _priced(self, option: Option, loads: dict[FairnessMeasure, dict[Hashable, list[float]]]) -> Option:
        person = self._month.case.staff[option.person]
        if option.is_left_out:
            return option
        for measure, by_peers in loads.items():
            if len(peers := by_peers.get(measure.peers(option), [])) > 1:
                option = measure.priced_into(option, peers)
        for ask in self.asks[option.person]:
            option = ask.priced_into(option)
        per_rial = _POINTS_A_SHIFT / self._problem.usual_of(Measure.PAY)
        sums = tuple(replace(own, values=own.values.copy()) for own in option.rules.sums)
        for own in sums:
            own.values[:, Measure.PENALTY] += per_rial * own.values[:, Measure.PAY]
        rules = replace(option.rules, sums=sums, streaks=self._streaks if self._has_streaks(option) else ())
        changed = self._month.case.has_contracts and person.earlier.contract not in (None, option.contract)
        away = np.array([bool(post) and pay.is_away(person, post) for _, post in rules.patterns.choices])
        prices = per_rial * option.prices[:, :, Measure.PAY] + _AWAY * away
        return replace(option, rules=rules).plus(Measure.PENALTY, _CHANGED_CONTRACT * changed, prices)

    def _has_streaks(self, option: Option) -> bool:
        return option.contract in _DAILY_CONTRACTS and option.cycle_day is None and not option.is_left_out

    def _with_surplus(self, index: int, row: CoverRow) -> CoverRow:
        slots, case = self._month.slots, self._month.case
        if index >= len(slots) or slots[index].tag:
            return row
        is_bad = slots[index].day in case.holidays or case.shift_table[slots[index].part].is_night
        return row._replace(surplus_points=_SURPLUS_AT_BAD_HOURS if is_bad else _SURPLUS)


def _count(streak: Bools, month: Ints) -> int:
    return int((streak[0, month[:-2]] & streak[1, month[1:-1]] & streak[2, month[2:]]).sum())


def _measures(case: Case) -> dict[str, FairnessMeasure]:
    """Overtime is in minutes, and holiday work in whole hours of the clock."""
    staff, shifts, is_custom = case.staff, case.shift_table, not case.has_contracts
    horizons = [horizon_of(case, person) for person in staff]

    def sums(amounts: Sequence[Amounts]) -> list[Sum]:
        return [Sum.of(amounts_table(horizon, own)) for horizon, own in zip(horizons, amounts, strict=True)]

    carried = partial(_carried, staff)
    nights = Amounts(tuple((shift, 1, 1) for shift, times in shifts.items() if times.is_night))
    on_holidays = Amounts(
        tuple((shift, 0, (times.minutes + 30) // 60) for shift, times in shifts.items()), frozenset(case.holidays)
    )
    alike = [_limits_key(case, person) for person in staff]
    shares = [(person.hours_percent, person.first_day, person.last_day) for person in staff]
    extra = zip(carried("overtime_hours", 6), staff, strict=True)
    overtime = FairnessMeasure(
        40, 360, 720 if is_custom else None, sums([hours.credits(case, person) for person in staff]),
        [60 * more - hours.minutes_owed(case, person) for more, person in extra],
        [(own, person.max_overtime) for own, person in zip(alike, staff, strict=True)],
    )  # fmt: skip
    kinds = list(zip(alike, shares, strict=True))
    by_nights = [(kind, Shift.NIGHT in person.never) for kind, person in zip(kinds, staff, strict=True)]
    measures = {
        "overtime": overtime,
        "nights": FairnessMeasure(
            30, 1, 2 if is_custom else None, sums([nights] * len(staff)), carried("nights", 1), by_nights
        ),
        "holidays": FairnessMeasure(15, 6, None, sums([on_holidays] * len(staff)), carried("holiday_hours", 6), kinds),
    }
    if not is_custom:
        return measures | {"everyone": replace(overtime, points=10, across_contracts=True)}
    worked = [worked_windows(horizon, [(day,) for day in case.fridays]) for horizon in horizons]
    starts = [settled - free for (_, settled), free in zip(worked, carried("free_fridays", 1), strict=True)]
    measures["fridays"] = FairnessMeasure(30, 1, 1, [own for own, _ in worked], starts, kinds)
    if on_call := [shift for shift, times in shifts.items() if times.spans != times.work]:
        duties = sums([Amounts(tuple((shift, 1, 1) for shift in on_call))] * len(staff))
        measures["on call"] = FairnessMeasure(30, 1, 2, duties, [0] * len(staff), kinds)
    return measures


def _limits_key(case: Case, person: Person) -> Hashable:
    """The same for people who may work the same shifts within the same limits."""
    if case.has_contracts:
        return None
    limits = hours.limits_of(case, person).model_dump_json(include=set(type(person.limits).model_fields))
    return case.shift_table.holding(person.never), limits, person.cycle


def _carried(staff: Sequence[Person], name: str, step: float) -> list[float]:
    """How much more than the unit's average each person has had in earlier months. A newcomer starts level."""
    # Nights worked on a night contract are the job itself, and no debt.
    counts = [not (name == "nights" and person.earlier.contract is Shift.NIGHT) for person in staff]
    past = [person.earlier for person, own in zip(staff, counts, strict=True) if own]
    monthly = sum(getattr(each, name) for each in past) / max(1, sum(max(1, each.months) for each in past))
    excess = (
        own * (getattr(one.earlier, name) - monthly * one.earlier.months)
        for one, own in zip(staff, counts, strict=True)
    )
    return [max(-_MOST_CARRIED * step, min(_MOST_CARRIED * step, extra)) for extra in excess]
