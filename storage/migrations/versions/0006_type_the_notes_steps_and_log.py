"""Give a roster's notes columns of their own, take the flags out of the steps, and store the log as codes."""

import datetime as dt
import re
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

_JSON = sa.JSON(none_as_null=True)
_CAUSES = ("sick", "cover", "swap", "edit", "repair", "leave", "undo", "well", "pay", "facts")
_STEPS = ("asked", "reminded", "closed", "costs closed", "pay asked", "nudged", "raised")
_SHIFTS = ("morning", "evening", "long", "night")  # a plea named its shift by its place in this order

_ACTIONS = {
    "The unit was created": "unit_created",
    "The unit was renamed from “{old}” to “{new}”": "unit_renamed",
    "“{setting}” was changed from {old} to {new}": "setting_changed",
    "{person} was invited": "person_invited",
    "The link of {person} was revoked": "person_link_revoked",
    "{person} joined": "person_joined",
    "The account of {person} was disconnected": "account_disconnected",
    "A link for a supervisor was made": "supervisor_invited",
    "A link for a supervisor was revoked": "supervisor_link_revoked",
    "{name} became a supervisor": "supervisor_added",
    "{name} is no longer a supervisor": "supervisor_removed",
    "A link for a manager was made": "manager_invited",
    "A link for a manager was revoked": "manager_link_revoked",
    "{name} became a manager": "manager_added",
    "{name} is no longer a manager": "manager_removed",
    "A code for a new manager was made on the server": "recovery_code_made",
    "A staff sheet was saved": "sheet_saved",
    "The details of {person} were changed by a sheet": "changed_by_sheet",
    "{person} was added": "person_added",
    "“{label}” was changed for {person}": "person_changed",
    "{person} was hired": "person_hired",
    "The applicant {person} was removed": "applicant_removed",
    "The first day of {person} was set to {date}": "first_day_set",
    "The start of {person} was cancelled": "start_cancelled",
    "The last day of {person} was set to {date}": "last_day_set",
    "The last day of {person} was withdrawn": "last_day_withdrawn",
    "{person} moves to {to} from {month}": "moved_out",
    "{person} comes to this unit from {month}": "moved_in",
    "The move of {person} was cancelled": "move_cancelled",
    "{person} is kept together with {other}": "kept_together",
    "{person} is kept apart from {other}": "kept_apart",
    "The pair of {person} and {other} was removed": "pair_removed",
    "The data of {person} was exported": "data_exported",
    "The data of {person} was erased": "data_erased",
    "The pay of {person} was set from {month}": "pay_set",
    "Pay was raised by {percent} from {month}": "pay_raised",
    "{month} was priced again with the new pay": "month_repriced",
    "{person} gave their availability for {month}": "availability_given",
    "{person} asked for leave from {date}; days: {count}": "leave_asked",
    "Leave from {date} was approved for {person}; days: {count}": "leave_approved",
    "Leave from {date} was declined for {person}; days: {count}": "leave_declined",
    "{person} withdrew leave from {date}; days: {count}": "leave_withdrawn",
    "The staffing needs of {month} were set": "demand_set",
    "The holidays of {month} were confirmed": "holidays_confirmed",
    "Those who had not answered for {month} were nudged": "staff_nudged",
    "A pin was set on {person} for {month}": "pin_set",
    "A pin on {person} for {month} was removed": "pin_removed",
    "The roster is to start on {date}": "roster_start_set",
    "The draft of {month} was put on hold": "draft_held",
    "The hold on the draft of {month} was lifted": "hold_lifted",
    "The roster of {month} was published": "roster_published",
    "A hand-made roster of {month} was uploaded": "handmade_uploaded",
    "The roster of {month} was changed, making version {version}": "roster_changed",
    "{person} was reported sick": "reported_sick",
    "The illness of {person} was taken back from {date}": "illness_withdrawn",
    "{person} asked to be freed of a shift on {date}": "plea_made",
}
_LABELS = {
    "Full name": "name",
    "Staff number": "code",
    "Mobile number": "phone",
    "Skill tags": "tags",
    "Years of service": "years_of_service",
    "Share of full hours": "hours_percent",
    "Overtime cap": "max_overtime",
    "Hourly wage": "hourly_wage",
    "Monthly pay": "monthly_pay",
    "Monthly accrual": "monthly_accrual",
    "Contracts and shifts": "shifts",
}


def upgrade() -> None:
    _split_notes()
    _split_steps()
    _code_the_log()


def _split_notes() -> None:
    new: list[sa.Column[Any]] = [
        sa.Column("cause", _enum("changecause", _CAUSES)),
        sa.Column("reason", sa.String()),
        sa.Column("undoes_id", sa.Integer()),
        sa.Column("together", _JSON),
        sa.Column("set_aside", _JSON),
        sa.Column("explanation", _JSON),
        sa.Column("comparison", _JSON),
    ]
    rosters = _table("rosters", id=sa.Integer(), notes=_JSON, **{column.name: column.type for column in new})
    for column in new:
        op.add_column("rosters", column)
    db = op.get_bind()
    for roster_id, notes in db.execute(sa.select(rosters.c.id, rosters.c.notes)).all():
        values = {
            "cause": "facts" if notes.get("facts") else notes.get("cause"),
            "reason": notes.get("reason"),
            "undoes_id": notes.get("undoes"),
            "together": notes.get("together", {}),
            "set_aside": notes.get("set_aside", []),
            "explanation": notes.get("explanation"),
            "comparison": {"case": notes["case"], "result": notes["result"]} if "result" in notes else None,
        }
        db.execute(rosters.update().where(rosters.c.id == roster_id).values(values))
    with op.batch_alter_table("rosters") as batch:
        batch.drop_column("notes")
        batch.alter_column("together", existing_type=_JSON, nullable=False)
        batch.alter_column("set_aside", existing_type=_JSON, nullable=False)
        batch.create_foreign_key(batch.f("fk_rosters_undoes_id"), "rosters", ["undoes_id"], ["id"])


def _split_steps() -> None:
    pleas = op.create_table(
        "pleas",
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("shift", _enum("shift", _SHIFTS), nullable=False),
        sa.Column("refused", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["person_id"], ["people.id"], name=op.f("fk_pleas_person_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("person_id", "date", "shift", name=op.f("pk_pleas")),
    )
    failures = op.create_table(
        "task_failures",
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("task", sa.String(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name=op.f("fk_task_failures_unit_id")),
        sa.PrimaryKeyConstraint("unit_id", "task", name=op.f("pk_task_failures")),
    )
    op.add_column("leave", sa.Column("raised_as_near", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("steps", sa.Column("day", sa.Date()))
    leave = _table("leave", id=sa.Integer(), raised_as_near=sa.Boolean())
    steps = _table(
        "steps", unit_id=sa.Integer(), month=sa.String(), name=sa.String(), done_at=sa.DateTime(), day=sa.Date()
    )

    db = op.get_bind()
    people = set(db.scalars(sa.select(_table("people", id=sa.Integer()).c.id)))
    is_flag = steps.c.name.not_in(_STEPS)
    daily, pleaded, failed = {}, {}, {}
    # In the order of their names, so that a later day, a higher count or a refusal replaces what came before it.
    for flag in sorted(db.execute(sa.select(steps).where(is_flag)), key=lambda row: row.name):
        if found := re.fullmatch(r"(nudged|raised) (\S+)", flag.name):
            day = dt.date.fromisoformat(found[2])
            daily[flag.unit_id, flag.month, found[1]] = flag._asdict() | {"name": found[1], "day": day}
        elif found := re.fullmatch(r"leave (\d+) near", flag.name):
            db.execute(leave.update().where(leave.c.id == int(found[1])).values(raised_as_near=True))
        elif (found := re.fullmatch(r"plea (\d+)\.(\d+)\.(\d)( refused)?", flag.name)) and int(found[1]) in people:
            person, day, shift = int(found[1]), dt.date.fromordinal(int(found[2])), _SHIFTS[int(found[3])]
            pleaded[person, day, shift] = {"person_id": person, "date": day, "shift": shift, "refused": bool(found[4])}
        elif found := re.fullmatch(r"(\S+) failed (\S+) (\d)", flag.name):
            task, day = found[1], dt.date.fromisoformat(found[2])
            failed[flag.unit_id, task] = {"unit_id": flag.unit_id, "task": task, "day": day, "count": int(found[3])}
    db.execute(steps.delete().where(is_flag))
    op.bulk_insert(steps, list(daily.values()))
    op.bulk_insert(pleas, list(pleaded.values()))
    op.bulk_insert(failures, list(failed.values()))
    with op.batch_alter_table("steps") as batch:
        batch.alter_column("name", existing_type=sa.String(), existing_nullable=False, type_=_enum("stepname", _STEPS))


def _code_the_log() -> None:
    db = op.get_bind()
    log = _table("log", id=sa.Integer(), action=sa.String(), details=_JSON)
    db.execute(log.update().values(action=sa.case(_ACTIONS, value=log.c.action, else_=log.c.action)))
    for entry in db.execute(sa.select(log).where(log.c.action == "person_changed")).all():
        details = entry.details | {"label": _LABELS[entry.details["label"]]}
        db.execute(log.update().where(log.c.id == entry.id).values(details=details))


def _table(table: str, /, **columns: sa.types.TypeEngine[Any]) -> sa.TableClause:
    return sa.table(table, *(sa.column(name, kind) for name, kind in columns.items()))


def _enum(name: str, values: tuple[str, ...]) -> sa.Enum:
    return sa.Enum(*values, name=name, native_enum=False, length=20)
