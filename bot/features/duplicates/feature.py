"""What this feature adds to the bot."""

from bot.core.events import Committing, Subscriber
from bot.feature import Feature
from bot.features.duplicates import handlers, service
from bot.rosters.events import RosterChanged

FEATURE = Feature(
    routes=[handlers.routes],
    subscribers=[Subscriber(RosterChanged, service.tell_of_clashes), Subscriber(Committing, service.follow_writes)],
    periodic_tasks=[service.tell_of_new_pairs],
)
