import shutil
import subprocess
from dataclasses import replace
from decimal import Decimal

import pytest

from bot.i18n import Currency
from bot.reports import CostReport, cost_pdf, cost_workbook, hospital_pdf, hospital_workbook, payroll_workbook
from bot.reports.statement import key_figures
from bot.wording.fairness import spread_lines
from bot.wording.proof import proof
from bot.wording.violations import violation
from solver.data.calendar import Month
from solver.data.findings import Cost
from solver.data.result import Fairness, Result, Spread
from tests.reports.opened import EN, FA, pdf_text, rows, values, workbook, workbook_text
from tests.reports.samples import person, unit_month, ward

DEY, AZAR = Month(1405, 10), Month(1405, 9)
PARTS = ["Fixed pay", "Overtime", "Night pay", "Holiday pay", "Meals", "Clothing"]


def one_night(day=1, **fields):
    """240,000 of fixed pay and 2,800 for the night. The 1st is a Thursday."""
    return unit_month([person("1", name="Ava")], {"1": ("night", [(day, "night")])}, **fields)


def both_texts(report):
    return pdf_text(cost_pdf(EN, report)), workbook_text(cost_workbook(EN, report))


@pytest.mark.parametrize(("day", "holiday_hours", "holiday_pay"), [(1, 0, 0), (2, 12, 4800)])
def test_a_night_is_paid_by_the_day_on_which_it_starts(day, holiday_hours, holiday_pay):
    book = workbook(cost_workbook(EN, CostReport(one_night(day))))
    hours, cost = rows(book["Hours by person"])[0], rows(book["Cost by person"])[0]
    assert (hours["Hours worked"], hours["Night shifts"], hours["Holiday hours"]) == (12, 1, holiday_hours)
    assert [cost[part] for part in PARTS] == [240_000, 0, 2800, holiday_pay, 0, 0]
    assert rows(book["Cover by day"])[day - 1]["Night: on duty"] == 1


@pytest.mark.parametrize(("currency", "rials"), [(Currency.RIAL, 1), (Currency.TOMAN, 10)])
def test_every_view_adds_up_to_the_audited_total(currency, rials):
    report = CostReport(ward(7), currency, earlier={DEY: Cost(fixed=5)})
    total = Decimal(report.unit_month.audit.total) / rials
    book = workbook(cost_workbook(EN, report))
    *people, sums = rows(book["Cost by person"])
    *parts, summary = rows(book["Summary"])[:7]

    def exact(amounts):
        return sum(Decimal(str(amount)) for amount in amounts)

    assert exact(row[part] for row in people for part in PARTS) == exact(row["Total"] for row in people) == total
    assert exact(sums[part] for part in PARTS) == exact(row["Amount"] for row in parts) == total
    assert sums["Total"] == summary["Amount"] == rows(book["Month by month"])[-1]["Total"] == float(total)
    assert all(f"Amounts in {currency}" in book[name]["A3"].value for name in ("Summary", "Cost by person"))
    text = pdf_text(cost_pdf(EN, report))
    assert f"{total:,} {currency}" in text
    assert text.count(f"{total:,}") == 2


def test_totals_are_formulas():
    first, _, sums = rows(workbook(cost_workbook(EN, CostReport(ward(2))), formulas=True)["Cost by person"])
    assert (first["Total"], sums["Meals"], sums["Total"]) == ("=C6+D6+E6+F6+G6+H6", "=SUM(G6:G7)", "=SUM(I6:I7)")


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_calculates_the_stored_totals(tmp_path):
    report = CostReport(ward(7), Currency.TOMAN, earlier={DEY: Cost(fixed=5)})
    books = {
        "cost.xlsx": cost_workbook(FA, report),
        "hospital.xlsx": hospital_workbook(EN, [report, CostReport(ward(3))]),
        "payroll.xlsx": payroll_workbook(EN, ward(8), ward(7), Currency.RIAL),
    }
    for name, content in books.items():
        # Saved by openpyxl, the formulas lose their stored values.
        workbook(content, formulas=True).save(tmp_path / name)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "calculated", *books]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    for name, content in books.items():
        assert values((tmp_path / "calculated" / name).read_bytes()) == pytest.approx(values(content), abs=0.01)


@pytest.mark.parametrize(
    ("earlier", "sentence"),
    [
        ({DEY: 200_000, AZAR: 1}, "42,800 rial (21.4%) more than in Dey"),
        ({DEY: 485_600}, "242,800 rial (50%) less than in Dey"),
        ({DEY: 242_800}, "The same as in Dey"),
        ({DEY: 242_799}, "1 rial more than in Dey"),
        ({DEY: 0}, "242,800 rial more than in Dey"),
    ],
)
def test_the_change_from_last_month(earlier, sentence):
    report = CostReport(one_night(), earlier={month: Cost(fixed=total) for month, total in earlier.items()})
    assert all(sentence in text for text in both_texts(report))


def test_an_older_month_is_charted_but_not_called_last_month():
    for text in both_texts(CostReport(one_night(), earlier={AZAR: Cost(fixed=1)})):
        assert "Azar" in text
        assert "than in" not in text


def test_the_months_shown_are_the_last_twelve():
    earlier = {DEY.plus(offset): Cost(fixed=1) for offset in range(-20, 4)}
    months = rows(workbook(cost_workbook(EN, CostReport(one_night(), earlier=earlier)))["Month by month"])
    assert (len(months), months[0]["Month"], months[-1]["Total"]) == (12, "Esfand 1404", 242_800)


@pytest.mark.parametrize(
    ("handmade", "sentence"),
    [(303_500, "saves 6,070 toman (20%)"), (200_000, "costs 4,280 toman (21.4%) more"), (242_800, "costs the same")],
)
def test_the_saving_against_a_hand_made_roster(handmade, sentence):
    assert all(
        sentence in text for text in both_texts(CostReport(one_night(), Currency.TOMAN, handmade_total=handmade))
    )


def test_cover_is_set_against_demand_and_short_days_are_named():
    report = CostReport(one_night(case={"demand": {"days": {1: {"night": 2}, 7: {"night": 1}}}}))
    night = rows(workbook(cost_workbook(EN, report))["Cover against demand"])[2]
    assert list(night.values()) == ["Night", 3, 1, 2, 0]
    for text in both_texts(report):
        assert "The night shift, 1 person short: 1 Bahman" in text
        assert "nobody on it (1 person short): 7 Bahman" in text
    assert "33.3%" in pdf_text(cost_pdf(EN, report))


def test_ready_worded_lines_are_printed():
    lines = {"advice": ["Hire Ben."], "shortages": ["Two are away."], "overrides": ["Ava works on, by consent."]}
    for text in both_texts(CostReport(one_night(), **lines)):
        assert all(line in text for (line,) in lines.values())


def test_a_broken_rule_is_named_even_if_nobody_recorded_it():
    month = unit_month([person("1", name="Ava", leave=[1])], {"1": ("night", [(1, "night")])})
    sentences = [violation(EN, month.case, broken) for broken in month.audit.violations]
    assert any("leave" in sentence for sentence in sentences)
    assert all(sentence in text for sentence in sentences for text in both_texts(CostReport(month)))


def result_for(month, **fields):
    found = {"status": "feasible", "total": month.audit.total, "bound": 240_000, "shortages": (), "seconds": 1}
    return Result(staff=month.roster.staff, **found, **fields)


def test_the_proof_and_the_price_of_fairness():
    before, after = (Spread(overtime_hours=0, nights=nights, holiday_hours=0, lone_days=0) for nights in (5, 1))
    result = result_for(one_night(), fairness=Fairness(cost=2800, before=before, after=after))
    for text in both_texts(CostReport(one_night(), Currency.TOMAN, result)):
        assert "Wishes and fairness add 280 toman (1.17%)" in text
        assert all(line in text for line in [proof(EN, one_night().case, result), *spread_lines(EN, result.fairness)])


@pytest.mark.parametrize("change", [{"day": 3}, {"case": {"settings": {"clothing_cost": 1}}}], ids=["shift", "pay"])
def test_a_proof_is_not_claimed_for_a_month_that_has_changed(change):
    result = result_for(one_night())
    for text in both_texts(CostReport(one_night(**change), result=result)):
        assert proof(EN, one_night().case, result) not in text
        assert "no longer holds" in text


def test_a_unit_without_staff_has_a_report():
    assert "0 rial" in pdf_text(cost_pdf(EN, CostReport(ward(0), earlier={DEY: Cost()})))
    assert rows(workbook(cost_workbook(EN, CostReport(ward(0))))["Cost by person"]) == []


def test_the_hospital_adds_up_its_units_in_one_currency():
    reports = [CostReport(one_night(1, unit="ICU")), CostReport(one_night(2, unit="Surgery"), Currency.TOMAN)]
    book = workbook(hospital_workbook(EN, reports))
    expected = [("ICU", 242_800), ("Surgery", 247_600), ("Total", 490_400)]
    for name in ("Cost by unit", "Cost by person"):
        assert [(row["Unit"], row["Total"]) for row in rows(book[name])] == expected
    text = pdf_text(hospital_pdf(EN, reports))
    assert "490,400 rial" in text
    assert "ICU 242,800 49.5% Surgery 247,600 50.5%" in text
    assert "toman" not in text


def test_someone_in_two_units_is_one_of_the_people_paid():
    first, second = (one_night(1, unit=name) for name in ("ICU", "Surgery"))
    shared = [replace(each, first_places={each.case.staff[0].id: "7"}) for each in (first, second)]
    assert [key_figures(EN, units)[0] for units in ([first, second], shared)] == [
        ("2", "People paid"),
        ("1", "People paid"),
    ]


def test_the_hospital_is_compared_only_with_months_that_every_unit_has():
    old = CostReport(one_night(unit="ICU"), earlier={DEY: Cost(fixed=200_000)})
    new = CostReport(one_night(unit="Surgery", draft=True))
    assert "85,600 rial (21.4%) more than in Dey" in pdf_text(
        hospital_pdf(EN, [old, replace(new, earlier=old.earlier)])
    )
    text = pdf_text(hospital_pdf(EN, [old, new]))
    assert "Dey" not in text
    assert "Includes drafts" in text


@pytest.mark.parametrize("months", [[], ["1405-10", "1405-11"]])
def test_the_hospital_report_is_of_one_month(months):
    with pytest.raises(ValueError, match="covers one month"):
        hospital_pdf(EN, [CostReport(one_night(month=month)) for month in months])


def test_a_cost_that_nobody_has_keeps_its_column_in_the_workbook_only():
    report = CostReport(one_night())
    assert "Clothing" in rows(workbook(cost_workbook(EN, report))["Cost by person"])[0]
    assert "Clothing" not in pdf_text(cost_pdf(EN, report))
