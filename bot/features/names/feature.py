"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.names import handlers
from bot.i18n import translatable

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("names", "📇", translatable("List of names"), Access.SUPERVISOR, position=90)],
)
