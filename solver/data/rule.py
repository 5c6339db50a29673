"""The codes of the rules."""

from enum import StrEnum, auto


class Rule(StrEnum):
    """The ways in which a roster can be wrong. `solver.rules` says where each one applies."""

    LEAVE = auto()
    NIGHT_BEFORE_LEAVE = auto()
    UNAVAILABLE = auto()
    NEVER = auto()
    NOT_EMPLOYED = auto()
    SICK = auto()
    PIN_FORBIDS = auto()
    PIN_MISSED = auto()
    NO_CONTRACT = auto()
    CONTRACT_NOT_OPEN = auto()
    CONTRACT_PIN = auto()
    TOO_MANY_EXTRAS = auto()
    TOO_MANY_HOURS = auto()
    TOO_FEW_HOURS = auto()
    TOO_FEW_REGULAR = auto()
    OVERLAP = auto()
    DAY_TOO_LONG = auto()
    LONG_AFTER_LONG = auto()
    NIGHT_AFTER_NIGHT = auto()
    MORNING_BEFORE_NIGHT = auto()
    EVENING_AFTER_NIGHT = auto()
    REST_AFTER_NIGHT = auto()
    STRETCH_TOO_LONG = auto()
    EXTRA_APART_FROM_NIGHT = auto()
    TWO_EXTRAS = auto()
    DAYS_IN_A_ROW = auto()
    TOGETHER = auto()
    APART = auto()
    LONG_DAYS_IN_A_ROW = auto()
    TWO_SHIFTS = auto()
    NO_DEMAND = auto()
    WRONG_POST = auto()
    TOO_LITTLE_REST = auto()
    DAYS_OFF_AFTER = auto()
    FORBIDDEN = auto()
    TOO_FEW_DAYS_IN_A_ROW = auto()
    DAYS_OFF_IN_A_ROW = auto()
    TOO_FEW_DAYS_OFF_IN_A_ROW = auto()
    SHIFTS_IN_A_ROW = auto()
    TOO_FEW_SHIFTS = auto()
    TOO_MANY_SHIFTS = auto()
    TOO_FEW_FRIDAYS_OFF = auto()
    CYCLE = auto()
    SURPLUS = auto()
    WORKS_ELSEWHERE = auto()
    REST_ELSEWHERE = auto()
    ABSENT_ELSEWHERE = auto()
    NOT_LENT = auto()


# What a roster of `custom` may waive. Rest is never among them.
WAIVABLE = frozenset(
    [
        Rule.TOO_FEW_DAYS_IN_A_ROW,
        Rule.DAYS_OFF_IN_A_ROW,
        Rule.TOO_FEW_DAYS_OFF_IN_A_ROW,
        Rule.TOO_FEW_SHIFTS,
        Rule.TOO_FEW_FRIDAYS_OFF,
        Rule.CYCLE,
    ]
)
