"""What this feature adds to the bot."""

from bot.core.events import Committing, Subscriber
from bot.feature import Feature
from bot.features.loans import handlers, service
from bot.rosters.events import RosterChanged

FEATURE = Feature(
    routes=[handlers.routes],
    subscribers=[Subscriber(RosterChanged, service.follow_change), Subscriber(Committing, service.follow_people)],
    periodic_tasks=[service.drop_lapsed],
)
