"""The life of a swap request: whom it waits for, and how it ends."""

import datetime as dt
from collections.abc import Iterable
from functools import partial

from bot.core.unit_of_work import UnitOfWork
from bot.features.swaps.service.partners import swapping
from bot.features.swaps.views import swaps as views
from bot.i18n import translatable
from bot.rosters.events import (
    RosterChanged,
)
from bot.rosters.timetable import is_soon
from storage.changes import Assignment
from storage.in_hand import swaps_in
from storage.tables.changes import Swap
from storage.tables.people import Account, Person, Unit

_TIME_TO_ANSWER = dt.timedelta(hours=48)


def renew(uow: UnitOfWork, swap: Swap) -> None:
    swap.expires_at = min(uow.now + _TIME_TO_ANSWER, *(assignment.starts for assignment in _assignments(swap)))


def is_urgent(uow: UnitOfWork, swap: Swap) -> bool:
    return any(is_soon(uow, assignment.date, assignment.shift) for assignment in _assignments(swap))


def slot(swap: Swap, side: str) -> str:
    return f"swap:{swap.id}:{side}"


def account_of(uow: UnitOfWork, person: str) -> Account | None:
    return uow.db.get_one(Person, int(person)).account


def end(uow: UnitOfWork, swap: Swap, outcome: str, news_to: Iterable[Account | None] = ()) -> str:
    """Every message about it loses its buttons, without a sound. Those for whom it is news get a new one."""
    message = partial(views.ended, db=uow.db, swap=swap, outcome=outcome)
    for side in ("asker", "partner", "supervisor"):
        uow.revise(slot(swap, side), message)
    uow.tell((each for each in news_to if each is not uow.actor), message, urgent=is_urgent(uow, swap))
    uow.db.delete(swap)
    uow.db.flush()
    return outcome


def counting_on(uow: UnitOfWork, swap: Swap) -> list[Account | None]:
    """The asker, and the partner once they have agreed."""
    return [account_of(uow, swap.given.person), account_of(uow, swap.partner) if swap.agreed else None]


def follow_change(uow: UnitOfWork, event: RosterChanged) -> None:
    """After a change: requests that it has made impossible are closed."""
    published = event.published
    for swap in swaps_in(published.uow.db, published.unit):
        if swap.expires_at > published.uow.now and not swapping(published, swap.given, swap.partner, swap.taken):
            end_as_outdated(published.uow, swap)


def end_as_outdated(uow: UnitOfWork, swap: Swap) -> str:
    outcome = translatable("The roster has changed, so this swap is no longer possible.")
    return end(uow, swap, outcome, counting_on(uow, swap))


def expire_swaps(uow: UnitOfWork, unit: Unit) -> None:
    for swap in swaps_in(uow.db, unit):
        if swap.expires_at <= uow.now:
            outcome = translatable("It was not answered in time. Your shifts stay as they were.")
            end(uow, swap, outcome, counting_on(uow, swap))


def _assignments(swap: Swap) -> list[Assignment]:
    return [swap.given, swap.taken] if swap.taken else [swap.given]
