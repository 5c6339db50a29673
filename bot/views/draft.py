"""A draft, as its supervisor sees it: no money."""

from sqlalchemy.orm import Session

from bot.i18n import Voice
from bot.messages import Button, Message
from bot.views.headings import heading
from storage.tables.months import RosterVersion


def summary(voice: Voice, db: Session, draft: RosterVersion) -> Message:
    publish = Button("📣 " + voice.text("Publish"), "draft.publish", draft.unit, draft.id)
    return Message(heading(voice, "🧩", draft.unit, draft.month, voice.text("Draft")), [[publish]])
