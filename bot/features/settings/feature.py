"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.settings.handlers import settings, units
from bot.i18n import translatable

FEATURE = Feature(
    routes=[settings.routes, units.routes],
    menu=[MenuEntry("settings", "⚙️", translatable("Unit settings"), Access.MANAGER, position=50)],
)
