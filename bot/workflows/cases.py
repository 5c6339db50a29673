"""From what is stored to the month that the solver sees."""

from sqlalchemy.orm import Session

from bot.workflows.neighbours import Neighbours
from solver import person as solver
from solver.calendar import Month
from solver.case import Case
from solver.demand import Demand, Need
from solver.holidays import default_holidays
from solver.shifts import Shift
from storage.demand_lines import Line, merged, without_days
from storage.months import availability_of, leave_days, nearest_demand, setup_of
from storage.people import pay_of, staff_of
from storage.tables.months import LeaveStatus
from storage.tables.people import Person, Unit

_NOBODY = Need(morning=0, evening=0, night=0)


def case_of(db: Session, unit: Unit, month: Month, *, demand: Demand | None = None) -> Case:
    """Without names, and with the stored demand unless another is given. Every employee is kept."""
    people = staff_of(db, unit, month)
    from_day = setup_of(db, unit, month).from_day or 1
    people = [person for person in people if not person.last_day or month.day_of(person.last_day) >= from_day]
    neighbours = Neighbours(db, month)
    ids = {person.id for person in people}
    settings = unit.settings
    return Case(
        month=month,
        rules=settings.rules,
        settings=settings.solver,
        holidays=holidays_of(db, unit, month),
        demand=_from_day_on(demand or demand_of(db, unit, month) or Demand(), from_day),
        staff=tuple(person_of(db, person, month, neighbours, from_day) for person in people),
        together=tuple((str(one), str(other)) for one, other in settings.together if {one, other} <= ids),
        apart=tuple((str(one), str(other)) for one, other in settings.apart if {one, other} <= ids),
    )


def holidays_of(db: Session, unit: Unit, month: Month) -> tuple[int, ...]:
    confirmed = setup_of(db, unit, month).holidays
    return default_holidays(month) if confirmed is None else confirmed


def demand_of(db: Session, unit: Unit, month: Month) -> Demand | None:
    """The month's own, or else the last one given, without its single days."""
    setup = nearest_demand(db, unit, month)
    if not setup or not setup.demand:
        return None
    return setup.demand if setup.month == month else without_days(setup.demand)


def person_of(db: Session, person: Person, month: Month, neighbours: Neighbours, from_day: int = 1) -> solver.Person:
    """Leave that nobody has decided counts as a strong wish."""
    pay, given = pay_of(db, person, month), availability_of(db, person, month)
    undecided = leave_days(db, person, month, LeaveStatus.WAITING)
    unavailable = dict(given.unavailable)
    if 1 in leave_days(db, person, month.plus(1), LeaveStatus.APPROVED):  # leave blocks the night before it
        unavailable[month.length] = tuple(dict.fromkeys((*unavailable.get(month.length, ()), Shift.NIGHT)))
    first_day = max(from_day, month.day_of(person.first_day) if person.first_day else 1)
    last_day = month.day_of(person.last_day) if person.last_day else month.length
    return solver.Person(
        id=str(person.id),
        hourly_wage=pay.hourly_wage,
        monthly_pay=pay.monthly_pay,
        monthly_accrual=pay.monthly_accrual,
        employment=solver.Employment.APPLICANT if person.applicant else solver.Employment.KEPT,
        leave=leave_days(db, person, month, LeaveStatus.APPROVED),
        unavailable=unavailable,
        wishes=(*given.wishes, *(solver.Wish(want=False, day=day, strong=True) for day in undecided)),
        pins=given.pins,
        first_day=first_day if first_day > 1 else None,
        last_day=last_day if last_day < month.length else None,
        earlier=neighbours.earlier(person),
        **neighbours.edges(person),
        **dict(person.traits),
    )


def _from_day_on(demand: Demand, from_day: int) -> Demand:
    return merged(demand, {Line(tag, day): _NOBODY for tag in (None, *demand.tags) for day in range(1, from_day)})
