"""Alembic runs this file."""

import pkgutil
from importlib import import_module
from typing import Any, Literal

from alembic import context
from sqlalchemy import TypeDecorator

from storage import tables
from storage.tables.base import Table


def _plain_type(kind: str, item: Any, _: object) -> str | Literal[False]:
    """Migrations name SQLAlchemy's own types, so that they stay the same when ours change."""
    return f"sa.{item.impl!r}" if kind == "type" and isinstance(item, TypeDecorator) else False


for module in pkgutil.iter_modules(tables.__path__):
    import_module(f"{tables.__name__}.{module.name}")

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=Table.metadata,
    render_as_batch=True,
    render_item=_plain_type,
)
context.run_migrations()
