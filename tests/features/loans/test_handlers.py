"""Borrowing through the chat, between two units whose rosters are written by hand."""

import pytest
import vobject
from sqlalchemy import update

from bot import reports
from bot.i18n import Translator
from bot.rosters import files
from solver.audit import audit
from solver.data.person import NO_PAY
from storage.tables.people import Employee, Pay
from tests.support.hospital import BAHMAN, at, texts
from tests.support.templates import OwnUnit
from tests.support.wards import Desk, named_in, walk


@pytest.fixture
def icu(desk):
    """It lends to `desk`, where 1 has the night of the 10th. Here only 1, 5 and 6 could work that night."""
    other = Desk(desk.hospital.ward("ICU"))
    other.answer(4, unavailable={10: ("night",)})
    other.publish("M: M9 M12", "N: N10", "M: M11")
    desk.publish("N: N10")
    desk.hospital.jump(at(BAHMAN, 5, 10))
    return other


def ask(desk, *whom, day=10, shift="night"):
    desk.supervisor.send("/borrow")
    walk(desk.supervisor, "Borrow someone", day, shift, *whom)


def lend(desk, icu, **when):
    ask(desk, "ICU", "Staff 1", **when)
    icu.supervisor.press("✅ Staff 1")


def guests(desk):
    stored = desk.stored()
    return {
        each.id: [(duty.day, str(duty.shift)) for duty in stored.roster.of(each.id).shifts]
        for each in stored.case.staff
        if each.lent_for
    }


def total(desk):
    stored = desk.stored()
    return audit(stored.case, stored.roster).total


def said(phone):
    return texts(phone) + "".join(toast.text for toast in phone.toasts)


def test_only_those_whom_both_units_rules_allow_are_offered(desk, icu):
    ask(desk, "ICU")
    assert sorted(named_in(desk.supervisor.last)) == [1, 5, 6]


def test_nobody_moves_before_consent_and_then_the_borrower_alone_pays(desk, icu):
    ours, theirs = total(desk), total(icu)
    ask(desk, "ICU", "Staff 1")
    assert not guests(desk)
    icu.supervisor.press("✅ Staff 1")
    assert list(guests(desk).values()) == [[(10, "night")]]
    settings = desk.stored().case.contract_settings
    hours = 12 * settings.overtime_rate + settings.night_rate * settings.night_paid_hours
    assert (total(desk) - ours, total(icu)) == (hours * 1_010_000 + settings.meal_costs.get("night", 0), theirs)
    icu[1].press("My shifts")
    assert "on loan to Ward: 12 hours" in icu[1].last.text
    icu.hospital.jump(at(BAHMAN, 10, 17))
    assert "19:00" in icu[1].last.text and "Change my reminders" in icu[1].last.labels


def test_a_loan_is_in_the_persons_list_crew_picture_and_calendar_until_it_is_taken_back(desk, icu, monkeypatch):
    def calendar():
        icu[1].press("Add to my calendar")
        events = vobject.readOne(icu[1].last.file.data.decode(), validate=True).vevent_list
        return {each.uid.value: each.status.value for each in events if each.location.value == "Ward"}

    drawn = []
    monkeypatch.setattr(reports.typeset, "pictures", lambda _, __, content, **___: drawn.append(content) or [b""])
    lend(desk, icu)
    icu[1].send("who am I on with on 10 Bahman")
    assert "On your shift with you" in icu[1].last.text and "Staff 1" in icu[1].last.text
    icu[1].press("My shifts in Bahman")
    assert "Saturday 10: night 19:00 to 07:00 🤝 Ward\n🌅 Monday 12" in icu[1].last.text
    ((uid, status),) = calendar().items()
    with desk.hospital.context.database.read() as db:
        files.month_picture.make(db, Translator("en"), icu.stored().id, int(icu.ids[1]))
    assert [(mark.word, mark.post) for mark in drawn[0]["days"][9]["marks"]] == [("Night", "Ward")]
    assert drawn[0]["figures"][-1] == ("12:00", "Overtime on loan")
    desk.supervisor.press("Take")
    desk.supervisor.press("Confirm")
    assert (status, calendar()) == ("CONFIRMED", {uid: "CANCELLED"})


def test_someone_with_no_pay_on_record_gets_no_estimate_for_a_loan(desk, icu):
    with desk.hospital.context.transaction() as uow:
        uow.db.execute(update(Pay).filter_by(person_id=int(icu.ids[1])).values(NO_PAY))
    lend(desk, icu)
    icu[1].send("/mypay")
    assert "on loan to Ward" in icu[1].last.text and "what these add" not in icu[1].last.text


def test_a_loan_closes_the_hours_around_it_at_home(desk, icu):
    lend(desk, icu)
    icu.report_sick(2, "sick on 10 Bahman")
    assert 1 not in named_in(icu.supervisor.last) and 5 in named_in(icu.supervisor.last)
    icu.report_sick(3, "sick on 11 Bahman")
    assert 1 not in named_in(icu.supervisor.last) and 5 in named_in(icu.supervisor.last)


def test_the_cap_on_overtime_counts_both_units(desk, icu):
    lend(desk, icu)
    with desk.hospital.context.transaction() as uow:
        person = icu.person(uow, 1)
        person.traits = person.traits.model_copy(update={"max_overtime": 30})  # 12 at home, and 12 on loan
    ask(desk, "ICU", day=20)
    assert 1 not in named_in(desk.supervisor.last)
    lend(desk, icu, day=20, shift="morning")
    assert list(guests(desk).values()) == [[(10, "night"), (20, "morning")]]


def test_a_borrowed_person_is_on_no_staff_list_and_in_no_later_month(desk, icu):
    lend(desk, icu)
    desk.report_sick(1, "sick on 10 Bahman")
    desk.publish(month=BAHMAN.plus(1))
    assert len(desk.stored(BAHMAN.plus(1)).case.staff) == 6
    desk.give_leave(2, BAHMAN, [20])
    assert list(guests(desk).values()) == [[(10, "night")]]


def test_a_refusal_changes_nothing_and_the_asker_is_told(desk, icu):
    ask(desk, "ICU", "Anyone")
    icu.supervisor.press("We cannot lend")
    assert "ICU cannot lend anyone" in desk.supervisor.last.text
    assert desk.stored().version == 1


def test_a_withdrawn_request_can_no_longer_be_granted(desk, icu):
    ask(desk, "ICU", "Staff 1")
    desk.supervisor.press("Withdraw")
    assert "withdrawn" in icu.supervisor.last.text and not icu.supervisor.last.labels


def test_a_sick_call_offered_to_other_units_is_settled_by_the_first_and_reopens_if_taken_back(desk, icu):
    third = Desk(desk.hospital.ward("Lab", month=BAHMAN))
    third.publish()
    desk.report_sick(1, "sick on 10 Bahman")
    before = total(desk)
    walk(desk.supervisor, "Ask other units", "Ask every unit")
    icu.supervisor.press("✅ Staff 5")
    assert "Staff 5 (ICU) takes the night" in "".join(each.text for each in desk.supervisor.messages)
    assert "Nobody is needed" in third.supervisor.last.text
    walk(icu.supervisor, "Take the loan back", "Confirm")
    assert (guests(desk), total(desk)) == ({}, before)
    assert "no cover again" in desk.supervisor.last.text and "Removed" in icu[5].last.text


def test_a_lent_person_who_falls_ill_misses_the_loan_and_gets_it_back_when_well(desk, icu):
    before = total(desk)
    lend(desk, icu)
    icu[1].send("sick on 10 Bahman")
    assert "Shifts missed in Ward" in icu[1].last.text
    icu[1].press("Confirm")
    assert (list(guests(desk).values()), total(desk)) == ([[]], before)
    assert "Staff 1 (ICU) is off sick" in desk.supervisor.last.text and "off sick" in icu.supervisor.last.text
    walk(icu[1], "Well again", "Confirm")
    assert list(guests(desk).values()) == [[(10, "night")]]


def test_leave_at_home_calls_the_loan_off(desk, icu):
    lend(desk, icu)
    icu.give_leave(1, BAHMAN, [11])
    assert not guests(desk) and "The loan is off" in desk.supervisor.last.text


def test_the_lender_hears_when_an_edit_takes_their_person_off(desk, icu):
    lend(desk, icu)
    desk.edit(10, "Staff 1 (ICU)", "Remove", "Confirm")
    assert "The loan is off" in icu.supervisor.last.text


def test_a_loan_cannot_be_taken_back_once_its_shift_has_begun(desk, icu):
    lend(desk, icu)
    desk.hospital.jump(at(BAHMAN, 10, 20))
    walk(icu.supervisor, "Take the loan back", "Confirm")
    assert "has begun" in said(icu.supervisor) and guests(desk)


def test_the_place_on_loan_follows_a_new_name_and_a_lost_account(desk, icu):
    lend(desk, icu)
    icu.update(1, name="Renamed", account_id=None)
    with desk.hospital.context.database.read() as db:
        guest = db.get(Employee, int(*guests(desk)))
        assert (guest.name, guest.account_id) == ("Renamed (ICU)", None)


@pytest.mark.parametrize("ward_borrows", [True, False])
def test_units_with_different_shifts_and_posts_lend_to_each_other(desk, ward_borrows):
    demand = {"posts": {"A": {"workday": {"M": 1, "E": 1, "N": 1}}}}
    own = OwnUnit(desk.hospital.context, "ward", posts=("A",), demand=demand)
    other = Desk(desk.hospital.ward("ICU"))
    own.publish("", "N9@A")
    other.publish("M:", "N: N9")
    borrower, lender, name = (desk, other, "ICU") if ward_borrows else (other, desk, "Ward")
    ask(borrower, name, shift="evening")
    assert sorted(named_in(borrower.supervisor.last)) == [1, 3, 4, 5, 6]
    borrower.supervisor.press("Staff 1")
    lender.supervisor.press("✅ Staff 1")
    stored = borrower.stored()
    assert len(guests(borrower)) == 1 and not audit(stored.case, stored.roster).violations
