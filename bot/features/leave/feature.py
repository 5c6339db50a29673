"""What this feature adds to the bot."""

from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.leave import handlers, service
from bot.rosters.events import CollectionClosed, LeaveSent, LeaveWithdrawn

FEATURE = Feature(
    routes=[handlers.routes],
    subscribers=[
        Subscriber(LeaveSent, service.receive),
        Subscriber(LeaveWithdrawn, service.follow_withdrawal),
        Subscriber(CollectionClosed, service.tell_of_undecided_leave),
    ],
    periodic_tasks=[service.send_forgotten, service.raise_unanswered],
)
