"""What the days already worked leave of one person's terms."""

from dataclasses import replace

from solver.availability import blocked_shifts, course_of, listed_contracts, open_contracts
from solver.data.case import Case
from solver.data.person import Person, Pin
from solver.data.roster import Schedule
from solver.data.shifts import Shift
from solver.days import Day
from solver.limits import regular_credit
from solver.rules.worked import Worked
from solver.terms import Offer, Terms, can_fulfil, max_hours, overtime_from, with_offers


class Remainder:
    """The days from `from_day` on, as a short month of their own whose history is the days before."""

    def __init__(self, case: Case, schedule: Schedule, from_day: int) -> None:
        self.case = case
        self.person = case.person(schedule.id)
        self.from_day = from_day
        self.contract = schedule.contract
        self.duties = [duty for duty in schedule.shifts if duty not in self.person.sick]
        self.past = tuple(duty for duty in self.duties if duty.day < from_day)
        days = [frozenset(duty.shift for duty in self.duties if duty.day == day) for day in case.month.days]
        self._worked: tuple[Day, ...] = tuple(days[: from_day - 1])
        self.planned: tuple[Day, ...] = tuple(days[from_day - 1 :])
        self.terms = self._terms()

    def stands(self) -> bool:
        """Whether what was planned is still legal."""
        offer = self.terms.offers.get(self.contract) if self.contract else None
        if offer is None:
            return False
        days = zip(self.planned, offer.course.options, strict=True)
        as_planned = replace(offer.course, options=tuple((day,) if day in options else () for day, options in days))
        return can_fulfil(self.case, self.terms, replace(offer, course=as_planned))

    def _terms(self) -> Terms:
        """A pin that can no longer hold gives way, since a repair must always come back with a roster."""
        terms = self._terms_with(self.person.pins)
        if terms.offers:
            return terms
        kept = tuple(pin for pin in self.person.pins if not (pin.work and pin.day))
        for pin in self.person.pins:
            if pin not in kept and self._terms_with((*kept, pin)).offers:
                kept = (*kept, pin)
        return self._terms_with(kept)

    def _terms_with(self, pins: tuple[Pin, ...]) -> Terms:
        person = self.person.model_copy(update={"pins": pins})
        case = self.case.with_staff([person])
        contracts = open_contracts(person) or listed_contracts(person)
        if self.contract in contracts:
            contracts = (self.contract,)
        minimums = {kind: Worked(case, Schedule(id=person.id, contract=kind)).minimums for kind in contracts}
        worked_hours = sum(duty.shift.hours for duty in self.past)
        terms = Terms(
            overtime_from=max(0, overtime_from(case, person) - worked_hours),
            min_hours=max(0, min(hours for hours, _ in minimums.values()) - worked_hours),
            max_hours=max(0, max_hours(case, person) - worked_hours),
            blocked=blocked_shifts(case, person),
            offers={},
            needs_contract=True,
            lowered=False,
        )
        offers = {kind: self._offer(person, kind, regular, terms) for kind, (_, regular) in minimums.items()}
        return with_offers(case, terms, offers)

    def _offer(self, person: Person, contract: Shift, least_regular: int, terms: Terms) -> Offer:
        course = course_of(self.case, person, contract, terms.blocked)
        worked = [duty.shift for duty in self.past]
        options = [
            tuple(day for day in days if day <= planned) if self._is_sick_on(number) else days
            for number, (days, planned) in enumerate(
                zip(course.options[self.from_day - 1 :], self.planned, strict=True), self.from_day
            )
        ]
        rest = replace(
            course,
            caps=tuple((shift, max(0, cap - worked.count(shift))) for shift, cap in course.caps),
            options=tuple(options),
            history=course.history + self._worked,
            sick_nights=frozenset(day - self.from_day + 1 for day in course.sick_nights),
            opens_month=self.from_day == 1,
        )
        credit = sum(regular_credit(self.case, contract, shift) for shift in worked)
        return Offer(max(0, least_regular - credit), rest)

    def _is_sick_on(self, day: int) -> bool:
        """An illness takes in the days off on either side of a missed shift."""
        missed = {duty.day for duty in self.person.sick}
        rostered = missed | {duty.day for duty in self.duties}
        before = max((other for other in rostered if other <= day), default=None)
        after = min((other for other in rostered if other >= day), default=None)
        return before in missed or after in missed
