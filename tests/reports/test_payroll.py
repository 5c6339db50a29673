import pytest

from bot.i18n import Currency
from bot.reports import payroll_workbook
from tests.reports.opened import EN, FA, rows, workbook
from tests.reports.samples import person, unit_month, ward

CASE = {"holidays": [2, 9, 16, 23]}
NIGHTS = [(day, "night") for day in range(1, 30, 2)]


@pytest.fixture(scope="module")
def book():
    """Ava misses a night and Ben covers it; Cy leaves before the month, and Di is hired and takes leave."""
    planned = unit_month(
        [person("1", name="Ava"), person("2", name="Ben"), person("3", name="Cy")],
        {"1": ("night", NIGHTS), "2": ("night", NIGHTS), "3": ("long", [])},
        case=CASE,
    )
    actual = unit_month(
        [
            person("1", name="Ava", sick=[{"day": 1, "shift": "night"}]),
            person("2", name="Ben"),
            person("4", name="Di", leave=[5, 6]),
        ],
        {"1": ("night", NIGHTS[1:]), "2": ("night", [*NIGHTS, (30, "night")]), "4": ("long", [])},
        case=CASE,
    )
    return workbook(payroll_workbook(EN, planned, actual, Currency.RIAL))


def test_the_payroll_office_gets_the_hours_really_worked(book):
    # Required, worked, overtime, nights, holiday hours, sick hours and leave days.
    assert [list(row.values()) for row in rows(book["Hours by person"])][:3] == [
        ["1", "Ava", 180, 168, 0, 14, 24, 12, 0],
        ["2", "Ben", 180, 192, 12, 16, 24, 0, 0],
        ["4", "Di", 162, 0, 0, 0, 0, 0, 2],
    ]


def test_the_difference_is_the_same_by_part_and_by_person(book):
    by_part = {row["Part of the cost"]: row["Difference"] for row in rows(book["Planned and actual"])}
    by_person = {row["Name"]: row["Difference"] for row in rows(book["Causes by person"])}
    assert {part: change for part, change in by_part.items() if change} == {"Overtime": 16_800, "Total": 16_800}
    assert by_person == {"Ava": -2800, "Ben": 19_600, "Cy": -240_000, "Di": 240_000, None: 16_800}


def test_each_person_has_the_causes_beside_them(book):
    # Shifts added, shifts not worked, sick hours, and the changes in leave days and overtime hours.
    assert [list(row.values())[5:] for row in rows(book["Causes by person"])][:4] == [
        [0, 1, 12, 0, 0],
        [1, 0, 0, 0, 12],
        [0, 0, 0, 0, 0],
        [0, 0, 0, 2, 0],
    ]


def test_staff_numbers_stay_as_given_for_looking_up():
    month = ward(1, codes={"1": "0071"})
    assert workbook(payroll_workbook(FA, month, month, Currency.TOMAN)).active["A6"].value == "0071"


def test_two_different_months_are_refused():
    with pytest.raises(ValueError, match=r"1405-10.*1405-11"):
        payroll_workbook(EN, ward(1, "1405-10"), ward(1), Currency.RIAL)
