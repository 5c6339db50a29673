"""The last id that each table gave out. Buttons in old messages hold ids, so these must never go back."""

from collections.abc import Mapping

from sqlalchemy import Connection, inspect, text

_SEQUENCES = text(
    "SELECT table_name, pg_sequence_last_value(pg_get_serial_sequence(quote_ident(table_name), 'id')) "
    "FROM information_schema.columns "
    "WHERE table_schema = current_schema() AND column_name = 'id' AND column_default LIKE 'nextval(%'"
)
_AUTOINCREMENTS = text(
    "SELECT name, (SELECT max(seq) FROM sqlite_sequence WHERE name = sqlite_master.name) "
    "FROM sqlite_master WHERE type = 'table' AND sql LIKE '%AUTOINCREMENT%'"
)


def counters(connection: Connection) -> dict[str, int]:
    """Of every table that numbers its own rows."""
    on_sqlite = connection.dialect.name == "sqlite"
    if on_sqlite and not inspect(connection).has_table("sqlite_sequence"):
        return {}
    return {table: last or 0 for table, last in connection.execute(_AUTOINCREMENTS if on_sqlite else _SEQUENCES)}


def raise_counters(connection: Connection, at_least: Mapping[str, int]) -> None:
    for table, last in counters(connection).items():
        if at_least.get(table, 0) <= last:
            continue
        values = {"table": table, "last": at_least[table]}
        if connection.dialect.name == "sqlite":
            connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :table"), values)
            connection.execute(text("INSERT INTO sqlite_sequence VALUES (:table, :last)"), values)
        else:
            connection.execute(text("SELECT setval(pg_get_serial_sequence(quote_ident(:table), 'id'), :last)"), values)
