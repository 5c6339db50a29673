"""What this feature adds to the bot."""

from bot.feature import Feature
from bot.features.staff_sheets import handlers, service

FEATURE = Feature(routes=[handlers.routes], attachments=[service.staff_template, service.staff_export])
