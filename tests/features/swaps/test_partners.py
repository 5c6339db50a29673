from bot.features.swaps.partners import Exchanges, swapping
from bot.rosters.published import PublishedRosters
from storage.changes import in_order, worked_in
from tests.support.hospital import ESFAND


def test_the_quick_search_for_exchanges_finds_all_that_trying_each_one_does(services):
    services.rules(full_month_hours=20)
    services.publish(
        "M: M21 M22 M23 M24 M25 M26 M28 E28 N30",
        "M: M20 M25 M26 M27 M28 M29 M30",
        "E: E22 E23 E24 E26 E27 E28 M29",
        "L: L22 L24 M25 L27 L30",
        "L: L23 L26 E28",
        "N: N21 N24 N26 N29",
    )
    services.publish("M: M2 M3 M5", "M: M2 M3 M4", "E: E1 E2 E3", "L: L2 L4", "L: L1 L5", "N: N1 N3", month=ESFAND)
    with services.acting() as (uow, unit):
        published = PublishedRosters(uow, unit)
        assignments = in_order(
            assignment
            for month in published.months
            for assignment in worked_in(published.require(month).case, published.require(month).roster)
        )
        count = 0
        for given in assignments[::3]:
            tried = {
                each
                for each in assignments
                if each.person != given.person and swapping(published, given, each.person, each)
            }
            quick = Exchanges(published, given)
            assert {
                each for date in {assignment.date for assignment in assignments} for each in quick.on(date)
            } == tried
            count += len(tried)
    assert count > 20
