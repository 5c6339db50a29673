"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.sickness import handlers, service, vacancies
from bot.i18n import translatable
from bot.rosters.events import LeaveApproved, RosterChanged

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("sick", "🤒", translatable("I am sick"), Access.STAFF, position=50)],
    subscribers=[Subscriber(LeaveApproved, service.free_for_leave), Subscriber(RosterChanged, vacancies.follow_change)],
    periodic_tasks=[vacancies.chase_vacancies],
)
