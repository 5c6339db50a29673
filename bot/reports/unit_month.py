"""A unit's month, as every file sees it."""

import datetime as dt
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from bot.i18n import Translator
from solver.audit import Auditor
from solver.audit.pay import total_cost
from solver.data.case import Case
from solver.data.findings import Audit, Cost, PayLine
from solver.data.person import NO_PAY, Employment, Person
from solver.data.roster import Roster
from solver.data.shifts import Shift

_FROM_THE_WAGE = ("overtime", "nights", "holidays", "fridays", "rotation")


def unpaid(case: Case) -> list[Person]:
    """Those whose pay is not on record, in a month that has costs: a newcomer, or someone borrowed."""
    people = case.staff if case.has_pay else ()
    return [one for one in people if all(getattr(one, name) == stand_in for name, stand_in in NO_PAY.items())]


def without_unknown_wages(case: Case, lines: Iterable[PayLine]) -> tuple[PayLine, ...]:
    """The solver's stand-in wage would show as a few rials. What does not depend on a wage stays."""
    ids, nothing = {person.id for person in unpaid(case)}, dict.fromkeys(_FROM_THE_WAGE, 0)
    return tuple(
        line.model_copy(update={"cost": line.cost.model_copy(update=nothing)}) if line.id in ids else line
        for line in lines
    )


def audit_to_show(case: Case, roster: Roster, auditor: Auditor | None = None) -> Audit:
    """Any cost that a person reads comes from this one, which leaves out unknown wages."""
    found = (auditor or Auditor(case)).audit(roster)
    lines = without_unknown_wages(case, found.pay)
    return found.model_copy(update={"pay": lines, "cost": total_cost(lines)})


def unpaid_lines(tr: Translator, case: Case) -> list[str]:
    names = tr.listing(person.name or person.id for person in unpaid(case))
    return [tr.text("No pay is entered for {names}, so their wages are not counted.", names=names)] if names else []


@dataclass(frozen=True)
class Heading:
    """What stands at the top of every page and sheet."""

    title: str
    unit: str
    edition: str
    draft: bool


@dataclass(frozen=True)
class UnitMonth:
    """`codes` holds the staff numbers to print, by person id. A person without one is printed under their id.

    `leads` has the id, day and plain shift of each person in charge of a shift. `date` is the version's.
    `first_places` gives one id for all the places of someone who is shared, lent or moved, so that they count once.
    """

    unit: str
    case: Case
    roster: Roster
    codes: Mapping[str, str] = field(default_factory=dict)
    draft: bool = False
    version: int = 1
    date: dt.date | None = None
    job_titles: Mapping[str, str] = field(default_factory=dict)
    leads: Collection[tuple[str, int, Shift]] = ()
    first_places: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def audit(self) -> Audit:
        return audit_to_show(self.case, self.roster)

    @cached_property
    def people(self) -> tuple[Person, ...]:
        """Everyone but the applicants and releasable people whom the roster leaves out."""
        placed = {row.id for row in self.roster.staff if row.shifts or self.case.is_on_roster(row)}
        return tuple(one for one in self.case.staff if one.id in placed or one.employment is Employment.KEPT)

    def pay(self, person_id: str) -> PayLine:
        nothing = PayLine(
            id=person_id, required_hours=0, hours=0, overtime_hours=0, nights=0, holiday_hours=0, cost=Cost()
        )
        return next((line for line in self.audit.pay if line.id == person_id), nothing)

    def code(self, person: Person) -> str:
        return self.codes.get(person.id, person.id)

    def printed_code(self, tr: Translator, person: Person) -> str:
        """In the reader's digits, unless it holds letters."""
        code = self.code(person)
        if any(character.isalpha() for character in code):
            return code
        return "".join(tr.digits(character) if character.isdigit() else character for character in code)

    def name(self, tr: Translator, person: Person) -> str:
        return person.name or self.printed_code(tr, person)

    def heading(self, tr: Translator, title: str) -> Heading:
        return Heading(title, self.unit, self.edition(tr), self.draft)

    def edition(self, tr: Translator) -> str:
        """Tells two printouts of one month apart."""
        if self.draft:
            return tr.text("Draft, not yet published")
        return tr.text("Version {version}", version=self.version)
