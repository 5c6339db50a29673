"""What a manager does in the random walk, and what must hold of pay, reports and advice after each step."""

import re
from decimal import Decimal
from fractions import Fraction

from sqlalchemy import select

from bot.features.costs import service, views
from bot.rosters.cases import case_of
from solver.audit import audit
from solver.audit.cover import shortages_of
from solver.data.calendar import Month
from storage import rosters
from storage.pay import figures_of
from storage.people import all_units, everyone_in, pay_by_person, staff_of
from storage.staff import is_erased, moved_to, never_started
from storage.tables.months import RosterKind
from storage.tables.people import Employee, Unit
from tests.stories.roster_actions import can_get_shifts_back
from tests.stories.roster_checks import MONTHS, TR, current
from tests.stories.walk import Action
from tests.support.hospital import BAHMAN, ESFAND

MEAL = 500_000  # of a night shift, before any raise


def confirm(walk, screen, route):
    return walk.tap(walk.manager, screen, route)


def enter_raise(walk, month, percent):
    walk.open(walk.manager, "staff.raise", month)
    assert confirm(walk, walk.manager.send(str(percent)), "staff.raise.save")
    walk.raises[month] = percent


def raise_or_correct(walk):
    month = walk.random.choice(MONTHS)
    earlier = walk.raises.get(month, 0)
    enter_raise(walk, month, walk.random.choice([each for each in (0, 10, 20) if each != earlier]))
    return month, earlier


def enter_earlier_raise(walk, earlier):
    enter_raise(walk, *earlier)


def set_night_rate(walk, percent):
    walk.open(walk.manager, "settings.one", "night_rate")
    assert confirm(walk, walk.manager.send(str(percent)), "settings.save")


def change_a_rate(walk):
    with walk.reading() as (_, unit):
        earlier = int(unit.settings.solver.night_rate * 100)
    set_night_rate(walk, earlier + 5)
    return earlier


def leaving(uow, unit):
    return [each for each in everyone_in(uow.db, unit) if each.last_day and each.last_day >= uow.today]


def someone_to_lose(walk):
    """At most one is leaving at a time, so that the month can still be covered."""
    person, _ = walk.someone()
    with walk.reading() as (uow, unit):
        if leaving(uow, unit) or uow.db.get(Employee, int(person)).last_day:
            return None
    coming = [month.date(day) for month in MONTHS for day in month.days if month.date(day) >= walk.now.date()]
    return person if can_get_shifts_back(walk, person, coming) else None


def set_date(walk, person, edge):
    date = walk.near_date()
    month = Month.of(date)
    return confirm(walk, walk.open(walk.manager, "staff.day", person, edge, month, month.day_of(date)), "staff.dated")


def retire(walk):
    person = someone_to_lose(walk)
    return person and set_date(walk, person, "last") and person


def withdraw_last_day(walk, person):
    assert confirm(walk, walk.open(walk.manager, "staff.stay", person), "staff.stays")


def move(walk):
    if not (person := someone_to_lose(walk)):
        return None
    with walk.reading() as (uow, _):
        if len(all_units(uow.db)) == 1:
            uow.db.add(Unit(name="Other", created_at=uow.now))
        other, month = all_units(uow.db)[-1].id, uow.month.plus(1)
    assert confirm(walk, walk.open(walk.manager, "staff.move.from", person, other, month), "staff.moved")
    return person


def cancel_move(walk, person):
    screen = walk.open(walk.manager, "staff.employment", person)
    card = walk.manager.press(screen, screen.buttons[0][1])  # their card in the other unit
    assert walk.tap(walk.manager, card, "staff.employment", "staff.withdraw", "staff.withdrawn")


def let_a_leaver_stay(walk):
    """Some steps later, unlike an undo."""
    with walk.reading() as (uow, unit):
        ways = [(cancel_move if moved_to(uow.db, each) else withdraw_last_day, each.id) for each in leaving(uow, unit)]
    for way, person in ways:
        way(walk, person)
    return True


def hire(walk):
    manager = walk.manager
    walk.open(manager, "staff.add", 1)
    screen = manager.send(f"Newcomer {len(manager.seen)}")
    for _ in ("staff number", "mobile"):
        screen = manager.press(screen, screen.leading_to("staff.shortcut")[0][1])
    for figure in ("1,000,000", "250,000,000", "45,000,000"):
        screen = manager.send(figure)
    person = confirm(walk, screen, "staff.submit").leading_to("staff.hire")[0][1].split("|")[2]
    assert set_date(walk, person, "first")
    return person


def cancel_start(walk, person):
    assert confirm(walk, walk.open(walk.manager, "staff.withdraw", person), "staff.withdrawn")


def erase(walk):
    """It has no undo, so it is checked here: it takes only someone who is owed nothing, and moves no money."""
    with walk.reading() as (uow, unit):
        gone = [each.id for each in everyone_in(uow.db, unit) if each.last_day and not is_erased(each)]
        gone = [each for each in gone if str(each) not in walk.staff or each in unpaid(uow, unit)]
        before = published_costs(uow, unit)
    if not gone:
        return None
    person = walk.random.choice(gone)
    confirm(walk, walk.open(walk.manager, "staff.erase", person), "staff.erased")
    with walk.reading() as (uow, unit):
        erased = is_erased(uow.db.get(Employee, person))
        assert erased != (person in unpaid(uow, unit)) and published_costs(uow, unit) == before
    return erased


def unpaid(uow, unit):
    return {each.id for each in staff_of(uow.db, unit, uow.month)}


def ask_for_advice(walk):
    walk.open(walk.manager, "advice", Month.of(walk.now.date()))
    walk.solve()
    with walk.reading() as (uow, unit):
        return service.stored_advice(uow.db, rosters.latest(uow.db, unit, uow.month))


def pay_is_its_base_and_the_last_word_on_each_raise(walk):
    walk.raises = {}

    def raised(amount, month):
        for since in (each for each in MONTHS if each <= month):
            amount = amount * (100 + Decimal(walk.raises.get(since, 0))) / 100
        return amount

    def check(uow, unit):
        first = [uow.db.get(Employee, int(key)) for key in walk.staff]
        for month in MONTHS:
            wages = [each.hourly_wage for each in pay_by_person(uow.db, first, month).values()]
            assert sorted(wages) == [raised(1_000_000 + 10_000 * each.id, month) for each in first]
            if stored := rosters.latest(uow.db, unit, month):
                assert service.as_it_stands(uow.db, stored)[0].settings.meal_costs == {"night": raised(MEAL, month)}

    return check


def reports_and_advice_agree_with_the_facts(_):
    def check(uow, unit):
        for stored in filter(None, (rosters.latest(uow.db, unit, month) for month in MONTHS)):
            costs, month = service.costs_of(uow.db, stored, months_back=0), stored.month
            case, roster = case_of(uow.db, unit, month), costs.priced.roster
            if stored.kind is RosterKind.PUBLISHED:  # it keeps its own rates, and the illness and needs of days gone by
                sick = {each.id: each.sick for each in stored.case.staff}
                case = case.with_staff(one.model_copy(update={"sick": sick[one.id]}) for one in case.staff)
                case = case.model_copy(update={"settings": stored.case.settings, "demand": stored.case.demand})
            assert all(set(each.shifts) <= set(stored.roster.of(each.id).shifts) for each in roster.staff)
            assert abs(costs.priced.audit.cost.fixed - fixed_pay(uow, unit, month)) <= len(case.staff)
            found, text = audit(case, roster), views.summary(TR, costs, uow.today).text
            assert f"Total: {found.total:,} rial" in text
            assert not (found.shortages and "nothing needs your decision" in text)
            hours = [line.overtime_hours for line in found.pay]
            assert re.search(rf"Overtime this month: from {min(hours)} to {max(hours)} hours", text)
            if costs.advice:
                assert terms_in(costs.advice.case) == terms_in(case)
                assert costs.advice.open_places == sum(each.missing for each in shortages_of(case, roster))

    return check


def fixed_pay(uow, unit, month):
    people, total = staff_of(uow.db, unit, month), 0
    paid, days = pay_by_person(uow.db, people, month), [month.date(day) for day in month.days]
    for person in people:
        pay = paid[person.id]
        employed = [date for date in days if (person.first_day or date) <= date <= (person.last_day or date)]
        total += (pay.monthly_pay + pay.monthly_accrual) * Fraction(len(employed), len(days))
    return total


def terms_in(case):
    people = {(one.id, one.first_day, one.last_day, one.leave, *figures_of(one).values()) for one in case.staff}
    return people, case.settings


def people_pay_and_rates(uow, _):
    everyone = [each for each in uow.db.scalars(select(Employee)) if not each.applicant and not never_started(each)]
    dates = {(each.id, each.unit_id, each.first_day, each.last_day) for each in everyone}
    paid = ((month, pay_by_person(uow.db, everyone, month)) for month in (BAHMAN, ESFAND))
    pay = {(month, key, *figures_of(each).values()) for month, found in paid for key, each in found.items()}
    return dates | pay | {each.settings.solver.model_dump_json() for each in all_units(uow.db)[:1]}


def published_costs(uow, unit):
    return {(stored.month, service.priced(uow.db, stored).priced.audit.total) for stored in current(uow, unit)}


ACTIONS = [
    Action(raise_or_correct, 2, enter_earlier_raise),
    Action(change_a_rate, 1, set_night_rate),
    Action(retire, 1, withdraw_last_day),
    Action(move, 1, cancel_move),
    Action(let_a_leaver_stay, 3),
    Action(hire, 0.5, cancel_start),
    Action(erase, 1),
    Action(ask_for_advice, 0.2),
]
CHECKS = [pay_is_its_base_and_the_last_word_on_each_raise, reports_and_advice_agree_with_the_facts]
FACTS = [people_pay_and_rates, published_costs]
