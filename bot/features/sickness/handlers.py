"""`/sick`."""

import datetime as dt
from collections.abc import Sequence

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import colleague_named
from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.sickness import service, vacancies, views
from bot.features.sickness import service as recovery
from bot.features.sickness import vacancies as covering
from bot.features.sickness import vacancies as covers
from bot.features.sickness.service import Illness
from bot.i18n import translatable
from bot.phrases.requests import ColleagueSick, ForSupervisor, Sick
from bot.rosters.published import PublishedRosters
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Assignment
from storage.in_hand import vacancies_in
from storage.people import staff_of
from storage.tables.changes import Vacancy
from storage.tables.people import Person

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
    _ask(chat, person, _with_night_under_way(chat, person, request.dates))


@routes.request(ColleagueSick, Access.MEMBER)
def typed_for_another(chat: Chat, request: ColleagueSick) -> None:
    if not chat.leads_unit:
        chat.router.typed(chat, chat.typed, ForSupervisor("other"))
    elif not request.colleague:
        chat.go("sick.who", chat.unit)
    elif not request.dates:
        chat.go("sick.pick", chat.unit, colleague_named(chat, request.colleague).id)
    else:
        only = request.shifts[0] if len(request.shifts) == 1 else None
        _ask(chat, colleague_named(chat, request.colleague), request.dates, past_too=True, only=only)


@routes.button("sick.who", Access.SUPERVISOR)
def who(chat: Chat, page: int = 0) -> None:
    months = (chat.uow.month, chat.uow.month.plus(1))
    people = dict.fromkeys(person for month in months for person in staff_of(chat.uow.db, chat.unit, month))
    chat.show(views.people(chat.tr, chat.unit, list(people), page))


@routes.button("sick.pick", Access.MEMBER)
def pick(chat: Chat, person_id: int) -> None:
    person = patient(chat, person_id)
    published, leads = PublishedRosters(chat.uow, chat.unit), chat.leads_unit
    assignments, ill = (
        published.coming(str(person.id)),
        recovery.illness_of(published, person, under_way_too=leads).dates,
    )
    chat.show(views.coming_days(chat.tr, person, assignments, ill, own=is_own(chat, person), leads=leads))


@routes.button("sick.day", Access.MEMBER)
def one_day(chat: Chat, person_id: int, ordinal: int) -> None:
    _ask(chat, patient(chat, person_id), [dt.date.fromordinal(ordinal)], past_too=False)


@routes.button("sick.shift", Access.SUPERVISOR)
def one_shift(chat: Chat, code: str) -> None:
    assignment = Assignment.from_code(code)
    _ask(chat, chat.row(Person, int(assignment.person)), [assignment.date], past_too=True, only=assignment.shift)


@routes.button("sick.days", Access.MEMBER)
def days(chat: Chat, person_id: int, month: Month | None = None, first_ordinal: int | None = None) -> None:
    person, today = patient(chat, person_id), chat.uow.today
    first = dt.date.fromordinal(first_ordinal) if first_ordinal else None
    earliest = first or (chat.uow.month.plus(-1).date(1) if chat.leads_unit else today)
    month = month or chat.uow.month
    assignments = PublishedRosters(chat.uow, chat.unit).assignments(str(person.id), month)
    chat.show(views.calendar(chat.tr, person, month, assignments, (earliest, (first or today) + _LONGEST), first))


@routes.button("sick.span", Access.MEMBER)
def span(chat: Chat, person_id: int, first: int, last: int) -> None:
    dates = [dt.date.fromordinal(ordinal) for ordinal in range(first, last + 1)]
    _ask(chat, patient(chat, person_id), dates, past_too=chat.leads_unit)


@routes.button("sick.confirm", Access.MEMBER)
def confirm(chat: Chat, proposal_id: int) -> None:
    data, published = chat.proposal(proposal_id).data, PublishedRosters(chat.uow, chat.unit)
    person = patient(chat, data["person"])
    dates = [dt.date.fromisoformat(date) for date in data["dates"]]
    missed = _missed(published, person, dates, data["past_too"] and chat.leads_unit, data["only"])
    chat.show(views.recorded(chat.tr, person, own=is_own(chat, person), unpublished=published.yet_to_publish(dates)))
    service.report_sick(published, person, dates, missed)


def _ask(
    chat: Chat, person: Person, dates: Sequence[dt.date], *, past_too: bool = False, only: Shift | None = None
) -> None:
    published, today = PublishedRosters(chat.uow, chat.unit), chat.uow.today
    missed = _missed(published, person, dates, past_too, only)
    dates = [
        date for date in dates if past_too or date >= today or any(assignment.date == date for assignment in missed)
    ]
    if not dates:
        again = Button(chat.tr.text("I am sick"), "sick", chat.unit)
        raise Refusal("That day is over. Ask your supervisor to record a past illness.").offering(again)
    if max(dates) > max(today, min(dates)) + _LONGEST or min(dates) > today + _LONGEST:
        raise Refusal("I can record an illness for up to two months ahead.")
    written = [date.isoformat() for date in dates]
    proposal = chat.propose(person=person.id, dates=written, past_too=past_too, only=only)
    question = views.question(chat.tr, person, dates, missed, own=is_own(chat, person))
    chat.confirm(question, "sick.confirm", proposal)


def _with_night_under_way(chat: Chat, person: Person, dates: Sequence[dt.date]) -> Sequence[dt.date]:
    """After midnight, "tonight" and "today" take in the night shift that began yesterday."""
    today = chat.uow.today
    if today not in dates:
        return dates
    coming = {assignment.date for assignment in PublishedRosters(chat.uow, chat.unit).coming(str(person.id))}
    begun = [date for date in coming if date < today]
    if begun and len(dates) == 1 and today not in coming:
        return begun
    return sorted({*begun, *dates})


def _missed(
    published: PublishedRosters, person: Person, dates: Sequence[dt.date], past_too: bool, only: str | None
) -> list[Assignment]:
    assignments = service.missed_shifts(published, person, dates, past_too=past_too)
    return [assignment for assignment in assignments if only in (None, assignment.shift)]


def _own_place(chat: Chat) -> Person | None:
    places = chat.roles.places
    return next((person for person in places if person.unit is chat.checked_unit), places[0] if places else None)


def is_own(chat: Chat, person: Person) -> bool:
    return person in chat.roles.places


def patient(chat: Chat, person_id: int) -> Person:
    person = chat.row(Person, person_id)
    if not (is_own(chat, person) or chat.leads_unit):
        raise expired()
    return person


@routes.button("sick.well", Access.MEMBER)
def choose_day(chat: Chat, person_id: int, page: int = 0) -> None:
    _, illness = _illness(chat, person_id)
    if not illness.dates:
        raise service.nothing_to_take_back()
    if len(illness.dates) == 1:
        ask(chat, person_id, illness.dates[0].toordinal())
    else:
        chat.show(views.sick_days(chat.tr, illness.person, illness.dates, page))


@routes.button("sick.well.from", Access.MEMBER)
def ask(chat: Chat, person_id: int, ordinal: int) -> None:
    published, illness = _illness(chat, person_id)
    ended = illness.from_day(dt.date.fromordinal(ordinal))
    question = views.recovery_question(chat.tr, ended.person, ended.dates, service.preview_of(published, ended).change)
    chat.confirm(question, "sick.well.confirm", person_id, ordinal, chat.propose())


@routes.button("sick.well.confirm", Access.MEMBER)
def confirm_recovery(chat: Chat, person_id: int, ordinal: int, once: int) -> None:
    chat.proposal(once)
    published, illness = _illness(chat, person_id)
    change = service.take_back(published, illness.from_day(dt.date.fromordinal(ordinal)))
    own = is_own(chat, illness.person)
    chat.show(views.recovery_recorded(chat.tr, illness.person, change, own=own, leads=chat.leads_unit))


def _illness(chat: Chat, person_id: int) -> tuple[PublishedRosters, Illness]:
    published = PublishedRosters(chat.uow, chat.unit)
    return published, service.illness_of(published, patient(chat, person_id), under_way_too=chat.leads_unit)


@routes.button("sick.covers", Access.SUPERVISOR)
def show_covers(chat: Chat, vacancy_id: int, whole: str = "") -> None:
    _show(chat, _vacancy(chat, vacancy_id), whole=bool(whole))


@routes.button("change.gap", Access.SUPERVISOR)
def show_gap(chat: Chat, month: Month, day: int, shift: Shift) -> None:
    _show(chat, covering.vacancy_for(PublishedRosters(chat.uow, chat.unit), month.date(day), shift))


@routes.button("sick.assign", Access.SUPERVISOR)
def assign(chat: Chat, vacancy_id: int, person_id: int, shift: Shift) -> None:
    vacancy = _vacancy(chat, vacancy_id)
    look_again = Button(chat.tr.text("See who can"), "sick.covers", chat.unit, vacancy.id)
    covering.assign(PublishedRosters(chat.uow, chat.unit), vacancy, chat.row(Person, person_id), shift, look_again)
    if vacancy in vacancies_in(chat.uow.db, chat.unit):
        _show(chat, vacancy)
    else:
        chat.show(views.settled(chat.tr, chat.uow.db, vacancy))


@routes.button("sick.offer", Access.SUPERVISOR)
def offer(chat: Chat, vacancy_id: int) -> None:
    vacancy = _vacancy(chat, vacancy_id)
    if vacancy.offered:
        raise expired()
    if not vacancies.offer(PublishedRosters(chat.uow, chat.unit), vacancy):
        raise Refusal("Nobody whom I can reach can take this shift now.")
    _show(chat, vacancy)


@routes.button("sick.dismiss", Access.SUPERVISOR)
def dismiss(chat: Chat, vacancy_id: int) -> None:
    vacancy, outcome = _vacancy(chat, vacancy_id), translatable("It is left without cover.")
    vacancies.close(chat.uow, vacancy, outcome)
    chat.show(views.settled(chat.tr, chat.uow.db, vacancy, chat.tr.text(outcome)))


@routes.button("sick.take", Access.STAFF)
def take(chat: Chat, vacancy_id: int, shift: Shift) -> None:
    covering.accept(PublishedRosters(chat.uow, chat.unit), _offered(chat, vacancy_id), chat.person, shift)


@routes.button("sick.pass", Access.STAFF)
def decline(chat: Chat, vacancy_id: int) -> None:
    vacancies.decline(PublishedRosters(chat.uow, chat.unit), _offered(chat, vacancy_id), str(chat.person.id))


def _vacancy(chat: Chat, vacancy_id: int) -> Vacancy:
    vacancy = chat.uow.db.get(Vacancy, vacancy_id)
    if not vacancy or vacancy.unit is not chat.unit or vacancy.shift.ends(vacancy.date) <= chat.uow.now:
        raise Refusal("That shift is no longer open. Nothing was changed.")
    return vacancy


def _offered(chat: Chat, vacancy_id: int) -> Vacancy:
    vacancy = chat.uow.db.get(Vacancy, vacancy_id)
    if not vacancy or str(chat.person.id) not in vacancy.offered:
        raise covering.too_late()
    return vacancy


def _show(chat: Chat, vacancy: Vacancy, *, whole: bool = False) -> None:
    prospects = covers.prospects(PublishedRosters(chat.uow, chat.unit), vacancy)
    chat.show(views.to_fill(chat.tr, chat.uow.db, vacancy, prospects, whole=whole))
