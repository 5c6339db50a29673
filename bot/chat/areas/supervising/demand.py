"""Demand: typed, repeated from last month, and confirmed."""

from bot.chat.access import Access
from bot.chat.areas.supervising import pending
from bot.chat.areas.supervising.demand_editor import show_editor
from bot.chat.areas.supervising.status import show_saved
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.i18n import lines, paragraphs
from bot.messages import Message
from bot.phrases import DemandGiven, Doubt, NoSuchDay, SameAsLastMonth
from bot.views.supervising import buttons
from bot.views.supervising import demand as views
from bot.views.supervising.demand_editor import Sheet
from bot.workflows import dialogs
from bot.workflows.refusal import Refusal
from bot.workflows.supervising import demand as workflow
from bot.workflows.supervising import months
from solver.calendar import Month
from storage.demand_lines import lines_of, merged

routes = Routes()


@routes.command("demand", Access.SUPERVISOR)
def demand(chat: Chat, month: Month | None = None, words: str = "") -> None:
    month = month or chat.work.month.plus(1)
    months.check_not_over(chat.work, month)
    chat.expect("demand", month)
    if not words:
        show_editor(chat, pending.begin(chat, month, workflow.starting_point(chat.work, chat.unit, month)))
        return
    request = understand(chat, words, "demand", month)
    if isinstance(request, DemandGiven | SameAsLastMonth | NoSuchDay | Doubt):
        chat.router.request(chat, request)
    else:
        voice = chat.voice
        text = lines(voice.text("I could not read those figures."), views.examples(voice))
        chat.reply(Message(text, [[buttons.demand(voice, chat.unit, month)]]))


@routes.request(DemandGiven, Access.SUPERVISOR)
def given(chat: Chat, request: DemandGiven) -> None:
    month = request.month
    base = pending.take_unconfirmed(chat, month) or workflow.starting_point(chat.work, chat.unit, month)
    _echo(chat, pending.begin(chat, month, merged(base, lines_of(request.demand))))


@routes.button("demand.same", Access.SUPERVISOR)
def same(chat: Chat, month: Month | None = None) -> None:
    if month:
        months.check_still_open(chat.work, chat.unit, month)
    month = month or _month_in_hand(chat)
    figures = workflow.last_months(chat.work, chat.unit, month)
    if not figures:
        nothing = Refusal("I have no figures from before {month}. Please give them this once.", month=month)
        raise nothing.offering(buttons.demand(chat.voice, chat.unit, month))
    _echo(chat, pending.begin(chat, month, figures))


@routes.button("demand.save", Access.SUPERVISOR)
def save(chat: Chat, sheet_id: int) -> None:
    voice, sheet = chat.voice, pending.resume(chat, sheet_id)
    chat.proposal(sheet_id)
    first = chat.unit.first_demand_at is None
    workflow.save(chat.work, chat.unit, sheet.month, sheet.demand)
    text = paragraphs(
        views.title(voice, chat.unit, sheet.month),
        views.figures(voice, sheet.month, sheet.demand),
        "✅ " + voice.text("The staffing needs are saved."),
    )
    show_saved(chat, sheet.month, text, first=first)


def _echo(chat: Chat, sheet: Sheet) -> None:
    adjust = sheet.button("✏️ " + chat.voice.text("Adjust the figures"), "demand.line", None, "workday")
    pending.offer(chat, sheet, [[adjust]], chat.voice.text("Shall I save this?"))


def _month_in_hand(chat: Chat) -> Month:
    hint = dialogs.hint_of(chat.work, chat.account)
    asked = Month.parse(hint.data["month"]) if hint and hint.data.get("subject") == "demand" else None
    return asked if asked and asked >= chat.work.month else chat.work.month.plus(1)
