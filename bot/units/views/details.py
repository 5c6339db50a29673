"""The facts about a person that are typed: what each is called, how it is asked for, and how it reads."""

from enum import StrEnum
from typing import Any

from bot.i18n import Currency, Translator, translatable
from bot.sheets.headings import FIELD_NAMES, Field
from bot.units.views.people import identifier


class Detail(StrEnum):
    """Named as in `Person`, `Traits` or `Pay`."""

    NAME = "name"
    CODE = "code"
    PHONE = "phone"
    TAGS = "tags"
    YEARS = "years_of_service"
    HOURS = "hours_percent"
    OVERTIME = "max_overtime"
    HOURLY = "hourly_wage"
    MONTHLY = "monthly_pay"
    ACCRUAL = "monthly_accrual"


IDENTITY = (Detail.NAME, Detail.CODE, Detail.PHONE)
TERMS = (Detail.TAGS, Detail.YEARS, Detail.HOURS, Detail.OVERTIME)
PAY = (Detail.HOURLY, Detail.MONTHLY, Detail.ACCRUAL)

LABELS = {
    Detail.NAME: FIELD_NAMES[Field.NAME],
    Detail.CODE: FIELD_NAMES[Field.ID],
    Detail.PHONE: FIELD_NAMES[Field.PHONE],
    Detail.TAGS: FIELD_NAMES[Field.TAGS],
    Detail.YEARS: FIELD_NAMES[Field.YEARS],
    Detail.HOURS: translatable("Share of full hours"),
    Detail.OVERTIME: translatable("Overtime cap"),
    Detail.HOURLY: FIELD_NAMES[Field.HOURLY],
    Detail.MONTHLY: FIELD_NAMES[Field.MONTHLY],
    Detail.ACCRUAL: FIELD_NAMES[Field.ACCRUAL],
}
QUESTIONS = {
    Detail.NAME: translatable("Write it as it should stand on the roster."),
    Detail.CODE: translatable("Send the number by which the hospital knows them."),
    Detail.PHONE: translatable("Send their mobile number. They can then join by sharing it."),
    Detail.TAGS: translatable("Send their skills with commas between, such as: senior, driver. Demand can name these."),
    Detail.YEARS: translatable("Send the number of whole years. I add one every twelve months."),
    Detail.HOURS: translatable("Send the percentage of the required hours that they work, such as 75."),
    Detail.OVERTIME: translatable("Send the most overtime hours that they may work in a month."),
    Detail.HOURLY: translatable("The hourly wage is the monthly base wage divided by 180."),
    Detail.MONTHLY: translatable(
        "The monthly pay is the base wage, the allowances and the employer's insurance together."
    ),
    Detail.ACCRUAL: translatable("The monthly accrual is a year's Eid bonus and severance pay divided by 12."),
}


def shown(tr: Translator, detail: Detail, value: Any, currency: Currency) -> str:
    if detail in PAY:
        return tr.money(value, currency)
    match detail:
        case Detail.OVERTIME if value is None:
            return tr.text("as for the unit")
        case Detail.OVERTIME:
            return tr.text("{count} hours a month", count=value) if value else tr.text("no overtime")
        case Detail.HOURS:
            return tr.percent(value)
        case Detail.YEARS:
            return tr.plural("{count} year", "{count} years", value)
        case _ if not value:
            return tr.text("none")
        case Detail.TAGS:
            return tr.listing(value)
        case Detail.CODE | Detail.PHONE:
            return identifier(tr, value)
        case _:
            return str(value)
