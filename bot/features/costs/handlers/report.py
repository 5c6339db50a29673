"""`/report`."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.costs.views import report as views
from bot.features.costs.views.closing import closing
from bot.rosters.timetable import is_over
from solver.data.calendar import Month
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion

routes = Routes()

_MONTHS_OFFERED = 36


@routes.command("report", Access.MANAGER, looks_back=True)
def report(chat: Chat, month: Month | None = None) -> None:
    db, unit = chat.uow.db, chat.unit
    known = rosters.months_with_rosters(db, unit)
    month = month or (known[-1] if known else chat.uow.month.plus(1))
    if not rosters.latest(db, unit, month) and rosters.current(db, unit, month, RosterKind.HANDMADE):
        chat.go("handmade.show", unit, month)
    else:
        chat.show(views.summary(chat.tr, db, roster_or_refuse(chat, month), chat.uow.today))


@routes.button("report.people", Access.MANAGER)
def by_person(chat: Chat, month: Month) -> None:
    chat.show(views.by_person(chat.tr, chat.uow.db, roster_or_refuse(chat, month)))


@routes.button("report.files", Access.MANAGER)
def files(chat: Chat, month: Month) -> None:
    for file in views.cost_files(roster_or_refuse(chat, month)):
        chat.reply(file)


@routes.button("report.hospital", Access.MANAGER)
def hospital(chat: Chat, month: Month) -> None:
    roster_or_refuse(chat, month)
    for message in views.hospital(chat.tr, chat.uow.db, chat.unit, month):
        chat.show(message)


@routes.button("report.months", Access.MANAGER)
def other_months(chat: Chat, _: Month) -> None:
    months = rosters.months_with_rosters(chat.uow.db, chat.unit)
    chat.show(views.month_choice(chat.tr, chat.unit, months[-_MONTHS_OFFERED:]))


@routes.button("report.closing", Access.MANAGER)
def planned_and_actual(chat: Chat, month: Month) -> None:
    actual = rosters.current(chat.uow.db, chat.unit, month)
    if not actual:
        raise expired()
    chat.reply(closing(chat.tr, chat.uow.db, actual, month_is_over=is_over(chat.uow, month)))


def roster_or_refuse(chat: Chat, month: Month) -> RosterVersion:
    stored = rosters.latest(chat.uow.db, chat.unit, month)
    if stored:
        return stored
    if month < chat.uow.month:
        raise Refusal(
            "I have no roster of {month}. You can send me the one made by hand, as a spreadsheet.", month=month
        )
    plan = Button(chat.tr.text("Make a draft"), "plan", chat.unit, month)
    raise Refusal("{month} has no draft yet, so I cannot price it.", month=month).offering(plan)
