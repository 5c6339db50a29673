"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.sickness import handlers
from bot.features.sickness.service import free_shifts_for_leave
from bot.features.sickness.vacancies import chase_vacancies, follow_change
from bot.i18n import translatable
from bot.rosters.events import LeaveApproved, RosterChanged

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[MenuEntry("sick", "🤒", translatable("I am sick"), Access.STAFF, position=50)],
    subscribers=[Subscriber(LeaveApproved, free_shifts_for_leave), Subscriber(RosterChanged, follow_change)],
    periodic_tasks=[chase_vacancies],
)
