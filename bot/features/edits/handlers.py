"""`/change`: its menu, the history, edits by hand, and confirming an edit, an undo or a repair."""

from dataclasses import replace

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.edits import service, views
from bot.features.edits.models import ShownMonth
from bot.i18n import lines
from bot.rosters import reviews
from bot.rosters.cover import gaps
from bot.rosters.preview import Outdated
from bot.rosters.published import PublishedRosters
from bot.rosters.reviews import Pending, Review
from bot.rosters.views.changes import proposal, summary
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.after_publication import swaps_in
from storage.changes import Assignment, Change, ChangeCause
from storage.rosters import history_of
from storage.tables.months import RosterKind, RosterVersion

routes = Routes()


@routes.command("change", Access.SUPERVISOR)
def change(chat: Chat, month: Month | None = None) -> None:
    published = _published(chat)
    month = _month_meant(published, month)
    if month not in published.months:
        status = Button(chat.tr.text("Where things stand"), "status", chat.unit)
        raise Refusal(
            "The roster of {month} is not published, so there is nothing to change yet.", month=month
        ).offering(status)
    swaps = sum(swap.agreed for swap in swaps_in(chat.uow.db, chat.unit))
    others = [other for other in (month.plus(-1), month.plus(1)) if other in published.months]
    has_board = bool(chat.uow.config.public_url)
    chat.show(views.home(chat.tr, chat.unit, month, len(gaps(published, month)), swaps, others, has_board=has_board))


@routes.button("change.gaps", Access.SUPERVISOR)
def uncovered(chat: Chat, month: Month, page: int = 0) -> None:
    published = _published(chat)
    chat.show(
        views.uncovered(chat.tr, chat.unit, month, [published.dated(*gap) for gap in gaps(published, month)], page)
    )


@routes.button("change.history", Access.SUPERVISOR)
def history(chat: Chat, month: Month, page: int = 0) -> None:
    versions = history_of(chat.uow.db, chat.unit, month)
    if not versions:
        raise expired()
    entries = [service.history_entry(chat.uow.db, each) for each in versions[:0:-1]]
    chat.show(views.history(chat.tr, chat.unit, month, versions[0].created_at, entries, page))


@routes.button("change.version", Access.SUPERVISOR)
def version(chat: Chat, roster_id: int) -> None:
    db, stored = chat.uow.db, _changed_version(chat, roster_id)
    shown, made = service.shown_month(_published(chat), stored), reviews.made_by(db, stored)
    broken = [(stored.case, each) for each in stored.overrides if each.person in made.people]
    entry = service.history_entry(db, stored)
    chat.show(views.version(chat.tr, shown, entry, made, broken, can_undo=reviews.can_be_undone(stored)))


@routes.button("change.undo", Access.SUPERVISOR)
def undo(chat: Chat, roster_id: int) -> None:
    stored = _changed_version(chat, roster_id)
    if not reviews.can_be_undone(stored):
        raise expired()
    inverse = reviews.inverse_of(chat.uow.db, stored)
    _show(chat, _reviewed(chat, Pending(change=inverse, cause=ChangeCause.UNDO, undoes=stored.id)))


@routes.button("change.days", Access.SUPERVISOR)
def days(chat: Chat, month: Month) -> None:
    chat.show(views.days(chat.tr, _month(chat, month)))


@routes.button("change.day", Access.SUPERVISOR)
def one_day(chat: Chat, month: Month, day: int, page: int = 0) -> None:
    chat.show(views.one_day(chat.tr, _month(chat, month), day, page))


@routes.button("change.spot", Access.SUPERVISOR)
def one_shift(chat: Chat, code: str) -> None:
    shown, held = _held(chat, code)
    chat.show(views.one_shift(chat.tr, shown, held, leads=service.is_in_charge(_published(chat), held)))


@routes.button("change.lead", Access.SUPERVISOR)
def put_in_charge(chat: Chat, code: str, wanted: int, is_sure: int = 0) -> None:
    published, (shown, held) = _published(chat), _held(chat, code)
    if wanted and not is_sure and (seniors := service.more_senior(published, held)):
        chat.show(views.not_the_most_senior(chat.tr, shown, held, seniors))
    else:
        service.set_in_charge(published, held, wanted=bool(wanted))
        one_shift(chat, code)


@routes.button("change.whom", Access.SUPERVISOR)
def whom(chat: Chat, month: Month, day: int, shift: Shift, replaced: str | None = None, page: int = 0) -> None:
    published, date = _published(chat), month.date(day)
    instead_of = published.assignment(replaced, date, shift) if replaced else None
    wanted = published.dated(date, shift, instead_of.post if instead_of else None)
    candidates = service.candidates(published, wanted, instead_of)
    chat.show(views.whom(chat.tr, _month(chat, month), wanted, replaced, candidates, page))


@routes.button("change.put", Access.SUPERVISOR)
def put(chat: Chat, code: str, replaced: str | None = None) -> None:
    published = _published(chat)
    wanted = published.from_code(code)
    instead_of = published.assignment(replaced, wanted.date, wanted.shift) if replaced else None
    _edit(chat, service.putting(published, wanted, instead_of))


@routes.button("change.remove", Access.SUPERVISOR)
def remove(chat: Chat, code: str) -> None:
    _edit(chat, Change(removed=(_published(chat).from_code(code),)))


@routes.button("change.post", Access.SUPERVISOR)
def move_to_post(chat: Chat, code: str, index: int) -> None:
    shown, held = _held(chat, code)
    posts = list(shown.case.demand.posts)
    if index >= len(posts) or posts[index] == held.post:
        raise Outdated
    _edit(chat, Change(removed=(held,), added=(replace(held, post=posts[index]),)))


@routes.button("change.move", Access.SUPERVISOR)
def move(chat: Chat, code: str) -> None:
    chat.show(views.move_to_day(chat.tr, *_held(chat, code)))


@routes.button("change.move.day", Access.SUPERVISOR)
def move_to_day(chat: Chat, code: str, day: int) -> None:
    published, (shown, held) = _published(chat), _held(chat, code)
    date = held.month.date(day)
    shifts = (published.dated(date, shift).given_to(held.person) for shift in held.table)
    free = [each.shift for each in shifts if service.is_free_for(published, each, held)]
    chat.show(views.move_to_shift(chat.tr, shown, held, day, free))


@routes.button("change.move.to", Access.SUPERVISOR)
def move_to_shift(chat: Chat, code: str, day: int, shift: Shift) -> None:
    _, held = _held(chat, code)
    wanted = _published(chat).dated(held.month.date(day), shift).given_to(held.person)
    _edit(chat, service.putting(_published(chat), wanted, held))


@routes.button("change.apply", Access.SUPERVISOR)
def apply(chat: Chat, proposal_id: int) -> None:
    reviewed = _reviewed(chat, Pending.model_validate(chat.proposal(proposal_id).data))
    if not reviewed.is_ready:  # another change has come in between
        _show(chat, reviewed)
        return
    stored, *_ = reviews.carry_out(reviewed)
    published, entry = _published(chat), service.history_entry(chat.uow.db, stored)
    shown, has_gaps = service.shown_month(published, stored), bool(gaps(published, stored.month))
    chat.show(views.done(chat.tr, shown, entry, reviewed.pending.change, has_gaps=has_gaps))


@routes.button("change.reason", Access.SUPERVISOR)
def ask_reason(chat: Chat, proposal_id: int) -> None:
    _reviewed(chat, Pending.model_validate(chat.proposal(proposal_id, keep=True).data))
    chat.ask("change.reason", proposal_id=proposal_id)
    chat.reply(views.ask_reason(chat.tr))


@routes.answer("change.reason", Access.SUPERVISOR)
def take_reason(chat: Chat, text: str, proposal_id: int) -> None:
    reason = reviews.checked_reason(text)
    try:
        reviewed = _reviewed(chat, Pending.model_validate(chat.proposal(proposal_id).data))
    except Refusal as refusal:  # answered, not raised, so that the question for a reason ends
        way_on = refusal.next_step or Button(chat.tr.text("Change the roster"), "change", chat.unit)
        chat.reply(Message(lines(refusal.say(chat.tr)), [[way_on]]))
    else:
        _show(chat, reviewed.with_reason(reason))


def _month_meant(published: PublishedRosters, named: Month | None) -> Month:
    """A month's name alone is read as the next such month, but a correction means the last one."""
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


def _published(chat: Chat) -> PublishedRosters:
    return PublishedRosters(chat.uow, chat.unit)


def _month(chat: Chat, month: Month) -> ShownMonth:
    published = _published(chat)
    return service.shown_month(published, published.require(month))


def _held(chat: Chat, code: str) -> tuple[ShownMonth, Assignment]:
    """The shift that a button names, if its person still has it."""
    held = _published(chat).from_code(code)
    shown = _month(chat, held.month)
    if held.duty not in shown.roster.of(held.person).shifts:
        raise Outdated
    return shown, held


def _edit(chat: Chat, change: Change) -> None:
    _show(chat, _reviewed(chat, Pending(change=change, cause=ChangeCause.EDIT)))


def _reviewed(chat: Chat, pending: Pending) -> Review:
    try:
        return reviews.review(_published(chat), pending)
    except Outdated as refusal:
        if pending.made_from:
            (month,) = pending.change.months
            refusal.offering(Button(chat.tr.text("Work it out again"), "change.repair", chat.unit, month))
        raise


def _show(chat: Chat, reviewed: Review) -> None:
    proposal_id = chat.propose(**reviewed.pending.model_dump(mode="json"))
    if reviewed.is_ready:
        chat.confirm(summary(chat.tr, reviewed.summary), "change.apply", proposal_id)
    else:
        chat.show(proposal(chat.tr, reviewed.summary, proposal_id))
