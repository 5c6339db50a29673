import pytest

from bot.core.refusal import Refusal
from bot.features.sickness import vacancies
from solver.data.shifts import Shift
from tests.support.changes import (
    answer,
    assign,
    broken_rules,
    card,
    could_cover,
    edit,
    get_well,
    give_leave,
    report_sick,
    uncovered_absences,
    undo,
    vacancy,
)
from tests.support.hospital import BAHMAN, ESFAND, at
from tests.support.services import SUPERVISOR
from tests.support.templates import OwnUnit


def offer(services):
    with vacancy(services) as found:
        vacancies.offer(*found)


def offered_to(services, index=-1):
    with vacancy(services, index) as (_, found):
        return sorted(map(int, found.offered))


def accept(services, number, shift=Shift.MORNING):
    with vacancy(services, account=number) as (published, found):
        vacancies.accept(published, found, published.people[str(number)], shift)


def decline(services, number):
    with vacancy(services, account=number) as found:
        vacancies.decline(*found, str(number))


def covers(services, index):
    return [int(each.person) for each in card(services, index).state.covers]


def is_raised_at(services, moment):
    services.told()
    services.tick(moment)
    return SUPERVISOR in services.told()


def test_with_nobody_free_the_card_names_who_would_break_the_fewest_rules_but_nobody_who_is_away(services):
    OwnUnit(services.context, "guards24").publish("F10", "F9 F11", "F11", "F9", "F9", "F10")
    give_leave(services, 4, 11)
    report_sick(services, 5, 11)
    report_sick(services, 1, 10)
    prospects = card(services).prospects
    assert not prospects.options
    assert [each.person for each in prospects.last_resorts] == ["3", "2"]


def test_between_equals_the_cheaper_cover_comes_first(services):
    services.publish("M:", "M:", "M: M10")
    report_sick(services, 3, 10)
    assert could_cover(services) == [1, 2, 4, 5, 6]


def test_an_offer_that_nobody_takes_comes_back_before_the_shift_even_at_night(services):
    services.publish("M: M10")
    services.tick(at(BAHMAN, 9, 23))
    report_sick(services, 1, 10)
    offer(services)
    assert not is_raised_at(services, at(BAHMAN, 10, 4, 59))
    services.now = at(BAHMAN, 10, 5)
    with pytest.raises(Refusal):
        accept(services, 2)
    assert is_raised_at(services, services.now)
    assert (offered_to(services), could_cover(services)) == ([], [2, 3, 4, 5, 6])


def test_it_comes_back_at_once_when_all_decline_and_again_if_it_is_left_short(services):
    services.publish("M: M10", *["N: N9"] * 3)
    services.tick(at(BAHMAN, 9, 10))
    report_sick(services, 1, 10)
    offer(services)
    services.told()
    decline(services, 5)
    assert services.told() == set()
    decline(services, 6)
    assert services.told() == {SUPERVISOR}
    assert is_raised_at(services, at(BAHMAN, 10, 5))
    services.tick(at(BAHMAN, 10, 13))
    assert uncovered_absences(services) == []


def test_a_long_shift_is_covered_in_halves_or_as_a_morning_and_an_evening(services):
    services.publish("L: L10 L12", "M: M10", "E: E10", "M:", "N: N9", "N: N9")
    report_sick(services, 1, 10)
    listed = [(each.person, each.shift) for each in card(services).prospects.options]
    assert listed[:3] == [("4", Shift.LONG), ("2", Shift.EVENING), ("3", Shift.MORNING)]
    offer(services)
    accept(services, 2, Shift.EVENING)
    assert (offered_to(services), uncovered_absences(services)) == ([3, 4], ["M10"])
    with pytest.raises(Refusal):
        accept(services, 4, Shift.LONG)
    accept(services, 3)
    assert (services.shifts(2, 3), offered_to(services)) == (["M10 E10", "M10 E10"], [])

    report_sick(services, 1, 12)
    assign(services, 4, Shift.LONG)
    assert services.shifts(4) == ["M12 E12"]


def test_who_said_cannot_work_is_never_assigned_but_may_volunteer(services):
    answer(services, 2, unavailable={10: (Shift.MORNING, Shift.EVENING)})
    services.publish("M: M10", "M:", *["N: N9"] * 4)
    report_sick(services, 1, 10)
    with pytest.raises(Refusal):
        assign(services, 2)
    offer(services)
    accept(services, 2)
    assert (services.shifts(2), broken_rules(services)) == (["M10"], [])
    undo(services, 3)
    assert [each.said_cannot for each in card(services).prospects.options] == [True]


def test_nobody_volunteers_for_the_night_before_next_months_leave(services):
    services.publish("N: N30", "N: N28")
    give_leave(services, 2, 1, month=ESFAND)
    report_sick(services, 1, 30)
    offer(services)
    assert offered_to(services) == [3, 4, 5, 6]


def test_an_offer_closes_for_whoever_can_no_longer_take_it_and_for_all_once_an_edit_fills_it(services):
    services.publish("M: M10")
    report_sick(services, 1, 10)
    offer(services)
    report_sick(services, 2, 10)
    edit(services, add=(3, "N9"))
    assert offered_to(services) == [4, 5, 6]
    edit(services, add=(4, "M10"))
    assert (offered_to(services), covers(services, 0)) == ([], [4])


@pytest.mark.parametrize("take_off", [lambda s: undo(s, 3), lambda s: edit(s, remove=(2, "M10"))])
def test_a_shift_that_loses_its_cover_is_open_again_and_raised_before_it_starts(services, take_off):
    services.publish("M: M10")
    services.tick(at(BAHMAN, 9, 10))
    report_sick(services, 1, 10)
    assign(services, 2)
    assert not is_raised_at(services, at(BAHMAN, 9, 11))
    take_off(services)
    assert (covers(services, 0), uncovered_absences(services)) == ([], ["M10"])
    assert is_raised_at(services, at(BAHMAN, 10, 5))


def test_the_cover_is_whoever_has_the_shift_now_and_a_colleague_changing_places_is_none(services):
    services.publish("M: M10", "M: M10")
    report_sick(services, 1, 10)
    edit(services, add=(3, "M10"), remove=(2, "M10"))
    assert covers(services, 0) == []
    assign(services, 4)
    edit(services, add=(2, "M10"), remove=(3, "M10"))
    edit(services, add=(5, "M10"), remove=(4, "M10"))
    assert covers(services, 0) == [5]


def test_two_absences_from_one_shift_each_keep_their_own_cover(services):
    services.publish("M: M10", "M: M10")
    report_sick(services, 1, 10)
    report_sick(services, 2, 10)
    assign(services, 3, index=1)
    assert [covers(services, index) for index in (0, 1)] == [[], [3]]
    report_sick(services, 3, 10)
    assert [card(services, index).state.is_open for index in (0, 1, 2)] == [True, False, True]
    assert card(services, 1).state.working == ()
    get_well(services, 1, 10)
    assert [card(services, index).state.is_open for index in (0, 1, 2)] == [False, False, True]


def test_a_shift_that_needs_no_cover_is_left_in_peace_until_the_person_falls_ill_anew(services):
    services.publish("M: M10")
    services.tick(at(BAHMAN, 9, 10))
    report_sick(services, 1, 10)
    with vacancy(services) as found:
        vacancies.dismiss(*found)
    assert not is_raised_at(services, at(BAHMAN, 10, 5))
    get_well(services, 1, 10)
    report_sick(services, 1, 10)
    assert uncovered_absences(services) == ["M10"]


def test_a_cover_still_counts_after_their_own_illness_or_the_absentees_return_is_undone(services):
    services.publish("M: M10")
    report_sick(services, 1, 10)
    edit(services, add=(2, "M10"))
    report_sick(services, 2, 10)
    undo(services, 4)
    assert (covers(services, 0), uncovered_absences(services)) == ([2], [])
    edit(services, add=(1, "M10"))
    undo(services, 6)
    assert (covers(services, 0), uncovered_absences(services)) == ([2], [])
