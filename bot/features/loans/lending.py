"""Who can be lent for a shift, and the changes that a loan makes to the borrowing unit's roster."""

from collections.abc import Iterator
from datetime import timedelta

from bot.features.loans.models import Lendable
from bot.rosters import own_rules
from bot.rosters.elsewhere import OtherUnits, other_shifts, overtime_minutes
from bot.rosters.preview import ChangePreview, worsened
from bot.rosters.published import PublishedRosters
from solver.audit import violations_of
from solver.data import person as solver
from solver.data.roster import Schedule
from solver.data.shifts import Shift
from solver.rules.absence import barred_parts
from storage.changes import Assignment, Change, DatedShift, NewContract
from storage.pay import figures_of
from storage.people import pay_of
from storage.tables.people import Employee

_HANDOVER = timedelta(hours=2)


class Lending:
    """One unit's people, for one shift of another's."""

    def __init__(self, borrower: PublishedRosters, lender: PublishedRosters, wanted: DatedShift) -> None:
        self._borrower, self._lender, self._wanted = borrower, lender, wanted
        self._here, self._home = borrower.month(wanted.month), lender.month(wanted.month)
        self._others = OtherUnits(lender.uow.db, wanted.month, lender.people.values())

    def options(self) -> Iterator[Lendable]:
        """Those with the least overtime come first."""
        case, roster = self._home.case, self._home.roster
        minutes = {
            each.id: overtime_minutes(case, roster.of(each.id)) + each.elsewhere.overtime_minutes for each in case.staff
        }
        for key in sorted(minutes, key=minutes.__getitem__):
            if self.allows(person := self._lender.people[key]):
                yield Lendable(person.id, person.name, round(minutes[key] / 60))

    def allows(self, person: Employee) -> bool:
        """The rules of both units must hold."""
        return (
            self._is_free(person) and (taken := self._taken(person)) is not None and self._suits_home(person, taken[0])
        )

    def preview(self, person: Employee, guest: Employee) -> ChangePreview:
        """For someone whom it `allows`. `guest` is their place in the borrowing unit."""
        taken, key, case = self._taken(person), str(guest.id), self._here.case
        assert taken
        member, contract = taken[0].model_copy(update={"id": key}), taken[1]
        staff = {each.id: each for each in case.staff} | {key: member}
        contracts = (NewContract(person=key, month=str(case.month), contract=contract),) if contract else ()
        change = Change(added=self._as_worked(key, contract), contracts=contracts)
        published = PublishedRosters(self._borrower.uow, self._borrower.unit)  # it must know a new guest
        return ChangePreview(published, change, {case.month: case.with_staff(staff.values())})

    def _is_free(self, person: Employee) -> bool:
        """What they cannot work at home, they cannot work at the same hours elsewhere."""
        lender, wanted, key, case = self._lender, self._wanted, str(person.id), self._home.case
        if person.lent_from_id or not lender.is_on_roster(key, wanted.month):
            return False
        if not lender.is_employed(key, wanted.date) or lender.is_ill_for(wanted.given_to(key)):
            return False
        places = (each for each in self._others.places.get(person.id, ()) if not each.lent_from_id)
        if any(self._borrower.is_employed(str(each.id), wanted.date) for each in places):
            return False
        at_home = case.person(key).model_copy(update={"elsewhere": solver.Elsewhere()})
        closed = (lender.dated(case.month.date(day), part) for day, part in barred_parts(case, at_home))
        return all(min(each.ends, wanted.ends) - max(each.starts, wanted.starts) <= _HANDOVER for each in closed)

    def _taken(self, person: Employee) -> tuple[solver.Person, Shift | None] | None:
        """The person as the borrowing unit's case would hold them, and a contract on which the shift is legal."""
        here, duty = self._here, self._wanted.duty
        guests = (str(each.id) for each in self._others.places.get(person.id, ()) if each.lent_from_id == person.id)
        known = next(filter(here.has, guests), None)
        member = here.case.person(known) if known else self._as_guest(person)
        before = here.roster.of(member.id)
        if before.on(duty.day) or any(each.day == duty.day for each in member.sick):
            return None
        lent_for = (*(each for each in member.lent_for if each.day != duty.day), duty)
        after = member.model_copy(update={"lent_for": lent_for})
        stood = violations_of(here.case, before) if known else ()
        contracts = dict.fromkeys((before.contract, *Shift)) if known else [duty.shift]
        for contract in contracts if here.case.has_contracts else [None]:
            shifts = (*before.shifts, *(each.duty for each in self._as_worked(member.id, contract)))
            schedule = Schedule(id=member.id, contract=contract, shifts=shifts)
            if not worsened(stood, violations_of(here.case.with_staff([after]), schedule)):
                return after, contract
        return None

    def _suits_home(self, person: Employee, guest: solver.Person) -> bool:
        case, schedule = self._home.case, self._home.roster.of(str(person.id))
        member = case.person(schedule.id)
        shifts = (*member.elsewhere.shifts, *other_shifts(case.month, self._here.case, guest, self._wanted.duty))
        lent = member.model_copy(update={"elsewhere": member.elsewhere.model_copy(update={"shifts": shifts})})
        return not worsened(self._lender.violations(case, schedule), violations_of(case.with_staff([lent]), schedule))

    def _as_guest(self, person: Employee) -> solver.Person:
        case, traits = self._here.case, person.traits
        pay = figures_of(pay_of(self._lender.uow.db, person, case.month)) if case.has_pay else solver.NO_PAY
        guest = solver.Person(
            id=str(person.id),
            tags=traits.tags,
            years_of_service=traits.service_in(case.month),
            elsewhere=self._others.on_loan(person),
            based_elsewhere=True,
            law=None if case.has_contracts else traits.in_month(case.month).law,
            **pay,
        )
        own = self._borrower.unit.settings.own(case.month)
        return own_rules.with_states(case, own, guest, traits) if own else guest

    def _as_worked(self, key: str, contract: Shift | None) -> tuple[Assignment, ...]:
        return self._borrower.as_taken(self._wanted.given_to(key), contract)


def ending(published: PublishedRosters, guest: str, lent: DatedShift) -> ChangePreview:
    """Someone with no other loan in the month leaves its roster."""
    case = published.month(lent.month).case
    left = tuple(each for each in case.person(guest).lent_for if each.day != lent.duty.day)
    staff = (
        each.model_copy(update={"lent_for": left}) if each.id == guest else each
        for each in case.staff
        if left or each.id != guest
    )
    held = tuple(each for each in published.assignments(guest, lent.month) if each.date == lent.date)
    return ChangePreview(published, Change(removed=held), {lent.month: case.with_staff(staff)})
