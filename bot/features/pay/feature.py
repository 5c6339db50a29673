"""What this feature adds to the bot."""

from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.pay import handlers
from bot.features.pay.service import ask_for_pay
from bot.rosters.events import InputsDue

FEATURE = Feature(
    routes=[handlers.routes],
    subscribers=[Subscriber(InputsDue, ask_for_pay)],
)
