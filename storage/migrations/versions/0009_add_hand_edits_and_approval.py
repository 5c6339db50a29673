"""Keep the cells of a draft that were set by hand, its mended proposals, and its approval by a manager."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_JSON = sa.JSON(none_as_null=True)


def upgrade() -> None:
    op.add_column("rosters", sa.Column("edits", _JSON, nullable=False, server_default="[]"))
    op.add_column("rosters", sa.Column("mends", sa.Integer(), nullable=True))
    op.add_column("month_setups", sa.Column("approval", _JSON, nullable=True))
