"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.availability import handlers, service
from bot.i18n import translatable
from bot.rosters.events import AvailabilityDue, PersonJoined

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[
        MenuEntry("availability", "✋", translatable("My availability"), Access.STAFF, position=20),
        MenuEntry("leave", "🌴", translatable("Ask for leave"), Access.STAFF, position=30),
    ],
    subscribers=[Subscriber(AvailabilityDue, service.ask), Subscriber(PersonJoined, service.ask_newcomer)],
)
