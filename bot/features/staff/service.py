"""Changing a person's details, terms and dates, and moving them to another unit."""

import datetime as dt
import re
from itertools import pairwise
from statistics import median
from typing import Any

from sqlalchemy import delete, select, update

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.models import Card, EmploymentStatus, Form, Pair, Pairing
from bot.i18n import Currency
from bot.phrases import normalise, phone_key, read_decimal, read_money
from bot.phrases.normal import name_key
from bot.rosters.events import Input
from bot.sheets import StaffRow
from bot.sheets.limits import MAX_AMOUNT, MAX_HOURLY_WAGE
from bot.sheets.staff_row import id_key
from bot.units import pay, staff
from bot.units.staff import DAY, tidy
from bot.units.views import notices
from bot.units.views.details import IDENTITY, PAY, TERMS, Detail
from solver.data.calendar import Month
from solver.data.person import NO_PAY
from solver.data.shifts import Shift
from solver.rules.contracts import with_long
from storage import rosters
from storage.months import availability_of
from storage.pay import figures_of, is_given
from storage.people import everyone_in, in_charge, pay_by_person, pay_of, places_of, tags_in
from storage.places import other_places_of
from storage.staff import career, employees, has_left, is_erased, moved_to, never_started, pay_history, published_months
from storage.tables.changes import SickDay
from storage.tables.months import Availability, LeaveRequest
from storage.tables.people import Employee, Pay, Unit

_MOST_LETTERS = 80
_MOST_IN_CODE = 30
_MOST_IN_TAG = 30
_MOST_TAGS = 20
_RANGES = {Detail.YEARS: (0, 60), Detail.HOURS: (1, 100), Detail.OVERTIME: (0, 744)}
_MONTHS_AHEAD = 12
_MONTHS_FOR_HOURS = 3
_FAR_OFF = 4  # times the unit's median; a slip between rial and toman is ten
_OF_THE_UNIT: dict[str, Any] = {"posts": (), "team": None, "cycle": (), "limits": {}}  # traits that do not move
_BLANKS: dict[Detail, tuple[Any, ...]] = {
    Detail.PHONE: (None,),
    Detail.TAGS: ([],),
    Detail.YEARS: (0,),
    Detail.HOURS: (100,),
    Detail.OVERTIME: (None, 0),
}


def status_of(uow: UnitOfWork, person: Employee) -> EmploymentStatus:
    if has_left(person, uow.today):
        return EmploymentStatus.GONE
    return EmploymentStatus.APPLYING if person.applicant else EmploymentStatus.EMPLOYED


def listed(uow: UnitOfWork, unit: Unit) -> list[Employee]:
    """A move that was cancelled leaves nobody in the unit that it was to."""
    people = (person for person in everyone_in(uow.db, unit) if not is_erased(person))
    return [person for person in people if not (person.moved_from_id and never_started(person))]


def moves_from(uow: UnitOfWork, person: Employee) -> Employee | None:
    """The place that they still hold, until they start in this one."""
    before = uow.db.get(Employee, person.moved_from_id) if person.moved_from_id else None
    return before if before and not has_left(before, uow.today) else None


def card_of(uow: UnitOfWork, person: Employee) -> Card:
    last_month = Month.of(person.last_day) if person.last_day else None
    paid = pay_of(uow.db, person, min(uow.month, last_month or uow.month))
    changes = (new for old, new in pairwise(pay_history(uow.db, person)) if figures_of(old) != figures_of(new))
    later = (each for each in changes if paid.month < each.month <= (last_month or each.month))
    traits = person.traits.in_month(uow.month)
    traits = traits.model_copy(update={"years_of_service": traits.service_in(uow.month)})
    others = other_places_of(uow.db, person)
    sources = ((IDENTITY, person), (TERMS, traits), (PAY, paid))
    return Card(
        person,
        details={detail: getattr(source, detail) for details, source in sources for detail in details},
        traits=traits,
        later_terms={month: each for month, each in traits.later_terms.items() if month > uow.month},
        pairs=pairs_of(uow, person.unit, person),
        later_pay={each.month: figures_of(each) for each in later},
        currency=Currency(person.unit.settings.currency),
        status=status_of(uow, person),
        is_applicant=person.applicant,
        has_joined=bool(person.account_id),
        first_day=person.first_day,
        last_day=person.last_day,
        never_started=never_started(person),
        other_units=[each.unit.name for each in others if not (each.lent_from_id or has_left(each, uow.today))],
        moves_from=moves_from(uow, person),
        moves_to=moved_to(uow.db, person),
        can_stay=can_stay(uow, person),
        can_cancel=can_cancel(uow, person),
        has_own_rules=bool(person.unit.settings.own(staff.coming(uow, person.unit))),
    )


def search(uow: UnitOfWork, unit: Unit, words: str) -> list[Employee]:
    """By a whole name, staff number or mobile number, and failing that by a part of a name."""
    everyone = listed(uow, unit)
    name, code, phone = name_key(words), id_key(words), phone_key(words)
    exact = [
        one for one in everyone if name_key(one.name) == name or id_key(one.code) == code or phone == (one.phone or "")
    ]
    return exact or [person for person in everyone if name in name_key(person.name)]


def without_pay(uow: UnitOfWork, unit: Unit) -> list[Employee]:
    people = employees(uow.db, unit, uow.today)
    in_force = pay_by_person(uow.db, people, staff.coming(uow, unit))
    return [person for person in people if not is_given(in_force[person.id])]


def pay_months(uow: UnitOfWork, person: Employee) -> list[Month]:
    """The months from which their pay can be set. A leaver's last one is always among them."""
    offered = pay.months_offered(uow, person.unit)
    if not person.last_day or not has_left(person, uow.today):
        return offered
    last = Month.of(person.last_day)
    return [*(month for month in offered if month < last), last]


def _check_detail(uow: UnitOfWork, unit: Unit, person: Employee | None, name: str, detail: Detail, value: Any) -> None:
    """`person` is `None` for someone who is being added."""
    if detail is Detail.CODE:
        staff.check_code(uow, unit, value, person)
    elif detail is Detail.PHONE:
        staff.check_own_phone(uow, unit, name, value, person)
    elif detail is Detail.NAME and person:
        staff.check_own_phone(uow, unit, value, person.phone, person)


def months_for_hours(uow: UnitOfWork, unit: Unit) -> list[Month]:
    """From which a share or a cap can count. Only on contracts does a published month follow them."""
    first = staff.first_open(uow, unit)
    if not unit.settings.own(staff.coming(uow, unit)):
        first = uow.month
    return [first.plus(ahead) for ahead in range(_MONTHS_FOR_HOURS)]


def set_detail(uow: UnitOfWork, person: Employee, detail: Detail, value: Any, since: Month | None = None) -> None:
    _check_detail(uow, person.unit, person, person.name, detail, value)
    if detail is Detail.TAGS:
        value = staff.spelled_as(tags_in(uow.db, person.unit, uow.today), value)
    uow.record(LogAction.PERSON_CHANGED, person.unit, person, label=detail)  # not the value, which may identify them
    if detail in TERMS:
        as_of = {"service_as_of": uow.month} if detail is Detail.YEARS else {}
        _set_traits(uow, person, {detail.value: value, **as_of}, since)
        return
    for row in [person] if detail is Detail.CODE else career(uow.db, person):
        setattr(row, detail, value)


def set_shifts(uow: UnitOfWork, person: Employee, contracts: tuple[Shift, ...], never: tuple[Shift, ...]) -> None:
    if not set(contracts) - with_long(never):
        raise Refusal("That would leave no contract that they can work. Please allow at least one.")
    if (contracts, never) != (person.traits.contracts, person.traits.never):
        uow.record(LogAction.PERSON_CHANGED, person.unit, person, label="shifts")
        _set_traits(uow, person, {"contracts": contracts, "never": never})


def _set_traits(uow: UnitOfWork, person: Employee, traits: dict[str, Any], since: Month | None = None) -> None:
    """They hold in the unit that the person is moving to, too."""
    for row in career(uow.db, person):
        if not has_left(row, uow.today):
            row.traits = row.traits.changed(traits, since)
            staff.inputs_changed(uow, row.unit)


# Forms


def new_person(uow: UnitOfWork, unit: Unit, *, applicant: bool) -> Form:
    """Under own rules service decides the required hours, and a unit that has no pay is not asked for any."""
    if not unit.settings.own(staff.coming(uow, unit)):
        return Form(details=(*IDENTITY, *PAY), applicant=applicant)
    unpaid = without_pay(uow, unit)
    asks_pay = not unpaid or len(unpaid) < len(employees(uow.db, unit, uow.today))
    return Form(details=(*IDENTITY, Detail.YEARS, *PAY * asks_pay), applicant=applicant)


def read_detail(detail: Detail, text: str, currency: Currency) -> Any:
    """A typed answer, as plain JSON."""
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


def shortcuts(uow: UnitOfWork, unit: Unit, form: Form, detail: Detail) -> list[Any]:
    """The answers that take a tap."""
    if detail is Detail.CODE and not form.person_id:
        return [staff.free_code(uow, unit)]
    if detail in PAY and detail in form.before:
        return [form.before[detail]]
    return [value for value in _BLANKS.get(detail, ()) if detail not in form.before or value != form.before[detail]]


def answered(uow: UnitOfWork, unit: Unit, person: Employee | None, form: Form, detail: Detail, value: Any) -> Form:
    name = person.name if person else form.answers.get(Detail.NAME, "")
    _check_detail(uow, unit, person, name, detail, value)
    return form.model_copy(update={"answers": form.answers | {detail: value}})


def unusual_pay(uow: UnitOfWork, unit: Unit, form: Form) -> list[Detail]:
    colleagues = list(filter(is_given, pay_by_person(uow.db, employees(uow.db, unit, uow.today), uow.month).values()))
    usual = {detail: median(getattr(each, detail) for each in colleagues) for detail in PAY if colleagues}
    ratios = {detail: form.answers.get(detail, 0) / middle for detail, middle in usual.items() if middle}
    return [detail for detail, ratio in ratios.items() if ratio and not 1 / _FAR_OFF < ratio < _FAR_OFF]


def save(uow: UnitOfWork, unit: Unit, person: Employee | None, form: Form) -> Employee:
    if not person:
        return _add(uow, unit, form)
    if form.month:
        pay.set_from(uow, Month.parse(form.month), {person: {str(detail): form.answers[detail] for detail in PAY}})
    else:
        for detail, value in form.answers.items():
            set_detail(uow, person, detail, value, Month.parse(form.hours_from) if form.hours_from else None)
    return person


def _add(uow: UnitOfWork, unit: Unit, form: Form) -> Employee:
    given = {"id" if detail is Detail.CODE else str(detail): value for detail, value in form.answers.items()}
    row = StaffRow(**NO_PAY | given, applicant=form.applicant)
    staff.check_room(uow, unit)
    staff.check_code(uow, unit, row.id)
    staff.check_own_phone(uow, unit, row.name, row.phone)
    person = staff.add(uow, unit, row, staff.usual_first_day(uow, unit))
    staff.inputs_changed(uow, unit)
    return person


# Pairs


def pairs_of(uow: UnitOfWork, unit: Unit, person: Employee | None = None) -> list[Pair]:
    """Among the present staff: one person's, or else all."""
    people = {each.id: each for each in employees(uow.db, unit, uow.today)}
    stored = ((kind, one, other) for kind in Pairing for one, other in getattr(unit.settings, kind))
    pairs = (Pair(kind, people[one], people[other]) for kind, one, other in stored if {one, other} <= people.keys())
    return [pair for pair in pairs if not person or person in (pair.one, pair.other)]


def add_pair(uow: UnitOfWork, kind: Pairing, one: Employee, other: Employee) -> None:
    unit = one.unit
    if one is other or one.applicant or other.applicant:
        raise expired()
    if any({one.id, other.id} == set(pair) for pair in (*unit.settings.together, *unit.settings.apart)):
        raise Refusal("These two are already a pair. Remove that one first.")
    _store_pairs(uow, unit, kind, (*getattr(unit.settings, kind), (one.id, other.id)))
    uow.record(LogAction.KEPT_TOGETHER if kind is Pairing.TOGETHER else LogAction.KEPT_APART, unit, one, other=other.id)


def remove_pair(uow: UnitOfWork, kind: Pairing, one: Employee, other: Employee) -> None:
    pairs = getattr(one.unit.settings, kind)
    if (one.id, other.id) not in pairs:
        raise expired()
    _store_pairs(uow, one.unit, kind, tuple(pair for pair in pairs if pair != (one.id, other.id)))
    uow.record(LogAction.PAIR_REMOVED, one.unit, one, other=other.id)


def _store_pairs(uow: UnitOfWork, unit: Unit, kind: Pairing, pairs: tuple[tuple[int, int], ...]) -> None:
    unit.settings = unit.settings.model_copy(update={kind: pairs})
    staff.inputs_changed(uow, unit, Input.TERMS)


# Starting, moving and leaving


def check_start(uow: UnitOfWork, person: Employee, first_day: dt.date) -> None:
    _check_range(uow, first_day, uow.today)
    if person.moved_from_id:
        raise Refusal("This first day comes from a move or a return. To change it, cancel that and enter it again.")
    if has_worked(uow, person):
        raise Refusal("{name} has already worked shifts here, so the first day cannot change.", name=person.name)
    if person.last_day and person.last_day < first_day:
        raise Refusal("That is after their last day, {date}. Please choose an earlier day.", date=person.last_day)


def start(uow: UnitOfWork, person: Employee, first_day: dt.date) -> None:
    """Setting an applicant's first day hires them."""
    check_start(uow, person, first_day)
    if person.applicant:
        uow.record(LogAction.PERSON_HIRED, person.unit, person)
    person.applicant, person.first_day = False, first_day
    uow.record(LogAction.FIRST_DAY_SET, person.unit, person, date=first_day)
    uow.tell(person.account, lambda tr: notices.first_day(tr, person.unit, first_day))
    staff.inputs_changed(uow, person.unit)


def check_end(uow: UnitOfWork, person: Employee, last_day: dt.date) -> None:
    _check_range(uow, last_day, uow.today - DAY)
    check_not_moving(uow, person)
    if person.first_day and last_day < person.first_day:
        raise Refusal("That is before their first day, {date}. Please choose a later day.", date=person.first_day)


def retire(uow: UnitOfWork, person: Employee, last_day: dt.date) -> None:
    check_end(uow, person, last_day)
    staff.end(uow, person, last_day)
    staff.inputs_changed(uow, person.unit)


def can_stay(uow: UnitOfWork, person: Employee) -> bool:
    """Whether their last day can be withdrawn."""
    recent = person.last_day is not None and person.last_day >= staff.earliest_withdrawable(uow)
    return recent and not person.applicant and not never_started(person)


def stay(uow: UnitOfWork, person: Employee) -> None:
    check_not_moving(uow, person)
    staff.check_code(uow, person.unit, person.code, person)
    staff.check_own_phone(uow, person.unit, person.name, person.phone, person)
    if has_left(person, uow.today):
        staff.check_room(uow, person.unit)
    person.last_day = None
    uow.record(LogAction.LAST_DAY_WITHDRAWN, person.unit, person)
    uow.tell(person.account, lambda tr: notices.last_day(tr, person.unit, None))
    staff.inputs_changed(uow, person.unit)


def check_not_moving(uow: UnitOfWork, person: Employee) -> None:
    if later := moved_to(uow.db, person):
        raise Refusal("{name} goes on in {unit}. Please use their card there.", name=person.name, unit=later.unit.name)


def _check_range(uow: UnitOfWork, date: dt.date, earliest: dt.date) -> None:
    if date < earliest:
        raise Refusal("Days that have gone by stay as they were. Please choose {date} or later.", date=earliest)
    if Month.of(date) > uow.month.plus(_MONTHS_AHEAD):
        raise Refusal("That is more than a year away. Please choose a nearer day.")


def has_worked(uow: UnitOfWork, person: Employee) -> bool:
    for month in reversed(published_months(uow.db, person.unit)):
        stored = rosters.current(uow.db, person.unit, month)
        assert stored
        duties, shifts = stored.roster.of(str(person.id)).shifts, stored.case.shift_table
        if any(shifts[duty.shift].starts(month.date(duty.day)) < uow.now for duty in duties):
            return True
    return False


def check_move(uow: UnitOfWork, person: Employee, unit: Unit, month: Month) -> None:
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


def move(uow: UnitOfWork, person: Employee, unit: Unit, month: Month) -> Employee:
    """The person goes on in a new row, and the old one keeps their past."""
    check_move(uow, person, unit, month)
    gone, first_day = has_left(person, uow.today), month.date(1)
    code = staff.free_code(uow, unit, person.code)
    new = Employee(
        unit=unit,
        code=code,
        name=person.name,
        phone=person.phone,
        account_id=person.account_id,
        invitation_only=person.invitation_only,
        first_day=first_day,
        last_day=None if gone else person.last_day,
        traits=person.traits if unit is person.unit else person.traits.model_copy(update=_OF_THE_UNIT),
        moved_from_id=person.id,
    )
    uow.db.add(new)
    uow.db.flush()
    for each in pay_history(uow.db, person):
        uow.db.add(Pay(person_id=new.id, month=each.month, raise_percent=each.raise_percent, **figures_of(each)))
    if not gone:
        person.last_day = first_day - DAY
        _carry_absences(uow, person, new, month)
        uow.record(LogAction.MOVED_OUT, person.unit, person, to=unit.name, month=month)
    uow.record(LogAction.MOVED_IN, unit, new, month=month)
    uow.tell(person.account, lambda tr: notices.moved(tr, new.unit, first_day))
    leads = [lead for each in (person.unit, unit) for lead in in_charge(uow.db, each) if lead is not uow.actor]
    uow.tell(leads, lambda tr: notices.arriving(tr, new.name, new.unit, first_day))
    for side in dict.fromkeys((person.unit, unit)):
        staff.inputs_changed(uow, side)
    return new


def can_cancel(uow: UnitOfWork, person: Employee) -> bool:
    waiting = person.applicant or (person.first_day is not None and person.first_day > uow.today)
    return waiting and not has_left(person, uow.today)


def cancel_start(uow: UnitOfWork, person: Employee) -> None:
    """Someone who was to move here stays where they are."""
    if not can_cancel(uow, person):
        raise expired()
    check_not_moving(uow, person)
    before = moves_from(uow, person)
    last_day = person.last_day
    staff.end(uow, person, uow.today)
    if before and person.first_day and never_started(person):
        before.last_day = last_day
        _carry_absences(uow, person, before, Month.of(person.first_day))
        _carry_pay_back(uow, person, before, Month.of(person.first_day))
        uow.record(LogAction.MOVE_CANCELLED, before.unit, before)
        staff.inputs_changed(uow, before.unit)
    staff.inputs_changed(uow, person.unit)


def _carry_pay_back(uow: UnitOfWork, new: Employee, old: Employee, month: Month) -> None:
    """Pay that was set by hand is the person's own. A raise is a unit's, and the old row has had those of its unit."""
    for each in pay_history(uow.db, new):
        if each.raise_percent is None and figures_of(each) != figures_of(pay_of(uow.db, old, each.month)):
            pay.set_from(uow, max(month, each.month), {old: figures_of(each)})


def _carry_absences(uow: UnitOfWork, old: Employee, new: Employee, month: Month) -> None:
    """Leave, illness and answers are the person's own. Pins are a supervisor's, and stay in their unit."""
    uow.db.execute(delete(SickDay).filter_by(person_id=new.id).where(SickDay.date >= month.date(1)))
    sick_days = update(SickDay).filter_by(person_id=old.id).where(SickDay.date >= month.date(1))
    uow.db.execute(sick_days.values(person_id=new.id))
    uow.db.execute(
        update(LeaveRequest).filter_by(person_id=old.id).where(LeaveRequest.month >= month).values(person_id=new.id)
    )
    for given in uow.db.scalars(
        select(Availability).filter_by(person_id=old.id).where(Availability.month >= month)
    ).all():
        copy = availability_of(uow.db, new, given.month)
        copy.answered, copy.unavailable, copy.wishes = given.answered, given.unavailable, given.wishes
        uow.db.add(copy)
