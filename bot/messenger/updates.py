"""Reads the messenger's updates."""

import logging
import unicodedata
from typing import Any

from telegram import Chat, Message, Update

from bot.chat.incoming import Contact, Document, Edited, Incoming, Other, Press, Text
from bot.config import MessengerConfig
from bot.messenger.signing import Signer
from bot.platforms import corrected

_log = logging.getLogger(__name__)


def wanted(config: MessengerConfig) -> tuple[str, ...] | None:
    return (Update.MESSAGE, Update.EDITED_MESSAGE, Update.CALLBACK_QUERY) if config.platform.filters_updates else None


def readable(update: dict[str, Any]) -> dict[str, Any]:
    """Of one that the library cannot parse only the id is kept, so that it holds up none of those behind it."""
    try:
        Update.de_json(corrected(update), None)
    except Exception:
        _log.warning("Skipped an update that cannot be read")
        return {"update_id": int(update["update_id"])}
    return update


def is_private(update: Update) -> bool:
    """Rosters and pay never go to a group, so nothing from one is kept or answered."""
    chat, user = update.effective_chat, update.effective_user
    known = update.message or update.edited_message or update.callback_query
    return bool(known and chat and user and chat.type == Chat.PRIVATE and chat.id == user.id)


def incoming(update: Update, signer: Signer, sign: int) -> Incoming:
    user, message, query = update.effective_user, update.message or update.edited_message, update.callback_query
    assert user
    name = "".join(letter for letter in user.full_name if unicodedata.category(letter) not in ("Cc", "Cs"))
    if query:
        pressed = sign * query.message.message_id if query.message else None
        return Incoming(sign * user.id, name, Press(signer.verify(sign * user.id, query.data or ""), pressed))
    assert message
    content = Edited() if update.edited_message else _content(message, user.id)
    return Incoming(sign * user.id, name, content)


def _content(message: Message, sender_id: int) -> Text | Contact | Document | Other:
    if message.text:
        return Text(message.text)
    if message.contact:
        is_own = message.contact.user_id == sender_id and not message.forward_origin
        return Contact(message.contact.phone_number, is_own)
    if message.document and not message.animation:
        return Document(message.document.file_name or "", message.document.file_size or 0)
    return Other()
