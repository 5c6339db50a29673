"""A person times their reminders, or turns them off."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.views.personal import reminders as views
from bot.workflows import reminders
from bot.workflows.refusal import expired

routes = Routes()


@routes.command("reminders", Access.STAFF)
def show_settings(chat: Chat) -> None:
    at_night = reminders.wants_at_night(chat.work, chat.account)
    chat.show(views.settings(chat.voice, chat.account.reminder_minutes, at_night=at_night))


@routes.button("reminders.set", Access.STAFF)
def set_time(chat: Chat, minutes: int) -> None:
    if minutes and minutes not in views.CHOICES:
        raise expired()
    chat.account.reminder_minutes = minutes
    show_settings(chat)


@routes.button("reminders.night", Access.STAFF)
def set_at_night(chat: Chat, wanted: int) -> None:
    reminders.set_at_night(chat.work, chat.account, bool(wanted))
    show_settings(chat)
