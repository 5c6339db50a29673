"""Confirming, adding and removing holidays."""

from collections.abc import Set

from bot.chat import dialogs
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.core.messages import Message
from bot.core.refusal import Refusal, expired
from bot.features.demand.service import holidays as service
from bot.features.demand.views import holidays as views
from bot.features.planning.handlers.status import show_saved
from bot.i18n import lines, paragraphs
from bot.phrases import Doubt, HolidayChange, NoSuchDay
from bot.rosters.cases import holidays_of
from bot.rosters.months import check_not_over
from bot.widgets import month_buttons
from solver.data.calendar import Month
from storage.months import setup_of
from storage.rosters import is_published

routes = Routes()


@routes.command("holidays", Access.SUPERVISOR)
def holidays(chat: Chat, month: Month | None = None, words: str = "") -> None:
    month = month or chat.uow.month.plus(1)
    if not words:
        _show(chat, month, _stored(chat, month))
    elif isinstance(request := understand(chat, words, "holidays", month), HolidayChange | NoSuchDay | Doubt):
        chat.router.request(chat, request)
    else:
        unclear = Refusal("I could not read that. Write, for example, “the 12th is a holiday”, or use the calendar.")
        raise unclear.offering(month_buttons.holidays(chat.tr, chat.unit, month))


@routes.request(HolidayChange, Access.SUPERVISOR)
def change(chat: Chat, request: HolidayChange) -> None:
    days = _unconfirmed(chat, request.month)
    _show(chat, request.month, days.union(request.add).difference(request.remove))


@routes.button("holidays.edit", Access.SUPERVISOR)
def edit(chat: Chat, month: Month, days: int, shown: int) -> None:
    if views.unpacked(month, shown) != _stored(chat, month):
        raise expired()
    _show(chat, month, views.unpacked(month, days))


@routes.button("holidays.save", Access.SUPERVISOR)
def save(chat: Chat, month: Month, days: int, shown: int) -> None:
    tr, chosen = chat.tr, views.unpacked(month, days)
    service.save(chat.uow, chat.unit, month, chosen, shown=views.unpacked(month, shown))
    chat.expect("demand", month)  # the question that usually comes with it
    text = paragraphs(
        views.title(tr, chat.unit, month),
        views.listed(tr, month, chosen, confirmed=True),
        "✅ " + tr.text("The holidays are confirmed."),
    )
    show_saved(chat, month, text)


def _show(chat: Chat, month: Month, days: Set[int]) -> None:
    tr, unit, db, stored = chat.tr, chat.unit, chat.uow.db, _stored(chat, month)
    published = is_published(db, unit, month)
    settled = days == stored and (published or setup_of(db, unit, month).holidays is not None)
    note = lines(
        "✅ " + tr.text("The holidays are confirmed.") if settled else None,
        tr.text("Tap a day to make it a holiday, or a workday again."),
        tr.text("This month is already published. If the roster must change, I will propose how.") * published,
    )
    text = views.proposed(tr, unit, month, days, stored, note)
    grid = views.calendar(tr, unit, month, days, stored)
    hint = {"subject": "holidays", "month": str(month), "days": views.packed(days), "shown": views.packed(stored)}
    dialogs.ask(chat.uow, chat.account, dialogs.HINT, unit, hint)
    if settled:
        chat.show(Message(text, [*grid, [month_buttons.status(tr, unit, month)]]))
    else:
        chat.confirm(text, "holidays.save", month, views.packed(days), views.packed(stored), others=grid)


def _unconfirmed(chat: Chat, month: Month) -> set[int]:
    """The days on the screen, for a typed correction to build on."""
    hint, stored = dialogs.hint_of(chat.uow, chat.account), _stored(chat, month)
    same = {"subject": "holidays", "month": str(month), "shown": views.packed(stored)}
    if hint and hint.unit_id == chat.unit.id and same.items() <= hint.data.items():
        return views.unpacked(month, hint.data["days"])
    return stored


def _stored(chat: Chat, month: Month) -> set[int]:
    check_not_over(chat.uow, month)
    return set(holidays_of(chat.uow.db, chat.unit, month))
