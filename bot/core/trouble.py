"""Trouble that only the technician can mend."""

from bot.core.messages import Message
from bot.i18n import Voice, lines


def keeps_failing(voice: Voice, what: str) -> Message:
    advice = voice.text("This keeps failing. I will go on trying; please ask your technician to read the bot's log.")
    return Message(lines(f"⚠️ {what}", advice))
