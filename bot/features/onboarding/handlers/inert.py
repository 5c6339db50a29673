"""A calendar's headings and blanks are buttons too."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.widgets.calendar import INERT

routes = Routes()


@routes.button(INERT, Access.ANYONE)
def inert(chat: Chat) -> None:
    """The press is answered like any other, which stops the phone's spinner."""
