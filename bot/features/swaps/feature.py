"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.swaps.handlers import swap, swap_answers
from bot.features.swaps.service.requests import expire_swaps, follow_change
from bot.i18n import translatable
from bot.rosters.events import (
    RosterChanged,
)

FEATURE = Feature(
    routes=[swap.routes, swap_answers.routes],
    menu=[MenuEntry("swap", "🔄", translatable("Swap a shift"), Access.STAFF, position=40)],
    subscribers=[Subscriber(RosterChanged, follow_change)],
    periodic_tasks=[expire_swaps],
)
