"""What saving an uploaded staff sheet would do."""

import datetime as dt
from dataclasses import dataclass, field

from bot.phrases.normal import name_key
from bot.sheets import Differences, FieldChange, StaffRow
from bot.units.views.pay import PayReach
from solver.data.calendar import Month
from storage.pay import FIGURES


@dataclass(frozen=True)
class Upload:
    rows: tuple[StaffRow, ...]
    differences: Differences
    pay_from: Month
    first_day: dt.date | None  # of those who are added
    last_day: dt.date | None  # of those who are missing, if they are to be retired
    returning: tuple[str, ...]  # the names of those who had left, and are listed again
    later_pay: tuple[str, ...]  # the names of those whose pay for a later month is replaced
    reach: PayReach = field(repr=False)  # outside the fingerprint that sent buttons hold

    @property
    def is_first(self) -> bool:
        return not (self.differences.changed or self.differences.missing or self.differences.unchanged)

    @property
    def changes_pay(self) -> bool:
        return any(map(changes_pay, self.differences.changed))

    @property
    def changes_anything(self) -> bool:
        found = self.differences
        return bool(found.added or found.changed or (found.missing and self.last_day))


def changes_pay(change: FieldChange) -> bool:
    return bool(set(FIGURES) & set(change.fields))


def is_someone_else(change: FieldChange) -> bool:
    """A sheet that was renumbered must not show one person's pay to another's account."""
    before, after = change.before, change.after
    same_phone = before.phone is not None and before.phone == after.phone
    return name_key(before.name) != name_key(after.name) and not same_phone
