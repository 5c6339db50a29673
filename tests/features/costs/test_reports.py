import io
import re

import openpyxl
import pytest
from pypdf import PdfReader

from bot.units import pay
from solver import audit
from storage.tables.people import Employee, Pay
from tests.support.hospital import BAHMAN, DEY, ESFAND, at, texts
from tests.support.manager import publish_in_turns, tap
from tests.support.wards import Desk


def total_of(stored):
    return audit(stored.case, stored.roster).total


def amounts(text, pattern=r"([\d,]+) rial"):
    return [int(found.replace(",", "")) for found in re.findall(pattern, text)]


def cells(file):
    book = openpyxl.load_workbook(io.BytesIO(file.data), data_only=True)
    return [cell for sheet in book for row in sheet.iter_rows(values_only=True) for cell in row]


def set_wage(ward, wage):
    with ward.hospital.context.transaction() as uow:
        person = uow.db.get(Employee, int(next(iter(ward.phones))))
        pay.set_from(uow, BAHMAN, {person: {"hourly_wage": wage, "monthly_pay": 250_000_000, "monthly_accrual": 0}})
    ward.hospital.settle()


def test_every_view_of_the_cost_gives_the_same_total_and_only_managers_get_one(ward):
    total = total_of(ward.publish())
    summary, pdf, workbook = ward.manager.received
    assert amounts(summary.text)[0] == total == sum(amounts(summary.text, r"• .*: ([\d,]+) rial"))
    assert f"{total:,}" in PdfReader(io.BytesIO(pdf.file.data)).pages[0].extract_text()
    assert total in cells(workbook.file)
    ward.manager.press("Cost by person")
    *people, shown = amounts(ward.manager.last.text)
    assert (len(people), sum(people), shown) == (6, total, total)
    assert not any("rial" in texts(phone) for phone in [ward.supervisor, *ward.staff])

    Desk(ward).settings(currency="toman")
    ward.manager.send("/report")
    assert f"Total: {total // 10:,}" in ward.manager.last.text and "toman" in ward.manager.last.text
    assert "rial" not in ward.manager.last.text


def test_all_units_add_up_and_one_without_a_roster_is_named(hospital):
    first, second = hospital.ward("First"), hospital.ward("Second", size=2, need=(1, 0, 0))
    total = total_of(publish_in_turns(first)) + total_of(second.plan())
    hospital.ward("Third", size=0)
    hospital.manager.send("/units")
    hospital.manager.press("First")
    hospital.manager.send("/report")
    hospital.manager.press("All units together")
    text = next(message.text for message in hospital.manager.received if "All units together:" in message.text)
    assert amounts(text)[0] == total == sum(amounts(text)[1:])
    assert "Second (Draft)" in text and "for lack of a roster: Third" in text
    assert total in cells(hospital.manager.last.file)

    hospital.manager.send("/units")
    tap(hospital.manager, "Second", "People and pay", "Raise everyone", "Bahman")
    hospital.manager.send("10")
    assert "The draft of Bahman takes the new pay at once" in hospital.manager.last.text
    before = second.draft()
    tap(hospital.manager, "Confirm")
    hospital.manager.send("/report")
    assert amounts(hospital.manager.last.text)[0] == pytest.approx(1.1 * before.result.total)
    assert second.draft().roster == before.roster


def test_a_month_with_no_draft_leads_to_planning(ward):
    ward.manager.send("cost report")
    assert "no draft yet" in ward.manager.last.text and ward.manager.last.labels == ["Make a draft"]


def test_a_what_if_and_advice_are_priced_and_change_nothing(hospital):
    ward = hospital.ward(size=3)
    with hospital.context.transaction() as uow:
        uow.db.add(applicant := Employee(unit_id=ward.unit_id, code="9", name="Applicant 9", applicant=True))
        uow.db.flush()
        uow.db.add(Pay(person_id=applicant.id, month=DEY, hourly_wage=900_000, monthly_pay=10**8, monthly_accrual=0))
    published = ward.publish()
    told = [len(phone.received) for phone in [ward.supervisor, *ward.staff]]
    ward.manager.send("/advice")
    assert "Hiring Applicant 9" in ward.manager.last.text
    ward.manager.send("what if we have 5 fewer people?")
    assert "up to 2 fewer" in ward.manager.last.text
    ward.manager.press("The full report")
    assert any("Hiring Applicant 9" in str(cell) for cell in cells(ward.manager.last.file))
    assert ward.roster().id == published.id and len(published.case.staff) == 3

    set_wage(ward, 2_000_000)
    ward.manager.send("/report")
    ward.manager.press("The full report")
    assert not any("Hiring Applicant 9" in str(cell) for cell in cells(ward.manager.last.file))
    ward.manager.send("what if we hire 2 people?")
    assert re.search(r"Hiring .*the month costs [\d,]+ rial", ward.manager.last.text)
    assert told == [len(phone.received) for phone in [ward.supervisor, *ward.staff]]


def test_a_closed_month_comes_with_its_workbook_and_can_be_reached_from_the_next(ward):
    total = total_of(publish_in_turns(ward))
    publish_in_turns(ward, ESFAND)
    ward.hospital.jump(at(ESFAND, 1, 9))
    (closing,) = [message for message in ward.manager.received if "Planned cost" in message.text]
    assert amounts(closing.text) == [total, total] and {"Staff 1", "Staff 6", total} <= set(cells(closing.file))
    ward.manager.send("/report")
    tap(ward.manager, "Other months", "Bahman")
    assert amounts(ward.manager.last.text)[0] == total
