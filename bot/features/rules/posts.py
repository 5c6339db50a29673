"""Renaming a post. Needs, cards, pins and drafts all name it, so each of them follows."""

from typing import TypeVar

from sqlalchemy import select

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.rules.service import MOST_LETTERS
from bot.phrases import name_key
from bot.rosters.cases import demand_of
from bot.rosters.drafts import store_by_hand
from bot.rosters.months import actors_tr
from bot.units import staff
from solver.data.calendar import Month
from solver.data.person import Pin
from solver.data.roster import Duty, Roster
from storage import rosters
from storage.months import setup_of
from storage.people import everyone_in
from storage.tables.months import Availability, MonthSetup, RosterKind
from storage.tables.people import Employee, Unit

_AtPost = TypeVar("_AtPost", Pin, Duty)


def rename(uow: UnitOfWork, unit: Unit, old: str, typed: str) -> None:
    """In every month that is not yet published."""
    new, first = staff.tidy(typed, MOST_LETTERS), staff.first_open(uow, unit)
    dated = unit.settings.own_rules | {first: unit.settings.own(first)}
    coming = {since: own for since, own in dated.items() if own and since >= first}
    posts = {post for own in coming.values() for post in own.posts}
    if old not in posts:
        raise expired()
    if name_key(new) in map(name_key, posts - {old}):
        raise Refusal("Another post has that name. Each needs its own.")

    def renamed(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(new if name == old else name for name in names))

    dated |= {since: own.model_copy(update={"posts": renamed(own.posts)}) for since, own in coming.items()}
    unit.settings = unit.settings.model_copy(update={"own_rules": dict(sorted(dated.items()))})
    for person in everyone_in(uow.db, unit):
        person.traits = person.traits.model_copy(update={"posts": renamed(person.traits.posts)})
    _rename_in_demand(uow, unit, first, old, new)
    answers = select(Availability).join(Employee).where(Employee.unit_id == unit.id, Availability.month >= first)
    for given in uow.db.scalars(answers):
        given.pins = _moved(given.pins, old, new)
    uow.db.flush()
    _rename_in_drafts(uow, unit, first, old, new)
    tr = actors_tr(uow)
    said = tr.text("{what}: from {old} to {new}", what=tr.text("Posts"), old=old, new=new)
    uow.record(LogAction.RULES_CHANGED, unit, month=first, new=said)


def _rename_in_demand(uow: UnitOfWork, unit: Unit, first: Month, old: str, new: str) -> None:
    """Figures that `first` takes from a published month become its own, since that month keeps the old name."""
    if (inherited := demand_of(uow.db, unit, first)) and old in inherited.posts:
        setup = setup_of(uow.db, unit, first)
        setup.demand = inherited
        uow.db.add(setup)
        uow.db.flush()
    for setup in uow.db.scalars(select(MonthSetup).filter_by(unit_id=unit.id).where(MonthSetup.month >= first)):
        if setup.demand:
            kept = ((post, each) for post, each in setup.demand.posts.items() if post == old or post != new)
            posts = {new if post == old else post: each for post, each in kept}
            setup.demand = setup.demand.model_copy(update={"posts": posts})


def _rename_in_drafts(uow: UnitOfWork, unit: Unit, first: Month, old: str, new: str) -> None:
    for month in rosters.months_with_rosters(uow.db, unit):
        draft = rosters.current(uow.db, unit, month, RosterKind.DRAFT) if month >= first else None
        if draft and old in draft.case.demand.posts:
            rows = (row.model_copy(update={"shifts": _moved(row.shifts, old, new)}) for row in draft.roster.staff)
            store_by_hand(uow, unit, month, Roster(staff=tuple(rows)), draft.edits)


def _moved(items: tuple[_AtPost, ...], old: str, new: str) -> tuple[_AtPost, ...]:
    return tuple(each.model_copy(update={"post": new}) if each.post == old else each for each in items)
