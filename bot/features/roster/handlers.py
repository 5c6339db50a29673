"""Looking at a month: its published roster, or until there is one, its draft."""

import datetime as dt
from collections.abc import Callable

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Attachment, Message
from bot.core.refusal import expired
from bot.features.roster import views
from bot.i18n import lines
from bot.rosters import files
from bot.rosters.months import NamedRoster, named_roster
from bot.rosters.published import is_rostered
from bot.rosters.views.month_text import roster_heading
from solver.data.calendar import Month
from storage.duties import leads_on
from storage.months import availability_of
from storage.rosters import as_worked, months_with_rosters, under_review
from storage.tables.people import Employee

routes = Routes()


@routes.command("roster", Access.SUPERVISOR, looks_back=True)
def roster(chat: Chat, month: Month | None = None) -> None:
    wanted = [month] if month else [chat.uow.month, chat.uow.month.plus(1)]
    found = [stored for each in wanted if (stored := _found(chat, each))]
    if not found:
        chat.show(views.missing(chat.tr, chat.unit, wanted[0], chat.uow.month, _months(chat)))
    elif settled := next((stored for stored in found if not stored.is_draft), None):
        _send_file(chat, settled.month, files.grid_picture)
        chat.reply(views.menu(chat.tr, settled, chat.uow.month, _months(chat)))
    else:
        chat.go("draft", chat.unit, found[0].month)


@routes.command("today", Access.SUPERVISOR)
def today(chat: Chat) -> None:
    uow = chat.uow
    if stored := as_worked(uow.db, chat.unit, uow.month):
        day = uow.month.day_of(uow.today)
        shown, leads = named_roster(uow.db, stored), leads_on(uow.db, chat.unit, uow.today)
        chat.show(views.one_day(chat.tr, shown, day, _months(chat), leads, _night_under_way(chat)))
    else:
        chat.show(views.missing(chat.tr, chat.unit, uow.month, uow.month, _months(chat)))


@routes.button("roster.menu", Access.SUPERVISOR)
def menu(chat: Chat, month: Month) -> None:
    stored = _shown(chat, month)
    if stored.is_draft:
        chat.go("draft.summary", chat.unit, month)
    else:
        chat.show(views.menu(chat.tr, stored, chat.uow.month, _months(chat)))


@routes.button("roster.days", Access.SUPERVISOR)
def days(chat: Chat, month: Month) -> None:
    chat.show(views.days(chat.tr, _shown(chat, month)))


@routes.button("roster.day", Access.SUPERVISOR)
def one_day(chat: Chat, month: Month, day: int) -> None:
    leads = leads_on(chat.uow.db, chat.unit, month.date(day))
    chat.show(views.one_day(chat.tr, _shown(chat, month), day, _months(chat), leads))


@routes.button("roster.people", Access.SUPERVISOR)
def people(chat: Chat, month: Month, page: int) -> None:
    chat.show(views.people(chat.tr, _shown(chat, month), page))


@routes.button("roster.person", Access.SUPERVISOR)
def one_person(chat: Chat, month: Month, person_id: int, page: int) -> None:
    stored, person = _shown(chat, month), chat.row(Employee, person_id)
    if any(member.id == str(person_id) for member in stored.case.staff):
        pins = availability_of(chat.uow.db, person, month).pins if stored.is_draft else ()
        chat.show(views.one_person(chat.tr, stored, str(person_id), pins, page))
    else:
        people(chat, month, page)


@routes.button("roster.pdf", Access.SUPERVISOR)
def pdf(chat: Chat, month: Month) -> None:
    _send_file(chat, month, files.grid_pdf)


@routes.button("roster.workbook", Access.SUPERVISOR)
def workbook(chat: Chat, month: Month) -> None:
    _send_file(chat, month, files.grid_workbook)


@routes.button("roster.calendar", Access.SUPERVISOR)
def calendar(chat: Chat, month: Month, person_id: int) -> None:
    stored, person = _shown(chat, month), chat.row(Employee, person_id)
    if not is_rostered(stored.case, stored.roster, str(person_id)):
        raise expired()
    caption = lines(roster_heading(chat.tr, stored), person.name)
    chat.reply(Message(caption, attachment=files.colleagues_picture(stored.id, person.id)))


def _send_file(chat: Chat, month: Month, file: Callable[[int], Attachment]) -> None:
    stored = _shown(chat, month)
    chat.reply(Message(roster_heading(chat.tr, stored), attachment=file(stored.id)))


def _months(chat: Chat) -> list[Month]:
    return months_with_rosters(chat.uow.db, chat.unit)


def _found(chat: Chat, month: Month) -> NamedRoster | None:
    """A draft of a month that is over was never anyone's roster."""
    query = as_worked if month < chat.uow.month else under_review
    stored = query(chat.uow.db, chat.unit, month)
    return named_roster(chat.uow.db, stored) if stored else None


def _shown(chat: Chat, month: Month) -> NamedRoster:
    """Always the current version, however old the button."""
    if not (stored := _found(chat, month)):
        raise expired()
    return stored


def _night_under_way(chat: Chat) -> str | None:
    yesterday = chat.uow.today - dt.timedelta(days=1)
    month = Month.of(yesterday)
    if not (stored := as_worked(chat.uow.db, chat.unit, month)):
        return None
    running = [shift for shift, times in stored.case.shift_table.items() if chat.uow.now < times.ends(yesterday)]
    return views.night_under_way(chat.tr, named_roster(chat.uow.db, stored), month.day_of(yesterday), running)
