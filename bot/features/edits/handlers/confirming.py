"""Showing an edit, an undo or a repair, taking a reason if it needs one, and applying it."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal
from bot.i18n import lines
from bot.rosters import reviews
from bot.rosters.gaps import gaps
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters
from bot.rosters.reviews import Pending, Review
from bot.rosters.views import review as views

routes = Routes()

_LONGEST_REASON = 300


def propose(chat: Chat, pending: Pending) -> None:
    _show(chat, _reviewed(chat, pending))


@routes.button("change.apply", Access.SUPERVISOR)
def apply(chat: Chat, proposal_id: int) -> None:
    reviewed = _reviewed(chat, Pending.model_validate(chat.proposal(proposal_id).data))
    if not reviewed.is_ready:  # another change has come in between
        _show(chat, reviewed)
        return
    stored, *_ = reviews.carry_out(reviewed)
    has_gaps = bool(gaps(PublishedRosters(chat.uow, chat.unit), stored.month))
    chat.show(views.done(chat.tr, chat.uow.db, stored, reviewed.pending.change, has_gaps=has_gaps))


@routes.button("change.reason", Access.SUPERVISOR)
def ask_reason(chat: Chat, proposal_id: int) -> None:
    _reviewed(chat, Pending.model_validate(chat.proposal(proposal_id, keep=True).data))
    chat.ask("change.reason", proposal_id=proposal_id)
    chat.reply(views.ask_reason(chat.tr))


@routes.answer("change.reason", Access.SUPERVISOR)
def take_reason(chat: Chat, text: str, proposal_id: int) -> None:
    reason = " ".join(text.split())
    if len(reason) > _LONGEST_REASON or not any(letter.isalpha() for letter in reason):
        raise Refusal("Please give the reason in words, in at most {count} letters.", count=_LONGEST_REASON)
    try:
        reviewed = _reviewed(chat, Pending.model_validate(chat.proposal(proposal_id).data))
    except Refusal as refusal:  # raised, it would leave standing a question that no answer can settle
        way_on = refusal.next_step or Button(chat.tr.text("Change the roster"), "change", chat.unit)
        chat.reply(Message(lines(refusal.say(chat.tr)), [[way_on]]))
    else:
        _show(chat, reviewed.with_reason(reason))


def _reviewed(chat: Chat, pending: Pending) -> Review:
    try:
        return reviews.review(PublishedRosters(chat.uow, chat.unit), pending)
    except Outdated as refusal:
        if pending.made_from:
            refusal.offering(
                Button(chat.tr.text("Work it out again"), "change.repair", chat.unit, *pending.change.months)
            )
        raise


def _show(chat: Chat, reviewed: Review) -> None:
    proposal_id = chat.propose(**reviewed.pending.model_dump(mode="json"))
    text = views.summary(chat.tr, chat.uow.db, reviewed.summary)
    if reviewed.is_ready:
        chat.confirm(text, "change.apply", proposal_id)
    else:
        choices = views.choices(chat.tr, chat.unit, proposal_id, is_ready=False, is_possible=reviewed.is_possible)
        chat.show(Message(text, choices))
