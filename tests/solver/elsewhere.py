"""Made-up units whose people also work in another."""

from random import Random

from solver.data.person import Elsewhere, OtherShift
from tests.solver.search.units import random_unit
from tests.solver.wards import random_ward

TIMES = {
    "M": {"start": 7 * 60, "end": 13 * 60},
    "E": {"start": 13 * 60, "end": 19 * 60},
    "N": {"start": 19 * 60, "end": 31 * 60, "days_off_after": 1},
    "C": {"start": 20 * 60, "end": 31 * 60, "on_call": True},
}


def other_shifts(days, first=1, **fields):
    """A word for each day from `first` on, as in `M . N`."""
    return [OtherShift(day=day, **TIMES[word], **fields) for day, word in enumerate(days.split(), first) if word != "."]


def shared_unit(seed, days):
    return _shared(random_unit(seed, days=days), Random(seed))


def shared_ward(seed, days):
    return _shared(random_ward(seed, days=days), Random(seed))


def _shared(case, random):
    def shared(person):
        employed = case.employed_days(person)
        days = " ".join(random.choices("MMMMMMENC.", k=random.choice([1, 3, 5, 8])))
        first = random.choice([employed[0] - 3, employed[-1] - 2, random.choice(employed)])
        elsewhere = Elsewhere(shifts=other_shifts(days, first), overtime_minutes=random.choice([0, 600]))
        return person.model_copy(update={"elsewhere": elsewhere, "based_elsewhere": random.random() < 0.3, "pins": ()})

    return case.with_staff(map(shared, case.staff))
