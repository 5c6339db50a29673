"""Small made-up cases and rosters, written tersely."""

from solver import Case, Roster
from solver.data.roster import Duty, Schedule
from solver.data.shifts import Shift

LETTERS = {shift[0].upper(): shift for shift in Shift}
# Dey 1398 has 30 days, and with these Fridays 26 duty days, so 180 required hours.
FRIDAYS = [6, 13, 20, 27]


def person(person_id="a", **fields):
    return {"id": person_id, "hourly_wage": 1000, "monthly_pay": 200_000, "monthly_accrual": 40_000, **fields}


def casual(person_id="a", **fields):
    """With no minimums, so that one rule can be looked at alone."""
    return person(person_id, **{"hours_percent": 0, **fields})


def case_of(*staff, **fields):
    return Case.model_validate({"month": "1398-10", "holidays": FRIDAYS, "demand": {}, "staff": staff, **fields})


def schedule(contract, days="", first=1, person_id="a"):
    """`days` is a word for each day from `first` on: `M . EN` is a morning, a day off, and an evening with a night."""
    duties = [
        Duty(day=day, shift=LETTERS[letter])
        for day, word in enumerate(days.split(), first)
        for letter in word.strip(".")
    ]
    return Schedule(id=person_id, contract=contract, shifts=duties)


def roster_of(*schedules):
    return Roster(staff=schedules)


def shifts(days):
    """The same words as a `history` or a `following`."""
    return [[LETTERS[letter] for letter in word.strip(".")] for word in days.split()]


def daily(morning=0, evening=0, night=0, **more):
    return {"workday": {"morning": morning, "evening": evening, "night": night}, **more}
