"""Made-up months under `custom` rules: wards, wards with posts, 3 x 8 crews, guards and laboratories."""

from random import Random
from typing import Any

from benchmarks.generator import absences, paid_person
from solver.data.calendar import Month
from solver.data.case import Case
from solver.rules import hours

KINDS = ("ward", "posts", "crew", "guards", "lab")
# Credited hours of demand for each required hour of the staff.
_LOADS = {"ward": (1.1, 1.35), "posts": (1.02, 1.25), "crew": (0.98, 1.08), "lab": (1.02, 1.15)}
_SHARES = {"M": 0.42, "E": 0.31, "N": 0.27}


def generate_custom(kind: str, people: int, seed: int) -> Case:
    """The same for the same seed. Every third seed has times that are not on the quarter hour."""
    random = Random(f"{kind}:{people}:{seed}")
    month = Month(1405, random.randint(2, 12))
    shifts, settings = _rules(kind, random, [0, 5, 10, 20, 40] if seed % 3 == 0 else [0, 15, 30])
    plain = [name for name, own in shifts.items() if "parts" not in own]
    posts = (
        [f"Post {number}" for number in range(1, min(5, max(2, people // 5)) + (people < 60))]
        if kind == "posts"
        else []
    )
    staff = [_person(kind, random, month, number, plain, posts) for number in range(1, people + 1)]
    fields = {"month": str(month), "rules": "custom", "shifts": shifts, "settings": settings, "staff": staff}
    anywhere: dict[str, Any] = {"posts": {post: {} for post in posts}}
    return Case.model_validate(
        fields | {"demand": _demand(kind, random, Case.model_validate(fields | {"demand": anywhere}))}
    )


def _rules(kind: str, random: Random, minutes: list[int]) -> tuple[dict[str, Any], dict[str, Any]]:
    def shift(start: int, end: int, **more: object) -> dict[str, object]:
        return {"start": f"{start}:{random.choice(minutes):02}", "end": f"{end}:{random.choice(minutes):02}", **more}

    if kind == "guards":
        shifts = {"M": {"start": "07:00", "end": "19:00"}, "N": {"start": "19:00", "end": "07:00"}}
        return shifts, {"max_days_in_a_row": None, "min_fridays_off": 0, "max_overtime": 130}
    if kind == "crew":
        eight = zip("MEN", (6, 14, 22), strict=True)
        crew = {name: {"start": f"{at}:00", "end": f"{(at + 8) % 24}:00", "days_off_after": 0} for name, at in eight}
        limits = {"max_in_a_row": {"N": random.randint(2, 4)}, "max_shifts": {"N": 9}, "max_surplus": {"N": 0, "E": 1}}
        return crew, limits | {"min_days_in_a_row": 2, "min_days_off_in_a_row": random.randint(1, 2)}
    if kind == "lab":
        on_call = {"start": "21:00", "end": "07:00", "on_call": True, "fee": 4_000_000}
        lab = {
            "M": shift(7, 15),
            "E": shift(13, 20),
            "C": on_call,
            "MC": {"parts": ["M", "C"]},
            "EC": {"parts": ["E", "C"]},
        }
        return lab, {"max_shifts": {"C": 6}, "forbidden": [["C", "C"]], "max_surplus": {"C": 0}, "min_rest_hours": 10}
    ward = {"M": shift(7, 14), "E": shift(13, 19), "N": shift(19, 7), "ME": {"parts": ["M", "E"]}}
    limits = {"max_in_a_row": {"ME": random.randint(1, 2)}, "max_shifts": {"N": random.randint(7, 9), "ME": 6}}
    law = {"law": random.choice(["clinical", "clinical", "labour"]), "hardship_hours": random.choice([1, 1.5, 2])}
    return ward, limits | law | {"min_shifts": {"N": 2}, "max_surplus": {"N": 1}, "away_cost": 400_000}


def _person(kind: str, random: Random, month: Month, number: int, plain: list[str], posts: list[str]) -> dict[str, Any]:
    person = paid_person(random, number) | absences(random, month, plain) | {"years_of_service": random.randint(0, 25)}
    week = {"guards": "MN.", "crew": "MMEENN..", "lab": "MMEEM."}.get(kind, "MMEN..")
    phase = number % len(week)
    person["history"] = [[shift] if (shift := week[(phase + day) % len(week)]) != "." else [] for day in range(-6, 0)]
    if kind == "guards":
        return person | ({"cycle": ["M", "N", None], "cycle_day": phase} if number % 4 else {"history": []})
    if kind in ("ward", "posts") and number % 12 == 0:
        person |= {"never": ["N"], "weekly_hours": 36, "max_overtime": 20, "limits": {"min_shifts": {}}}
    if posts:
        home = posts[number % len(posts)]
        person["posts"] = list(dict.fromkeys([home, *random.sample(posts, random.randint(0, 2))]))
    return person | ({"tags": ["senior"]} if kind != "lab" and number % 3 == 1 else {})


def _demand(kind: str, random: Random, case: Case) -> dict[str, Any]:
    people, posts = len(case.staff), list(case.demand.posts)
    if kind == "guards":
        return {"workday": dict.fromkeys("MN", max(1, people // 4))}
    parts = [part for part in case.shift_table.plain if part in _SHARES]
    daily = (
        random.uniform(*_LOADS[kind]) * sum(hours.required_minutes(case, one) for one in case.staff) / case.month.length
    )
    credit = {
        part: hours.credit(case, case.staff[0], part, False) * 0.8 + hours.credit(case, case.staff[0], part, True) * 0.2
        for part in parts
    }
    heads = daily / sum(_SHARES[part] * credit[part] for part in parts)
    counts = {part: max(1, round(heads * _SHARES[part])) for part in parts[1:]}
    counts[parts[0]] = max(
        1, round(1.05 * (daily - sum(counts[part] * credit[part] for part in counts)) / credit[parts[0]])
    )

    def at(index: int, places: int) -> dict[str, Any]:
        workday = {
            str(part): (count + (index + order) % places) // places
            for order, (part, count) in enumerate(counts.items())
        }
        seniors = {"senior": {"workday": dict.fromkeys(workday, 1)}} if people >= 18 * places and kind != "lab" else {}
        on_call = {"C": 1} if kind == "lab" else {}
        return {"workday": workday | on_call, "holiday": {"M": round(workday["M"] * 0.75)}, "tags": seniors}

    return {"posts": {post: at(index, len(posts)) for index, post in enumerate(posts)}} if posts else at(0, 1)
