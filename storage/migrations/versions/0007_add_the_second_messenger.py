"""Add the second messenger, linked chats, and what delivery and restoring must remember."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("installation", sa.Column("second_bot_name", sa.String()))
    op.add_column("installation", sa.Column("restored_at", sa.DateTime()))
    op.add_column("inbox", sa.Column("fingerprint", sa.String()))
    op.add_column("accounts", sa.Column("unreached_on", sa.Date()))
    op.add_column("accounts", sa.Column("linked_chat_id", sa.BigInteger()))
    op.add_column("accounts", sa.Column("last_chat_id", sa.BigInteger()))
    op.add_column("accounts", sa.Column("link_digest", sa.String()))
    op.add_column("accounts", sa.Column("link_expires_at", sa.DateTime()))
    op.create_index(op.f("ix_accounts_linked_chat_id"), "accounts", ["linked_chat_id"])
