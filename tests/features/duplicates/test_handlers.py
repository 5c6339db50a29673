"""Someone who is on the staff of two units."""

import pytest

from bot.rosters.cases import case_of
from solver.audit import audit
from storage.changes import worked_in
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, DEY, at, texts
from tests.support.wards import Desk, named_in, walk


@pytest.fixture
def icu(desk):
    return Desk(desk.hospital.ward("ICU"))


def make_one(desk, icu):
    icu.update(1, account_id=desk[1].chat_id)


def make_namesakes(icu):
    icu.update(1, account_id=None, phone=None)


def member(desk, number=1):
    with desk.hospital.context.database.read() as db:
        return case_of(db, db.get(Unit, desk.ward.unit_id), BAHMAN).person(desk.ids[number])


def test_two_solves_give_one_person_one_months_hours_and_rest(hospital):
    desk, icu = Desk(hospital.ward(size=6)), Desk(hospital.ward("ICU", size=5))
    for each in (desk, icu):
        each.rules(full_month_hours=156, max_overtime=60)
    make_one(desk, icu)
    both = [(each.ward.publish(), each.ids[1]) for each in (desk, icu)]
    home, second = (next(line for line in audit(one.case, one.roster).pay if line.id == key) for one, key in both)
    assert second.hours > 0 and (second.required_hours, second.cost.fixed) == (0, 0)
    assert home.required_hours <= home.hours + second.hours <= home.required_hours + 60
    ours, theirs = ([each for each in worked_in(one.case, one.roster) if each.person == key] for one, key in both)
    for first, then in (sorted((one, other), key=lambda each: each.starts) for one in ours for other in theirs):
        hours = [(moment - first.starts).total_seconds() / 3600 for moment in (first.ends, then.starts, then.ends)]
        assert hours[1] - hours[0] >= 8 or (hours[0] <= hours[1] and hours[2] <= 12)


def test_a_draft_follows_the_other_units_roster(desk, icu):
    make_one(desk, icu)
    icu.rules(full_month_hours=156)
    assert not icu.ward.plan().case.person(icu.ids[1]).elsewhere.shifts
    desk.publish("N: N3 N6 N9")
    desk.hospital.settle()
    draft = icu.ward.draft()
    assert [each.day for each in draft.case.person(icu.ids[1]).elsewhere.shifts] == [3, 6, 9]
    assert not audit(draft.case, draft.roster).violations


def test_two_half_time_places_each_keep_their_hours(desk, icu):
    make_one(desk, icu)
    for each in (desk, icu):
        with desk.hospital.context.transaction() as uow:
            person = each.person(uow, 1)
            person.traits = person.traits.model_copy(update={"hours_percent": 50})
    assert not member(desk).based_elsewhere and not member(icu).based_elsewhere


def test_the_manager_is_asked_once_about_namesakes_and_can_change_the_answer(desk, icu):
    make_namesakes(icu)
    for hour in (11, 12):
        desk.hospital.jump(at(DEY, 10, hour))
    assert texts(desk.manager).count("People listed in two units") == 1
    assert not member(icu).based_elsewhere
    walk(desk.manager, "❓ Staff 1", "based in ICU")
    assert (member(desk).based_elsewhere, member(icu).based_elsewhere) == (True, False)
    desk.manager.press("based in Ward")
    assert (member(desk).based_elsewhere, member(icu).based_elsewhere) == (False, True)
    desk.manager.press("two people")
    assert (member(desk).based_elsewhere, member(icu).based_elsewhere) == (False, False)


def test_published_clashes_are_shown_and_repaired_and_pay_is_not_rewritten(desk, icu):
    desk.publish("N: N10")
    icu.publish("M: M11 M20")
    before = audit(icu.stored().case, icu.stored().roster).pay[0]
    make_one(desk, icu)
    icu.give_leave(2, BAHMAN, [25])
    assert audit(icu.stored().case, icu.stored().roster).pay[0] == before
    desk.manager.send("/duplicates")
    desk.manager.press("✅ Staff 1")
    assert "Coming shifts in ICU that clash: 1" in desk.manager.last.text
    walk(desk.manager, "Repair Bahman in ICU", "Confirm")
    assert "M11" not in icu.shifts(1).split()


def test_covers_and_illness_hold_across_both_units(desk, icu):
    make_one(desk, icu)
    desk.publish("N: N10")
    icu.publish("M: M13", "M: M11")
    icu.report_sick(2, "sick on 11 Bahman")
    assert sorted(named_in(icu.supervisor.last)) == [3, 4, 5, 6]
    desk.report_sick(1, "sick 10 to 13 Bahman")
    assert (desk.missed(1), icu.missed(1)) == ("N10", "M13")


def test_leave_in_one_unit_is_raised_with_the_other(desk, icu):
    make_one(desk, icu)
    desk.publish()
    icu.publish("M: M13")
    desk.give_leave(1, BAHMAN, [13])
    assert "has leave from another unit" in icu.supervisor.last.text
