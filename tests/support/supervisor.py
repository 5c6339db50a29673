"""What the supervisor's tests share."""

import re

from solver.data.demand import Need
from storage.months import availability_of, setup_of
from storage.tables.people import Employee, Unit
from tests.support.hospital import BAHMAN


def need(morning=None, evening=None, night=None):
    return Need(morning=morning, evening=evening, night=night)


def setup(ward, month=BAHMAN):
    with ward.hospital.context.database.read() as db:
        return setup_of(db, db.get(Unit, ward.unit_id), month)


def pins(ward, person_id, month=BAHMAN):
    with ward.hospital.context.database.read() as db:
        return availability_of(db, db.get(Employee, int(person_id)), month).pins


def give(ward, person_id, month=BAHMAN, **fields):
    """Sets fields of the person's availability."""
    with ward.hospital.context.transaction() as uow:
        given = availability_of(uow.db, uow.db.get(Employee, int(person_id)), month)
        for name, value in fields.items():
            setattr(given, name, value)
        uow.db.add(given)


def change_person(ward, person_id, **fields):
    with ward.hospital.context.transaction() as uow:
        person = uow.db.get(Employee, int(person_id))
        for name, value in fields.items():
            setattr(person, name, value)


def tap(phone, *labels):
    """Each on the screen that the last one led to."""
    for label in labels:
        phone.press(label, phone.last)


def tap_day(phone, day):
    cells = [button for row in phone.last.buttons if len(row) == 7 for button in row]
    [cell] = [cell for cell in cells if (digits := re.findall(r"\d+", cell.label)) and int(digits[0]) == day]
    phone.press_data(cell.data)


def step(phone, shift, sign, times=1):
    for _ in range(times):
        [row] = [row for row in phone.last.buttons if len(row) == 3 and row[1].label.startswith(shift)]
        phone.press_data(next(button.data for button in row if button.label == sign))


def has_button(message, label):
    return any(label in button.label for row in message.buttons for button in row)
