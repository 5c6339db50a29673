"""Pay from its parts."""

import pytest

from tests.sheets.making import answered, fault, question, staff

BASE = {"حقوق پایه": 180_000_090}
ALLOWANCES = {"مزایا": 30_000_000}
INSURANCE = {"بیمه": 40_000_000}
BONUSES = {"عیدی": 360_000_000, "سنوات": 180_000_006}
PARTS = BASE | ALLOWANCES | INSURANCE | BONUSES
# Both divisions end in exactly a half.
PAY = (1_000_001, 250_000_090, 45_000_001)


def sheet(columns):
    return [["id", "name", *columns], ["1", "Staff 1", *columns.values()]]


def pay(rows):
    [row] = rows
    return row.hourly_wage, row.monthly_pay, row.monthly_accrual


@pytest.mark.parametrize(
    "columns",
    [
        PARTS,
        dict(zip(["base_wage", "allowances", "insurance", "eid_bonus", "severance"], PARTS.values(), strict=True)),
        BASE | {"حق مسکن": 9_000_000, "بن کارگری": 21_000_000, "حق اولاد": ""} | INSURANCE | BONUSES,
        PARTS | {"حق مسکن": 9_000_000, "بن کارت": 21_000_000},
        PARTS | {"جمع حقوق و مزایا": 210_000_090},
        PARTS | {"اضافه کار": 5_000_000, "مالیات": 900_000, "بیمه (سهم کارگر)": 12_000_000, "شروع": "1400/01/01"},
        PARTS | {"بیمه": 12_000_000, "بیمه سهم کارفرما (۲۳٪)": 40_000_000, "حقوق (روزانه)": 6_000_003},
        {"حقوق": 180_000_090} | ALLOWANCES | INSURANCE | BONUSES,
        BASE | {"مزایا (سالانه)": 360_000_000} | INSURANCE | BONUSES,
        BASE | ALLOWANCES | INSURANCE | {"عیدی و سنوات": 540_000_006},
        BASE | ALLOWANCES | INSURANCE | {"عیدی و سنوات": 45_000_001},
        BASE | ALLOWANCES | INSURANCE | {"عیدی ماهانه": 30_000_000, "سنوات": 180_000_006},
        BASE | {"monthly pay": 250_000_090} | BONUSES,
    ],
    ids=lambda columns: str(len(columns)),
)
def test_pay_is_derived_exactly(columns):
    assert pay(staff(sheet(columns))) == PAY


def test_sanavat_with_small_numbers_is_years_of_service():
    [row] = staff(sheet(PARTS | {"سنوات": 12, "حق سنوات": 180_000_006}))
    assert (row.years_of_service, row.monthly_accrual) == (12, PAY[2])


def test_an_unknown_column_of_money_is_asked_about():
    rows = sheet(PARTS | {"کارانه": 7_000_000})
    assert pay(answered(rows, "Leave it out")) == PAY
    assert pay(answered(rows, "Add it"))[1] == PAY[1] + 7_000_000


def test_a_missing_part_is_zero_only_when_confirmed():
    rows = sheet(BASE | ALLOWANCES | BONUSES)
    assert pay(answered(rows, "zero"))[1] == 210_000_090
    assert "no column for “Employer's insurance”" in fault(rows, {question(rows).key: "no"})


def test_allowances_that_may_include_each_other():
    rows = sheet(PARTS | {"حق مسکن": 9_000_000})
    assert pay(answered(rows, "includes")) == PAY
    assert pay(answered(rows, "Add them"))[1] == PAY[1] + 9_000_000


@pytest.mark.parametrize(("choice", "monthly"), [("base", 250), ("together", 180), ("without insurance", 220)])
def test_a_monthly_figure_beside_parts_and_no_base(choice, monthly):
    rows = sheet({"hourly wage": 10**6, "monthly pay": 180_000_000} | ALLOWANCES | INSURANCE | BONUSES)
    assert pay(answered(rows, choice))[1] == monthly * 10**6


@pytest.mark.parametrize(
    ("choice", "monthly"), [("together", 230_000_000), ("without insurance", 270_000_000), ("add up", PAY[1])]
)
def test_a_monthly_figure_that_is_not_the_sum_of_its_parts(choice, monthly):
    assert pay(answered(sheet(PARTS | {"monthly pay": 230_000_000}), choice))[1] == monthly
