from solver.data.shifts import Shift
from tests.support.hospital import BAHMAN, DEY, at
from tests.support.manager import alert, case, on_card, people, publish_in_turns, tap


def answer(manager, *replies):
    for reply in replies:
        manager.send(reply)


def test_a_person_is_added_a_question_at_a_time_across_mistakes_and_a_restart(ward):
    manager = ward.manager
    manager.send("/staff")
    tap(manager, "Add a person")
    manager.send("Mina Rad")
    number_question = manager.last
    manager.send("۰۰۳")
    assert "Staff 3 already has that staff number" in manager.last.text
    manager.send("7")
    manager.press("7", number_question)
    assert "expired" in alert(manager)
    for wrong, cause in [("12345", "not a mobile"), ("+989900010002", "already that of Staff 2")]:
        manager.send(wrong)
        assert cause in manager.last.text
    ward.hospital.stop()
    ward.hospital.start()
    answer(manager, "+98 912 000 0007", "100,000", "25 million toman", "0")
    assert "“Hourly wage” is far from the usual" in manager.last.text and "“Monthly pay”" not in manager.last.text
    tap(manager, "Confirm")
    added = case(ward).staff[-1]
    assert (added.hourly_wage, added.monthly_pay, added.monthly_accrual) == (100_000, 250_000_000, 0)
    assert people(ward.hospital, name="Mina Rad")[0].phone == "09120000007"


def test_an_applicant_is_on_no_roster_until_hired(ward):
    manager = ward.manager
    manager.send("/staff")
    tap(manager, "Add an applicant")
    manager.send("Mina Rad")
    tap(manager, "7", "none")
    answer(manager, "1000000", "250000000", "45000000", "yes")
    assert len(case(ward).staff) == 6
    tap(manager, "Hire")
    manager.send("31 Bahman")
    assert "has 30 days" in manager.last.text
    manager.send("12 Bahman")
    tap(manager, "Confirm")
    assert len(case(ward, DEY).staff) == 6 and case(ward).staff[-1].first_day == 12


def test_each_term_of_work_reaches_the_solver(ward):
    manager = ward.manager
    for label, typed in [("Skill tags", "ارشد، كمكي"), ("Years", "۱۲"), ("Share", "75%"), ("Overtime cap", "20")]:
        on_card(manager, "Staff 1", "Terms of work", label)
        answer(manager, typed, "yes")
    on_card(manager, "Staff 2", "Terms of work", "Skill tags")
    answer(manager, "کمکی", "yes")
    tap(manager, "Terms of work", "Overtime cap", "no overtime", "Confirm")
    tap(manager, "Terms of work", "Contracts and shifts", "Contract: evening", "Never: night", "Never: morning")
    tap(manager, "Confirm")
    assert "no contract" in alert(manager)
    tap(manager, "Never: morning", "Confirm")
    tap(manager, "Terms of work", "Together or apart", "Keep apart", "Staff 3", "Keep together", "Staff 3")
    assert "already a pair" in alert(manager)
    tap(manager, "Staff 4")

    month = case(ward)
    first, second = month.staff[:2]
    assert (first.years_of_service, first.hours_percent, first.max_overtime) == (12, 75, 20)
    assert (first.tags, second.tags, second.max_overtime) == (("ارشد", "كمكي"), ("كمكي",), 0)
    assert (second.contracts, second.never) == ((Shift.MORNING, Shift.LONG, Shift.NIGHT), (Shift.NIGHT,))
    assert (month.apart, month.together) == ((("2", "3"),), (("2", "4"),))
    tap(manager, "Apart: Staff 2 and Staff 3")
    assert case(ward).apart == ()


def test_a_name_and_numbers_can_be_corrected(ward):
    for name, label, typed in [
        ("Staff 1", "Full name", "Mina"),
        ("Mina", "Staff number", "۰۴۵"),
        ("45", "Mobile", "9120000001"),
    ]:
        on_card(ward.manager, name, "Name and numbers", label)
        answer(ward.manager, typed, "yes")
    person = people(ward.hospital)[0]
    assert (person.name, person.code, person.phone) == ("Mina", "045", "09120000001")


def test_leaving_in_a_published_month_vacates_the_shifts_after_it(ward):
    publish_in_turns(ward)
    manager, leaver = ward.manager, ward.staff[0]
    on_card(manager, "Staff 1", "Start, move")
    ward.hospital.jump(at(BAHMAN, 10, 10))
    manager.press("Set the first day")
    tap(manager, "20")
    assert "already worked" in alert(manager)
    tap(manager, "Back", "Start, move")
    assert "Set the first day" not in manager.last.labels
    tap(manager, "Retire")
    manager.send("3 Bahman")
    assert "gone by" in manager.last.text
    manager.send("12 Bahman")
    assert "Bahman is already published" in manager.last.text
    tap(manager, "Confirm")
    assert max(duty.day for duty in ward.roster().roster.of("1").shifts) <= 12
    assert any("Your last day" in message.text for message in leaver.received)

    ward.hospital.now = at(BAHMAN, 13, 10)
    leaver.send("/myshifts")
    assert "To join" in leaver.last.text
    manager.send("/staff")
    tap(manager, "Former people: 1", "Staff 1", "Change the pay", "Bahman")
    manager.send("2,000,000")
    tap(manager, "Leave it", "Leave it", "Confirm")
    assert ward.roster().case.person("1").hourly_wage == 2_000_000
    tap(manager, "Start, move", "Withdraw the last day", "Confirm")
    assert ward.roster().case.person("1").last_day is None


def test_a_move_is_entered_and_cancelled_from_the_cards(hospital):
    other, ward = hospital.ward("Other", size=2), hospital.ward(size=1)
    on_card(ward.manager, "Staff 1", "Start, move", "Move to another", "Other", "Bahman")
    assert "they get 3" in ward.manager.last.text
    tap(ward.manager, "Confirm")
    assert len(case(other).staff) == 3
    on_card(ward.manager, "Staff 1", "Start, move", "Their card in Other", "Start, move", "Cancel the move", "Confirm")
    assert (len(case(ward).staff), len(case(other).staff)) == (1, 2)


def test_a_share_of_hours_can_start_next_month(ward):
    manager = ward.manager
    on_card(manager, "Staff 1", "Terms of work", "Share of full hours")
    manager.send("75")
    assert "It counts from Dey 1405" in manager.last.text
    tap(manager, "From Bahman", "Confirm")
    assert "From Bahman 1405 on\nShare of full hours: 75%" in manager.last.text
    assert [case(ward, month).staff[0].hours_percent for month in (DEY, BAHMAN)] == [100, 75]


def test_a_ward_without_pay_asks_a_newcomer_for_service_and_says_whose_pay_is_missing(hospital):
    manager = hospital.manager
    manager.send("/newunit Ward")
    tap(manager, "Nursing ward")
    answer(manager, "Sara Rad", "yes", "/staff")
    assert "No pay is entered yet" in manager.last.text and "Raise" not in " ".join(manager.last.labels)
    tap(manager, "Add a person")
    answer(manager, "Mina Rad", "7", "09900010007", "12", "yes")
    assert people(hospital, name="Mina Rad")[0].traits.years_of_service == 12
    tap(manager, "Enter the pay", "Dey")
    answer(manager, "1000000", "250000000", "45000000", "yes", "/staff")
    assert "No pay is given for Sara Rad." in manager.last.text and "Raise" in " ".join(manager.last.labels)


def test_a_cancelled_move_ends_on_the_old_card_and_leaves_no_former_person(ward):
    manager = ward.manager
    manager.send("/newunit Theatre")
    manager.send("/units")
    tap(manager, "Ward")
    on_card(manager, "Staff 1", "Start, move", "Move to another", "Theatre", "Bahman", "Confirm")
    tap(manager, "Start, move", "Cancel the move")
    assert "stay in Ward" in manager.last.text
    tap(manager, "Confirm")
    assert "Staff 1\nWard" in manager.last.text and "Last day" not in manager.last.text
    manager.send("/units")
    tap(manager, "Theatre", "People and pay")
    assert "Former" not in " ".join(manager.last.labels)


def test_a_card_names_the_other_unit_of_someone_who_works_in_two(ward):
    manager = ward.manager
    manager.send("/newunit Theatre")
    tap(manager, "Nursing ward")
    answer(manager, "Staff 1, 09900010001", "yes", "/staff Staff 1")
    assert "Also works in Ward" in manager.last.text
