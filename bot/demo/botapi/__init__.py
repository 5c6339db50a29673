"""A Bot API on loopback for the demo and the tests: strict where Telegram is, with phones to talk from.

python-telegram-bot talks to a `LocalBotApi` over HTTP, a `Phone` plays the user, and the API's methods order faults.
It enforces Telegram's limits, which are in `limits.py`, and differs from it in these ways:

- It serves only the methods in `server.py` and `getUpdates`, with HTML or plain text and PNG photos.
- It refuses an oversized keyboard, where Telegram may drop buttons.
- Telegram does not publish a chat's burst or the time to answer a press, so those figures are this server's choice.
- Webhooks go to loopback addresses only, on any port, and may be plain HTTP.

With `platform="bale"` it reads all text as Bale's Markdown; omits `chat_instance`, a pressed message's date, the
webhook secret and `my_chat_member`; ignores `allowed_updates`; has no descriptions; returns id 0 for an edited text;
and answers a bad token with 403. These come from third-party notes. Neither mode has been compared with the live
service.
"""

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
