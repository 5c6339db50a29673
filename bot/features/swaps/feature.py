"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.swaps import handlers, service
from bot.i18n import translatable
from bot.rosters.events import RosterChanged

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("swap", "🔄", translatable("Swap a shift"), Access.STAFF, position=40)],
    subscribers=[Subscriber(RosterChanged, service.drop_outdated)],
    periodic_tasks=[service.expire_swaps],
)
