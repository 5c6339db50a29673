"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.shifts import handlers, service
from bot.i18n import translatable
from bot.rosters.events import PersonJoined, RosterPublished
from bot.rosters.files import colleagues_picture, month_calendar, month_picture

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[
        MenuEntry("myshifts", "🗓", translatable("My shifts"), Access.STAFF, position=10),
        MenuEntry("mypay", "💰", translatable("My hours and pay"), Access.STAFF, position=60),
        MenuEntry("today", "👥", translatable("Who is on today"), Access.SUPERVISOR, position=20),
    ],
    subscribers=[Subscriber(RosterPublished, service.send_lists), Subscriber(PersonJoined, service.send_missed_lists)],
    attachments=[month_picture, colleagues_picture, month_calendar],
)
