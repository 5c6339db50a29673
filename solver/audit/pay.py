"""What a roster costs. Amounts are exact fractions of a rial until the total is rounded, once."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import floor

from solver.audit.checks import Timeline
from solver.data.base import nearest
from solver.data.case import Case
from solver.data.findings import Cost, Minutes, PayLine
from solver.data.roster import Roster, Schedule
from solver.rules import hours, pay
from solver.rules.pay import Parts


def exact_cost(case: Case, schedule: Schedule) -> Fraction:
    """One person's month, unrounded: for comparing one change with another."""
    return sum(_exact_parts(case, schedule).values(), Fraction()) if case.is_on_roster(schedule) else Fraction()


def pay_lines(case: Case, roster: Roster) -> tuple[PayLine, ...]:
    """A line for each person on the roster. Together they make exactly the rounded total."""
    schedules = [schedule for person in case.staff if case.is_on_roster(schedule := roster.of(person.id))]
    parts = [_exact_parts(case, schedule) for schedule in schedules]
    amounts = iter(_apportioned([amount for line in parts for amount in line.values()]))
    return tuple(
        _line(case, schedule, Cost(**{name: next(amounts) for name in line}))
        for schedule, line in zip(schedules, parts, strict=True)
    )


def total_cost(lines: Sequence[PayLine]) -> Cost:
    return Cost(**{name: sum(getattr(line.cost, name) for line in lines) for name in Cost.model_fields})


def _line(case: Case, schedule: Schedule, cost: Cost) -> PayLine:
    person, month, fridays = case.person(schedule.id), Timeline.of(case, schedule), case.fridays
    duties = [(duty.day, month.shifts[duty.shift]) for duty in schedule.shifts]
    credited, owed = month.total(hours.credits(case, person)), hours.minutes_owed(case, person)
    minutes = Minutes(
        required=hours.required_minutes(case, person),
        credited=credited,
        clock=sum(times.minutes for _, times in duties),
        sick=hours.sick_minutes(case, person),
        overtime=max(0, credited - owed),
        under=max(0, owed - credited),
        night=sum(pay.night_minutes(times) for _, times in duties),
        friday=sum(times.minutes for day, times in duties if day in fridays),
        holiday=sum(times.minutes for day, times in duties if day in case.holidays and day not in fridays),
    )
    return PayLine(
        id=person.id,
        required_hours=_hours(minutes.required),
        hours=_hours(credited),
        sick_hours=_hours(minutes.sick),
        overtime_hours=_hours(minutes.overtime),
        nights=sum(times.is_night for _, times in duties),
        holiday_hours=_hours(sum(times.minutes for day, times in duties if day in case.holidays)),
        cost=cost,
        minutes=minutes,
        free_fridays=len(set(fridays) - month.working_days()),
        on_calls=sum(times.work != times.spans for _, times in duties),
    )


def _hours(minutes: int) -> int:
    return (minutes + 30) // 60


def _exact_parts(case: Case, schedule: Schedule) -> Parts:
    person, fridays = case.person(schedule.id), case.fridays
    parts = dict.fromkeys(Cost.model_fields, Fraction()) | pay.monthly_pay(case, person)
    overtime = Timeline.of(case, schedule).total(hours.credits(case, person)) - hours.minutes_owed(case, person)
    parts["overtime"] = max(0, overtime) * pay.overtime_minute_pay(case, person)
    parts["away"] = Fraction(sum(pay.away_pay(case, person, duty.post) for duty in schedule.shifts))
    kind_of = {day: (day in case.holidays, day in fridays) for day in case.month.days}
    day_of = {kind: day for day, kind in kind_of.items()}
    for (shift, kind), count in Counter((duty.shift, kind_of[duty.day]) for duty in schedule.shifts).items():
        for name, amount in pay.shift_pay(case, person, schedule.contract, shift, day_of[kind]).items():
            parts[name] += count * amount
    return parts


def _apportioned(amounts: list[Fraction]) -> list[int]:
    """Whole rials that add up to the rounded sum: the largest remainders get the rials left over."""
    whole = [floor(amount) for amount in amounts]
    left_over = nearest(sum(amounts, Fraction())) - sum(whole)
    uneven = [index for index, amount in enumerate(amounts) if amount.denominator > 1]
    for index in sorted(uneven, key=lambda index: whole[index] - amounts[index])[:left_over]:
        whole[index] += 1
    return whole
