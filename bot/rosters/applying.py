"""The one way in which a published roster changes."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from sqlalchemy import delete

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.rosters.events import RosterChanged
from bot.rosters.models import Breach
from bot.rosters.preview import MINIMUMS, ChangePreview, worsened
from bot.rosters.published import MonthRoster, PublishedRosters
from bot.rosters.timetable import is_over, is_soon
from bot.rosters.views import changes as views
from solver.audit import audit, violations_of
from solver.data.person import Person
from solver.data.rule import Rule
from storage import rosters
from storage.changes import ChangeCause
from storage.people import in_charge, managers
from storage.places import home_of
from storage.tables.changes import ShiftLead
from storage.tables.months import RosterKind, RosterVersion

# The rules that no reason can override.
IMPOSSIBLE = (Rule.OVERLAP, Rule.NOT_EMPLOYED, Rule.WORKS_ELSEWHERE, Rule.NOT_LENT)


def apply(
    preview: ChangePreview,
    cause: ChangeCause,
    *,
    reason: str | None = None,
    excused: Collection[Breach] = (),
    undoes: RosterVersion | None = None,
) -> list[RosterVersion]:
    """Stores a version of each month that changes, tells the people affected, and emits `RosterChanged`.

    A newly broken rule needs a `reason`, unless it is `excused` as the result of a fact, such as leave.
    """
    uow, unit = preview.published.uow, preview.published.unit
    overridden = [breach for breach in preview.breaches if breach not in excused]
    if any(not reason or broken.rule in IMPOSSIBLE for _, broken in overridden):
        raise Refusal("That would break a rule of the roster. Nothing was changed.")
    reason = reason if overridden else None
    stored = [_store(preview, roster, cause, reason, undoes) for roster in preview.months.values()]
    _relieve_the_moved(preview)
    _tell_the_affected(preview, cause)
    if overridden and reason:
        by = uow.actor.name if uow.actor else None
        uow.tell(
            (manager for manager in managers(uow.db) if manager is not uow.actor),
            lambda tr: views.overridden(tr, unit, preview.change, overridden, preview.published.names, by, reason),
        )
    uow.emit(RosterChanged(PublishedRosters(uow, unit), preview.change, preview.published))
    return stored


def _store(
    preview: ChangePreview, roster: MonthRoster, cause: ChangeCause, reason: str | None, undoes: RosterVersion | None
) -> RosterVersion:
    published, uow, month = preview.published, preview.published.uow, roster.case.month
    numbers = {each: changed.stored.version + 1 for each, changed in preview.months.items()}
    case = roster.case.with_staff(_without_raised_minimums(roster, person) for person in roster.case.staff)
    version = RosterVersion(
        unit_id=published.unit.id,
        month=month,
        kind=RosterKind.PUBLISHED,
        case=case,
        roster=roster.roster,
        overrides=audit(case, roster.roster).violations,
        cause=cause,
        reason=reason,
        undoes_id=undoes.id if undoes else None,
        together=numbers if len(numbers) > 1 else {},
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    rosters.add_version(uow.db, version)
    uow.record(LogAction.ROSTER_CHANGED, published.unit, month=month, version=version.version)
    if is_over(uow, month, case.shift_table):
        message = partial(views.changed_after_closing, unit=published.unit, month=month)
        uow.tell(managers(uow.db), message, slot=f"corrected:{published.unit.id}:{month}:{uow.today}")
    return version


def _without_raised_minimums(roster: MonthRoster, person: Person) -> Person:
    """Keeps the stored end of last month, if a shift missed there since would only raise this month's minimums."""
    earlier = next((each for each in roster.stored.case.staff if each.id == person.id), person)
    if earlier.history == person.history:
        return person
    as_promised = person.model_copy(update={"history": earlier.history})
    schedule = roster.roster.of(person.id)
    before, now = (violations_of(roster.case.with_staff([each]), schedule) for each in (as_promised, person))
    new = worsened(before, now)
    only_from_resting = all(each.rule in (*MINIMUMS, Rule.EXTRA_APART_FROM_NIGHT) for each in new)
    return as_promised if new and only_from_resting and not worsened(now, before) else person


def _relieve_the_moved(preview: ChangePreview) -> None:
    """Someone is in charge at one post. The mark does not follow them to another, which may have its own."""
    held = {(part.person, part.date, part.shift, each.post) for each in preview.change.removed for part in each.parts}
    for each in preview.change.added:
        for part in each.parts if each.post else ():
            if (part.person, part.date, part.shift, each.post) not in held:
                marked = delete(ShiftLead).filter_by(person_id=int(part.person), date=part.date, shift=part.shift)
                preview.published.uow.db.execute(marked)


def _tell_the_affected(preview: ChangePreview, cause: ChangeCause) -> None:
    published, change = preview.published, preview.change
    uow, unit = published.uow, published.unit
    # Without an actor these are not replies, which would overtake earlier notices of changes.
    in_turn = replace(uow, actor=None)
    unreached, is_pressing = {}, False
    for key in change.people:
        assignments = [each for each in change.assignments if each.person == key]
        if not assignments or key not in published.people:
            continue
        account = published.people[key].account
        soon = any(is_soon(uow, each) for each in assignments)
        home = home_of(uow.db, published.people[key]).unit
        message = partial(views.own_change, unit=unit, change=change, person=key, cause=cause, home=home)
        in_turn.tell(account, message, urgent=soon or account is uow.actor, must_reach=unit)
        needs_to_know = any(each.ends > uow.now and each not in change.sick for each in assignments)
        if needs_to_know and key not in published.reachable:
            unreached[key] = published.names[key]
            is_pressing = is_pressing or soon
    if unreached:
        message = partial(views.not_reached, unit=unit, change=change, names=unreached)
        leads = in_charge(uow.db, unit)
        uow.tell(uow.actor if uow.actor in (*leads, *managers(uow.db)) else leads, message, urgent=is_pressing)
