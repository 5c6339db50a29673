"""Trouble that only the technician can mend."""

from bot.core.messages import Message
from bot.i18n import Translator, lines


def keeps_failing(tr: Translator, what: str) -> Message:
    advice = tr.text("This keeps failing. I will go on trying; please ask your technician to read the bot's log.")
    return Message(lines(f"⚠️ {what}", advice))
