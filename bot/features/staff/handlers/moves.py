"""Moving a person to another unit, or bringing one back."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.staff.handlers.cards import known, show_card
from bot.features.staff.service import checks, employment, moves
from bot.features.staff.views import employment as views
from bot.i18n import lines
from solver.calendar import Month
from storage.people import all_units
from storage.staff import has_left
from storage.tables.people import Unit

routes = Routes()

_MONTHS_OFFERED = 3


@routes.button("staff.move", Access.MANAGER)
def choose_unit(chat: Chat, person_id: int, page: int = 0) -> None:
    person = known(chat, person_id)
    units = [unit for unit in all_units(chat.work.db) if unit is not chat.unit or has_left(person, chat.work.today)]
    if not units:
        raise Refusal("There is no other unit yet.").offering(Button(chat.voice.text("New unit"), "newunit"))
    chat.show(views.where_to(chat.voice, person, units, page))


@routes.button("staff.move.to", Access.MANAGER)
def choose_month(chat: Chat, person_id: int, unit_id: int) -> None:
    months = [chat.work.month.plus(1 + ahead) for ahead in range(_MONTHS_OFFERED)]
    chat.show(views.when(chat.voice, known(chat, person_id), _unit(chat, unit_id), months))


@routes.button("staff.move.from", Access.MANAGER)
def ask(chat: Chat, person_id: int, unit_id: int, month: Month) -> None:
    work, person, unit = chat.work, known(chat, person_id), _unit(chat, unit_id)
    moves.check(work, person, unit, month)
    published = {each for side in (chat.unit, unit) for each in employment.published_from(work, side, month.date(1))}
    text = lines(
        views.moving(chat.voice, person, unit, month, checks.free_code(work, unit, person.code)),
        views.touches(chat.voice, sorted(published)),
    )
    chat.confirm(text, "staff.moved", person_id, unit_id, month)


@routes.button("staff.moved", Access.MANAGER)
def move(chat: Chat, person_id: int, unit_id: int, month: Month) -> None:
    show_card(chat, moves.move(chat.work, known(chat, person_id), _unit(chat, unit_id), month), saved=True)


def _unit(chat: Chat, unit_id: int) -> Unit:
    unit = chat.work.db.get(Unit, unit_id)
    if not unit:
        raise expired()
    return unit
