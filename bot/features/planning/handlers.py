"""The status screen, and planning, pinning, holding and publishing a draft."""

from collections.abc import Sequence

from bot.chat import dialogs
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.core.refusal import Refusal, expired
from bot.features.planning import cycle, publishing, service
from bot.features.planning.jobs import PlanJob, update_drafts
from bot.features.planning.models import PersonPins, Publication, Submitted
from bot.features.planning.views import approval as approval_views
from bot.features.planning.views import drafts as draft_views
from bot.features.planning.views import pins as pin_views
from bot.features.planning.views import status as status_views
from bot.i18n import lines
from bot.rosters import months
from bot.rosters.cases import case_of
from bot.rosters.drafts import fresh_draft
from bot.rosters.months import NamedRoster, named_roster
from bot.widgets import month_buttons
from solver.data.calendar import Month
from solver.data.findings import Clash
from solver.data.person import Pin
from storage import rosters
from storage.months import availability_of
from storage.people import staff_of
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Employee

routes = Routes()


@routes.command("status", Access.SUPERVISOR)
def status(chat: Chat, month: Month | None = None) -> None:
    uow = chat.uow
    if not month or month < uow.month:  # an old button still leads to how things stand now
        month = uow.month.plus(1)
    months.check_not_over(uow, month)
    progress = cycle.progress_of(uow, chat.unit, month)
    chat.show(status_views.status(chat.tr, progress, manages=chat.roles.is_manager))


@routes.button("status.nudge", Access.SUPERVISOR)
def nudge(chat: Chat, month: Month) -> None:
    count = cycle.nudge(chat.uow, chat.unit, month)
    chat.toast(chat.tr.plural("I reminded {count} person.", "I reminded {count} people.", count), alert=True)
    status(chat, month)


@routes.button("status.names", Access.SUPERVISOR)
def names(chat: Chat, month: Month) -> None:
    chat.show(status_views.names(chat.tr, months.state_of(chat.uow, chat.unit, month)))


@routes.command("plan", Access.SUPERVISOR)
def plan(chat: Chat, month: Month | None = None) -> None:
    month = _ready(chat, month)
    if draft := fresh_draft(chat.uow, chat.unit, month):
        _show_draft(chat, draft)
    else:
        PlanJob.request(chat.uow, chat.unit, month, chat.account)


@routes.button("plan.again", Access.SUPERVISOR)
def plan_again(chat: Chat, month: Month, replacing: int | None = None) -> None:
    months.check_still_open(chat.uow, chat.unit, month)
    draft = fresh_draft(chat.uow, chat.unit, month) if replacing else None
    if replacing and draft and chat.row(RosterVersion, replacing).roster != draft.roster:
        newer = chat.tr.text("The draft has changed since that button. Here it is; you can plan it again from here.")
        chat.toast(newer, alert=True)
    PlanJob.request(chat.uow, chat.unit, _ready(chat, month), chat.account, replacing)


@routes.button("plan.from_today", Access.SUPERVISOR)
def plan_from_today(chat: Chat, month: Month) -> None:
    _plan_from(chat, month, today=True)


@routes.button("plan.whole", Access.SUPERVISOR)
def plan_whole(chat: Chat, month: Month) -> None:
    _plan_from(chat, month, today=False)


def _plan_from(chat: Chat, month: Month, *, today: bool) -> None:
    service.start_from(chat.uow, chat.unit, month, today=today)
    draft = rosters.current(chat.uow.db, chat.unit, month, RosterKind.DRAFT)
    plan_again(chat, month, draft.id if draft and not service.is_fresh(chat.uow, draft) else None)


@routes.button("draft", Access.SUPERVISOR)
def see_draft(chat: Chat, month: Month | None = None) -> None:
    month = month or chat.uow.month.plus(1)
    months.check_unpublished(chat.uow, chat.unit, month)
    if draft := service.latest_draft(chat.uow, chat.unit, month):
        _show_draft(chat, draft)
    else:
        plan(chat, month)


@routes.button("draft.summary", Access.SUPERVISOR)
def see_summary(chat: Chat, month: Month) -> None:
    chat.show(draft_views.summary(chat.tr, service.review_of(chat.uow, _draft(chat, month))))


@routes.button("draft.details", Access.SUPERVISOR)
def see_details(chat: Chat, month: Month) -> None:
    chat.show(draft_views.details(chat.tr, service.review_of(chat.uow, _draft(chat, month))))


@routes.button("draft.hold", Access.SUPERVISOR)
def hold(chat: Chat, month: Month) -> None:
    service.hold(chat.uow, chat.unit, month, held=True)
    see_summary(chat, month)


@routes.button("draft.release", Access.SUPERVISOR)
def release(chat: Chat, month: Month) -> None:
    service.hold(chat.uow, chat.unit, month, held=False)
    draft = _draft(chat, month)
    outlook = service.outlook_of(chat.uow, draft)
    if outlook.fresh and outlook.publication is Publication.DUE:
        _publish(chat, draft, ask=False)
    else:
        see_summary(chat, month)


@routes.command("publish", Access.SUPERVISOR)
def publish(chat: Chat, month: Month | None = None) -> None:
    month = _ready(chat, month)
    draft = rosters.current(chat.uow.db, chat.unit, month, RosterKind.DRAFT)
    if draft:
        _publish(chat, draft, ask=bool(service.shortages(draft) or chat.pressed_id))  # a thumb can slip in the menu
    else:
        _plan_first(chat, month, chat.tr.text("There is no draft yet. I will make one, and you can then publish it."))


@routes.button("draft.publish", Access.SUPERVISOR)
def publish_draft(chat: Chat, draft_id: int) -> None:
    draft = chat.row(RosterVersion, draft_id)
    _publish(chat, draft, ask=bool(service.shortages(draft)))


@routes.button("publish.sure", Access.SUPERVISOR)
def publish_as_it_stands(chat: Chat, draft_id: int) -> None:
    _publish(chat, chat.row(RosterVersion, draft_id), ask=False)


@routes.answer("draft.reason", Access.SUPERVISOR)
def take_reason(chat: Chat, text: str, draft_id: int) -> None:
    reason = publishing.in_words(text)
    try:
        _submit(chat, chat.row(RosterVersion, draft_id), reason)
    except Refusal as refusal:
        _end_question(chat, refusal)


@routes.button("draft.approve", Access.MANAGER)
def approve(chat: Chat, draft_id: int) -> None:
    _publish(chat, chat.row(RosterVersion, draft_id), ask=False)


@routes.button("draft.return", Access.MANAGER)
def ask_note(chat: Chat, draft_id: int) -> None:
    draft = service.same_as_seen(chat.uow, chat.row(RosterVersion, draft_id))
    chat.ask("draft.note", draft_id=draft_id)
    chat.reply(approval_views.ask_note(chat.tr, named_roster(chat.uow.db, draft)))


@routes.answer("draft.note", Access.MANAGER)
def send_back(chat: Chat, text: str, draft_id: int) -> None:
    note, draft = publishing.in_words(text), chat.row(RosterVersion, draft_id)
    try:
        publishing.send_back(chat.uow, draft, note)
    except Refusal as refusal:
        _end_question(chat, refusal)
    else:
        chat.reply(approval_views.sent_back(chat.tr, named_roster(chat.uow.db, draft), chat.account.name, note))


def _end_question(chat: Chat, refusal: Refusal) -> None:
    """A refusal that was raised would leave the question standing, though no answer can now succeed."""
    chat.reply(Message(lines(refusal.say(chat.tr)), [[refusal.next_step or month_buttons.status(chat.tr, chat.unit)]]))


def _show_draft(chat: Chat, draft: RosterVersion) -> None:
    review = service.review_of(chat.uow, draft)
    chat.reply(draft_views.picture(chat.tr, review.draft))
    chat.reply(draft_views.summary(chat.tr, review))


def _publish(chat: Chat, draft: RosterVersion, *, ask: bool) -> None:
    draft = service.same_as_seen(chat.uow, draft)
    if not service.is_fresh(chat.uow, draft):
        why = chat.tr.text(
            "Something has changed, so I did not publish it. I will first bring it up to date for you to see."
        )
        _plan_first(chat, _ready(chat, draft.month), why)
    elif draft.overrides and not _has_reason(chat, draft):
        publishing.check_possible(draft)
        chat.ask("draft.reason", draft_id=draft.id)
        chat.show(approval_views.ask_reason(chat.tr, named_roster(chat.uow.db, draft), draft.overrides))
    elif ask and not publishing.needs_approval(chat.uow, draft.unit):
        question = draft_views.last_check(chat.tr, named_roster(chat.uow.db, draft))
        dialogs.await_yes(chat.uow, chat.account, question.buttons[0][0].data)
        chat.show(question)
    else:
        if chat.pressed_id and not publishing.needs_approval(chat.uow, draft.unit):
            chat.show(draft_views.approved(chat.tr, named_roster(chat.uow.db, draft)))
        _submit(chat, draft)


def _has_reason(chat: Chat, draft: RosterVersion) -> bool:
    sent = service.approval_of(chat.uow, draft)
    return bool(sent and sent.reason and not sent.note)


def _submit(chat: Chat, draft: RosterVersion, reason: str | None = None) -> None:
    uow = chat.uow
    if publishing.submit(uow, draft, reason) is Submitted.SENT:
        chat.show(approval_views.sent(chat.tr, named_roster(uow.db, draft), service.outlook_of(uow, draft)))


def _plan_first(chat: Chat, month: Month, why: str) -> None:
    chat.show(Message(lines(why)))
    PlanJob.request(chat.uow, chat.unit, month, chat.account)


def _ready(chat: Chat, month: Month | None) -> Month:
    tr, month = chat.tr, month or chat.uow.month.plus(1)
    if source := service.make_ready(chat.uow, chat.unit, month):
        borrowed = tr.html(
            "{month} has no staffing needs of its own, so I am using those of {source}.",
            month=tr.month_name(month),
            source=tr.month_name(source),
        )
        chat.reply(Message(borrowed, [[month_buttons.demand(tr, chat.unit, month)]]))
    return month


@routes.button("draft.pins", Access.SUPERVISOR)
def all_pins(chat: Chat, month: Month, page: int = 0) -> None:
    chat.show(pin_views.all_pins(chat.tr, _named_draft(chat, month), _staff_pins(chat, month), page))


@routes.button("draft.whom", Access.SUPERVISOR)
def choose_person(chat: Chat, month: Month, day: int, page: int) -> None:
    chat.show(pin_views.choose_person(chat.tr, _named_draft(chat, month), _staff_pins(chat, month), day, page))


@routes.button("draft.days", Access.SUPERVISOR)
def choose_day(chat: Chat, month: Month, person_id: int) -> None:
    chat.show(pin_views.choose_day(chat.tr, _named_draft(chat, month), _pins(chat, month, person_id)))


@routes.button("draft.person", Access.SUPERVISOR)
def choose_pin(chat: Chat, month: Month, person_id: int, day: int | None) -> None:
    chat.show(pin_views.choose_pin(chat.tr, _named_draft(chat, month), _pins(chat, month, person_id), day))


@routes.button("draft.pin", Access.SUPERVISOR)
def add_pin(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    person, pin = chat.row(Employee, person_id), _pin(chat, month, person_id, fields)
    _show_pin_outcome(chat, month, person, pin, service.add_pin(chat.uow, person, month, pin))


@routes.button("draft.repin", Access.SUPERVISOR)
def add_pin_instead(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    person, pin = chat.row(Employee, person_id), _pin(chat, month, person_id, fields)
    _show_pin_outcome(chat, month, person, pin, service.add_pin_instead(chat.uow, person, month, pin))


@routes.button("draft.unpin", Access.SUPERVISOR)
def remove_pin(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    pin = _pin(chat, month, person_id, fields)
    service.remove_pin(chat.uow, chat.row(Employee, person_id), month, pin)
    choose_pin(chat, month, person_id, pin.day)


@routes.button("draft.drop", Access.SUPERVISOR)
def remove_from_list(chat: Chat, month: Month, person_id: int, fields: str) -> None:
    service.remove_pin(chat.uow, chat.row(Employee, person_id), month, _pin(chat, month, person_id, fields))
    all_pins(chat, month)


def _pin(chat: Chat, month: Month, person_id: int, fields: str) -> Pin:
    """A pin may name a post that is gone, and can still be removed."""
    pinned = (pin.post for pin in _pins(chat, month, person_id).pins if pin.post)
    if not (pin := pin_views.unpacked(fields, [*chat.unit.settings.posts(month), *pinned])):
        raise expired()
    return pin


def _show_pin_outcome(chat: Chat, month: Month, person: Employee, pin: Pin, clashes: Sequence[Clash]) -> None:
    if clashes:
        case = rosters.named(chat.uow.db, case_of(chat.uow.db, chat.unit, month))
        chat.show(
            pin_views.refused(chat.tr, case, _named_draft(chat, month), _pins(chat, month, person.id), pin, clashes)
        )
    else:
        update_drafts(chat.uow, chat.unit)
        choose_pin(chat, month, person.id, pin.day)


def _draft(chat: Chat, month: Month) -> RosterVersion:
    months.check_still_open(chat.uow, chat.unit, month)
    if not (draft := rosters.current(chat.uow.db, chat.unit, month, RosterKind.DRAFT)):
        raise expired()
    return draft


def _named_draft(chat: Chat, month: Month) -> NamedRoster:
    return named_roster(chat.uow.db, _draft(chat, month))


def _pins(chat: Chat, month: Month, person_id: int) -> PersonPins:
    person = chat.row(Employee, person_id)
    return PersonPins(person.id, person.name, availability_of(chat.uow.db, person, month).pins)


def _staff_pins(chat: Chat, month: Month) -> list[PersonPins]:
    return [_pins(chat, month, person.id) for person in staff_of(chat.uow.db, chat.unit, month)]
