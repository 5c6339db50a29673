"""The life of a swap request: whom it waits for, and how it ends."""

import datetime as dt
from collections.abc import Iterable
from functools import partial

from bot.core.unit_of_work import Work
from bot.features.sickness.service.vacancies import is_soon
from bot.features.swaps.service.partners import swapping
from bot.features.swaps.views import swaps as views
from bot.i18n import translatable
from bot.rosters.published import Books
from bot.runtime.periodic import chore
from storage.changes import Spot
from storage.in_hand import swaps_in
from storage.tables.changes import Swap
from storage.tables.people import Account, Person, Unit

_TIME_TO_ANSWER = dt.timedelta(hours=48)


def renew(work: Work, swap: Swap) -> None:
    swap.expires_at = min(work.now + _TIME_TO_ANSWER, *(spot.starts for spot in _spots(swap)))


def is_urgent(work: Work, swap: Swap) -> bool:
    return any(is_soon(work, spot.date, spot.shift) for spot in _spots(swap))


def slot(swap: Swap, side: str) -> str:
    return f"swap:{swap.id}:{side}"


def account_of(work: Work, person: str) -> Account | None:
    return work.db.get_one(Person, int(person)).account


def end(work: Work, swap: Swap, outcome: str, news_to: Iterable[Account | None] = ()) -> str:
    """Every message about it loses its buttons, without a sound. Those for whom it is news get a new one."""
    message = partial(views.ended, db=work.db, swap=swap, outcome=outcome)
    for side in ("asker", "partner", "supervisor"):
        work.revise(slot(swap, side), message)
    work.tell((each for each in news_to if each is not work.actor), message, urgent=is_urgent(work, swap))
    work.db.delete(swap)
    work.db.flush()
    return outcome


def counting_on(work: Work, swap: Swap) -> list[Account | None]:
    """The asker, and the partner once they have agreed."""
    return [account_of(work, swap.given.person), account_of(work, swap.partner) if swap.agreed else None]


def follow(books: Books) -> None:
    """After a change: requests that it has made impossible are closed."""
    for swap in swaps_in(books.work.db, books.unit):
        if swap.expires_at > books.work.now and not swapping(books, swap.given, swap.partner, swap.taken):
            end_as_outdated(books.work, swap)


def end_as_outdated(work: Work, swap: Swap) -> str:
    outcome = translatable("The roster has changed, so this swap is no longer possible.")
    return end(work, swap, outcome, counting_on(work, swap))


@chore
def expire_swaps(work: Work, unit: Unit) -> None:
    for swap in swaps_in(work.db, unit):
        if swap.expires_at <= work.now:
            outcome = translatable("It was not answered in time. Your shifts stay as they were.")
            end(work, swap, outcome, counting_on(work, swap))


def _spots(swap: Swap) -> list[Spot]:
    return [swap.given, swap.taken] if swap.taken else [swap.given]
