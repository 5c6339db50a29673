"""A Bot API on loopback for the demo and the tests: strict where Telegram is, with phones to talk from."""

from bot.demo.botapi.api import LocalBotApi
from bot.demo.botapi.chats import PhoneButton, PhoneFile, PhoneMessage, PhoneToast
from bot.demo.botapi.phone import NoSuchButton, Phone
from bot.demo.botapi.proxy import LocalProxy
from bot.demo.botapi.state import Call

__all__ = [
    "Call",
    "LocalBotApi",
    "LocalProxy",
    "NoSuchButton",
    "Phone",
    "PhoneButton",
    "PhoneFile",
    "PhoneMessage",
    "PhoneToast",
]
