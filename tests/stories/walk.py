"""The frame of the random walk: people do things in any order, and after each step every check must hold."""

import datetime as dt
from collections import Counter
from collections.abc import Callable
from contextlib import contextmanager
from dataclasses import dataclass
from random import Random

from bot.core.messages import Button
from bot.i18n.translator import MONTH_NAMES
from solver.data.calendar import Month
from storage.tables.people import Unit
from tests.support.direct import Exchange, Screen

_TRY_THE_UNDO = 0.3
_MOST_STEPS = 200


@dataclass(frozen=True)
class Action:
    """`do(walk)` gives something true if it took effect, and `undo(walk, that)` takes it back at once."""

    do: Callable
    weight: float = 1
    undo: Callable | None = None
    needs_draft: bool = False  # so it is tried only before the coming month is published

    @property
    def name(self):
        return self.do.__name__


class Walk:
    """Each of `checks` is called with the walk, and gives the function to call with `(uow, unit)` after each step.

    Each of `facts` is called with `(uow, unit)`, and gives a set that an action and its undo must leave as it was.
    """

    def __init__(self, desk, seed, checks, facts):
        self.desk, self.random = desk, Random(seed)
        self.exchange = Exchange(desk.hospital, [desk.manager, desk.supervisor, *desk.ward.staff])
        lines = self.exchange.lines
        self.staff = {person: lines[phone.chat_id] for person, phone in desk.ward.phones.items()}
        self.supervisor, self.manager = self.leads = lines[desk.supervisor.chat_id], lines[desk.manager.chat_id]
        self.until = self.now  # how far the clock may go
        self.undone = Counter()
        self._checks, self._facts = [check(self) for check in checks], facts

    def run(self, actions, *, steps, until, required=()):
        """Takes `steps` random actions. It then goes on until each `required` action has been taken and undone."""
        self.until = until
        for step in range(_MOST_STEPS):
            owed = [each for each in required if each.undo and not self.undone[each.name]]
            if step >= steps and not owed:
                return
            weights = [each.weight + 200 * (step >= steps and each in owed) for each in actions]
            (action,) = self.random.choices(actions, weights)
            self._step(action, and_undo=(step >= steps and action in owed) or self.random.random() < _TRY_THE_UNDO)
        raise AssertionError(f"never taken and undone: {[each.name for each in owed]}")

    def check(self):
        with self.reading() as (uow, unit):
            for check in self._checks:
                check(uow, unit)

    @contextmanager
    def reading(self):
        with self.exchange.context.transaction() as uow:
            yield uow, uow.db.get(Unit, self.desk.ward.unit_id)

    @property
    def now(self):
        return self.desk.hospital.now

    def someone(self):
        """A member of staff: their id, and their chat."""
        return self.random.choice(list(self.staff.items()))

    def lead(self):
        return self.random.choice(self.leads)

    def near_date(self, earliest=1):
        return self.now.date() + dt.timedelta(days=self.random.randint(earliest, 7))

    def open(self, line, route, *args):
        """Presses a button without the menus before it, and gives the answer."""
        with self.reading() as (_, unit):
            data = Button("", route, unit, *args, keep=True).data
        return line.press(Screen(0, "", ()), data)

    def tap(self, line, screen, *routes):
        """One of the first few buttons for each route in turn, and now and then the last one twice."""
        for route in routes:
            buttons = screen.leading_to(route)[:8] if screen else []
            if not buttons:
                return None
            pressed = (screen, self.random.choice(buttons)[1])
            screen = line.press(*pressed)
        if self.random.random() < 0.25:
            line.press(*pressed)
        return screen

    def solve(self):
        while self.exchange.turn_solver():
            self.check()

    def _step(self, action, *, and_undo):
        print(f"{self.now:%d %H:%M} {action.name}")  # shown when a walk fails
        before = self._facts_now() if and_undo and action.undo else None
        result = action.do(self)
        self.check()
        if result and before:
            print("and its undo")
            action.undo(self, result)
            self.check()
            after = self._facts_now()
            assert after == before, f"lost {before - after}, gained {after - before}"
            self.undone[action.name] += 1

    def _facts_now(self):
        with self.reading() as (uow, unit):
            return {(facts.__name__, fact) for facts in self._facts for fact in facts(uow, unit)}


def in_words(first, count=1):
    """As in `10 to 12 Bahman`. It stops at the month's end."""
    month = Month.of(first)
    day = month.day_of(first)
    last = min(day + count - 1, month.length)
    return f"{day}{f' to {last}' * (last > day)} {MONTH_NAMES[month.number - 1]}"
