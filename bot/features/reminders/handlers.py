"""A person times their reminders, or turns them off."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.refusal import expired
from bot.features.reminders import service, views

routes = Routes()


@routes.command("reminders", Access.STAFF)
def show_settings(chat: Chat) -> None:
    at_night = service.wants_at_night(chat.uow, chat.account)
    chat.show(views.settings(chat.tr, chat.account.reminder_minutes, at_night=at_night))


@routes.button("reminders.set", Access.STAFF)
def set_time(chat: Chat, minutes: int) -> None:
    if minutes and minutes not in views.CHOICES:
        raise expired()
    chat.account.reminder_minutes = minutes
    show_settings(chat)


@routes.button("reminders.night", Access.STAFF)
def set_at_night(chat: Chat, wanted: int) -> None:
    service.set_at_night(chat.uow, chat.account, bool(wanted))
    show_settings(chat)
