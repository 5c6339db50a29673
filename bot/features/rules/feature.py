"""What this feature adds to the bot."""

from bot.feature import Feature
from bot.features.rules import handlers
from bot.features.rules.jobs import CheckRulesJob

FEATURE = Feature(routes=[handlers.routes], jobs=[CheckRulesJob])
