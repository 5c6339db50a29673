"""Shifts and cycles as people type them."""

import re
from typing import NamedTuple

from bot.core.refusal import Refusal
from bot.phrases import name_key, normalise
from solver.data.shifts import DAY_MINUTES, Shift
from storage.preferences import Cycle, OwnRules

MOST_CYCLE_DAYS = 62
_CLOCK = (
    r"(?:ساعت ?)?(\d{1,2})(?:[:.٫/](\d{2})|( ?و ?نیم))? ?"
    r"(صبح|بامداد|am|بعد ?از ?ظهر|ظهر|عصر|شب|pm)?(?: (?:روز بعد|فردا))?"
)
_TIMES = re.compile(rf"(?:از |from )?{_CLOCK} ?(?:تا|الی|to|until|[-–—]) ?{_CLOCK}")
_DAYS_OFF = {name_key(word) for word in ("آف", "اف", "استراحت", "تعطیل", "آزاد", "off", "free", "rest")}


class TypedShift(NamedTuple):
    name: str  # empty if only times were typed
    times: tuple[int, int] | None = None  # minutes after midnight
    parts: tuple[Shift, ...] = ()


def read_shift(line: str, own: OwnRules) -> TypedShift:
    """«صبح ۷:۳۰ تا ۱۴», «لانگ = صبح + عصر», or a name alone."""
    if "+" in line:
        name, _, parts = line.rpartition("=")
        named = [_named(own, part) for part in parts.split("+")]
        return TypedShift(name.strip() or " + ".join(own.shifts[part].name for part in named), parts=tuple(named))
    words = line.split()
    for split in range(len(words)):
        if found := _TIMES.fullmatch(normalise(" ".join(words[split:]))):
            times = _minute(*found.groups()[:4]), _minute(*found.groups()[4:])
            return TypedShift(" ".join(words[:split]).rstrip(":،, "), times)
    if sum(map(str.isdecimal, line)) > 2 or re.search(r"\d ?(?:تا|to|-)|(?:تا|to) ?\d", normalise(line)):
        raise _no_times()
    return TypedShift(line.strip())


def read_cycle(text: str, own: OwnRules) -> Cycle:
    """Shifts' names and days off, with commas between them; or with spaces, where no name has one."""
    words = [word for word in re.split(r"[,،;؛\n]", text) if word.strip()]
    words = text.split() if len(words) == 1 else words
    return tuple(None if word.strip() == "-" or name_key(word) in _DAYS_OFF else _named(own, word) for word in words)


def shift_named(own: OwnRules, name: str) -> Shift | None:
    return next((shift for shift, each in own.shifts.items() if name_key(each.name) == name_key(name)), None)


def _named(own: OwnRules, name: str) -> Shift:
    if not (shift := shift_named(own, name)):
        raise Refusal("This unit has no shift called “{name}”.", name=name.strip()[:40])
    return shift


def _minute(hours: str, minutes: str | None, half: str | None, part_of_day: str | None) -> int:
    hour, minute = int(hours), 30 if half else int(minutes or 0)
    if part_of_day in ("صبح", "بامداد", "am") or (part_of_day == "شب" and (hour == 12 or hour < 5)):
        hour %= 12
    elif part_of_day and hour < 12 and not (part_of_day == "ظهر" and hour > 10):
        hour += 12
    if minute > 59 or 60 * hour + minute > DAY_MINUTES:
        raise _no_times()
    return (60 * hour + minute) % DAY_MINUTES


def _no_times() -> Refusal:
    return Refusal("I cannot read those times. Write them like this: morning 7:30 to 14")
