"""`/change`: its menu, the uncovered shifts, and the history with its undo."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.edits.handlers.confirming import propose
from bot.features.edits.views import overview as views
from bot.rosters import undoing
from bot.rosters.gaps import gaps
from bot.rosters.published import PublishedRosters
from bot.rosters.reviews import Pending
from solver.data.calendar import Month
from storage.changes import ChangeCause
from storage.in_hand import history_of, swaps_in
from storage.tables.months import RosterKind, RosterVersion

routes = Routes()


@routes.command("change", Access.SUPERVISOR)
def change(chat: Chat, month: Month | None = None) -> None:
    published = PublishedRosters(chat.uow, chat.unit)
    month = _month_meant(published, month)
    if month not in published.months:
        status = Button(chat.tr.text("Where things stand"), "status", chat.unit)
        raise Refusal(
            "The roster of {month} is not published, so there is nothing to change yet.", month=month
        ).offering(status)
    swaps = sum(swap.agreed for swap in swaps_in(chat.uow.db, chat.unit))
    others = [other for other in (month.plus(-1), month.plus(1)) if other in published.months]
    chat.show(views.home(chat.tr, published.require(month), len(gaps(published, month)), swaps, others))


@routes.button("change.gaps", Access.SUPERVISOR)
def uncovered(chat: Chat, month: Month, page: int = 0) -> None:
    published = PublishedRosters(chat.uow, chat.unit)
    chat.show(views.gaps(chat.tr, published.require(month), gaps(published, month), page))


@routes.button("change.history", Access.SUPERVISOR)
def history(chat: Chat, month: Month, page: int = 0) -> None:
    versions = history_of(chat.uow.db, chat.unit, month)
    if not versions:
        raise expired()
    chat.show(views.history(chat.tr, chat.uow.db, versions, page))


@routes.button("change.version", Access.SUPERVISOR)
def version(chat: Chat, roster_id: int) -> None:
    db, stored = chat.uow.db, _changed_version(chat, roster_id)
    chat.show(views.version(chat.tr, db, stored, undoing.made_by(db, stored), can_undo=undoing.can_be_undone(stored)))


@routes.button("change.undo", Access.SUPERVISOR)
def undo(chat: Chat, roster_id: int) -> None:
    stored = _changed_version(chat, roster_id)
    if not undoing.can_be_undone(stored):
        raise expired()
    propose(chat, Pending(change=undoing.inverse_of(chat.uow.db, stored), cause=ChangeCause.UNDO, undoes=stored.id))


def _month_meant(published: PublishedRosters, named: Month | None) -> Month:
    """A month's name alone reads as the coming one, but corrections look back."""
    if named:
        is_far_ahead = named > published.uow.month.plus(2) and named not in published.months
        return named.plus(-12) if is_far_ahead and named.plus(-12) in published.months else named
    coming = (month for month in published.months if month >= published.uow.month)
    return next(coming, published.months[-1] if published.months else published.uow.month)


def _changed_version(chat: Chat, roster_id: int) -> RosterVersion:
    stored = chat.row(RosterVersion, roster_id)
    if stored.kind is not RosterKind.PUBLISHED or stored.version == 1:
        raise expired()
    return stored
