"""Remember who is in charge of a shift."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.create_table(
        "shift_leads",
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("shift", sa.String(length=20), nullable=False),
        sa.ForeignKeyConstraint(
            ["person_id"], ["people.id"], name=op.f("fk_shift_leads_person_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("person_id", "date", "shift", name=op.f("pk_shift_leads")),
    )
