"""Which contracts and shifts a person may get, and with whom."""

from collections.abc import Collection

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button
from bot.features.staff.handlers.cards import current, show_card
from bot.features.staff.service import pairs, people
from bot.features.staff.views import card
from bot.features.staff.views import pairs as views
from bot.features.staff.views.pairs import Pairing
from bot.i18n import lines, paragraphs
from solver.data.shifts import Shift
from storage.staff import employees
from storage.tables.people import Person

routes = Routes()


@routes.button("staff.shifts", Access.MANAGER)
def choose_shifts(chat: Chat, person_id: int, contracts: int | None = None, never: int | None = None) -> None:
    """The choice so far travels in the buttons, a bit for each shift."""
    person, tr = current(chat, person_id), chat.tr
    contracts = _bits(person.traits.contracts) if contracts is None else contracts
    never = _bits(person.traits.never) if never is None else never
    rows = []
    for shift in Shift:
        bit, name = _bits([shift]), tr.shift(shift)
        contract = ("✅ " if contracts & bit else "▫️ ") + tr.text("Contract: {shift}", shift=name)
        barred = ("🚫 " if never & bit else "▫️ ") + tr.text("Never: {shift}", shift=name)
        rows.append(
            [
                Button(contract, "staff.shifts", chat.unit, person_id, contracts ^ bit, never),
                Button(barred, "staff.shifts", chat.unit, person_id, contracts, never ^ bit),
            ]
        )
    text = paragraphs(
        lines(card.heading(person), *card.shift_lines(tr, _shifts(contracts), _shifts(never))),
        tr.text("The contract is their regular shift for a month. “Never” rules a shift out, even as an extra."),
    )
    chat.confirm(text, "staff.shifts.save", person_id, contracts, never, others=rows)


@routes.button("staff.shifts.save", Access.MANAGER)
def save_shifts(chat: Chat, person_id: int, contracts: int, never: int) -> None:
    person = current(chat, person_id)
    people.set_shifts(chat.uow, person, _shifts(contracts), _shifts(never))
    show_card(chat, person, saved=True)


@routes.button("staff.pairs", Access.MANAGER)
def list_pairs(chat: Chat, person_id: int | None = None, page: int = 0) -> None:
    person = current(chat, person_id) if person_id else None
    chat.show(views.overview(chat.tr, chat.unit, _staff(chat), person, page))


@routes.button("staff.partner", Access.MANAGER)
def choose_partner(chat: Chat, kind: Pairing, first_id: int | None, page: int = 0) -> None:
    first = current(chat, first_id) if first_id else None
    chat.show(views.whom(chat.tr, chat.unit, _staff(chat), kind, first, page))


@routes.button("staff.pair", Access.MANAGER)
def pair(chat: Chat, kind: Pairing, one_id: int, other_id: int) -> None:
    pairs.add(chat.uow, kind, current(chat, one_id), current(chat, other_id))
    list_pairs(chat, one_id)


@routes.button("staff.unpair", Access.MANAGER)
def unpair(chat: Chat, kind: Pairing, one_id: int, other_id: int, shown_id: int | None) -> None:
    pairs.remove(chat.uow, kind, chat.row(Person, one_id), chat.row(Person, other_id))
    list_pairs(chat, shown_id)


def _staff(chat: Chat) -> list[Person]:
    return employees(chat.uow.db, chat.unit, chat.uow.today)


def _bits(shifts: Collection[Shift]) -> int:
    return sum(1 << place for place, shift in enumerate(Shift) if shift in shifts)


def _shifts(bits: int) -> tuple[Shift, ...]:
    return tuple(shift for shift in Shift if bits & _bits([shift]))
