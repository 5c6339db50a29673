"""Asking for a swap, and the answers to it. Each answer gives what came of it, as a translatable message."""

from functools import partial

from bot.core.refusal import Refusal
from bot.core.unit_of_work import Work
from bot.features.sickness.service.vacancies import is_soon
from bot.features.swaps.service import requests
from bot.features.swaps.service.partners import swapping
from bot.features.swaps.views import swaps as views
from bot.i18n import translatable
from bot.rosters.applying import apply
from bot.rosters.preview import Outdated, Trial
from bot.rosters.published import Books
from storage.changes import Cause, Spot
from storage.in_hand import swaps_in
from storage.months import first_time
from storage.people import in_charge
from storage.tables.changes import Swap
from storage.tables.people import Person

_MOST_OPEN = 5


def ask(books: Books, given: Spot, partner: str, taken: Spot | None) -> Swap:
    work = books.work
    own = [swap for swap in swaps_in(work.db, books.unit) if swap.given.person == given.person]
    if any((swap.given, swap.partner, swap.taken) == (given, partner, taken) for swap in own):
        raise Refusal("You have already asked for this swap.")
    if len(own) >= _MOST_OPEN:
        raise Refusal("You have {count} open requests. Withdraw one, or wait for an answer.", count=len(own))
    if not swapping(books, given, partner, taken):
        raise Outdated
    swap = Swap(unit=books.unit, given=given, partner=partner, taken=taken)
    requests.renew(work, swap)
    work.db.add(swap)
    work.db.flush()
    work.tell(
        requests.account_of(work, partner),
        partial(views.for_partner, db=work.db, swap=swap),
        urgent=requests.is_urgent(work, swap),
        slot=requests.slot(swap, "partner"),
    )
    return swap


def accept(books: Books, swap: Swap) -> str | None:
    """`None` while it waits for a supervisor."""
    work = books.work
    trial = swapping(books, swap.given, swap.partner, swap.taken)
    if not trial:
        return requests.end_as_outdated(work, swap)
    leads = in_charge(work.db, books.unit)
    if not books.unit.settings.swaps_need_approval:
        made = translatable("This swap kept every rule, so it went through by itself.")
        work.tell(leads, partial(views.ended, db=work.db, swap=swap, outcome=made))
        return _carry_out(trial, swap)
    swap.agreed = True
    requests.renew(work, swap)
    for side in ("asker", "partner"):
        work.revise(requests.slot(swap, side), partial(views.for_asker, db=work.db, swap=swap), still_open=True)
    question = partial(views.for_supervisor, db=work.db, swap=swap)
    work.tell(leads, question, urgent=requests.is_urgent(work, swap), slot=requests.slot(swap, "supervisor"))
    return None


def approve(books: Books, swap: Swap) -> str:
    trial = swapping(books, swap.given, swap.partner, swap.taken)
    return _carry_out(trial, swap) if trial else requests.end_as_outdated(books.work, swap)


def decline(work: Work, swap: Swap) -> str:
    return _drop(work, swap, translatable("The swap was declined. Your shifts stay as they were."))


def refuse(work: Work, swap: Swap) -> str:
    return _drop(work, swap, translatable("The supervisor did not approve it. The shifts stay as they were."))


def withdraw(work: Work, swap: Swap) -> str:
    return _drop(work, swap, translatable("The request was withdrawn. The shifts stay as they were."))


def plead(work: Work, person: Person, spot: Spot) -> str:
    """Long and night shifts often have no legal swap, but a supervisor can move several shifts, or override a rule."""
    if not first_time(work.db, person.unit, spot.month, f"plea {spot.code}", work.now):
        raise Refusal("You have already asked about this shift. Please talk to your supervisor.")
    work.record(
        translatable("{person} asked to be freed of a shift on {date}"), person.unit, person, date=str(spot.date)
    )
    message, urgent = partial(views.plea, person=person, spot=spot), is_soon(work, spot.date, spot.shift)
    work.tell(in_charge(work.db, person.unit), message, urgent=urgent, not_after=spot.starts)
    return translatable("I have asked the supervisor. Until you hear of a change, the shift is yours.")


def refuse_plea(work: Work, person: Person, spot: Spot) -> str:
    outcome = translatable("The supervisor cannot change this shift, so it stays as it is.")
    if first_time(work.db, person.unit, spot.month, f"plea {spot.code} refused", work.now):
        message = partial(views.about_plea, person=person, spot=spot, state=outcome)
        work.tell(person.account, message, urgent=is_soon(work, spot.date, spot.shift))
    return translatable("I have told them that the shift stays as it is.")


def _drop(work: Work, swap: Swap, outcome: str) -> str:
    return requests.end(work, swap, outcome, requests.counting_on(work, swap))


def _carry_out(trial: Trial, swap: Swap) -> str:
    outcome = requests.end(trial.books.work, swap, translatable("The swap is made."))
    apply(trial, Cause.SWAP)
    return outcome
