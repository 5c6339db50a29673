"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Committing, Subscriber
from bot.feature import Feature
from bot.features.loans import handlers, service
from bot.i18n import translatable
from bot.rosters.events import RosterChanged

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("borrow", "🤝", translatable("Borrow and lend"), Access.SUPERVISOR, 110, needs_other_units=True)],
    subscribers=[Subscriber(RosterChanged, service.follow_change), Subscriber(Committing, service.follow_people)],
    periodic_tasks=[service.drop_lapsed],
)
