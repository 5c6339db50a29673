"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.roster import handlers
from bot.i18n import translatable
from bot.rosters.files import grid_pdf, grid_picture, grid_workbook

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("roster", "📋", translatable("The unit's roster"), Access.SUPERVISOR, position=70)],
    attachments=[grid_picture, grid_pdf, grid_workbook],
)
