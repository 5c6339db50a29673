"""A person as a staff sheet lists them, and what a new upload would change about the current list."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

import pydantic

from bot.i18n import Translator
from bot.phrases.normal import name_key
from bot.sheets.headings import FIELD_NAMES, TERMS, Field
from solver.data.base import Data
from solver.data.person import NO_PAY

EXTRAS = (Field.TAGS, Field.YEARS, Field.APPLICANT, *TERMS)
_PAY = (Field.HOURLY, Field.MONTHLY, Field.ACCRUAL)


class StaffRow(Data):
    """Money is in rials, and is `NO_PAY` for someone without it. What follows it is None unless the sheet gives it."""

    id: str
    name: str
    phone: str | None = None
    hourly_wage: int
    monthly_pay: int
    monthly_accrual: int
    tags: tuple[str, ...] | None = None
    years_of_service: int | None = None
    applicant: bool | None = None
    # Buttons that release 0.1 sent hold a hash of the `repr`, so these stay out of it.
    hardship_hours: Decimal | None = pydantic.Field(default=None, repr=False)
    weekly_hours: Decimal | None = pydantic.Field(default=None, repr=False)
    posts: tuple[str, ...] | None = pydantic.Field(default=None, repr=False)
    job_title: str | None = pydantic.Field(default=None, repr=False)

    @property
    def has_pay(self) -> bool:
        return any(getattr(self, name) != stand_in for name, stand_in in NO_PAY.items())


@dataclass(frozen=True)
class FieldChange:
    """`after` is the row to save: `before` with the changed `fields`, which are named as in `StaffRow`."""

    before: StaffRow
    after: StaffRow
    fields: tuple[str, ...]

    def labels(self, tr: Translator) -> list[str]:
        return [tr.text(FIELD_NAMES[Field(field)]) for field in self.fields]


@dataclass(frozen=True)
class Differences:
    """`missing` and `unchanged` hold current rows."""

    added: tuple[StaffRow, ...]
    changed: tuple[FieldChange, ...]
    missing: tuple[StaffRow, ...]
    unchanged: tuple[StaffRow, ...]


def id_key(code: str) -> str:
    """Equal for `007` and `7`, since a trip through a spreadsheet drops the zeros."""
    return name_key(code).lstrip("0")


def compare(current: Sequence[StaffRow], uploaded: Sequence[StaffRow]) -> Differences:
    """People are matched by id. What the upload does not give, such as a phone or pay, stays as it is."""
    matched: dict[str, StaffRow] = {}
    left = list(current)
    keys: tuple[Callable[[str], str], ...] = (str, id_key)
    for key in keys:
        waiting = [row for row in uploaded if row.id not in matched]
        counts = Counter(key(row.id) for row in (*left, *waiting))
        by_key = {key(row.id): row for row in left}
        matched |= {
            row.id: by_key[key(row.id)] for row in waiting if key(row.id) in by_key and counts[key(row.id)] == 2
        }
        taken = {row.id for row in matched.values()}
        left = [row for row in left if row.id not in taken]
    changes = [_change(matched[row.id], row) for row in uploaded if row.id in matched]
    return Differences(
        added=tuple(row for row in uploaded if row.id not in matched),
        changed=tuple(change for change in changes if change.fields),
        missing=tuple(left),
        unchanged=tuple(change.before for change in changes if not change.fields),
    )


def _change(before: StaffRow, row: StaffRow) -> FieldChange:
    compared = (Field.NAME, Field.PHONE, *(_PAY if row.has_pay else ()), *EXTRAS)
    given = [field for field in compared if getattr(row, field) is not None]
    fields = tuple(field.value for field in given if _comparable(row, field) != _comparable(before, field))
    return FieldChange(before, before.model_copy(update={field: getattr(row, field) for field in fields}), fields)


def _comparable(row: StaffRow, field: Field) -> object:
    if field is Field.NAME:
        return name_key(row.name)
    if field is Field.TAGS:
        return {name_key(tag) for tag in row.tags or ()}
    return row.hardship_hours if field is Field.HARDSHIP else getattr(row, field) or None
