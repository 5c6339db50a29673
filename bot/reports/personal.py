"""One person's month as a calendar picture."""

from bot.i18n import Voice
from bot.reports import typeset
from bot.reports.marks import marks_on, shift_mark
from bot.reports.unit_month import UnitMonth
from solver.calendar import WEEK
from solver.findings import PayLine
from solver.roster import Roster
from solver.shifts import Shift

_PPI = 216


def month_png(voice: Voice, unit_month: UnitMonth, person_id: str) -> bytes:
    return typeset.pictures(voice, "month", _content(voice, unit_month, person_id), ppi=_PPI)[0]


def _content(voice: Voice, unit_month: UnitMonth, person_id: str) -> dict[str, object]:
    case = unit_month.case
    person, schedule = case.person(person_id), unit_month.roster.of(person_id)
    days = [
        {"number": voice.digits(day), "holiday": day in case.holidays, "marks": marks_on(voice, person, schedule, day)}
        for day in case.month.days
    ]
    worked = [shift for shift in Shift if any(duty.shift is shift for duty in schedule.shifts)]
    # No money is shown, so the rest of the unit need not be audited for each person's picture.
    alone = UnitMonth(unit_month.unit, case.with_staff([person]), Roster(staff=(schedule,)))
    return {
        "heading": unit_month.heading(voice, voice.month(case.month)),
        "name": unit_month.name(voice, person),
        "weekdays": [voice.weekday(weekday) for weekday in WEEK],
        "blanks": WEEK.index(case.month.weekday(1)),
        "days": days,
        "legend": [(shift_mark(voice, shift), voice.shift_times(shift)) for shift in worked],
        "extra": voice.text("extra shift"),
        "holiday": voice.text("holiday"),
        "figures": _figures(voice, alone.pay(person_id)),
    }


def _figures(voice: Voice, pay: PayLine) -> list[tuple[str, str]]:
    # Sick hours count toward the required ones, so the overtime would not add up without them.
    sick = [(pay.sick_hours, voice.text("Sick hours"))] if pay.sick_hours else []
    figures = [
        (pay.hours, voice.text("Hours worked")),
        *sick,
        (pay.required_hours, voice.text("Required hours")),
        (pay.overtime_hours, voice.text("Overtime hours")),
        (pay.nights, voice.text("Night shifts")),
    ]
    return [(voice.digits(value), name) for value, name in figures]
