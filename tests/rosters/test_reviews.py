import pytest

from bot.core.refusal import Refusal
from bot.features.swaps import partners
from bot.i18n import Translator
from bot.rosters import reviews
from bot.rosters.preview import Outdated
from bot.rosters.views.changes import summary
from solver.audit import audit
from solver.data.person import Pin
from solver.data.rule import Rule
from solver.data.shifts import Shift
from storage.changes import Change, ChangeCause
from tests.support.changes import (
    answer,
    assign,
    broken_rules,
    card,
    could_cover,
    edit,
    missed,
    published_for,
    report_sick,
    review,
    stored,
    undo,
)
from tests.support.hospital import BAHMAN, ESFAND, FARVARDIN, ORDIBEHESHT, at
from tests.support.services import assignment


def would_break(services, **edit):
    return [(broken.rule, broken.day) for _, broken in review(services, **edit).to_override]


def test_a_morning_pinned_on_day_10_keeps_its_person_off_the_night_of_day_9(services):
    answer(services, 2, pins=(Pin(day=10, shift=Shift.MORNING),))
    services.publish("N: N9", "M: M10")
    with published_for(services) as published:
        assert list(partners.takers(published, assignment(1, "N9"))) == list("3456")
        assert partners.obstacles(published, assignment(2, "M10")) == {Rule.PIN_MISSED}
    report_sick(services, 1, 9)
    assert could_cover(services) == [3, 4, 5, 6]
    report_sick(services, 2, 10)
    assert broken_rules(services) == []


def test_an_edit_against_two_pins_breaks_both(services):
    answer(services, 1, pins=(Pin(day=10, shift=Shift.MORNING), Pin(work=False, day=12)))
    services.publish("M: M10")
    broken = would_break(services, add=(1, "M12"), remove=(1, "M10"))
    assert set(broken) == {(Rule.PIN_MISSED, 10), (Rule.PIN_FORBIDS, 12)}


def test_a_night_on_31_farvardin_is_paid_once_and_guards_the_morning_after_from_both_sides(services):
    services.publish(month=FARVARDIN)
    services.publish("M:", "M: M1", "M: M1", month=ORDIBEHESHT)
    edit(services, add=(1, "N31"), month=FARVARDIN)
    edit(services, add=(1, "M5"), month=ORDIBEHESHT)
    versions = [stored(services, month) for month in (FARVARDIN, ORDIBEHESHT)]
    assert [sum(line.nights for line in audit(each.case, each.roster).pay) for each in versions] == [1, 0]
    assert (Rule.REST_AFTER_NIGHT, 1) in would_break(services, add=(1, "M1"), month=ORDIBEHESHT)
    assert (Rule.REST_AFTER_NIGHT, 32) in would_break(services, add=(2, "N31"), month=FARVARDIN)


def test_an_extra_morning_on_the_first_needs_the_last_night_of_the_month_before(services):
    services.rules(max_hours=18)
    services.publish("N: N30")
    services.publish("N: M1", month=ESFAND)
    assert would_break(services, remove=(1, "N30")) == [(Rule.EXTRA_APART_FROM_NIGHT, 1)]
    report_sick(services, 1, 30)
    edit(services, add=(2, "M9"), month=ESFAND)
    assert broken_rules(services) == broken_rules(services, ESFAND) == []


def test_an_illness_is_undone_only_after_its_cover_and_with_its_days_off(services):
    services.publish("M: M10")
    report_sick(services, 1, 10, 11)
    assign(services, 2)
    with pytest.raises(Refusal, match="Undo that first"):
        undo(services, 2)
    services.told()
    undo(services, 3)
    assert 2 in services.told()
    undo(services, 2)
    assert (services.shifts(1, 2), missed(services, 1), review(services, add=(1, "M11")).ill) == (["M10", ""], "", [])
    with pytest.raises(Outdated):
        undo(services, 3)


def test_someone_who_went_home_at_noon_is_sick_for_the_evening_only(services):
    services.publish("L: L10")
    services.now = at(BAHMAN, 10, 13)
    report_sick(services, 1, 10)
    assert card(services).state.on_offer == (Shift.EVENING,)
    assign(services, 2, Shift.EVENING)
    edit(services, add=(1, "M10"))
    assert (services.shifts(1, 2), missed(services, 1)) == (["M10", "E10"], "E10")


def test_a_repair_names_the_edits_that_it_would_reverse_with_their_reasons(services):
    services.publish("M: M10", "M: M11")
    edit(services, add=(1, "N9"), reason="Flood")
    edit(services, remove=(2, "M11"))
    edit(services, add=(3, "M12"))
    change = Change(removed=(assignment(1, "N9"),), added=(assignment(2, "M11"), assignment(4, "N9")))
    with published_for(services) as published:
        pending = reviews.Pending(
            change=change, cause=ChangeCause.REPAIR, made_from=reviews.fingerprint(published, BAHMAN)
        )
        shown = reviews.review(published, pending).summary
        text = summary(Translator("en"), shown)
    assert shown.reversed_edits == [(assignment(1, "N9"), True, "Flood"), (assignment(2, "M11"), False, None)]
    assert "Staff 1: Friday 9 Bahman, night (Reason: Flood)" in text
