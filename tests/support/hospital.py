"""A made-up hospital on the real bot. Set-up goes straight to the database; what a test is about goes by chat."""

import datetime as dt
import re
from dataclasses import dataclass
from functools import cache
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.demo.botapi import Phone
from bot.demo.harness import BotHarness
from bot.features.planning.jobs import PlanJob
from bot.features.planning.service import publish
from bot.i18n import Translator
from bot.rosters.drafts import fresh_draft
from solver.data.calendar import Month
from solver.data.demand import Demand, Need
from solver.data.shifts import TEHRAN
from storage import rosters
from storage.database import Database
from storage.migrations import migrate
from storage.tables.months import MonthSetup, RosterKind
from storage.tables.people import Account, Employee, Pay, Role, RoleKind, Unit
from tests.support import postgres

DEY, BAHMAN, ESFAND = Month(1405, 10), Month(1405, 11), Month(1405, 12)
FARVARDIN, ORDIBEHESHT = Month(1406, 1), Month(1406, 2)


def at(month, day, hour=9, minute=0):
    return dt.datetime.combine(month.date(day), dt.time(hour, minute), TEHRAN)


def texts(phone, since=0):
    return "\n".join(message.text for message in phone.received[since:])


@cache
def migrated_sqlite():
    """Migrating anew for each test would take a tenth of the suite's time."""
    with TemporaryDirectory() as folder:
        database = Database(f"sqlite:///{folder}/empty.sqlite")
        migrate(database)
        database.close()
        return Path(folder, "empty.sqlite").read_bytes()


class Hospital(BotHarness):
    ticks_by_itself = False  # or a tick could fall in the middle of a test

    def __init__(self, now=None, language="en", solve_work=0.4, **options):
        self._database = None
        if postgres.SERVER and "database_url" not in options:
            self._database = options["database_url"] = postgres.create_database()
        super().__init__(now or at(DEY, 10, 10), language=language, solve_work=solve_work, **options)
        self._ids = count(5_000_000_001)  # past 32 bits, as real ones are
        self._manager = None

    def __exit__(self, *exception):
        super().__exit__(*exception)
        if self._database:
            postgres.drop_database(self._database)
        if not any(exception):
            assert not self._dead_buttons(), f"buttons with no route: {self._dead_buttons()}"

    def start(self):
        file = Path(self.config.database_url.removeprefix("sqlite:///"))
        if self.config.database_url.startswith("sqlite") and not file.exists():
            file.touch(mode=0o600)
            file.write_bytes(migrated_sqlite())
        super().start()

    def stranger(self, name="Stranger", number=None):
        return self.api.phone(next(self._ids), name, number)

    @property
    def manager(self):
        if not self._manager:
            with self.context.transaction() as uow:
                self._manager = self._member(uow, "مدیر" if self.config.language == "fa" else "Manager")
                uow.db.add(Role(account_id=self._manager.chat_id, kind=RoleKind.MANAGER))
        return self._manager

    def ward(self, name="Ward", size=6, need=(1, 1, 1), month=None, joined=True):
        """`need` is every day's demand from `month` on, by default the next; `None` gives none."""
        manager, tr = self.manager, Translator(self.config.language)
        label = "همکار" if tr.right_to_left else "Staff"
        with self.context.transaction() as uow:
            unit = Unit(name=name, created_at=uow.now, first_demand_at=uow.now if need else None)
            uow.db.add(unit)
            supervisor = self._member(uow, "سرپرست" if tr.right_to_left else "Supervisor")
            uow.db.add(Role(account_id=supervisor.chat_id, kind=RoleKind.SUPERVISOR, unit_id=unit.id))
            uow.db.get(Account, manager.chat_id).unit_id = unit.id
            staff = {}
            for number in range(1, size + 1):
                own_name, mobile = f"{label} {tr.digits(number)}", f"0990{unit.id:03}{number:04}"
                phone = self._member(uow, own_name, mobile) if joined else self.stranger(own_name, f"98{mobile[1:]}")
                account_id = phone.chat_id if joined else None
                person = Employee(unit=unit, code=str(number), name=own_name, phone=mobile, account_id=account_id)
                uow.db.add(person)
                uow.db.flush()
                pay = {"hourly_wage": 1_000_000 + 10_000 * number, "monthly_pay": 250_000_000}
                uow.db.add(Pay(person_id=person.id, month=uow.month, monthly_accrual=45_000_000, **pay))
                staff[str(person.id)] = phone
            if need:
                demand = Demand(workday=Need(morning=need[0], evening=need[1], night=need[2]))
                uow.db.add(MonthSetup(unit_id=unit.id, month=month or uow.month.plus(1), demand=demand))
        return Ward(self, unit.id, manager, supervisor, staff)

    def live_until(self, moment):
        """With the bot up: it ticks at 09:00 each day on the way, and at that moment."""
        while (morning := self._next_morning()) < moment:
            self.jump(morning)
        self.jump(moment)

    def _next_morning(self):
        morning = self.now.replace(hour=9, minute=0, second=0)
        return morning if morning > self.now else morning + dt.timedelta(days=1)

    def _member(self, uow, name, number=None):
        phone = self.stranger(name, number)
        phone._chat.started = True
        last_seen = uow.now - dt.timedelta(days=1)
        uow.db.add(Account(id=phone.chat_id, name=name, language=self.config.language, last_seen=last_seen))
        uow.db.flush()
        return phone

    def _dead_buttons(self):
        """Those that the bot sent, and has no route for."""
        sent = (str(call.params.get("reply_markup", "")) for call in self.api.calls)
        names = {name for markup in sent for name in re.findall(r"callback_data['\"]: ?['\"]\+?([\w.]+)\|", markup)}
        return names - {name for _, name in self.app.router.routes}


@dataclass
class Ward:
    hospital: Hospital
    unit_id: int
    manager: Phone
    supervisor: Phone
    phones: dict[str, Phone]  # by the id that a person has in a stored case

    @property
    def staff(self):
        return list(self.phones.values())

    def roster(self, month=BAHMAN, kind=RosterKind.PUBLISHED):
        """The current version, with its `case`, `roster` and `result`, or `None`."""
        with self.hospital.context.database.read() as db:
            stored = rosters.current(db, db.get(Unit, self.unit_id), month, kind)
            if stored:
                db.refresh(stored, ["result"])
            return stored

    def draft(self, month=BAHMAN):
        return self.roster(month, RosterKind.DRAFT)

    def plan(self, month=BAHMAN):
        with self.hospital.context.transaction() as uow:
            PlanJob.queue(uow, uow.db.get(Unit, self.unit_id), month)
        self.hospital.settle()
        return self.draft(month)

    def publish(self, month=BAHMAN):
        """Plans and publishes, with the real solver."""
        self.plan(month)
        with self.hospital.context.transaction() as uow:
            publish(uow, fresh_draft(uow, uow.db.get(Unit, self.unit_id), month))
        self.hospital.settle()
        return self.roster(month)
