"""Changing a draft by hand: cell by cell, by uploading a grid, and by having the rest mended."""

from collections.abc import Mapping
from functools import partial

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.sheet_questions import read_or_ask
from bot.core.refusal import expired
from bot.features.planning import editing, service, uploads
from bot.features.planning.jobs import MendJob
from bot.features.planning.views import editing as views
from bot.rosters import months
from bot.rosters.cases import case_of
from bot.rosters.drafts import changed_cells
from bot.rosters.months import named_roster
from bot.sheets import Grid, GridPerson, read_grid
from bot.widgets import month_buttons
from solver.data.calendar import Month
from solver.data.roster import Roster
from storage import rosters
from storage.people import everyone_in
from storage.tables.months import Cell, RosterKind, RosterVersion

routes = Routes()


@routes.button("draft.edit", Access.SUPERVISOR)
def people(chat: Chat, month: Month, page: int) -> None:
    draft = _draft(chat, month)
    chat.show(views.people(chat.tr, named_roster(chat.uow.db, draft), page, len(draft.edits)))


@routes.button("draft.column", Access.SUPERVISOR)
def column(chat: Chat, month: Month, day: int, page: int) -> None:
    chat.show(views.column(chat.tr, named_roster(chat.uow.db, _draft(chat, month)), day, page))


@routes.button("draft.row", Access.SUPERVISOR)
def row(chat: Chat, month: Month, person: str) -> None:
    chat.show(views.row(chat.tr, named_roster(chat.uow.db, _draft(chat, month, person)), person))


@routes.button("draft.cell", Access.SUPERVISOR)
def cell(chat: Chat, month: Month, person: str, day: int, page: int) -> None:
    draft = _draft(chat, month, person)
    choices = editing.choices(draft, Cell(person, day))
    chat.show(views.cell(chat.tr, named_roster(chat.uow.db, draft), person, day, choices, page))


@routes.button("draft.set", Access.SUPERVISOR)
def set_cell(chat: Chat, draft_id: int, person: str, day: int, choice: int) -> None:
    seen, chosen = chat.row(RosterVersion, draft_id), Cell(person, day)
    before = _draft(chat, seen.month, person)
    try:
        after = editing.edit(chat.uow, seen, {chosen: list(editing.choices(seen, chosen))[choice]})
    except editing.Overtaken as refusal:
        chat.toast(refusal.say(chat.tr), alert=True)
        cell(chat, seen.month, person, day, 0)
        return
    change = None if after is before else editing.change_of(chat.uow, before, after)
    chat.show(views.row(chat.tr, named_roster(chat.uow.db, after), person, change))


@routes.button("draft.undo", Access.SUPERVISOR)
def undo(chat: Chat, draft_id: int, earlier_id: int) -> None:
    seen = chat.row(RosterVersion, draft_id)
    before = _draft(chat, seen.month)
    _show_change(chat, before, editing.restore(chat.uow, seen, chat.row(RosterVersion, earlier_id)))


@routes.button("draft.free", Access.SUPERVISOR)
def free_edits(chat: Chat, draft_id: int) -> None:
    seen = chat.row(RosterVersion, draft_id)
    editing.free_edits(chat.uow, seen)
    people(chat, seen.month, 0)


@routes.button("draft.mend", Access.SUPERVISOR)
def mend(chat: Chat, draft_id: int) -> None:
    MendJob.request(chat.uow, chat.row(RosterVersion, draft_id))


@routes.button("draft.take", Access.SUPERVISOR)
def take(chat: Chat, mended_id: int) -> None:
    proposed = chat.row(RosterVersion, mended_id)
    before = _draft(chat, proposed.month)
    _show_change(chat, before, editing.take(chat.uow, proposed))


@routes.button("draft.upload", Access.SUPERVISOR)
def ask_for_grid(chat: Chat, month: Month) -> None:
    months.check_still_open(chat.uow, chat.unit, month)
    chat.account.unit_id = chat.unit.id  # a file goes to its sender's current unit
    chat.reply(views.ask_for_grid(chat.tr, chat.unit, month))


@routes.button("draft.read", Access.SUPERVISOR)
def read(chat: Chat, upload: int, choice: int | None = None) -> None:
    uow, unit = chat.uow, chat.unit
    staff = [GridPerson(str(one.id), one.code, one.name) for one in everyone_in(uow.db, unit) if not one.applicant]

    def reader(data: bytes, name: str, answers: Mapping[str, str]) -> Grid:
        return read_grid(data, name, staff, uow.today, answers, partial(case_of, uow.db, unit))

    if grid := read_or_ask(chat, "draft.read", upload, choice, reader):
        service.make_ready(uow, unit, grid.month)
        draft = service.latest_draft(uow, unit, grid.month)
        found = uploads.read(uow, unit, grid, draft)
        text = views.upload(chat.tr, uploads.change_of(uow, unit, found, draft), found)
        proposal = chat.propose(roster=found.roster.model_dump(mode="json"))
        chat.confirm(text, "draft.keep", proposal, grid.month, draft.id if draft else None)


@routes.button("draft.keep", Access.SUPERVISOR)
def keep(chat: Chat, proposal: int, month: Month, draft_id: int | None) -> None:
    roster = Roster.model_validate(chat.proposal(proposal).data["roster"])
    before = rosters.current(chat.uow.db, chat.unit, month, RosterKind.DRAFT)
    seen = chat.row(RosterVersion, draft_id).roster if draft_id else Roster(staff=())
    if before and (cells := changed_cells(seen, before.roster)):
        raise editing.Overtaken(cells).offering(month_buttons.draft(chat.tr, chat.unit, month))
    _show_change(chat, before, editing.replace(chat.uow, chat.unit, month, roster))


def _show_change(chat: Chat, before: RosterVersion | None, after: RosterVersion) -> None:
    chat.show(views.changed(chat.tr, editing.change_of(chat.uow, before, after)))


def _draft(chat: Chat, month: Month, person: str | None = None) -> RosterVersion:
    months.check_still_open(chat.uow, chat.unit, month)
    draft = service.latest_draft(chat.uow, chat.unit, month)
    if not draft or (person and all(each.id != person for each in draft.case.staff)):
        raise expired()
    return draft
