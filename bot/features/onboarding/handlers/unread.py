"""What cannot be read is an invitation code, or gets examples."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.incoming import Edited, Other, Unread
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.features.onboarding.handlers.start import examples, greet_stranger, redeem
from bot.i18n import lines
from bot.units import access as invitations
from bot.widgets import navigation

routes = Routes()


@routes.request(Unread, Access.ANYONE)
def unread(chat: Chat, message: Unread) -> None:
    if invitations.looks_like_code(message.text):
        redeem(chat, message.text)
    else:
        _suggest(chat, chat.tr.text("I did not understand that. You could write, for example:"))


@routes.request(Other, Access.ANYONE)
def other(chat: Chat, _: Other) -> None:
    """A voice message may well say "I am not coming"."""
    untold = "⚠️ " + chat.tr.text("Your supervisor has not been told.") if chat.roles.has(Access.STAFF) else None
    _suggest(chat, lines(untold, chat.tr.text("I can only read text and spreadsheets. You could write, for example:")))


@routes.request(Edited, Access.ANYONE)
def edited(chat: Chat, _: Edited) -> None:
    chat.reply(Message(chat.tr.html("I do not act on edited messages. Please send it again as a new one.")))


def _suggest(chat: Chat, lead: str) -> None:
    if chat.roles.has(Access.MEMBER):
        chat.reply(Message(lines(lead, examples(chat, most=3)), [[navigation.menu(chat.tr)]]))
    else:
        greet_stranger(chat)
