"""A made-up hospital, put straight into the database, whose collection for next month is about to close."""

from dataclasses import dataclass
from itertools import count
from random import Random

import httpx
from sqlalchemy.orm import Session

from benchmarks.rig.rig import PLANNED_MONTH, THIS_MONTH, Rig, on
from bot.demo.botapi import Phone, PhoneMessage
from bot.i18n import LANGUAGES, Translator
from solver.data.calendar import Month
from solver.data.demand import Demand, Need
from solver.data.shifts import Shift
from storage.migrations import migrate
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, MonthSetup, Step
from storage.tables.people import Account, Employee, Pay, Role, RoleKind, Unit

_FIRST_ACCOUNT = 5_000_000_001


@dataclass(frozen=True)
class Ward:
    unit_id: int
    supervisor: Phone
    staff: dict[int, Phone]  # by person


class Hospital:
    def __init__(self, rig: Rig, units: int, people: int, seed: int) -> None:
        self._rig, self._random, self._accounts = rig, Random(seed), count(_FIRST_ACCOUNT)
        migrate(rig.database)
        with rig.database.write() as db:
            self.manager = self._member(db, "Manager")
            db.add(Role(account_id=self.manager.chat_id, kind=RoleKind.MANAGER))
            self.wards = [self._ward(db, f"Ward {number + 1}", people) for number in range(units)]
        self.staff = [phone for ward in self.wards for phone in ward.staff.values()]
        with httpx.Client(trust_env=False) as client:  # each has said /start, so that the bot may write to them
            client.post(f"{rig.api.url}/bot{rig.api.token}/deleteWebhook", json={"drop_pending_updates": True})

    def _ward(self, db: Session, name: str, people: int) -> Ward:
        db.add(unit := Unit(name=name, created_at=on(1), first_demand_at=on(1)))
        supervisor = self._member(db, "Supervisor")
        db.add(Role(account_id=supervisor.chat_id, kind=RoleKind.SUPERVISOR, unit_id=unit.id))
        db.add(MonthSetup(unit_id=unit.id, month=PLANNED_MONTH, demand=demand_for(people)))
        db.add_all(
            Step(unit_id=unit.id, month=PLANNED_MONTH, name=step, done_at=on(22)) for step in ("asked", "reminded")
        )
        staff = {}
        for number in range(1, people + 1):
            phone = self._member(db, f"Staff {number}")
            db.add(person := Employee(unit=unit, code=str(number), name=f"Staff {number}", account_id=phone.chat_id))
            db.flush()
            self._add_pay_and_absences(db, person)
            staff[person.id] = phone
        return Ward(unit.id, supervisor, staff)

    def _add_pay_and_absences(self, db: Session, person: Employee) -> None:
        wage, day = self._random.randint(920_000, 1_250_000), self._random.randint(1, 26)
        pay = {"hourly_wage": wage, "monthly_pay": 250 * wage, "monthly_accrual": 45 * wage}
        db.add(Pay(person_id=person.id, month=THIS_MONTH, **pay))
        if (luck := self._random.random()) < 0.2:
            db.add(
                LeaveRequest(person_id=person.id, month=PLANNED_MONTH, days=(day, day + 1), status=LeaveStatus.APPROVED)
            )
        elif luck < 0.7:
            db.add(Availability(person_id=person.id, month=PLANNED_MONTH, unavailable={day: (Shift.NIGHT,)}))

    def _member(self, db: Session, name: str) -> Phone:
        phone = self._rig.api.phone(next(self._accounts), name)
        phone.send("/start")
        db.add(Account(id=phone.chat_id, name=name, language=self._rig.config.language, last_seen=on(1)))
        db.flush()
        return phone


def demand_for(people: int) -> Demand:
    """About the staff's required hours: 7, 4 and 4 for 20 people."""
    fifth = max(1, people // 5)
    return Demand(workday=Need(morning=max(1, people * 7 // 20), evening=fifth, night=fifth))


def lists_on(phone: Phone, month: Month = PLANNED_MONTH) -> list[PhoneMessage]:
    return [message for message in phone.received if is_list(message.text, month)]


def is_list(text: str, month: Month) -> bool:
    heading = text.partition("\n")[0]
    return any(tr.text("My shifts") in heading and tr.month(month) in heading for tr in map(Translator, LANGUAGES))
