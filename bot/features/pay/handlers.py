"""Raising everyone's pay by a percentage."""

from decimal import Decimal

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal
from bot.features.pay import service, views
from bot.features.pay.models import RaiseTerms
from bot.i18n import Currency
from bot.units.pay import months_offered
from bot.units.settings import Percent
from bot.units.views.pay import which_month
from bot.widgets.navigation import back
from solver.data.calendar import Month
from storage import rosters

routes = Routes()

_PERCENT = Percent(0, 200)


@routes.button("staff.raise", Access.MANAGER)
def ask(chat: Chat, month: Month | None = None, everywhere: int = 0) -> None:
    tr, unit = chat.tr, chat.unit
    if month:
        chat.ask("staff.percent", month=str(month), everywhere=bool(everywhere))
        chat.show(views.question(tr, unit, month, everywhere=bool(everywhere)))
        return

    def choosing(label: str, each: Month) -> Button:
        return Button(label, "staff.raise", unit, each)

    offered = months_offered(chat.uow, unit)
    chat.show(which_month(tr, views.heading(tr, unit), offered, choosing, back(tr, "staff", unit)))


@routes.answer("staff.percent", Access.MANAGER)
def take_percent(chat: Chat, text: str, month: str, everywhere: bool) -> None:
    percent, first = _PERCENT.read(text, Currency.RIAL), Month.parse(month)
    if percent is None:
        hint = _PERCENT.hint(chat.tr, Currency.RIAL)
        raise Refusal("I cannot use that. {hint}", hint=hint).offering(chat.cancel_button)
    review(chat, first, percent, service.usual_terms(chat.uow, chat.unit, first, everywhere=everywhere).value)


@routes.button("staff.raise.review", Access.MANAGER)
def review(chat: Chat, month: Month, percent: str, terms: int) -> None:
    planned = service.Raise(chat.uow, chat.unit, month, Decimal(percent), RaiseTerms(terms)).preview()
    text, options = views.preview(chat.tr, planned), views.options(chat.tr, planned)
    if planned.count:
        chat.confirm(text, "staff.raise.save", month, percent, terms, chat.propose(), others=options)
    else:
        chat.show(Message(text, [*options, [chat.cancel_button]]))


@routes.button("staff.raise.save", Access.MANAGER)
def save(chat: Chat, month: Month, percent: str, terms: int, once: int) -> None:
    chat.proposal(once)
    service.Raise(chat.uow, chat.unit, month, Decimal(percent), RaiseTerms(terms)).carry_out()
    chat.show(views.done(chat.tr, chat.unit, month, has_roster=bool(rosters.latest(chat.uow.db, chat.unit, month))))
