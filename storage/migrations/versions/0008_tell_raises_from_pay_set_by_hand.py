"""Tell raises from pay that was set by hand, and keep the meals and clothing that each raise was counted on."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

_JSON = sa.JSON(none_as_null=True)


def upgrade() -> None:
    op.add_column("pay", sa.Column("raise_percent", _JSON, nullable=True))
    cost_raises = op.create_table(
        "cost_raises",
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("month", sa.String(length=7), nullable=False),
        sa.Column("percent", _JSON, nullable=False),
        sa.Column("before", _JSON, nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name=op.f("fk_cost_raises_unit_id")),
        sa.PrimaryKeyConstraint("unit_id", "month", name=op.f("pk_cost_raises")),
    )
    percents, costs = _raises_in_the_log()
    pay = sa.table("pay", sa.column("person_id"), sa.column("month"), sa.column("raise_percent", _JSON))
    for (person_id, month), percent in percents.items():
        op.execute(pay.update().where(pay.c.person_id == person_id, pay.c.month == month).values(raise_percent=percent))
    op.bulk_insert(cost_raises, costs)


def _raises_in_the_log() -> tuple[dict[tuple[int, str], str | None], list[dict[str, Any]]]:
    """What a raise changed was logged at the same moment as the raise itself."""
    log = sa.table("log", *map(sa.column, ("id", "at", "unit_id", "person_id", "action")), sa.column("details", _JSON))
    entries = op.get_bind().execute(sa.select(log).order_by(log.c.id)).all()
    raises = {entry.at: entry.details for entry in entries if entry.action == "pay_raised"}
    percents: dict[tuple[int, str], str | None] = {}
    costs: dict[tuple[int, str], dict[str, Any]] = {}
    for entry in entries:
        done = raises.get(entry.at)
        if entry.action == "pay_set":
            percents[entry.person_id, entry.details["month"]] = done["percent"] if done else None
        elif entry.action == "setting_changed" and done:
            new = {"unit_id": entry.unit_id, "month": done["month"], "before": {}}
            row = costs.setdefault((entry.unit_id, done["month"]), new)
            row["percent"] = done["percent"]
            row["before"].setdefault(entry.details["setting"], entry.details["old"])
    return percents, list(costs.values())
