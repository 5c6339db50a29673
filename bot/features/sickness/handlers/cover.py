"""The buttons of an open shift."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.sickness.service import covering, covers, vacancies
from bot.features.sickness.views import vacancies as views
from bot.i18n import translatable
from bot.rosters.published import PublishedRosters
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.in_hand import vacancies_in
from storage.tables.changes import Vacancy
from storage.tables.people import Person

routes = Routes()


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
