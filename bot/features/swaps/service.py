"""The life of a swap request: it is asked for, agreed by the colleagues, approved by a supervisor, and applied."""

import datetime as dt
from collections.abc import Iterable
from functools import partial

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.swaps import views
from bot.features.swaps.models import HoursChange, Plea, SwapOutcome, SwapRequest, SwapTerms
from bot.features.swaps.partners import swapping
from bot.rosters.applying import apply
from bot.rosters.elsewhere import credited_minutes
from bot.rosters.events import RosterChanged
from bot.rosters.preview import ChangePreview, Outdated
from bot.rosters.published import MonthRoster, PublishedRosters
from bot.rosters.timetable import is_soon
from storage.after_publication import swaps_in
from storage.changes import Assignment, ChangeCause, Handover
from storage.people import in_charge, names_of
from storage.tables.changes import StoredPlea, Swap
from storage.tables.people import Account, Employee, Unit

_MOST_OPEN = 5
_TIME_TO_ANSWER = dt.timedelta(hours=48)


def terms_of(
    uow: UnitOfWork,
    unit: Unit,
    given: Assignment,
    partner: str,
    taken: Assignment | None,
    more: tuple[Handover, ...] = (),
) -> SwapTerms:
    people = (given.person, partner, *(each.taker for each in more))
    return SwapTerms(unit, given, partner, taken, names_of(uow.db, people), more)


def describe(uow: UnitOfWork, swap: Swap) -> SwapRequest:
    terms = terms_of(uow, swap.unit, *_timed(PublishedRosters(uow, swap.unit), swap))
    return SwapRequest(swap.id, terms, swap.agreed, swap.expires_at, _unanswered(swap))


def hours_change(uow: UnitOfWork, terms: SwapTerms, person: str) -> HoursChange:
    """Empty if the swap is no longer possible."""
    published = PublishedRosters(uow, uow.db.get_one(Unit, terms.unit.id))
    preview = swapping(published, terms.given, terms.partner, terms.taken, terms.more)

    def minutes(month: MonthRoster) -> int:
        return credited_minutes(month.case, month.roster.of(person)) if month.has(person) else 0

    months = preview.months if preview else {}
    return {month: minutes(after) - minutes(published.month(month)) for month, after in months.items()}


def requests_of(uow: UnitOfWork, person: Employee) -> list[SwapRequest]:
    """Those that the person made, and those made of them."""
    return [describe(uow, swap) for swap in swaps_in(uow.db, person.unit) if _involves(swap, person)]


def awaiting_approval(uow: UnitOfWork, unit: Unit) -> list[SwapRequest]:
    return [describe(uow, swap) for swap in swaps_in(uow.db, unit) if swap.agreed]


def own_swap(uow: UnitOfWork, person: Employee, swap_id: int) -> Swap:
    swap = _open_swap(uow, person.unit, swap_id)
    if not _involves(swap, person):
        raise expired()
    return swap


def swap_to_answer(uow: UnitOfWork, person: Employee, swap_id: int) -> Swap:
    swap = _open_swap(uow, person.unit, swap_id)
    if str(person.id) not in _unanswered(swap):
        raise expired()
    return swap


def swap_to_approve(uow: UnitOfWork, unit: Unit, swap_id: int) -> Swap:
    swap = _open_swap(uow, unit, swap_id)
    if not swap.agreed:
        raise expired()
    return swap


def ask(
    uow: UnitOfWork,
    unit: Unit,
    given: Assignment,
    partner: str,
    taken: Assignment | None,
    more: tuple[Handover, ...] = (),
) -> Swap:
    own = [swap for swap in swaps_in(uow.db, unit) if swap.given.person == given.person]
    if any((swap.given, swap.partner, swap.taken, swap.more) == (given, partner, taken, more) for swap in own):
        raise Refusal("You have already asked for this swap.")
    if len(own) >= _MOST_OPEN:
        raise Refusal("You have {count} open requests. Withdraw one, or wait for an answer.", count=len(own))
    if not swapping(PublishedRosters(uow, unit), given, partner, taken, more):
        raise Outdated
    swap = Swap(unit=unit, given=given, partner=partner, taken=taken, more=more)
    with uow.db.no_autoflush:  # it is not a whole row before it has its expiry
        _restart_expiry(uow, swap)
    uow.db.add(swap)
    uow.db.flush()
    request = describe(uow, swap)
    for colleague, side in _colleagues(swap).items():
        question = partial(views.for_partner, request=request, hours=hours_change(uow, request.terms, colleague))
        uow.tell(_account_of(uow, colleague), question, urgent=_is_urgent(uow, swap), slot=slot(swap, side))
    return swap


def accept(uow: UnitOfWork, swap: Swap) -> SwapOutcome | None:
    """The actor, a colleague in it, agrees. `None` means that it now waits for another, or for a supervisor."""
    preview = _preview(PublishedRosters(uow, swap.unit), swap)
    if not preview:
        return drop(uow, swap, SwapOutcome.OUTDATED)
    swap.consents += tuple(each for each in _unanswered(swap) if _account_of(uow, each) is uow.actor)
    if _unanswered(swap):
        uow.revise(slot(swap, "asker"), partial(views.for_asker, request=describe(uow, swap)), still_open=True)
        return None
    supervisors = in_charge(uow.db, swap.unit)
    if not swap.unit.settings.swaps_need_approval:
        terms = describe(uow, swap).terms
        uow.tell(supervisors, partial(views.ended, terms=terms, outcome=SwapOutcome.MADE_WITHOUT_APPROVAL))
        return _carry_out(uow, swap, preview)
    swap.agreed = True
    _restart_expiry(uow, swap)
    request = describe(uow, swap)
    for side in ("asker", *_colleagues(swap).values()):
        uow.revise(slot(swap, side), partial(views.for_asker, request=request), still_open=True)
    question = partial(views.for_supervisor, request=request)
    uow.tell(supervisors, question, urgent=_is_urgent(uow, swap), slot=slot(swap, "supervisor"))
    return None


def approve(uow: UnitOfWork, swap: Swap) -> SwapOutcome:
    """It is checked again, since the rosters may have changed while it waited."""
    preview = _preview(PublishedRosters(uow, swap.unit), swap)
    return _carry_out(uow, swap, preview) if preview else drop(uow, swap, SwapOutcome.OUTDATED)


def drop(uow: UnitOfWork, swap: Swap, outcome: SwapOutcome) -> SwapOutcome:
    """Ends it with no change. The asker hears of that, and so does any colleague who had agreed."""
    people = [swap.given.person, *(each for each in _colleagues(swap) if each not in _unanswered(swap))]
    _end(uow, swap, outcome, [_account_of(uow, person) for person in people])
    return outcome


def drop_outdated(uow: UnitOfWork, event: RosterChanged) -> None:
    for swap in swaps_in(uow.db, event.published.unit):
        if swap.expires_at > uow.now and not _preview(event.published, swap):
            drop(uow, swap, SwapOutcome.OUTDATED)


def expire_swaps(uow: UnitOfWork, unit: Unit) -> None:
    for swap in swaps_in(uow.db, unit):
        if swap.expires_at <= uow.now:
            drop(uow, swap, SwapOutcome.EXPIRED)


def plead(uow: UnitOfWork, person: Employee, shift: Assignment) -> Plea:
    """Long and night shifts often have no legal swap, but a supervisor can move several shifts, or override a rule."""
    if uow.db.get(StoredPlea, (person.id, shift.date, shift.shift)):
        raise Refusal("You have already asked about this shift. Please talk to your supervisor.")
    uow.db.add(StoredPlea(person_id=person.id, date=shift.date, shift=shift.shift))
    uow.record(LogAction.PLEA_MADE, person.unit, person, date=shift.date)
    plea, urgent = Plea(person.unit, person.name, shift), is_soon(uow, shift)
    question = partial(views.plea_for_supervisor, plea=plea)
    uow.tell(in_charge(uow.db, person.unit), question, urgent=urgent, not_after=shift.starts)
    return plea


def refuse_plea(uow: UnitOfWork, person: Employee, shift: Assignment) -> Plea:
    if shift not in PublishedRosters(uow, person.unit).coming(shift.person):
        raise Outdated
    plea = Plea(person.unit, person.name, shift)
    stored = uow.db.merge(StoredPlea(person_id=person.id, date=shift.date, shift=shift.shift))
    if not stored.refused:
        stored.refused = True
        uow.tell(person.account, partial(views.plea_refused, plea=plea), urgent=is_soon(uow, shift))
    return plea


def slot(swap: Swap, side: str) -> str:
    """Names the message that one side has about the request, so that it can be rewritten."""
    return f"swap:{swap.id}:{side}"


def _open_swap(uow: UnitOfWork, unit: Unit, swap_id: int) -> Swap:
    swap = uow.db.get(Swap, swap_id)
    if not swap or swap.unit is not unit or swap.expires_at <= uow.now:
        raise Refusal("That request is no longer open. Nothing was changed.")
    return swap


def _involves(swap: Swap, person: Employee) -> bool:
    return str(person.id) in (swap.given.person, *_colleagues(swap))


def _colleagues(swap: Swap) -> dict[str, str]:
    """Those whose consent it needs, each with their side."""
    others = {each.taker for each in swap.more} - {swap.given.person, swap.partner}
    return {swap.partner: "partner"} | dict.fromkeys(others, "third")


def _unanswered(swap: Swap) -> tuple[str, ...]:
    return () if swap.agreed else tuple(each for each in _colleagues(swap) if each not in swap.consents)


def _timed(published: PublishedRosters, swap: Swap) -> tuple[Assignment, str, Assignment | None, tuple[Handover, ...]]:
    more = tuple(Handover(published.timed(shift), taker) for shift, taker in swap.more)
    return published.timed(swap.given), swap.partner, swap.taken and published.timed(swap.taken), more


def _preview(published: PublishedRosters, swap: Swap) -> ChangePreview | None:
    return swapping(published, *_timed(published, swap))


def _carry_out(uow: UnitOfWork, swap: Swap, preview: ChangePreview) -> SwapOutcome:
    _end(uow, swap, SwapOutcome.MADE)  # first, or the change would find its own request outdated
    apply(preview, ChangeCause.SWAP)
    return SwapOutcome.MADE


def _end(uow: UnitOfWork, swap: Swap, outcome: SwapOutcome, news_to: Iterable[Account | None] = ()) -> None:
    """Every message about it silently loses its buttons. Those for whom it is news also get a new one."""
    message = partial(views.ended, terms=describe(uow, swap).terms, outcome=outcome)
    for side in ("asker", *_colleagues(swap).values(), "supervisor"):
        uow.revise(slot(swap, side), message)
    uow.tell((each for each in news_to if each is not uow.actor), message, urgent=_is_urgent(uow, swap))
    uow.db.delete(swap)
    uow.db.flush()


def _restart_expiry(uow: UnitOfWork, swap: Swap) -> None:
    swap.expires_at = min(uow.now + _TIME_TO_ANSWER, *(each.starts for each in _assignments(uow, swap)))


def _is_urgent(uow: UnitOfWork, swap: Swap) -> bool:
    return any(is_soon(uow, each) for each in _assignments(uow, swap))


def _assignments(uow: UnitOfWork, swap: Swap) -> list[Assignment]:
    published = PublishedRosters(uow, swap.unit)
    return [published.timed(each) for each in (swap.given, swap.taken, *(more.shift for more in swap.more)) if each]


def _account_of(uow: UnitOfWork, person: str) -> Account | None:
    return uow.db.get_one(Employee, int(person)).account
