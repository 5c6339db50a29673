"""Copies tables between databases of either kind. It reads their shape from the database, so any release's will do."""

from sqlalchemy import JSON, Connection, MetaData, select

from storage.counters import counters, raise_counters

_ROWS_AT_ONCE = 200


def tables_in(connection: Connection) -> MetaData:
    """The database's tables, described in column types that both SQLite and PostgreSQL have."""
    found = MetaData()
    found.reflect(connection)
    numbered = counters(connection)
    for table in found.tables.values():
        table.dialect_kwargs["sqlite_autoincrement"] = table.name in numbered
        for column in table.columns:
            column.type = JSON(none_as_null=True) if isinstance(column.type, JSON) else column.type.as_generic()
            column.server_default = None  # written in one database's own SQL
    return found


def copy_rows(tables: MetaData, source: Connection, target: Connection) -> None:
    """Into empty tables. A row that refers to its own table refers to an older row, so the order of ids serves."""
    for table in tables.sorted_tables:
        rows = select(table).order_by(*table.primary_key).execution_options(yield_per=_ROWS_AT_ONCE)
        for some in source.execute(rows).mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in some])
    raise_counters(target, counters(source))
