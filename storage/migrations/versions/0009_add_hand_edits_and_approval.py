"""Keep a draft's edits, mended proposals and approval, and swaps of more than two shifts."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_JSON = sa.JSON(none_as_null=True)


def upgrade() -> None:
    op.add_column("rosters", sa.Column("edits", _JSON, nullable=False, server_default="[]"))
    op.add_column("rosters", sa.Column("mends", sa.Integer(), nullable=True))
    op.add_column("month_setups", sa.Column("approval", _JSON, nullable=True))
    op.add_column("swaps", sa.Column("more", _JSON, nullable=False, server_default="[]"))
    op.add_column("swaps", sa.Column("consents", _JSON, nullable=False, server_default="[]"))
