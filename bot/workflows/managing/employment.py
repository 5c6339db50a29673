"""Starts, ends and moves."""

import datetime as dt

from sqlalchemy import delete

from bot.i18n import translatable
from bot.views.managing import notices
from bot.workflows.managing.months import DAY
from bot.workflows.work import Work
from solver.calendar import Month
from storage.tables.people import Invitation, Person


def end(work: Work, person: Person, last_day: dt.date) -> None:
    """Someone who would leave before they start ends before their first month, and so is in no month at all."""
    unit = person.unit
    if person.first_day and last_day < person.first_day:
        person.last_day = min(work.today, Month.of(person.first_day).date(1)) - DAY
        work.record(translatable("The start of {person} was cancelled"), unit, person)
        work.tell(person.account, lambda voice: notices.start_cancelled(voice, unit))
    elif person.applicant:
        person.last_day = work.today - DAY
        work.record(translatable("The applicant {person} was removed"), unit, person)
    else:
        person.last_day = last_day
        work.record(translatable("The last day of {person} was set to {date}"), unit, person, date=str(last_day))
        work.tell(person.account, lambda voice: notices.last_day(voice, unit, last_day))
    if person.last_day < work.today:
        work.db.execute(delete(Invitation).filter_by(person_id=person.id))
