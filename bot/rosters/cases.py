"""From what is stored to the month that the solver sees."""

from collections.abc import Sequence
from typing import Any, TypeVar

from sqlalchemy.orm import Session

from bot.rosters import illness_ahead, own_rules
from bot.rosters.elsewhere import OtherUnits
from bot.rosters.neighbours import Neighbours
from solver.data import person as solver
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand, Need, Pattern, PostDemand
from solver.data.holidays import default_holidays
from solver.data.settings import RuleSet
from solver.data.shifts import Shift
from storage.demand_lines import carried_over, fridays_day_by_day
from storage.months import availability_by_person, leave_days_by_person, nearest_demand, setup_of
from storage.pay import figures_for
from storage.people import staff_of
from storage.rosters import is_published
from storage.tables.months import LeaveStatus
from storage.tables.people import Employee, Unit

_Pattern = TypeVar("_Pattern", bound=Pattern)


def case_of(db: Session, unit: Unit, month: Month, *, demand: Demand | None = None) -> Case:
    """Without names, and with the stored demand unless another is given. Every employee is kept."""
    from_day = setup_of(db, unit, month).from_day or 1
    people = [one for one in staff_of(db, unit, month) if not one.last_day or month.day_of(one.last_day) >= from_day]
    ids = {person.id for person in people}
    settings, own = unit.settings, unit.settings.own(month)
    shifts, staff = settings.shift_table(month), solver_people(db, people, month, from_day)
    needs = fridays_day_by_day(demand or demand_of(db, unit, month) or Demand(), month)
    needs = own_rules.demand_for(needs, shifts, settings.posts(month))
    nobody = dict.fromkeys(range(1, from_day), Need(**{part.value: 0 for part in shifts.plain}))
    if all(person.posts for person in staff):  # a post that is nobody's is then open to all, and not left empty
        unfilled = [post for post in needs.posts if not any(post in person.posts for person in staff)]
        staff = tuple(person.model_copy(update={"posts": (*person.posts, *unfilled)}) for person in staff)
    case = Case(
        month=month,
        rules=RuleSet.CUSTOM if own else settings.rules,
        shifts=own.shifts if own else {},
        settings=own.solver if own else settings.solver,
        holidays=holidays_of(db, unit, month),
        demand=_with_days(needs, nobody) if staff else _with_days(needs, nobody).model_copy(update={"posts": {}}),
        staff=staff,
        together=tuple((str(one), str(other)) for one, other in settings.together if {one, other} <= ids),
        apart=tuple((str(one), str(other)) for one, other in settings.apart if {one, other} <= ids),
    )
    if own:
        case = case.with_staff(
            own_rules.with_states(case, own, one, row.traits) for one, row in zip(staff, people, strict=True)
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
    named = {
        part for each in setup.demand.patterns().values() for _, need in each.lines() for part, count in need if count
    }
    if named and named.isdisjoint(unit.settings.shift_table(month)):  # it was given for shifts that are gone
        return None
    return setup.demand if setup.month == month else carried_over(setup.demand, setup.month)


def solver_people(
    db: Session, people: Sequence[Employee], month: Month, from_day: int = 1
) -> tuple[solver.Person, ...]:
    """Leave that nobody has decided counts as a strong wish."""
    neighbours, other_units = Neighbours(db, month), OtherUnits(db, month, people, drafts=True)
    pay, answers = figures_for(db, people, month), availability_by_person(db, people, month)
    leave = leave_days_by_person(db, people, month, LeaveStatus.APPROVED)
    undecided = leave_days_by_person(db, people, month, LeaveStatus.WAITING)
    next_months_leave = leave_days_by_person(db, people, month.plus(1), LeaveStatus.APPROVED)

    def seen_by_solver(person: Employee) -> solver.Person:
        given, traits, settings = answers[person.id], person.traits.in_month(month), person.unit.settings
        own, shifts = settings.own(month), settings.shift_table(month)
        closed = [*given.unavailable.items(), *neighbours.closed(person).items()]
        if 1 in next_months_leave[person.id]:  # leave blocks the night before it
            closed.append((month.length, tuple(part for part in shifts.plain if part in shifts.overnight)))
        unavailable: dict[int, tuple[Shift, ...]] = {}
        for day, named in closed:
            if known := [shift for shift in named if shift in shifts]:
                unavailable[day] = tuple(dict.fromkeys((*unavailable.get(day, ()), *known)))

        def applies(said: solver.Wish | solver.Pin) -> bool:
            return not (own and said.contract) and (said.shift is None or said.shift in shifts)

        wishes = (*given.wishes, *(solver.Wish(want=False, day=day, strong=True) for day in undecided[person.id]))
        pins = (
            pin.model_copy(update={"post": None}) if pin.post and pin.post not in settings.posts(month) else pin
            for pin in given.pins
        )
        terms: dict[str, Any] = {"contracts": traits.contracts}
        if own:
            terms = own_rules.terms_of(own, traits, month, neighbours.cycle_day(person))
        first_day = max(from_day, month.day_of(person.first_day) if person.first_day else 1)
        last_day = month.day_of(person.last_day) if person.last_day else month.length
        return solver.Person(
            id=str(person.id),
            employment=solver.Employment.APPLICANT if person.applicant else solver.Employment.KEPT,
            leave=leave[person.id],
            unavailable=unavailable,
            wishes=tuple(filter(applies, wishes)),
            pins=tuple(filter(applies, pins)),
            first_day=first_day if first_day > 1 else None,
            last_day=last_day if last_day < month.length else None,
            earlier=neighbours.earlier(person),
            never=tuple(shift for shift in traits.never if shift in shifts),
            tags=traits.tags,
            hours_percent=traits.hours_percent,
            max_overtime=traits.max_overtime,
            years_of_service=traits.service_in(month),
            **pay[person.id],
            **neighbours.edges(person),
            **other_units.terms(person),
            **terms,
        )

    return tuple(map(seen_by_solver, people))


def _with_days(pattern: _Pattern, days: dict[int, Need]) -> _Pattern:
    """With these lines for single days, at every post and for every tag."""
    changed: dict[str, Any] = {"days": dict(sorted((pattern.days | days).items()))}
    if isinstance(pattern, PostDemand):
        changed["tags"] = {tag: _with_days(each, days) for tag, each in pattern.tags.items()}
    if isinstance(pattern, Demand):
        changed["posts"] = {post: _with_days(each, days) for post, each in pattern.posts.items()}
    return pattern.model_copy(update=changed)
