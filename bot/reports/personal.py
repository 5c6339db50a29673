"""One person's month as a calendar picture."""

from collections.abc import Sequence
from dataclasses import replace

from bot.i18n import Translator
from bot.reports import typeset
from bot.reports.marks import Mark, Marks
from bot.reports.unit_month import UnitMonth
from solver.data.calendar import WEEK
from solver.data.case import Case
from solver.data.findings import PayLine
from solver.data.roster import Roster, Schedule

_PPI = 216


def month_png(tr: Translator, unit_month: UnitMonth, person_id: str, loans: Sequence[UnitMonth] = ()) -> bytes:
    """`loans` are the months of the units that borrow the person, each with them alone."""
    return typeset.pictures(tr, "month", _content(tr, unit_month, person_id, loans), ppi=_PPI)[0]


def _content(
    tr: Translator, unit_month: UnitMonth, person_id: str, loans: Sequence[UnitMonth] = ()
) -> dict[str, object]:
    case, marks = unit_month.case, Marks(tr, unit_month.case)
    person, schedule = case.person(person_id), unit_month.roster.of(person_id)
    by_day = {day: marks.on(person, schedule, day) for day in case.month.days}
    legend = _legend(tr, case, schedule)
    for loan in loans:
        theirs, (lent,) = Marks(tr, loan.case), loan.roster.staff
        for duty in lent.shifts:
            by_day[duty.day].append(replace(theirs.shifts[duty.shift], post=loan.unit))
        legend += _legend(tr, loan.case, lent)
    # No money is shown, so the rest of the unit need not be audited for each person's picture.
    pay = UnitMonth(unit_month.unit, case.with_staff([person]), Roster(staff=(schedule,))).pay(person_id)
    figures = _figures(tr, pay) if case.has_contracts else _exact_figures(tr, pay)
    if on_loan := sum(line.minutes.overtime for loan in loans for line in loan.audit.pay):
        figures.append((_hours(tr, on_loan), tr.text("Overtime on loan")))
    return {
        "heading": unit_month.heading(tr, tr.month(case.month)),
        "name": unit_month.name(tr, person),
        "weekdays": [tr.weekday(weekday) for weekday in WEEK],
        "blanks": WEEK.index(case.month.weekday(1)),
        "days": [
            {"number": tr.digits(day), "holiday": day in case.holidays, "marks": own} for day, own in by_day.items()
        ],
        "legend": list(dict.fromkeys(legend)),
        "extra": tr.text("extra shift") if case.has_contracts else "",
        "holiday": tr.text("holiday"),
        "figures": figures,
    }


def _legend(tr: Translator, case: Case, schedule: Schedule) -> list[tuple[Mark, str]]:
    marks, worked = Marks(tr, case).shifts, {duty.shift for duty in schedule.shifts}
    return [(marks[shift], tr.shift_times(shift, case.shift_table)) for shift in case.shift_table if shift in worked]


def _figures(tr: Translator, pay: PayLine) -> list[tuple[str, str]]:
    # Sick hours count toward the required ones, so the overtime would not add up without them.
    sick = [(pay.sick_hours, tr.text("Sick hours"))] if pay.sick_hours else []
    figures = [
        (pay.hours, tr.text("Hours worked")),
        *sick,
        (pay.required_hours, tr.text("Required hours")),
        (pay.overtime_hours, tr.text("Overtime hours")),
        (pay.nights, tr.text("Night shifts")),
    ]
    return [(tr.digits(value), name) for value, name in figures]


def _exact_figures(tr: Translator, pay: PayLine) -> list[tuple[str, str]]:
    """As under the person's list. The payroll workbook has the rest."""
    minutes = pay.minutes
    figures = [
        (minutes.clock, tr.text("Clock hours"), True),
        (minutes.credited, tr.text("Credited hours"), minutes.credited != minutes.clock),
        (minutes.sick, tr.text("Sick hours"), minutes.sick),
        (minutes.required, tr.text("Required hours"), True),
        (minutes.under, tr.text("Hours under the required"), minutes.under),
        (minutes.overtime, tr.text("Overtime hours"), not minutes.under),
    ]
    return [(_hours(tr, value), name) for value, name, is_shown in figures if is_shown]


def _hours(tr: Translator, minutes: int) -> str:
    return tr.digits(f"{minutes // 60}:{minutes % 60:02}")
