"""/staff: the list, a person's card, and all that is changed from it."""

import datetime as dt
from collections.abc import Collection
from typing import Any

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.staff import service, views
from bot.features.staff.models import Edge, EmploymentStatus, Form, Pairing
from bot.i18n import Currency, lines, paragraphs
from bot.phrases import NoSuchDay, read_dates
from bot.units import pay, staff
from bot.units.staff import DAY
from bot.units.views import first_steps
from bot.units.views.details import PAY, Detail
from bot.units.views.pay import set_by_hand, which_month
from bot.units.views.people import PersonRef, heading, to_card
from bot.widgets.navigation import back
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.pay import is_given
from storage.people import all_units, everyone_in, pay_of
from storage.staff import employees, has_left, is_erased, roles_of
from storage.tables.people import Employee, Unit

routes = Routes()

_MOST_FOUND = 20
_MONTHS_OFFERED = 3


@routes.command("staff", Access.MANAGER)
def open_staff(chat: Chat, words: str = "") -> None:
    chat.account.unit_id = chat.unit.id  # a sheet that is sent next goes to the unit on the screen
    if words:
        find(chat, words)
    elif everyone_in(chat.uow.db, chat.unit):
        listing(chat, EmploymentStatus.EMPLOYED)
    else:
        chat.show(first_steps.ask_for_sheet(chat.tr, chat.unit))


@routes.button("staff.list", Access.MANAGER)
def listing(chat: Chat, which: EmploymentStatus, page: int = 0) -> None:
    everyone = service.listed(chat.uow, chat.unit)
    groups = {each: [one for one in everyone if service.status_of(chat.uow, one) is each] for each in EmploymentStatus}
    unpaid = service.without_pay(chat.uow, chat.unit)
    chat.show(views.listing(chat.tr, chat.unit, groups, which, page, unpaid))


@routes.button("staff.find", Access.MANAGER)
def ask_whom(chat: Chat) -> None:
    chat.ask("staff.sought")
    question = chat.tr.html("Send a part of their name, their staff number or their mobile number.")
    chat.show(Message(question, [[back(chat.tr, "staff", chat.unit)]]))


@routes.answer("staff.sought", Access.MANAGER)
def find(chat: Chat, words: str) -> None:
    people, way_back = service.search(chat.uow, chat.unit, words), back(chat.tr, "staff", chat.unit)
    if not people:
        raise Refusal("I found nobody like that in {unit}.", unit=chat.unit.name).offering(way_back)
    if len(people) > _MOST_FOUND:
        raise Refusal("Many people match that. Please write more of the name.").offering(way_back)
    if len(people) == 1:
        _show_card(chat, people[0])
    else:
        codes: dict[PersonRef, str | None] = {
            one: None if has_left(one, chat.uow.today) else one.code for one in people
        }
        chat.show(views.found(chat.tr, chat.unit, codes))


@routes.button("staff.card", Access.MANAGER)
def card(chat: Chat, person_id: int) -> None:
    _show_card(chat, _known(chat, person_id))


@routes.button("staff.identity", Access.MANAGER)
def identity(chat: Chat, person_id: int) -> None:
    chat.show(views.identity_menu(chat.tr, service.card_of(chat.uow, _current(chat, person_id))))


@routes.button("staff.terms", Access.MANAGER)
def terms(chat: Chat, person_id: int) -> None:
    chat.show(views.terms_menu(chat.tr, service.card_of(chat.uow, _current(chat, person_id))))


def _show_card(chat: Chat, person: Employee, *, saved: bool = False) -> None:
    chat.show(views.card(chat.tr, service.card_of(chat.uow, person), saved=saved))


def _known(chat: Chat, person_id: int) -> Employee:
    person = chat.row(Employee, person_id)
    if is_erased(person):
        raise expired()
    return person


def _current(chat: Chat, person_id: int) -> Employee:
    person = _known(chat, person_id)
    if has_left(person, chat.uow.today):
        raise Refusal("{name} has left this unit, so nothing was changed.", name=person.name)
    return person


# Forms: a question at a time, and then Confirm


@routes.button("staff.add", Access.MANAGER)
def add(chat: Chat, applicant: int = 0) -> None:
    _go_on(chat, service.new_person(chat.uow, chat.unit, applicant=bool(applicant)))


@routes.button("staff.edit", Access.MANAGER)
def edit(chat: Chat, person_id: int, detail: Detail) -> None:
    if detail in PAY:
        raise expired()
    before = {detail: service.card_of(chat.uow, _current(chat, person_id)).details[detail]}
    _go_on(chat, Form(details=(detail,), before=before, person_id=person_id))


@routes.button("staff.pay", Access.MANAGER)
def change_pay(chat: Chat, person_id: int, month: Month | None = None) -> None:
    person, tr = _known(chat, person_id), chat.tr
    if month:
        paid = pay_of(chat.uow.db, person, month)
        before = {detail: getattr(paid, detail) for detail in PAY if is_given(paid)}
        _go_on(chat, Form(details=PAY, before=before, person_id=person_id, month=str(month)))
        return

    def choosing(label: str, each: Month) -> Button:
        return Button(label, "staff.pay", chat.unit, person_id, each)

    offered = service.pay_months(chat.uow, person)
    chat.show(which_month(tr, heading(person), offered, choosing, to_card(tr, person)))


@routes.answer("staff.answer", Access.MANAGER)
def answer(chat: Chat, text: str, proposal: int) -> None:
    form, detail = _waiting(chat, proposal)
    try:
        _take(chat, form, detail, service.read_detail(detail, text, _currency(chat)))
    except Refusal as refusal:
        raise refusal.offering(chat.cancel_button) from None


@routes.button("staff.shortcut", Access.MANAGER)
def shortcut(chat: Chat, proposal: int, index: int) -> None:
    form, detail = _waiting(chat, proposal)
    values = service.shortcuts(chat.uow, chat.unit, form, detail)
    if index not in range(len(values)):
        raise expired()
    _take(chat, form, detail, values[index])


@routes.button("staff.since", Access.MANAGER)
def count_from(chat: Chat, proposal: int, month: Month) -> None:
    form = Form.model_validate(chat.proposal(proposal).data["form"])
    is_later = month > service.months_for_hours(chat.uow, chat.unit)[0]
    _go_on(chat, form.model_copy(update={"hours_from": str(month) if is_later else None}))


@routes.button("staff.submit", Access.MANAGER)
def submit(chat: Chat, proposal: int) -> None:
    form = Form.model_validate(chat.proposal(proposal).data["form"])
    _show_card(chat, service.save(chat.uow, chat.unit, _person(chat, form), form), saved=True)


def _waiting(chat: Chat, proposal: int) -> tuple[Form, Detail]:
    """Each question has its own proposal, so that a late tap cannot answer a later one."""
    form = Form.model_validate(chat.proposal(proposal).data["form"])
    if not form.next:
        raise expired()
    return form, form.next


def _take(chat: Chat, form: Form, detail: Detail, value: Any) -> None:
    _go_on(chat, service.answered(chat.uow, chat.unit, _person(chat, form), form, detail, value))


def _go_on(chat: Chat, form: Form) -> None:
    """Asks the next question, or after the last one for a Confirm."""
    uow, tr, unit, currency, person = chat.uow, chat.tr, chat.unit, _currency(chat), _person(chat, form)
    stored, top = form.model_dump(mode="json"), views.form_heading(tr, unit, person, form)
    form, proposal = Form.model_validate(stored), chat.propose(form=stored)
    if detail := form.next:
        chat.ask("staff.answer", proposal=proposal)
        rows = [
            [Button(views.shortcut(tr, detail, value, currency), "staff.shortcut", unit, proposal, index)]
            for index, value in enumerate(service.shortcuts(uow, unit, form, detail))
        ]
        way_out = to_card(tr, person) if person else chat.cancel_button
        chat.show(Message(paragraphs(top, views.question(tr, form, detail, currency)), [*rows, [way_out]]))
        return
    first_day = None if person or form.applicant else staff.usual_first_day(uow, unit)
    month = Month.parse(form.month) if form.month else None
    months = service.months_for_hours(uow, unit) if set(form.details) & {Detail.HOURS, Detail.OVERTIME} else []
    since = Month.parse(form.hours_from) if form.hours_from else next(iter(months), None)
    others = [
        Button(tr.text("From {month}", month=tr.month_name(each)), "staff.since", unit, proposal, each)
        for each in months
        if each != since
    ]
    text = paragraphs(
        top,
        views.summary(tr, form, currency, service.unusual_pay(uow, unit, form), first_day),
        set_by_hand(tr, month, pay.reach(uow, [person], month)) if person and month else None,
        tr.html("It counts from <b>{month}</b>.", month=tr.month(since)) if since else None,
    )
    chat.confirm(text, "staff.submit", proposal, others=[others])


def _person(chat: Chat, form: Form) -> Employee | None:
    """Of someone who has left, only the pay can still be corrected."""
    return (_known if form.month else _current)(chat, form.person_id) if form.person_id else None


def _currency(chat: Chat) -> Currency:
    return Currency(chat.unit.settings.currency)


# Contracts, shifts and pairs


@routes.button("staff.shifts", Access.MANAGER)
def choose_shifts(chat: Chat, person_id: int, contracts: int | None = None, never: int | None = None) -> None:
    """The choice so far travels in the buttons, a bit for each shift."""
    person, tr = _current(chat, person_id), chat.tr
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
    text = views.shift_choice(tr, person, _shifts(contracts), _shifts(never))
    chat.confirm(text, "staff.shifts.save", person_id, contracts, never, others=rows)


@routes.button("staff.shifts.save", Access.MANAGER)
def save_shifts(chat: Chat, person_id: int, contracts: int, never: int) -> None:
    person = _current(chat, person_id)
    service.set_shifts(chat.uow, person, _shifts(contracts), _shifts(never))
    _show_card(chat, person, saved=True)


@routes.button("staff.pairs", Access.MANAGER)
def list_pairs(chat: Chat, person_id: int | None = None, page: int = 0) -> None:
    person = _current(chat, person_id) if person_id else None
    chat.show(views.pair_list(chat.tr, chat.unit, service.pairs_of(chat.uow, chat.unit, person), person, page))


@routes.button("staff.partner", Access.MANAGER)
def choose_partner(chat: Chat, kind: Pairing, first_id: int | None, page: int = 0) -> None:
    first = _current(chat, first_id) if first_id else None
    chat.show(views.whom(chat.tr, chat.unit, employees(chat.uow.db, chat.unit, chat.uow.today), kind, first, page))


@routes.button("staff.pair", Access.MANAGER)
def pair(chat: Chat, kind: Pairing, one_id: int, other_id: int) -> None:
    service.add_pair(chat.uow, kind, _current(chat, one_id), _current(chat, other_id))
    list_pairs(chat, one_id)


@routes.button("staff.unpair", Access.MANAGER)
def unpair(chat: Chat, kind: Pairing, one_id: int, other_id: int, shown_id: int | None) -> None:
    service.remove_pair(chat.uow, kind, chat.row(Employee, one_id), chat.row(Employee, other_id))
    list_pairs(chat, shown_id)


def _bits(shifts: Collection[Shift]) -> int:
    return sum(1 << place for place, shift in enumerate(Shift) if shift in shifts)


def _shifts(bits: int) -> tuple[Shift, ...]:
    return tuple(shift for shift in Shift if bits & _bits([shift]))


# Starting, moving and leaving


@routes.button("staff.employment", Access.MANAGER)
def employment(chat: Chat, person_id: int) -> None:
    person = _known(chat, person_id)
    is_new = not (person.moved_from_id or service.has_worked(chat.uow, person))
    chat.show(views.employment_menu(chat.tr, service.card_of(chat.uow, person), can_set_first_day=is_new))


@routes.button("staff.hire", Access.MANAGER)
def hire(chat: Chat, person_id: int) -> None:
    calendar(chat, person_id, Edge.FIRST, chat.uow.month.plus(1))


@routes.button("staff.calendar", Access.MANAGER)
def calendar(chat: Chat, person_id: int, edge: Edge, month: Month | None = None) -> None:
    earliest = chat.uow.today - DAY * (edge is Edge.LAST)
    month = max(month or chat.uow.month, Month.of(earliest))
    chat.ask("staff.date", person_id=person_id, edge=edge, month=str(month))
    chat.show(views.calendar(chat.tr, _current(chat, person_id), edge, month, earliest))


@routes.answer("staff.date", Access.MANAGER)
def typed_date(chat: Chat, text: str, person_id: int, edge: str, month: str) -> None:
    dates = read_dates(text, chat.uow.today, Month.parse(month))
    if isinstance(dates, NoSuchDay):
        chat.router.request(chat, dates)
    elif not dates or len(dates) != 1:
        raise Refusal("Please tap a day, or write one, such as 15 Bahman.").offering(chat.cancel_button)
    else:
        ask_to_date(chat, person_id, Edge(edge), Month.of(dates[0]), Month.of(dates[0]).day_of(dates[0]))


@routes.button("staff.day", Access.MANAGER)
def ask_to_date(chat: Chat, person_id: int, edge: Edge, month: Month, day: int) -> None:
    person, uow, tr, date = _current(chat, person_id), chat.uow, chat.tr, _date(month, day)
    if edge is Edge.FIRST:
        service.check_start(uow, person, date)
        differs_from = date if person.applicant else min(date, person.first_day or uow.today)
    else:
        service.check_end(uow, person, date)
        differs_from = min(date, person.last_day or date) + DAY
    keeps_role = edge is Edge.LAST and person.account and roles_of(uow.db, person.account)
    text = lines(
        views.dating(tr, person.name, edge, date, is_applicant=person.applicant),
        views.already_published(tr, staff.published_from(uow, chat.unit, differs_from)),
        tr.text("Their account also has a role, which stays until you remove it.") if keeps_role else None,
    )
    chat.confirm(text, "staff.dated", person_id, edge, month, day, chat.propose())


@routes.button("staff.dated", Access.MANAGER)
def set_date(chat: Chat, person_id: int, edge: Edge, month: Month, day: int, once: int) -> None:
    chat.proposal(once)
    person, set_day = _current(chat, person_id), service.start if edge is Edge.FIRST else service.retire
    set_day(chat.uow, person, _date(month, day))
    _show_card(chat, person, saved=True)


@routes.button("staff.stay", Access.MANAGER)
def ask_to_stay(chat: Chat, person_id: int) -> None:
    question = chat.tr.html("Withdraw the last day of {name}, so that they stay?", name=_leaver(chat, person_id).name)
    chat.confirm(question, "staff.stays", person_id)


@routes.button("staff.stays", Access.MANAGER)
def stay(chat: Chat, person_id: int) -> None:
    service.stay(chat.uow, person := _leaver(chat, person_id))
    _show_card(chat, person, saved=True)


@routes.button("staff.withdraw", Access.MANAGER)
def ask_to_withdraw(chat: Chat, person_id: int) -> None:
    person = _current(chat, person_id)
    chat.confirm(views.withdrawing(chat.tr, service.card_of(chat.uow, person)), "staff.withdrawn", person_id)


@routes.button("staff.withdrawn", Access.MANAGER)
def withdraw(chat: Chat, person_id: int) -> None:
    service.cancel_start(chat.uow, person := _current(chat, person_id))
    _show_card(chat, service.moves_from(chat.uow, person) or person, saved=True)


def _leaver(chat: Chat, person_id: int) -> Employee:
    person = _known(chat, person_id)
    if not service.can_stay(chat.uow, person):
        raise expired()
    return person


def _date(month: Month, day: int) -> dt.date:
    if day not in month.days:
        raise expired()
    return month.date(day)


@routes.button("staff.move", Access.MANAGER)
def choose_unit(chat: Chat, person_id: int, page: int = 0) -> None:
    person = _known(chat, person_id)
    units = [unit for unit in all_units(chat.uow.db) if unit is not chat.unit or has_left(person, chat.uow.today)]
    if not units:
        raise Refusal("There is no other unit yet.").offering(Button(chat.tr.text("New unit"), "newunit"))
    chat.show(views.where_to(chat.tr, person, units, page))


@routes.button("staff.move.to", Access.MANAGER)
def choose_month(chat: Chat, person_id: int, unit_id: int) -> None:
    months = [chat.uow.month.plus(1 + ahead) for ahead in range(_MONTHS_OFFERED)]
    chat.show(views.when(chat.tr, _known(chat, person_id), _unit(chat, unit_id), months))


@routes.button("staff.move.from", Access.MANAGER)
def ask_to_move(chat: Chat, person_id: int, unit_id: int, month: Month) -> None:
    uow, person, unit = chat.uow, _known(chat, person_id), _unit(chat, unit_id)
    service.check_move(uow, person, unit, month)
    published = {each for side in (chat.unit, unit) for each in staff.published_from(uow, side, month.date(1))}
    code = staff.free_code(uow, unit, person.code)
    text = lines(
        views.moving(chat.tr, person.name, unit, month, None if code == person.code else code),
        views.already_published(chat.tr, sorted(published)),
    )
    chat.confirm(text, "staff.moved", person_id, unit_id, month)


@routes.button("staff.moved", Access.MANAGER)
def move(chat: Chat, person_id: int, unit_id: int, month: Month) -> None:
    _show_card(chat, service.move(chat.uow, _known(chat, person_id), _unit(chat, unit_id), month), saved=True)


def _unit(chat: Chat, unit_id: int) -> Unit:
    unit = chat.uow.db.get(Unit, unit_id)
    if not unit:
        raise expired()
    return unit
