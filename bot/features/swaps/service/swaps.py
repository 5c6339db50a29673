"""Asking for a swap, and the answers to it. Each answer gives what came of it, as a translatable message."""

from functools import partial

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.swaps.service import requests
from bot.features.swaps.service.partners import swapping
from bot.features.swaps.views import swaps as views
from bot.i18n import translatable
from bot.rosters.applying import apply
from bot.rosters.preview import ChangePreview, Outdated
from bot.rosters.published import PublishedRosters
from bot.rosters.timetable import is_soon
from storage.changes import Assignment, ChangeCause
from storage.in_hand import swaps_in
from storage.months import first_time
from storage.people import in_charge
from storage.tables.changes import Swap
from storage.tables.people import Person

_MOST_OPEN = 5


def ask(published: PublishedRosters, given: Assignment, partner: str, taken: Assignment | None) -> Swap:
    uow = published.uow
    own = [swap for swap in swaps_in(uow.db, published.unit) if swap.given.person == given.person]
    if any((swap.given, swap.partner, swap.taken) == (given, partner, taken) for swap in own):
        raise Refusal("You have already asked for this swap.")
    if len(own) >= _MOST_OPEN:
        raise Refusal("You have {count} open requests. Withdraw one, or wait for an answer.", count=len(own))
    if not swapping(published, given, partner, taken):
        raise Outdated
    swap = Swap(unit=published.unit, given=given, partner=partner, taken=taken)
    requests.renew(uow, swap)
    uow.db.add(swap)
    uow.db.flush()
    uow.tell(
        requests.account_of(uow, partner),
        partial(views.for_partner, db=uow.db, swap=swap),
        urgent=requests.is_urgent(uow, swap),
        slot=requests.slot(swap, "partner"),
    )
    return swap


def accept(published: PublishedRosters, swap: Swap) -> str | None:
    """`None` while it waits for a supervisor."""
    uow = published.uow
    preview = swapping(published, swap.given, swap.partner, swap.taken)
    if not preview:
        return requests.end_as_outdated(uow, swap)
    leads = in_charge(uow.db, published.unit)
    if not published.unit.settings.swaps_need_approval:
        made = translatable("This swap kept every rule, so it went through by itself.")
        uow.tell(leads, partial(views.ended, db=uow.db, swap=swap, outcome=made))
        return _carry_out(preview, swap)
    swap.agreed = True
    requests.renew(uow, swap)
    for side in ("asker", "partner"):
        uow.revise(requests.slot(swap, side), partial(views.for_asker, db=uow.db, swap=swap), still_open=True)
    question = partial(views.for_supervisor, db=uow.db, swap=swap)
    uow.tell(leads, question, urgent=requests.is_urgent(uow, swap), slot=requests.slot(swap, "supervisor"))
    return None


def approve(published: PublishedRosters, swap: Swap) -> str:
    preview = swapping(published, swap.given, swap.partner, swap.taken)
    return _carry_out(preview, swap) if preview else requests.end_as_outdated(published.uow, swap)


def decline(uow: UnitOfWork, swap: Swap) -> str:
    return _drop(uow, swap, translatable("The swap was declined. Your shifts stay as they were."))


def refuse(uow: UnitOfWork, swap: Swap) -> str:
    return _drop(uow, swap, translatable("The supervisor did not approve it. The shifts stay as they were."))


def withdraw(uow: UnitOfWork, swap: Swap) -> str:
    return _drop(uow, swap, translatable("The request was withdrawn. The shifts stay as they were."))


def plead(uow: UnitOfWork, person: Person, assignment: Assignment) -> str:
    """Long and night shifts often have no legal swap, but a supervisor can move several shifts, or override a rule."""
    if not first_time(uow.db, person.unit, assignment.month, f"plea {assignment.code}", uow.now):
        raise Refusal("You have already asked about this shift. Please talk to your supervisor.")
    uow.record(
        translatable("{person} asked to be freed of a shift on {date}"), person.unit, person, date=str(assignment.date)
    )
    message, urgent = (
        partial(views.plea, person=person, assignment=assignment),
        is_soon(uow, assignment.date, assignment.shift),
    )
    uow.tell(in_charge(uow.db, person.unit), message, urgent=urgent, not_after=assignment.starts)
    return translatable("I have asked the supervisor. Until you hear of a change, the shift is yours.")


def refuse_plea(uow: UnitOfWork, person: Person, assignment: Assignment) -> str:
    outcome = translatable("The supervisor cannot change this shift, so it stays as it is.")
    if first_time(uow.db, person.unit, assignment.month, f"plea {assignment.code} refused", uow.now):
        message = partial(views.about_plea, person=person, assignment=assignment, state=outcome)
        uow.tell(person.account, message, urgent=is_soon(uow, assignment.date, assignment.shift))
    return translatable("I have told them that the shift stays as it is.")


def _drop(uow: UnitOfWork, swap: Swap, outcome: str) -> str:
    return requests.end(uow, swap, outcome, requests.counting_on(uow, swap))


def _carry_out(preview: ChangePreview, swap: Swap) -> str:
    outcome = requests.end(preview.published.uow, swap, translatable("The swap is made."))
    apply(preview, ChangeCause.SWAP)
    return outcome
