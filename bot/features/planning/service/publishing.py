"""A draft becomes the roster, and everyone is told."""

from bot.core.unit_of_work import Work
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


def publish(work: Work, draft: RosterVersion) -> RosterVersion:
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
        author_id=work.actor.id if work.actor else None,
        created_at=work.now,
    )
    rosters.add_version(work.db, published)
    work.record(translatable("The roster of {month} was published"), draft.unit, month=str(draft.month))
    leads = [work.actor, *in_charge(work.db, draft.unit)]
    work.tell(leads, lambda voice: roster_views.announced(voice, work.db, published))
    for person in people_by_id(work.db, (schedule.id for schedule in draft.roster.staff)).values():
        _send(work, published, person)
    costs.send_report(work, published)
    return published


def send_list(work: Work, person: Person, month: Month) -> None:
    """If the month is published, and the person is on it."""
    if published := rosters.current(work.db, person.unit, month):
        _send(work, published, person)


def _send(work: Work, published: RosterVersion, person: Person) -> None:
    if published.roster.of(str(person.id)).contract:
        work.tell(person.account, lambda voice: my_shifts.month_list(voice, published, person), must_reach=person.unit)
