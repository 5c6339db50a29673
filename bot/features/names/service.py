"""Adding people by name alone, and keeping their cards."""

import datetime as dt
import re
from functools import partial

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.names import views
from bot.features.names.models import NameCard, NameEntry, NameReading, NameText
from bot.phrases import name_key, normalise, phone_key
from bot.rosters.cases import case_of
from bot.rosters.events import Input
from bot.sheets import StaffRow
from bot.units import staff
from bot.units.views import notices
from solver.data.calendar import Month
from solver.data.person import NO_PAY
from storage import rosters
from storage.pay import is_given
from storage.people import managers, pay_by_person, tags_in
from storage.preferences import WITHOUT_NIGHTS, State
from storage.staff import career, current_people, employees, moved_to
from storage.tables.people import Employee, Unit

_MOST_LETTERS = 80
_MOST_IN_TAG = 30
_MOST_TAGS = 20
_MOST_YEARS = 60
_MOST_STATES = 10
_LONGEST_STATE = dt.timedelta(days=7 * 366)
_SEPARATORS = r"[,،;؛\t|]"
_NUMBERING = r"^\s*(?:\d+\s*[-–.)،,\t]|\d+\s|[-–•*])\s*"
_PHONE = r"\+?\d[\d -]{8,}\d"
_YEARS = r"(\d+)\s*(?:سال(?:\s*سابقه)?|years?)"


def read_list(uow: UnitOfWork, unit: Unit, text: str) -> NameReading:
    """A name on each line, perhaps with a mobile number and years of service. Commas may also part names."""
    entries = [entry for line in text.splitlines() for entry in _entries(re.sub(_NUMBERING, "", line))]
    known = {name_key(person.name) for person in current_people(uow.db, unit, uow.today)}
    new: list[NameEntry] = []
    repeated = []
    for entry in entries:
        if name_key(entry.name) in known:
            repeated.append(entry.name)
        else:
            _check_phone(uow, unit, entry, new)
            known.add(name_key(entry.name))
            new.append(entry)
    staff.check_size(len(known))
    return NameReading(new, repeated)


def _check_phone(uow: UnitOfWork, unit: Unit, entry: NameEntry, above: list[NameEntry]) -> None:
    """Before the list is shown, so that a corrected one can be sent at once."""
    if not entry.phone:
        return
    staff.check_own_phone(uow, unit, entry.name, entry.phone)
    if other := next((each for each in above if each.phone == entry.phone), None):
        raise Refusal(
            "The mobile number of {name} is already that of {other} in {unit}. Please correct one of the two.",
            name=entry.name,
            other=other.name,
            unit=unit.name,
        )


def _entries(line: str) -> list[NameEntry]:
    entries: list[NameEntry] = []
    for cell in re.split(_SEPARATORS, re.sub(f"{_PHONE}|{_YEARS}", r",\g<0>,", line)):
        plain = normalise(cell).strip(" -–:()")
        years = re.fullmatch(rf"{_YEARS}|(\d{{1,2}})", plain)
        if not plain:
            continue
        if any(map(str.isalpha, plain)) and not years:
            entries.append(NameEntry(name=staff.tidy(cell.strip(" -–:("), _MOST_LETTERS)))
        elif entries and years and int(years[1] or years[2]) <= _MOST_YEARS:
            entries[-1] = entries[-1].model_copy(update={"years": int(years[1] or years[2])})
        elif entries and (phone := phone_key(plain)):
            entries[-1] = entries[-1].model_copy(update={"phone": phone})
        else:
            raise Refusal(
                "In “{line}”, “{cell}” is neither a mobile number nor years of service after a name. Please correct it "
                "and send the list again.",
                line=line.strip()[:_MOST_LETTERS],
                cell=cell.strip()[:_MOST_LETTERS],
            )
    return entries


def add(uow: UnitOfWork, unit: Unit, entries: list[NameEntry]) -> list[Employee]:
    """Names that were added since the list was read are passed over."""
    before = employees(uow.db, unit, uow.today)
    known, added = {name_key(person.name) for person in before}, []
    staff.check_size(len(before) + len(entries))
    first_day = staff.usual_first_day(uow, unit)
    for entry in (each for each in entries if name_key(each.name) not in known):
        staff.check_own_phone(uow, unit, entry.name, entry.phone)
        code = staff.free_code(uow, unit)
        row = StaffRow(id=code, name=entry.name, phone=entry.phone, years_of_service=entry.years, **NO_PAY)
        added.append(staff.add(uow, unit, row, first_day))
    if (own := unit.settings.own(staff.coming(uow, unit))) and own.teams:
        staff.share_into_teams([*before, *added], added, own.teams)
    staff.inputs_changed(uow, unit)
    if added and any(map(is_given, pay_by_person(uow.db, before, uow.month).values())):
        uow.tell(managers(uow.db), partial(views.pay_wanted, unit=unit, people=added))
    return added


def card_of(uow: UnitOfWork, person: Employee) -> NameCard:
    month = staff.coming(uow, person.unit)
    case = case_of(uow.db, person.unit, month)
    alone = case.with_staff(one for one in case.staff if one.id == str(person.id))
    return NameCard(person, person.traits, person.last_day, person.unit.settings.own(month), alone)


def set_text(uow: UnitOfWork, person: Employee, what: NameText, typed: str | None) -> None:
    """`None` clears it."""
    if what is NameText.NAME:
        name = staff.tidy(typed or "", _MOST_LETTERS)
        staff.check_own_phone(uow, person.unit, name, person.phone, person)
        for row in career(uow.db, person):
            row.name = name
        uow.record(LogAction.PERSON_CHANGED, person.unit, person, label=what)
    elif what is NameText.TITLE:
        _set_traits(uow, person, job_title=staff.tidy(typed, _MOST_LETTERS) if typed else "")
    else:
        tags = [staff.tidy(part, _MOST_IN_TAG) for part in re.split(_SEPARATORS, typed or "") if part.strip()]
        if len(tags) > _MOST_TAGS:
            raise Refusal("Please send from one to {most} skills, with commas between them.", most=_MOST_TAGS)
        _set_traits(uow, person, tags=staff.spelled_as(tags_in(uow.db, person.unit, uow.today), tags))


def check_state(person: Employee, state: State) -> None:
    if not state.first_day <= state.last_day <= state.first_day + _LONGEST_STATE:
        raise Refusal("The last day must come after the first, and within seven years of it.")
    if len(person.traits.states) >= _MOST_STATES:
        raise Refusal("A card holds {most} states at most. Remove an old one first.", most=_MOST_STATES)


def add_state(uow: UnitOfWork, person: Employee, state: State) -> None:
    check_state(person, state)
    _set_traits(uow, person, states=tuple(dict.fromkeys((*person.traits.states, state))))


def remove_state(uow: UnitOfWork, person: Employee, kind: str, last_day: int) -> None:
    kept = tuple(one for one in person.traits.states if (one.kind, one.last_day.toordinal()) != (kind, last_day))
    if kept == person.traits.states:
        raise expired()
    _set_traits(uow, person, states=kept)


def published_nights(uow: UnitOfWork, person: Employee, state: State) -> list[dt.date]:
    """Those still to come that the state would have ruled out."""
    found = []
    for month in staff.published_from(uow, person.unit, state.first_day) if state.kind in WITHOUT_NIGHTS else ():
        stored = rosters.current(uow.db, person.unit, month)
        assert stored
        duties, shifts = stored.roster.of(str(person.id)).shifts, stored.case.shift_table
        found += [month.date(duty.day) for duty in duties if shifts[duty.shift].is_night]
    return [date for date in found if max(uow.today, state.first_day) <= date <= state.last_day]


def months_after(date: dt.date, months: int) -> dt.date:
    """The last day of so many months that begin on the date."""
    month = Month.of(date)
    later = month.plus(months)
    return later.date(min(month.day_of(date), later.length)) - staff.DAY


def _set_traits(uow: UnitOfWork, person: Employee, **traits: object) -> None:
    person.traits = person.traits.model_copy(update=traits)
    uow.record(LogAction.TERMS_CHANGED, person.unit, person, month=staff.first_open(uow, person.unit))
    staff.inputs_changed(uow, person.unit, Input.STAFF if "tags" in traits else Input.TERMS)


def set_leaving(uow: UnitOfWork, person: Employee, *, leaves: bool) -> None:
    """They leave after the last published month. Other dates, and moves, are the manager's."""
    if moved_to(uow.db, person) or (person.moved_from_id and person.first_day and person.first_day > uow.today):
        raise Refusal("{name} is moving between units, so only a manager can change that.", name=person.name)
    if leaves == bool(person.last_day):
        raise expired()
    if leaves:
        staff.end(uow, person, staff.usual_last_day(uow, person.unit))
    else:
        person.last_day = None
        uow.record(LogAction.LAST_DAY_WITHDRAWN, person.unit, person)
        uow.tell(person.account, lambda tr: notices.last_day(tr, person.unit, None))
    staff.inputs_changed(uow, person.unit)
