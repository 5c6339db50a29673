"""Fixtures that several folders of tests share."""

import pytest

from bot.rosters.cases import case_of
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import Shift
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Employee, Unit
from tests.support.services import Services
from tests.support.wards import Desk


@pytest.fixture
def put_roster():
    """Stores the next published version as it is written, so that a test knows each shift.

    Each line is one person's, in the ward's order: their contract, then shifts, as in "night 3n 5n 6m".
    """
    shifts = {shift[0]: shift for shift in Shift}

    def schedule(person_id, line):
        contract, *duties = line.split()
        worked = tuple(Duty(day=int(duty[:-1]), shift=shifts[duty[-1]]) for duty in duties)
        return Schedule(id=person_id, contract=Shift(contract), shifts=worked)

    def put(ward, month, *lines):
        padded = [*lines, *["morning"] * (len(ward.phones) - len(lines))]
        roster = Roster(staff=tuple(map(schedule, ward.phones, padded)))
        with ward.hospital.context.transaction() as uow:
            case = case_of(uow.db, uow.db.get(Unit, ward.unit_id), month)
            version = RosterVersion(
                unit_id=ward.unit_id,
                month=month,
                kind=RosterKind.PUBLISHED,
                case=case,
                roster=roster,
                created_at=uow.now,
            )
            rosters.add_version(uow.db, version)

    return put


@pytest.fixture
def planned_as():
    """One of the ward's staff, as the solver would get them now."""

    def read(ward, month, index=0):
        with ward.hospital.context.database.read() as db:
            return case_of(db, db.get(Unit, ward.unit_id), month).staff[index]

    return read


@pytest.fixture
def set_unit():
    def change(ward, **settings):
        with ward.hospital.context.transaction() as uow:
            unit = uow.db.get(Unit, ward.unit_id)
            unit.settings = unit.settings.model_copy(update=settings)

    return change


@pytest.fixture
def set_person():
    def change(ward, index, **columns):
        with ward.hospital.context.transaction() as uow:
            person = uow.db.get(Employee, int(list(ward.phones)[index]))
            for name, value in columns.items():
                setattr(person, name, value)

    return change


@pytest.fixture
def desk(ward):
    return Desk(ward)


@pytest.fixture
def services(tmp_path, errors):
    made = Services(tmp_path)
    yield made
    made.close()
