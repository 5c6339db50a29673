"""A made-up unit on a real database, with every feature wired and no messenger, to test services by effect."""

import datetime as dt
from contextlib import closing, contextmanager
from dataclasses import replace

from sqlalchemy import delete, select

from bot.config import Config
from bot.core.context import AppContext
from bot.rosters.cases import case_of
from bot.runtime.periodic import run_periodic_tasks
from bot.wiring import make_registry
from solver.audit import audit
from solver.data.demand import Demand, Need
from solver.data.roster import Roster
from storage import rosters
from storage.changes import Assignment
from storage.database import Database
from storage.migrations import migrate
from storage.tables.months import MonthSetup, RosterKind, RosterVersion
from storage.tables.people import Account, Employee, Pay, Role, RoleKind, Unit
from storage.tables.traffic import OutboxItem
from tests.support import postgres
from tests.support.hospital import BAHMAN, DEY, at, migrated_sqlite
from tests.support.wards import LETTERS, schedule_from, written

SUPERVISOR, MANAGER = 101, 102


class Services:
    """Six people, whose person and account ids are 1 to 6. No hours are required. Set `now` to move the clock."""

    def __init__(self, folder):
        file = folder / "services.sqlite"
        self._url = postgres.create_database() if postgres.SERVER else f"sqlite:///{file}"
        if postgres.SERVER:
            with closing(Database(self._url)) as database:
                migrate(database)
        else:
            file.write_bytes(migrated_sqlite())
        config = Config(_env_file=None, database_url=self._url, language="en")
        self.now = at(DEY, 10, 10)
        self.context = AppContext(Database(config.database_url), lambda: self.now, config, make_registry())
        with self.context.transaction() as uow:
            _fill(uow)
        self.rules(full_month_hours=0, max_overtime=250)

    def close(self):
        self.context.database.close()
        if postgres.SERVER:
            postgres.drop_database(self._url)

    @contextmanager
    def acting(self, account_id=None):
        """One transaction, as that account or else as the bot itself. Gives the unit of work and the unit."""
        with self.context.transaction() as uow:
            actor = uow.db.get_one(Account, account_id) if account_id else None
            yield replace(uow, actor=actor), uow.db.scalars(select(Unit)).first()

    def settings(self, **values):
        with self.acting() as (_, unit):
            unit.settings = unit.settings.model_copy(update=values)

    def rules(self, **values):
        with self.acting() as (_, unit):
            solver = unit.settings.solver.model_copy(update=values)
        self.settings(solver=solver)

    def publish(self, *rows, month=BAHMAN):
        """Stores a roster, and tells nobody. A row is a contract's letter and the shifts, as in `M: M3 E4`."""
        with self.acting() as (uow, unit):
            case = case_of(uow.db, unit, month)
            rows = [*rows, *["M:"] * (len(case.staff) - len(rows))]
            roster = Roster(staff=tuple(map(schedule_from, (person.id for person in case.staff), rows)))
            assert not audit(case, roster).violations
            values = {"unit_id": unit.id, "month": month, "kind": RosterKind.PUBLISHED, "created_at": uow.now}
            rosters.add_version(uow.db, RosterVersion(case=case, roster=roster, **values))

    def shifts(self, *numbers, month=BAHMAN):
        """Those people's published shifts, each as in `M3 E4`."""
        with self.acting() as (uow, unit):
            roster = rosters.current(uow.db, unit, month).roster
        return [written(roster.of(str(number)).shifts) for number in numbers]

    def tick(self, now):
        self.now = now
        run_periodic_tasks(self.context)

    def told(self):
        """The accounts that have had a new message since the last call. It empties the outbox."""
        with self.acting() as (uow, _):
            found = set(uow.db.scalars(select(OutboxItem.chat_id).filter_by(only_edit=False)))
            uow.db.execute(delete(OutboxItem))
        return found


def assignment(number, shift, month=BAHMAN):
    """`assignment(1, "M10")` is the first person's morning on the 10th."""
    return Assignment(str(number), month.date(int(shift[1:])), LETTERS[shift[0]])


def _fill(uow):
    unit = Unit(name="Ward", created_at=uow.now, first_demand_at=uow.now)
    names = {**{number: f"Staff {number}" for number in range(1, 7)}, SUPERVISOR: "Supervisor", MANAGER: "Manager"}
    seen = uow.now - dt.timedelta(days=1)
    uow.db.add_all([unit, *(Account(id=key, name=name, language="en", last_seen=seen) for key, name in names.items())])
    uow.db.flush()
    uow.db.add(Role(account_id=SUPERVISOR, kind=RoleKind.SUPERVISOR, unit_id=unit.id))
    uow.db.add(Role(account_id=MANAGER, kind=RoleKind.MANAGER))
    uow.db.add(MonthSetup(unit_id=unit.id, month=BAHMAN, demand=Demand(workday=Need(morning=1, evening=1, night=1))))
    for number in range(1, 7):
        uow.db.add(Employee(unit=unit, code=str(number), name=names[number], account_id=number))
        uow.db.flush()
        pay = {"hourly_wage": 1_000_000 + 10_000 * number, "monthly_pay": 250_000_000, "monthly_accrual": 45_000_000}
        uow.db.add(Pay(person_id=number, month=uow.month, **pay))
