"""Written against the Python API of release 0.2, which printed `0.2.program.txt` for it. The case is made up."""

import json

import solver

small = {
    "month": "1405-11",
    "rules": "custom",
    "shifts": {"D": {"start": "07:30", "end": "15:30"}, "N": {"start": "19:30", "end": "07:30"}},
    "settings": {"law": "labour", "labour": {"weekly_hours": 0}, "max_days_off_in_a_row": None},
    "demand": {"days": {"10": {"D": 1, "N": 1}}},
    "staff": [{"id": key, "hourly_wage": 1000 * key, "monthly_pay": 9000, "monthly_accrual": 0} for key in (1, 2)],
}
case = solver.parse_case(json.dumps(small))


def show(result):
    print(result.status, result.total, result.bound, result.shortages)
    print([(one.id, [(duty.day, str(duty.shift), duty.post) for duty in one.shifts]) for one in result.staff])


result = solver.solve(case, work=5, seed=3)
show(result)
show(solver.solve(case, work=5, method="cp-sat"))
found = solver.audit(case, solver.parse_roster(result.model_dump_json()))
print(found.total, found.violations, found.waived, [line.minutes.overtime for line in found.pay])

dearer = [{"id": "1", "shifts": [{"day": 10, "shift": "D"}]}, {"id": "2", "shifts": [{"day": 10, "shift": "N"}]}]
kept = solver.solve(case, work=5, previous=solver.parse_roster(json.dumps({"staff": dearer})))
print(kept.total, [[str(duty.shift) for duty in one.shifts] for one in kept.staff])
