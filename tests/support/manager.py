"""What the manager's tests share."""

import re

from sqlalchemy import select
from sqlalchemy.orm import joinedload

from bot.rosters.cases import case_of
from storage.tables.people import Employee, Unit
from tests.support.hospital import BAHMAN, texts
from tests.support.wards import Desk, in_turns

HEADER = "id,name,phone,hourly_wage,monthly_pay,monthly_accrual"


def sheet(*rows, header=HEADER):
    return "\n".join([header, *rows]).encode()


def row(number, name=None, phone=None, wage=None):
    """By default, as the first ward has that person."""
    name, phone = name or f"Staff {number}", phone or f"0990001{number:04}"
    return f"{number},{name},{phone},{wage or 1_000_000 + 10_000 * number},250000000,45000000"


def tap(phone, *labels):
    """Each on the newest message, as someone who follows the screens does."""
    for label in labels:
        phone.press(label, phone.last)


def on_card(manager, name, *labels):
    manager.send(f"/staff {name}")
    tap(manager, *labels)


def publish_in_turns(ward, month=BAHMAN):
    """For a test that needs a published month of six people, and no solve."""
    Desk(ward).publish(*in_turns(month), month=month)
    return ward.roster(month)


def alert(phone):
    return phone.toasts[-1].text


def codes(phone, since=0):
    return re.findall(r"start=(\w+)", texts(phone, since))


def people(hospital, **match):
    with hospital.context.database.read() as db:
        return list(
            db.scalars(select(Employee).options(joinedload(Employee.unit)).filter_by(**match).order_by(Employee.id))
        )


def case(ward, month=BAHMAN):
    with ward.hospital.context.database.read() as db:
        return case_of(db, db.get(Unit, ward.unit_id), month)
