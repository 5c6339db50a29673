"""What must hold after each step of the random walk, worked out afresh from the rosters and the facts."""

import datetime as dt
import re
from collections import Counter, defaultdict
from functools import cache

from sqlalchemy import select

from bot.i18n import Translator
from bot.rosters.cases import case_of, demand_of
from bot.rosters.cover import state_of
from bot.rosters.published import PublishedRosters
from solver.audit import audit
from solver.audit.cover import head_counts
from solver.data.rule import Rule
from solver.data.shifts import PARTS, Shift
from storage import rosters
from storage.after_publication import sick_days_of, swaps_in, vacancies_in
from storage.changes import Assignment, missed_in
from storage.months import setup_of
from storage.people import staff_of
from storage.tables.months import Availability, LeaveRequest, LeaveStatus, RosterKind, RosterVersion
from storage.tables.people import Employee
from storage.tables.traffic import Job, OutboxItem
from tests.support.hospital import BAHMAN, ESFAND

MONTHS = (BAHMAN, ESFAND)
MINIMUMS = {Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR}
TR = Translator("en")
DATES = {TR.date(month.date(day)): month.date(day) for month in MONTHS for day in month.days}
WHEN = r"(\w+ \d+ \w+)[,:] (morning|evening|long|night)"


def versions_are_legal_and_whole(_):
    known = defaultdict(list)

    def check(uow, unit):
        earlier = [version for versions in known.values() for version in versions]
        newer = select(RosterVersion).filter_by(kind=RosterKind.PUBLISHED, unit_id=unit.id)
        newer = newer.where(RosterVersion.id.not_in(each.id for each in earlier)).order_by(RosterVersion.id)
        new = uow.db.scalars(newer).all()
        for version in new:
            known[version.month].append(version)
            if version.version > 1:
                check_no_shift_lost_or_doubled(known[version.month])
        for version in new:
            assert version.overrides == audit(version.case, version.roster).violations
            if version.version > 1:
                other = next((versions[-1] for month, versions in known.items() if month != version.month), None)
                check_broken_rules(known[version.month][version.version - 2], version, other, earlier + new)

    return check


def published_months_follow_the_facts(_):
    def check(uow, unit):
        for stored in current(uow, unit):
            month, case = stored.month, stored.case
            on_leave = {(int(one.id), month, day) for one in case.staff for day in one.leave}
            employed = {(person.id, month) for person in staff_of(uow.db, unit, month)}
            assert on_leave == {each for each in leave(uow, unit) if each[:2] in employed}
            coming = {each for each in needs(case) if month.date(each[1]) >= uow.today}
            assert coming <= needs(case.model_copy(update={"demand": demand_of(uow.db, unit, month)}))

    return check


def the_draft_holds_unless_the_solver_is_at_work(_):
    def check(uow, unit):
        draft = rosters.current(uow.db, unit, ESFAND, RosterKind.DRAFT)
        if draft and not rosters.is_published(uow.db, unit, ESFAND) and not uow.db.scalar(select(Job)):
            found = audit(case_of(uow.db, unit, ESFAND), draft.roster)
            allowed = MINIMUMS if draft.result.lowered else set()
            assert {each.rule for each in found.violations} <= allowed | {Rule.PIN_MISSED, Rule.PIN_FORBIDS}
            assert found.shortages == draft.result.shortages

    return check


def people_know_their_shifts(walk):
    """Only news that can wait for the morning may still be on its way."""
    as_published = {}

    def check(uow, unit):
        versions = current(uow, unit)
        for stored in versions:
            if stored.month not in as_published:
                as_published[stored.month] = worked(PublishedRosters(uow, unit).history(stored.month)[0])
        for person, line in walk.staff.items():
            told = {each for shifts in as_published.values() for each in shifts if each.person == person}
            waiting = unsent(uow, line)
            news = "\n".join([screen.text for screen in line.screens.values()] + waiting)
            for verb, date, shift in re.findall(rf"(Added|Removed|Off sick): {WHEN}", news):
                each = Assignment(person, DATES[date], Shift(shift))
                assert (each in told) != (verb == "Added") or verb == "Off sick"
                told = told | {each} if verb == "Added" else told - {each}
            assert told == {each for stored in versions for each in worked(stored) if each.person == person}
            soon = (each for each in told if uow.now < each.starts < uow.now + dt.timedelta(hours=12))
            assert not any(f"Added: {TR.date(each.date)}, {each.shift}" in text for each in soon for text in waiting)

    return check


def reminders_name_real_shifts(walk):
    read = dict.fromkeys(walk.staff, 0)

    def check(uow, unit):
        for person, line in walk.staff.items():
            new, read[person] = line.seen[read[person] :], len(line.seen)
            for text in (screen.text for screen in new if "You are on duty" in screen.text):
                named = {Assignment(person, DATES[date], Shift(shift)) for date, shift in re.findall(WHEN, text)}
                assert named and named <= shifts_worked(uow, unit)

    return check


def staff_see_only_open_offers_and_requests(walk):
    def check(uow, unit):
        vacancies, swaps, on_duty = vacancies_in(uow.db, unit), swaps_in(uow.db, unit), parts_worked(uow, unit)
        assert all(set(each.parts) <= on_duty for swap in swaps for each in (swap.given, swap.taken) if each)
        for person, line in walk.staff.items():
            if unsent(uow, line):
                continue
            assert showing(line, "sick.take") == {each.id for each in vacancies if person in each.offered}
            assert showing(line, "swap.accept") == {
                each.id for each in swaps if each.partner == person and not each.agreed
            }
            for screen in (each for each in line.screens.values() if "It is yours." in each.text):
                date, shift = re.search(WHEN, screen.text).groups()
                taken = Assignment(person, DATES[date], Shift(shift))
                assert taken.ends <= uow.now or set(taken.parts) <= on_duty

    return check


def cards_say_what_the_roster_says(walk):
    def check(uow, unit):
        published, on_duty = PublishedRosters(uow, unit), parts_worked(uow, unit)
        ids = {name: key for key, name in published.names.items()}
        for line in (each for each in walk.leads if not unsent(uow, each)):
            for card in (line.screens[key] for key, slot in line.slots.items() if slot.startswith("vacancy:")):
                date, shift = re.search(WHEN, card.text).groups()
                if Shift(shift).ends(DATES[date]) > uow.now:
                    check_card(card, published, Assignment("", DATES[date], Shift(shift)), ids, on_duty)

    return check


def a_shift_that_illness_emptied_will_be_raised(_):
    def check(uow, unit):
        published, vacancies = PublishedRosters(uow, unit), vacancies_in(uow.db, unit)
        staffed = {(each.date, each.shift) for each in parts_worked(uow, unit)}
        for stored in current(uow, unit):
            stand_ins = missed(published.history(stored.month)[0])
            for part in (part for each in missed(stored) - stand_ins for part in each.parts):
                if (part.date, part.shift) not in staffed and part.starts > uow.now + dt.timedelta(hours=9):
                    own = (each for each in vacancies if each.date == part.date)
                    lacking = [each for each in own if part.shift in state_of(published, each).unfilled]
                    assert any(each.dismissed or each.comes_back_at for each in lacking)

    return check


def shifts_worked(uow, unit):
    return {each for stored in current(uow, unit) for each in worked(stored)}


def illness(uow, unit):
    days_off = {(each.id, day.date) for each in uow.db.scalars(select(Employee)) for day in sick_days_of(uow.db, each)}
    return days_off | {each for stored in current(uow, unit) for each in missed(stored)}


def uncovered_absences(uow, unit):
    published = PublishedRosters(uow, unit)
    states = ((each, state_of(published, each)) for each in vacancies_in(uow.db, unit))
    places = Counter((each.date, part) for each, state in states if state.absence for part in state.unfilled)
    return set(places.items())


def leave(uow, _):
    return {(each.person_id, each.month, day) for each in approved_leave(uow) for day in each.days}


def pins_and_hold(uow, unit):
    pins = {(each.person_id, pin) for each in uow.db.scalars(select(Availability)) for pin in each.pins}
    return pins | {bool(setup_of(uow.db, unit, ESFAND).held)}


def demand(uow, unit):
    case = current(uow, unit)[0].case
    given = ({"month": month, "demand": demand_of(uow.db, unit, month)} for month in MONTHS)
    return {need for each in given for need in needs(case.model_copy(update=each))}


CHECKS = [
    versions_are_legal_and_whole,
    published_months_follow_the_facts,
    the_draft_holds_unless_the_solver_is_at_work,
    people_know_their_shifts,
    reminders_name_real_shifts,
    staff_see_only_open_offers_and_requests,
    cards_say_what_the_roster_says,
    a_shift_that_illness_emptied_will_be_raised,
]
FACTS = [shifts_worked, illness, uncovered_absences, leave, pins_and_hold, demand]


def current(uow, unit):
    """Kept for the transaction, so that each version is read once."""
    if "current" not in uow.db.info:
        uow.db.info["current"] = [stored for month in MONTHS if (stored := rosters.current(uow.db, unit, month))]
    return uow.db.info["current"]


def worked(version):
    return _worked(version.month, version.roster)


@cache
def _worked(month, roster):
    return {Assignment(each.id, month.date(duty.day), duty.shift) for each in roster.staff for duty in each.shifts}


def missed(version):
    return missed_in(version.case)


def needs(case):
    return {(case.month, day, part, case.needed(day, part)) for day in case.month.days for part in PARTS}


def parts_worked(uow, unit):
    return {part for each in shifts_worked(uow, unit) for part in each.parts}


def approved_leave(uow):
    return uow.db.scalars(select(LeaveRequest).filter_by(status=LeaveStatus.APPROVED))


def unsent(uow, line):
    return [each.get("text", "") for each in uow.db.scalars(select(OutboxItem.content).filter_by(chat_id=line.chat_id))]


def showing(line, route):
    return {int(data.split("|")[2]) for screen in line.screens.values() for _, data in screen.leading_to(route)}


def check_card(card, published, place, ids, on_duty):
    stored, day, text = published.require(place.month), place.duty.day, card.text

    def parts(name, shift=place.shift):
        return set(Assignment(ids[name], place.date, Shift(shift)).parts)

    for name in re.findall(r"(Staff \d) is off sick", text):
        assert any((each.person, each.date) == (ids[name], place.date) for each in missed(stored))
    for name in re.findall(r"(Staff \d) is on leave", text):
        own = (each for each in approved_leave(published.uow) if str(each.person_id) == ids[name])
        assert {each.month.date(day) for each in own for day in each.days} & {place.date, place.ends.date()}
    for name, shift in re.findall(r"(Staff \d) (?:takes the|is coming for the) (\w+)", text):
        assert parts(name, shift) <= on_duty
    for name in re.findall(r"(Staff \d) is coming after all", text):
        assert parts(name) <= on_duty
    for part, have, need in re.findall(r"The (\w+) shift has (\w+) and needs (\d+)", text):
        heads = head_counts(stored.case, stored.roster)[day, Shift(part)]
        assert (have, int(need)) == (str(heads).replace("0", "nobody"), stored.case.needed(day, Shift(part)))
    for _, data in card.leading_to("sick.assign"):
        *_, person, shift = data.split("|")
        assert on_duty.isdisjoint(Assignment(person, place.date, Shift(shift)).parts)
        assert not published.is_sick(person, place.date) and day not in stored.case.person(person).leave


def check_broken_rules(before, after, other, history):
    """With the edges taken afresh from the other month, every broken rule is on record, and came with a reason."""
    if other:
        is_next = other.month > after.month
        edge, days = ("following", other.month.days[:6]) if is_next else ("history", other.month.days[-6:])
        staff = (
            one.model_copy(update={edge: tuple(map(other.roster.of(one.id).on, days))}) for one in after.case.staff
        )
        found = audit(after.case.with_staff(staff), after.roster).violations
        assert {rule for rule, _ in kinds(found) - kinds(after.overrides)} <= MINIMUMS
    cause, earlier = after.cause, [each for each in history if each.id < after.id]
    stood = earlier if cause == "undo" else [before, *[old for old in earlier if old.month != after.month][-1:]]
    new = {rule for rule, _ in kinds(after.overrides) - kinds(each for old in stood for each in old.overrides)}
    new -= {Rule.NO_CONTRACT} if cause == "facts" else set()  # a new hire gets one from the repair
    assert new <= (MINIMUMS if cause in ("repair", "facts", "leave", "well", "sick") else set()) or after.reason


def kinds(violations):
    return {(broken.rule, broken.person) for broken in violations}


def check_no_shift_lost_or_doubled(versions):
    *_, before, after = versions
    was, now = ([part for each in (*worked(one), *missed(one)) for part in each.parts] for one in (before, after))
    assert len(now) == len(set(now))
    old, new = (head_counts(each.case, each.roster) for each in (before, after))
    match after.cause:
        case "swap":
            assert old == new
        case "sick":
            assert set(was) == set(now)
        case "cover" | "well":
            assert not old - new
            for (day, part), gain in (new - old).items():
                ever = (max(head_counts(v.case, v.roster)[day, part], v.case.needed(day, part)) for v in versions[:-1])
                assert gain == 1
                assert new[day, part] <= max(ever)
