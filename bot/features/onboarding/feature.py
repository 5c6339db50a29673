"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.feature import Feature
from bot.features.onboarding.handlers import invite, linking, start, unread
from bot.i18n import translatable

FEATURE = Feature(
    routes=[invite.routes, linking.routes, start.routes, unread.routes],
    menu=[MenuEntry("invite", "🔗", translatable("Invitations and roles"), Access.MANAGER, position=20)],
)
