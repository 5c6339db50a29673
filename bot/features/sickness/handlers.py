"""`/sick`: reporting an illness for oneself or for someone who phoned, taking it back, and finding cover."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import colleague_named
from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.sickness import service, vacancies, views
from bot.features.sickness.models import Absence
from bot.phrases.requests import ColleagueSick, ForSupervisor, Sick
from bot.rosters.cover import state_of
from bot.rosters.published import PublishedRosters
from bot.units.views.people import by_name
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.people import staff_of
from storage.tables.changes import Vacancy
from storage.tables.people import Employee

routes = Routes()

_LONGEST = dt.timedelta(days=62)


@routes.command("sick", Access.MEMBER)
def sick(chat: Chat) -> None:
    if person := _own_place(chat):
        chat.go("sick.pick", person.unit, person.id)
    else:
        chat.go("sick.who", chat.unit)


@routes.request(Sick, Access.MEMBER)
def typed(chat: Chat, request: Sick) -> None:
    person = _own_place(chat)
    if not person:
        chat.go("sick.who", chat.unit)
        return
    chat.checked_unit = person.unit
    _ask(chat, person, _dates_meant(chat, person, request), request.shifts)


@routes.request(ColleagueSick, Access.MEMBER)
def typed_for_another(chat: Chat, request: ColleagueSick) -> None:
    if not chat.leads_unit:
        chat.router.typed(chat, chat.typed, ForSupervisor("other"))
    elif not request.colleague:
        chat.go("sick.who", chat.unit)
    elif not request.dates:
        chat.go("sick.pick", chat.unit, colleague_named(chat, request.colleague).id)
    else:
        _ask(chat, colleague_named(chat, request.colleague), request.dates, request.shifts, past_too=True)


@routes.button("sick.who", Access.SUPERVISOR)
def who(chat: Chat, page: int = 0) -> None:
    months = (chat.uow.month, chat.uow.month.plus(1))
    people = dict.fromkeys(person for month in months for person in staff_of(chat.uow.db, chat.unit, month))
    chat.show(views.people(chat.tr, chat.unit, by_name(people), page))


@routes.button("sick.pick", Access.MEMBER)
def pick(chat: Chat, person_id: int) -> None:
    person, ill = _patient(chat, person_id), _illness(chat, person_id).dates
    coming = service.coming_anywhere(chat.uow, person)
    chat.show(views.coming_days(chat.tr, person, coming, ill, own=_is_own(chat, person_id), leads=chat.leads_unit))


@routes.button("sick.day", Access.MEMBER)
def one_day(chat: Chat, person_id: int, ordinal: int) -> None:
    _ask(chat, _patient(chat, person_id), [dt.date.fromordinal(ordinal)])


@routes.button("sick.shift", Access.SUPERVISOR)
def one_shift(chat: Chat, code: str) -> None:
    missed = _published(chat).from_code(code)
    _ask(chat, chat.row(Employee, int(missed.person)), [missed.date], [missed.shift], past_too=True)


@routes.button("sick.days", Access.MEMBER)
def days(chat: Chat, person_id: int, month: Month | None = None, first_ordinal: int | None = None) -> None:
    person, today, month = _patient(chat, person_id), chat.uow.today, month or chat.uow.month
    first = dt.date.fromordinal(first_ordinal) if first_ordinal else None
    earliest = first or (chat.uow.month.plus(-1).date(1) if chat.leads_unit else today)
    own = _published(chat).assignments(str(person.id), month)
    chat.show(views.calendar(chat.tr, person, month, own, (earliest, (first or today) + _LONGEST), first))


@routes.button("sick.span", Access.MEMBER)
def span(chat: Chat, person_id: int, first: int, last: int) -> None:
    dates = [dt.date.fromordinal(ordinal) for ordinal in range(first, last + 1)]
    _ask(chat, _patient(chat, person_id), dates, past_too=chat.leads_unit)


@routes.button("sick.keep", Access.MEMBER)
def keep_the_night_before(chat: Chat, proposal_id: int) -> None:
    person, dates, _, past_too = _proposed(chat, proposal_id)
    every_shift = dict.fromkeys(shift for date in dates for shift in _published(chat).table(Month.of(date)))
    _ask(chat, person, dates, list(every_shift), past_too=past_too)


@routes.button("sick.confirm", Access.MEMBER)
def confirm(chat: Chat, proposal_id: int) -> None:
    published, (person, dates, shifts, past_too) = _published(chat), _proposed(chat, proposal_id)
    chat.show(
        views.recorded(chat.tr, person, own=_is_own(chat, person.id), unpublished=published.yet_to_publish(dates))
    )
    service.report_sick(published, service.sick_call(published, person, dates, shifts, past_too=past_too))


@routes.button("sick.well", Access.MEMBER)
def choose_first_well_day(chat: Chat, person_id: int, page: int = 0) -> None:
    illness = _illness(chat, person_id)
    if len(illness.dates) > 1:
        chat.show(views.sick_days(chat.tr, illness, page))
    else:
        ask_if_well(chat, person_id, min(illness.dates, default=chat.uow.today).toordinal())


@routes.button("sick.well.from", Access.MEMBER)
def ask_if_well(chat: Chat, person_id: int, ordinal: int) -> None:
    ended = service.from_day(_illness(chat, person_id), dt.date.fromordinal(ordinal))
    question = views.recovery_question(chat.tr, ended, service.recovery(_published(chat), ended).change)
    chat.confirm(question, "sick.well.confirm", person_id, ordinal, chat.propose())


@routes.button("sick.well.confirm", Access.MEMBER)
def confirm_well(chat: Chat, person_id: int, ordinal: int, once: int) -> None:
    chat.proposal(once)
    ended = service.from_day(_illness(chat, person_id), dt.date.fromordinal(ordinal))
    change = service.take_back(_published(chat), ended)
    chat.show(views.recovery_recorded(chat.tr, chat.unit, change, own=_is_own(chat, person_id), leads=chat.leads_unit))


@routes.button("sick.covers", Access.SUPERVISOR)
def show_card(chat: Chat, vacancy_id: int, whole: str = "") -> None:
    _show(chat, _vacancy(chat, vacancy_id, open_only=False), whole=bool(whole))


@routes.button("change.gap", Access.SUPERVISOR)
def show_gap(chat: Chat, month: Month, day: int, shift: Shift) -> None:
    show_card(chat, vacancies.vacancy_for(_published(chat), month.date(day), shift).id)


@routes.button("sick.assign", Access.SUPERVISOR)
def assign(chat: Chat, vacancy_id: int, person_id: int, shift: Shift) -> None:
    vacancy = _vacancy(chat, vacancy_id)
    look_again = Button(chat.tr.text("See who can"), "sick.covers", chat.unit, vacancy.id)
    vacancies.assign(_published(chat), vacancy, chat.row(Employee, person_id), shift, look_again)
    _show(chat, vacancy)


@routes.button("sick.offer", Access.SUPERVISOR)
def offer(chat: Chat, vacancy_id: int) -> None:
    vacancy = _vacancy(chat, vacancy_id)
    if vacancy.offered:
        raise expired()
    vacancies.offer(_published(chat), vacancy)
    _show(chat, vacancy)


@routes.button("sick.dismiss", Access.SUPERVISOR)
def dismiss(chat: Chat, vacancy_id: int) -> None:
    vacancy = _vacancy(chat, vacancy_id)
    vacancies.dismiss(_published(chat), vacancy)
    _show(chat, vacancy)


@routes.button("sick.take", Access.STAFF)
def take(chat: Chat, vacancy_id: int, shift: Shift) -> None:
    vacancies.accept(_published(chat), _offered(chat, vacancy_id), chat.person, shift)


@routes.button("sick.pass", Access.STAFF)
def decline(chat: Chat, vacancy_id: int) -> None:
    vacancies.decline(_published(chat), _offered(chat, vacancy_id), str(chat.person.id))


def _ask(
    chat: Chat, person: Employee, dates: Sequence[dt.date], shifts: Sequence[Shift] = (), *, past_too: bool = False
) -> None:
    today, call = chat.uow.today, service.sick_call(_published(chat), person, dates, shifts, past_too=past_too)
    with_shifts = {each.date for absence in (call, *call.elsewhere) for each in absence.missed}
    dates = [date for date in dates if past_too or date >= today or date in with_shifts]
    if not dates:
        again = Button(chat.tr.text("I am sick"), "sick", chat.unit)
        raise Refusal("That day is over. Ask your supervisor to record a past illness.").offering(again)
    if max(dates) > max(today, min(dates)) + _LONGEST or min(dates) > today + _LONGEST:
        raise Refusal("I can record an illness for up to two months ahead.")
    proposal = chat.propose(person=person.id, dates=list(map(str, dates)), past_too=past_too, only=list(shifts))
    question = views.question(chat.tr, replace(call, dates=dates), own=_is_own(chat, person.id))
    keep = Button(chat.tr.text("Keep the night before"), "sick.keep", chat.unit, proposal)
    chat.confirm(
        question, "sick.confirm", proposal, others=[[keep] * any(each.date not in dates for each in call.missed)]
    )


def _proposed(chat: Chat, proposal_id: int) -> tuple[Employee, list[dt.date], list[Shift], bool]:
    data = chat.proposal(proposal_id).data
    only = [data["only"]] if isinstance(data["only"], str) else data["only"] or []  # release 0.1 stored one, or none
    dates = list(map(dt.date.fromisoformat, data["dates"]))
    return _patient(chat, data["person"]), dates, list(map(Shift.of, only)), data["past_too"] and chat.leads_unit


def _dates_meant(chat: Chat, person: Employee, request: Sick) -> Sequence[dt.date]:
    """After midnight, "tonight" and "today" take in the night shift that began yesterday."""
    today, dates = chat.uow.today, request.dates
    coming = service.coming_anywhere(chat.uow, person) if today in dates else ()
    meant = {each.date for each in coming if not request.shifts or {each.shift, *each.times.parts} & {*request.shifts}}
    begun = [date for date in meant if date < today]
    return begun if begun and len(dates) == 1 and today not in meant else sorted({*begun, *dates})


def _published(chat: Chat) -> PublishedRosters:
    return PublishedRosters(chat.uow, chat.unit)


def _own_place(chat: Chat) -> Employee | None:
    places = chat.roles.places
    return next((person for person in places if person.unit is chat.checked_unit), places[0] if places else None)


def _is_own(chat: Chat, person_id: int) -> bool:
    return any(place.id == person_id for place in chat.roles.places)


def _patient(chat: Chat, person_id: int) -> Employee:
    if not (_is_own(chat, person_id) or chat.leads_unit):
        raise expired()
    return chat.row(Employee, person_id)


def _illness(chat: Chat, person_id: int) -> Absence:
    return service.illness_of(_published(chat), _patient(chat, person_id), under_way_too=chat.leads_unit)


def _vacancy(chat: Chat, vacancy_id: int, *, open_only: bool = True) -> Vacancy:
    vacancy = chat.uow.db.get(Vacancy, vacancy_id)
    is_coming = vacancy and vacancy.unit is chat.unit and vacancies.whole(_published(chat), vacancy).ends > chat.uow.now
    if not vacancy or not is_coming or (open_only and not state_of(_published(chat), vacancy).is_open):
        raise Refusal("That shift is no longer open. Nothing was changed.")
    return vacancy


def _offered(chat: Chat, vacancy_id: int) -> Vacancy:
    vacancy = chat.uow.db.get(Vacancy, vacancy_id)
    if not vacancy or str(chat.person.id) not in vacancy.offered:
        raise vacancies.too_late()
    return vacancy


def _show(chat: Chat, vacancy: Vacancy, *, whole: bool = False) -> None:
    card = views.card(chat.tr, vacancies.card_of(_published(chat), vacancy), whole=whole)
    slot = vacancies.slot_for(chat.uow, vacancy, chat.account.id, chat.pressed_id)
    chat.uow.post(chat.account, card, edits=chat.pressed_id, slot=slot)
