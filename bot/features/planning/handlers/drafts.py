"""Planning, holding and publishing."""

from bot.chat import dialogs
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.features.planning.service import drafts, publishing
from bot.features.planning.service.outlook import outlook_of
from bot.features.planning.service.planning import PlanJob
from bot.features.planning.views import draft as views
from bot.i18n import lines
from bot.rosters import months
from bot.rosters.drafts import fresh_draft
from bot.widgets import month_buttons
from solver.data.calendar import Month
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion

routes = Routes()


@routes.command("plan", Access.SUPERVISOR)
def plan(chat: Chat, month: Month | None = None) -> None:
    month = _ready(chat, month)
    if draft := fresh_draft(chat.uow, chat.unit, month):
        show_draft(chat, draft)
    else:
        PlanJob.request(chat.uow, chat.unit, month, chat.account)


@routes.button("plan.again", Access.SUPERVISOR)
def plan_again(chat: Chat, month: Month, replacing: int | None = None) -> None:
    months.check_still_open(chat.uow, chat.unit, month)
    PlanJob.request(chat.uow, chat.unit, _ready(chat, month), chat.account, replacing)


@routes.button("plan.from_today", Access.SUPERVISOR)
def plan_from_today(chat: Chat, month: Month) -> None:
    drafts.start_from(chat.uow, chat.unit, month, today=True)
    plan_again(chat, month)


@routes.button("plan.whole", Access.SUPERVISOR)
def plan_whole(chat: Chat, month: Month) -> None:
    drafts.start_from(chat.uow, chat.unit, month, today=False)
    plan_again(chat, month)


@routes.button("draft", Access.SUPERVISOR)
def see_draft(chat: Chat, month: Month | None = None) -> None:
    month = month or chat.uow.month.plus(1)
    months.check_unpublished(chat.uow, chat.unit, month)
    if draft := rosters.current(chat.uow.db, chat.unit, month, RosterKind.DRAFT):
        show_draft(chat, draft)
    else:
        plan(chat, month)


@routes.button("draft.hold", Access.SUPERVISOR)
def hold(chat: Chat, month: Month) -> None:
    drafts.hold(chat.uow, chat.unit, month, held=True)
    chat.go("roster.menu", chat.unit, month)


@routes.button("draft.release", Access.SUPERVISOR)
def release(chat: Chat, month: Month) -> None:
    drafts.hold(chat.uow, chat.unit, month, held=False)
    chat.go("roster.menu", chat.unit, month)


@routes.command("publish", Access.SUPERVISOR)
def publish(chat: Chat, month: Month | None = None) -> None:
    month = _ready(chat, month)
    draft = rosters.current(chat.uow.db, chat.unit, month, RosterKind.DRAFT)
    if draft:
        _publish(chat, draft, ask=_is_short(draft) or chat.pressed_id is not None)  # a thumb can slip in the menu
    else:
        _plan_first(chat, month, chat.tr.text("There is no draft yet. I will make one, and you can then publish it."))


@routes.button("draft.publish", Access.SUPERVISOR)
def publish_draft(chat: Chat, draft_id: int) -> None:
    draft = chat.row(RosterVersion, draft_id)
    _publish(chat, draft, ask=_is_short(draft))


@routes.button("publish.sure", Access.SUPERVISOR)
def publish_as_it_stands(chat: Chat, draft_id: int) -> None:
    _publish(chat, chat.row(RosterVersion, draft_id), ask=False)


def show_draft(chat: Chat, draft: RosterVersion) -> None:
    chat.reply(views.picture(chat.tr, draft))
    chat.reply(summary(chat, draft))


def summary(chat: Chat, draft: RosterVersion) -> Message:
    outlook = outlook_of(chat.uow, draft, fresh=drafts.is_fresh(chat.uow, draft))
    return views.summary(chat.tr, chat.uow.db, draft, outlook)


def _publish(chat: Chat, draft: RosterVersion, *, ask: bool) -> None:
    drafts.check_latest(chat.uow, draft)
    if not drafts.is_fresh(chat.uow, draft):
        why = chat.tr.text(
            "Something has changed since that draft, so I did not publish it. I will make a new one for you to publish."
        )
        _plan_first(chat, _ready(chat, draft.month), why)
    elif ask:
        question = views.last_check(chat.tr, chat.uow.db, draft)
        dialogs.await_yes(chat.uow, chat.account, question.buttons[0][0].data)
        chat.show(question)
    else:
        if chat.pressed_id:
            chat.show(views.approved(chat.tr, draft))
        publishing.publish(chat.uow, draft)


def _plan_first(chat: Chat, month: Month, why: str) -> None:
    chat.show(Message(lines(why)))
    PlanJob.request(chat.uow, chat.unit, month, chat.account)


def _ready(chat: Chat, month: Month | None) -> Month:
    tr, month = chat.tr, month or chat.uow.month.plus(1)
    if source := drafts.make_ready(chat.uow, chat.unit, month):
        borrowed = tr.html(
            "{month} has no staffing needs of its own, so I am using those of {source}.",
            month=tr.month_name(month),
            source=tr.month_name(source),
        )
        chat.reply(Message(borrowed, [[month_buttons.demand(tr, chat.unit, month)]]))
    return month


def _is_short(draft: RosterVersion) -> bool:
    return bool(draft.result and draft.result.shortages)
