"""What this feature adds to the bot."""

from bot.chat.access import Access
from bot.chat.routes import MenuEntry
from bot.core.events import Subscriber
from bot.feature import Feature
from bot.features.costs import handlers, jobs, service
from bot.i18n import translatable
from bot.rosters.events import RosterPublished

FEATURE = Feature(
    routes=[handlers.routes],
    menu=[
        MenuEntry("report", "📊", translatable("The cost report"), Access.MANAGER, position=30),
        MenuEntry("advice", "💡", translatable("Advice on staffing"), Access.MANAGER, position=40),
    ],
    subscribers=[Subscriber(RosterPublished, service.send_report)],
    periodic_tasks=[service.close_month],
    jobs=[jobs.AdviceJob, jobs.WhatIfJob, jobs.CompareJob],
    attachments=[service.cost_file, service.hospital_file, service.payroll_file],
)
