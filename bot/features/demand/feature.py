"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.demand.handlers import demand, demand_editor, holidays
from bot.features.demand.service.demand import ask_supervisors
from bot.i18n import translatable
from bot.rosters.events import InputsDue

FEATURE = Feature(
    routes=[demand.routes, demand_editor.routes, holidays.routes],
    menu=[
        MenuEntry("demand", "🔢", translatable("Staffing needs"), Access.SUPERVISOR, position=30),
        MenuEntry("holidays", "📆", translatable("The month's holidays"), Access.SUPERVISOR, position=40),
    ],
    subscribers=[Subscriber(InputsDue, ask_supervisors)],
)
