"""Adding people to a unit and ending their place, and the checks that every way of doing so shares."""

import datetime as dt
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from sqlalchemy import delete

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.phrases.normal import name_key
from bot.rosters.events import Input, InputsChanged
from bot.sheets import StaffRow
from bot.sheets.staff_row import id_key
from bot.units.views import notices
from bot.units.views.first_steps import FirstStep
from solver.data.base import MAX_STAFF
from solver.data.calendar import Month
from storage.months import nearest_demand
from storage.pay import figures_of
from storage.people import everyone_in, staff_of
from storage.preferences import Traits
from storage.staff import career, current_people, employees, has_left, open_months, published_months, with_phones
from storage.tables.people import Employee, Invitation, Pay, Unit

DAY = dt.timedelta(days=1)

_JOINERS = "\u200c\u200d"


def tidy(text: str, most: int) -> str:
    """On one line, and without the invisible marks that could turn the text around it."""
    line = " ".join(text.split())
    kept = (letter for letter in line if letter in _JOINERS or unicodedata.category(letter) not in ("Cc", "Cf", "Cs"))
    name = " ".join("".join(kept).split())
    if not any(letter.isalnum() for letter in name_key(name)):
        raise Refusal("That has no letter or digit in it. Please write it again.")
    if len(name) > most:
        raise Refusal("That is too long. Please keep it within {most} letters.", most=most)
    return name


def first_open(uow: UnitOfWork, unit: Unit) -> Month:
    """The first month that is neither over nor published."""
    return max([uow.month, *(month.plus(1) for month in published_months(uow.db, unit))])


def coming(uow: UnitOfWork, unit: Unit) -> Month:
    """The next month to be planned."""
    return max(first_open(uow, unit), uow.month.plus(1))


def usual_first_day(uow: UnitOfWork, unit: Unit) -> dt.date | None:
    """One that changes no published month. Before a unit's first roster, people count as there all along."""
    return first_open(uow, unit).date(1) if published_months(uow.db, unit) else None


def usual_last_day(uow: UnitOfWork, unit: Unit) -> dt.date:
    """The earliest that changes no published month."""
    return max(uow.today, first_open(uow, unit).date(1)) - DAY


def earliest_withdrawable(uow: UnitOfWork) -> dt.date:
    """An earlier last day can no longer be withdrawn, because a whole month has begun without the person."""
    return min(uow.month.date(1), uow.today - DAY)


def add(uow: UnitOfWork, unit: Unit, row: StaffRow, first_day: dt.date | None) -> Employee:
    """The caller has checked the staff number and the phone."""
    person = Employee(
        unit=unit,
        code=row.id,
        name=row.name,
        phone=row.phone,
        applicant=bool(row.applicant),
        first_day=None if row.applicant else first_day,
        traits=Traits(tags=row.tags or (), years_of_service=row.years_of_service or 0),
    )
    if row.years_of_service is not None:
        person.traits = person.traits.model_copy(update={"service_as_of": uow.month})
    uow.db.add(person)
    uow.db.flush()
    if (own := unit.settings.own(coming(uow, unit))) and own.teams and not person.applicant:
        _join_smallest_team(employees(uow.db, unit, uow.today), person, own.teams)
    uow.db.add(Pay(person_id=person.id, month=uow.month, **figures_of(row)))
    uow.record(LogAction.PERSON_ADDED, unit, person)
    return person


def share_into_teams(everyone: Sequence[Employee], free: Sequence[Employee], teams: int) -> None:
    """The free fill the teams evenly. Those who would make one team larger than the rest stay reliefs."""
    for person in free:
        person.traits = person.traits.model_copy(update={"team": None})
    placed = sum(bool(person.traits.team) for person in everyone)
    spare = (placed + len(free)) % teams if placed + len(free) > teams else 0
    for person in free[: max(0, len(free) - spare)]:
        _join_smallest_team(everyone, person, teams)


def _join_smallest_team(everyone: Sequence[Employee], person: Employee, teams: int) -> None:
    sizes = Counter(each.traits.team for each in everyone)
    person.traits = person.traits.model_copy(update={"team": min(range(1, teams + 1), key=sizes.__getitem__)})


def spelled_as(known: Iterable[str], tags: Iterable[str]) -> tuple[str, ...]:
    """Demand names a tag by its exact spelling, so a unit keeps one of each."""
    spellings = {name_key(tag): tag for tag in known}
    return tuple(dict.fromkeys(spellings.setdefault(name_key(tag), tag) for tag in tags))


def published_from(uow: UnitOfWork, unit: Unit, date: dt.date) -> list[Month]:
    """The published months that a change from that day on can touch."""
    first = max(uow.month, Month.of(date))
    return [month for month in published_months(uow.db, unit) if month >= first]


def inputs_changed(uow: UnitOfWork, unit: Unit, what: Input = Input.STAFF) -> None:
    """Lets every draft and roster that is not over follow. One that the change did not touch stays as it is."""
    uow.db.flush()
    for month in open_months(uow.db, unit, uow.month):
        uow.emit(InputsChanged(unit, month, what))


def next_step(uow: UnitOfWork, unit: Unit, *, invited: bool = False) -> FirstStep | None:
    """What a new unit needs for its first roster."""
    month = uow.month.plus(1)
    people = staff_of(uow.db, unit, month)
    if published_months(uow.db, unit):
        return None
    if not people:
        return FirstStep.SHEET
    if not nearest_demand(uow.db, unit, month):
        return FirstStep.DEMAND
    return FirstStep.DRAFT if invited or any(person.account_id for person in people) else FirstStep.INVITE


def end(uow: UnitOfWork, person: Employee, last_day: dt.date) -> None:
    """Someone who would leave before they start ends before their first month, and so is in no month at all."""
    unit = person.unit
    if person.first_day and last_day < person.first_day:
        person.last_day = min(uow.today, Month.of(person.first_day).date(1)) - DAY
        uow.record(LogAction.START_CANCELLED, unit, person)
        uow.tell(person.account, lambda tr: notices.start_cancelled(tr, unit))
    elif person.applicant:
        person.last_day = uow.today - DAY
        uow.record(LogAction.APPLICANT_REMOVED, unit, person)
    else:
        person.last_day = last_day
        uow.record(LogAction.LAST_DAY_SET, unit, person, date=last_day)
        uow.tell(person.account, lambda tr: notices.last_day(tr, unit, last_day))
    if has_left(person, uow.today):
        uow.db.execute(delete(Invitation).filter_by(person_id=person.id))


def check_size(count: int) -> None:
    if count > MAX_STAFF:
        raise Refusal(
            "That would make {count} people in one unit, and I can plan for {most} at most. Please split the unit.",
            count=count,
            most=MAX_STAFF,
        )


def check_code(uow: UnitOfWork, unit: Unit, code: str, own: Employee | None = None) -> None:
    for other in current_people(uow.db, unit, uow.today):
        if other is not own and id_key(other.code) == id_key(code):
            raise Refusal(
                "In {unit}, {name} already has that staff number. Each person needs their own.",
                unit=unit.name,
                name=other.name,
            )


def check_phone(unit: Unit, name: str, holders: Iterable[Employee]) -> None:
    """`holders` are the others with the number. It lets its owner in, so only they may have it, in another unit."""
    for other in holders:
        if other.unit_id == unit.id or name_key(other.name) != name_key(name):
            raise Refusal(
                "The mobile number of {name} is already that of {other} in {unit}. Please correct one of the two.",
                name=name,
                other=other.name,
                unit=other.unit.name,
            )


def check_own_phone(uow: UnitOfWork, unit: Unit, name: str, phone: str | None, own: Employee | None = None) -> None:
    same = career(uow.db, own) if own else []
    holders = (each for each in with_phones(uow.db, uow.today) if each.phone == phone and each not in same)
    check_phone(unit, name, holders)


def check_room(uow: UnitOfWork, unit: Unit) -> None:
    check_size(len(current_people(uow.db, unit, uow.today)) + 1)


def free_code(uow: UnitOfWork, unit: Unit, wanted: str | None = None) -> str:
    """The wanted staff number if it is free, and else the one after the unit's highest."""
    taken = {id_key(person.code) for person in current_people(uow.db, unit, uow.today)}
    if wanted and id_key(wanted) not in taken:
        return wanted.strip()
    used = (id_key(person.code) for person in everyone_in(uow.db, unit))
    return str(max((int(code) for code in used if code.isdecimal()), default=0) + 1)
