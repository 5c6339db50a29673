"""The meanings that words are reduced to."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import groupby

from solver.data.calendar import WEEK, Weekday
from solver.data.shifts import Shift


class Kind(Enum):
    __hash__ = object.__hash__  # Enum's own is written in Python, and reading is mostly sets of kinds

    # Figures and the calendar
    NUMBER = auto()
    ORDINAL = auto()
    ORDINAL_ENDING = auto()
    MONTH = auto()
    MONTH_OFFSET = auto()
    WEEK_OFFSET = auto()
    DAY_OFFSET = auto()
    WEEKDAY = auto()
    FRIDAY_EVE = auto()
    MONTH_END = auto()
    DAY_WORD = auto()
    MONTH_WORD = auto()
    WHOLE_MONTH = auto()
    EVERY_DAY = auto()
    EVERY = auto()
    NEXT = auto()
    WORKDAY = auto()
    HOLIDAY = auto()
    SHIFT = auto()
    # Links
    FROM = auto()
    TO = auto()
    BY = auto()
    BETWEEN = auto()
    AND = auto()
    OR = auto()
    BUT = auto()
    COMMA = auto()
    DASH = auto()
    SLASH = auto()
    COLON = auto()
    BREAK = auto()
    # What is asked
    ME = auto()
    ASK = auto()
    WHO = auto()
    WHEN = auto()
    WHO_OR_WHEN = auto()
    DUTY = auto()
    WORK = auto()
    HOURS = auto()
    LEAVE = auto()
    OFF = auto()
    REST = auto()
    SICK = auto()
    CAN = auto()
    CANNOT = auto()
    WANT = auto()
    PREFER = auto()
    NOT = auto()
    REASON = auto()
    FREE = auto()
    SAME = auto()
    PEOPLE = auto()
    TAG = auto()
    AT_LEAST = auto()
    ADD = auto()
    REMOVE = auto()
    MORE = auto()
    FEWER = auto()
    RAISE = auto()
    PERCENT = auto()
    HIRE = auto()
    RELEASE = auto()
    IF = auto()
    COMMAND = auto()
    # Talk
    GREETING = auto()
    THANKS = auto()
    YES = auto()
    NO = auto()
    FILLER = auto()
    # Only in free text, which no grammar has to account for
    UNKNOWN = auto()
    PERSON = auto()
    TITLE = auto()
    COUNT = auto()  # a number that is no day
    MEASURE = auto()  # makes a count of the number before it: "years", «درجه»
    LABEL = auto()  # and of the number after it: "bed", «اتاق»
    CLOCK = auto()
    PERIOD = auto()  # a week, ten days or half a month
    LAST = auto()
    PARITY = auto()
    ONWARDS = auto()
    BEYOND = auto()  # every day after the one that follows, or before
    THEREAFTER = auto()  # and after or before one that was named earlier
    ALTERNATE = auto()  # every other one
    NEIGHBOUR = auto()  # the day after the one named, or before
    EXCEPT = auto()
    ONLY = auto()
    PATIENT = auto()
    LATE = auto()
    DECISION = auto()


@dataclass(frozen=True)
class Token:
    kind: Kind
    value: int = 0  # a number, a month's number, an offset from now, or a place in the week
    name: str = ""  # a shift, a command or a tag
    year: int | None = None
    affirms: bool = False  # «میام» and «هستم» say that one does come, so no negation can share their clause
    is_plural: bool = field(default=False, compare=False)
    is_coming: bool = field(default=False, compare=False)  # "this Friday"
    text: str = field(default="", compare=False)  # as typed, where free text was scanned

    @property
    def shift(self) -> Shift:
        return Shift.of(self.name)  # the key that the unit gave its shift

    @property
    def weekday(self) -> Weekday:
        return WEEK[self.value]


Tokens = Sequence[Token]

FIGURES = frozenset({Kind.NUMBER, Kind.ORDINAL})
MONTHS = frozenset({Kind.MONTH, Kind.MONTH_OFFSET})
SEPARATORS = frozenset({Kind.AND, Kind.COMMA, Kind.DASH, Kind.SLASH, Kind.COLON, Kind.BREAK})
DAYS = FIGURES | {Kind.WEEKDAY, Kind.DAY_OFFSET, Kind.WEEK_OFFSET, Kind.MONTH_END}
CALENDAR = DAYS | MONTHS | SEPARATORS | {Kind.DAY_WORD, Kind.FROM, Kind.TO}


def kinds(tokens: Tokens) -> set[Kind]:
    return {token.kind for token in tokens}


def only(tokens: Tokens, wanted: Collection[Kind]) -> list[Token]:
    return [token for token in tokens if token.kind in wanted]


def without(tokens: Tokens, unwanted: Collection[Kind]) -> list[Token]:
    return [token for token in tokens if token.kind not in unwanted]


def kind_at(tokens: Tokens, index: int) -> Kind | None:
    return tokens[index].kind if 0 <= index < len(tokens) else None


def trimmed(tokens: Tokens) -> list[Token]:
    """Without the separators at either end."""
    inner = [index for index, token in enumerate(tokens) if token.kind not in SEPARATORS]
    return list(tokens[inner[0] : inner[-1] + 1]) if inner else []


def runs(tokens: Tokens, marked: Collection[Kind]) -> list[list[Token]]:
    """The stretches of marked and of other tokens, in turn. Separators alone do not end a stretch."""
    found: list[list[Token]] = []
    for is_marked, group in groupby(tokens, lambda token: token.kind in marked):
        if not (run := trimmed(list(group))):
            continue
        if found and is_marked and found[-1][0].kind in marked:
            found[-1] += run
        else:
            found.append(run)
    return found


def shifts_in(tokens: Tokens) -> tuple[Shift, ...]:
    """Without repeats: the usual shifts in the order of the day, then a unit's own."""
    named = dict.fromkeys(token.shift for token in only(tokens, {Kind.SHIFT}))
    return (*(shift for shift in Shift if shift in named), *(shift for shift in named if shift not in list(Shift)))
