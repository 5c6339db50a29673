"""What the templates' defaults allow, by the audit."""

import pytest

from bot.i18n import Translator
from bot.units.templates import TEMPLATES
from solver import Case, audit
from solver.data.calendar import Month
from solver.data.holidays import default_holidays
from solver.data.roster import Duty, Roster, Schedule
from solver.data.rule import Rule


def broken(template, shifts, month=Month(1405, 11)):  # noqa: B008
    own = TEMPLATES[template].own_rules(Translator("en"))
    case = Case(
        month=month,
        rules="custom",
        shifts=own.shifts,
        settings=own.solver,
        holidays=default_holidays(month),
        demand={"workday": {part.value: 1 for part in own.shift_table.plain}},
        staff=[{"id": "1"}],
    )
    duties = tuple(Duty(day=day, shift=shift) for day, shift in zip(month.days, shifts, strict=False) if shift)
    return {each.rule for each in audit(case, Roster(staff=(Schedule(id="1", shifts=duties),))).violations}


@pytest.mark.parametrize("template", ["guards12", "guards24"])
def test_a_cycle_keeps_its_rules_in_every_month_with_nowruz_among_them(template):
    cycle = TEMPLATES[template].rules["cycle"]
    for month in map(Month(1405, 1).plus, range(24)):
        for start in range(len(cycle)):
            assert not broken(template, (cycle * 12)[start:], month), month


@pytest.mark.parametrize(
    ("template", "first", "second", "is_allowed"),
    [
        ("ward", "E", "M", False),
        ("ward", "L", "M", False),
        ("ward", "E", "L", False),
        ("ward", "M", "L", True),
        ("ward", "L", "N", True),
        ("lab", "E", "M", False),
        ("lab", "MC", "M", False),
        ("lab", "EC", "E", True),
    ],
)
def test_no_morning_follows_a_short_night(template, first, second, is_allowed):
    assert (Rule.FORBIDDEN not in broken(template, [first, second])) == is_allowed
