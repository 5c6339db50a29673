"""What this feature adds to the bot."""

from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.repairs import handlers, service
from bot.rosters.events import InputsChanged

FEATURE = Feature(
    routes=[handlers.routes],
    subscribers=[Subscriber(InputsChanged, service.follow_inputs)],
    jobs=[service.RepairJob, service.RepairAroundJob],
)
