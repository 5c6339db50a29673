import pytest

from bot.rosters.cases import case_of
from solver.data.person import Pin
from solver.data.shifts import Shift
from solver.rules.hours import hours_owed, required_hours
from storage.changes import ChangeCause
from storage.preferences import Traits
from storage.tables.changes import SickDay
from tests.support.changes import (
    answer,
    assign,
    card,
    get_well,
    give_leave,
    missed,
    published_for,
    report_sick,
    uncovered_absences,
    undo,
    update,
)
from tests.support.hospital import BAHMAN, ESFAND, FARVARDIN
from tests.support.services import MANAGER, SUPERVISOR, assignment


@pytest.mark.parametrize(
    ("row", "shifts", "left", "lost"),
    [
        ("N: N9 N11", (), "N11", "N9"),
        ("N: N9 N11", tuple(Shift), "N9 N11", ""),
        ("M: M10 E10", (Shift.EVENING,), "M10", "E10"),
        ("M: M10 E10", (Shift.LONG,), "", "M10 E10"),
        ("M: M10", (Shift.EVENING,), "M10", ""),
        ("L: L10", (Shift.EVENING,), "M10", "E10"),
        ("L: L10", (Shift.MORNING, Shift.EVENING), "", "L10"),
    ],
)
def test_a_sick_call_takes_what_it_names_or_the_day_with_the_night_before_and_can_be_taken_back(
    services, row, shifts, left, lost
):
    services.publish(row)
    before = services.shifts(1)
    report_sick(services, 1, 10, shifts=shifts)
    assert (services.shifts(1), missed(services, 1), uncovered_absences(services)) == ([left], lost, lost.split())
    get_well(services, 1, 9 if lost == "N9" else 10)
    assert (services.shifts(1), missed(services, 1), uncovered_absences(services)) == (before, "", [])


def days_ill(services):
    with published_for(services) as published:
        return [day for day in range(1, 35) if published.is_sick("1", BAHMAN.date(day))]


def test_days_off_in_an_illness_follow_its_undo_and_the_undo_of_that(services):
    services.publish("M: M10 M12")
    report_sick(services, 1, 10, 11, 12, 13)
    for version, ill in ((2, []), (3, [10, 11, 12, 13]), (2, [])):
        undo(services, version)
        assert days_ill(services) == ill
    report_sick(services, 1, 11)
    assert days_ill(services) == [11]


def test_an_illness_across_the_months_edge_is_undone_from_either_side(services):
    services.publish("M: M29")
    services.publish("M: M2", month=ESFAND)
    report_sick(services, 1, 29, 30, 31, 32)
    undo(services, 2, ESFAND)
    assert days_ill(services) == []
    undo(services, 3)
    assert days_ill(services) == [29, 30, 31, 32]


def test_illness_on_the_first_takes_the_last_night_of_the_month_before(services):
    services.publish("N: N30")
    report_sick(services, 1, 31)
    assert (missed(services, 1), uncovered_absences(services)) == ("N30", ["N30"])


def test_a_shift_that_a_colleague_has_covered_does_not_come_back(services):
    services.publish("M: M10 M11")
    report_sick(services, 1, 10, 11)
    assign(services, 2, index=0)
    assert get_well(services, 1, 10).not_returned == [assignment(1, "M10")]
    assert (services.shifts(1, 2), missed(services, 1), uncovered_absences(services)) == (["M11", "M10"], "", [])


def test_when_the_only_supervisor_is_the_one_who_is_ill_the_manager_is_told(services):
    services.publish("M: M10", "M: M10")
    report_sick(services, 2, 10)
    assert MANAGER not in services.told()
    update(services, 1, account_id=SUPERVISOR)
    report_sick(services, 1, 10)
    assert MANAGER in services.told()


def test_leave_on_the_first_frees_the_night_before_even_if_its_month_is_not_published(services):
    services.publish("N: N30")
    give_leave(services, 1, 1, 2, month=ESFAND)
    assert (services.shifts(1), card(services).state.absence) == ([""], ChangeCause.LEAVE)
    assert SUPERVISOR in services.told()


def test_days_ahead_excuse_what_leave_would_whatever_the_contract_and_outrank_pins(services):
    services.rules(full_month_hours=180)
    for number, contract in enumerate(Shift, 1):
        update(services, number, traits=Traits(contracts=(contract,)))
    update(services, 5, traits=Traits(hours_percent=50))
    answer(services, 1, FARVARDIN, pins=(Pin(day=6), Pin(day=25, shift=Shift.NIGHT)))
    with services.acting() as (uow, unit):
        patients = "12345"
        for last in FARVARDIN.days[:20]:
            uow.db.add_all(SickDay(person_id=int(key), date=FARVARDIN.date(last)) for key in patients)
            case = case_of(uow.db, unit, FARVARDIN)
            for person in map(case.person, patients):
                on_leave = person.model_copy(update={"leave": tuple(range(1, last + 1))})
                assert hours_owed(case, person) == required_hours(case, on_leave)
        eve = case_of(uow.db, unit, ESFAND).staff[0]
    assert [person.sick[0].shift for person in case.staff[:4]] == list(Shift)
    assert [pin.day for pin in case.staff[0].pins] == [25]
    assert (eve.unavailable, eve.sick) == ({29: (Shift.NIGHT,)}, ())
