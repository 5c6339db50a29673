"""A published roster, as its supervisor sees it: no money."""

from sqlalchemy.orm import Session

from bot.i18n import Voice
from bot.messages import Message
from bot.views import files
from bot.views.headings import heading
from storage.tables.months import RosterVersion


def announced(voice: Voice, db: Session, stored: RosterVersion) -> Message:
    text = heading(voice, "📣", stored.unit, stored.month, voice.text("Published"))
    return Message(text, attachment=files.grid_picture(stored.id))
