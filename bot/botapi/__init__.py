"""A Bot API on loopback for the demo and the tests: strict where Telegram is, with phones to talk from."""

from bot.botapi.api import LocalBotApi
from bot.botapi.chats import Button, File, Message, Toast
from bot.botapi.phone import NoSuchButton, Phone
from bot.botapi.state import Call

__all__ = ["Button", "Call", "File", "LocalBotApi", "Message", "NoSuchButton", "Phone", "Toast"]
