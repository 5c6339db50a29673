"""Availability in plain words: echoed, and stored once it is confirmed."""

from bot.chat import menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal
from bot.features.availability.handlers.screens import show_overview, turn_to
from bot.features.availability.service import leave, statements
from bot.features.availability.views.overview import leave_button
from bot.features.availability.views.typed import TypedAvailability, echo
from bot.i18n import lines
from bot.phrases import CannotWork, Leave, Several, WishFor
from solver.data.calendar import Month
from storage.rosters import is_published

routes = Routes()


def read_words(chat: Chat, words: str, subject: str) -> None:
    """What follows `/leave` or `/availability`."""
    request = understand(chat, words, subject)
    if not request:
        tr, month = chat.tr, chat.uow.month.plus(1)
        calendar = Button("🗓 " + tr.text("Choose on the calendar"), "availability", chat.unit, month)
        raise Refusal(
            "I could not read those days. Write, for example, “{leave}” or “{cannot}”.",
            leave=tr.text("leave 12 to 15"),
            cannot=tr.text("I cannot work the night of the 20th"),
        ).offering(calendar)
    chat.router.request(chat, request)


@routes.request(Leave, Access.STAFF)
@routes.request(CannotWork, Access.STAFF)
@routes.request(WishFor, Access.STAFF)
@routes.request(Several, Access.STAFF)
def said(chat: Chat, request: Leave | CannotWork | WishFor | Several) -> None:
    statement = TypedAvailability.of(request.requests if isinstance(request, Several) else [request])
    turn_to(chat, statement.months[0])
    for date in (date for absence in statement.cannot for date in absence.dates):
        if date >= chat.uow.today and is_published(chat.uow.db, chat.unit, Month.of(date)):
            _offer_ways_out(chat, Month.of(date))
            return
    statements.check(chat.uow, chat.person, statement)
    proposal = chat.propose(statement=statement.model_dump(mode="json"))
    chat.confirm(echo(chat.tr, chat.unit, statement), "availability.save", proposal)


@routes.button("availability.save", Access.STAFF)
def save(chat: Chat, proposal: int) -> None:
    statement = TypedAvailability.model_validate(chat.proposal(proposal).data["statement"])
    statements.apply(chat.uow, chat.person, statement)
    if statement.leave and leave.send_picked(chat.uow, chat.person):
        note = "📨 " + chat.tr.text("Your request has gone to your supervisor. I will tell you the answer.")
    else:
        note = chat.tr.text("Thank you, it is noted.")
    show_overview(chat, statement.months[0], note)


def _offer_ways_out(chat: Chat, month: Month) -> None:
    """Someone who cannot come to a published shift needs more than a refusal."""
    tr = chat.tr
    text = lines(
        tr.text("The roster of {month} is already out, so I have changed nothing.", month=tr.month(month)),
        tr.text("If you cannot come to a shift, choose one of these:"),
    )
    swap = Button("🔄 " + menu.label_of(chat, "swap"), "swap", chat.unit)
    sick = Button("🤒 " + menu.label_of(chat, "sick"), "sick", chat.unit)
    chat.show(Message(text, [[swap], [leave_button(tr, chat.unit, month)], [sick]]))
