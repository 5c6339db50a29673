"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Committing, Subscriber
from bot.feature import Feature
from bot.features.duplicates import handlers, service
from bot.i18n import translatable
from bot.rosters.events import RosterChanged

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("duplicates", "👥", translatable("Shared staff"), Access.MANAGER, 60, needs_other_units=True)],
    subscribers=[Subscriber(RosterChanged, service.tell_of_clashes), Subscriber(Committing, service.follow_writes)],
    periodic_tasks=[service.tell_of_new_pairs],
)
