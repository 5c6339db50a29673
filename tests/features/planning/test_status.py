from storage.tables.months import LeaveRequest
from tests.support.hospital import BAHMAN, DEY, at
from tests.support.supervisor import change_person, give, has_button, tap
from tests.support.wards import Desk


def test_status_names_who_is_missing_and_nudges_once_a_day(hospital, ward):
    phone = ward.supervisor
    absent, answered, *_ = ward.phones
    change_person(ward, absent, account_id=None)
    give(ward, answered, answered=True)
    with hospital.context.transaction() as uow:
        uow.db.add(LeaveRequest(person_id=int(answered), month=BAHMAN, days=(3,)))
    hospital.jump(at(DEY, 16))
    phone.send("/status")
    screen = phone.last
    assert "Joined: 5 of 6; not yet Staff 1\n" in screen.text
    assert "Answered: 1 of 6; not yet Staff 1, Staff 3, Staff 4, Staff 5 and Staff 6" in screen.text
    assert "1 request for leave in Bahman" in screen.text
    assert "15 Dey" not in screen.text
    assert "22 Dey at 09:00: I remind" in screen.text

    before = [len(each.received) for each in ward.staff]
    tap(phone, "Nudge")
    assert not has_button(phone.last, "Nudge")
    phone.press("Nudge", screen)
    assert "already been nudged" in phone.toasts[-1].text
    assert [len(each.received) - count for each, count in zip(ward.staff, before, strict=True)] == [0, 0, 1, 1, 1, 1]

    hospital.jump(at(DEY, 17))
    phone.press("Nudge", screen)
    assert phone.toasts[-1].text == "I reminded 4 people."
    tap(phone, "Decide the leave")
    assert "Staff 2" in "".join(message.text for message in phone.received[-2:])


def test_status_leads_a_new_unit_to_its_next_step(hospital):
    def first_button(phone):
        phone.send("/status")
        return phone.last.buttons[0][0].label

    empty = hospital.ward(size=0, need=None)
    assert "People and pay" in first_button(empty.manager)
    assert "Staffing needs" in first_button(empty.supervisor)
    empty.supervisor.send("/plan")
    assert "no staff" in empty.supervisor.last.text

    ward = hospital.ward("Second", size=15, need=None, joined=False)
    phone = ward.supervisor
    assert "Staffing needs" in first_button(phone)
    assert not has_button(phone.last, "Invite the staff")
    tap(phone, "All the names")
    assert "Staff 15" in phone.last.text
    phone.send("/plan")
    tap(phone, "Staffing needs")
    phone.send("1 1 1")
    tap(phone, "Confirm")
    assert has_button(phone.last, "Plan Dey")
    assert "Check the holidays" in first_button(phone)
    tap(phone, "Check the holidays", "Confirm")
    assert not has_button(phone.last, "Plan Dey")
    assert "Plan Bahman" in first_button(phone)
    assert has_button(phone.last, "Plan Dey")
    give(ward, next(iter(ward.phones)), answered=True)
    ward.manager.send("/status")
    assert has_button(ward.manager.last, "Invite the staff")
    assert "Answered: 1 of 15\n" in ward.manager.last.text


def test_status_shows_a_shift_that_sickness_left_open(hospital):
    ward = hospital.ward(size=1, need=(1, 0, 0))
    [schedule] = ward.publish().roster.staff
    [sick] = ward.staff
    hospital.jump(at(BAHMAN, schedule.shifts[0].day, 5))
    sick.send("I am sick today")
    tap(sick, "Confirm")
    ward.supervisor.send("/status")
    assert "1 open shift in Bahman needs cover" in ward.supervisor.last.text
    assert has_button(ward.supervisor.last, "Find cover in Bahman")


def test_status_shows_a_swap_once_both_have_agreed(ward):
    desk, phone = Desk(ward), ward.supervisor
    desk.publish("N: N30", "N: N27")
    desk.ask_swap(1, "30 Bahman", 27, "Staff 2")
    phone.send("/status")
    assert "swap" not in phone.last.text
    desk[2].press("I agree")
    phone.send("/status")
    assert "1 swap is waiting for you" in phone.last.text
    tap(phone, "Decide the swaps")
    phone.press("Approve")
    assert (desk.shifts(1), desk.shifts(2)) == ("N27", "N30")
    phone.send("/status")
    assert "swap" not in phone.last.text
