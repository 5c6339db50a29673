"""Adding a person, and changing their details or their pay: a question at a time, and then Confirm."""

from typing import Any

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.staff.handlers.cards import current, show_card
from bot.features.staff.service import forms, typed
from bot.features.staff.views import card
from bot.features.staff.views import form as views
from bot.features.staff.views.form import Form
from bot.i18n import Currency, Html, bold, lines, paragraphs
from bot.units import months
from bot.units.views import pay_months
from bot.units.views.details import IDENTITY, PAY, Detail, shown, value_of
from bot.units.views.people import full_date
from solver.data.calendar import Month
from storage.people import pay_of
from storage.staff import employees, with_pay_set_from
from storage.tables.people import Person

routes = Routes()


@routes.button("staff.add", Access.MANAGER)
def add(chat: Chat, applicant: int = 0) -> None:
    _go_on(chat, Form(details=(*IDENTITY, *PAY), applicant=bool(applicant)))


@routes.button("staff.edit", Access.MANAGER)
def edit(chat: Chat, person_id: int, detail: Detail) -> None:
    if detail in PAY:
        raise expired()
    before = {detail: value_of(current(chat, person_id), detail)}
    _go_on(chat, Form(details=(detail,), before=before, person_id=person_id))


@routes.button("staff.pay", Access.MANAGER)
def change_pay(chat: Chat, person_id: int, month: Month | None = None) -> None:
    person, tr = current(chat, person_id), chat.tr
    if month:
        before = {detail: getattr(pay_of(chat.uow.db, person, month), detail) for detail in PAY}
        _go_on(chat, Form(details=PAY, before=before, person_id=person_id, month=str(month)))
        return

    def choosing(label: str, each: Month) -> Button:
        return Button(label, "staff.pay", chat.unit, person_id, each)

    offered = months.for_pay(chat.uow, chat.unit)
    chat.show(pay_months.question(tr, card.heading(person), offered, choosing, card.to_card(tr, person)))


@routes.answer("staff.answer", Access.MANAGER)
def answer(chat: Chat, text: str, proposal: int) -> None:
    form, detail = _waiting(chat, proposal)
    try:
        _take(chat, form, detail, typed.read(detail, text, _currency(chat)))
    except Refusal as refusal:
        raise refusal.offering(chat.cancel_button) from None


@routes.button("staff.shortcut", Access.MANAGER)
def shortcut(chat: Chat, proposal: int, index: int) -> None:
    form, detail = _waiting(chat, proposal)
    values = forms.shortcuts(chat.uow, chat.unit, form, detail)
    if index not in range(len(values)):
        raise expired()
    _take(chat, form, detail, values[index])


@routes.button("staff.submit", Access.MANAGER)
def submit(chat: Chat, proposal: int) -> None:
    form = Form.model_validate(chat.proposal(proposal).data["form"])
    show_card(chat, forms.save(chat.uow, chat.unit, _person(chat, form), form), saved=True)


def _waiting(chat: Chat, proposal: int) -> tuple[Form, Detail]:
    """Each question has its own proposal, so that a late tap cannot answer a later one."""
    form = Form.model_validate(chat.proposal(proposal).data["form"])
    if not form.next:
        raise expired()
    return form, form.next


def _take(chat: Chat, form: Form, detail: Detail, value: Any) -> None:
    _go_on(chat, forms.answered(chat.uow, chat.unit, _person(chat, form), form, detail, value))


def _go_on(chat: Chat, form: Form) -> None:
    uow, tr, unit, currency = chat.uow, chat.tr, chat.unit, _currency(chat)
    stored = form.model_dump(mode="json")
    form, proposal = Form.model_validate(stored), chat.propose(form=stored)
    if not (detail := form.next):
        colleagues = [pay_of(uow.db, each, uow.month) for each in employees(uow.db, unit, uow.today)]
        text = views.summary(tr, _heading(chat, form), form, currency, colleagues)
        chat.confirm(paragraphs(text, _effect(chat, form)), "staff.submit", proposal)
        return
    chat.ask("staff.answer", proposal=proposal)
    rows = []
    for index, value in enumerate(forms.shortcuts(uow, unit, form, detail)):
        label = tr.digits(value) if detail is Detail.CODE else shown(tr, detail, value, currency)
        label = tr.text("Leave it as it is") if detail in PAY else label
        rows.append([Button(label, "staff.shortcut", unit, proposal, index)])
    person = _person(chat, form)
    way_out = card.to_card(tr, person) if person else chat.cancel_button
    chat.show(Message(views.question(tr, _heading(chat, form), form, detail, currency), [*rows, [way_out]]))


def _heading(chat: Chat, form: Form) -> Html:
    if person := _person(chat, form):
        return card.heading(person)
    words = chat.tr.text("Add an applicant") if form.applicant else chat.tr.text("Add a person")
    return bold(f"➕ {words}: {chat.unit.name}")


def _effect(chat: Chat, form: Form) -> str | None:
    tr, person = chat.tr, _person(chat, form)
    if person and form.month:
        month = Month.parse(form.month)
        replaces = with_pay_set_from(chat.uow.db, [person], month.plus(1))
        return lines(
            tr.html("New pay counts from <b>{month}</b>.", month=tr.month(month)),
            tr.text("It replaces pay already set for later months: {names}.", names=person.name) if replaces else None,
            pay_months.reach(tr, chat.uow.db, [chat.unit], month, chat.uow.today),
        )
    first_day = None if person or form.applicant else months.quiet_start(chat.uow, chat.unit)
    if first_day:
        return tr.text("They start on {date}. You can change that on their card.", date=full_date(tr, first_day))
    return None


def _person(chat: Chat, form: Form) -> Person | None:
    return current(chat, form.person_id) if form.person_id else None


def _currency(chat: Chat) -> Currency:
    return Currency(chat.unit.settings.currency)
