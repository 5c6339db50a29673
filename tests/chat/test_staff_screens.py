from tests.support.hospital import BAHMAN, at

ODD_NAMES = ("a_b <x> & [y]", "=1+1", "#let x")


def test_names_are_shown_as_they_were_typed(hospital, put_roster, set_person):
    ward = hospital.ward(ODD_NAMES[0], size=3)
    for index, name in enumerate(ODD_NAMES):
        set_person(ward, index, name=name)
    put_roster(ward, BAHMAN, *["night 3n"] * 3)
    hospital.jump(at(BAHMAN, 3, 17))
    person = ward.staff[0]
    assert f"in {ODD_NAMES[0]}." in person.last.text
    person.send("who is on tonight")
    assert all(f"▫️ {name}" in person.last.text for name in ODD_NAMES)
    person.send("leave 20 Bahman")
    person.press("Confirm")
    assert f"{ODD_NAMES[0]} asks for leave" in ward.supervisor.last.text
