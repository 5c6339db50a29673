"""Whatever people do, in whatever order, what the bot has said stays true, and an undo leaves what was there.

`TEST_WALKS=20 TEST_STEPS=100` searches further.
"""

import datetime as dt
import os

import pytest

from solver.data.shifts import Shift
from tests.stories import manager_actions, roster_actions, roster_checks
from tests.stories.walk import Walk
from tests.support.hospital import BAHMAN, ESFAND, at
from tests.support.wards import Desk, in_turns

WALKS = int(os.environ.get("TEST_WALKS", "1"))  # more, for a longer search
STEPS = int(os.environ.get("TEST_STEPS", "12"))  # before publication, and again after it
ACTIONS = [*roster_actions.ACTIONS, *manager_actions.ACTIONS]
CHECKS = [*roster_checks.CHECKS, *manager_actions.CHECKS]
FACTS = [*roster_checks.FACTS, *manager_actions.FACTS]


@pytest.mark.parametrize("seed", range(WALKS))
def test_any_sequence_of_actions_before_and_after_publication(open_hospital, seed):
    desk = Desk(open_hospital(now=at(BAHMAN, 1), solve_work=0.05).ward(size=8, month=BAHMAN))
    desk.rules(full_month_hours=80, meal_costs={Shift.NIGHT: manager_actions.MEAL})
    longs = ("L: " + " ".join(f"L{day}" for day in BAHMAN.days[start::4]) for start in (0, 2))
    desk.publish(*in_turns(BAHMAN), *longs)
    walk = Walk(desk, seed, CHECKS, FACTS)
    desk.hospital.now = at(BAHMAN, 24)

    walk.run(ACTIONS, steps=STEPS, until=at(BAHMAN, 27, 8), required=[each for each in ACTIONS if each.needs_draft])
    while not desk.stored(ESFAND):  # by the clock, on the last day at the latest
        assert walk.now < at(ESFAND, 1, 7)
        walk.solve()
        walk.exchange.wait(dt.timedelta(hours=6))
        walk.check()
    later = [each for each in ACTIONS if not each.needs_draft]
    walk.run(later, steps=STEPS, until=at(ESFAND, 12), required=later)
    walk.exchange.wait(at(ESFAND, 14) - walk.now)  # before the next month's cycle begins
    walk.check()
