"""Which rows, in different units, are one person's."""

import datetime as dt
from collections.abc import Iterable

from sqlalchemy import CompoundSelect, and_, or_, select, union_all
from sqlalchemy.orm import Session, aliased

from storage.tables.people import Employee, Unit
from storage.tables.sharing import Duplicate

_one, _other = aliased(Employee), aliased(Employee)
# A number or an account may have passed to someone else, so these tie only places that are held at the same time.
_AT_ONCE = and_(
    _one.id < _other.id,
    _one.unit_id != _other.unit_id,
    or_(_one.last_day.is_(None), _other.first_day.is_(None), _one.last_day >= _other.first_day),
    or_(_other.last_day.is_(None), _one.first_day.is_(None), _other.last_day >= _one.first_day),
)
_TIES: CompoundSelect[int, int] = union_all(
    select(_one.id, _other.id).join_from(_one, _other, _one.account_id == _other.account_id).where(_AT_ONCE),
    select(_one.id, _other.id).join_from(_one, _other, _one.phone == _other.phone).where(_AT_ONCE),
    select(Employee.id, Employee.lent_from_id).where(Employee.lent_from_id.is_not(None)),
    select(Employee.id, Employee.moved_from_id).where(Employee.moved_from_id.is_not(None)),
    select(Duplicate.home_id, Duplicate.other_id).filter_by(is_same=True),
)


def _groups(db: Session) -> dict[int, set[int]]:
    groups: dict[int, set[int]] = {}
    for one, other in db.execute(_TIES):
        group = groups.get(one, {one}) | groups.get(other, {other})
        groups |= dict.fromkeys(group, group)
    return groups


def first_places(db: Session) -> dict[str, str]:
    """By the id of each place of someone who has had several: the id of their first."""
    return {str(place): str(min(group)) for place, group in _groups(db).items()}


def other_places(db: Session, people: Iterable[Employee]) -> dict[int, list[Employee]]:
    """By the id of each of these who has any: the other places that they hold at the same time."""
    groups, found = _groups(db), {}
    for person in people:
        rows = (db.get_one(Employee, key) for key in sorted(groups.get(person.id, ())) if key != person.id)
        if held := [row for row in rows if not row.applicant and at_once(person, row)]:
            found[person.id] = held
    return found


def other_places_of(db: Session, person: Employee) -> list[Employee]:
    return other_places(db, [person]).get(person.id, [])


def at_once(one: Employee, other: Employee) -> bool:
    """A loan counts beside any place, since rest must hold between it and a move the next day."""
    if one.lent_from_id or other.lent_from_id:
        return True
    first = max(one.first_day or dt.date.min, other.first_day or dt.date.min)
    return first <= min(one.last_day or dt.date.max, other.last_day or dt.date.max)


def chosen_homes(db: Session) -> set[tuple[int, int]]:
    """The ids of a home and of another place, where a manager has said which is which."""
    return {(each.home_id, each.other_id) for each in db.scalars(select(Duplicate).filter_by(is_same=True))}


def guests_in(db: Session, unit: Unit) -> list[Employee]:
    """The places of those who were ever lent to the unit."""
    return list(db.scalars(select(Employee).filter_by(unit_id=unit.id).where(Employee.lent_from_id.is_not(None))))


def lent_by(db: Session, unit: Unit) -> list[Employee]:
    """The places that its people were ever lent to."""
    own = select(_one.id).filter_by(unit_id=unit.id)
    return list(db.scalars(select(Employee).where(Employee.lent_from_id.in_(own)).order_by(Employee.id)))


def home_of(db: Session, person: Employee) -> Employee:
    return db.get_one(Employee, person.lent_from_id) if person.lent_from_id else person
