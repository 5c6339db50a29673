"""How a person's hours come about under a unit's own rules, in steps that they can check by hand."""

from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import product

from bot.i18n import Html, Translator, bold, lines, translatable
from solver.data.base import nearest
from solver.data.case import Case
from solver.data.person import Person
from solver.data.settings import Law
from solver.data.shifts import Shift
from solver.rules import hours
from storage.changes import DatedDuty
from storage.preferences import StateKind, Traits

STATES = {
    StateKind.PREGNANT: translatable("Pregnancy"),
    StateKind.NURSING: translatable("Nursing a baby"),
    StateKind.YOUNG_CHILD: translatable("A child under six"),
    StateKind.NO_NIGHTS: translatable("Excused from nights"),
}


def clock_hours(tr: Translator, minutes: int) -> str:
    """`7` or `7:20`."""
    return tr.digits(f"{minutes // 60}:{minutes % 60:02}".removesuffix(":00"))


def required_hours(tr: Translator, case: Case, person: Person, traits: Traits) -> Html:
    """`traits` tell a week that states have shortened from one that was set by hand."""
    days, employed = hours.duty_days(case, person), case.employed_days(person)
    holidays = sum(day in case.holidays for day in employed)
    share = f" × {tr.percent(person.hours_percent)}" * (person.hours_percent != 100)
    return lines(
        *_week(tr, case, person, traits.in_month(case.month)),
        tr.text(
            "Duty days: {count}, of {days} days with {holidays} holidays and {leave} of leave",
            count=days,
            days=len(employed),
            holidays=holidays,
            leave=len(employed) - holidays - days,
        ),
        bold(
            tr.text(
                "Required: a sixth of {week} hours × {days} days{share} = {hours} hours",
                week=_hours(tr, hours.weekly_hours(case, person)),
                days=days,
                share=share,
                hours=clock_hours(tr, hours.required_minutes(case, person)),
            )
        ),
    )


def credited_minutes(case: Case, person: Person, duties: Iterable[DatedDuty]) -> int:
    return sum(hours.credit(case, person, duty.shift, duty.on_holiday) for duty in duties)


def credited_hours(tr: Translator, case: Case, person: Person, duties: Iterable[DatedDuty]) -> Html:
    """The clock hours of each kind of shift, beside what they count as. Nothing, where those are all the same."""
    table, counts = case.shift_table, Counter[tuple[Shift, bool]]()
    credit = partial(hours.credit, case, person)
    for duty in duties:
        counts[duty.shift, duty.on_holiday and credit(duty.shift, True) != credit(duty.shift, False)] += 1
    if all(credit(shift, on_holiday) == table[shift].minutes for shift, on_holiday in counts):
        return Html()

    def line(shift: Shift, on_holiday: bool) -> str:
        count, name = counts[shift, on_holiday], tr.shift(shift, table)
        what = tr.text("{count} × {shift}", count=count, shift=name)
        if on_holiday:
            what = tr.text("{count} × {shift} on a holiday", count=count, shift=name)
        return f"{what}: {clock_and_credit(tr, count * table[shift].minutes, count * credit(shift, on_holiday))}"

    return lines(*(line(*kind) for kind in product(table, (False, True)) if kind in counts))


def clock_and_credit(tr: Translator, clock: int, credited: int) -> str:
    if clock == credited:
        return tr.text("{hours} hours", hours=clock_hours(tr, clock))
    return tr.text(
        "{clock} hours by the clock, {credit} credited", clock=clock_hours(tr, clock), credit=clock_hours(tr, credited)
    )


def _week(tr: Translator, case: Case, person: Person, traits: Traits) -> Iterator[str]:
    first, last = case.month.date(1), case.month.date(case.month.length)
    shortening = (StateKind.NURSING, StateKind.YOUNG_CHILD)
    states = [
        one for one in traits.states if one.kind in shortening and one.first_day <= last and first <= one.last_day
    ]
    usual = person.model_copy(update={"weekly_hours": traits.weekly_hours}) if states else person
    week, settings = hours.weekly_hours(case, usual), case.custom_settings
    if usual.weekly_hours is not None:
        yield tr.text("A week of their own: {hours} hours", hours=_hours(tr, week))
    elif hours.law_of(case, person) is Law.LABOUR:
        yield tr.text("The Labour Law's week: {hours} hours", hours=_hours(tr, week))
    else:
        law, (service, hardship, rotation) = settings.clinical, hours.hours_off(case, person)
        yield tr.text("The Productivity Act's week: {hours} hours", hours=_hours(tr, law.weekly_hours))
        years = tr.plural("{count} year of service", "{count} years of service", person.years_of_service)
        reasons = {
            years if person.years_of_service else tr.text("under a year of service"): service,
            tr.text("hardship"): hardship,
            tr.text("rotating"): rotation,
        }
        for reason, off in reasons.items():
            yield tr.text("Less {hours} for {reason}", hours=_hours(tr, off), reason=reason) if off else ""
        if service + hardship + rotation > law.most_reduction:
            yield tr.text("At most {hours} come off in all", hours=_hours(tr, law.most_reduction))
    if off_for_states := max(Fraction(), week - hours.weekly_hours(case, person)):
        reason = tr.listing(dict.fromkeys(tr.text(STATES[state.kind]) for state in states))
        yield tr.text("Less {hours} for {reason}", hours=_hours(tr, off_for_states), reason=reason)


def _hours(tr: Translator, amount: Fraction | Decimal) -> str:
    return clock_hours(tr, nearest(60 * amount))
