"""A grid as a roster, and the case with its cover."""

import pytest

from bot.i18n import LANGUAGES, Translator
from bot.reports import UnitMonth, grid_workbook
from bot.sheets import Grid, GridPerson, GridRow, as_roster, kind_of, same_cover
from solver import Case, audit
from solver.data.calendar import Month
from solver.data.roster import Duty
from solver.data.shifts import Shift
from tests.sheets.making import grid

M, E, L, N = Shift
AZAR = Month(1405, 9)
FRIDAYS = [6, 13, 20, 27]
WORKDAYS = [day for day in AZAR.days if day not in FRIDAYS]
ODD_DAYS = list(range(1, 30, 2))


def case_of(*ids, **fields):
    pay = {"hourly_wage": 1_000_000, "monthly_pay": 250_000_000, "monthly_accrual": 45_000_000}
    staff = [{"id": one, "name": f"Staff {one}", "tags": ["icu"], **pay} for one in ids]
    return Case.model_validate({"month": "1405-09", "holidays": FRIDAYS, "demand": {}, "staff": staff, **fields})


def row(leave=(), **days_by_shift):
    duties = [Duty(day=day, shift=shift) for shift, days in days_by_shift.items() for day in days]
    return GridRow(tuple(sorted(duties, key=lambda duty: (duty.day, duty.shift.start_hour))), tuple(leave))


ROWS = {
    "a": row(morning=WORKDAYS[2:], evening=[8, 15, 22], leave=[1, 2]),
    "b": row(evening=WORKDAYS, morning=[8, 15, 22, 29]),
    "c": row(long=ODD_DAYS, evening=[2]),
    "d": row(night=ODD_DAYS),
}


def test_contracts_are_inferred_and_leave_is_added():
    case, roster = as_roster(case_of(*"abcde", apart=[["a", "e"]]), Grid(AZAR, ROWS, ("e",)))
    assert [(one.id, one.contract) for one in roster.staff] == [("a", M), ("b", E), ("c", L), ("d", N)]
    assert ([one.id for one in case.staff], case.person("a").leave, case.apart) == (list("abcd"), (1, 2), ())
    assert audit(case, roster).violations == ()


@pytest.mark.parametrize(
    ("written", "contract", "shifts"),
    [(row(morning=ODD_DAYS, evening=ODD_DAYS), L, (L,)), (row(morning=WORKDAYS[4:], long=WORKDAYS[:4]), M, (M, E))],
)
def test_a_morning_with_an_evening_is_a_long_shift_only_on_a_long_contract(written, contract, shifts):
    case, roster = as_roster(case_of("a"), Grid(AZAR, {"a": written}, ()))
    assert (roster.of("a").contract, roster.of("a").on(1), audit(case, roster).violations) == (contract, shifts, ())


@pytest.mark.parametrize(("rules", "broken"), [("study", False), ("standard", True)])
def test_two_long_days_in_a_row(rules, broken):
    case, roster = as_roster(case_of("a", rules=rules), Grid(AZAR, {"a": row(long=[*ODD_DAYS, 2])}, ()))
    assert (roster.of("a").contract, bool(audit(case, roster).violations)) == (L, broken)


def test_a_grid_of_another_month_or_unit_is_refused():
    with pytest.raises(ValueError, match="1405-10"):
        as_roster(case_of(*"abcd"), Grid(AZAR.plus(1), ROWS, ()))
    with pytest.raises(ValueError, match="'d'"):
        as_roster(case_of(*"abc"), Grid(AZAR, ROWS, ()))


def test_the_same_cover():
    demand = {"workday": {"morning": 9, "night": 9}, "tags": {"icu": {"workday": {"morning": 1}}}}
    case, roster = as_roster(case_of(*"abcd", demand=demand), Grid(AZAR, ROWS, ()))
    same = same_cover(case, roster)
    assert [[same.needed(day, part) for part in (M, E, N)] for day in (2, 3, 6)] == [[0, 2, 0], [2, 2, 1], [0, 0, 0]]
    assert [same.needed(day, M, "icu") for day in (2, 3)] == [0, 1]
    assert audit(case, roster).shortages
    assert audit(same, roster).shortages == ()


@pytest.mark.parametrize("language", LANGUAGES)
def test_nobats_own_grid_reads_back(language):
    case, roster = as_roster(case_of(*"abcd"), Grid(AZAR, ROWS, ()))
    codes = {one.id: f"00{number}" for number, one in enumerate(case.staff)}
    workbook = grid_workbook(Translator(language), UnitMonth("بخش مهر", case, roster, codes))
    people = [GridPerson(one.id, codes[one.id], one.name) for one in case.staff]
    assert kind_of(workbook, "grid") == "roster"
    assert grid(workbook, people=people) == Grid(AZAR, ROWS, ())
