"""What this feature adds to the bot."""

from bot.feature import Feature
from bot.features.free_text import handlers

FEATURE = Feature(routes=[handlers.routes])
