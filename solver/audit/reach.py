"""What one person can reach on a contract, found by trying the audit's own checks on each two days in a row.

The rules of `study` and `standard` define their lowered minimums by this, so a roster need not state them.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, product, takewhile

from solver.audit.checks import Entry, Timeline, check
from solver.data.case import Case
from solver.data.person import Person
from solver.data.roster import Waiver
from solver.data.shifts import Shift, ShiftTable
from solver.rules import minimums
from solver.rules import primitives as kinds
from solver.rules.primitives import Amounts, PersonalRule, eased

_Day = tuple[Shift, ...]
_Length = tuple[int, bool]  # of a run so far, and whether it holds work of this month's
_Rules = tuple[PersonalRule, ...]
_EVERY_DAY = [day for size in range(len(Shift)) for day in combinations(Shift, size)]


def lowered_minimums(case: Case, month: Timeline, broken: Sequence[PersonalRule]) -> tuple[Waiver, ...]:
    """Waivers for these broken minimums. The quick one is tried first, as it is mostly enough."""
    person, contract = case.person(month.person), month.contract
    assert contract
    usual = (minimums.regular_waiver(case, person, contract, most),)
    is_enough = not any(any(check(left, month)) for rule in broken if (left := eased(rule, usual)))
    return usual if is_enough else minimums.lowest(case, person, contract, most)


def most(case: Case, person: Person, rules: _Rules, amounts: Amounts) -> int | None:
    """The highest sum of the amounts in any legal month, or None if there is none. Amounts ignore holidays here."""
    missed = tuple((duty.day, duty.shift) for duty in person.sick)
    return _most(case.shift_table, case.month.days, (person.history, person.following, missed), rules, amounts)


_Around = tuple[tuple[_Day, ...], tuple[_Day, ...], tuple[tuple[int, Shift], ...]]


@lru_cache(maxsize=8192)
def _most(shifts: ShiftTable, days: range, around: _Around, rules: _Rules, amounts: Amounts) -> int | None:
    totals = [rule for rule in rules if isinstance(rule, kinds.Total)]
    caps = {shift: len(days) for shift in Shift} | {
        rule.shift: rule.most for rule in totals if rule.shift and rule.most is not None
    }
    sums = []
    others = tuple(rule for rule in rules if not isinstance(rule, kinds.Total))
    for counts in _counts(shifts, days, around, others, tuple(caps.items())):
        found = [_sum(rule.amounts, counts) for rule in totals]
        limits = zip(found, totals, strict=True)
        if all(
            value + rule.missed >= rule.least and (rule.most is None or value <= rule.most) for value, rule in limits
        ):
            sums.append(_sum(amounts, counts))
            if not amounts.by_shift:
                break
    return max(sums, default=None)


def _sum(amounts: Amounts, counts: dict[Shift, int]) -> int:
    return sum(amount * counts[shift] for shift, amount, _ in amounts.by_shift)


def _counts(
    shifts: ShiftTable, days: range, around: _Around, rules: _Rules, caps: tuple[tuple[Shift, int], ...]
) -> Iterator[dict[Shift, int]]:
    """The numbers of each shift that legal months have. A set of them is kept as the bits of one number."""
    # Bit sum(count * stride) stands for one combination of counts, so working a shift is a left shift by its stride.
    strides, within_caps, width = {}, 1, 1
    for shift, cap in caps:
        strides[shift] = width
        within_caps = sum(within_caps << width * count for count in range(cap + 1))
        width *= cap + 2 if cap else 1  # a spare place catches one shift too many
    history, following, missed = around
    runs = [rule for rule in rules if isinstance(rule, kinds.Run)]
    lengths = tuple((_fixed_run(shifts, run, history[::-1], days.start - 1, -1), False) for run in runs)
    reached = {(history[-1] if history else (), lengths): 1}
    open_days = [day for day in _EVERY_DAY if all(dict(caps)[shift] for shift in day)]
    for number in days:
        today, between = _rules_of_day(rules, number)
        sick = tuple((day - number + 1, shift) for day, shift in missed if number - day in (0, 1))
        options = [day for day in open_days if _fits(shifts, today, (), day, sick)]
        steps = {before: [day for day in options if _fits(shifts, between, before, day, sick)] for before, _ in reached}
        counts_in = {day: [_leading(shifts, run, (day,)) for run in runs] for day in options}
        after: dict[tuple[_Day, tuple[_Length, ...]], int] = defaultdict(int)
        for (before, lengths), bits in reached.items():
            for day in steps[before]:
                longer = tuple(
                    (length + 1, is_own or bool(counts)) if counts or number in run.also else (0, False)
                    for (length, is_own), counts, run in zip(lengths, counts_in[day], runs, strict=True)
                )
                if all(n <= (run.most or 0) or not is_own for (n, is_own), run in zip(longer, runs, strict=True)):
                    after[day, longer] |= bits << sum(strides[shift] for shift in day) & within_caps
        reached = after
    between = tuple(rule for rule in _rules_of_day(rules, days.stop)[1] if not isinstance(rule, kinds.Adjoins))
    ahead = [_fixed_run(shifts, run, following, days.stop, 1) for run in runs]
    bits = 0
    for (last, lengths), own in reached.items():
        joined = zip(lengths, ahead, runs, strict=True)
        if all(not is_own or length + more <= (run.most or 0) for (length, is_own), more, run in joined):
            bits |= own if not following or _fits(shifts, between, last, following[0], ()) else 0
    for counts in product(*(range(cap + 1) for _, cap in caps)):
        if bits >> sum(count * stride for count, stride in zip(counts, strides.values(), strict=True)) & 1:
            yield dict(zip(strides, counts, strict=True))


def _rules_of_day(rules: _Rules, number: int) -> tuple[_Rules, _Rules]:
    """Those about this day alone, and those about it and the day before; all as if it were day 1."""
    today: list[PersonalRule] = []
    between: list[PersonalRule] = []
    for rule in rules:
        if isinstance(rule, kinds.Barred) and number in rule.days:
            today.append(kinds.Barred(rule.rule, rule.shifts, frozenset([1])))
        elif isinstance(rule, kinds.Required) and number == rule.day:
            today.append(replace(rule, day=1))
        elif isinstance(rule, kinds.OneOf | kinds.NoOverlap | kinds.LongestDay):
            today.append(rule)
        elif isinstance(rule, kinds.Succession) and (rule.days is None or number in rule.days):
            between.append(kinds.Succession(rule.rule, rule.first, rule.second))
        elif isinstance(rule, kinds.LongestStretch | kinds.Adjoins):
            between.append(rule)
    return tuple(today), tuple(between)


@lru_cache(maxsize=8192)
def _fits(shifts: ShiftTable, rules: _Rules, before: _Day, day: _Day, sick: tuple[tuple[int, Shift], ...]) -> bool:
    entries = [*(Entry(0, shift) for shift in before), *(Entry(1, shift) for shift in day)]
    two_days = Timeline(shifts, range(1, 2), range(2), entries, [Entry(*each) for each in sick])
    return not any(any(check(rule, two_days)) for rule in rules)


def _fixed_run(shifts: ShiftTable, run: kinds.Run, known: tuple[_Day, ...], first: int, step: int) -> int:
    """How many days count toward the run, going away from the month. `known` begins with day `first`."""
    length = 0
    while _leading(shifts, run, known[length : length + 1]) or first + step * length in run.also:
        length += 1
    return length


@lru_cache(maxsize=8192)
def _leading(shifts: ShiftTable, run: kinds.Run, days: tuple[_Day, ...]) -> int:
    """How many of these days, from the first, count toward the run."""
    picks = run.days
    assert isinstance(picks, kinds.Shifts)
    alone = (Timeline(shifts, range(1, 2), range(1, 2), [Entry(1, shift) for shift in day]) for day in days)
    return sum(1 for _ in takewhile(lambda day: day.picked(picks, 1), alone))
