"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.demand import handlers, service
from bot.i18n import translatable
from bot.rosters.events import Cancelled, InputsDue

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[
        MenuEntry("demand", "🔢", translatable("Staffing needs"), Access.SUPERVISOR, position=30),
        MenuEntry("holidays", "📆", translatable("The month's holidays"), Access.SUPERVISOR, position=40),
    ],
    subscribers=[Subscriber(InputsDue, service.ask_supervisors), Subscriber(Cancelled, service.cancel_form)],
)
