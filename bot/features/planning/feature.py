"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.planning.handlers import drafts, pins, roster, status
from bot.features.planning.service.cycle import run_cycle
from bot.features.planning.service.planning import PlanJob, plan_around_illness
from bot.i18n import translatable
from bot.rosters.events import InputsChanged
from bot.rosters.files import grid_pdf, grid_picture, grid_workbook

FEATURE = Feature(
    routes=[drafts.routes, pins.routes, roster.routes, status.routes],
    menu=[
        MenuEntry("status", "📍", translatable("Where things stand"), Access.SUPERVISOR, position=10),
        MenuEntry("plan", "🧩", translatable("Make a draft"), Access.SUPERVISOR, position=50),
        MenuEntry("publish", "📣", translatable("Announce the roster"), Access.SUPERVISOR, position=60),
        MenuEntry("roster", "📋", translatable("The unit's roster"), Access.SUPERVISOR, position=70),
    ],
    subscribers=[Subscriber(InputsChanged, plan_around_illness)],
    periodic_tasks=[run_cycle],
    jobs=[PlanJob],
    attachments=[grid_picture, grid_pdf, grid_workbook],
)
