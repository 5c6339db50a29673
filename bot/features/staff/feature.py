"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.staff.handlers import cards, employment, files, forms, moves, privacy, sheet, terms
from bot.features.staff.views.personal_data import person_data
from bot.features.staff.views.staff_files import staff_export, staff_template
from bot.i18n import translatable

FEATURE = Feature(
    routes=[
        cards.routes,
        employment.routes,
        files.routes,
        forms.routes,
        moves.routes,
        privacy.routes,
        sheet.routes,
        terms.routes,
    ],
    menu=[MenuEntry("staff", "🧑‍⚕️", translatable("People and pay"), Access.MANAGER, position=10)],
    attachments=[person_data, staff_template, staff_export],
)
