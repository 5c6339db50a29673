"""Small made-up units under `custom` rules, written tersely."""

from random import Random

from solver import Case, Roster
from solver.data.roster import Duty, Schedule

SHIFTS = {
    "M": {"start": "07:30", "end": "14:00"},
    "E": {"start": "13:30", "end": "20:00"},
    "N": {"start": "19:30", "end": "08:00"},
    "ME": {"parts": ["M", "E"]},
    "C": {"start": "20:00", "end": "07:30", "on_call": True, "fee": 5000},
}
# Bahman 1405 has 30 days. Its Fridays are the 2nd, 9th, 16th, 23rd and 30th, which leaves 23 duty days.
HOLIDAYS = [2, 4, 9, 16, 22, 23, 30]
ONE_OF_EACH = {"workday": {"M": 1, "E": 1, "N": 1, "C": 1}}
# So that one rule can be looked at alone.
LOOSE = {"max_days_off_in_a_row": None, "min_fridays_off": None, "max_overtime": None}


def nurse(person_id="a", **fields):
    return {"id": person_id, "hourly_wage": 600, "monthly_pay": 200_000, "monthly_accrual": 40_000, **fields}


def ward(*staff, settings=None, **fields):
    usual = {"month": "1405-11", "rules": "custom", "holidays": HOLIDAYS, "shifts": SHIFTS, "demand": ONE_OF_EACH}
    return Case.model_validate({**usual, "settings": LOOSE | (settings or {}), "staff": staff, **fields})


def month(days="", first=1, person_id="a", **fields):
    """`days` is a word for each day from `first` on: `M . N@ICU E+C` has a day off, a post, and two shifts on a day."""
    duties = [
        Duty(day=day, shift=name.partition("@")[0], post=name.partition("@")[2] or None)
        for day, word in enumerate(days.split(), first)
        for name in word.split("+")
        if name != "."
    ]
    return Schedule(id=person_id, shifts=duties, **fields)


def roster(*schedules):
    return Roster(staff=schedules)


def around(days):
    """The same words as a `history` or a `following`."""
    return [[] if word == "." else [word] for word in days.split()]


def random_ward(seed, people=3, days=6):
    """Any mix of features and odd times, for people who are employed on the month's first or last days."""
    random = Random(seed)
    span = range(1, days + 1) if random.random() < 0.5 else range(31 - days, 31)

    def sometimes(chance, **fields):
        return {name: value for name, value in fields.items() if random.random() < chance}

    def clock(hour):
        return f"{hour}:{random.choice([0, 0, 30, 7, 45]):02}"

    shifts = {
        "M": {"start": clock(7), "end": clock(14)} | sometimes(0.2, credit={"workday": 7, "holiday": 10}),
        "E": {"start": clock(13), "end": clock(19)},
        "N": {"start": clock(19), "end": clock(7)} | sometimes(0.4, days_off_after=random.choice([0, 2])),
        "ME": {"parts": ["M", "E"]},
        "C": {"start": "20:00", "end": clock(7), "on_call": True, "fee": 4000},
        "EC": {"parts": ["E", "C"]},
    }

    def limits(chance):
        return sometimes(
            chance,
            min_rest_hours=random.choice([None, 8, 16, 30]),
            forbidden=[random.choices(["M", "E", "C"], k=2)],
            max_days_in_a_row=random.choice([3, 4, None]),
            min_days_in_a_row=random.choice([2, 3]),
            max_days_off_in_a_row=random.choice([2, 3, None]),
            min_days_off_in_a_row=2,
            max_in_a_row={random.choice(list(shifts)): random.choice([1, 2])},
            min_shifts={random.choice(["N", "E"]): 1},
            max_shifts={random.choice(["M", "E", "N"]): random.randrange(days // 2)},
            min_fridays_off=random.choice([0, 4, 5]),
            max_overtime=random.choice([0, 10.5, None]),
        )

    def some_days():
        return around(" ".join(random.choices([".", ".", *shifts], k=random.randint(1, 5))))

    posts = ["A", "B"] if random.random() < 0.3 else []

    def someone(person_id):
        day, shift = random.choice(span), random.choice(list(shifts))
        return nurse(
            person_id,
            hourly_wage=random.randint(900, 1300),
            first_day=span[0],
            last_day=span[-1],
            limits=limits(0.1),
            **sometimes(0.6, history=some_days(), tags=["senior"], years_of_service=random.randrange(20)),
            **sometimes(
                0.2,
                following=some_days(),
                leave=[random.choice(span)],
                unavailable={random.choice(span): [shift]},
                never=[random.choice(["E", "C"])],
                employment=random.choice(["releasable", "applicant"]),
                weekly_hours=36,
                wishes=[{"want": random.random() < 0.5, "shift": shift}],
                sick=[{"day": day, "shift": shift}],
                cycle=["M", None, None],
            ),
            **sometimes(0.15, pins=[{"work": random.random() < 0.5, "day": day}]),
            **(sometimes(0.6, posts=random.sample(posts, random.randint(1, 2))) if posts and person_id != "0" else {}),
        )

    def demand():
        needs = {
            day: {part: random.choice([0, 1, 1, 2]) for part in random.sample(["M", "E", "N", "C"], 3)} for day in span
        }
        return {"days": needs} | sometimes(0.3, tags={"senior": {"days": {day: {"M": 1} for day in span[::2]}}})

    settings = limits(0.25) | sometimes(
        0.3, law="clinical", away_cost=700, shortage_weights={"N": 2.5}, max_surplus={"N": 0}
    )
    return ward(
        *(someone(str(number)) for number in range(people)),
        shifts=shifts,
        settings={"max_days_off_in_a_row": 4} | settings,
        demand={"posts": {post: demand() for post in posts}} if posts else demand(),
        **sometimes(0.15, together=[["0", "1"]], apart=[["1", "2"]]),
    )
