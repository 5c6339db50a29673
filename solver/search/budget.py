"""How long a search may go on: by the clock, by the work done, or by both."""

import time
from dataclasses import dataclass, field
from math import inf

# A unit of work is about a second of one core. Compiled code counts its steps, and CP-SAT its deterministic time.
_STEPS_A_UNIT = 9e8
_CP_SAT_TIME_A_UNIT = 0.6


@dataclass
class _Meter:
    started: float = field(default_factory=time.monotonic)
    work: float = 0.0


class Budget:
    """With a limit on work, nothing that the search decides depends on the clock, so a run can be repeated."""

    def __init__(self, seconds: float | None, work: float | None, parent: "Budget | None" = None) -> None:
        self._meter: _Meter = parent._meter if parent else _Meter()
        self._parent = parent
        self._seconds, self._work = seconds, work
        self._start_seconds, self._start_work = self.elapsed, self._meter.work
        self._is_stopped = False

    @property
    def is_repeatable(self) -> bool:
        return self._work is not None

    @property
    def elapsed(self) -> float:
        """Seconds since the whole solve began."""
        return time.monotonic() - self._meter.started

    @property
    def size(self) -> float:
        """In units of work where they are limited, and else in seconds; as are `spent` and `left`."""
        return (self._seconds or 0) if self._work is None else self._work

    @property
    def spent(self) -> float:
        return self.elapsed - self._start_seconds if self._work is None else self._meter.work - self._start_work

    @property
    def seconds_left(self) -> float:
        return inf if self._seconds is None else max(0, self._seconds - (self.elapsed - self._start_seconds))

    @property
    def left(self) -> float:
        if self._is_stopped or not self.seconds_left or (self._parent and not self._parent.left):
            return 0
        return max(0, self.size - self.spent)

    @property
    def cp_sat_time_left(self) -> float:
        return self.left * _CP_SAT_TIME_A_UNIT if self.is_repeatable else inf

    def part(self, share: float = 1, most: float = inf) -> "Budget":
        """That share of what is left, and no more than `most`."""
        size = min(most, share * self.left)
        if self._work is None:
            return Budget(size, None, self)
        return Budget(None if self._seconds is None else self.seconds_left, size, self)

    def charge(self, steps: float) -> None:
        self._meter.work += steps / _STEPS_A_UNIT

    def charge_cp_sat(self, deterministic_time: float) -> None:
        self._meter.work += deterministic_time / _CP_SAT_TIME_A_UNIT

    def stop(self) -> None:
        self._is_stopped = True


def steps_in(units: float) -> float:
    return units * _STEPS_A_UNIT
