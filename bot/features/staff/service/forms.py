"""Filling in a person's form, and saving it."""

from typing import Any

from bot.core.unit_of_work import Work
from bot.features.staff.service import checks, people
from bot.features.staff.views.details import PAY, Detail
from bot.features.staff.views.form import Form
from bot.sheets import StaffRow
from bot.units import months, pay
from solver.calendar import Month
from storage.tables.people import Person, Unit

_BLANKS: dict[Detail, tuple[Any, ...]] = {
    Detail.PHONE: (None,),
    Detail.TAGS: ([],),
    Detail.HOURS: (100,),
    Detail.OVERTIME: (None, 0),
}


def shortcuts(work: Work, unit: Unit, form: Form, detail: Detail) -> list[Any]:
    """The answers that take a tap."""
    if detail is Detail.CODE and not form.person_id:
        return [checks.free_code(work, unit)]
    if detail in PAY and detail in form.before:
        return [form.before[detail]]
    return [value for value in _BLANKS.get(detail, ()) if detail not in form.before or value != form.before[detail]]


def answered(work: Work, unit: Unit, person: Person | None, form: Form, detail: Detail, value: Any) -> Form:
    name = person.name if person else form.answers.get(Detail.NAME, "")
    people.check_detail(work, unit, person, name, detail, value)
    return form.model_copy(update={"answers": form.answers | {detail: value}})


def save(work: Work, unit: Unit, person: Person | None, form: Form) -> Person:
    if not person:
        return _add(work, unit, form)
    if form.month:
        pay.set_from(work, Month.parse(form.month), {person: {str(detail): form.answers[detail] for detail in PAY}})
    else:
        for detail, value in form.answers.items():
            people.set_detail(work, person, detail, value)
    return person


def _add(work: Work, unit: Unit, form: Form) -> Person:
    given = {"id" if detail is Detail.CODE else str(detail): value for detail, value in form.answers.items()}
    row = StaffRow(**given, applicant=form.applicant)
    checks.check_room(work, unit)
    checks.check_code(work, unit, row.id)
    checks.check_own_phone(work, unit, row.name, row.phone)
    return people.add(work, unit, row, months.quiet_start(work, unit))
