"""Reads a person's text in the light of what they were last asked."""

from bot.chat import dialogs
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.phrases import Request, read
from solver.data.calendar import Month
from storage.people import tags_in


def understand(chat: Chat, text: str, subject: str | None = None, month: Month | None = None) -> Request | None:
    """`subject` and `month` come from a command, such as `/leave 3 4`; without them, from the last question."""
    uow = chat.uow
    hint = dialogs.hint_of(uow, chat.account)
    if not subject and hint and "subject" in hint.data and Month.parse(hint.data["month"]) >= uow.month:
        subject, month = hint.data["subject"], Month.parse(hint.data["month"])
    unit = chat.roles.unit(Access.SUPERVISOR, hint.unit_id if hint else None, chat.account.unit_id)
    tags = tags_in(uow.db, unit, uow.today) if unit else []
    return read(text, uow.today, month or uow.month.plus(1), expecting=subject, tags=tags)
