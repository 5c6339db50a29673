import re

from solver.audit import audit
from solver.data.shifts import Shift
from storage.tables.people import Pay
from tests.support.hospital import ESFAND, FARVARDIN, ORDIBEHESHT, at, texts
from tests.support.manager import alert, case, on_card, row, sheet, tap
from tests.support.wards import Desk


def wages(month):
    return [person.hourly_wage for person in month.staff]


def test_the_new_years_raise_is_asked_for_once_and_corrected_after_farvardin_is_over(open_hospital):
    hospital = open_hospital(now=at(ESFAND, 10))
    other, desk = hospital.ward("Other", size=1, need=None), Desk(hospital.ward(size=2))
    manager, ward = desk.manager, desk.ward
    desk.rules(meal_costs={Shift.NIGHT: 1_000_000})
    desk.publish("N: N29", month=ESFAND)
    with hospital.context.transaction() as uow:
        uow.db.add(Pay(person_id=3, month=FARVARDIN, hourly_wage=2_000_000, monthly_pay=10**8, monthly_accrual=0))
    hospital.jump(at(ESFAND, 15))
    [notice] = manager.received
    assert "Does pay change in the new year?" in notice.text and "pay" not in texts(desk.supervisor)
    tap(manager, "Get the list")
    assert manager.last.file.name.endswith(".xlsx")
    manager.press("Raise everyone")
    manager.send("250")
    assert "from 0 to 200" in manager.last.text
    manager.send("۲۰ درصد")
    preview = manager.last
    for expected in ("all units", "2 people", "from 1,010,000 rial to 1,212,000 rial", "set for Staff 2 stays"):
        assert expected in preview.text
    tap(manager, "Confirm")
    manager.press("Confirm", preview)
    assert "expired" in alert(manager)
    assert wages(case(other, FARVARDIN)) + wages(case(ward, FARVARDIN)) == [1_212_000, 1_212_000, 2_000_000]

    desk.publish("N: N5", month=FARVARDIN)
    desk.publish(month=ORDIBEHESHT)
    desk.update(1, last_day=FARVARDIN.date(31))
    hospital.now, heard = at(ORDIBEHESHT, 3), desk.heard()
    manager.send("pay rise")
    tap(manager, "Raise everyone", "Farvardin")
    manager.send("32.5")
    assert "Farvardin and Ordibehesht is already published" in manager.last.text
    assert "set for Staff 2 stays" in manager.last.text and "payroll office" in manager.last.text
    tap(manager, "Confirm")
    new = desk.stored(FARVARDIN)
    assert (new.case.staff[0].monthly_pay, new.case.staff[0].monthly_accrual) == (331_250_000, 59_625_000)
    assert wages(new.case) == wages(desk.stored(ORDIBEHESHT).case) == [1_338_250, 2_000_000]
    assert new.case.settings.meal_costs == case(ward, ORDIBEHESHT.plus(1)).settings.meal_costs == {"night": 1_325_000}
    assert (desk.shifts(1, FARVARDIN), desk.stored(ESFAND).version, desk.told_since(heard)) == ("N5", 1, [])
    assert wages(case(other, FARVARDIN)) == [1_212_000]

    manager.send("/settings")
    tap(manager, "Log of changes")
    assert "Pay was raised by 32.5% from Farvardin 1406" in manager.last.text


def test_pay_corrected_in_a_published_month_is_priced_again_and_claims_no_proof(hospital):
    ward = hospital.ward(size=2, need=(0, 0, 1), month=FARVARDIN)
    manager, planned = ward.manager, ward.publish(FARVARDIN)
    assert "proven" in manager.received[0].text and "at last year's pay" in manager.received[0].text
    hospital.now = at(FARVARDIN, 1)
    on_card(manager, "Staff 1", "Change the pay", "Farvardin")
    manager.send("1,500,000")
    manager.send("260,000,000")
    tap(manager, "Leave it")
    assert "Its shifts stay as they are" in manager.last.text
    tap(manager, "Confirm")
    manager.send_document("staff.csv", sheet(row(2, wage=1_600_000)))
    tap(manager, "from another month", "Farvardin", "Confirm")

    new = ward.roster(FARVARDIN)
    total = audit(new.case, new.roster).total
    assert (new.roster, new.version, wages(new.case)) == (planned.roster, 3, [1_500_000, 1_600_000])
    manager.send("/report Farvardin")
    assert f"Total: {total:,} rial" in manager.last.text and not re.search("proven|last year", manager.last.text)
    tap(manager, "Planned and actual")
    assert f"Pay changed after publication: {total - planned.result.total:,} rial more" in manager.last.text
    ward.staff[0].send("/mypay")
    own = audit(new.case, new.roster).pay[0].cost
    assert f"Together: {own.total - own.fixed:,} rial" in ward.staff[0].last.text
    ward.supervisor.send("/change")
    tap(ward.supervisor, "History", "Version 3: new pay")
    assert ward.supervisor.last.labels == ["Back"]
