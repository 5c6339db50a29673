"""Made-up months of any size, the same for the same seed."""

from random import Random
from typing import Any

from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.holidays import default_holidays

# Hours of demand for each required hour of the staff, leave aside.
LOADS = {"loose": 0.92, "even": 1.03, "tight": 1.13, "short": 1.4}
_PARTS = ["morning", "evening", "night"]
_ROTAS: list[list[list[str]]] = [
    [["morning"]] * 6 + [[]],
    [["evening"]] * 6 + [[]],
    [["morning", "evening"], []],
    [["night"], []],
]


def generate(people: int, seed: int) -> Case:
    """Seeds go round the four loads. A quarter of months allow 18-hour days, and a fifth have applicants."""
    random = Random(f"{people}:{seed}")
    month = Month(random.choice([1403, 1404, 1405]), random.randint(1, 12))
    holidays = default_holidays(month)
    applicants = people // 5 if random.random() < 0.2 else 0
    staff = [_on_a_contract(random, month, number, number > people - applicants) for number in range(1, people + 1)]
    required_hours = 180 * (month.length - len(holidays)) / 26
    daily_hours = LOADS[load_of(seed)] * (people - applicants / 2) * required_hours / month.length
    return Case.model_validate(
        {
            "month": str(month),
            "settings": {"max_hours": 18 if random.random() < 0.25 else 12},
            "holidays": holidays,
            "demand": _demand(random, daily_hours),
            "staff": staff,
        }
    )


def load_of(seed: int) -> str:
    return list(LOADS)[seed % len(LOADS)]


def _demand(random: Random, daily_hours: float) -> dict[str, Any]:
    night = max(1, round(daily_hours * random.uniform(0.28, 0.4) / 12))
    evening = max(1, round(daily_hours * random.uniform(0.2, 0.28) / 6))
    morning = max(1, round((daily_hours - 12 * night - 6 * evening) / 6 * 1.05))
    workday = {"morning": morning, "evening": evening, "night": night}
    return {"workday": workday, "holiday": workday | {"morning": max(1, round(morning * 0.75))}}


def paid_person(random: Random, number: int) -> dict[str, Any]:
    wage = random.randint(920_000, 1_250_000)
    return {
        "id": str(number),
        "name": f"Staff {number}",
        "hourly_wage": wage,
        "monthly_pay": 180 * wage + random.randint(60_000_000, 95_000_000),
        "monthly_accrual": 45 * wage,
    }


def absences(random: Random, month: Month, parts: list[str]) -> dict[str, Any]:
    away: dict[str, Any] = {}
    if random.random() < 0.25:
        length = random.randint(2, 7)
        first = random.randint(1, month.length - length + 1)
        away["leave"] = list(range(first, first + length))
    if random.random() < 0.55:
        days = random.sample(month.days, random.randint(1, 3))
        away["unavailable"] = {day: random.choice([parts, parts[:2], parts[2:]]) for day in days}
    return away


def _on_a_contract(random: Random, month: Month, number: int, is_applicant: bool) -> dict[str, Any]:
    person = paid_person(random, number)
    if is_applicant:
        return person | {"employment": "applicant"}
    rota, phase = random.choice(_ROTAS), random.randrange(14)
    person["history"] = [rota[(phase + day) % len(rota)] for day in range(6)]
    person |= absences(random, month, _PARTS)
    if random.random() < 0.15:
        person["never"] = ["night"]
    return person
