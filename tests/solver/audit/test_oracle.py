"""The audit of `study` and `standard` gives what release 0.1 gave."""

import json
from pathlib import Path
from random import Random

import pytest

from solver import Case, Roster, audit
from solver.data.shifts import Shift
from tests.solver.oracle import pay, policy
from tests.solver.search.units import random_unit

GOLDEN = [json.loads(line) for line in (Path(__file__).parents[1] / "golden" / "audits.jsonl").read_text().splitlines()]
WEEKS = {"morning": "MMMMMM.", "evening": "EEEEEE.", "long": "L.", "night": "N.", None: "."}


def in_order(violations):
    return sorted(json.dumps(each, sort_keys=True) for each in violations)


@pytest.mark.parametrize("frozen", GOLDEN, ids=range(len(GOLDEN)))
def test_a_frozen_audit_is_unchanged(frozen):
    found = audit(Case.model_validate(frozen["case"]), Roster.model_validate(frozen["roster"]))
    written = found.model_dump(mode="json", exclude_none=True)
    assert in_order(written["violations"]) == in_order(frozen["audit"]["violations"])
    assert within({key: value for key, value in frozen["audit"].items() if key != "violations"}, written)


def untidy_roster(case, random):
    """Each person works their contract's usual pattern, with some slips."""
    by_letter = {shift[0].upper(): shift for shift in Shift}
    rows = []
    for person in case.staff:
        contract, phase, slips = random.choice(list(WEEKS)), random.randrange(7), random.choice([0, 0.1, 0.4])
        words = [WEEKS[contract][(day + phase) % len(WEEKS[contract])] for day in case.month.days]
        words = [
            random.choice([".", *"MELN", "ME", "EN", "MN", "LN", "LM"]) if random.random() < slips else word
            for word in words
        ]
        duties = [
            {"day": day, "shift": by_letter[letter]} for day, word in enumerate(words, 1) for letter in word.strip(".")
        ]
        rows.append({"id": person.id, "contract": contract, "shifts": duties})
    return Roster(staff=rows)


@pytest.mark.parametrize("seed", range(0, 120, 10))
def test_any_roster_gets_the_oracles_violations_and_pay(seed):
    for each in range(seed, seed + 10):
        case = random_unit(each, people=3, days=30 if each % 2 else 7)
        roster = untidy_roster(case, Random(each))
        found = audit(case, roster)
        assert in_order(map(dict, found.violations)) == in_order(map(dict, policy.violations(case, roster)))
        assert [line.cost for line in found.pay] == pay.costs(case, roster)


def within(stored, read):
    """Whether all that was stored was read; a later release may add fields."""
    if isinstance(stored, dict):
        return all(key in read and within(value, read[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(read) and all(map(within, stored, read))
    return stored == read
