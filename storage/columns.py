"""Column types that read the same from SQLite and PostgreSQL."""

import datetime as dt
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainSerializer, PlainValidator, TypeAdapter
from sqlalchemy import JSON, DateTime, Dialect, String, TypeDecorator

from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.shifts import Shift

# A month inside a `Shaped` value.
WrittenMonth = Annotated[Month, PlainValidator(lambda value: Month.parse(str(value))), PlainSerializer(str)]


class Moment(TypeDecorator[dt.datetime]):
    """An aware time, stored in UTC without its zone."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: dt.datetime | None, dialect: Dialect) -> dt.datetime | None:
        if value and not value.tzinfo:
            raise ValueError("a stored time needs its zone")
        return value.astimezone(dt.UTC).replace(tzinfo=None) if value else None

    def process_result_value(self, value: dt.datetime | None, dialect: Dialect) -> dt.datetime | None:
        return value.replace(tzinfo=dt.UTC) if value else None


class JalaliMonth(TypeDecorator[Month]):
    """Stored as `1405-11`, which sorts as months do."""

    impl = String(7)
    cache_ok = True

    def process_bind_param(self, value: Month | None, dialect: Dialect) -> str | None:
        return str(value) if value else None

    def process_result_value(self, value: str | None, dialect: Dialect) -> Month | None:
        return Month.parse(value) if value else None


def _with_the_defaults_of_release_0_1(stored: Any) -> Any:
    """That release left these out of a stored case. They are written here, so that no later default reprices one."""
    if not isinstance(stored, dict) or "shifts" in stored:
        return stored
    settings, is_study = stored.get("settings", {}), stored.get("rules") == "study"
    caps = {
        "morning": {"evening": 11, "night": 8},
        "evening": {"morning": 11, "night": 8},
        "long": {"morning": 11, "evening": 11, "night": 0},
        "night": {"morning": 8, "evening": 8},
    }
    shifts = {
        "morning": {"start": "07:00", "end": "13:00"},
        "evening": {"start": "13:00", "end": "19:00"},
        "long": {"parts": ["morning", "evening"]},
        "night": {"start": "19:00", "end": "07:00"},
    }
    defaults = {"max_hours": 18 if is_study else 12, "overtime_rate": "0.4" if is_study else "1.4"}
    filled: dict[str, Any] = {key: default for key, default in defaults.items() if settings.get(key) is None}
    filled["extra_caps"] = {kind: own | settings.get("extra_caps", {}).get(kind, {}) for kind, own in caps.items()}
    return stored | {"shifts": shifts, "settings": {"max_long_days_in_a_row": None} | settings | filled}


# A case is stored with all its defaults written out.
StoredCase = Annotated[
    Case, BeforeValidator(_with_the_defaults_of_release_0_1), PlainSerializer(Case.completed, return_type=Case)
]


class Shaped(TypeDecorator[Any]):
    """Immutable data of one shape, stored as JSON. To change it, assign a new value."""

    impl = JSON(none_as_null=True)
    cache_ok = True

    def __init__(self, shape: Any) -> None:
        super().__init__()
        self.shape = shape
        self._adapter: TypeAdapter[Any] = TypeAdapter(shape)

    def process_bind_param(self, value: Any, dialect: Dialect) -> Any:
        if value is None:
            return None
        written = self._adapter.dump_python(value, mode="json")
        self._adapter.validate_python(written)  # what could not be read back is never stored
        return written

    def process_result_value(self, value: Any, dialect: Dialect) -> Any:
        return None if value is None else self._adapter.validate_python(value)


class ShiftKey(TypeDecorator[Shift]):
    """The id of any unit's shift."""

    impl = String(20)
    cache_ok = True

    def process_bind_param(self, value: Shift | None, dialect: Dialect) -> str | None:
        return None if value is None else str(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Shift | None:
        return None if value is None else Shift.of(value)
