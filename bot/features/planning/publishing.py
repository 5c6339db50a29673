"""A draft's way out: with a reason where it breaks rules, and past a manager where the unit requires that."""

from functools import partial

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.planning import service
from bot.features.planning.models import Submitted
from bot.features.planning.service import approval_of
from bot.features.planning.views import approval as views
from bot.features.planning.views.drafts import picture
from bot.i18n import translatable
from bot.rosters import months
from bot.rosters.applying import IMPOSSIBLE
from storage.months import setup_of
from storage.people import in_charge, is_manager, managers, units_led_by
from storage.tables.months import Approval, RosterVersion
from storage.tables.people import Account, Unit

LONGEST_REASON = 300


class ReasonNeeded(Refusal):
    def __init__(self) -> None:
        super().__init__(translatable("This draft breaks rules, so publishing it needs a reason."))


def needs_approval(uow: UnitOfWork, unit: Unit) -> bool:
    """Whether the actor, or the cycle, must send a draft to the managers. A manager's own word is approval."""
    return unit.settings.roster_needs_approval and not _is_manager(uow)


def check_possible(draft: RosterVersion) -> None:
    if any(broken.rule in IMPOSSIBLE for broken in draft.overrides):
        raise Refusal("Nobody can work two shifts at once, or outside their employment. Please mend that first.")


def submit(uow: UnitOfWork, seen: RosterVersion, reason: str | None = None) -> Submitted:
    """Publishes the draft, or sends it for approval. The reason that it was sent with still holds."""
    draft = service.same_as_seen(uow, seen)
    if not service.is_fresh(uow, draft):
        raise Refusal("Something has changed since this draft was made. I am bringing it up to date.")
    check_possible(draft)
    sent = approval_of(uow, draft)
    reason = (in_words(reason) or (sent.reason if sent else None)) if draft.overrides else None
    if draft.overrides and not reason:
        raise ReasonNeeded
    if needs_approval(uow, draft.unit):
        if not sent or sent.note or sent.reason != reason:
            _send(uow, draft, reason)
        return Submitted.SENT
    publish(uow, draft, reason)
    return Submitted.PUBLISHED


def publish(uow: UnitOfWork, draft: RosterVersion, reason: str | None) -> None:
    """Publishes a fresh draft without asking anyone, and tells the managers of what it breaks or went without."""
    unit, setup = draft.unit, setup_of(uow.db, draft.unit, draft.month)
    named = months.named_roster(uow.db, service.publish(uow, draft, reason))
    others = [manager for manager in managers(uow.db) if manager is not uow.actor]
    if setup.approval:
        uow.revise(_slot(setup.approval), partial(views.settled, stored=named))
        setup.approval = None
    if needs_approval(uow, unit):
        uow.tell(others, partial(views.unapproved, stored=named))
    if reason:
        uow.tell(others, partial(views.overridden, stored=named, broken=draft.overrides, reason=reason))


def send_back(uow: UnitOfWork, seen: RosterVersion, note: str) -> None:
    draft = service.same_as_seen(uow, seen)
    sent = approval_of(uow, draft)
    if not sent or sent.note or not uow.actor or not _is_manager(uow):
        raise expired()
    if not (note := in_words(note)):
        raise Refusal("Please write what should change.")
    setup_of(uow.db, draft.unit, draft.month).approval = sent.model_copy(update={"note": note})
    uow.record(LogAction.DRAFT_SENT_BACK, draft.unit, month=draft.month)
    news = partial(views.sent_back, draft=months.named_roster(uow.db, draft), by=uow.actor.name, note=note)
    sender = uow.db.get(Account, sent.sender_id) if sent.sender_id else None
    readers = [
        sender if sender and draft.unit in units_led_by(uow.db, sender) else None,
        *in_charge(uow.db, draft.unit),
    ]
    uow.revise(_slot(sent), news)
    uow.tell([reader for reader in readers if reader is not uow.actor], news)


def _send(uow: UnitOfWork, draft: RosterVersion, reason: str | None) -> None:
    setup, named = setup_of(uow.db, draft.unit, draft.month), months.named_roster(uow.db, draft)
    sender_id, round_ = uow.actor.id if uow.actor else None, setup.approval.round + 1 if setup.approval else 1
    setup.approval = Approval(draft_id=draft.id, round=round_, sender_id=sender_id, reason=reason)
    uow.db.add(setup)
    uow.record(LogAction.DRAFT_SENT, draft.unit, month=draft.month)
    by, outlook = uow.actor.name if uow.actor else None, service.outlook_of(uow, draft)
    uow.tell(managers(uow.db), partial(picture, draft=named))
    request = partial(views.request, draft=named, broken=draft.overrides, by=by, reason=reason, outlook=outlook)
    uow.tell(managers(uow.db), request, slot=_slot(setup.approval))


def _is_manager(uow: UnitOfWork) -> bool:
    return bool(uow.actor and is_manager(uow.db, uow.actor))


def in_words(text: str | None) -> str:
    text = " ".join((text or "").split())
    if len(text) > LONGEST_REASON or (text and not any(letter.isalpha() for letter in text)):
        raise Refusal("Please give the reason in words, in at most {count} letters.", count=LONGEST_REASON)
    return text


def _slot(sent: Approval) -> str:
    return f"approval:{sent.draft_id}:{sent.round}"
