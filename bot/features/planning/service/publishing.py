"""A draft becomes the roster, and everyone is told."""

from bot.core.unit_of_work import UnitOfWork
from bot.features.costs.service import costs
from bot.features.planning.views import roster as roster_views
from bot.features.shifts.views import my_shifts
from bot.i18n import translatable
from solver.audit import audit
from solver.calendar import Month
from storage import rosters
from storage.people import in_charge, people_by_id
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Person


class FailedAudit(Exception):
    """The solver made a roster that breaks a rule."""


def publish(uow: UnitOfWork, draft: RosterVersion) -> RosterVersion:
    """The caller has checked that the draft is fresh, and that the month is not yet published."""
    if audit(draft.case, draft.roster).violations:
        raise FailedAudit
    published = RosterVersion(
        unit_id=draft.unit_id,
        month=draft.month,
        kind=RosterKind.PUBLISHED,
        case=draft.case,
        roster=draft.roster,
        result=draft.result,
        notes=draft.notes,
        author_id=uow.actor.id if uow.actor else None,
        created_at=uow.now,
    )
    rosters.add_version(uow.db, published)
    uow.record(translatable("The roster of {month} was published"), draft.unit, month=str(draft.month))
    leads = [uow.actor, *in_charge(uow.db, draft.unit)]
    uow.tell(leads, lambda tr: roster_views.announced(tr, uow.db, published))
    for person in people_by_id(uow.db, (schedule.id for schedule in draft.roster.staff)).values():
        _send(uow, published, person)
    costs.send_report(uow, published)
    return published


def send_list(uow: UnitOfWork, person: Person, month: Month) -> None:
    """If the month is published, and the person is on it."""
    if published := rosters.current(uow.db, person.unit, month):
        _send(uow, published, person)


def _send(uow: UnitOfWork, published: RosterVersion, person: Person) -> None:
    if published.roster.of(str(person.id)).contract:
        uow.tell(person.account, lambda tr: my_shifts.month_list(tr, published, person), must_reach=person.unit)
