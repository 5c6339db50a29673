"""Add vacancies, swaps and sick days."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "swaps",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("given", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("partner", sa.String(), nullable=False),
        sa.Column("taken", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("agreed", sa.Boolean(), nullable=False),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name=op.f("fk_swaps_unit_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_swaps")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("swaps", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_swaps_unit_id"), ["unit_id"], unique=False)

    op.create_table(
        "sick_days",
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("roster_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["person_id"], ["people.id"], name=op.f("fk_sick_days_person_id"), ondelete="CASCADE"),
        sa.ForeignKeyConstraint(
            ["roster_id"], ["rosters.id"], name=op.f("fk_sick_days_roster_id"), ondelete="SET NULL"
        ),
        sa.PrimaryKeyConstraint("person_id", "date", name=op.f("pk_sick_days")),
    )
    op.create_table(
        "vacancies",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column(
            "shift",
            sa.Enum("morning", "evening", "long", "night", name="shift", native_enum=False, length=20),
            nullable=False,
        ),
        sa.Column(
            "cause",
            sa.Enum(
                "sick", "cover", "swap", "edit", "repair", "leave", "undo", name="cause", native_enum=False, length=20
            ),
            nullable=True,
        ),
        sa.Column("absent_id", sa.Integer(), nullable=True),
        sa.Column("taken", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("offered", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("round", sa.Integer(), nullable=False),
        sa.Column("comes_back_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["absent_id"], ["people.id"], name=op.f("fk_vacancies_absent_id"), ondelete="SET NULL"),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name=op.f("fk_vacancies_unit_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_vacancies")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("vacancies", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_vacancies_unit_id"), ["unit_id"], unique=False)
