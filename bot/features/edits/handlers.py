"""`/change`: its menu, the history, edits by hand, and confirming an edit, an undo or a repair."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.edits import service, views
from bot.i18n import lines
from bot.rosters import reviews
from bot.rosters import reviews as undoing
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters, gaps
from bot.rosters.reviews import Pending, Review
from bot.rosters.views import changes as review_views
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Assignment, Change, ChangeCause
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
    chat.show(views.uncovered(chat.tr, published.require(month), gaps(published, month), page))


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


@routes.button("change.days", Access.SUPERVISOR)
def days(chat: Chat, month: Month) -> None:
    chat.show(views.days(chat.tr, PublishedRosters(chat.uow, chat.unit).require(month)))


@routes.button("change.day", Access.SUPERVISOR)
def one_day(chat: Chat, month: Month, day: int, page: int = 0) -> None:
    chat.show(views.one_day(chat.tr, chat.uow.db, PublishedRosters(chat.uow, chat.unit).require(month), day, page))


@routes.button("change.spot", Access.SUPERVISOR)
def one_shift(chat: Chat, code: str) -> None:
    published, assignment = _held(chat, code)
    chat.show(views.one_shift(chat.tr, chat.uow.db, published.require(assignment.month), assignment))


@routes.button("change.whom", Access.SUPERVISOR)
def whom(chat: Chat, month: Month, day: int, shift: Shift, replaced: str | None = None, page: int = 0) -> None:
    published, date = PublishedRosters(chat.uow, chat.unit), month.date(day)
    candidates = service.candidates(published, date, shift, Assignment(replaced, date, shift) if replaced else None)
    chat.show(views.whom(chat.tr, chat.uow.db, published.require(month), (day, shift, replaced), candidates, page))


@routes.button("change.put", Access.SUPERVISOR)
def put(chat: Chat, code: str, replaced: str | None = None) -> None:
    assignment = Assignment.from_code(code)
    _edit(
        chat,
        service.putting(
            PublishedRosters(chat.uow, chat.unit),
            assignment,
            assignment._replace(person=replaced) if replaced else None,
        ),
    )


@routes.button("change.remove", Access.SUPERVISOR)
def remove(chat: Chat, code: str) -> None:
    _edit(chat, Change(removed=(Assignment.from_code(code),)))


@routes.button("change.move", Access.SUPERVISOR)
def move(chat: Chat, code: str) -> None:
    published, assignment = _held(chat, code)
    chat.show(views.move_to_day(chat.tr, chat.uow.db, published.require(assignment.month), assignment))


@routes.button("change.move.day", Access.SUPERVISOR)
def move_to_day(chat: Chat, code: str, day: int) -> None:
    published, assignment = _held(chat, code)
    free = [
        shift
        for shift in Shift
        if service.is_free_for(published, Assignment(assignment.person, assignment.month.date(day), shift), assignment)
    ]
    chat.show(views.move_to_shift(chat.tr, chat.uow.db, published.require(assignment.month), assignment, day, free))


@routes.button("change.move.to", Access.SUPERVISOR)
def move_to_shift(chat: Chat, code: str, day: int, shift: Shift) -> None:
    published, assignment = _held(chat, code)
    _edit(
        chat, service.putting(published, Assignment(assignment.person, assignment.month.date(day), shift), assignment)
    )


def _held(chat: Chat, code: str) -> tuple[PublishedRosters, Assignment]:
    published, assignment = PublishedRosters(chat.uow, chat.unit), Assignment.from_code(code)
    if assignment not in published.assignments(assignment.person, assignment.month):
        raise Outdated
    return published, assignment


def _edit(chat: Chat, change: Change) -> None:
    propose(chat, Pending(change=change, cause=ChangeCause.EDIT))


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
    chat.show(review_views.done(chat.tr, chat.uow.db, stored, reviewed.pending.change, has_gaps=has_gaps))


@routes.button("change.reason", Access.SUPERVISOR)
def ask_reason(chat: Chat, proposal_id: int) -> None:
    _reviewed(chat, Pending.model_validate(chat.proposal(proposal_id, keep=True).data))
    chat.ask("change.reason", proposal_id=proposal_id)
    chat.reply(review_views.ask_reason(chat.tr))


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
    text = review_views.summary(chat.tr, chat.uow.db, reviewed.summary)
    if reviewed.is_ready:
        chat.confirm(text, "change.apply", proposal_id)
    else:
        choices = review_views.choices(
            chat.tr, chat.unit, proposal_id, is_ready=False, is_possible=reviewed.is_possible
        )
        chat.show(Message(text, choices))
