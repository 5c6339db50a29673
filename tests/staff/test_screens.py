import re

from tests.support.hospital import BAHMAN, DEY, at, texts

LONG_NAME = "بخش مراقبت‌های ویژهٔ نوزادان و کودکان بیمارستان مرکزی"
ODD_NAMES = ("a_b <x> & [y]", "=1+1", "#let x")


def test_a_month_in_persian_holds_no_latin_and_fits_a_long_unit_name(open_hospital, put_roster):
    hospital = open_hospital(language="fa")
    ward = hospital.ward(LONG_NAME)
    person, seen = ward.staff[0], []

    def act(phone, action, *steps):
        for step in steps:
            action(step)
            seen.append("\n".join([phone.last.text, *phone.last.labels, *(toast.text for toast in phone.toasts)]))

    hospital.jump(at(DEY, 15))
    act(person, person.press, "درخواست مرخصی", "از …", "۱۰", "۱۲")
    assert [button.label for button in person.last.buttons[0]] == list("جپچسدیش")
    act(person, person.press, "فرستادن", "نمی‌توانم بیایم", "شب", "پ", "د", "✔️", "ترجیح‌های من", "ج", "برای کل ماه")
    act(person, person.press, "👎", "✔️", "حذف یک مورد", "بازگشت")
    act(person, person.send, "تمام ماه آزادم", "نه")
    seen.append(ward.supervisor.last.text)
    act(ward.supervisor, ward.supervisor.press, "موافقم")
    act(person, person.send, "مرخصی ۲۰ تا ۲۴، ۲۶ام صبح نمی‌تونم", "بله", "شیفتام", "ماه بعد", "/reminders")
    put_roster(ward, BAHMAN, "long 3l 4m 6l")
    hospital.jump(at(BAHMAN, 2, 21))
    act(person, person.send, "شیفتام", "فردا شیفتم؟", "شیفت بعدی", "فردا کی شیفته؟", "/mypay", "فردا نمیتونم")
    assert re.findall(r".*[A-Za-z0-9].*", "\n".join([*seen, texts(person)])) == []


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
