"""What saving an uploaded staff sheet would do."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from statistics import median_low

from bot.phrases.normal import name_key
from bot.sheets import Differences, FieldChange, StaffRow
from bot.units.views.pay import PayReach
from solver.data.calendar import Month
from storage.pay import FIGURES

_STANDS_OUT = Fraction(3, 2)  # times the unit's median, or that much below it
_LEAST_TO_COMPARE = 3


@dataclass(frozen=True)
class Reading:
    """What the sheet's reader said of it, in the sender's language."""

    columns: tuple[str, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class UnusualPay:
    row: StaffRow
    figure: str
    usual: int


@dataclass(frozen=True)
class Upload:
    rows: tuple[StaffRow, ...]
    differences: Differences
    pay_from: Month
    first_day: dt.date | None  # of those who are added
    last_day: dt.date | None  # of those who are missing, if they are to be retired
    returning: tuple[str, ...]  # the names of those who had left, and are listed again
    later_pay: tuple[str, ...]  # the names of those whose pay for a later month is replaced
    # These are outside the fingerprint that sent buttons hold.
    reach: PayReach = field(repr=False)
    unknown_posts: tuple[str, ...] = field(repr=False)  # which the unit lacks, and so are not saved
    has_own_rules: bool = field(repr=False)
    new_numbers: Mapping[str, str] = field(repr=False)  # by the old ones; `differences` has the new

    @property
    def is_first(self) -> bool:
        return not (self.differences.changed or self.differences.missing or self.differences.unchanged)

    @property
    def changes_pay(self) -> bool:
        return any(map(changes_pay, self.differences.changed))

    @property
    def changes_anything(self) -> bool:
        found = self.differences
        return bool(found.added or found.changed or self.new_numbers or (found.missing and self.last_day))

    @property
    def new_or_changed(self) -> list[StaffRow]:
        return [*self.differences.added, *(change.after for change in self.differences.changed)]

    @property
    def unusual_pay(self) -> list[UnusualPay]:
        """Among new pay, the first figure of each person's that is far from the unit's."""
        found = self.differences
        paid = [row for row in (*self.new_or_changed, *found.unchanged, *found.missing) if row.has_pay]
        if len(paid) < _LEAST_TO_COMPARE:
            return []
        usual = {figure: median_low(getattr(row, figure) for row in paid) for figure in FIGURES}
        unusual = []
        for row in (*found.added, *(change.after for change in found.changed if changes_pay(change))):
            far = (name for name, median in usual.items() if _is_far(getattr(row, name), median))
            if row.has_pay and (figure := next(far, None)):
                unusual.append(UnusualPay(row, figure, usual[figure]))
        return unusual


def _is_far(amount: int, median: int) -> bool:
    return amount != median and max(amount, median) >= min(amount, median) * _STANDS_OUT


def changes_pay(change: FieldChange) -> bool:
    return bool(set(FIGURES) & set(change.fields))


def is_someone_else(change: FieldChange) -> bool:
    """A sheet that was renumbered must not show one person's pay to another's account."""
    before, after = change.before, change.after
    same_phone = before.phone is not None and before.phone == after.phone
    return name_key(before.name) != name_key(after.name) and not same_phone
