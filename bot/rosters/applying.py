"""The one way in which a published roster changes."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from typing import Any

from bot.core.refusal import Refusal
from bot.features.costs.service.costs import is_over
from bot.features.sickness.service import vacancies
from bot.features.swaps.service import requests
from bot.i18n import translatable
from bot.rosters.preview import Trial
from bot.rosters.published import Books, Page
from bot.rosters.views import notices
from bot.rosters.views.changes import Breach
from bot.rosters.worsening import MINIMUMS, worsened
from solver.audit import audit, violations_of
from solver.findings import Rule
from solver.person import Person
from storage import rosters
from storage.changes import Cause
from storage.people import in_charge, managers
from storage.tables.changes import Vacancy
from storage.tables.months import RosterKind, RosterVersion

# No reason makes these true: nobody works two shifts at once, or for a unit that does not employ them.
IMPOSSIBLE = (Rule.OVERLAP, Rule.NOT_EMPLOYED)


def apply(
    trial: Trial,
    cause: Cause,
    *,
    reason: str | None = None,
    excused: Collection[Breach] = (),
    filling: Vacancy | None = None,
    **notes: Any,
) -> list[RosterVersion]:
    """Stores a version of each month that changes, tells the people affected, and closes what that outdates.

    A newly broken rule needs a `reason`, unless it is `excused` as the result of a fact, such as leave.
    """
    work, unit = trial.books.work, trial.books.unit
    overridden = [breach for breach in trial.breaches if breach not in excused]
    if any(not reason or broken.rule in IMPOSSIBLE for _, broken in overridden):
        raise Refusal("That would break a rule of the roster. Nothing was changed.")
    notes["cause"] = cause
    if overridden:
        notes["reason"] = reason
    if len(trial.pages) > 1:
        notes["together"] = {str(month): page.stored.version + 1 for month, page in trial.pages.items()}
    stored = [_store(trial.books, page, notes) for page in trial.pages.values()]
    _tell_the_affected(trial, cause)
    if overridden and reason:
        work.tell(
            (manager for manager in managers(work.db) if manager is not work.actor),
            lambda voice: notices.overridden(voice, work.db, unit, trial.change, overridden, work.actor, reason),
        )
    after = Books(work, unit)
    vacancies.follow(after, trial.change, filling)
    requests.follow(after)
    return stored


def _store(books: Books, page: Page, notes: dict[str, Any]) -> RosterVersion:
    work, month = books.work, page.case.month
    case = page.case.with_staff(_under_fair_edges(page, person) for person in page.case.staff)
    version = RosterVersion(
        unit_id=books.unit.id,
        month=month,
        kind=RosterKind.PUBLISHED,
        case=case,
        roster=page.roster,
        overrides=audit(case, page.roster).violations,
        notes=dict(notes),
        author_id=work.actor.id if work.actor else None,
        created_at=work.now,
    )
    rosters.add_version(work.db, version)
    done = translatable("The roster of {month} was changed, making version {version}")
    work.record(done, books.unit, month=str(month), version=version.version)
    if is_over(work, month):
        message = partial(notices.changed_after_closing, unit=books.unit, month=month)
        work.tell(managers(work.db), message, slot=f"corrected:{books.unit.id}:{month}:{work.today}")
    return version


def _under_fair_edges(page: Page, person: Person) -> Person:
    """A shift missed at the end of last month leaves room for more in this one, but must not raise its minimums."""
    earlier = next((each for each in page.stored.case.staff if each.id == person.id), person)
    if earlier.history == person.history:
        return person
    as_promised = person.model_copy(update={"history": earlier.history})
    schedule = page.roster.of(person.id)
    before, now = (violations_of(page.case.with_staff([each]), schedule) for each in (as_promised, person))
    new = worsened(before, now)
    only_from_resting = all(each.rule in (*MINIMUMS, Rule.EXTRA_APART_FROM_NIGHT) for each in new)
    return as_promised if new and only_from_resting and not worsened(now, before) else person


def _tell_the_affected(trial: Trial, cause: Cause) -> None:
    books, change = trial.books, trial.change
    work, unit = books.work, books.unit
    # A reply would overtake older news, and these messages only make sense in order.
    in_turn = replace(work, actor=None)
    unreached, is_pressing = [], False
    for key in change.people:
        spots = [spot for spot in change.spots if spot.person == key]
        if not spots or key not in books.people:
            continue
        account = books.people[key].account
        soon = any(vacancies.is_soon(work, spot.date, spot.shift) for spot in spots)
        message = partial(notices.own_change, unit=unit, change=change, person=key, cause=cause)
        in_turn.tell(account, message, urgent=soon or account is work.actor, must_reach=unit)
        needs_to_know = any(spot.ends > work.now and spot not in change.sick for spot in spots)
        if needs_to_know and key not in books.reachable:
            unreached.append(key)
            is_pressing = is_pressing or soon
    if unreached:
        message = partial(notices.not_reached, db=work.db, unit=unit, change=change, people=unreached)
        leads = in_charge(work.db, unit)
        work.tell(work.actor if work.actor in (*leads, *managers(work.db)) else leads, message, urgent=is_pressing)
