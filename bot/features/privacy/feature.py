"""What this feature adds to the bot."""

from bot.feature import Feature
from bot.features.privacy import handlers, service

FEATURE = Feature(routes=[handlers.routes], attachments=[service.person_data])
