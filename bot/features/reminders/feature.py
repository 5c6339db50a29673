"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.reminders import handlers, service
from bot.i18n import translatable

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("reminders", "⏰", translatable("Shift reminders"), Access.STAFF, position=70)],
    periodic_tasks=[service.remind_of_shifts],
)
