"""What the bot says, in no messenger's terms."""

from bot.core.messages.attachments import Attachment, File, attachable
from bot.core.messages.message import Button, Key, Message, in_rows

__all__ = ["Attachment", "Button", "File", "Key", "Message", "attachable", "in_rows"]
