"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.rules import handlers
from bot.features.rules.jobs import CheckRulesJob
from bot.i18n import translatable

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("rules", "📐", translatable("Shifts and rules"), Access.SUPERVISOR, position=100)],
    jobs=[CheckRulesJob],
)
