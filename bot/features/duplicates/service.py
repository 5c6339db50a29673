"""Finding the places that seem to be one person's, the manager's word on them, and what they mean for each unit."""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache, partial
from itertools import combinations

from sqlalchemy import delete, func, select

from bot.core.events import Committing
from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.duplicates import views
from bot.features.duplicates.models import SharedMonth, TwoPlaces
from bot.phrases.normal import name_key
from bot.rosters.elsewhere import OtherUnits, credited_minutes
from bot.rosters.events import Input, InputsChanged, RosterChanged
from bot.rosters.published import PublishedRosters
from bot.units import staff
from solver.data.rule import Rule
from storage.database import units_written
from storage.people import everyone_in, in_charge, managers, not_retired
from storage.places import at_once, other_places
from storage.staff import open_months
from storage.tables.months import LeaveRequest, RosterVersion
from storage.tables.people import Employee, Unit
from storage.tables.sharing import Duplicate

_ACROSS_UNITS = (Rule.WORKS_ELSEWHERE, Rule.REST_ELSEWHERE, Rule.ABSENT_ELSEWHERE)
_name_key = lru_cache(maxsize=8192)(name_key)


def pairs(uow: UnitOfWork) -> list[TwoPlaces]:
    """Namesakes count, unless they have different accounts or mobile numbers."""
    columns = (Employee.id, Employee.unit_id, Employee.name, Employee.phone, Employee.account_id)
    alike = defaultdict(list)
    for row in uow.db.execute(select(*columns).filter_by(applicant=False).where(not_retired(uow.today))):
        for sign in filter(None, (_name_key(row.name), row.phone, row.account_id)):
            alike[sign].append(row)
    said = {frozenset((each.home_id, each.other_id)): each.is_same for each in uow.db.scalars(select(Duplicate))}
    found = {}
    for one, other in (pair for rows in alike.values() for pair in combinations(sorted(rows), 2)):
        signs = [a == b for a, b in ((one.phone, other.phone), (one.account_id, other.account_id)) if a and b]
        is_same = any(signs) or said.get(frozenset((one.id, other.id)))
        if one.unit_id != other.unit_id and (is_same or not signs):
            first, second = uow.db.get_one(Employee, one.id), uow.db.get_one(Employee, other.id)
            if at_once(first, second):
                found[one.id, other.id] = TwoPlaces(first, second, any(signs), is_same)
    return sorted(found.values(), key=lambda pair: (pair.is_same is not None, pair.is_same is False, pair.one.id))


def pair_of(uow: UnitOfWork, *ids: int) -> TwoPlaces:
    for pair in pairs(uow):
        if {pair.one.id, pair.other.id} == set(ids):
            return pair
    raise expired()


def home_unit(uow: UnitOfWork, pair: TwoPlaces) -> Unit | None:
    """In the next month to be planned. `None` if each place keeps its own hours, as two half-time ones do."""
    places = [uow.db.get_one(Employee, each.id) for each in (pair.one, pair.other)]
    others = OtherUnits(uow.db, max(staff.coming(uow, each.unit) for each in places), places)
    return next((home.unit for each in places if (home := others.base_of(each)) is not each), None)


def months_of(uow: UnitOfWork, person_id: int) -> list[SharedMonth]:
    person = uow.db.get_one(Employee, person_id)
    published, key, found = PublishedRosters(uow, person.unit), str(person.id), []
    for month in (each for each in map(published.month, published.open_months) if each.has(key)):
        case, schedule = month.case, month.roster.of(key)
        broken = (each for each in published.violations(case, schedule) if each.rule in _ACROSS_UNITS)
        coming = [(case, each) for each in broken if each.day and case.month.date(each.day) >= uow.today]
        hours = round(credited_minutes(case, schedule) / 60)
        found.append(SharedMonth(person.unit, case.month, hours, coming, {key: person.name}))
    return found


def settle(uow: UnitOfWork, home_id: int, other_id: int, *, is_same: bool) -> None:
    """Drafts follow at once. A published month keeps its shifts, its required hours and its pay."""
    if pair_of(uow, home_id, other_id).is_certain and not is_same:
        raise Refusal("These two share an account or a mobile number, so they are one person. Correct that first.")
    ids = (home_id, other_id)
    uow.db.execute(delete(Duplicate).where(Duplicate.home_id.in_(ids), Duplicate.other_id.in_(ids)))
    uow.db.add(Duplicate(home_id=home_id, other_id=other_id, is_same=is_same))
    home, other = (uow.db.get_one(Employee, each) for each in ids)
    for person in (home, other):
        if is_same:
            uow.record(LogAction.HOME_UNIT_SET, person.unit, person, to=home.unit.name)
        else:
            uow.record(LogAction.NAMESAKES_PARTED, person.unit, person)
        _inputs_changed(uow, person.unit)


def tell_of_new_pairs(uow: UnitOfWork, unit: Unit) -> None:
    """It concerns the whole hospital, so it is done in the first unit's turn."""
    if tuple(uow.db.execute(select(func.min(Unit.id), func.max(Unit.id) > unit.id)).one()) != (unit.id, True):
        return
    told = {frozenset(each) for each in uow.db.execute(select(Duplicate.home_id, Duplicate.other_id))}
    if new := [pair for pair in pairs(uow) if frozenset((pair.one.id, pair.other.id)) not in told]:
        uow.db.add_all(Duplicate(home_id=pair.one.id, other_id=pair.other.id) for pair in new)
        uow.tell(managers(uow.db), partial(views.listed, pairs=new, page=None))


def tell_of_clashes(uow: UnitOfWork, event: RosterChanged) -> None:
    """Leave, or an edit made with a reason, can spoil a shift that another unit has published."""
    before, after = event.before, event.published
    changed = set(event.change.people)
    for month in after.open_months:
        old, new = before.require(month), after.require(month)
        if old is not new:
            leave = {each.id: each.leave for each in old.case.staff}
            changed |= {each.id for each in new.case.staff if each.leave != leave.get(each.id, ())}
    people = (after.people[key] for key in sorted(changed) if key in after.people)
    for place in (each for places in other_places(uow.db, people).values() for each in places):
        for shared in months_of(uow, place.id):
            if shared.clashes:
                slot = f"clashes:{place.id}:{shared.month}:{uow.today}"
                uow.tell(in_charge(uow.db, place.unit), partial(views.clashes, shared=shared), slot=slot)


def follow_writes(uow: UnitOfWork, _: Committing) -> None:
    """A unit's roster, people and leave are among the inputs of each unit with which it shares someone."""
    people = [
        one
        for unit in units_written(uow.db, RosterVersion, Employee, LeaveRequest)
        for one in everyone_in(uow.db, unit)
    ]
    places = other_places(uow.db, people).values() if people else ()
    for unit in dict.fromkeys(each.unit for own in places for each in own):
        _inputs_changed(uow, unit)


def _inputs_changed(uow: UnitOfWork, unit: Unit) -> None:
    for month in open_months(uow.db, unit, uow.month)[-1:]:
        replace(uow, actor=None).emit(InputsChanged(unit, month, Input.ELSEWHERE))
