"""Written against the Python API of release 0.1, which printed `0.1.program.txt` for it. The case is made up."""

import json
from pathlib import Path

import solver

HERE = Path(__file__).parent

case = solver.parse_case((HERE / "0.1.case.json").read_bytes())
roster = solver.parse_roster((HERE / "0.1.roster.json").read_text())
found = solver.audit(case, roster)
print(case.month, len(case.staff), found.total, found.violations)
print([(each.day, str(each.shift), each.missing, each.tag) for each in found.shortages])
print([(one.id, str(one.contract), one.hours) for one in roster.staff])

idle = roster.model_copy(update={"staff": tuple(one.model_copy(update={"shifts": ()}) for one in roster.staff)})
found = solver.audit(case, idle)
print(found.total, sorted({str(each.rule) for each in found.violations}), sum(s.missing for s in found.shortages))

small = {
    "month": "1405-11",
    "demand": {"days": {"10": {"morning": 1, "night": 1}}},
    "settings": {"full_month_hours": 0},
    "staff": [{"id": key, "hourly_wage": 1000 * key, "monthly_pay": 9000, "monthly_accrual": 0} for key in (1, 2)],
}
steps = []
result = solver.solve(solver.parse_case(json.dumps(small)), 60, progress=steps.append, workers=1)
print(result.status, result.total, result.bound, result.shortages, result.lowered)
print([(one.id, [(duty.day, str(duty.shift)) for duty in one.shifts]) for one in result.roster.staff])
print(all(isinstance(step, solver.Progress) and step.seconds >= 0 for step in steps), steps[-1].total)
print(solver.parse_roster(result.model_dump_json()) == result.roster)

small["staff"][0] |= {"leave": [10], "pins": [{"day": 10, "shift": "morning"}]}
try:
    solver.solve(solver.parse_case(json.dumps(small)), seconds=60)
except solver.PinClash as error:
    print([(len(clash.pins), str(clash.violation.rule), clash.proven) for clash in error.clashes])

try:
    solver.parse_case(json.dumps(small | {"holidays": [31]}))
except solver.CaseError as error:
    print(isinstance(error, ValueError), str(error).partition(":")[0])
