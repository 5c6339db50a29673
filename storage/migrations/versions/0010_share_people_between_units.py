"""Add loans between units, and what managers have said of people who are listed twice."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    with op.batch_alter_table("people") as people:
        people.add_column(sa.Column("lent_from_id", sa.Integer(), nullable=True))
        people.create_foreign_key(op.f("fk_people_lent_from_id"), "people", ["lent_from_id"], ["id"])
    op.create_table(
        "duplicates",
        sa.Column("home_id", sa.Integer(), nullable=False),
        sa.Column("other_id", sa.Integer(), nullable=False),
        sa.Column("is_same", sa.Boolean(), nullable=True),
        sa.ForeignKeyConstraint(["home_id"], ["people.id"], name=op.f("fk_duplicates_home_id")),
        sa.ForeignKeyConstraint(["other_id"], ["people.id"], name=op.f("fk_duplicates_other_id")),
        sa.PrimaryKeyConstraint("home_id", "other_id", name=op.f("pk_duplicates")),
    )
    op.create_table(
        "loan_requests",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("lender_id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=True),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("shift", sa.String(), nullable=False),
        sa.Column("post", sa.String(), nullable=True),
        sa.Column("for_gap", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name=op.f("fk_loan_requests_unit_id")),
        sa.ForeignKeyConstraint(["lender_id"], ["units.id"], name=op.f("fk_loan_requests_lender_id")),
        sa.ForeignKeyConstraint(["person_id"], ["people.id"], name=op.f("fk_loan_requests_person_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_loan_requests")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_loan_requests_unit_id"), "loan_requests", ["unit_id"])
