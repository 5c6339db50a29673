"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.availability.handlers import deciding, marking, overview, typed
from bot.features.availability.service.asking import ask, ask_newcomer, tell_of_undecided_leave
from bot.features.availability.service.leave import raise_unanswered, send_forgotten
from bot.i18n import translatable
from bot.rosters.events import AvailabilityDue, CollectionClosed, PersonJoined

FEATURE = Feature(
    routes=[deciding.routes, marking.routes, overview.routes, typed.routes],
    menu=[
        MenuEntry("availability", "✋", translatable("My availability"), Access.STAFF, position=20),
        MenuEntry("leave", "🌴", translatable("Ask for leave"), Access.STAFF, position=30),
    ],
    subscribers=[
        Subscriber(AvailabilityDue, ask),
        Subscriber(PersonJoined, ask_newcomer),
        Subscriber(CollectionClosed, tell_of_undecided_leave),
    ],
    periodic_tasks=[send_forgotten, raise_unanswered],
)
