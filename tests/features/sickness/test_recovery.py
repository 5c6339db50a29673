"""Illness that reaches into a month with no roster, and illness that is taken back."""

from bot.rosters.cases import case_of
from solver.audit import audit
from solver.data.person import Pin
from solver.data.shifts import Shift
from solver.terms import overtime_from, required_hours
from storage.preferences import Traits
from storage.tables.changes import SickDay
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, ESFAND, FARVARDIN, at, texts
from tests.support.wards import named_in, walk


def test_a_mistaken_report_is_withdrawn_and_a_longer_one_shortened_around_its_cover(desk):
    desk.publish("M: M10 M12 M13 M14 M15 M20", "M: M10")
    desk.hospital.jump(at(BAHMAN, 9, 12))
    desk.report_sick(2, "sick 10 Bahman")
    desk.report_sick(1, "sick 10 Bahman")
    desk.supervisor.press("Offer it")
    walk(desk[1], "Well again")
    question = desk[1].last
    walk(desk[1], "Confirm")
    desk[1].press("Confirm", question)
    assert (desk.shifts(1)[:3], desk.missed(1), desk.stored().version) == ("M10", "", 4)
    assert "offer is closed" in desk[3].last.text and "Staff 1 is coming after all" in texts(desk.supervisor)
    assert named_in(desk.supervisor.messages[0])  # the other open place on that shift stays open

    desk.report_sick(1, "sick 20 Bahman")
    desk.report_sick(1, "sick 12 to 16 Bahman")
    walk(desk.supervisor, "14 Bahman, morning", "Staff 3")
    desk.edit(14, "Add to night", "Staff 1", "Confirm")
    desk.hospital.jump(at(BAHMAN, 12, 8))
    desk[1].send("I am well again")
    walk(desk[1], "Well again")
    assert "12 Bahman" not in " ".join(desk[1].last.labels)  # that shift has begun
    walk(desk[1], "13 Bahman", "Confirm")
    assert (desk.shifts(1), desk.missed(1), desk.shifts(3)) == ("M10 M13 N14", "M12 M20", "M14")
    assert (desk.stored().cause, desk.stored().overrides) == ("well", ())
    assert "The 12 sick hours of 14 and 15 Bahman no longer count" in desk.supervisor.last.text
    assert desk.supervisor.last.labels == ["🛠 Repair the roster"]
    desk.edit(16, "Add to evening")
    assert 1 in named_in(desk.supervisor.last)

    desk.supervisor.send("/sick")
    walk(desk.supervisor, "Staff 1", "Well again", "12 Bahman", "Confirm")
    assert (desk.shifts(1), desk.missed(1)) == ("M10 M12 M13 N14", "M20")


def test_a_draft_is_made_again_around_an_illness_which_counts_as_sick_hours_until_it_is_taken_back(hospital):
    ward = hospital.ward(size=3, need=(1, 0, 0))
    (key, patient), *_ = ward.phones.items()
    first = ward.plan()
    patient.send("sick 10 to 15 Bahman")
    walk(patient, "Confirm")
    assert len(patient.received) == 1 and "I will plan Bahman around" in patient.last.text
    assert "making a new draft of Bahman" in texts(ward.supervisor) and ward.draft().id != first.id

    walk(ward.supervisor, "Publish")
    stored = ward.roster()
    pay = next(line for line in audit(stored.case, stored.roster).pay if line.id == key)
    assert not any(stored.roster.of(key).on(day) for day in range(10, 16))
    assert (pay.required_hours, pay.sick_hours) == (156, 42) and "Sick: 42 hours" in patient.last.text

    patient.send("/sick")
    walk(patient, "Well again", "13 Bahman", "Confirm")
    after = ward.roster()
    assert after.roster == stored.roster and {duty.day for duty in after.case.person(key).sick} == {10, 11, 12}
    assert sum(duty.shift.hours for duty in after.case.person(key).sick) == 18
    assert set(after.case.person(key).unavailable) == {9, 10, 11, 12}
    walk(ward.supervisor, "Repair the roster", "Confirm")
    assert ward.roster().overrides == ()


def test_days_ahead_excuse_what_leave_would_whatever_the_contract_and_outrank_pins(desk):
    desk.rules(full_month_hours=180)
    for number, contract in enumerate(Shift, 1):
        desk.update(number, traits=Traits(contracts=(contract,)))
    desk.update(5, traits=Traits(hours_percent=50))
    desk.answer(1, FARVARDIN, pins=(Pin(day=6), Pin(day=25, shift=Shift.NIGHT)))
    with desk.hospital.context.transaction() as uow:
        unit, patients = uow.db.get(Unit, desk.ward.unit_id), list(desk.ids.values())[:5]
        for last in FARVARDIN.days[:20]:
            uow.db.add_all(SickDay(person_id=int(key), date=FARVARDIN.date(last)) for key in patients)
            case = case_of(uow.db, unit, FARVARDIN)
            for person in map(case.person, patients):
                on_leave = person.model_copy(update={"leave": tuple(range(1, last + 1))})
                assert overtime_from(case, person) == required_hours(case, on_leave)
        eve = case_of(uow.db, unit, ESFAND).staff[0]
    assert [person.sick[0].shift for person in case.staff[:4]] == list(Shift)
    assert [pin.day for pin in case.staff[0].pins] == [25]
    assert (eve.unavailable, eve.sick) == ({29: (Shift.NIGHT,)}, ())
