"""Small made-up units. Most work for only the month's first days, so that any method can prove their optimum."""

from importlib.resources import files
from random import Random

from solver import Case, parse_case
from solver.data.calendar import Weekday
from solver.data.shifts import PARTS, Shift

# In units of work, and far more than any test needs: its search ends with proof, or when it stops gaining.
AMPLE = 30
DAYS = 7


def example(name):
    return parse_case((files("bot") / "examples" / f"{name}.json").read_bytes())


def person(person_id, wage=1000, **fields):
    """With no minimums, so that each hour worked is overtime."""
    pay = {"hourly_wage": wage, "monthly_pay": 200 * wage, "monthly_accrual": 40 * wage}
    return {"id": person_id, **pay, "hours_percent": 0, "last_day": DAYS, **fields}


def unit(*staff, days=None, **fields):
    """`days` gives each day's demand as words: `{3: "MMN"}` is two on the morning of the 3rd, and one on its night."""
    return Case.model_validate({"month": "1398-10", "holidays": [6], "demand": demand(days), "staff": staff, **fields})


def demand(days):
    days = days or {}
    return {"days": {day: {part: word.count(part[0].upper()) for part in PARTS} for day, word in days.items()}}


def worked(result, person_id):
    return {duty.day: duty.shift for duty in result.roster.of(person_id).shifts}


def random_unit(seed, people=3, days=DAYS):
    """Any mix of features, on the month's first or last days."""
    random = Random(seed)
    span = range(1, days + 1) if random.random() < 0.6 else range(31 - days, 31)

    def sometimes(chance, **fields):
        return {name: value for name, value in fields.items() if random.random() < chance}

    def some_days():
        return [random.choice([[], [], ["morning"], ["evening"], ["long"], ["night"]]) for _ in range(3)]

    def someone(person_id):
        day, part = random.choice(span), random.choice(PARTS)
        wish = random.choice([{"day": day}, {"shift": part}, {"weekday": Weekday.MONDAY}, {"contract": part}])
        return person(
            person_id,
            random.randint(900, 1300),
            first_day=span[0],
            last_day=span[-1],
            hours_percent=random.choice([100, 100, 50]),
            **sometimes(0.6, history=random.choice([some_days(), [["morning"]] * 5]), tags=["senior"]),
            **sometimes(
                0.25,
                following=random.choice([some_days(), [["evening"]] * 4]),
                leave=[random.choice(span)],
                unavailable={random.choice(span): [random.choice(list(Shift))]},
                never=[random.choice(PARTS)],
                contracts=random.sample(list(Shift), 2),
                employment=random.choice(["releasable", "applicant"]),
                max_overtime=random.choice([0, 12, 20]),
                wishes=[{"want": random.random() < 0.5, "strong": random.random() < 0.3, **wish}],
                earlier={"months": 2, "overtime_hours": 30, "nights": 3, "contract": part},
            ),
            **sometimes(0.12, pins=[{"work": random.random() < 0.5, "day": day}], sick=[{"day": day, "shift": part}]),
        )

    needs = demand({day: random.choices("MMEN", k=random.randint(1, people)) for day in span})
    needs |= sometimes(0.3, tags={"senior": demand(dict.fromkeys(span[::2], "M"))})
    settings = sometimes(
        0.3,
        max_hours=random.choice([12, 18]),
        max_days_in_a_row=4,
        meal_costs={"night": 700, "long": 500},
        clothing_cost=9000,
        night_rate="0.333",
        extra_caps={"morning": {"night": 1}},
        allowance_percent=2,
    )
    return unit(
        *(someone(str(number)) for number in range(people)),
        holidays=[6, 27],
        demand=needs,
        settings=settings,
        **sometimes(0.2, rules="study", together=[["0", "1"]], apart=[["1", "2"]]),
    )
