"""Asking for a repair."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.repairs.service import RepairJob
from solver.data.calendar import Month

routes = Routes()


@routes.button("change.repair", Access.SUPERVISOR)
def repair(chat: Chat, month: Month) -> None:
    RepairJob.request(chat.uow, chat.unit, month)
