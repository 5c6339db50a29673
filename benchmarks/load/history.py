"""The running month's roster for every unit, and years of months before it.

Each month is solved once, and stored for all units under their own people's ids.
"""

import json
import re
from functools import cache

from sqlalchemy import TableClause, column, insert, table
from sqlalchemy.orm import Session

from benchmarks.rig.hospital import Hospital, Ward, demand_for
from benchmarks.rig.rig import THIS_MONTH, on
from solver import Case, solve
from solver.data.calendar import Month
from solver.data.person import Person
from storage.columns import JalaliMonth, Moment
from storage.database import Database
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, MonthSetup, RosterKind, RosterVersion, Step
from storage.tables.people import LogEntry

_PLACE = re.compile(r'"place-(\d+)"')
_VERSIONS = ((RosterKind.DRAFT, 1), (RosterKind.PUBLISHED, 1), (RosterKind.PUBLISHED, 2))
_STEPS = ("asked", "reminded", "closed", "costs closed")
_LOG_ENTRIES = 30  # for a unit's month

# Without its types, so that JSON that is already written goes in as it is.
_ROSTERS: TableClause = table(
    RosterVersion.__tablename__,
    *map(column, ("unit_id", "kind", "version", "case", "roster", "result", "overrides", "set_aside", "together")),
    column("month", JalaliMonth),
    column("created_at", Moment),
)


def store_months(database: Database, hospital: Hospital, earlier: int) -> None:
    for back in range(earlier, -1, -1):
        with database.write() as db:
            for ward in hospital.wards:
                _store_rosters(db, ward, THIS_MONTH.plus(-back))
                _store_the_rest(db, ward, THIS_MONTH.plus(-back))


def _store_rosters(db: Session, ward: Ward, month: Month) -> None:
    ids = [json.dumps(str(person_id)) for person_id in ward.staff]
    written = {name: _PLACE.sub(lambda place: ids[int(place[1])], text) for name, text in _solved(month, len(ids))}
    row = written | {"unit_id": ward.unit_id, "month": month, "created_at": on(1)}
    row |= {"overrides": "[]", "set_aside": "[]", "together": "{}"}
    db.execute(insert(_ROSTERS), [row | {"kind": str(kind), "version": version} for kind, version in _VERSIONS])


def _store_the_rest(db: Session, ward: Ward, month: Month) -> None:
    unit = {"unit_id": ward.unit_id, "month": month}
    people = [{"person_id": person_id, "month": month} for person_id in ward.staff]
    entry = {"at": on(1), "unit_id": ward.unit_id, "action": "sheet_saved", "details": {}}
    db.execute(insert(MonthSetup), [unit | {"demand": demand_for(len(people))}])
    db.execute(insert(Step), [unit | {"name": name, "done_at": on(1)} for name in _STEPS])
    db.execute(insert(Availability), [person | {"answered": True} for person in people])
    db.execute(
        insert(LeaveRequest), [person | {"days": (3,), "status": LeaveStatus.DECLINED} for person in people[::4]]
    )
    db.execute(insert(LogEntry), [entry] * _LOG_ENTRIES)


@cache
def _solved(month: Month, people: int) -> list[tuple[str, str]]:
    pay = {"hourly_wage": 1_000_000, "monthly_pay": 250_000_000, "monthly_accrual": 45_000_000}
    staff = tuple(Person.model_validate({"id": f"place-{place}"} | pay) for place in range(people))
    case = Case(month=month, demand=demand_for(people), staff=staff)
    result = solve(case, seconds=0.1)
    columns = {"case": case, "roster": result.roster, "result": result}
    return [(name, data.model_dump_json()) for name, data in columns.items()]
