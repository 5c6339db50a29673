"""Who is in the demo's hospital. All of it is made up, but for the pay of the study's unit."""

import csv
import datetime as dt
import io
from dataclasses import dataclass
from importlib.resources import files

from bot.demo.botapi import LocalBotApi, Phone
from bot.i18n import Translator
from bot.sheets import StaffRow, staff_workbook
from bot.sheets.headings import FIELD_NAMES, Field
from bot.units.templates import SERVICE_UNIT
from solver import Case, parse_case
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN

# Fixed, so that every run meets the same holidays.
MONTH = Month(1405, 11)
OPENING = dt.datetime.combine(MONTH.plus(-1).date(14), dt.time(10), TEHRAN)

_MANAGER_ID = 1001
_YEARS_OF_SERVICE = (3, 17, 6, 12, 1, 9, 14, 2, 5, 21, 4, 11, 7, 1, 10, 3, 15, 2)
_SENIOR_FROM_YEARS = 10


@dataclass(frozen=True)
class DemoUnit:
    id: int  # in the database, which numbers units as they are made
    name: str
    kind: str  # the key of its template
    about: str
    needs: str  # as its supervisor types them
    rows: list[StaffRow]
    supervisor: Phone
    staff: list[Phone]  # in the order of `rows`

    def phone_of(self, account_id: int | None) -> Phone | None:
        return next((phone for phone in self.staff if phone.chat_id == account_id), None)


@dataclass(frozen=True)
class DemoPeople:
    manager: Phone
    ward: DemoUnit
    study: DemoUnit

    @classmethod
    def of(cls, api: LocalBotApi, tr: Translator) -> "DemoPeople":
        def phone(user_id: int, name: str, number: str | None) -> Phone:
            return api.phone(user_id, name, number, tr.language)

        def staff(first_id: int, rows: list[StaffRow]) -> list[Phone]:
            return [phone(user_id, row.name, row.phone) for user_id, row in enumerate(rows, first_id)]

        nurses, workers = ward_rows(tr), study_rows(tr)
        ward = DemoUnit(
            id=1,
            name=tr.text("Medical ward"),
            kind="ward",
            about=tr.text("{count} nurses on rotating shifts", count=len(nurses)),
            needs=tr.text("4 3 3, holidays 3 3 3, 1 senior on nights"),
            rows=nurses,
            supervisor=phone(1002, tr.text("Head nurse"), _mobile(99)),
            staff=staff(2001, nurses),
        )
        services = DemoUnit(
            id=2,
            name=tr.text("Pasargad Services"),
            kind=SERVICE_UNIT,
            about=tr.text("the study's {count} workers", count=len(workers)),
            needs=tr.text("7 4 3, holidays 5 4 3"),
            rows=workers,
            supervisor=phone(1003, tr.text("Supervisor"), _mobile(97)),
            staff=staff(3001, workers),
        )
        return cls(phone(_MANAGER_ID, tr.text("Manager"), _mobile(98)), ward, services)

    @property
    def units(self) -> tuple[DemoUnit, DemoUnit]:
        return self.ward, self.study

    @property
    def everyone(self) -> list[Phone]:
        return [self.manager, *(phone for unit in self.units for phone in (unit.supervisor, *unit.staff))]


@dataclass(frozen=True)
class Sample:
    """A sheet to send to the bot."""

    name: str
    data: bytes


def made_up(tr: Translator) -> str:
    return tr.text(
        "This is the real bot and solver, running on this computer alone. The hospital and its people are made up; "
        "the service unit's pay is that of the Pasargad Hospital study (2020)."
    )


def compiling(tr: Translator) -> str:
    return tr.text(
        "The solver is getting ready. On the first run after an installation it compiles for about half a minute; "
        "only the draft waits for it."
    )


def study() -> Case:
    return parse_case((files("bot") / "examples" / "pasargad.json").read_bytes())


def ward_rows(tr: Translator) -> list[StaffRow]:
    names = tr.text(
        "Sara Ahmadi/Maryam Karimi/Ali Rezaei/Zahra Mousavi/Negar Sadeghi/Reza Jafari/Leila Hosseini/Mina Rahimi/"
        "Omid Moradi/Nasrin Kazemi/Elham Ghasemi/Hamid Akbari/Parisa Nouri/Sina Bagheri/Shirin Salehi/Neda Yousefi/"
        "Mahnaz Sharifi/Arash Heydari"
    )
    rows = []
    for number, (name, years) in enumerate(zip(names.split("/"), _YEARS_OF_SERVICE, strict=True), 1):
        wage = 1_100_000 + 25_000 * years
        pay = {"hourly_wage": wage, "monthly_pay": 250 * wage, "monthly_accrual": 45 * wage}
        tags = (tr.text("senior"),) if years >= _SENIOR_FROM_YEARS else ()
        row = {"id": str(100 + number), "name": name, "phone": _mobile(100 + number), **pay}
        rows.append(StaffRow.model_validate(row | {"tags": tags, "years_of_service": years}))
    return rows


def study_rows(tr: Translator) -> list[StaffRow]:
    return [
        StaffRow(
            id=person.id,
            name=tr.text("Colleague {number}", number=number),
            phone=_mobile(number),
            hourly_wage=person.hourly_wage,
            monthly_pay=person.monthly_pay,
            monthly_accrual=person.monthly_accrual,
        )
        for number, person in enumerate(study().staff, 1)
    ]


def staff_sheet(tr: Translator, rows: list[StaffRow]) -> Sample:
    records = [row.model_dump(exclude_none=True) for row in rows]
    sheet = io.StringIO()
    writer = csv.writer(sheet)
    writer.writerow(tr.text(FIELD_NAMES[Field(name)]) for name in records[0])
    for record in records:
        writer.writerow(",".join(value) if isinstance(value, tuple) else value for value in record.values())
    return Sample(tr.text("sample staff") + ".csv", sheet.getvalue().encode("utf-8-sig"))


def revised_staff_sheet(tr: Translator, rows: list[StaffRow]) -> Sample:
    """With a raise and a newcomer."""
    first, *others = rows
    raised = first.model_copy(update={"monthly_pay": first.monthly_pay * 11 // 10})
    number = int(rows[-1].id) + 1
    newcomer = {"id": str(number), "name": tr.text("Colleague {number}", number=number), "phone": _mobile(number)}
    workbook = staff_workbook(tr, [raised, *others, rows[-1].model_copy(update=newcomer)])
    return Sample(tr.text("revised sample staff") + ".xlsx", workbook)


def _mobile(serial: int) -> str:
    return f"0900000{serial:04}"
