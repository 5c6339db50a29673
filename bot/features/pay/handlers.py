"""Raising everyone's pay by a percentage."""

from decimal import Decimal

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal
from bot.features.pay import service, views
from bot.features.pay.models import RaiseTerms
from bot.features.pay.views import PERCENT
from bot.i18n import Currency
from bot.units import staff
from bot.units.views import pay as pay_views
from bot.widgets.navigation import back
from solver.data.calendar import Month

routes = Routes()


@routes.button("staff.raise", Access.MANAGER)
def ask(chat: Chat, month: Month | None = None, everywhere: int = 0) -> None:
    tr, unit = chat.tr, chat.unit
    if month:
        chat.ask("staff.percent", month=str(month), everywhere=bool(everywhere))
        chat.show(views.question(tr, unit, month, everywhere=bool(everywhere)))
        return

    def choosing(label: str, each: Month) -> Button:
        return Button(label, "staff.raise", unit, each)

    offered = staff.for_pay(chat.uow, unit)
    chat.show(pay_views.question(tr, views.heading(tr, unit), offered, choosing, back(tr, "staff", unit)))


@routes.answer("staff.percent", Access.MANAGER)
def take_percent(chat: Chat, text: str, month: str, everywhere: bool) -> None:
    percent, first = PERCENT.read(text, Currency.RIAL), Month.parse(month)
    if percent is None:
        hint = PERCENT.hint(chat.tr, Currency.RIAL)
        raise Refusal("I cannot use that. {hint}", hint=hint).offering(chat.cancel_button)
    review(chat, first, percent, service.usual_choice(chat.uow, chat.unit, first, everywhere=everywhere).value)


@routes.button("staff.raise.review", Access.MANAGER)
def review(chat: Chat, month: Month, percent: str, choice: int) -> None:
    uow, tr = chat.uow, chat.tr
    planned = service.worked_out(uow, chat.unit, month, Decimal(percent), RaiseTerms(choice))
    text, options = views.preview(tr, uow.db, planned, uow.today), views.options(tr, uow.db, planned)
    if planned.after:
        chat.confirm(text, "staff.raise.save", month, percent, choice, chat.propose(), others=options)
    else:
        chat.show(Message(text, [*options, [chat.cancel_button]]))


@routes.button("staff.raise.save", Access.MANAGER)
def save(chat: Chat, month: Month, percent: str, choice: int, once: int) -> None:
    chat.proposal(once)
    planned = service.worked_out(chat.uow, chat.unit, month, Decimal(percent), RaiseTerms(choice))
    service.carry_out(chat.uow, planned)
    chat.show(views.done(chat.tr, chat.uow.db, planned))
