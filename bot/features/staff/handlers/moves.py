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
from solver.data.calendar import Month
from storage.people import all_units
from storage.staff import has_left
from storage.tables.people import Unit

routes = Routes()

_MONTHS_OFFERED = 3


@routes.button("staff.move", Access.MANAGER)
def choose_unit(chat: Chat, person_id: int, page: int = 0) -> None:
    person = known(chat, person_id)
    units = [unit for unit in all_units(chat.uow.db) if unit is not chat.unit or has_left(person, chat.uow.today)]
    if not units:
        raise Refusal("There is no other unit yet.").offering(Button(chat.tr.text("New unit"), "newunit"))
    chat.show(views.where_to(chat.tr, person, units, page))


@routes.button("staff.move.to", Access.MANAGER)
def choose_month(chat: Chat, person_id: int, unit_id: int) -> None:
    months = [chat.uow.month.plus(1 + ahead) for ahead in range(_MONTHS_OFFERED)]
    chat.show(views.when(chat.tr, known(chat, person_id), _unit(chat, unit_id), months))


@routes.button("staff.move.from", Access.MANAGER)
def ask(chat: Chat, person_id: int, unit_id: int, month: Month) -> None:
    uow, person, unit = chat.uow, known(chat, person_id), _unit(chat, unit_id)
    moves.check(uow, person, unit, month)
    published = {each for side in (chat.unit, unit) for each in employment.published_from(uow, side, month.date(1))}
    text = lines(
        views.moving(chat.tr, person, unit, month, checks.free_code(uow, unit, person.code)),
        views.touches(chat.tr, sorted(published)),
    )
    chat.confirm(text, "staff.moved", person_id, unit_id, month)


@routes.button("staff.moved", Access.MANAGER)
def move(chat: Chat, person_id: int, unit_id: int, month: Month) -> None:
    show_card(chat, moves.move(chat.uow, known(chat, person_id), _unit(chat, unit_id), month), saved=True)


def _unit(chat: Chat, unit_id: int) -> Unit:
    unit = chat.uow.db.get(Unit, unit_id)
    if not unit:
        raise expired()
    return unit
