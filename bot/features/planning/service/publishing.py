"""A draft becomes the roster, and everyone is told."""

from bot.core.unit_of_work import UnitOfWork
from bot.features.planning.views import roster as roster_views
from bot.i18n import translatable
from bot.rosters.events import RosterPublished
from solver.audit import audit
from storage import rosters
from storage.people import in_charge
from storage.tables.months import RosterKind, RosterVersion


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
    uow.emit(RosterPublished(published))
    return published
