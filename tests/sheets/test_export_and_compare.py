import io
import json
from decimal import Decimal

import openpyxl
import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.i18n import LANGUAGES, Translator
from bot.sheets import compare, staff_workbook
from tests.sheets.making import HEADER, ROWS, STAFF, as_csv, changed, fault, question, staff


def edited(row, **fields):
    return row.model_copy(update=fields)


UNUSUAL = [
    edited(STAFF[0], name="=1+1", tags=("ICU", "احیا"), years_of_service=12, applicant=False),
    edited(STAFF[1], name="<r>a_b <x> & [y]</r>", hourly_wage=9_000_000, tags=(), years_of_service=0, applicant=True),
    edited(STAFF[2], id="A-3", monthly_accrual=0, tags=(), years_of_service=3, applicant=False),
]
TERMS = {
    "hardship_hours": Decimal("1.5"),
    "weekly_hours": Decimal("36.75"),
    "posts": ("ICU", "در"),
    "job_title": "بهیار",
}
WITH_TERMS = [edited(STAFF[0], **TERMS), edited(STAFF[1], hardship_hours=Decimal(0)), STAFF[2]]


def saved_again(workbook):
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("rows", [STAFF, UNUSUAL, WITH_TERMS], ids=["plain", "unusual", "terms"])
def test_the_export_reads_back_unchanged(language, rows):
    assert staff(staff_workbook(Translator(language), rows)) == rows


def test_a_name_is_never_a_formula_and_an_edited_wage_is_checked_again():
    workbook = openpyxl.load_workbook(io.BytesIO(staff_workbook(Translator("fa"), UNUSUAL)))
    assert (workbook.active["B2"].value, workbook.active["B2"].data_type) == ("=1+1", "s")
    workbook.active["D3"] = 11_000_000
    assert "row 3" in str(question(saved_again(workbook)))


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_template_can_be_filled_in(language):
    template = staff_workbook(Translator(language), [])
    assert "nobody below" in fault(template)
    workbook = openpyxl.load_workbook(io.BytesIO(template))
    workbook.active.append(ROWS[0])
    assert staff(saved_again(workbook)) == [edited(STAFF[0], tags=(), years_of_service=0, applicant=False)]


def test_added_changed_missing_and_unchanged():
    raised, newcomer = edited(STAFF[1], hourly_wage=1_200_000, name="همکار تازه"), edited(STAFF[2], id="31")
    found = compare(STAFF, [STAFF[0], raised, newcomer])
    assert (found.added, found.missing, found.unchanged) == ((newcomer,), (STAFF[2],), (STAFF[0],))
    [change] = found.changed
    assert (change.before, change.after, change.fields) == (STAFF[1], raised, ("name", "hourly_wage"))
    assert change.labels(Translator("fa")) == ["نام و نام خانوادگی", "دستمزد ساعتی"]


@pytest.mark.parametrize(
    "fields", [{"name": "همكار\u200cيكم"}, {"id": "7"}, {"phone": None}, {"tags": None}, {"tags": ("b", "A")}]
)
def test_what_is_no_change(fields):
    current = edited(STAFF[0], tags=("a", "b"))
    assert compare([current], [edited(current, **fields)]).unchanged == (current,)


def test_ids_that_differ_by_zeros_alone_stay_apart():
    twin = edited(STAFF[1], id="7")
    found = compare([STAFF[0], twin], [twin])
    assert (found.unchanged, found.missing) == ((twin,), (STAFF[0],))


def run(tmp_path, rows):
    (tmp_path / "staff.xlsx").write_bytes(as_csv(rows))  # the content decides, whatever the name
    return CliRunner().invoke(app, ["read-staff", str(tmp_path / "staff.xlsx")])


def test_the_command_prints_six_keys(tmp_path):
    result = run(tmp_path, [[*HEADER, "tags"], *([*row, "ICU"] for row in ROWS)])
    assert json.loads(result.stdout) == [row.model_dump(include=set(HEADER)) for row in STAFF]


@pytest.mark.parametrize("wage", ["x", 11_000_000], ids=["fault", "question"])
def test_the_command_exits_2_with_the_cause(tmp_path, wage):
    result = run(tmp_path, changed(1, "hourly_wage", wage))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Row 3, column “hourly_wage”" in result.stderr


def test_the_command_says_whom_it_left_out(tmp_path):
    result = run(tmp_path, [[*HEADER, "status"], [*ROWS[0], "active"], [*ROWS[1], "resigned"]])
    assert len(json.loads(result.stdout)) == 1 and ROWS[1][1] in result.stderr


def test_the_command_names_a_missing_file(tmp_path):
    result = CliRunner().invoke(app, ["read-staff", str(tmp_path / "none.csv")])
    assert result.exit_code == 2
    assert "none.csv" in result.stderr
