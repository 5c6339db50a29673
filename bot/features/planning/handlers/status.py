"""Where things stand."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.planning.service import status as service
from bot.features.planning.views import status as views
from bot.i18n import Html
from bot.rosters.months import check_not_over
from solver.data.calendar import Month

routes = Routes()


@routes.command("status", Access.SUPERVISOR)
def status(chat: Chat, month: Month | None = None) -> None:
    uow = chat.uow
    if not month or month < uow.month:  # an old button still leads to how things stand now
        month = uow.month.plus(1)
    check_not_over(uow, month)
    progress = service.progress_of(uow, chat.unit, month)
    chat.show(views.status(chat.tr, uow.db, chat.unit, month, progress, manages=chat.roles.is_manager))


@routes.button("status.nudge", Access.SUPERVISOR)
def nudge(chat: Chat, month: Month) -> None:
    count = service.nudge(chat.uow, chat.unit, month)
    chat.toast(chat.tr.plural("I reminded {count} person.", "I reminded {count} people.", count), alert=True)
    status(chat, month)


@routes.button("status.names", Access.SUPERVISOR)
def names(chat: Chat, month: Month) -> None:
    chat.show(views.names(chat.tr, chat.uow.db, chat.unit, month))


def show_saved(chat: Chat, month: Month, text: Html, *, first: bool = False) -> None:
    progress = service.progress_of(chat.uow, chat.unit, month)
    manages = chat.roles.is_manager
    chat.show(views.saved(chat.tr, chat.uow.db, chat.unit, month, progress, text, manages=manages, first=first))
