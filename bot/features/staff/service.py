"""Changing a person's details, terms and dates, and moving them to another unit."""

import datetime as dt
import re
from collections.abc import Iterable
from typing import Any

from sqlalchemy import delete, update

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.models import Form, Pairing
from bot.i18n import Currency, translatable
from bot.phrases import normalise, phone_key, read_decimal, read_money
from bot.sheets import StaffRow
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE
from bot.units import pay, staff
from bot.units.staff import DAY, tidy
from bot.units.views import notices
from bot.units.views.details import LABELS, PAY, TERMS, Detail
from solver.availability import with_long
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage import rosters
from storage.pay import figures_of
from storage.people import in_charge, places_of, tags_in
from storage.staff import career, has_left, is_erased, moved_to, never_started, pay_history, published_months
from storage.tables.changes import SickDay
from storage.tables.months import Availability, LeaveRequest
from storage.tables.people import Pay, Person, Unit


def check_detail(uow: UnitOfWork, unit: Unit, person: Person | None, name: str, detail: Detail, value: Any) -> None:
    """`person` is `None` for someone who is being added."""
    if detail is Detail.CODE:
        staff.check_code(uow, unit, value, person)
    elif detail is Detail.PHONE:
        staff.check_own_phone(uow, unit, name, value, person)
    elif detail is Detail.NAME and person:
        staff.check_own_phone(uow, unit, value, person.phone, person)


def set_detail(uow: UnitOfWork, person: Person, detail: Detail, value: Any) -> None:
    check_detail(uow, person.unit, person, person.name, detail, value)
    if detail is Detail.TAGS:
        value = staff.spelled_as(tags_in(uow.db, person.unit, uow.today), value)
    if detail in TERMS:
        _set_traits(uow, person, LABELS[detail], **{detail: value})
        return
    for row in [person] if detail is Detail.CODE else career(uow.db, person):
        setattr(row, detail, value)
    _record_detail(uow, person, LABELS[detail])


def check_shifts(contracts: Iterable[Shift], never: Iterable[Shift]) -> None:
    if not set(contracts) - with_long(never):
        raise Refusal("That would leave no contract that they can work. Please allow at least one.")


def set_shifts(uow: UnitOfWork, person: Person, contracts: tuple[Shift, ...], never: tuple[Shift, ...]) -> None:
    check_shifts(contracts, never)
    if (contracts, never) != (person.traits.contracts, person.traits.never):
        _set_traits(uow, person, translatable("Contracts and shifts"), contracts=contracts, never=never)


def _set_traits(uow: UnitOfWork, person: Person, label: str, **traits: Any) -> None:
    """They hold in the unit that the person is moving to, too."""
    _record_detail(uow, person, label)
    for row in career(uow.db, person):
        if not has_left(row, uow.today):
            row.traits = row.traits.model_copy(update=traits)
            staff.update_rosters(uow, row.unit)


def _record_detail(uow: UnitOfWork, person: Person, label: str) -> None:
    """Not the value, which may be one that identifies the person."""
    uow.record(LogAction.PERSON_CHANGED, person.unit, person, label=label)


_MOST_LETTERS = 80
_MOST_IN_CODE = 30
_MOST_IN_TAG = 30
_MOST_TAGS = 20
_RANGES = {Detail.YEARS: (0, 60), Detail.HOURS: (1, 100), Detail.OVERTIME: (0, 744)}


def read_detail(detail: Detail, text: str, currency: Currency) -> Any:
    """As plain JSON."""
    if detail in PAY:
        return _money(detail, text, currency)
    match detail:
        case Detail.NAME:
            return tidy(text, _MOST_LETTERS)
        case Detail.CODE:
            return re.sub(r"\d", lambda digit: normalise(digit[0]), tidy(text, _MOST_IN_CODE))
        case Detail.PHONE:
            return _phone(text)
        case Detail.TAGS:
            return _tags(text)
        case _:
            return _whole(text, *_RANGES[detail])


def _money(detail: Detail, text: str, currency: Currency) -> int:
    rials = read_money(text, currency)
    if rials is None:
        raise Refusal("I cannot read that as an amount. Please send it in figures, such as 1,250,000.")
    if rials > (MAX_HOURLY_WAGE if detail is Detail.HOURLY else MAX_AMOUNT):
        raise Refusal("That amount is far too large. Please count its zeros and send it again.")
    if not rials and detail is not Detail.ACCRUAL:
        raise Refusal("This cannot be zero. Please send the real amount.")
    return rials


def _phone(text: str) -> str:
    if not (key := phone_key(text)):
        raise Refusal("That is not a mobile number. Please send all eleven digits, starting with 09.")
    return key


def _tags(text: str) -> list[str]:
    tags = [tidy(part, _MOST_IN_TAG) for part in re.split(r"[,،;؛/|+\n]", text) if part.strip()]
    if not 0 < len(tags) <= _MOST_TAGS:
        raise Refusal("Please send from one to {most} skills, with commas between them.", most=_MOST_TAGS)
    return tags


def _whole(text: str, least: int, most: int) -> int:
    number = read_decimal(text)
    if number is None or number != int(number) or not least <= number <= most:
        raise Refusal("Send a whole number from {least} to {most}.", least=least, most=most)
    return int(number)


_BLANKS: dict[Detail, tuple[Any, ...]] = {
    Detail.PHONE: (None,),
    Detail.TAGS: ([],),
    Detail.HOURS: (100,),
    Detail.OVERTIME: (None, 0),
}


def shortcuts(uow: UnitOfWork, unit: Unit, form: Form, detail: Detail) -> list[Any]:
    """The answers that take a tap."""
    if detail is Detail.CODE and not form.person_id:
        return [staff.free_code(uow, unit)]
    if detail in PAY and detail in form.before:
        return [form.before[detail]]
    return [value for value in _BLANKS.get(detail, ()) if detail not in form.before or value != form.before[detail]]


def answered(uow: UnitOfWork, unit: Unit, person: Person | None, form: Form, detail: Detail, value: Any) -> Form:
    name = person.name if person else form.answers.get(Detail.NAME, "")
    check_detail(uow, unit, person, name, detail, value)
    return form.model_copy(update={"answers": form.answers | {detail: value}})


def save(uow: UnitOfWork, unit: Unit, person: Person | None, form: Form) -> Person:
    if not person:
        return _add(uow, unit, form)
    if form.month:
        pay.set_from(uow, Month.parse(form.month), {person: {str(detail): form.answers[detail] for detail in PAY}})
    else:
        for detail, value in form.answers.items():
            set_detail(uow, person, detail, value)
    return person


def _add(uow: UnitOfWork, unit: Unit, form: Form) -> Person:
    given = {"id" if detail is Detail.CODE else str(detail): value for detail, value in form.answers.items()}
    row = StaffRow(**given, applicant=form.applicant)
    staff.check_room(uow, unit)
    staff.check_code(uow, unit, row.id)
    staff.check_own_phone(uow, unit, row.name, row.phone)
    return staff.add(uow, unit, row, staff.quiet_start(uow, unit))


def add_pair(uow: UnitOfWork, kind: Pairing, one: Person, other: Person) -> None:
    unit = one.unit
    if one is other or one.applicant or other.applicant:
        raise expired()
    if any({one.id, other.id} == set(pair) for pair in (*unit.settings.together, *unit.settings.apart)):
        raise Refusal("These two are already a pair. Remove that one first.")
    _store(unit, kind, (*getattr(unit.settings, kind), (one.id, other.id)))
    if kind is Pairing.TOGETHER:
        uow.record(LogAction.KEPT_TOGETHER, unit, one, other=other.id)
    else:
        uow.record(LogAction.KEPT_APART, unit, one, other=other.id)


def remove_pair(uow: UnitOfWork, kind: Pairing, one: Person, other: Person) -> None:
    pairs = getattr(one.unit.settings, kind)
    if (one.id, other.id) not in pairs:
        raise expired()
    _store(one.unit, kind, tuple(pair for pair in pairs if pair != (one.id, other.id)))
    uow.record(LogAction.PAIR_REMOVED, one.unit, one, other=other.id)


def _store(unit: Unit, kind: Pairing, pairs: tuple[tuple[int, int], ...]) -> None:
    unit.settings = unit.settings.model_copy(update={kind: pairs})


_MONTHS_AHEAD = 12


def check_start(uow: UnitOfWork, person: Person, first_day: dt.date) -> None:
    _check_range(uow, first_day, uow.today)
    if person.moved_from_id:
        raise Refusal("This first day comes from a move or a return. To change it, cancel that and enter it again.")
    if _has_worked(uow, person):
        raise Refusal("{name} has already worked shifts here, so the first day cannot change.", name=person.name)
    if person.last_day and person.last_day < first_day:
        raise Refusal("That is after their last day, {date}. Please choose an earlier day.", date=person.last_day)


def start(uow: UnitOfWork, person: Person, first_day: dt.date) -> None:
    """An applicant is hired by this."""
    check_start(uow, person, first_day)
    if person.applicant:
        uow.record(LogAction.PERSON_HIRED, person.unit, person)
    person.applicant, person.first_day = False, first_day
    uow.record(LogAction.FIRST_DAY_SET, person.unit, person, date=first_day)
    uow.tell(person.account, lambda tr: notices.first_day(tr, person.unit, first_day))
    staff.update_rosters(uow, person.unit)


def check_end(uow: UnitOfWork, person: Person, last_day: dt.date) -> None:
    _check_range(uow, last_day, uow.today - DAY)
    check_not_moving(uow, person)
    if person.first_day and last_day < person.first_day:
        raise Refusal("That is before their first day, {date}. Please choose a later day.", date=person.first_day)


def retire(uow: UnitOfWork, person: Person, last_day: dt.date) -> None:
    check_end(uow, person, last_day)
    staff.end(uow, person, last_day)
    staff.update_rosters(uow, person.unit)


def can_stay(uow: UnitOfWork, person: Person) -> bool:
    """Whether the last day can be withdrawn: no whole month has begun without them."""
    recent = person.last_day is not None and person.last_day >= min(uow.month.date(1), uow.today - DAY)
    return recent and not person.applicant and not never_started(person)


def stay(uow: UnitOfWork, person: Person) -> None:
    check_not_moving(uow, person)
    staff.check_code(uow, person.unit, person.code, person)
    staff.check_own_phone(uow, person.unit, person.name, person.phone, person)
    if has_left(person, uow.today):
        staff.check_room(uow, person.unit)
    person.last_day = None
    uow.record(LogAction.LAST_DAY_WITHDRAWN, person.unit, person)
    uow.tell(person.account, lambda tr: notices.last_day(tr, person.unit, None))
    staff.update_rosters(uow, person.unit)


def check_not_moving(uow: UnitOfWork, person: Person) -> None:
    if later := moved_to(uow.db, person):
        raise Refusal("{name} goes on in {unit}. Please use their card there.", name=person.name, unit=later.unit.name)


def _check_range(uow: UnitOfWork, date: dt.date, earliest: dt.date) -> None:
    if date < earliest:
        raise Refusal("Days that have gone by stay as they were. Please choose {date} or later.", date=earliest)
    if Month.of(date) > uow.month.plus(_MONTHS_AHEAD):
        raise Refusal("That is more than a year away. Please choose a nearer day.")


def _has_worked(uow: UnitOfWork, person: Person) -> bool:
    for month in reversed(published_months(uow.db, person.unit)):
        stored = rosters.current(uow.db, person.unit, month)
        shifts = stored.roster.of(str(person.id)).shifts if stored else ()
        if any(duty.shift.starts(month.date(duty.day)) < uow.now for duty in shifts):
            return True
    return False


def check_move(uow: UnitOfWork, person: Person, unit: Unit, month: Month) -> None:
    """Someone who has left may return to any unit; others move to another."""
    if month <= uow.month or person.applicant or is_erased(person):
        raise expired()
    check_not_moving(uow, person)
    gone = has_left(person, uow.today)
    if not gone and person.first_day and person.first_day >= month.date(1):
        raise Refusal("{name} has not started here by then. Please choose a later month.", name=person.name)
    if not gone and person.last_day and person.last_day < month.date(1):
        raise Refusal("{name} leaves before then. Withdraw their last day first.", name=person.name)
    own = [row for row in career(uow.db, person) if not has_left(row, uow.today)]
    places = places_of(uow.db, person.account, uow.today) if person.account else []
    for place in (*own, *places):
        if place.unit_id == unit.id or (gone and place in own):
            raise Refusal("{name} already has a place in {unit}.", name=person.name, unit=place.unit.name)
    staff.check_room(uow, unit)
    staff.check_own_phone(uow, unit, person.name, person.phone, person)


def move(uow: UnitOfWork, person: Person, unit: Unit, month: Month) -> Person:
    check_move(uow, person, unit, month)
    gone, first_day = has_left(person, uow.today), month.date(1)
    code = staff.free_code(uow, unit, person.code)
    new = Person(
        unit=unit,
        code=code,
        name=person.name,
        phone=person.phone,
        account_id=person.account_id,
        first_day=first_day,
        last_day=None if gone else person.last_day,
        traits=person.traits,
        moved_from_id=person.id,
    )
    uow.db.add(new)
    uow.db.flush()
    history = pay_history(uow.db, person)
    uow.db.add_all(Pay(person_id=new.id, month=each.month, **figures_of(each)) for each in history)
    if not gone:
        person.last_day = first_day - DAY
        _carry_absences(uow, person, new, month)
        uow.record(LogAction.MOVED_OUT, person.unit, person, to=unit.name, month=month)
    uow.record(LogAction.MOVED_IN, unit, new, month=month)
    uow.tell(person.account, lambda tr: notices.moved(tr, new.unit, first_day))
    leads = [lead for each in (person.unit, unit) for lead in in_charge(uow.db, each) if lead is not uow.actor]
    uow.tell(leads, lambda tr: notices.arriving(tr, new.name, new.unit, first_day))
    for each in dict.fromkeys((person.unit, unit)):
        staff.update_rosters(uow, each)
    return new


def can_cancel(uow: UnitOfWork, person: Person) -> bool:
    waiting = person.applicant or (person.first_day is not None and person.first_day > uow.today)
    return waiting and not has_left(person, uow.today)


def cancel_start(uow: UnitOfWork, person: Person) -> None:
    """Someone who was to move here stays where they are."""
    if not can_cancel(uow, person):
        raise expired()
    check_not_moving(uow, person)
    before = uow.db.get(Person, person.moved_from_id) if person.moved_from_id else None
    last_day = person.last_day
    staff.end(uow, person, uow.today)
    if before and person.first_day and never_started(person) and not has_left(before, uow.today):
        before.last_day = last_day
        _carry_absences(uow, person, before, Month.of(person.first_day))
        uow.record(LogAction.MOVE_CANCELLED, before.unit, before)
        staff.update_rosters(uow, before.unit)
    staff.update_rosters(uow, person.unit)


def _carry_absences(uow: UnitOfWork, old: Person, new: Person, month: Month) -> None:
    """Leave, illness and answers are the person's own. Pins were the old supervisor's."""
    uow.db.execute(delete(SickDay).filter_by(person_id=new.id).where(SickDay.date >= month.date(1)))
    sick_days = update(SickDay).filter_by(person_id=old.id).where(SickDay.date >= month.date(1))
    uow.db.execute(sick_days.values(person_id=new.id))
    uow.db.execute(
        update(LeaveRequest).filter_by(person_id=old.id).where(LeaveRequest.month >= month).values(person_id=new.id)
    )
    uow.db.execute(delete(Availability).filter_by(person_id=new.id).where(Availability.month >= month))
    answers = update(Availability).filter_by(person_id=old.id).where(Availability.month >= month)
    uow.db.execute(answers.values(person_id=new.id, pins=()))
