"""From what is stored to the month that the solver sees."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.rosters import illness_ahead
from bot.rosters.neighbours import Neighbours
from solver.data import person as solver
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand, Need
from solver.data.holidays import default_holidays
from solver.data.shifts import Shift
from storage.demand_lines import DemandLine, carried_over, fridays_day_by_day, merged
from storage.months import availability_by_person, leave_days_by_person, nearest_demand, setup_of
from storage.people import pay_by_person, staff_of
from storage.rosters import is_published
from storage.tables.months import LeaveStatus
from storage.tables.people import Person, Unit

_NOBODY = Need(morning=0, evening=0, night=0)


def case_of(db: Session, unit: Unit, month: Month, *, demand: Demand | None = None) -> Case:
    """Without names, and with the stored demand unless another is given. Every employee is kept."""
    from_day = setup_of(db, unit, month).from_day or 1
    people = [one for one in staff_of(db, unit, month) if not one.last_day or month.day_of(one.last_day) >= from_day]
    ids = {person.id for person in people}
    settings = unit.settings
    case = Case(
        month=month,
        rules=settings.rules,
        settings=settings.solver,
        holidays=holidays_of(db, unit, month),
        demand=_from_day_on(fridays_day_by_day(demand or demand_of(db, unit, month) or Demand(), month), from_day),
        staff=solver_people(db, people, month, from_day),
        together=tuple((str(one), str(other)) for one, other in settings.together if {one, other} <= ids),
        apart=tuple((str(one), str(other)) for one, other in settings.apart if {one, other} <= ids),
    )
    return case if is_published(db, unit, month) else illness_ahead.allowed_for(db, unit, case)


def holidays_of(db: Session, unit: Unit, month: Month) -> tuple[int, ...]:
    confirmed = setup_of(db, unit, month).holidays
    return default_holidays(month) if confirmed is None else confirmed


def demand_of(db: Session, unit: Unit, month: Month) -> Demand | None:
    """The month's own, or else the last one given, without its single days."""
    setup = nearest_demand(db, unit, month)
    if not setup or not setup.demand:
        return None
    return setup.demand if setup.month == month else carried_over(setup.demand, setup.month)


def solver_people(db: Session, people: Sequence[Person], month: Month, from_day: int = 1) -> tuple[solver.Person, ...]:
    """Leave that nobody has decided counts as a strong wish."""
    neighbours = Neighbours(db, month)
    pay, answers = pay_by_person(db, people, month), availability_by_person(db, people, month)
    leave = leave_days_by_person(db, people, month, LeaveStatus.APPROVED)
    undecided = leave_days_by_person(db, people, month, LeaveStatus.WAITING)
    next_months_leave = leave_days_by_person(db, people, month.plus(1), LeaveStatus.APPROVED)

    def seen_by_solver(person: Person) -> solver.Person:
        given = answers[person.id]
        unavailable = dict(given.unavailable)
        if 1 in next_months_leave[person.id]:  # leave blocks the night before it
            unavailable[month.length] = tuple(dict.fromkeys((*unavailable.get(month.length, ()), Shift.NIGHT)))
        first_day = max(from_day, month.day_of(person.first_day) if person.first_day else 1)
        last_day = month.day_of(person.last_day) if person.last_day else month.length
        return solver.Person(
            id=str(person.id),
            hourly_wage=pay[person.id].hourly_wage,
            monthly_pay=pay[person.id].monthly_pay,
            monthly_accrual=pay[person.id].monthly_accrual,
            employment=solver.Employment.APPLICANT if person.applicant else solver.Employment.KEPT,
            leave=leave[person.id],
            unavailable=unavailable,
            wishes=(*given.wishes, *(solver.Wish(want=False, day=day, strong=True) for day in undecided[person.id])),
            pins=given.pins,
            first_day=first_day if first_day > 1 else None,
            last_day=last_day if last_day < month.length else None,
            earlier=neighbours.earlier(person),
            **neighbours.edges(person),
            **dict(person.traits),
        )

    return tuple(map(seen_by_solver, people))


def _from_day_on(demand: Demand, from_day: int) -> Demand:
    return merged(demand, {DemandLine(tag, day): _NOBODY for tag in (None, *demand.tags) for day in range(1, from_day)})
