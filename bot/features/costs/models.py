"""The plain data that the costs service hands to its views. Money is in rials."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bot.core.messages import UnitRef
from bot.i18n import Currency
from bot.reports import UnitMonth
from solver.data.advice import Advice, Answer, Explanation
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Cost, Violation
from solver.data.result import Result


@dataclass(frozen=True)
class Findings:
    """Advice, or the answer to a what-if. `case` holds the applicants too, with names."""

    case: Case
    found: Advice | Answer
    currency: Currency
    open_places: int  # in the roster as it stands


@dataclass(frozen=True)
class MonthCosts:
    """What the message, the PDF and the workbook are all made from, so that they agree."""

    unit: UnitRef
    priced: UnitMonth
    currency: Currency
    result: Result | None = None  # only while what the solver proved still holds
    explanation: Explanation | None = None
    is_outdated: bool = False  # a draft that has yet to follow a change
    has_handmade: bool = False
    handmade_total: int | None = None  # only if it has the same people
    earlier: Mapping[Month, Cost] = field(default_factory=dict)
    advice: Findings | None = None
    overrides: Mapping[Violation, str | None] = field(default_factory=dict)  # with the reason given
    at_last_years_pay: bool = False
    has_other_units: bool = False
    has_other_months: bool = False

    @property
    def month(self) -> Month:
        return self.priced.case.month


@dataclass(frozen=True)
class Closing:
    """A published month's planned cost, and what each cause of change has added to it.

    Without pay these are minutes of overtime.
    """

    actual: MonthCosts
    planned_total: int
    causes: Mapping[str, int]
    is_over: bool
