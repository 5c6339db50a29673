"""Demand: typed, repeated from last month, and confirmed."""

from bot.chat import dialogs
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.core.messages import Message
from bot.core.refusal import Refusal
from bot.features.demand.handlers import pending
from bot.features.demand.handlers.demand_editor import show_editor
from bot.features.demand.service import demand as service
from bot.features.demand.views import demand as views
from bot.features.demand.views.demand_editor import DemandForm
from bot.features.planning.handlers.status import show_saved
from bot.i18n import lines, paragraphs
from bot.phrases import DemandGiven, Doubt, NoSuchDay, SameAsLastMonth
from bot.rosters import months
from bot.rosters.demand import save_demand
from bot.widgets import month_buttons
from solver.data.calendar import Month
from storage.demand_lines import lines_of, merged

routes = Routes()


@routes.command("demand", Access.SUPERVISOR)
def demand(chat: Chat, month: Month | None = None, words: str = "") -> None:
    month = month or chat.uow.month.plus(1)
    months.check_not_over(chat.uow, month)
    chat.expect("demand", month)
    if not words:
        show_editor(chat, pending.begin(chat, month, service.starting_point(chat.uow, chat.unit, month)))
        return
    request = understand(chat, words, "demand", month)
    if isinstance(request, DemandGiven | SameAsLastMonth | NoSuchDay | Doubt):
        chat.router.request(chat, request)
    else:
        tr = chat.tr
        text = lines(tr.text("I could not read those figures."), views.examples(tr))
        chat.reply(Message(text, [[month_buttons.demand(tr, chat.unit, month)]]))


@routes.request(DemandGiven, Access.SUPERVISOR)
def given(chat: Chat, request: DemandGiven) -> None:
    month = request.month
    base = pending.take_unconfirmed(chat, month) or service.starting_point(chat.uow, chat.unit, month)
    _echo(chat, pending.begin(chat, month, merged(base, lines_of(request.demand))))


@routes.button("demand.same", Access.SUPERVISOR)
def same(chat: Chat, month: Month | None = None) -> None:
    if month:
        months.check_still_open(chat.uow, chat.unit, month)
    month = month or _month_in_hand(chat)
    figures = service.last_months(chat.uow, chat.unit, month)
    if not figures:
        nothing = Refusal("I have no figures from before {month}. Please give them this once.", month=month)
        raise nothing.offering(month_buttons.demand(chat.tr, chat.unit, month))
    _echo(chat, pending.begin(chat, month, figures))


@routes.button("demand.save", Access.SUPERVISOR)
def save(chat: Chat, sheet_id: int) -> None:
    tr, sheet = chat.tr, pending.resume(chat, sheet_id)
    chat.proposal(sheet_id)
    first = chat.unit.first_demand_at is None
    save_demand(chat.uow, chat.unit, sheet.month, sheet.demand)
    text = paragraphs(
        views.title(tr, chat.unit, sheet.month),
        views.figures(tr, sheet.month, sheet.demand),
        "✅ " + tr.text("The staffing needs are saved."),
    )
    show_saved(chat, sheet.month, text, first=first)


def _echo(chat: Chat, sheet: DemandForm) -> None:
    adjust = sheet.button("✏️ " + chat.tr.text("Adjust the figures"), "demand.line", None, "workday")
    pending.offer(chat, sheet, [[adjust]], chat.tr.text("Shall I save this?"))


def _month_in_hand(chat: Chat) -> Month:
    hint = dialogs.hint_of(chat.uow, chat.account)
    asked = Month.parse(hint.data["month"]) if hint and hint.data.get("subject") == "demand" else None
    return asked if asked and asked >= chat.uow.month else chat.uow.month.plus(1)
