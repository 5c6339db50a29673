"""The last rank of what is best, in points: wishes missed, uneven burdens, changed contracts and lone days."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from solver.data.result import Spread, WishOutcome
from solver.data.shifts import Shift
from solver.model import burdens
from solver.model.burdens import HOURS_STEP, Burden
from solver.model.day_model import DayModel
from solver.model.objective import payroll
from solver.model.option import Option
from solver.model.problem import Line, Plan, Problem
from solver.model.variables import OptionVariables, PersonVariables
from solver.model.wishes import Ask, ask_of
from solver.model.work import OFF

_CHANGED_CONTRACT = 300
_LONE_DAY = 12
# In the model, a load further than this from the mean counts a little less than its square.
_EXACT_DISTANCE = 10
# Overtime is also evened out across contracts, more gently.
_OVERTIME_ACROSS_CONTRACTS = 10
# Money counts too, so that the allowance is not spent on trifles: the dearest month is worth this many points.
_POINTS_A_MONTH = 2500
# Long and night contracts work every other day by rule.
_DAILY_CONTRACTS = (Shift.MORNING, Shift.EVENING)


class Discontent:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._staff = problem.case.staff
        self._asks = [[ask_of(problem.case, person, wish) for wish in person.wishes] for person in self._staff]
        self._overtime = burdens.overtime(problem)
        self._nights = burdens.nights(problem)
        self._holidays = burdens.holidays(problem)
        everyone = replace(self._overtime, weight=_OVERTIME_ACROSS_CONTRACTS, across_contracts=True)
        self._burdens = (self._overtime, self._nights, self._holidays, everyone)
        self._rials_a_point = problem.dearest_month / _POINTS_A_MONTH

    def of(self, plan: Plan) -> float:
        pay = sum(map(self._problem.pay, plan)) / self._rials_a_point
        personal = sum(self.asked(line) + _LONE_DAY * _lone_days(line) for line in plan)
        return pay + personal + sum(burden.unevenness(plan) for burden in self._burdens)

    def asked(self, line: Line) -> int:
        """The points for wishes missed and for a changed contract."""
        asks = self._asks[line.person]
        wishes = sum(ask.weight * (not ask.is_granted(line)) + ask.weight_of_a_miss * ask.misses(line) for ask in asks)
        changed = self._staff[line.person].earlier.contract not in (None, line.contract)
        return wishes + _CHANGED_CONTRACT * changed

    def priced(self, option: Option, rials_a_point: float) -> Option:
        """With `asked` added to the pay, as nearly as prices by day can say it."""
        points = _CHANGED_CONTRACT * (self._staff[option.person].earlier.contract not in (None, option.contract))
        prices = option.prices.copy()
        for ask in self._asks[option.person]:
            if ask.wish.contract:
                points += ask.weight * ((option.contract is ask.wish.contract) != ask.wish.want)
            elif ask.limit == 0:
                prices += rials_a_point * 2 * ask.weight_of_a_miss * ask.marks
            else:
                prices += rials_a_point * ask.weight_of_a_miss * ask.marks.clip(0)
        return replace(option, base=option.base + rials_a_point * points, prices=prices)

    def grievances(self, plan: Plan) -> dict[tuple[int, ...], float]:
        """Roughly where the points lie: with one person, or between the most and the least loaded of some peers."""
        points: dict[tuple[int, ...], float] = {
            (line.person,): 1 + min(self.asked(line), 5 * _CHANGED_CONTRACT) + _LONE_DAY * _lone_days(line)
            for line in plan
        }
        for burden in self._burdens:
            for loads in burden.loads(plan).values():
                ranked = sorted(loads, key=loads.__getitem__)
                for most, least in zip(reversed(ranked), ranked[: len(ranked) // 2], strict=False):
                    gap = loads[most] - loads[least]
                    points[most, least] = points.get((most, least), 0) + burden.weight * gap**2 / 2
        return points

    def spread(self, plan: Plan) -> Spread:
        return Spread(
            overtime_hours=round(self._overtime.widest_gap(plan) * HOURS_STEP),
            nights=round(self._nights.widest_gap(plan)),
            holiday_hours=round(self._holidays.widest_gap(plan) * HOURS_STEP),
            lone_days=sum(map(_lone_days, plan)),
        )

    def outcomes(self, plan: Plan) -> tuple[WishOutcome, ...]:
        return tuple(
            WishOutcome(person=person.id, wish=ask.wish, granted=ask.is_granted(line))
            for person, asks, line in zip(self._staff, self._asks, plan, strict=True)
            for ask in asks
        )

    def objective(self, model: DayModel, plan: Plan) -> LinearExpr:
        """Loads are measured from the means in `plan`. Other means would only lower the sum, so a gain is real."""
        terms = [term for index, person in model.people.items() for term in self._personal(model.model, index, person)]
        options = [option for person in model.people.values() for option in person.options]
        for burden in self._burdens:
            means = {peers: fmean(loads.values()) for peers, loads in burden.loads(plan).items()}
            for option in options:
                if contract := option.option.contract:
                    person = option.option.person
                    mean = means.get(burden.peers(person, contract), burden.load(plan[person]))
                    terms.append(_squared_distance(model.model, burden, option, mean))
        per_point = 100 / self._rials_a_point
        return 100 * LinearExpr.sum(terms) + payroll(model.people.values(), lambda rials: round(rials * per_point))

    def _personal(self, model: CpModel, index: int, person: PersonVariables) -> Iterator[LinearExpr]:
        for ask in self._asks[index]:
            yield _missed(model, ask, person)
        if contract := self._staff[index].earlier.contract:
            yield _CHANGED_CONTRACT * (1 - person.has(contract))
        for option in person.options:
            if option.option.contract in _DAILY_CONTRACTS:
                yield _LONE_DAY * LinearExpr.sum(list(_lone_day_variables(model, option)))


def _lone_days(line: Line) -> int:
    off = [work == OFF for work in line.days] if line.contract in _DAILY_CONTRACTS else []
    return sum(before != day != after for before, day, after in zip(off, off[1:], off[2:], strict=False))


def _lone_day_variables(model: CpModel, option: OptionVariables) -> Iterator[IntVar]:
    off = [works.get(OFF, 0) for works in option.days]
    for before, day, after in zip(off, off[1:], off[2:], strict=False):
        lone = model.new_bool_var("")
        model.add(lone >= day - before - after)
        model.add(lone >= before + after - day - option.chosen)
        yield lone


def _missed(model: CpModel, ask: Ask, person: PersonVariables) -> LinearExpr:
    if contract := ask.wish.contract:
        return ask.weight * (1 - person.has(contract) if ask.wish.want else person.has(contract))
    refused = model.new_bool_var("")
    marks = ask.marks.tolist()
    worst = int(ask.marks.max(axis=1).sum())
    model.add(person.total(lambda day, work: marks[day][work]) <= ask.limit + (worst - ask.limit) * refused)
    return ask.weight * refused + ask.weight_of_a_miss * person.total(lambda day, work: marks[day][work] > 0)


def _squared_distance(model: CpModel, burden: Burden, option: OptionVariables, mean: float) -> LinearExpr:
    """The square of a whole number is the highest of the lines through the squares of each two neighbours."""
    steps = burden.steps.tolist()
    nearest = round(target := mean - burden.starts[option.option.person])
    reach = len(steps) * int(burden.steps.max()) + abs(nearest)
    distance = model.new_int_var(-reach, reach, "")
    model.add(distance == option.total(lambda day, work: steps[day][work]) - nearest * option.chosen)
    square = model.new_int_var(0, reach * (2 * _EXACT_DISTANCE + 1), "")
    for point in range(-_EXACT_DISTANCE, _EXACT_DISTANCE):
        model.add(square >= (2 * point + 1) * distance - point * (point + 1) * option.chosen)
    rest, weight = nearest - target, burden.weight
    return weight * square + round(2 * weight * rest) * distance + round(weight * rest**2) * option.chosen
