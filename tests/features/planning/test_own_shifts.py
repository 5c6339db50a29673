"""A solved draft of a nursing ward through the chat: posts, pins, what it says of the work, and a repair."""

import pytest

from solver.data.person import Pin
from tests.support.hospital import BAHMAN, ESFAND, texts
from tests.support.manager import tap
from tests.support.templates import OwnUnit
from tests.support.wards import press_day

DAYS_AND_NIGHTS = {"workday": {"M": 1, "N": 1}}
TWO_POSTS = {"posts": ("ICU", "CCU"), "demand": {"posts": {"ICU": DAYS_AND_NIGHTS, "CCU": {"workday": {"M": 1}}}}}


@pytest.fixture
def ward(hospital):
    return hospital.ward(size=7)


def shifts(version):
    return [[(duty.day, duty.shift) for duty in row.shifts] for row in version.roster.staff]


def pin(phone, name, day, label):
    phone.send("/plan")
    tap(phone, "By person", name, "Pin or forbid a day")
    press_day(phone, day)
    tap(phone, label)


def test_a_draft_keeps_its_shifts_when_the_unit_gets_its_first_post(ward):
    OwnUnit(ward.hospital.context, demand=DAYS_AND_NIGHTS)
    ward.supervisor.send("/plan")
    assert "Nights this month" in ward.supervisor.last.text
    first = ward.draft()
    ward.manager.send(f"/rules {BAHMAN}")
    tap(ward.manager, "Posts")
    ward.manager.send("ICU")
    tap(ward.manager, "Confirm")
    assert shifts(ward.draft()) == shifts(first)
    assert {duty.post for row in ward.draft().roster.staff for duty in row.shifts} == {"ICU"}
    assert "No shift has changed" in ward.supervisor.last.text


def test_a_post_is_pinned_by_button_and_renamed_with_all_that_names_it(ward):
    unit = OwnUnit(ward.hospital.context, **TWO_POSTS)
    unit.traits(2, posts=("CCU", "ICU"))
    pin(ward.supervisor, "Staff 1", 10, "At CCU")
    pinned = ward.draft()
    assert [duty.post for duty in pinned.roster.of("1").shifts if duty.day == 10] == ["CCU"]

    ward.manager.send(f"/rules {BAHMAN}")
    tap(ward.manager, "Posts", "✏️ CCU")
    ward.manager.send("icu")
    assert "Another post has that name" in ward.manager.last.text
    ward.manager.send("Heart")
    draft = ward.draft()
    assert (shifts(draft), draft.overrides) == (shifts(pinned), ())
    assert draft.roster.model_dump_json() == pinned.roster.model_dump_json().replace("CCU", "Heart")
    assert (draft.case.person("1").pins, draft.case.person("2").posts) == (
        (Pin(day=10, post="Heart"),),
        ("Heart", "ICU"),
    )
    assert unit.case(ESFAND).needed(3, "M", post="Heart") == 1

    pin(ward.supervisor, "Staff 1", 10, "🗑 At Heart")
    assert not unit.case().person("1").pins


def test_a_published_month_keeps_a_posts_old_name_and_is_repaired_at_it(open_hospital):
    ward = open_hospital(solve_work=0.2).ward(size=7)
    unit, phone = OwnUnit(ward.hospital.context, **TWO_POSTS), ward.supervisor
    ward.publish()
    ward.manager.send("/rules")
    tap(ward.manager, "Posts", "✏️ CCU")
    ward.manager.send("Heart")
    assert unit.case(ESFAND).needed(3, "M", post="Heart") == 1

    phone.send(f"/demand {BAHMAN} CCU: day 12 morning 2")
    tap(phone, "Confirm")
    phone.press("Repair the roster")
    tap(phone, "Confirm")
    duties = [duty for row in ward.roster().roster.staff for duty in row.shifts]
    assert sum((duty.day, duty.post) == (12, "CCU") for duty in duties) == 2
    assert not ward.roster().overrides


def test_a_morning_after_a_night_is_one_broken_rule(ward):
    OwnUnit(ward.hospital.context, demand=DAYS_AND_NIGHTS)
    phone = ward.supervisor
    pin(phone, "Staff 1", 10, "📌 Night")
    phone.send("/plan")
    tap(phone, "Edit by hand", "Staff 1")
    press_day(phone, 11)
    since = len(phone.received) - 1
    tap(phone, "⚠️ Morning")
    assert len(ward.draft().overrides) >= 3
    assert "two shifts at once" in texts(phone, since) and "rests 0 hours" not in texts(phone, since)


def test_a_large_revision_offers_to_plan_again_and_an_older_button_says_why_it_does_not(ward):
    OwnUnit(ward.hospital.context, demand=DAYS_AND_NIGHTS)
    phone = ward.supervisor
    phone.send("/plan")
    older = phone.last
    phone.send("/demand evening 1")
    tap(phone, "Confirm")
    revised, news = ward.draft(), next(each for each in phone.received if "up to date" in each.text)
    assert "Overtime this month" in news.text and "🔁 Plan again" in news.labels
    phone.press("Plan again", older)
    assert "has changed since" in phone.toasts[-1].text and ward.draft().id == revised.id
