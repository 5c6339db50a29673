"""A nursing ward with posts, a laboratory with on-call and guards on a cycle, through the everyday chat."""

import pytest
from sqlalchemy import select

from bot.rosters.files import unit_month
from solver.data.person import Wish
from storage.months import setup_of
from storage.tables.months import RosterVersion
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, at, texts
from tests.support.templates import OwnUnit
from tests.support.wards import Desk, walk

EACH_POST = {"workday": {"M": 1, "E": 1, "N": 1}}


@pytest.fixture
def desk(ward):
    return Desk(ward)


@pytest.fixture
def nursing(desk):
    return OwnUnit(desk.hospital.context, posts=("ICU", "CCU"), demand={"posts": {"ICU": EACH_POST, "CCU": EACH_POST}})


@pytest.fixture
def lab(desk):
    return OwnUnit(desk.hospital.context, "lab")


def test_demand_is_typed_and_stepped_post_by_post(desk, nursing):
    phone = desk.supervisor
    phone.send("/demand ICU: 3 2 1; CCU: morning 2, holidays morning 0")
    phone.send("one more on nights in ICU")
    phone.press("Adjust the figures")
    walk(phone, "ICU", "➕", "Confirm")
    case = nursing.case()
    assert [[case.needed(3, part, post=post) for part in "MEN"] for post in ("ICU", "CCU")] == [[4, 2, 2], [2, 1, 1]]
    assert case.needed(case.holidays[0], "M", post="CCU") == 0


@pytest.mark.parametrize(
    ("template", "words", "figures"),
    [
        ("lab", "morning 3 on-call 2", {"M": 3, "E": 1, "C": 2}),
        ("guards12", "3 2", {"D": 3, "N": 2}),
        ("guards12", "day 3 night 2", {"D": 3, "N": 2}),
        ("guards24", "2", {"F": 2}),
    ],
)
def test_typed_demand_names_the_units_own_shifts(desk, template, words, figures):
    unit = OwnUnit(desk.hospital.context, template)
    desk.supervisor.send(f"/demand {words}")
    desk.supervisor.press("Confirm")
    with desk.hospital.context.database.read() as db:
        saved = setup_of(db, db.get(Unit, unit.unit_id), BAHMAN).demand
    assert saved.workday.model_dump(exclude_none=True) == figures


def test_on_call_is_ruled_out_by_words_and_a_whole_day_by_taps(desk, lab):
    desk[1].send("I cannot work on-call on 12 Bahman")
    walk(desk[1], "Confirm", "I cannot work", 14)
    assert lab.case().staff[0].unavailable == {12: ("C",), 14: ("M", "E", "C")}


def test_a_sick_nurse_is_covered_at_her_own_post_and_half_a_long_shift_stays_hers(desk, nursing):
    nursing.traits(2, posts=["ICU"])
    nursing.publish("L10@CCU", "", "M10@CCU")
    desk.hospital.jump(at(BAHMAN, 9))
    desk.report_sick(1, "I am sick tomorrow evening")
    card = desk.supervisor.last
    assert "evening, CCU (13:30 to 20:00)" in card.text
    assert not any("Staff 2" in label for label in card.labels)
    desk.supervisor.press("Staff 3")
    assert nursing.shifts(1, 3) == ["M10@CCU", "L10@CCU"]
    assert "Staff 3 takes the evening shift" in desk.supervisor.last.text

    desk.undo(3)
    desk.supervisor.press("Confirm")
    desk[1].send("/sick")
    walk(desk[1], "Well again", "Confirm")
    assert nursing.shifts(1, 3) == ["L10@CCU", "M10@CCU"]


def test_a_swap_hands_over_each_shift_with_its_post(desk, nursing):
    desk.settings(swaps_need_approval=False)
    nursing.publish("N10@CCU", "M14@ICU")
    desk.ask_swap(1, "10 Bahman", 14, "Staff 2")
    assert "night, CCU (19:30 to 08:00)" in desk[2].last.text
    desk[2].press("I agree")
    assert nursing.shifts(1, 2) == ["M14@ICU", "N10@CCU"]


def test_edits_keep_a_post_choose_the_one_that_is_short_and_change_it(desk, nursing):
    nursing.publish("M10@CCU", "E10@ICU")
    desk.edit(10, "Staff 1", "Move it", 12, "evening", "Confirm")
    desk.edit(10, "Add to evening", "Staff 3", "Confirm")
    desk.edit(10, "Staff 2", "Someone else", "Staff 4", "Confirm")
    assert nursing.shifts(1, 2, 3, 4) == ["E12@CCU", "", "E10@CCU", "E10@ICU"]
    desk.edit(12, "Staff 1", "Move to ICU", "Confirm")
    assert nursing.shifts(1) == ["E12@ICU"]


def test_lists_reminders_and_who_is_on_have_the_units_times_and_posts(desk, nursing):
    nursing.publish("N10@CCU L14@ICU", "N10@ICU")
    desk[1].send("/myshifts Bahman")
    assert "night 19:30 to 08:00 📍CCU" in desk[1].last.text
    assert "25 hours in 2 shifts\nCredited as: 31:45 hours" in desk[1].last.text
    desk.hospital.jump(at(BAHMAN, 10, 19))
    assert "on duty today at 19:30" in texts(desk[2])
    desk.hospital.jump(at(BAHMAN, 11, 7, 30))
    desk[3].send("who is on tonight")
    assert "📍ICU\n▫️ Staff 2\n📍CCU\n▫️ Staff 1" in desk[3].last.text
    desk.supervisor.send("/today")
    assert "Still on from last night: Staff 1 and Staff 2" in desk.supervisor.last.text
    desk.hospital.jump(at(BAHMAN, 11, 8))
    desk[1].send("/mypay")
    assert "Worked so far: 12:30 hours by the clock, 18:45 credited" in desk[1].last.text
    assert "1 × long: 12:30 hours by the clock, 13 credited" in desk[1].last.text


def test_leave_frees_the_on_call_that_runs_into_it(desk, lab):
    lab.publish("C9 M12")
    desk[1].send("leave 10 Bahman")
    desk[1].press("Confirm")
    assert "on-call" in desk.supervisor.last.text
    desk.supervisor.press("Approve")
    assert lab.shifts(1) == ["M12"]


def test_an_on_call_joins_the_morning_of_whoever_covers_it(desk, lab):
    lab.publish("C10", "M10")
    desk.hospital.jump(at(BAHMAN, 9))
    desk.report_sick(1, "I am sick tomorrow")
    desk.supervisor.press("Staff 2")
    assert lab.shifts(1, 2) == ["", "MC10"]


def test_guards_on_a_cycle_can_swap(desk):
    guards = OwnUnit(desk.hospital.context, "guards24", solver={"min_rest_hours": 0})
    guards.traits(1, team=1)
    first = 1 + -guards.case().staff[0].cycle_day % 3
    guards.publish(" ".join(f"F{day}" for day in BAHMAN.days[first - 1 :: 3]))
    desk.settings(swaps_need_approval=False)
    desk.ask_swap(1, f" {first + 3} Bahman", "Give it away", "Staff 2")
    desk[2].press("I agree")
    assert guards.shifts(2) == [f"F{first + 3}"]


def test_one_person_is_in_charge_of_a_shift_at_each_post(desk, nursing):
    nursing.publish("M10@ICU", "M10@ICU", "M10@CCU")
    for name in ("Staff 1", "Staff 3", "Staff 2"):
        desk.edit(10, name, "Put in charge")
    assert "no longer in charge" in desk[1].last.text
    desk[4].send("who is on the morning of 10 Bahman")
    assert [line[2:9] for line in desk[4].last.text.splitlines() if line.startswith("⭐")] == ["Staff 2", "Staff 3"]
    desk[2].send("/myshifts Bahman")
    assert "📍ICU ⭐" in desk[2].last.text
    with desk.hospital.context.database.read() as db:
        leads = unit_month(db, db.scalars(select(RosterVersion)).first()).leads
    assert [(day, shift) for _, day, shift in leads] == [(10, "M"), (10, "M")]


def test_putting_someone_in_charge_over_a_senior_is_asked_about(desk, nursing):
    nursing.traits(2, years_of_service=12)
    nursing.traits(3, years_of_service=20)
    nursing.publish("M10@ICU", "L10@ICU", "M10@CCU")
    desk.edit(10, "Staff 1", "Put in charge")
    question = desk.supervisor.last.text
    assert "Staff 2: 12 years" in question and "Staff 3" not in question
    assert "in charge" not in texts(desk[1])
    desk.supervisor.press("Put in charge anyway")
    assert "You are in charge" in desk[1].last.text


def test_caps_are_typed_or_tapped_and_a_new_most_replaces_the_last(desk, nursing):
    desk[1].send("at most 3 nights")
    walk(desk[1], "Confirm", "My wishes", "For the whole month", "No overtime", 4)
    assert set(nursing.case().staff[0].wishes) == {Wish(want=False, overtime=True), Wish(want=False, shift="N", most=4)}


def test_a_shift_called_day_leaves_the_word_its_everyday_sense(desk):
    guards = OwnUnit(desk.hospital.context, "guards12", language="fa")
    for words in ("روز ۱۲ بهمن نمیتونم", "شیفت روز ۱۴ بهمن نمیتونم"):
        desk[1].send(words)
        desk[1].press("Confirm")
    assert guards.case().staff[0].unavailable == {12: ("D", "N"), 14: ("D",)}
