"""A person's month, with its files, hours and pay; then plain questions, such as who is on tonight."""

import datetime as dt
from collections.abc import Sequence

from bot.chat import menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import colleague_named, shifts_spoken_of, understand
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.shifts import service, views
from bot.features.shifts.models import PersonalDays, PersonalMonth
from bot.i18n import Html, lines, paragraphs
from bot.phrases import ColleagueShifts, Doubt, MyCrew, MyDaysOff, MyHours, MyShifts, NextShift, NoSuchDay, WhoIsOn
from bot.rosters import files, timetable
from bot.widgets import navigation
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import DatedDuty
from storage.duties import duties_of, former_places
from storage.rosters import is_published
from storage.tables.months import RosterVersion
from storage.tables.people import Employee, Unit

routes = Routes()

_DAY = dt.timedelta(days=1)
_COLLEAGUE_DAYS = 7  # shown when no day is named


@routes.command("myshifts", Access.STAFF, looks_back=True)
def shift_list(chat: Chat, month: Month | None = None, words: str = "") -> None:
    if not words:
        _show_month(chat, month or _usual_month(chat))
        return
    request = understand(chat, f"{menu.label_of(chat, 'myshifts')} {words}", exactly=True)
    if not isinstance(request, MyShifts | NextShift | Doubt | NoSuchDay):
        raise Refusal("I do not know that month. Write its name, such as {month}.", month=chat.uow.month.plus(1))
    chat.router.request(chat, request)


@routes.button("myshifts.picture", Access.STAFF)
def picture(chat: Chat, month: Month) -> None:
    person, stored = _listed(chat, month)
    chat.reply(Message(Html(), attachment=files.month_picture(stored.id, person.id)))


@routes.button("myshifts.ics", Access.STAFF)
def calendar_file(chat: Chat, month: Month) -> None:
    person, stored = _listed(chat, month)
    text = chat.tr.html("Open this file to put your shifts in your phone's calendar. After a change, get it again.")
    chat.reply(Message(text, attachment=files.month_calendar(stored.id, person.id)))


@routes.command("mypay", Access.STAFF, looks_back=True)
def pay(chat: Chat, month: Month | None = None) -> None:
    month = month or _usual_month(chat)
    if found := _rostered(chat, month):
        person, stored = found[0]
        own, estimate = service.month_of(chat.uow, stored, person), service.pay_of(stored, person)
        loans = (
            views.on_loan(chat.tr, service.month_of(chat.uow, *each), service.pay_of(*each))
            for each in _loans(chat, month)
        )
        added = views.pay(chat.tr, estimate) if estimate else None
        text = paragraphs(views.hours(chat.tr, own, chat.uow.now), added, *loans, views.workings(chat.tr, own))
        chat.show(Message(text, [_other_lists(chat, "mypay", month, person), [navigation.menu(chat.tr)]]))
    else:
        _say_no_list(chat, "mypay", month)


@routes.request(MyHours, Access.STAFF)
def hours(chat: Chat, request: MyHours) -> None:
    """Money waits behind a button: they asked for hours, perhaps with a colleague looking on."""
    if found := _rostered(chat, request.month):
        person, stored = found[0]
        button = Button("💰 " + menu.label_of(chat, "mypay"), "mypay", _home(chat, person), request.month)
        worked = views.hours(chat.tr, service.month_of(chat.uow, stored, person), chat.uow.now)
        loans = (views.on_loan(chat.tr, each) for each in _months_on_loan(chat, request.month))
        chat.show(Message(lines(worked, *loans), [[button]]))
    else:
        _say_no_list(chat, "mypay", request.month)


@routes.request(MyShifts, Access.STAFF)
def my_days(chat: Chat, period: MyShifts) -> None:
    if period.month:
        _show_month(chat, period.month)
        return
    own = service.days_of(chat.uow, _places_since(chat, period.first), period.dates)
    in_the_night = period.first == chat.uow.today and service.still_running(chat.uow, chat.unit)
    _show_days(chat, paragraphs(_under_way(chat) if in_the_night else None, views.days(chat.tr, own)), own)


@routes.request(MyDaysOff, Access.STAFF)
def my_days_off(chat: Chat, request: MyDaysOff) -> None:
    """Of the month under way, only what is left."""
    period = request.period
    if period.month == chat.uow.month:
        usual = MyShifts.of(_usual_month(chat))
        period = MyShifts(max(usual.first, chat.uow.today), usual.last)
    own = service.days_of(chat.uow, _places_since(chat, period.first), period.dates)
    _show_days(chat, views.days_off(chat.tr, own), own)


@routes.request(NextShift, Access.STAFF)
def next_shift(chat: Chat, request: NextShift) -> None:
    uow, tr = chat.uow, chat.tr
    places = _working_places(chat)
    ahead = (stretch for stretch in service.coming(uow, places) if stretch[0].starts > uow.now)
    stretch = next((each for each in ahead if any(_is_meant(duty, request.shift) for duty in each)), None)
    if stretch:
        answer = views.next_shift(tr, stretch, uow.today, _named(chat, request.shift), name_units=len(places) > 1)
        button = views.list_button(tr, chat.unit, Month.of(stretch[0].date))
    else:
        answer, button = _no_next_shift(chat, request.shift), navigation.menu(tr)
    chat.show(Message(paragraphs(_under_way(chat), answer), [[button]]))


@routes.request(MyCrew, Access.MEMBER)
def my_crew(chat: Chat, asked: MyCrew) -> None:
    """Someone who is not on then is told so, and who is."""
    uow, tr, places = chat.uow, chat.tr, _working_places(chat)
    stretches = service.coming(uow, places)
    if asked.date:
        running = service.under_way(uow, places) if asked.date == uow.today else ()
        stretches = [running, duties_of(uow.db, places, asked.date, asked.date)]
    fitting = ([duty for duty in stretch if _shares_a_part(duty, asked.shift)] for stretch in stretches)
    if duties := next(filter(None, fitting), None):
        units = {duty: uow.db.get_one(Unit, duty.unit_id) for duty in duties}
        shown = [
            crew for each in duties for crew in service.crews(uow, units[each], each.date, each.times.parts, places)
        ]
        text = views.crews(tr, tr.text("On your shift with you"), shown, tr.text("Nobody else is on this shift."))
        home = _home(chat, next(place for place in places if place.unit is units[duties[0]]))
        chat.show(Message(text, [[views.list_button(tr, home, Month.of(duties[0].date))]]))
    elif asked.date or not places:
        note = tr.text("You are not on then yourself.") if places else None
        _show_crews(chat, asked.date or uow.today, asked.shift, note=note)
    else:
        chat.show(Message(_no_next_shift(chat, asked.shift), [[navigation.menu(tr)]]))


@routes.request(WhoIsOn, Access.MEMBER)
def who_is_on(chat: Chat, asked: WhoIsOn) -> None:
    """Before the morning, "tonight" is the night that began yesterday, and "today" starts with it."""
    running = service.still_running(chat.uow, chat.unit) if asked.date == chat.uow.today else []
    if asked.shift in running:
        _show_crews(chat, asked.date - _DAY, asked.shift)
    else:
        _show_crews(chat, asked.date, asked.shift, last_night=() if asked.shift else running)


@routes.button("myshifts.who", Access.MEMBER)
def turn_the_day(chat: Chat, month: Month, day: int, shift: Shift | None) -> None:
    _show_crews(chat, month.date(day), shift)


@routes.request(ColleagueShifts, Access.MEMBER)
def colleague_shifts(chat: Chat, asked: ColleagueShifts) -> None:
    uow, person = chat.uow, colleague_named(chat, asked.colleague)
    dates = asked.dates or [uow.today + days * _DAY for days in range(_COLLEAGUE_DAYS)]
    known = service.rostered_dates(uow, chat.unit, dates)
    duties = [duty for duty in duties_of(uow.db, [person], dates[0], dates[-1]) if duty.date in dates]
    text = views.colleague(chat.tr, person.name, duties, known if asked.dates or not duties else ())
    unknown = sorted({Month.of(date) for date in dates if date not in known})
    chat.show(Message(paragraphs(text, *(_no_list(chat, month) for month in unknown)), [[navigation.menu(chat.tr)]]))


def _show_month(chat: Chat, month: Month) -> None:
    """Someone who asks for this month, and has only the next, gets that."""
    note = None
    if month == chat.uow.month and (usual := _usual_month(chat)) != month:
        month, note = usual, _no_list(chat, month)
    if found := _rostered(chat, month):
        person, stored = found[0]
        own, others = service.month_of(chat.uow, stored, person), _other_lists(chat, "myshifts", month, person)
        chat.reply(
            views.asked_list(
                chat.tr, own, _home(chat, person), note=note, loans=_months_on_loan(chat, month), others=others
            )
        )
    else:
        _say_no_list(chat, "myshifts", month)


def _show_days(chat: Chat, text: Html, own: PersonalDays) -> None:
    months = sorted(set(map(Month.of, (*own.known, *(duty.date for duty in own.duties)))))
    chat.show(Message(text, [[views.list_button(chat.tr, chat.unit, month) for month in months[:2]]]))


def _show_crews(
    chat: Chat, date: dt.date, shift: Shift | None, *, last_night: Sequence[Shift] = (), note: str | None = None
) -> None:
    uow, tr, unit = chat.uow, chat.tr, chat.unit
    night = service.crews(uow, unit, date - _DAY, last_night) if last_night else []
    crews = service.crews(uow, unit, date, [shift] if shift else ())
    buttons = [
        Button(tr.date(other), "myshifts.who", unit, Month.of(other), Month.of(other).day_of(other), shift)
        for other in service.rostered_dates(uow, unit, (date - _DAY, date + _DAY))
    ]
    text = paragraphs(
        note if crews else None,
        views.crews(tr, unit.name, [*night, *crews], tr.text("Nobody is on this shift.")),
        None if crews else _no_list(chat, Month.of(date)),
    )
    chat.show(Message(text, [buttons or [navigation.menu(tr)]]))


def _is_meant(duty: DatedDuty, shift: Shift | None) -> bool:
    """Whoever asks for their next on-call means one that follows a morning too. A long day has a name of its own."""
    return shift in (None, duty.shift) or (shift in duty.times.parts and not duty.table[shift].work)


def _shares_a_part(duty: DatedDuty, shift: Shift | None) -> bool:
    return not shift or (shift in duty.table and not duty.table.parts_of([shift]).isdisjoint(duty.times.parts))


def _named(chat: Chat, shift: Shift | None) -> str | None:
    return shift and chat.tr.shift(shift, shifts_spoken_of(chat, chat.unit))


def _under_way(chat: Chat) -> Html:
    places = _places_since(chat, chat.uow.today - _DAY)
    return views.under_way(chat.tr, service.under_way(chat.uow, places), name_units=len(places) > 1)


def _no_next_shift(chat: Chat, shift: Shift | None) -> Html:
    following = service.last_published(chat.uow, chat.roles.places).plus(1)
    return paragraphs(views.no_next_shift(chat.tr, _named(chat, shift)), _no_list(chat, following))


def _no_list(chat: Chat, month: Month) -> Html:
    return views.no_list(chat.tr, service.why_no_list(chat.uow, chat.unit, month))


def _say_no_list(chat: Chat, route: str, month: Month) -> None:
    uow, text, buttons = chat.uow, _no_list(chat, month), _other_lists(chat, route, month, None)
    if month == uow.month and not is_published(uow.db, chat.unit, month.plus(1)):
        month = month.plus(1)  # what a newcomer is waiting for
        text = paragraphs(text, _no_list(chat, month))
    if month > uow.month and timetable.is_collecting(uow, chat.unit, month):
        buttons.append(Button("✋ " + menu.label_of(chat, "availability"), "availability", chat.unit, month))
    chat.show(Message(text, [buttons, [navigation.menu(chat.tr)]]))


def _places_since(chat: Chat, date: dt.date) -> Sequence[Employee]:
    """The current unit's first, and last those that the asker has left: someone who moved worked earlier days there."""
    current = sorted(chat.roles.places, key=lambda place: place.unit is not chat.unit)
    return [*current, *former_places(chat.uow.db, chat.account, chat.uow.today, Month.of(date))]


def _working_places(chat: Chat) -> list[Employee]:
    """The asker's own, and those to which they are lent."""
    since = _places_since(chat, chat.uow.today - _DAY)
    return [each for each in since if each.lent_from_id or each in chat.roles.places]


def _rostered(chat: Chat, month: Month) -> list[tuple[Employee, RosterVersion]]:
    return service.rostered(
        chat.uow, [each for each in _places_since(chat, month.date(1)) if not each.lent_from_id], month
    )


def _loans(chat: Chat, month: Month) -> list[tuple[RosterVersion, Employee]]:
    guests = [each for each in _places_since(chat, month.date(1)) if each.lent_from_id]
    rostered = service.rostered(chat.uow, guests, month)
    return [(stored, guest) for guest, stored in rostered if stored.roster.of(str(guest.id)).shifts]


def _months_on_loan(chat: Chat, month: Month) -> list[PersonalMonth]:
    return [service.month_of(chat.uow, *each) for each in _loans(chat, month)]


def _usual_month(chat: Chat) -> Month:
    this, coming = chat.uow.month, chat.uow.month.plus(1)
    return coming if not _rostered(chat, this) and _rostered(chat, coming) else this


def _listed(chat: Chat, month: Month) -> tuple[Employee, RosterVersion]:
    """What a list's own button is about."""
    if not (found := _rostered(chat, month)):
        raise expired()
    return found[0]


def _home(chat: Chat, place: Employee) -> Unit:
    """The unit that a button names: one that the asker has left would refuse them."""
    return place.unit if place in chat.roles.places else chat.unit


def _other_lists(chat: Chat, route: str, month: Month, shown: Employee | None) -> list[Button]:
    """The months on either side, and the same month in the asker's other units."""
    near = {month.plus(-1), month.plus(1)} if shown else {chat.uow.month, chat.uow.month.plus(1)}
    unit = _home(chat, shown) if shown else chat.unit
    months = [each for each in sorted(near) if _rostered(chat, each)]
    units = [place.unit for place, _ in _rostered(chat, month) if place is not shown and place in chat.roles.places]
    return [
        *(Button("🗓 " + chat.tr.month_name(each), route, unit, each) for each in months),
        *(Button("🏥 " + other.name, route, other, month) for other in units),
    ]
