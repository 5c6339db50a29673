"""/report, /advice, what-ifs, and an uploaded roster."""

from collections.abc import Mapping
from functools import partial

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.sheet_questions import read_or_ask
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.costs import jobs, service, views
from bot.phrases import WhatIf
from bot.rosters.cases import case_of
from bot.sheets import Grid, read_grid
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Roster
from solver.data.shifts import Shift
from storage import rosters
from storage.people import all_units, staff_of
from storage.tables.months import RosterKind, RosterVersion

routes = Routes()

_MONTHS_OFFERED = 36


@routes.command("report", Access.MANAGER, looks_back=True)
def report(chat: Chat, month: Month | None = None) -> None:
    db, unit = chat.uow.db, chat.unit
    known = rosters.months_with_rosters(db, unit)
    month = month or (known[-1] if known else chat.uow.month.plus(1))
    if not rosters.latest(db, unit, month) and rosters.current(db, unit, month, RosterKind.HANDMADE):
        show_handmade(chat, month)
    else:
        chat.show(service.summary(chat.uow, _latest(chat, month))(chat.tr))


@routes.button("report.people", Access.MANAGER)
def by_person(chat: Chat, month: Month) -> None:
    chat.show(views.by_person(chat.tr, service.priced(chat.uow.db, _latest(chat, month))))


@routes.button("report.files", Access.MANAGER)
def files(chat: Chat, month: Month) -> None:
    for file in service.cost_files(_latest(chat, month)):
        chat.reply(file)


@routes.button("report.hospital", Access.MANAGER)
def hospital(chat: Chat, month: Month) -> None:
    _latest(chat, month)
    db = chat.uow.db
    found = {unit.name: rosters.latest(db, unit, month) for unit in all_units(db)}
    stored = [version for version in found.values() if version]
    missing = [name for name, version in found.items() if not version]
    chat.show(views.hospital(chat.tr, chat.unit, [service.priced(db, version) for version in stored], missing))
    for file in service.hospital_files(stored):
        chat.reply(file)


@routes.button("report.months", Access.MANAGER)
def other_months(chat: Chat, _: Month) -> None:
    months = rosters.months_with_rosters(chat.uow.db, chat.unit)
    chat.show(views.month_choice(chat.tr, chat.unit, months[-_MONTHS_OFFERED:]))


@routes.button("report.closing", Access.MANAGER)
def planned_and_actual(chat: Chat, month: Month) -> None:
    chat.reply(service.closing(chat.uow, _current(chat, month, RosterKind.PUBLISHED))(chat.tr))


@routes.command("advice", Access.MANAGER)
def give_advice(chat: Chat, month: Month | None = None) -> None:
    latest = _latest(chat, month)
    if findings := service.stored_advice(chat.uow.db, latest):
        chat.reply(views.advice(chat.tr, chat.unit, findings))
    else:
        jobs.AdviceJob.queue(chat.uow, chat.unit, latest.month)


@routes.button("advice.ask", Access.MANAGER)
def offer_questions(chat: Chat, month: Month) -> None:
    chat.show(views.questions(chat.tr, chat.unit, service.as_it_stands(chat.uow.db, _latest(chat, month))[0]))


@routes.button("advice.whatif", Access.MANAGER)
def what_if(chat: Chat, month: Month | None, change: int, shift: Shift | None) -> None:
    jobs.WhatIfJob.request(chat.uow, _latest(chat, month), change, shift)


@routes.request(WhatIf, Access.MANAGER)
def typed_what_if(chat: Chat, asked: WhatIf) -> None:
    what_if(chat, asked.month, asked.change, asked.shift)


@routes.button("handmade.read", Access.MANAGER)
def read_handmade(chat: Chat, upload: int, choice: int | None = None) -> None:
    uow, unit = chat.uow, chat.unit
    people = service.grid_people(uow, unit)

    as_draft: list[Button] = []

    def reader(data: bytes, name: str, answers: Mapping[str, str]) -> Grid:
        grid = read_grid(data, name, people, uow.today, answers, partial(case_of, uow.db, unit))
        if grid.month >= uow.month and not rosters.is_published(uow.db, unit, grid.month):
            again = chat.propose(data, name=name, answers=answers)
            as_draft.append(Button("🧩 " + chat.tr.text("Use it as the draft"), "draft.read", unit, again))
        return grid

    if grid := read_or_ask(chat, "handmade.read", upload, choice, reader):
        case, roster = service.from_grid(uow, unit, grid)
        absent = [person.name for person in staff_of(uow.db, unit, grid.month) if str(person.id) in grid.absent]
        text = views.upload(chat.tr, unit, rosters.named(uow.db, case), roster, absent, service.currency_of(unit))
        proposal = chat.propose(case=case.model_dump(mode="json"), roster=roster.model_dump(mode="json"))
        chat.confirm(text, "handmade.keep", proposal, others=[as_draft])


@routes.button("handmade.keep", Access.MANAGER)
def keep_handmade(chat: Chat, proposal: int) -> None:
    data = chat.proposal(proposal).data
    case = Case.model_validate(data["case"])
    chat.show(Message(chat.tr.html("✅ I have kept the hand-made roster of {month}.", month=chat.tr.month(case.month))))
    jobs.CompareJob.keep(chat.uow, chat.unit, case, Roster.model_validate(data["roster"]))


@routes.button("handmade.show", Access.MANAGER)
def show_handmade(chat: Chat, month: Month) -> None:
    db, stored = chat.uow.db, _current(chat, month, RosterKind.HANDMADE)
    chat.reply(views.comparison(chat.tr, service.priced(db, stored), service.comparison_of(db, stored)))


@routes.button("handmade.rules", Access.MANAGER)
def broken_rules(chat: Chat, month: Month) -> None:
    by_hand = service.priced(chat.uow.db, _current(chat, month, RosterKind.HANDMADE)).priced
    chat.show(Message(views.broken_rules(chat.tr, by_hand.case, by_hand.audit.violations, most=None)))


@routes.button("handmade.files", Access.MANAGER)
def handmade_files(chat: Chat, month: Month) -> None:
    stored = _current(chat, month, RosterKind.HANDMADE)
    if not stored.comparison:
        raise expired()
    for file in service.cost_files(stored):
        chat.reply(file)


def _latest(chat: Chat, month: Month | None) -> RosterVersion:
    """The published roster, or else the draft. With no month, the coming one, unless only this one is planned."""
    db, unit, now = chat.uow.db, chat.unit, chat.uow.month
    months = [month] if month else [now.plus(1), now]
    for each in months:
        if stored := rosters.latest(db, unit, each):
            return stored
    if months[0] < now:
        raise Refusal(
            "I have no roster of {month}. You can send me the one made by hand, as a spreadsheet.", month=months[0]
        )
    plan = Button(chat.tr.text("Make a draft"), "plan", unit, months[0])
    raise Refusal("{month} has no draft yet, so I cannot price it.", month=months[0]).offering(plan)


def _current(chat: Chat, month: Month, kind: RosterKind) -> RosterVersion:
    if stored := rosters.current(chat.uow.db, chat.unit, month, kind):
        return stored
    raise expired()
