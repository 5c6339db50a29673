"""/report, /advice, what-ifs, and an uploaded roster."""

from collections.abc import Mapping

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.sheet_questions import read_or_ask
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.costs import jobs, views
from bot.features.costs.views import advice_of, closing, cost_files
from bot.phrases import WhatIf
from bot.rosters.timetable import is_over
from bot.sheets import Grid, read_grid
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Roster
from solver.data.shifts import Shift
from storage import rosters
from storage.people import staff_of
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


@routes.command("advice", Access.MANAGER)
def give_advice(chat: Chat, month: Month | None = None) -> None:
    planned = _planned(chat, month)
    if jobs.stored_advice_is_current(chat.uow, planned):
        findings = advice_of(chat.uow.db, chat.tr, chat.unit, planned.month)
        chat.reply(views.advice(chat.tr, chat.unit, planned.month, findings))
    else:
        jobs.AdviceJob.queue(chat.uow, chat.unit, planned.month)


@routes.button("advice.ask", Access.MANAGER)
def offer_questions(chat: Chat, month: Month) -> None:
    chat.show(views.questions(chat.tr, chat.unit, month))


@routes.button("advice.whatif", Access.MANAGER)
def what_if(chat: Chat, month: Month | None, change: int, shift: Shift | None) -> None:
    jobs.ask_what_if(chat.uow, _planned(chat, month), change, shift)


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


@routes.button("handmade.read", Access.MANAGER)
def read(chat: Chat, upload: int, choice: int | None = None) -> None:
    uow, unit = chat.uow, chat.unit
    people = jobs.grid_people(uow, unit)

    def reader(data: bytes, name: str, answers: Mapping[str, str]) -> Grid:
        return read_grid(data, name, people, uow.today, answers)

    grid = read_or_ask(chat, "handmade.read", upload, choice, reader)
    if not grid:
        return
    case, roster = jobs.from_grid(uow, unit, grid)
    absent = [person.name for person in staff_of(uow.db, unit, grid.month) if str(person.id) in grid.absent]
    proposal = chat.propose(case=case.model_dump(mode="json"), roster=roster.model_dump(mode="json"))
    chat.confirm(views.preview(chat.tr, unit, rosters.named(uow.db, case), roster, absent), "handmade.keep", proposal)


@routes.button("handmade.keep", Access.MANAGER)
def keep(chat: Chat, proposal: int) -> None:
    data = chat.proposal(proposal).data
    case = Case.model_validate(data["case"])
    chat.show(Message(chat.tr.html("✅ I have kept the hand-made roster of {month}.", month=chat.tr.month(case.month))))
    jobs.keep(chat.uow, chat.unit, case, Roster.model_validate(data["roster"]))


@routes.button("handmade.show", Access.MANAGER)
def show(chat: Chat, month: Month) -> None:
    chat.reply(views.comparison(chat.tr, chat.uow.db, _stored(chat, month)))


@routes.button("handmade.rules", Access.MANAGER)
def broken_rules(chat: Chat, month: Month) -> None:
    chat.show(views.all_broken(chat.tr, chat.uow.db, _stored(chat, month)))


@routes.button("handmade.files", Access.MANAGER)
def handmade_files(chat: Chat, month: Month) -> None:
    stored = _stored(chat, month)
    if not stored.comparison:
        raise expired()
    for file in cost_files(stored):
        chat.reply(file)


def _stored(chat: Chat, month: Month) -> RosterVersion:
    stored = rosters.current(chat.uow.db, chat.unit, month, RosterKind.HANDMADE)
    if not stored:
        raise expired()
    return stored
