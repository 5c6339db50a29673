"""`/board`."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.refusal import Refusal
from bot.features.board import service, views
from solver.data.calendar import Month

routes = Routes()


@routes.command("board", Access.SUPERVISOR)
def board(chat: Chat, month: Month | None = None) -> None:
    if not (url := chat.uow.config.board_url):
        raise Refusal(
            "The board has no web address yet. Your technician can give it one with {name}.", name="NOBAT_PUBLIC_URL"
        )
    unit = chat.unit
    month = service.month_to_open(chat.uow, unit, month)
    code = service.issue_code(chat.uow, chat.account)
    chat.reply(views.way_in(chat.tr, unit, month, url, code, service.CODE_MINUTES))
