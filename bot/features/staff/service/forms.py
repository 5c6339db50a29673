"""Filling in a person's form, and saving it."""

from typing import Any

from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.service import checks, people
from bot.features.staff.views.form import Form
from bot.sheets import StaffRow
from bot.units import months, pay
from bot.units.views.details import PAY, Detail
from solver.data.calendar import Month
from storage.tables.people import Person, Unit

_BLANKS: dict[Detail, tuple[Any, ...]] = {
    Detail.PHONE: (None,),
    Detail.TAGS: ([],),
    Detail.HOURS: (100,),
    Detail.OVERTIME: (None, 0),
}


def shortcuts(uow: UnitOfWork, unit: Unit, form: Form, detail: Detail) -> list[Any]:
    """The answers that take a tap."""
    if detail is Detail.CODE and not form.person_id:
        return [checks.free_code(uow, unit)]
    if detail in PAY and detail in form.before:
        return [form.before[detail]]
    return [value for value in _BLANKS.get(detail, ()) if detail not in form.before or value != form.before[detail]]


def answered(uow: UnitOfWork, unit: Unit, person: Person | None, form: Form, detail: Detail, value: Any) -> Form:
    name = person.name if person else form.answers.get(Detail.NAME, "")
    people.check_detail(uow, unit, person, name, detail, value)
    return form.model_copy(update={"answers": form.answers | {detail: value}})


def save(uow: UnitOfWork, unit: Unit, person: Person | None, form: Form) -> Person:
    if not person:
        return _add(uow, unit, form)
    if form.month:
        pay.set_from(uow, Month.parse(form.month), {person: {str(detail): form.answers[detail] for detail in PAY}})
    else:
        for detail, value in form.answers.items():
            people.set_detail(uow, person, detail, value)
    return person


def _add(uow: UnitOfWork, unit: Unit, form: Form) -> Person:
    given = {"id" if detail is Detail.CODE else str(detail): value for detail, value in form.answers.items()}
    row = StaffRow(**given, applicant=form.applicant)
    checks.check_room(uow, unit)
    checks.check_code(uow, unit, row.id)
    checks.check_own_phone(uow, unit, row.name, row.phone)
    return people.add(uow, unit, row, months.quiet_start(uow, unit))
