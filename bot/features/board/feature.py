"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.board import handlers
from bot.i18n import translatable

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("board", "🧮", translatable("The board"), Access.SUPERVISOR, position=95, needs_public_url=True)],
)
