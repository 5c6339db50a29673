"""Hours and pay under `custom`, against sums by hand. An hour's wage is 600, so a minute's is 10."""

import pytest

from solver import audit
from tests.solver.wards import SHIFTS, month, nurse, roster, ward

CLINICAL = {"law": "clinical", "hardship_hours": 2}


def line(days="", settings=None, fields=None, **own):
    (found,) = audit(ward(nurse(**own), settings=settings, **fields or {}), roster(month(days))).pay
    return found


@pytest.mark.parametrize(
    ("settings", "own", "week"),
    [
        ({}, {"years_of_service": 20}, 44),
        (CLINICAL, {"years_of_service": 4}, 40),
        (CLINICAL, {"years_of_service": 5}, 39),
        (CLINICAL, {"years_of_service": 16, "never": ["E", "N"]}, 38),
        (CLINICAL, {"years_of_service": 17}, 36),
        (CLINICAL, {"hardship_hours": 0.5}, 41.5),
        (CLINICAL | {"clinical": {"most_reduction": 3}}, {}, 41),
        (CLINICAL, {"weekly_hours": 30}, 30),
        ({}, {"law": "clinical"}, 42),
        ({}, {"limits": {"law": "clinical"}}, 42),
    ],
)
def test_required_hours_are_a_sixth_of_the_week_for_each_duty_day(settings, own, week):
    assert line(settings=settings, **own).minutes.required == week * 10 * 23


def test_leave_a_share_or_a_figure_of_their_own_change_the_required_hours():
    assert line(leave=[1, 2]).minutes.required == 440 * 22
    assert line(hours_percent=33).minutes.required == 3340  # 3339.6
    assert line(required_hours=100.5, hours_percent=50).minutes.required == 6030


def test_the_productivity_act_credits_nights_and_holidays_once_and_a_half_and_pays_nothing_else_for_them():
    found = line("M ME . N . C", CLINICAL, required_hours=0)
    assert (found.minutes.credited, found.minutes.clock) == (390 + 2 * 585 + 1125, 390 + 750 + 750)
    assert found.cost.model_dump(exclude_defaults=True) == {"fixed": 240_000, "overtime": 14 * 2685, "on_call": 5000}


def test_a_shifts_own_credit_replaces_the_laws():
    shifts = SHIFTS | {"M": SHIFTS["M"] | {"credit": {"workday": 7, "holiday": 10}}, "E": SHIFTS["E"] | {"credit": 8}}
    assert line("M ME", CLINICAL, {"shifts": shifts}).minutes.credited == 60 * (7 + 10 + 8)


def test_the_labour_law_pays_the_clock_hours_of_fridays_and_holidays():
    cost = line("N . . ME . . . . M", {"friday_rate": 1}).cost
    assert (cost.fridays, cost.holidays, cost.nights, cost.overtime) == (3900, 4 * 750, 0, 0)


@pytest.mark.parametrize(("never", "share"), [([], 0.15), (["N"], 0.1), (["M"], 0.225), (["M", "E"], 0)])
def test_who_rotates_gets_a_share_of_the_base_wage_and_who_does_not_gets_night_pay(never, share):
    cost = line("" if "N" in never else "N", never=never).cost
    assert (cost.rotation, cost.nights) == (round(share * 180 * 600), 0 if share else 0.35 * 8 * 600)
    assert cost.variable == cost.nights
    assert line(never=never, base_wage=1000).cost.rotation == round(share * 1000)


def test_a_duty_away_from_home_costs_extra():
    demand = {"posts": {post: {"workday": {"M": 1}} for post in ("ICU", "CCU")}}
    assert line("M@ICU . M@CCU", {"away_cost": 70}, {"demand": demand}, posts=["ICU", "CCU"]).cost.away == 70
    assert line("M@ICU . M@CCU", {"away_cost": 70}, {"demand": demand}).cost.away == 0


def test_time_under_the_required_hours_is_counted_and_a_missed_shift_is_not_owed():
    minutes = line("M", required_hours=20, sick=[{"day": 3, "shift": "E"}]).minutes
    assert (minutes.under, minutes.overtime, minutes.sick) == (1200 - 2 * 390, 0, 390)
