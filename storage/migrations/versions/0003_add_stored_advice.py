"""Add stored advice."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "advice",
        sa.Column("roster_id", sa.Integer(), nullable=False),
        sa.Column("case", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("advice", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["roster_id"], ["rosters.id"], name=op.f("fk_advice_roster_id")),
        sa.PrimaryKeyConstraint("roster_id", name=op.f("pk_advice")),
    )
