"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.costs import handlers
from bot.features.costs.jobs import AdviceJob, CompareJob, WhatIfJob
from bot.features.costs.service import close_month, send_report
from bot.features.costs.views import cost_file, hospital_file, payroll_file
from bot.i18n import translatable
from bot.rosters.events import RosterPublished

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[
        MenuEntry("report", "📊", translatable("The cost report"), Access.MANAGER, position=30),
        MenuEntry("advice", "💡", translatable("Advice on staffing"), Access.MANAGER, position=40),
    ],
    subscribers=[Subscriber(RosterPublished, send_report)],
    periodic_tasks=[close_month],
    jobs=[AdviceJob, WhatIfJob, CompareJob],
    attachments=[cost_file, hospital_file, payroll_file],
)
