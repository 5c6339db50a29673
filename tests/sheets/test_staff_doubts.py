"""What is unclear gets a question, and what is wrong a message with its row, column and cause."""

import pytest

from bot.i18n import Translator
from bot.sheets import SheetError
from tests.sheets.making import HEADER, ROWS, STAFF, answered, as_csv, as_xlsx, changed, fault, question, staff


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        ("id", "", "empty"),
        ("id", "007", "repeated from row 2"),
        ("id", "1.2E+09", "lost its last digits"),
        ("name", "", "empty"),
        ("name", "????? ???", "lost when the file was saved"),
        ("name", "#REF!", "formula"),
        ("name", "x" * 201, "longer than 200"),
        ("phone", "+989000000001", "repeated from row 2"),
        ("phone", "9.00000E+09", "lost its last digits"),
        ("hourly_wage", "", "empty"),
        ("hourly_wage", "0", "too little"),
        ("hourly_wage", "-1100000", "below zero"),
        ("hourly_wage", "(1,100,000)", "below zero"),
        ("hourly_wage", "1,10,000", "not an amount"),
        ("hourly_wage", "110,00", "not an amount"),
        ("hourly_wage", "1405/09/30", "not an amount"),
        ("hourly_wage", "about 1100000", "not an amount"),
        ("hourly_wage", "NaN", "not an amount"),
        ("monthly_pay", "2.7E+08", "lost its last digits"),
        ("monthly_pay", "9" * 30, "too large"),
        ("monthly_accrual", "", "empty"),
    ],
)
def test_a_bad_cell_is_named(column, value, cause):
    line = fault(changed(1, column, value)).splitlines()[0]
    assert line.startswith(f"Row 3, column “{column}” ({'ABCDEF'[HEADER.index(column)]}): ")
    assert cause in line


def test_several_faults_come_at_once_and_many_are_counted():
    lines = fault([HEADER, *([n, "Staff", "", "x", 1, 1] for n in range(25))]).splitlines()
    assert [line.split(",")[0] for line in lines[:10]] == [f"Row {n}" for n in range(2, 12)]
    assert lines[10] == "Faults not shown here: 15."


def test_a_fault_in_persian():
    with pytest.raises(SheetError) as caught:
        staff(changed(1, "name", ""))
    assert caught.value.say(Translator("fa")).startswith("سطر ۳، ستون «name» (B): این خانه خالی است.")


def test_rows_that_do_not_fit_the_header():
    clean = as_csv([HEADER, *ROWS])
    assert "Row 2: it has more cells" in fault(clean.replace(b",1000000,", b",1,000,000,"))
    assert "Row 4: it has fewer cells" in fault(clean[:-15])
    assert "Row 3: a quotation mark" in fault(clean.replace(b"12,", b'12,"'))


def test_a_person_without_pay_is_never_dropped():
    assert "Row 5, column “hourly_wage”" in fault([HEADER, *ROWS, ["31", "Staff 4", "", "", "", ""]])
    assert answered([HEADER, *ROWS, ["", "Staff 4"]], "Skip") == STAFF


def test_a_second_table_with_other_columns_does_not_hide_the_first():
    rows = [HEADER, ROWS[0], ["tags", *HEADER], ["ICU", *ROWS[1]]]
    assert "Row 3: another table" in fault(rows, {question(rows).key: "no"})
    assert answered(rows, "only the first") == STAFF[:1]


def test_missing_columns_and_people():
    assert "no column for “Monthly pay”" in fault([row[:4] for row in (HEADER, *ROWS)])
    rows = [row[:5] for row in (HEADER, *ROWS)]
    assert "no column for “Monthly accrual”" in fault(rows, {question(rows).key: "no"})
    assert "no row of column headings" in fault(ROWS)
    assert "nobody below" in fault([HEADER])


def test_two_candidate_columns():
    rows = [[*HEADER, "Hourly rate"], *([*row, 1_200_000] for row in ROWS)]
    assert answered(rows, "hourly_wage") == STAFF
    assert {row.hourly_wage for row in answered(rows, "Hourly rate")} == {1_200_000}
    assert question(rows, {question(rows).key: "1"}).key == question(rows).key


@pytest.mark.parametrize("column", range(5))
def test_an_unknown_heading_can_be_pointed_out(column):
    header = [*HEADER[:column], "mystery", *HEADER[column + 1 :]]
    assert answered([header, *ROWS], "mystery") == STAFF


def test_a_sheet_without_ids():
    rows = [row[1:] for row in (HEADER, *ROWS)]
    assert [row.id for row in answered(rows, "by name")] == [row.name for row in STAFF]


def test_two_sheets():
    data = as_xlsx([HEADER, ROWS[0]], [HEADER, *ROWS[1:]])
    assert answered(data, "Tab B") == STAFF[1:]
    assert answered(data, "All") == STAFF
    assert "repeated from sheet “Tab A”, row 2" in fault(as_xlsx([HEADER, ROWS[0]], [HEADER, *ROWS]), {"sheet": "all"})


@pytest.mark.parametrize(("value", "mend"), [(110_000, "Multiply by 10"), (11_000_000, "Divide by 10")])
def test_a_wage_ten_times_off(value, mend):
    rows = changed(1, "hourly_wage", value)
    asked = question(rows)
    assert str(asked).startswith("Row 3, column “hourly_wage” (D)")
    assert answered(rows, mend) == STAFF
    assert answered(rows, "as written")[1].hourly_wage == value
    assert "Row 3" in fault(rows, {asked.key: "no"})


def test_a_row_in_toman_is_one_question():
    in_toman = [*ROWS[1][:3], *(amount // 10 for amount in ROWS[1][3:])]
    assert answered([HEADER, ROWS[0], in_toman, ROWS[2]], "Multiply by 10") == STAFF


def test_many_unusual_rows_are_one_question():
    rows = [[n, "Staff", "", *(amount * (10 if n < 7 else 1) for amount in ROWS[0][3:])] for n in range(20)]
    assert answered([HEADER, *rows], "as written")[0].hourly_wage == 10_000_000


@pytest.mark.parametrize("column", [3, 4, 5])
@pytest.mark.parametrize("people", [1, 3])
def test_a_whole_column_in_toman(column, people):
    rows = [[*row[:column], row[column] // 10, *row[column + 1 :]] for row in ROWS[:people]]
    assert "does not fit an hourly wage" in str(question([HEADER, *rows]))


def test_a_unit_on_one_column_only():
    rows = [[*HEADER[:3], "hourly wage (toman)", *HEADER[4:]], *([*r[:3], r[3] // 10, *r[4:]] for r in ROWS)]
    assert answered(rows, "In rial") == STAFF


def test_the_caller_can_name_the_unit_of_a_sheet_that_names_none():
    assert staff([HEADER, *ROWS], {"currency": "toman"})[0].hourly_wage == 10_000_000
    assert staff([["in rial"], HEADER, *ROWS], {"currency": "toman"}) == STAFF


def test_a_point_that_could_be_either():
    rows = changed(2, "hourly_wage", "950.000")
    assert "“950.000”" in str(question(rows))
    assert answered(rows, "thousands") == STAFF
