"""One person's month as a calendar picture."""

from bot.i18n import Translator
from bot.reports import costs, typeset
from bot.reports.marks import Marks
from bot.reports.unit_month import UnitMonth
from solver.data.calendar import WEEK
from solver.data.findings import PayLine
from solver.data.roster import Roster

_PPI = 216
_ALWAYS_SHOWN = ("minutes.required", "minutes.clock", "minutes.credited", "minutes.overtime")


def month_png(tr: Translator, unit_month: UnitMonth, person_id: str) -> bytes:
    return typeset.pictures(tr, "month", _content(tr, unit_month, person_id), ppi=_PPI)[0]


def _content(tr: Translator, unit_month: UnitMonth, person_id: str) -> dict[str, object]:
    case, marks = unit_month.case, Marks(tr, unit_month.case)
    person, schedule = case.person(person_id), unit_month.roster.of(person_id)
    days = [
        {"number": tr.digits(day), "holiday": day in case.holidays, "marks": marks.on(person, schedule, day)}
        for day in case.month.days
    ]
    worked = [shift for shift in case.shift_table if any(duty.shift is shift for duty in schedule.shifts)]
    # No money is shown, so the rest of the unit need not be audited for each person's picture.
    alone = UnitMonth(unit_month.unit, case.with_staff([person]), Roster(staff=(schedule,)))
    return {
        "heading": unit_month.heading(tr, tr.month(case.month)),
        "name": unit_month.name(tr, person),
        "weekdays": [tr.weekday(weekday) for weekday in WEEK],
        "blanks": WEEK.index(case.month.weekday(1)),
        "days": days,
        "legend": [(marks.shifts[shift], tr.shift_times(shift, case.shift_table)) for shift in worked],
        "extra": tr.text("extra shift") if case.has_contracts else "",
        "holiday": tr.text("holiday"),
        "figures": _figures(tr, alone.pay(person_id)) if case.has_contracts else _exact_figures(tr, alone, person_id),
    }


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


def _exact_figures(tr: Translator, month: UnitMonth, person_id: str) -> list[tuple[str, str]]:
    """The person's line of the payroll workbook, without the figures that they have none of."""
    figures = costs.hour_figures([month])
    values = costs.hours([month.pay(person_id)], figures)
    return [
        (column.written(tr, value), column.title)
        for figure, column, value in zip(figures, costs.hour_columns(tr, figures), values, strict=True)
        if value or figure in _ALWAYS_SHOWN
    ]
