"""A way back in for a hospital that has lost its manager's account."""

from sqlalchemy import delete

from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.units.invitations import issue
from storage.tables.people import Invitation, RoleKind


def manager_code(uow: UnitOfWork) -> str:
    """It ends any earlier code that the server printed."""
    uow.db.execute(delete(Invitation).filter_by(kind=RoleKind.MANAGER, issuer_id=None))
    uow.record(translatable("A code for a new manager was made on the server"))
    return issue(uow, RoleKind.MANAGER)
