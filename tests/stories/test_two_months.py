"""Chat and clock alone, in Persian, over the new year. Nobody asks for a plan or for its publication."""

import re

from bot.i18n import Translator
from solver import audit
from solver.data.shifts import Shift
from storage import rosters
from storage.people import all_units, people_by_id
from tests.support.hospital import BAHMAN, ESFAND, FARVARDIN, at, texts

PERSIAN = Translator("fa")
SHEET = "id,name,phone,hourly_wage,monthly_pay,monthly_accrual\n" + "".join(
    f"{n},همکار {PERSIAN.digits(n)},0990000000{n},{1_000_000 + n * 9000},250000000,45000000\n" for n in range(1, 7)
)


def test_two_months_plan_and_announce_themselves_and_the_second_respects_the_firsts_last_night(open_hospital):
    hospital = open_hospital(language="fa", now=at(BAHMAN, 12, 10))
    manager, supervisor = hospital.stranger("مدیر"), hospital.stranger("سرپرست")
    staff = {str(n): hospital.stranger("همکار", f"98990000000{n}") for n in range(1, 7)}
    manager.send(f"/start {hospital.app.claim_code}")
    manager.send("/newunit اورژانس")
    manager.send_document("staff.csv", SHEET.encode())
    manager.press("تأیید")
    manager.send("/invite")
    manager.press("لینک برای سرپرست")
    supervisor.send("/start " + re.search(r"start=(\w+)", texts(manager))[1])
    for phone in staff.values():
        phone.share_contact()
        phone.send("/reminders")
        phone.press("یادآوری نمی‌خواهم")

    hospital.live_until(at(BAHMAN, 15, 10))
    supervisor.send("۱ ۱ ۱، روز ۱۰ صبح ۲")
    supervisor.press("تأیید")
    staff["1"].send("مرخصی ۱۲ تا ۱۴ اسفند")
    staff["1"].press("تأیید")
    supervisor.press("✅ موافقم")
    staff["2"].send("۲۰ام شب نمی‌تونم")
    staff["2"].press("تأیید")
    for month, day in [(BAHMAN, 22), (BAHMAN, 26), (BAHMAN, 27), *((ESFAND, day) for day in (1, 15, 22, 26, 27))]:
        hospital.jump(at(month, day))

    with hospital.context.database.read() as db:
        first, second = (rosters.current(db, all_units(db)[0], month) for month in (ESFAND, FARVARDIN))
        key = {person.code: key for key, person in people_by_id(db, (each.id for each in first.case.staff)).items()}
    assert (first.case.needed(10, Shift.MORNING), second.case.needed(10, Shift.MORNING)) == (2, 1)
    assert not any(first.roster.of(key["1"]).on(day) for day in (12, 13, 14))
    assert Shift.NIGHT not in first.roster.of(key["2"]).on(20)
    on_last_night = [each.id for each in first.roster.staff if Shift.NIGHT in each.on(29)]
    assert {each.id for each in second.case.staff if Shift.NIGHT in each.history[-1]} == set(on_last_night) != set()
    assert [second.roster.of(person).on(1) for person in on_last_night] == [()] * len(on_last_night)

    for stored in (first, second):
        found = audit(stored.case, stored.roster)
        assert not found.violations and not found.shortages
        assert f"جمع: {PERSIAN.money(found.total)}" in texts(manager)
        for code, phone in staff.items():
            title = f"شیفت‌های من: اورژانس، {PERSIAN.month(stored.month)}"
            (own_list,) = [
                message.text for message in phone.received if title in message.text and "موظفی" in message.text
            ]
            for duty in stored.roster.of(key[code]).shifts:
                weekday = PERSIAN.weekday(stored.month.weekday(duty.day))
                assert re.search(f"{weekday} {PERSIAN.digits(duty.day)}.*{PERSIAN.shift(duty.shift)}", own_list)
    assert re.search("(بیشتر|کمتر) از ماه اسفند", texts(manager))
    assert "ریال" not in texts(supervisor)

    hospital.jump(at(FARVARDIN, 1, 0, 30))
    staff["3"].send("شیفت‌های این ماه من")
    assert "فروردین ۱۴۰۶" in staff["3"].last.text
