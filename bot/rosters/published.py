"""A unit's published months as they stand now."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.rosters.elsewhere import OtherUnits
from bot.rosters.neighbours import Neighbours
from bot.rosters.timetable import is_over
from solver.audit import Auditor
from solver.audit.cover import shortages_of
from solver.data import person as solver
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Shortage, Violation
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import Shift, ShiftTable
from storage import after_publication, rosters
from storage.changes import Assignment, DatedShift, assignments_of, missed_in, month_of
from storage.people import everyone_in
from storage.places import guests_in
from storage.rosters import history_of
from storage.staff import published_months
from storage.tables.months import RosterVersion
from storage.tables.people import Employee, Unit


@dataclass(frozen=True)
class MonthRoster:
    """One month: the current version, or what a change would make of it."""

    stored: RosterVersion
    case: Case
    roster: Roster

    def has(self, person: str) -> bool:
        return any(each.id == person for each in self.case.staff)


class PublishedRosters:
    """Reads each month once, so it is out of date as soon as a change is applied."""

    def __init__(self, uow: UnitOfWork, unit: Unit) -> None:
        self.uow, self.unit = uow, unit
        self._versions: dict[Month, RosterVersion | None] = {}
        self._tables: dict[Month, ShiftTable] = {}
        self._histories: dict[Month, list[RosterVersion]] = {}
        self._loaded: dict[Month, MonthRoster] = {}
        self._sick_days: dict[Month, set[tuple[str, dt.date]]] = {}
        self._leave_on_the_first: dict[Month, set[str]] = {}
        self._auditors: dict[Month, Auditor] = {}

    @cached_property
    def people(self) -> dict[str, Employee]:
        """With those who were ever lent to the unit."""
        db = self.uow.db
        return {str(person.id): person for person in (*everyone_in(db, self.unit), *guests_in(db, self.unit))}

    @cached_property
    def names(self) -> dict[str, str]:
        return {key: person.name for key, person in self.people.items()}

    @cached_property
    def months(self) -> list[Month]:
        return published_months(self.uow.db, self.unit)

    @property
    def open_months(self) -> list[Month]:
        """Those with a shift that has not ended."""
        uow, recent = self.uow, month_of(self.uow.today - dt.timedelta(days=1))
        return [
            month
            for month in self.months
            if month >= uow.month or (month == recent and not is_over(uow, month, self.table(month)))
        ]

    def yet_to_publish(self, dates: Iterable[dt.date]) -> list[Month]:
        return sorted({month_of(date) for date in dates if date >= self.uow.today} - set(self.months))

    def version(self, month: Month) -> RosterVersion | None:
        if month not in self._versions:
            self._versions[month] = rosters.current(self.uow.db, self.unit, month)
        return self._versions[month]

    def history(self, month: Month) -> list[RosterVersion]:
        """The month's versions in order, up to the current one."""
        if month not in self._histories:
            self._histories[month] = history_of(self.uow.db, self.unit, month)[: self.require(month).version]
        return self._histories[month]

    def require(self, month: Month) -> RosterVersion:
        if stored := self.version(month):
            return stored
        raise Refusal("The roster of {month} is not published, so there is nothing to change yet.", month=month)

    def month(self, month: Month) -> MonthRoster:
        """To check rules against: the days around it come from the current versions of the months on either side."""
        if month not in self._loaded:
            stored = self.require(month)
            self._loaded[month] = MonthRoster(stored, self._refreshed(stored), stored.roster)
        return self._loaded[month]

    def find(self, month: Month) -> MonthRoster | None:
        return self.month(month) if self.version(month) else None

    def table(self, month: Month) -> ShiftTable:
        if month not in self._tables:
            stored = self.version(month)
            self._tables[month] = stored.case.shift_table if stored else self.unit.settings.shift_table(month)
        return self._tables[month]

    def dated(self, date: dt.date, shift: Shift, post: str | None = None) -> DatedShift:
        table = self.table(month_of(date))
        if shift not in table:
            raise expired()
        return DatedShift(date, shift, post=post, table=table)

    def assignment(self, person: str, date: dt.date, shift: Shift, post: str | None = None) -> Assignment:
        """Without a post, it is at the one where the person has that shift, if they do."""
        wanted = self.dated(date, shift, post).given_to(person)
        stored = self.require(wanted.month)
        if post or not stored.case.demand.posts:
            return wanted
        day, own = wanted.duty.day, stored.roster.of(person).shifts
        return replace(wanted, post=next((each.post for each in own if (each.day, each.shift) == (day, shift)), None))

    def timed(self, stored: Assignment) -> Assignment:
        """One that was read from the database, with its month's table again."""
        table = self.table(stored.month)
        return stored if stored.table is table else replace(stored, table=table)

    def from_code(self, code: str) -> Assignment:
        person, ordinal, index = code.split(".")
        date = dt.date.fromordinal(int(ordinal))
        return self.assignment(person, date, list(self.table(month_of(date)))[int(index)])

    def assignments(self, person: str, month: Month) -> tuple[Assignment, ...]:
        stored = self.version(month)
        return assignments_of(stored.case, person, stored.roster.of(person).shifts) if stored else ()

    def is_on_roster(self, person: str, month: Month) -> bool:
        stored = self.require(month)
        return is_rostered(stored.case, stored.roster, person)

    def as_taken(self, assignment: Assignment, contract: Shift | None = None) -> tuple[Assignment, ...]:
        """Only a long contract has long shifts: any other works one as a morning and an evening."""
        stored = self.require(assignment.month)
        if stored.case.has_contracts and assignment.shift is not (
            contract or stored.roster.of(assignment.person).contract
        ):
            return assignment.parts
        return (assignment,)

    def coming(self, person: str) -> list[Assignment]:
        """The shifts that have not ended."""
        own = (each for month in self.open_months for each in self.assignments(person, month))
        return [each for each in own if each.ends > self.uow.now]

    def missed(self, month: Month) -> set[Assignment]:
        stored = self.version(month)
        return missed_in(stored.case) if stored else set()

    def is_sick(self, person: str, date: dt.date) -> bool:
        month = month_of(date)
        if month not in self._sick_days:
            days_off = after_publication.sick_days_in(self.uow.db, self.unit, month)
            self._sick_days[month] = days_off | {(each.person, each.date) for each in self.missed(month)}
        return (person, date) in self._sick_days[month]

    def is_ill_for(self, assignment: Assignment) -> bool:
        """Whether the person is ill on the shift's day, or on the day into which it runs."""
        return any(self.is_sick(assignment.person, date) for date in assignment.dates)

    def is_employed(self, person: str, date: dt.date) -> bool:
        row = self.people.get(person)
        if row and row.lent_from_id:
            stored = self.version(month_of(date))
            lent = (duty for each in stored.case.staff if each.id == person for duty in each.lent_for) if stored else ()
            return any(month_of(date).date(duty.day) == date for duty in lent)
        return row is not None and (row.first_day or date) <= date <= (row.last_day or date)

    @cached_property
    def reachable(self) -> list[str]:
        """The people who have joined and have not blocked the bot."""
        return [key for key, person in self.people.items() if person.account and not person.account.blocked_us]

    def runs_into_leave(self, person: str, month: Month, duty: Duty) -> bool:
        """For next month's leave, which this month's case knows only as a night that cannot be worked."""
        if duty.day != month.length or duty.shift not in self.table(month).overnight:
            return False
        if month not in self._leave_on_the_first:
            self._leave_on_the_first[month] = after_publication.on_leave_on_the_first(
                self.uow.db, self.unit, month.plus(1)
            )
        return person in self._leave_on_the_first[month]

    def auditor(self, case: Case) -> Auditor:
        """Kept for a month as it stands, since the board and a search for swap partners ask about it many times."""
        if case is not self.month(case.month).case:
            return Auditor(case)
        if case.month not in self._auditors:
            self._auditors[case.month] = Auditor(case)
        return self._auditors[case.month]

    def violations(self, case: Case, schedule: Schedule) -> tuple[Violation, ...]:
        return self.auditor(case).violations_of(schedule)

    def _refreshed(self, stored: RosterVersion) -> Case:
        neighbours = Neighbours(self.uow.db, stored.month)
        other_units = OtherUnits(self.uow.db, stored.month, self.people.values())
        said = after_publication.cannot_work_in(self.uow.db, self.unit, stored.month)

        def refreshed(person: solver.Person) -> solver.Person:
            row = self.people.get(person.id)
            closed = self._closed_shifts(stored, person, said.get(person.id, {}))
            if not row:
                return person.model_copy(update={"unavailable": closed})
            elsewhere = other_units.of(row, based_elsewhere=person.based_elsewhere)
            return person.model_copy(update={"unavailable": closed, "elsewhere": elsewhere, **neighbours.edges(row)})

        return stored.case.with_staff(map(refreshed, stored.case.staff))

    def _closed_shifts(
        self, stored: RosterVersion, person: solver.Person, said: dict[int, tuple[Shift, ...]]
    ) -> dict[int, tuple[Shift, ...]]:
        """A "cannot work" that a volunteer set aside holds again once they no longer have the shift."""
        schedule, closed = stored.roster.of(person.id), dict(person.unavailable)
        duties = [Duty(day=day, shift=shift) for day, shifts in said.items() for shift in shifts]
        table = self.table(stored.month)
        last_nights = (Duty(day=stored.month.length, shift=shift) for shift in table.overnight if shift in table.plain)
        duties += [duty for duty in last_nights if self.runs_into_leave(person.id, stored.month, duty)]
        for duty in (each for each in duties if each.shift in table):
            worked = table.parts_of(schedule.on(duty.day))
            if worked.isdisjoint(table[duty.shift].parts) and duty.shift not in closed.get(duty.day, ()):
                closed[duty.day] = (*closed.get(duty.day, ()), duty.shift)
        return closed


def coming_shortages(uow: UnitOfWork, stored: MonthRoster | RosterVersion) -> list[Shortage]:
    found = shortages_of(stored.case, stored.roster)
    month, table = stored.case.month, stored.case.shift_table
    return [each for each in found if table[each.shift].ends(month.date(each.day)) > uow.now]


def is_rostered(case: Case, roster: Roster, person: str) -> bool:
    """False also for someone whom the case does not hold."""
    return any(each.id == person for each in case.staff) and case.is_on_roster(roster.of(person))
