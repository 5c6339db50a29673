"""Keep a vacancy until its shift is over, and remember whose account was disconnected."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    with op.batch_alter_table("vacancies") as table:
        table.drop_column("cause")
        table.add_column(sa.Column("dismissed", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("people", sa.Column("invitation_only", sa.Boolean(), nullable=False, server_default=sa.false()))
    people = sa.table("people", sa.column("id"), sa.column("invitation_only"))
    log = sa.table("log", sa.column("person_id"), sa.column("action"))
    disconnected = sa.select(log.c.person_id).where(log.c.action == "The account of {person} was disconnected")
    op.execute(people.update().where(people.c.id.in_(disconnected)).values(invitation_only=sa.true()))
