"""What a month costs. Every figure is worked out when it is asked for, from the facts as they stand."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal

from sqlalchemy.orm import Session

from bot import reports
from bot.core.messages import Attachable, File, Message
from bot.core.refusal import Refusal
from bot.core.unit_of_work import Compose, UnitOfWork
from bot.features.costs import views
from bot.features.costs.models import Closing, Findings, MonthCosts
from bot.features.costs.solving import unpinned
from bot.i18n import Currency, Html, Translator
from bot.reports.unit_month import without_unknown_wages
from bot.rosters.cases import case_of, solver_people
from bot.rosters.drafts import was_made_from
from bot.rosters.events import RosterPublished
from bot.rosters.files import file_name, unit_month
from bot.rosters.timetable import is_over
from bot.sheets import Grid, GridPerson, as_roster
from bot.units.pay import last_closed_month
from bot.wording.names import report_title
from solver.audit.pay import pay_lines, total_cost
from solver.data.advice import Advice, Answer
from solver.data.case import Case
from solver.data.findings import Cost, Violation
from solver.data.person import Employment, Person
from solver.data.roster import Duty, Roster, Schedule
from storage import rosters
from storage.months import first_time
from storage.pay import priced_as, with_pay_in_force
from storage.people import all_units, everyone_in, managers, people_by_id, staff_of
from storage.staff import with_pay_set_from
from storage.tables.advice import StoredAdvice
from storage.tables.months import RosterKind, RosterVersion, StepName
from storage.tables.people import Unit

Suffix = Literal["pdf", "xlsx"]

_MONTHS_BACK = 11
# In a larger hospital the files would bury the messages, so they wait behind each report's button.
_MOST_UNITS_WITH_FILES = 10
_ONE_UNIT = {"pdf": reports.cost_pdf, "xlsx": reports.cost_workbook}
_ALL_UNITS: dict[str, Callable[[Translator, list[reports.CostReport]], bytes]] = {
    "pdf": reports.hospital_pdf,
    "xlsx": reports.hospital_workbook,
}


def as_it_stands(db: Session, stored: RosterVersion) -> tuple[Case, Roster]:
    """A published month has its facts with it. A draft gets today's, and loses the shifts that they rule out."""
    case = stored.case
    if stored.kind is RosterKind.DRAFT and not was_made_from(stored, now := case_of(db, stored.unit, stored.month)):
        case = now

    def schedule(person: Person) -> Schedule:
        own, present = stored.roster.of(person.id), set(case.employed_days(person)) - set(person.leave)
        shifts = own.shifts
        if case is not stored.case:
            shifts = tuple(duty for duty in shifts if duty.day in present and _fits(case, duty))
        # Only people with a contract are priced, and a new hire is paid before they are given a shift.
        default = person.contracts[0] if person.employment is Employment.KEPT else None
        contract = own.contract or default if case.has_contracts else None
        return own.model_copy(update={"contract": contract, "shifts": shifts})

    return case, Roster(staff=tuple(map(schedule, case.staff)))


def _fits(case: Case, duty: Duty) -> bool:
    """Whether the unit still has its shift and its post."""
    return duty.shift in case.shift_table and duty.post in (case.demand.posts or [None])


def priced(db: Session, stored: RosterVersion) -> MonthCosts:
    """The month's own figures, with nothing to compare them with."""
    case, roster = as_it_stands(db, stored)
    month = unit_month(db, stored, case, roster)
    return MonthCosts(stored.unit, month, currency_of(stored.unit), is_outdated=case is not stored.case)


def costs_of(db: Session, stored: RosterVersion, months_back: int = _MONTHS_BACK) -> MonthCosts:
    unit, month, own = stored.unit, stored.month, priced(db, stored)
    as_solved = not own.is_outdated and (own.priced.draft or stored.version == 1)
    handmade = rosters.current(db, unit, month, RosterKind.HANDMADE)
    earlier = (rosters.as_worked(db, unit, month.plus(-back)) for back in range(months_back, 0, -1))
    has_pay, stood = own.priced.case.has_pay, [as_it_stands(db, each) for each in earlier if each]
    return replace(
        own,
        result=stored.result if as_solved else None,
        explanation=stored.explanation if as_solved else None,
        has_handmade=handmade is not None,
        handmade_total=_handmade_total(handmade, own.priced.case) if handmade and has_pay else None,
        earlier={case.month: _cost(case, roster) for case, roster in stood if case.has_pay and has_pay},
        advice=stored_advice(db, stored),
        overrides=_overrides(db, stored),
        at_last_years_pay=has_pay and month.number == 1 and not with_pay_set_from(db, staff_of(db, unit, month), month),
        has_other_units=len(all_units(db)) > 1,
        has_other_months=len(rosters.months_with_rosters(db, unit)) > 1,
    )


def currency_of(unit: Unit) -> Currency:
    return Currency(unit.settings.currency)


def closing_of(uow: UnitOfWork, actual: RosterVersion) -> Closing:
    """Each version's change in cost goes to its cause, so the causes add up to the difference."""
    versions = rosters.versions(uow.db, actual.unit, actual.month)
    has_pay = actual.case.has_pay

    def total(case: Case, roster: Roster) -> int:
        if not has_pay:
            return sum(line.minutes.overtime for line in pay_lines(case, roster))
        return _cost(case if case.has_pay else with_pay_in_force(uow.db, case), roster).total  # it was added later

    totals = [total(*as_it_stands(uow.db, version)) for version in versions]
    causes: Counter[str] = Counter()
    for version, before, after in zip(versions[1:], totals, totals[1:], strict=False):
        causes[str(version.cause)] += after - before
    return Closing(costs_of(uow.db, actual, months_back=0), totals[0], causes, is_over(uow, actual.month))


def _overrides(db: Session, stored: RosterVersion) -> dict[Violation, str | None]:
    """Each rule that stands broken, with the reason given when it first was."""
    reasons: dict[Violation, str | None] = {}
    for version in rosters.versions(db, stored.unit, stored.month)[: stored.version] if stored.overrides else ():
        reasons = {broken: reasons.get(broken, version.reason) for broken in version.overrides}
    return reasons


def _cost(case: Case, roster: Roster) -> Cost:
    return total_cost(without_unknown_wages(case, pay_lines(case, roster)))


# Advice


def advice_case(db: Session, latest: RosterVersion) -> Case:
    """The month as it stands, with the unit's applicants."""
    case, _ = as_it_stands(db, latest)
    known = {person.id for person in case.staff}
    applicants = [one for one in staff_of(db, latest.unit, latest.month, applicants=True) if str(one.id) not in known]
    return case.with_staff([*case.staff, *solver_people(db, applicants, latest.month)])


def stored_advice(db: Session, latest: RosterVersion) -> Findings | None:
    """Advice takes many solves, so it is kept, but it is only given for the very facts that it was worked out from."""
    planned = rosters.as_planned(db, latest.unit, latest.month)
    kept = db.get(StoredAdvice, planned.id) if planned else None
    if not kept or kept.case != advice_case(db, latest):
        return None
    return findings(db, latest, kept.case, kept.advice)


def findings(db: Session, latest: RosterVersion, case: Case, found: Advice | Answer) -> Findings:
    open_places = sum(shortage.missing for shortage in priced(db, latest).priced.audit.shortages)
    return Findings(rosters.named(db, case), found, currency_of(latest.unit), open_places)


# Rosters that were made by hand


def grid_people(uow: UnitOfWork, unit: Unit) -> list[GridPerson]:
    people = [person for person in everyone_in(uow.db, unit) if not person.applicant]
    if not people:
        raise Refusal(
            "That looks like a roster. Please send the staff sheet first, so that I know the people and their pay."
        )
    return [GridPerson(str(person.id), person.code, person.name) for person in people]


def from_grid(uow: UnitOfWork, unit: Unit, grid: Grid) -> tuple[Case, Roster]:
    """Pins were orders to the solver, so a hand-made roster is not held to them."""
    case = case_of(uow.db, unit, grid.month)
    for person in people_by_id(uow.db, grid.rows.keys() - {each.id for each in case.staff}).values():
        raise Refusal(
            "{name} is on this roster, but was not employed in {month}. Please correct their dates or the file.",
            name=person.name,
            month=grid.month,
        )
    return as_roster(unpinned(_at_present_prices(uow.db, unit, case)), grid)


def comparison_of(db: Session, handmade: RosterVersion) -> MonthCosts | None:
    """Nobat's roster for the people and cover of a hand-made one, with both at the month's present prices."""
    if not (solved := handmade.comparison):
        return None
    unit = handmade.unit
    case = _at_present_prices(db, unit, solved.case)
    return MonthCosts(
        unit,
        replace(unit_month(db, handmade, case, solved.result.roster), draft=True),
        currency_of(unit),
        result=solved.result if case == solved.case else None,
        handmade_total=_cost(priced_as(handmade.case, case), handmade.roster).total,
    )


def _at_present_prices(db: Session, unit: Unit, case: Case) -> Case:
    latest, paid = rosters.latest(db, unit, case.month), with_pay_in_force(db, case)
    present = as_it_stands(db, latest)[0] if latest else None
    return priced_as(paid, present) if present and _have_same_shifts(paid, present) else paid


def _have_same_shifts(one: Case, other: Case) -> bool:
    """Otherwise a roster of the one cannot be priced in the other."""
    kinds = [(case.has_contracts, set(case.shift_table), set(case.demand.posts)) for case in (one, other)]
    return kinds[0] == kinds[1]


def _handmade_total(handmade: RosterVersion, case: Case) -> int | None:
    """Its shifts are priced in the report's own case, so only the shifts differ. Other people or shifts cannot be."""

    def employment(case: Case) -> dict[str, tuple[int | None, int | None]]:
        return {person.id: (person.first_day, person.last_day) for person in case.staff}

    def not_sick_while_working(person: Person) -> Person:
        table = case.shift_table
        worked = {(duty.day, part) for duty in handmade.roster.of(person.id).shifts for part in table[duty.shift].parts}
        sick = tuple(duty for duty in person.sick if (duty.day, table[duty.shift].parts[0]) not in worked)
        return person.model_copy(update={"sick": sick})

    if employment(handmade.case) != employment(case) or not _have_same_shifts(handmade.case, case):
        return None
    return _cost(case.with_staff(map(not_sick_while_working, case.staff)), handmade.roster).total


# Files


@Attachable
def cost_file(db: Session, tr: Translator, roster_id: int, suffix: Suffix) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    report = views.cost_report(tr, comparison_of(db, stored) or costs_of(db, stored))
    title = report_title(tr, report.unit_month.case)
    return File(file_name(tr, title, stored.unit, stored.month, suffix), _ONE_UNIT[suffix](tr, report))


@Attachable
def hospital_file(db: Session, tr: Translator, roster_ids: list[int], suffix: Suffix) -> File:
    stored = [db.get_one(RosterVersion, roster_id) for roster_id in roster_ids]
    data = _ALL_UNITS[suffix](tr, [views.cost_report(tr, costs_of(db, each)) for each in stored])
    return File(f"{tr.text('All units together')} {tr.month(stored[0].month)}.{suffix}", data)


@Attachable
def payroll_file(db: Session, tr: Translator, roster_id: int) -> File:
    actual = db.get_one(RosterVersion, roster_id)
    planned = rosters.as_planned(db, actual.unit, actual.month) or actual
    data = reports.payroll_workbook(tr, priced(db, planned).priced, priced(db, actual).priced, currency_of(actual.unit))
    return File(file_name(tr, tr.text("Hours by person"), actual.unit, actual.month, "xlsx"), data)


def cost_files(stored: RosterVersion) -> list[Message]:
    return [Message(Html(), attachment=cost_file(stored.id, suffix)) for suffix in ("pdf", "xlsx")]


def hospital_files(stored: list[RosterVersion]) -> list[Message]:
    ids = [version.id for version in stored]
    return [Message(Html(), attachment=hospital_file(ids, suffix)) for suffix in ("pdf", "xlsx")]


# The reports that managers get unasked


def summary(uow: UnitOfWork, stored: RosterVersion) -> Compose:
    return partial(views.summary, costs=costs_of(uow.db, stored, months_back=1), today=uow.today)


def closing(uow: UnitOfWork, actual: RosterVersion) -> Compose:
    return partial(views.closing, closing=closing_of(uow, actual), workbook=payroll_file(actual.id))


def send_report(uow: UnitOfWork, event: RosterPublished) -> None:
    readers = managers(uow.db)
    uow.tell(readers, summary(uow, event.version))
    if len(all_units(uow.db)) <= _MOST_UNITS_WITH_FILES:
        for file in cost_files(event.version):
            uow.tell(readers, file)


def close_month(uow: UnitOfWork, unit: Unit) -> None:
    month = last_closed_month(uow, unit)
    if rosters.is_published(uow.db, unit, month) and first_time(uow.db, unit, month, StepName.COSTS_CLOSED, uow.now):
        uow.tell(managers(uow.db), closing(uow, rosters.versions(uow.db, unit, month)[-1]))
