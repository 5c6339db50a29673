"""An uploaded staff sheet is compared with the unit, checked, and saved whole."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count

from sqlalchemy.orm import Session

from bot.core.log import LogAction
from bot.core.messages import Attachable, File
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff_sheets.models import Upload, changes_pay, is_someone_else
from bot.features.staff_sheets.numbers import renumbered
from bot.i18n import Translator
from bot.phrases.normal import name_key
from bot.rosters.files import file_name
from bot.sheets import FieldChange, StaffRow, compare, staff_workbook
from bot.sheets.headings import TERMS, Field
from bot.sheets.staff_row import id_key
from bot.units import access, pay, staff
from solver.data.calendar import Month
from storage.pay import FIGURES, figures_of
from storage.people import everyone_in, pay_of, tags_in
from storage.staff import current_people, has_left, with_phones
from storage.tables.people import Employee, Unit

_TRAITS = (Field.TAGS, Field.YEARS, *TERMS)


def has_own_rules(uow: UnitOfWork, unit: Unit) -> bool:
    """Only such a unit can be planned without pay."""
    return unit.settings.own(staff.coming(uow, unit)) is not None


def compared(uow: UnitOfWork, unit: Unit, rows: Sequence[StaffRow], pay_from: Month, *, retire: bool) -> Upload:
    current = _by_code(uow, unit)
    tags = staff.spelled_as(tags_in(uow.db, unit, uow.today), (tag for row in rows for tag in row.tags or ()))
    rows = [row.model_copy(update={"tags": staff.spelled_as(tags, row.tags)}) if row.tags else row for row in rows]
    posts = {name_key(post): post for post in unit.settings.posts(staff.coming(uow, unit))}
    unknown = dict.fromkeys(post for row in rows for post in row.posts or () if name_key(post) not in posts)
    rows = _numbered(uow, unit, [_with_posts(row, posts) for row in rows], current)
    listed = [row_of(uow.db, person, pay_from, uow.today) for person in current.values()]
    numbers = renumbered(listed, rows, _free_numbers(uow, unit, rows))
    current = {numbers.get(code, code): person for code, person in current.items()}
    found = compare([row.model_copy(update={"id": numbers.get(row.id, row.id)}) for row in listed], rows)
    gone = _last_days(uow, unit)
    reach = pay.reach(uow, [current[change.before.id] for change in found.changed if changes_pay(change)], pay_from)
    return Upload(
        rows=tuple(rows),
        differences=found,
        pay_from=pay_from,
        first_day=staff.usual_first_day(uow, unit),
        last_day=staff.usual_last_day(uow, unit) if retire else None,
        returning=tuple(row.name for row in found.added if name_key(row.name) in gone),
        later_pay=tuple(reach.later_pay),
        reach=reach,
        unknown_posts=tuple(unknown),
        has_own_rules=has_own_rules(uow, unit),
        new_numbers=numbers,
    )


def _with_posts(row: StaffRow, posts: Mapping[str, str]) -> StaffRow:
    known = tuple(dict.fromkeys(posts[key] for key in map(name_key, row.posts or ()) if key in posts))
    return row.model_copy(update={"posts": known or None})


def _numbered(uow: UnitOfWork, unit: Unit, rows: list[StaffRow], current: Mapping[str, Employee]) -> list[StaffRow]:
    """On a sheet without staff numbers, a name finds its person, and a newcomer without pay gets the next number."""
    codes: dict[str, list[str]] = defaultdict(list)
    for code, person in current.items():
        codes[name_key(person.name)].append(code)
    taken, free = {row.id for row in rows}, _free_numbers(uow, unit, rows)

    def code_of(row: StaffRow) -> str:
        if row.id != row.name or row.id in current:
            return row.id
        if len(same := codes[name_key(row.name)]) == 1 and same[0] not in taken:
            return same[0]
        return row.id if row.has_pay else next(free)

    return [row.model_copy(update={"id": code_of(row)}) for row in rows]


def _free_numbers(uow: UnitOfWork, unit: Unit, rows: Sequence[StaffRow]) -> Iterator[str]:
    taken = {id_key(row.id) for row in rows}
    return (str(number) for number in count(int(staff.free_code(uow, unit))) if str(number) not in taken)


def check(uow: UnitOfWork, unit: Unit, upload: Upload) -> None:
    found = upload.differences
    staying = len(found.missing) if not upload.last_day or upload.last_day >= uow.today else 0
    staff.check_size(len(upload.rows) + staying)
    _check_phones(uow, unit, upload)
    for change in found.changed:
        if upload.first_day and change.after.applicant and not change.before.applicant:
            raise Refusal(
                "{name} is on the staff, but the sheet lists them as an applicant. Correct the sheet, or retire them.",
                name=change.before.name,
            )


def save(uow: UnitOfWork, unit: Unit, upload: Upload) -> None:
    """No published shift changes: people come and go from the first month that is still open."""
    check(uow, unit, upload)
    for code, person in _by_code(uow, unit).items():
        person.code = upload.new_numbers.get(code, code)
    found, current, gone = upload.differences, _by_code(uow, unit), _last_days(uow, unit)
    for change in found.changed:
        _apply(uow, current[change.before.id], change, upload)
    new_pay = {current[each.before.id]: figures_of(each.after) for each in found.changed if changes_pay(each)}
    pay.set_from(uow, upload.pay_from, new_pay)
    if upload.last_day:
        phones = {row.phone for row in upload.rows}
        for person in (current[row.id] for row in found.missing):
            person.phone = None if person.phone in phones else person.phone
            if not person.last_day or upload.last_day < person.last_day:
                staff.end(uow, person, upload.last_day)
    for row in found.added:
        person = staff.add(uow, unit, row, _first_day(uow, upload, gone.get(name_key(row.name))))
        _set_traits(uow, person, row, _TRAITS)
    uow.record(LogAction.SHEET_SAVED, unit)
    staff.inputs_changed(uow, unit)


def _first_day(uow: UnitOfWork, upload: Upload, left_on: dt.date | None) -> dt.date | None:
    """Someone who comes back is not paid twice for the month in which they left."""
    if left_on and Month.of(left_on) == uow.month:
        return max(uow.month.plus(1).date(1), upload.first_day or uow.today)
    return upload.first_day or (left_on and uow.month.date(1))


def _apply(uow: UnitOfWork, person: Employee, change: FieldChange, upload: Upload) -> None:
    after = change.after
    if is_someone_else(change):
        access.disconnect(uow, person)
        person.invitation_only &= after.phone == person.phone  # a newcomer may join with their own number
    if person.applicant and not after.applicant:
        person.first_day = upload.first_day
        uow.record(LogAction.PERSON_HIRED, person.unit, person)
    person.name, person.phone, person.applicant = after.name, after.phone, bool(after.applicant)
    _set_traits(uow, person, after, (field for field in _TRAITS if field in change.fields))
    if set(change.fields) - set(FIGURES):
        uow.record(LogAction.CHANGED_BY_SHEET, person.unit, person)


def _set_traits(uow: UnitOfWork, person: Employee, row: StaffRow, fields: Iterable[Field]) -> None:
    given = {field.value: value for field in fields if (value := getattr(row, field)) is not None}
    since = {"service_as_of": uow.month} if Field.YEARS in given else {}
    person.traits = person.traits.changed(given | since)


def _check_phones(uow: UnitOfWork, unit: Unit, upload: Upload) -> None:
    """Against the unit as it will be, so that two people can exchange numbers."""
    found = upload.differences
    replaced = {change.before.id for change in found.changed if "phone" in change.fields}
    replaced |= {row.id for row in found.missing if upload.last_day}
    holders: dict[str | None, list[Employee]] = defaultdict(list)

    def own_code(person: Employee) -> str | None:
        return upload.new_numbers.get(person.code, person.code) if person.unit_id == unit.id else None

    for person in with_phones(uow.db, uow.today):
        if own_code(person) not in replaced:
            holders[person.phone].append(person)
    for row in (*found.added, *(change.after for change in found.changed if {"phone", "name"} & set(change.fields))):
        others = [person for person in holders[row.phone] if own_code(person) != row.id]
        staff.check_phone(unit, row.name, others)


def _by_code(uow: UnitOfWork, unit: Unit) -> dict[str, Employee]:
    return {person.code: person for person in current_people(uow.db, unit, uow.today)}


def _last_days(uow: UnitOfWork, unit: Unit) -> dict[str, dt.date | None]:
    """Of the staff who have left, by name."""
    gone = (person for person in everyone_in(uow.db, unit) if has_left(person, uow.today) and not person.applicant)
    return {name_key(person.name): person.last_day for person in gone}


def row_of(db: Session, person: Employee, month: Month, today: dt.date) -> StaffRow:
    """With the pay and hours of `month`."""
    traits = person.traits.in_month(month)
    return StaffRow(
        id=person.code,
        name=person.name,
        phone=person.phone,
        tags=traits.tags,
        years_of_service=traits.service_in(Month.of(today)),
        applicant=person.applicant,
        hardship_hours=traits.hardship_hours,
        weekly_hours=traits.weekly_hours,
        posts=traits.posts or None,
        job_title=traits.job_title or None,
        **figures_of(pay_of(db, person, month)),
    )


@Attachable
def staff_template(_: Session, tr: Translator) -> File:
    return File(tr.text("Staff template") + ".xlsx", staff_workbook(tr, []))


@Attachable
def staff_export(db: Session, tr: Translator, unit_id: int, today: str, month: str) -> File:
    unit, paid_in, date = db.get_one(Unit, unit_id), Month.parse(month), dt.date.fromisoformat(today)
    rows = [row_of(db, person, paid_in, date) for person in current_people(db, unit, date)]
    return File(file_name(tr, tr.text("Staff list"), unit, paid_in, "xlsx"), staff_workbook(tr, rows))
