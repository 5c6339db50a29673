"""Withdrawing or shortening a report of illness."""

import datetime as dt

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.features.sickness.handlers.sick import is_own, patient
from bot.features.sickness.service import recovery
from bot.features.sickness.service.recovery import Illness
from bot.features.sickness.views import recovery as views
from bot.rosters.published import PublishedRosters

routes = Routes()


@routes.button("sick.well", Access.MEMBER)
def choose_day(chat: Chat, person_id: int, page: int = 0) -> None:
    _, illness = _illness(chat, person_id)
    if not illness.dates:
        raise recovery.nothing_to_take_back()
    if len(illness.dates) == 1:
        ask(chat, person_id, illness.dates[0].toordinal())
    else:
        chat.show(views.days(chat.tr, illness.person, illness.dates, page))


@routes.button("sick.well.from", Access.MEMBER)
def ask(chat: Chat, person_id: int, ordinal: int) -> None:
    published, illness = _illness(chat, person_id)
    ended = illness.from_day(dt.date.fromordinal(ordinal))
    question = views.question(chat.tr, ended.person, ended.dates, recovery.preview_of(published, ended).change)
    chat.confirm(question, "sick.well.confirm", person_id, ordinal, chat.propose())


@routes.button("sick.well.confirm", Access.MEMBER)
def confirm(chat: Chat, person_id: int, ordinal: int, once: int) -> None:
    chat.proposal(once)
    published, illness = _illness(chat, person_id)
    change = recovery.take_back(published, illness.from_day(dt.date.fromordinal(ordinal)))
    own = is_own(chat, illness.person)
    chat.show(views.recorded(chat.tr, illness.person, change, own=own, leads=chat.leads_unit))


def _illness(chat: Chat, person_id: int) -> tuple[PublishedRosters, Illness]:
    published = PublishedRosters(chat.uow, chat.unit)
    return published, recovery.illness_of(published, patient(chat, person_id), under_way_too=chat.leads_unit)
