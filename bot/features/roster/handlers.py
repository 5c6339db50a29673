"""Looking at a month: its published roster, or until there is one, its draft."""

import datetime as dt

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.core.refusal import expired
from bot.features.roster import views
from bot.i18n import lines
from bot.rosters import files
from bot.rosters.views.month_text import roster_heading
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.rosters import as_worked
from storage.supervising import under_review
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Person

routes = Routes()


@routes.command("roster", Access.SUPERVISOR, looks_back=True)
def roster(chat: Chat, month: Month | None = None) -> None:
    uow, unit = chat.uow, chat.unit
    wanted = [month] if month else [uow.month, uow.month.plus(1)]
    found = [stored for each in wanted if (stored := _found(chat, each))]
    if not found:
        chat.show(views.missing(chat.tr, uow.db, unit, wanted[0], uow.month))
    elif settled := [stored for stored in found if stored.kind is not RosterKind.DRAFT]:
        chat.reply(views.picture(chat.tr, settled[0]))
        chat.reply(views.menu(chat.tr, uow.db, settled[0], uow.month))
    else:
        chat.go("draft", unit, found[0].month)


@routes.command("today", Access.SUPERVISOR)
def today(chat: Chat) -> None:
    uow, unit = chat.uow, chat.unit
    if stored := as_worked(uow.db, unit, uow.month):
        chat.show(views.one_day(chat.tr, uow.db, stored, uow.month.day_of(uow.today), _night_under_way(chat)))
    else:
        chat.show(views.missing(chat.tr, uow.db, unit, uow.month, uow.month))


@routes.button("roster.menu", Access.SUPERVISOR)
def menu(chat: Chat, month: Month) -> None:
    stored = _shown(chat, month)
    if stored.kind is RosterKind.DRAFT:
        chat.go("draft.summary", chat.unit, month)
    else:
        chat.show(views.menu(chat.tr, chat.uow.db, stored, chat.uow.month))


@routes.button("roster.days", Access.SUPERVISOR)
def days(chat: Chat, month: Month) -> None:
    chat.show(views.days(chat.tr, _shown(chat, month)))


@routes.button("roster.day", Access.SUPERVISOR)
def one_day(chat: Chat, month: Month, day: int) -> None:
    chat.show(views.one_day(chat.tr, chat.uow.db, _shown(chat, month), day))


@routes.button("roster.people", Access.SUPERVISOR)
def people(chat: Chat, month: Month, page: int) -> None:
    chat.show(views.people(chat.tr, chat.uow.db, _shown(chat, month), page))


@routes.button("roster.person", Access.SUPERVISOR)
def one_person(chat: Chat, month: Month, person_id: int, page: int) -> None:
    stored, person = _shown(chat, month), chat.row(Person, person_id)
    if any(member.id == str(person_id) for member in stored.case.staff):
        chat.show(views.one_person(chat.tr, chat.uow.db, stored, person, page))
    else:
        people(chat, month, page)


@routes.button("roster.pdf", Access.SUPERVISOR)
def pdf(chat: Chat, month: Month) -> None:
    stored = _shown(chat, month)
    chat.reply(Message(roster_heading(chat.tr, stored), attachment=files.grid_pdf(stored.id)))


@routes.button("roster.workbook", Access.SUPERVISOR)
def workbook(chat: Chat, month: Month) -> None:
    stored = _shown(chat, month)
    chat.reply(Message(roster_heading(chat.tr, stored), attachment=files.grid_workbook(stored.id)))


@routes.button("roster.calendar", Access.SUPERVISOR)
def calendar(chat: Chat, month: Month, person_id: int) -> None:
    stored, person = _shown(chat, month), chat.row(Person, person_id)
    if not stored.roster.of(str(person_id)).contract:
        raise expired()
    caption = lines(roster_heading(chat.tr, stored), person.name)
    chat.reply(Message(caption, attachment=files.colleagues_picture(stored.id, person.id)))


def _found(chat: Chat, month: Month) -> RosterVersion | None:
    """A draft of a month that is over was never anyone's roster."""
    query = as_worked if month < chat.uow.month else under_review
    return query(chat.uow.db, chat.unit, month)


def _shown(chat: Chat, month: Month) -> RosterVersion:
    """Always the current version, however old the button."""
    if not (stored := _found(chat, month)):
        raise expired()
    return stored


def _night_under_way(chat: Chat) -> str | None:
    yesterday = chat.uow.today - dt.timedelta(days=1)
    month = Month.of(yesterday)
    stored = as_worked(chat.uow.db, chat.unit, month) if chat.uow.now < Shift.NIGHT.ends(yesterday) else None
    return views.night_under_way(chat.tr, chat.uow.db, stored, month.day_of(yesterday)) if stored else None
