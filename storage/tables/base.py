"""What all tables share."""

import datetime as dt
from enum import StrEnum
from typing import Any

from sqlalchemy import JSON, Enum, MetaData
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.columns import JalaliMonth, Moment, ShiftKey


class Table(DeclarativeBase):
    # Named constraints let a migration alter them on SQLite.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map = {
        dt.datetime: Moment,
        Month: JalaliMonth,
        Shift: ShiftKey,
        dict[str, Any]: JSON(none_as_null=True),
        StrEnum: Enum(StrEnum, native_enum=False, length=20, values_callable=lambda kind: [str(each) for each in kind]),
    }


# Buttons in old messages hold ids, so SQLite must never give a deleted row's id to a new one.
IDS_NEVER_REUSED = {"sqlite_autoincrement": True}


class Numbered(Table):
    __abstract__ = True
    __table_args__: Any = IDS_NEVER_REUSED

    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)
