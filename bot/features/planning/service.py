"""What a supervisor does with a draft: asking for it, pinning shifts, holding it and publishing it."""

from collections.abc import Iterable
from functools import partial

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.planning.models import DraftReview, Outlook, Publication
from bot.features.planning.views import drafts as draft_views
from bot.rosters import months, timetable
from bot.rosters.cases import case_of
from bot.rosters.drafts import fresh_draft, late_wishers, was_made_from
from bot.rosters.events import RosterPublished
from bot.widgets import month_buttons
from solver.audit import audit
from solver.audit.cover import shortages_of
from solver.data.calendar import Month
from solver.data.findings import Clash, PersonPin, Shortage
from solver.data.person import Pin
from solver.pins import clashing_pins
from storage import rosters
from storage.demand_lines import carried_over
from storage.months import availability_of, later_demand, nearest_demand, setup_of, waiting_leave
from storage.people import in_charge, is_manager, people_by_id, staff_of
from storage.tables.months import Approval, RosterKind, RosterVersion
from storage.tables.people import Employee, Unit


def make_ready(uow: UnitOfWork, unit: Unit, month: Month) -> Month | None:
    """Refuses a month that cannot be planned. Gives the later month whose demand it had to take, if it had to."""
    months.check_unpublished(uow, unit, month)
    tr = months.actors_tr(uow)
    if not staff_of(uow.db, unit, month):
        nobody = Refusal("The unit has no staff for {month} yet. A manager must add them first.", month=month)
        can_add = uow.actor and is_manager(uow.db, uow.actor)
        raise nobody.offering(month_buttons.staff(tr, unit) if can_add else month_buttons.status(tr, unit))
    if nearest_demand(uow.db, unit, month):
        return None
    later = later_demand(uow.db, unit, month)
    if not later or not later.demand:
        unknown = Refusal("To plan {month}, I first need to know how many people each shift needs.", month=month)
        raise unknown.offering(month_buttons.demand(tr, unit, month))
    months.save_demand(uow, unit, month, carried_over(later.demand, later.month))
    return later.month


def start_from(uow: UnitOfWork, unit: Unit, month: Month, *, today: bool) -> None:
    """The running month is planned whole, or from today on."""
    months.check_still_open(uow, unit, month)
    if month != uow.month:
        raise expired()
    setup = setup_of(uow.db, unit, month)
    from_day = month.day_of(uow.today) if today else None
    if setup.from_day != from_day:
        setup.from_day = from_day
        uow.db.add(setup)
        first = month.date(from_day or 1)
        uow.record(LogAction.ROSTER_START_SET, unit, date=first)


def hold(uow: UnitOfWork, unit: Unit, month: Month, *, held: bool) -> None:
    months.check_still_open(uow, unit, month)
    setup = setup_of(uow.db, unit, month)
    if setup.held == held:
        return
    setup.held = held
    uow.db.add(setup)
    if held:
        uow.record(LogAction.DRAFT_HELD, unit, month=month)
    else:
        uow.record(LogAction.HOLD_LIFTED, unit, month=month)


def latest_draft(uow: UnitOfWork, unit: Unit, month: Month) -> RosterVersion | None:
    return fresh_draft(uow, unit, month) or rosters.current(uow.db, unit, month, RosterKind.DRAFT)


def same_as_seen(uow: UnitOfWork, seen: RosterVersion) -> RosterVersion:
    """The latest draft, if it has the shifts of the one that a button came with, and the same faults."""
    months.check_still_open(uow, seen.unit, seen.month)
    draft = latest_draft(uow, seen.unit, seen.month)
    if not draft or not _is_same(draft, seen):
        newer = Refusal("That draft has expired: there is a newer one. Nothing was published.")
        raise newer.offering(month_buttons.draft(months.actors_tr(uow), seen.unit, seen.month))
    return draft


def _is_same(one: RosterVersion, other: RosterVersion) -> bool:
    return (one.roster, one.overrides, shortages(one)) == (other.roster, other.overrides, shortages(other))


def shortages(draft: RosterVersion) -> tuple[Shortage, ...]:
    return draft.result.shortages if draft.result else shortages_of(draft.case, draft.roster)


def approval_of(uow: UnitOfWork, draft: RosterVersion) -> Approval | None:
    """Its sending to the managers, unless it has changed since."""
    sent = setup_of(uow.db, draft.unit, draft.month).approval
    return sent if sent and _is_same(draft, uow.db.get_one(RosterVersion, sent.draft_id)) else None


def is_fresh(uow: UnitOfWork, draft: RosterVersion) -> bool:
    return was_made_from(draft, case_of(uow.db, draft.unit, draft.month))


def outlook_of(uow: UnitOfWork, draft: RosterVersion) -> Outlook:
    due, fresh = timetable.of(draft.unit, draft.month), is_fresh(uow, draft)
    is_automatic, setup = (
        timetable.is_automatic(uow, draft.unit, draft.month),
        setup_of(uow.db, draft.unit, draft.month),
    )
    needs_approval = draft.unit.settings.roster_needs_approval
    if is_automatic and uow.now >= due.deadline:
        return Outlook(fresh, Publication.LAST_CHANCE)
    if needs_approval and (sent := approval_of(uow, draft)):
        return Outlook(
            fresh, Publication.SENT_BACK if sent.note else Publication.SENT, due.deadline if is_automatic else None
        )
    if not is_automatic:
        return Outlook(fresh, Publication.ON_REQUEST)
    if setup.held:
        return Outlook(fresh, Publication.HELD, due.deadline)
    if draft.overrides:
        return Outlook(fresh, Publication.BROKEN, due.deadline)
    if fresh and shortages(draft):
        return Outlook(fresh, Publication.SHORT, due.deadline)
    moment = timetable.publish_time(uow, draft)
    if needs_approval:
        return Outlook(fresh, Publication.TO_APPROVE, max(moment, uow.now))
    return Outlook(fresh, Publication.DUE if uow.now >= moment else Publication.SCHEDULED, moment)


def review_of(uow: UnitOfWork, draft: RosterVersion) -> DraftReview:
    unit, month = draft.unit, draft.month
    closes = timetable.of(unit, month).plan
    late = people_by_id(uow.db, late_wishers(draft, case_of(uow.db, unit, month))).values()
    waiting = dict.fromkeys(leave.person for leave in waiting_leave(uow.db, unit, month))
    sent, before = setup_of(uow.db, unit, month).approval, rosters.version_before(uow.db, draft)
    while before and before.roster == draft.roster:
        before = rosters.version_before(uow.db, before)
    return DraftReview(
        draft=months.named_roster(uow.db, draft),
        state=months.state_of(uow, unit, month),
        outlook=outlook_of(uow, draft),
        result=draft.result,
        explanation=draft.explanation,
        set_aside=draft.set_aside,
        undecided=[person.name for person in waiting],
        late_wishers=[person.name for person in late],
        answers_until=closes if timetable.is_automatic(uow, unit, month) and uow.now < closes else None,
        has_board=bool(uow.config.public_url),
        today=uow.today,
        broken=draft.overrides,
        before=months.named_roster(uow.db, before) if before else None,
        needs_approval=unit.settings.roster_needs_approval,
        note=sent.note if sent else None,
    )


class FailedAudit(Exception):
    """A roster breaks a rule for which nobody gave a reason."""


def publish(uow: UnitOfWork, draft: RosterVersion, reason: str | None = None) -> RosterVersion:
    """The caller has checked that the draft is fresh, and that the month is not yet published."""
    if not set(audit(draft.case, draft.roster).violations) <= set(draft.overrides if reason else ()):
        raise FailedAudit
    published = RosterVersion(
        unit_id=draft.unit_id,
        month=draft.month,
        kind=RosterKind.PUBLISHED,
        case=draft.case,
        roster=draft.roster,
        result=draft.result,
        overrides=draft.overrides,
        reason=reason,
        set_aside=draft.set_aside,
        explanation=draft.explanation,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    rosters.add_version(uow.db, published)
    uow.record(LogAction.ROSTER_PUBLISHED, draft.unit, month=draft.month)
    people = people_by_id(
        uow.db, (schedule.id for schedule in draft.roster.staff if draft.case.is_on_roster(schedule))
    ).values()
    news = partial(
        draft_views.announced,
        stored=months.named_roster(uow.db, published),
        untold=[person.name for person in people if not person.account_id],
        undecided=bool(waiting_leave(uow.db, draft.unit, draft.month)),
    )
    uow.tell([uow.actor, *in_charge(uow.db, draft.unit)], news)
    uow.emit(RosterPublished(published))
    return published


def add_pin(uow: UnitOfWork, person: Employee, month: Month, pin: Pin) -> list[Clash]:
    """A pin that cannot hold is not kept: the answer is then what it clashes with."""
    months.check_still_open(uow, person.unit, month)
    pins = availability_of(uow.db, person, month).pins
    if pin in pins:
        return []
    clashes = _clashes(uow, person, month, pin)
    if not clashes:
        _store_pins(uow, person, month, (*pins, pin))
        uow.record(LogAction.PIN_SET, person.unit, person, month=month)
    return clashes


def add_pin_instead(uow: UnitOfWork, person: Employee, month: Month, pin: Pin) -> list[Clash]:
    """Removes the pins that stand in its way. Any others that then do are named, and are not removed unseen."""
    months.check_still_open(uow, person.unit, month)
    new = PersonPin(person=str(person.id), pin=pin)
    for clash in _clashes(uow, person, month, pin):
        for old in set(clash.pins) - {new}:
            remove_pin(uow, uow.db.get_one(Employee, int(old.person)), month, old.pin)
    return add_pin(uow, person, month, pin)


def remove_pin(uow: UnitOfWork, person: Employee, month: Month, pin: Pin) -> None:
    months.check_still_open(uow, person.unit, month)
    pins = availability_of(uow.db, person, month).pins
    if pin in pins:
        _store_pins(uow, person, month, (other for other in pins if other != pin))
        uow.record(LogAction.PIN_REMOVED, person.unit, person, month=month)


def _clashes(uow: UnitOfWork, person: Employee, month: Month, pin: Pin) -> list[Clash]:
    case, key = case_of(uow.db, person.unit, month), str(person.id)
    if key not in (each.id for each in case.staff):
        raise expired()
    pinned = case.person(key).model_copy(update={"pins": (*case.person(key).pins, pin)})
    partners = {other for pair in case.apart if key in pair for other in pair} - {key}
    concerned = case.with_staff([pinned, *map(case.person, sorted(partners))])
    return [clash for clash in clashing_pins(concerned) if PersonPin(person=key, pin=pin) in clash.pins]


def _store_pins(uow: UnitOfWork, person: Employee, month: Month, pins: Iterable[Pin]) -> None:
    given = availability_of(uow.db, person, month)
    given.pins = tuple(pins)
    uow.db.add(given)
    uow.db.flush()
