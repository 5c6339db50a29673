"""`/advice`, and what-ifs."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.costs.handlers.report import roster_or_refuse
from bot.features.costs.service import advice
from bot.features.costs.views import advice as views
from bot.features.costs.views.facts import advice_of
from bot.phrases import WhatIf
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage import rosters
from storage.tables.months import RosterVersion

routes = Routes()


@routes.command("advice", Access.MANAGER)
def give_advice(chat: Chat, month: Month | None = None) -> None:
    planned = _planned(chat, month)
    if advice.stored_advice_is_current(chat.uow, planned):
        findings = advice_of(chat.uow.db, chat.tr, chat.unit, planned.month)
        chat.reply(views.advice(chat.tr, chat.unit, planned.month, findings))
    else:
        advice.AdviceJob.queue(chat.uow, chat.unit, planned.month)


@routes.button("advice.ask", Access.MANAGER)
def offer_questions(chat: Chat, month: Month) -> None:
    chat.show(views.questions(chat.tr, chat.unit, month))


@routes.button("advice.whatif", Access.MANAGER)
def what_if(chat: Chat, month: Month | None, change: int, shift: Shift | None) -> None:
    advice.ask_what_if(chat.uow, _planned(chat, month), change, shift)


@routes.request(WhatIf, Access.MANAGER)
def typed_what_if(chat: Chat, asked: WhatIf) -> None:
    what_if(chat, asked.month, asked.change, asked.shift)


def _planned(chat: Chat, month: Month | None) -> RosterVersion:
    """By default the coming month, or this one while only this one is planned."""
    db, now = chat.uow.db, chat.uow.month
    if not month:
        only_now = rosters.latest(db, chat.unit, now) and not rosters.latest(db, chat.unit, now.plus(1))
        month = now if only_now else now.plus(1)
    return rosters.as_planned(db, chat.unit, month) or roster_or_refuse(chat, month)
