"""Column types that read the same from SQLite and PostgreSQL."""

import datetime as dt
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator, TypeAdapter
from sqlalchemy import JSON, DateTime, Dialect, String, TypeDecorator

from solver.data.calendar import Month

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
