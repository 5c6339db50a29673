"""The staff list as a sheet."""

import datetime as dt

from sqlalchemy.orm import Session

from bot.core.messages import Attachable, File
from bot.i18n import Translator
from bot.sheets import StaffRow, staff_workbook
from solver.data.calendar import Month
from storage.people import pay_of
from storage.staff import current_people
from storage.tables.people import Person, Unit


def row_of(db: Session, person: Person, month: Month) -> StaffRow:
    pay = pay_of(db, person, month)
    return StaffRow(
        id=person.code,
        name=person.name,
        phone=person.phone,
        hourly_wage=pay.hourly_wage,
        monthly_pay=pay.monthly_pay,
        monthly_accrual=pay.monthly_accrual,
        tags=person.traits.tags,
        years_of_service=person.traits.years_of_service,
        applicant=person.applicant,
    )


@Attachable
def staff_template(_: Session, tr: Translator) -> File:
    return File(tr.text("Staff template") + ".xlsx", staff_workbook(tr, []))


@Attachable
def staff_export(db: Session, tr: Translator, unit_id: int, today: str, month: str) -> File:
    people = current_people(db, db.get_one(Unit, unit_id), dt.date.fromisoformat(today))
    rows = [row_of(db, person, Month.parse(month)) for person in people]
    return File(tr.text("Staff list") + ".xlsx", staff_workbook(tr, rows))
