"""The bot's messages and buttons, independent of any messenger."""

from bot.core.messages.attachments import Attachable, Attachment, File
from bot.core.messages.message import Button, Key, Message, UnitRef, in_rows

__all__ = ["Attachable", "Attachment", "Button", "File", "Key", "Message", "UnitRef", "in_rows"]
