from sqlalchemy import update

from solver.data.shifts import Shift
from storage.tables.people import Role
from tests.support.hospital import BAHMAN, DEY, at
from tests.support.supervisor import change_person, has_button, tap, tap_day


def test_the_roster_is_read_by_day_by_person_and_as_files(hospital):
    ward = hospital.ward(size=4, need=(1, 0, 1), month=DEY)
    phone, first = ward.supervisor, next(iter(ward.phones))
    change_person(ward, first, name="a_b <x> & [y]")
    names = dict(zip(ward.phones, ["a_b <x> & [y]", "Staff 2", "Staff 3", "Staff 4"], strict=True))
    roster = ward.publish(DEY).roster
    ward.publish(BAHMAN)

    hospital.now = at(DEY, 11, 3)
    phone.send("/today")
    _, last_night, morning, _, night = phone.last.text.split("\n\n")
    assert "Friday 11 Dey, a holiday" in phone.last.text
    for key, name in names.items():
        assert (name in last_night) == (Shift.NIGHT in roster.of(key).on(10))
        assert (name in morning) == any(Shift.MORNING in shift.covers for shift in roster.of(key).on(11))
        assert (name in night) == (Shift.NIGHT in roster.of(key).on(11))

    phone.send("/roster")
    menu = phone.last
    assert phone.received[-2].file.data.startswith(b"\x89PNG")
    for label, magic in (("PDF", b"%PDF"), ("workbook", b"PK")):
        phone.press(label, menu)
        assert phone.last.file.data.startswith(magic)
    phone.press("By person", menu)
    assert f"a_b <x> & [y]: {roster.of(first).contract} contract, {roster.of(first).hours} hours" in phone.last.text
    tap(phone, "a_b")
    assert not has_button(phone.last, "Pin")
    tap(phone, "Back", "Back", "By day")
    tap_day(phone, 30)
    tap(phone, "The day after")
    assert "Thursday 1 Bahman" in phone.last.text
    phone.press("Bahman 1405", menu)
    assert "Bahman 1405" in phone.last.text
    assert has_button(phone.last, "Dey 1405")


def test_a_large_unit_is_paged(hospital):
    ward = hospital.ward(size=21, need=(1, 0, 0))
    phone = ward.supervisor
    phone.send("/plan")
    tap(phone, "By person")
    assert not has_button(phone.last, "Staff 21")
    tap(phone, "Next page", "Staff 21", "Back")
    assert has_button(phone.last, "Staff 21")
    assert not has_button(phone.last, "Next page")


def test_a_draft_is_hidden_from_another_units_supervisor_and_from_one_who_has_moved(hospital):
    ward, other = hospital.ward(size=2, need=(1, 0, 0)), hospital.ward("Other", size=1)
    ward.supervisor.send("/plan")
    other.supervisor.send("/roster Bahman")
    assert "No roster has been published" in other.supervisor.last.text

    with hospital.context.transaction() as uow:
        uow.db.execute(update(Role).filter_by(unit_id=ward.unit_id).values(unit_id=other.unit_id))
    draft = ward.supervisor.last
    for button in (button for row in draft.buttons for button in row):
        toasts = len(ward.supervisor.toasts)
        ward.supervisor.press_data(button.data, draft)
        assert ward.supervisor.toasts[toasts].text.startswith("Only the unit's supervisor")
    assert ward.roster() is None
