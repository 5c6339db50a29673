"""From a published roster to its repair."""

import os
from time import monotonic

from solver.audit import audit
from solver.data.case import Case
from solver.data.findings import Rule
from solver.data.result import Result
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import Shift
from solver.model.problem import Line
from solver.model.work import shifts_of
from solver.repair.changes import RestOfMonth
from solver.repair.remainder import Remainder
from solver.repair.search import Search
from solver.terms import needs_contract

_MOST_WORKERS = 8


def mend(case: Case, roster: Roster, from_day: int, seconds: float, workers: int | None) -> Result:
    started = monotonic()
    staying = case.with_staff(p for p in case.staff if roster.of(p.id).contract or needs_contract(p))
    remainders = [Remainder(staying, roster.of(person.id), from_day) for person in staying.staff]
    if from_day in case.month.days and remainders:
        workers = workers or min(os.cpu_count() or 1, _MOST_WORKERS)
        search = Search(RestOfMonth(staying, remainders, from_day), started, seconds, workers)
        proven, plan = search.run(), search.plan
    else:
        contracts = (next(iter(remainder.terms.offers), remainder.contract) for remainder in remainders)
        proven, plan = True, tuple(Line(index, contract, ()) for index, contract in enumerate(contracts))
    mended = Roster(staff=tuple(map(_joined, remainders, plan)))
    mended = Roster(staff=tuple(mended.of(person.id) for person in case.staff))
    found = audit(case, mended)
    under = (each.person for each in found.violations if each.rule in (Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR))
    return Result(
        status="optimal" if proven else "feasible",
        total=found.total,
        bound=None,
        shortages=found.shortages,
        staff=mended.staff,
        seconds=monotonic() - started,
        lowered=tuple(dict.fromkeys(under)),
    )


def _joined(remainder: Remainder, line: Line) -> Schedule:
    days = enumerate(map(shifts_of, line.days), remainder.from_day)
    rest = (Duty(day=day, shift=shift) for day, shifts in days for shift in Shift if shift in shifts)
    return Schedule(id=remainder.person.id, contract=line.contract, shifts=(*remainder.past, *rest))
