"""An uploaded roster."""

from collections.abc import Mapping

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.sheet_questions import read_or_ask
from bot.core.messages import Message
from bot.core.refusal import expired
from bot.features.costs.service import handmade
from bot.features.costs.views import handmade as views
from bot.features.costs.views.report import cost_files
from bot.sheets import Grid, read_grid
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.roster import Roster
from storage import rosters
from storage.people import staff_of
from storage.tables.months import RosterKind, RosterVersion

routes = Routes()


@routes.button("handmade.read", Access.MANAGER)
def read(chat: Chat, upload: int, choice: int | None = None) -> None:
    uow, unit = chat.uow, chat.unit
    people = handmade.grid_people(uow, unit)

    def reader(data: bytes, name: str, answers: Mapping[str, str]) -> Grid:
        return read_grid(data, name, people, uow.today, answers)

    grid = read_or_ask(chat, "handmade.read", upload, choice, reader)
    if not grid:
        return
    case, roster = handmade.from_grid(uow, unit, grid)
    absent = [person.name for person in staff_of(uow.db, unit, grid.month) if str(person.id) in grid.absent]
    proposal = chat.propose(case=case.model_dump(mode="json"), roster=roster.model_dump(mode="json"))
    chat.confirm(views.preview(chat.tr, unit, rosters.named(uow.db, case), roster, absent), "handmade.keep", proposal)


@routes.button("handmade.keep", Access.MANAGER)
def keep(chat: Chat, proposal: int) -> None:
    data = chat.proposal(proposal).data
    case = Case.model_validate(data["case"])
    chat.show(Message(chat.tr.html("✅ I have kept the hand-made roster of {month}.", month=chat.tr.month(case.month))))
    handmade.keep(chat.uow, chat.unit, case, Roster.model_validate(data["roster"]))


@routes.button("handmade.show", Access.MANAGER)
def show(chat: Chat, month: Month) -> None:
    chat.reply(views.comparison(chat.tr, chat.uow.db, _stored(chat, month)))


@routes.button("handmade.rules", Access.MANAGER)
def broken_rules(chat: Chat, month: Month) -> None:
    chat.show(views.all_broken(chat.tr, chat.uow.db, _stored(chat, month)))


@routes.button("handmade.files", Access.MANAGER)
def files(chat: Chat, month: Month) -> None:
    stored = _stored(chat, month)
    if "result" not in stored.notes:
        raise expired()
    for file in cost_files(stored):
        chat.reply(file)


def _stored(chat: Chat, month: Month) -> RosterVersion:
    stored = rosters.current(chat.uow.db, chat.unit, month, RosterKind.HANDMADE)
    if not stored:
        raise expired()
    return stored
