from solver.data.person import Pin
from solver.data.rule import Rule
from solver.data.shifts import Shift
from storage.changes import ChangeCause
from storage.preferences import Traits
from tests.support.changes import answer, broken_rules, card, could_cover, edit, give_leave, missed, report_sick, update
from tests.support.hospital import BAHMAN, at


def test_someone_newly_barred_from_nights_keeps_a_legal_past_and_is_offered_none(services):
    services.publish("M: N5", "N: N25")
    services.now = at(BAHMAN, 10, 10)
    update(services, 1, traits=Traits(never=(Shift.NIGHT,)))
    report_sick(services, 2, 25)
    assert (could_cover(services), broken_rules(services)) == ([3, 4, 5, 6], [])


def test_leave_takes_the_place_of_a_pin_and_of_sick_hours(services):
    answer(services, 1, pins=(Pin(day=10, shift=Shift.MORNING),))
    services.publish("M: M10 M11")
    report_sick(services, 1, 11)
    give_leave(services, 1, 10, 11)
    assert (services.shifts(1), missed(services, 1), broken_rules(services)) == ([""], "", [])
    assert card(services, 0).state.absence is ChangeCause.LEAVE

    edit(services, add=(1, "M10"), reason="Nobody else could come")
    update(services, 2, traits=Traits(hours_percent=50))
    assert (services.shifts(1), broken_rules(services)) == (["M10"], [Rule.LEAVE])
