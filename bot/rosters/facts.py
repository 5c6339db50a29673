"""Brings a published month up to date with its staff, leave, demand and holidays. It plans nothing."""

from bot.rosters import cover
from bot.rosters.cases import case_of
from bot.rosters.preview import ChangePreview
from bot.rosters.published import MonthRoster, PublishedRosters
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand, Need, Pattern
from solver.data.person import CUSTOM_FIELDS, Person, Pin
from solver.data.roster import Duty
from solver.data.shifts import Shift
from storage.changes import Assignment, Change, NewContract, assignments_of, in_order
from storage.demand_lines import DemandLine, merged
from storage.pay import FIGURES

# The month keeps the terms under which it was published, and what has happened in it since.
_KEPT = (
    "sick", "unavailable", "wishes", "earlier", "history", "following", "following_contract", "contracts",
    "elsewhere", "based_elsewhere",
)  # fmt: skip
_OWN_RULES_KEPT = (*CUSTOM_FIELDS, "years_of_service", "hours_percent", "max_overtime")


def catching_up(published: PublishedRosters, month: Month, also: Change | None = None) -> ChangePreview | None:
    """The change that new facts force: shifts on new leave, or outside someone's employment, are vacated.

    Someone whose last day or move is withdrawn gets back the coming shifts that nobody else has taken.
    """
    roster = published.find(month)
    case = _as_it_stands(published, roster) if roster else None
    if not roster or not case or case == roster.case:
        return ChangePreview(published, also) if also else None
    lost = (each for person in roster.case.staff for each in _lost(published, roster, case, person))
    case, contracts, regained = _with_days_regained(published, roster, case)
    change = Change(removed=in_order(lost), contracts=contracts).plus(also or Change())
    return cover.giving_back(published, change, {month: case}, regained)


def _with_days_regained(
    published: PublishedRosters, roster: MonthRoster, case: Case
) -> tuple[Case, tuple[NewContract, ...], list[Assignment]]:
    """A day on which someone is employed again is as it last was: the case gets its illness, and these its shifts."""
    month, staff = case.month, []
    contracts: dict[str, NewContract] = {}
    shifts: list[Assignment] = []
    for person in case.staff:
        days = _days_in(case, person.id) - _days_in(roster.case, person.id)
        for version in reversed(published.history(month)) if days else ():
            if not (found := days & _days_in(version.case, person.id)):
                continue
            days, schedule = days - found, version.roster.of(person.id)
            contracts.setdefault(person.id, NewContract(person=person.id, month=str(month), contract=schedule.contract))
            shifts += assignments_of(case, person.id, (duty for duty in schedule.shifts if duty.day in found))
            sick = (duty for duty in version.case.person(person.id).sick if duty.day in found - set(person.leave))
            person = person.model_copy(update={"sick": (*person.sick, *sick)})
        staff.append(person)
    coming = [each for each in shifts if each.ends > published.uow.now and not published.is_ill_for(each)]
    return case.with_staff(staff), tuple(new for key, new in contracts.items() if not roster.has(key)), coming


def _days_in(case: Case, person_id: str) -> set[int]:
    return {day for person in case.staff if person.id == person_id for day in case.employed_days(person)}


def _as_it_stands(published: PublishedRosters, roster: MonthRoster) -> Case:
    old = roster.case
    live = case_of(published.uow.db, published.unit, old.month)
    today = old.month.day_of(published.uow.today)
    staff = (_merged(live, old.person(each.id), each, today) if roster.has(each.id) else each for each in live.staff)
    facts = {"holidays": live.holidays, "demand": _from_today(old, live, today)}
    return old.with_staff((*staff, *(guest for guest in old.staff if guest.lent_for))).model_copy(update=facts)


def _merged(case: Case, old: Person, live: Person, today: int) -> Person:
    """A shift that someone is newly barred from is ruled out from today, so the days worked stay legal."""
    present = [day for day in case.employed_days(live) if day not in live.leave]
    barred = [shift for shift in live.never if shift not in old.never]
    ruled_out = (Pin(work=False, day=day, shift=shift) for day in present if day >= today for shift in barred)
    pins = (pin for pin in old.pins if not (pin.work and pin.day) or _is_open(case, pin.day, pin.shift, live, present))
    kept = {name: getattr(old, name) for name in (*_KEPT, *FIGURES, *(() if case.has_contracts else _OWN_RULES_KEPT))}
    kept["sick"] = tuple(duty for duty in old.sick if duty.day in present)  # or the hours would be excused twice
    kept["never"] = tuple(shift for shift in old.never if shift in live.never)
    kept["pins"] = (*pins, *(pin for pin in ruled_out if pin not in old.pins))
    return live.model_copy(update=kept)


def _is_open(case: Case, day: int, shift: Shift | None, person: Person, present: list[int]) -> bool:
    return day in present and not (shift in case.shift_table.overnight and day + 1 in person.leave)


def _from_today(old: Case, live: Case, today: int) -> Demand:
    """New demand does not make the days gone by short."""
    patterns, month = old.demand.patterns(), old.month

    def need(case: Case, pattern: Pattern, day: int) -> Need:
        weekday, is_holiday = month.weekday(day), day in case.holidays
        return Need(**{part: pattern.needed(day, weekday, is_holiday, part) for part in old.shift_table.plain})

    as_it_was = {
        DemandLine(tag, day, post): before
        for (post, tag), pattern in live.demand.patterns().items()
        for day in month.days[: max(0, today - 1)]
        if (before := need(old, patterns.get((post, tag), Pattern()), day)) != need(live, pattern, day)
    }
    return merged(live.demand, as_it_was) if as_it_was else live.demand


def _lost(published: PublishedRosters, roster: MonthRoster, case: Case, old: Person) -> tuple[Assignment, ...]:
    month, shifts = case.month, roster.roster.of(old.id).shifts
    new = next((each for each in case.staff if each.id == old.id), None)
    if not new:
        return assignments_of(case, old.id, shifts)
    employed, leave = case.employed_days(new), set(new.leave) - set(old.leave)

    def is_lost(duty: Duty) -> bool:
        yet_to_start = case.shift_table[duty.shift].starts(month.date(duty.day)) > published.uow.now
        night_before = duty.shift in case.shift_table.overnight and duty.day + 1 in leave and yet_to_start
        return duty.day not in employed or duty.day in leave or night_before

    return assignments_of(case, old.id, filter(is_lost, shifts))
