"""Made-up months on a fixed rotation, with leave, sickness and extras. They need not be legal to be printed."""

from bot.reports import UnitMonth
from solver.data.case import Case
from solver.data.roster import Roster

FIRST_NAMES = ["مریم", "علی", "زهرا", "محمدرضا", "فاطمه", "حسین", "نرگس"]
LAST_NAMES = ["احمدی", "کریمی", "موسوی‌نژاد", "رضایی", "صادقی"]
CONTRACTS = ["morning", "long", "night", "evening"]
LEAVE = [12, 13, 14]


def person(person_id, **fields):
    return {"id": person_id, "hourly_wage": 1000, "monthly_pay": 200_000, "monthly_accrual": 40_000, **fields}


def unit_month(staff, schedules, month="1405-11", unit="", case=None, **fields):
    """`schedules` maps an id to a contract and its (day, shift) pairs."""
    rows = [
        {"id": person_id, "contract": contract, "shifts": [{"day": day, "shift": shift} for day, shift in shifts]}
        for person_id, (contract, shifts) in schedules.items()
    ]
    written = {"month": month, "demand": {}, "staff": staff, **(case or {})}
    return UnitMonth(unit, Case.model_validate(written), Roster.model_validate({"staff": rows}), **fields)


def ward(size, month="1405-11", unit="بخش داخلی", names=(), **fields):
    staff, schedules = [], {}
    for index in range(size):
        person_id, contract = str(index + 1), CONTRACTS[index % 4]
        name = names[index] if index < len(names) else f"{FIRST_NAMES[index % 7]} {LAST_NAMES[index % 5]}"
        leave = LEAVE if index % 8 == 1 else []
        sick = [{"day": 20, "shift": contract}] if index % 8 == 3 else []
        wage = 995_447 + 7_919 * index
        pay = {"hourly_wage": wage, "monthly_pay": 241 * wage, "monthly_accrual": 45 * wage}
        staff.append(person(person_id, name=name, leave=leave, sick=sick, **pay))
        away = leave + [duty["day"] for duty in sick]
        schedules[person_id] = (contract, [(day, shift) for day, shift in _rotation(index) if day not in away])
    need = {"morning": size // 4, "evening": size // 4, "night": size // 8}
    settings = {"meal_costs": {"long": 900_000, "night": 1_100_000}, "clothing_cost": 2_500_000}
    case = {"demand": {"workday": need, "days": {"10": {"night": size}}}, "settings": settings}
    return unit_month(staff, schedules, month, unit, case, **fields)


def _rotation(index):
    contract = CONTRACTS[index % 4]
    if contract in ("long", "night"):
        return [(day, contract) for day in range(1 + index // 4 % 2, 30, 2)]
    other = "evening" if contract == "morning" else "morning"
    days = [day for day in range(1, 30) if (day + index) % 7]
    return [(day, contract) for day in days] + [(day, other) for day in days[index % 3 :: 5]]


OWN_SHIFTS = {
    "M": {"name": "Early", "start": "07:30", "end": "14:10"},
    "N": {"name": "Late", "start": "19:30", "end": "08:00"},
    "C": {"name": "Standby", "start": "20:00", "end": "07:30", "on_call": True, "fee": 5000},
    "MC": {"parts": ["M", "C"]},
}


def own_unit(duties=((1, "M", "ICU"), (2, "N", "CCU"), (5, "MC", "ICU")), *, pay=True, case=None, **fields):
    """Ava, at two posts, in a month whose day 2 is a Friday. She owes 20 hours."""
    ava = {"id": "1", "name": "Ava", "required_hours": 20, "posts": ["ICU", "CCU"]}
    days = {"ICU": {"1": {"M": 1}, "5": {"M": 1, "C": 1}}, "CCU": {"1": {"M": 1}, "2": {"N": 1}}}
    written = {
        "month": "1405-11",
        "rules": "custom",
        "shifts": OWN_SHIFTS,
        "settings": {"max_days_off_in_a_row": None},
        "demand": {"posts": {post: {"days": needs} for post, needs in days.items()}},
        "staff": [person("1", hourly_wage=600) | ava if pay else ava],
        **(case or {}),
    }
    shifts = [dict(zip(("day", "shift", "post"), duty, strict=False)) for duty in duties]
    roster = Roster.model_validate({"staff": [{"id": "1", "shifts": shifts}]})
    return UnitMonth("Ward", Case.model_validate(written), roster, **fields)
