"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Committing, Subscriber
from bot.feature import Feature
from bot.features.planning import editing_handlers, handlers
from bot.features.planning.cycle import run_cycle
from bot.features.planning.jobs import MendJob, PlanJob, follow_inputs, follow_writes
from bot.i18n import translatable
from bot.rosters.events import InputsChanged

FEATURE = Feature(
    routes=[handlers.routes, editing_handlers.routes],
    menu=[
        MenuEntry("status", "📍", translatable("Where things stand"), Access.SUPERVISOR, position=10),
        MenuEntry("plan", "🧩", translatable("Make a draft"), Access.SUPERVISOR, position=50),
        MenuEntry("publish", "📣", translatable("Publish the roster"), Access.SUPERVISOR, position=60),
    ],
    subscribers=[Subscriber(InputsChanged, follow_inputs), Subscriber(Committing, follow_writes)],
    periodic_tasks=[run_cycle],
    jobs=[PlanJob, MendJob],
)
