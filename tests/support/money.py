"""A manager's actions on the `services` fixture. People are known by their id."""

from decimal import Decimal

from bot.features.costs import service as costs
from bot.features.pay import service as raises
from bot.features.staff import service as staff
from bot.rosters.cases import case_of
from bot.units import pay, settings
from bot.units.settings import SETTINGS
from solver.data.roster import Roster
from storage import rosters
from storage.people import pay_of
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Employee, Unit
from tests.support.hospital import BAHMAN
from tests.support.services import MANAGER
from tests.support.wards import schedule_from


def act(services, change, number, *args):
    """Calls `change(uow, person, *args)` as the manager."""
    with services.acting(MANAGER) as (uow, _):
        return change(uow, uow.db.get(Employee, number), *args)


def raise_pay(services, month, percent, toggle=None):
    """On the terms that the preview starts with, but for the one to toggle. Gives that preview."""
    with services.acting(MANAGER) as (uow, unit):
        terms = raises.usual_terms(uow, unit, month, everywhere=False)
        planned = raises.Raise(uow, unit, month, Decimal(percent), terms ^ toggle if toggle else terms)
        preview = planned.preview()
        planned.carry_out()
        return preview


def set_wage(services, number, month, wage):
    figures = {"hourly_wage": wage, "monthly_pay": 250_000_000, "monthly_accrual": 45_000_000}
    act(services, lambda uow, person: pay.set_from(uow, month, {person: figures}), number)


def wages(services, number, *months):
    return act(services, lambda uow, person: [pay_of(uow.db, person, each).hourly_wage for each in months], number)


def set_setting(services, key, value):
    with services.acting(MANAGER) as (uow, unit):
        settings.change(uow, unit, SETTINGS[key], value)


def add_unit(services, name="Other"):
    with services.acting() as (uow, _):
        uow.db.add(unit := Unit(name=name, created_at=uow.now))
        uow.db.flush()
        return unit.id


def move(services, number, unit_id, month):
    """Gives the id of their new row."""
    return act(services, lambda uow, person: staff.move(uow, person, uow.db.get(Unit, unit_id), month).id, number)


def case_now(services, month=BAHMAN, unit_id=1):
    with services.acting() as (uow, _):
        return case_of(uow.db, uow.db.get(Unit, unit_id), month)


def store(services, kind, rows, month=BAHMAN, unit_id=1):
    """A draft or a hand-made roster of the first few people, with rows as in `M: M3 E4`."""
    case = case_now(services, month, unit_id)
    case = case.with_staff(case.staff[: len(rows)]) if kind is RosterKind.HANDMADE else case
    roster = Roster(staff=tuple(map(schedule_from, (person.id for person in case.staff), rows)))
    with services.acting() as (uow, _):
        values = {"unit_id": unit_id, "month": month, "kind": kind, "created_at": uow.now}
        rosters.add_version(uow.db, RosterVersion(case=case, roster=roster, **values))


def report(services, month=BAHMAN, unit_id=1):
    with services.acting() as (uow, _):
        return costs.costs_of(uow.db, rosters.latest(uow.db, uow.db.get(Unit, unit_id), month))
