"""Swaps of two for two, and rings of three."""

import pytest

from bot.core.refusal import Refusal
from bot.features.swaps import partners, service
from bot.features.swaps.models import SwapOutcome
from bot.features.swaps.search import WaysOut
from bot.rosters.published import PublishedRosters
from storage.tables.people import Employee
from tests.features.swaps.test_service import accept, approve
from tests.support.hospital import BAHMAN
from tests.support.services import SUPERVISOR
from tests.support.templates import OwnUnit
from tests.support.wards import in_turns, walk


@pytest.fixture
def ring(services):
    """Nobody can work both their own shift and that of the one before them."""
    unit = OwnUnit(services.context, "ward")
    for number, never in ((1, "E"), (2, "M"), (3, "N")):
        unit.traits(number, never=[never])
    unit.publish("N10", "E15", "M20")
    with services.acting(1) as (uow, row):
        published = PublishedRosters(uow, row)
        (given,), ways = published.assignments("1", BAHMAN), WaysOut(published, "1", BAHMAN)
        assert not list(ways.one_for_one(given))
        (way,) = ways.wider(given)
        return unit, service.ask(uow, row, given, *way).id


def test_a_ring_needs_both_colleagues_and_then_the_supervisor(services, ring):
    unit, swap_id = ring
    assert services.told() == {2, 3}
    assert accept(services, swap_id, by=3) is None
    for step in (lambda: accept(services, swap_id, by=3), lambda: approve(services, swap_id)):
        with pytest.raises(Refusal):
            step()
    assert SUPERVISOR not in services.told()
    accept(services, swap_id, by=2)
    assert (services.told(), unit.shifts(1, 2, 3)) == ({SUPERVISOR}, ["N10", "E15", "M20"])
    assert approve(services, swap_id) is SwapOutcome.MADE
    assert unit.shifts(1, 2, 3) == ["M20", "N10", "E15"]


def test_one_refusal_ends_a_ring_and_those_who_wanted_it_are_told(services, ring):
    _, swap_id = ring
    services.settings(swaps_need_approval=False)
    assert accept(services, swap_id, by=2) is None
    services.told()
    with services.acting(3) as (uow, _):
        service.drop(uow, service.swap_to_answer(uow, uow.db.get(Employee, 3), swap_id), SwapOutcome.DECLINED)
    assert services.told() == {1, 2}


def test_the_quick_search_finds_what_the_full_one_does(services):
    services.publish(*in_turns(BAHMAN))
    with services.acting(1) as (uow, unit):
        published = PublishedRosters(uow, unit)
        found = 0
        for given in (published.assignments(person, BAHMAN)[4] for person in "135"):
            full = partners.Exchanges(published, given)
            expected = {taken for day in BAHMAN.days for taken in full.on(BAHMAN.date(day))}
            assert {way.taken for way in WaysOut(published, given.person, BAHMAN).one_for_one(given)} == expected
            found += len(expected)
        assert found


def test_nobody_swaps_their_way_under_the_required_hours(services):
    unit = OwnUnit(services.context, "ward", solver={"clinical": {"weekly_hours": 44}, "labour": {"weekly_hours": 44}})
    unit.publish("N10", "M15", "N18")
    with services.acting(1) as (uow, row):
        published = PublishedRosters(uow, row)
        (given,), (short,), (alike,) = (published.assignments(person, BAHMAN) for person in "123")
        assert not partners.swapping(published, given, "2", short)
        assert partners.swapping(published, given, "3", alike)
        assert partners.obstacles(published, given)


def test_the_list_marks_simple_exchanges_and_two_for_two_is_offered_for_the_rest(desk):
    desk.publish("N: N10 N12", "N: N9 N11", "M: M3", "M: M5")
    desk[3].send("/swap")
    assert desk[3].last.labels[0].endswith("🔄")
    desk[1].send("/swap")
    assert not desk[1].last.labels[0].endswith("🔄")
    walk(desk[1], "10 Bahman", "Two for two")
    own_side = ("❌ Saturday 10", "❌ Monday 12", "🟢 Friday 9", "🟢 Sunday 11")
    assert "\n".join(f"{each} Bahman, night" for each in own_side) in desk[1].last.text
    desk[1].press("Ask Staff 2")
    assert (desk[2].last.text.count("works in place of"), desk[2].last.text.count(", night")) == (2, 4)
    desk[2].press("I agree")
    desk.supervisor.press("Approve")
    assert (desk.shifts(1), desk.shifts(2)) == ("N9 N11", "N10 N12")
