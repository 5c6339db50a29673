"""Who is in the demo. The pay is the study's; the names and phone numbers are placeholders."""

import csv
import datetime as dt
import io
from dataclasses import dataclass
from importlib.resources import files

from bot.demo.botapi import LocalBotApi, Phone
from bot.i18n import Translator
from bot.sheets import StaffRow, staff_workbook
from bot.sheets.headings import FIELD_NAMES, Field
from solver import Case, parse_case
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN

# Fixed, so that every run meets the same holidays.
MONTH = Month(1405, 11)
OPENING = dt.datetime.combine(MONTH.plus(-1).date(14), dt.time(10), TEHRAN)

_MANAGER_ID, _SUPERVISOR_ID, _FIRST_STAFF_ID = 1001, 1002, 2001
_CSV_COLUMNS = ("id", "name", "phone", "hourly_wage", "monthly_pay", "monthly_accrual")


@dataclass(frozen=True)
class DemoPeople:
    manager: Phone
    supervisor: Phone
    staff: list[Phone]

    @classmethod
    def of(cls, api: LocalBotApi, tr: Translator) -> "DemoPeople":
        def phone(user_id: int, name: str, number: str | None) -> Phone:
            return api.phone(user_id, name, number, tr.language)

        staff = [phone(user_id, row.name, row.phone) for user_id, row in enumerate(staff_rows(tr), _FIRST_STAFF_ID)]
        manager = phone(_MANAGER_ID, tr.text("Manager"), _number(98))
        return cls(manager, phone(_SUPERVISOR_ID, tr.text("Supervisor"), _number(99)), staff)

    @property
    def everyone(self) -> list[Phone]:
        return [self.manager, self.supervisor, *self.staff]


@dataclass(frozen=True)
class Sample:
    """A sheet to send to the bot."""

    title: str
    name: str
    data: bytes


def made_up(tr: Translator) -> str:
    return tr.text(
        "This is the real bot, running on this computer alone. The pay figures are those of the Pasargad Hospital "
        "study (2020); the names and phone numbers are made up."
    )


def study() -> Case:
    return parse_case((files("bot") / "examples" / "pasargad.json").read_bytes())


def staff_rows(tr: Translator) -> list[StaffRow]:
    return [
        StaffRow(
            id=person.id,
            name=tr.text("Colleague {number}", number=number),
            phone=_number(number),
            hourly_wage=person.hourly_wage,
            monthly_pay=person.monthly_pay,
            monthly_accrual=person.monthly_accrual,
        )
        for number, person in enumerate(study().staff, 1)
    ]


def staff_sheet(tr: Translator) -> Sample:
    sheet = io.StringIO()
    writer = csv.DictWriter(sheet, _CSV_COLUMNS, extrasaction="ignore")
    writer.writerow({name: tr.text(FIELD_NAMES[Field(name)]) for name in _CSV_COLUMNS})
    writer.writerows(row.model_dump() for row in staff_rows(tr))
    name = tr.text("sample staff") + ".csv"
    return Sample(tr.text("Sample: the unit's staff list"), name, sheet.getvalue().encode("utf-8-sig"))


def revised_staff_sheet(tr: Translator) -> Sample:
    first, *others = staff_rows(tr)
    raised = first.model_copy(update={"monthly_pay": first.monthly_pay * 11 // 10})
    number = len(others) + 2
    newcomer = {"id": str(number), "name": tr.text("Colleague {number}", number=number), "phone": _number(number)}
    workbook = staff_workbook(tr, [raised, *others, others[-1].model_copy(update=newcomer)])
    return Sample(tr.text("Sample: with a raise and a newcomer"), tr.text("revised sample staff") + ".xlsx", workbook)


def _number(serial: int) -> str:
    return f"0900000{serial:04}"
