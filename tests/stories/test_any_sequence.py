"""Whatever people do, in whatever order, the roster stays legal, whole, and as they were told."""

import datetime as dt
import os
import re
from collections import Counter
from functools import cache

import pytest
from sqlalchemy import select

from bot.i18n import Translator
from solver.audit import audit
from solver.cover import head_counts
from solver.data.findings import Rule
from storage.in_hand import swaps_in, vacancies_in
from storage.tables.months import RosterVersion
from storage.tables.people import Unit
from storage.tables.traffic import OutboxItem
from tests.stories.walk import Walk
from tests.support.hospital import BAHMAN, ESFAND, at
from tests.support.wards import Desk, in_turns

WALKS = int(os.environ.get("TEST_WALKS", "1"))  # more, for a longer search
LEAST_STEPS, MOST_STEPS = 50, 600
CAUSES = {"sick", "well", "cover", "swap", "edit", "repair", "leave", "undo"}
MINIMUMS = {Rule.TOO_FEW_HOURS, Rule.TOO_FEW_REGULAR}
NEIGHBOUR = {BAHMAN: ESFAND, ESFAND: BAHMAN}
TR = Translator("en")


@pytest.mark.parametrize("seed", range(WALKS))
def test_any_sequence_of_changes_keeps_the_roster_legal_whole_and_known(open_hospital, seed):
    desk = Desk(open_hospital(now=at(BAHMAN, 1), solve_seconds=1).ward(size=8, month=BAHMAN))
    desk.rules(full_month_hours=80)
    for month in (BAHMAN, ESFAND):
        longs = ("L: " + " ".join(f"L{day}" for day in month.days[start::4]) for start in (0, 2))
        desk.publish(*in_turns(month), *longs, month=month)
    walk = Walk(desk, seed)
    desk.hospital.now = at(BAHMAN, 27)
    watch = Watch(walk)
    for step in range(MOST_STEPS):
        if step % 30 == 0:
            desk.settings(swaps_need_approval=(seed + step // 30) % 2 == 0)
        walk.step(CAUSES - set(watch.causes) if step >= LEAST_STEPS else ())
        watch.check()
        if step >= LEAST_STEPS and set(watch.causes) >= CAUSES:
            break
    walk.exchange.wait(at(ESFAND, 14) - desk.hospital.now)
    watch.check()
    assert set(watch.causes) >= CAUSES


class Watch:
    def __init__(self, walk):
        self.walk, self.causes = walk, Counter()
        self.versions = {BAHMAN: [], ESFAND: []}
        self.check()

    def check(self):
        with self.walk.exchange.context.database.read() as db:
            unit = db.get(Unit, self.walk.desk.ward.unit_id)
            self._check_new_versions(db)
            held = db.scalars(select(OutboxItem)).all()
            vacancies, swaps = vacancies_in(db, unit), swaps_in(db, unit)
        for assignment in (assignment for swap in swaps for assignment in (swap.given, swap.taken) if assignment):
            assert assignment.duty in self.versions[assignment.month][-1].roster.of(assignment.person).shifts
        for person, line in self.walk.staff.items():
            waiting = [item.content.get("text", "") for item in held if item.chat_id == line.chat_id]
            self._check_told(person, line, waiting)
            if not waiting:
                check_buttons(person, line, vacancies, swaps)

    def _check_new_versions(self, db):
        earlier = [version for known in self.versions.values() for version in known]
        newer = select(RosterVersion).where(RosterVersion.id.not_in(version.id for version in earlier))
        new = db.scalars(newer.order_by(RosterVersion.id)).all()
        for version in new:
            self.versions[version.month].append(version)
            if version.version > 1:
                self.causes[version.cause] += 1
                check_no_shift_lost_or_doubled(self.versions[version.month])
        for version in new if earlier else ():
            known, others = (self.versions[month] for month in (version.month, NEIGHBOUR[version.month]))
            check_audit(known[version.version - 2], version, others[-1], earlier)

    def _check_told(self, person, line, waiting):
        """Only news that can wait for the morning may still be on its way."""
        told = {shift for known in self.versions.values() for shift in shifts_of(known[0], person)}
        news = [screen.text for screen in line.screens.values()] + waiting
        for verb, shift in re.findall(r"(Added|Removed|Off sick): (\w+ \d+ \w+, \w+)", "\n".join(news)):
            assert (shift in told) != (verb == "Added") or verb == "Off sick"
            told = told | {shift} if verb == "Added" else told - {shift}
        stored = {
            shift: starts for known in self.versions.values() for shift, starts in shifts_of(known[-1], person).items()
        }
        assert told == set(stored)
        now = self.walk.desk.hospital.now
        soon = [shift for shift, starts in stored.items() if now < starts < now + dt.timedelta(hours=12)]
        assert not any(f"Added: {shift}" in text for shift in soon for text in waiting)


@cache
def shifts_of(version, person):
    dated = ((version.month.date(duty.day), duty.shift) for duty in version.roster.of(person).shifts)
    return {f"{TR.date(date)}, {shift}": shift.starts(date) for date, shift in dated}


def check_audit(before, after, other, earlier):
    """With the edges taken afresh from the other month, every broken rule is on record, and came with a reason."""
    assert after.overrides == audit(after.case, after.roster).violations
    edge, days = (
        ("following", other.month.days[:6]) if other.month > after.month else ("history", other.month.days[-6:])
    )
    staff = (each.model_copy(update={edge: tuple(map(other.roster.of(each.id).on, days))}) for each in after.case.staff)
    found = audit(after.case.with_staff(staff), after.roster).violations
    assert {rule for rule, _ in kinds(found) - kinds(after.overrides)} <= MINIMUMS

    cause = after.cause
    stood = earlier if cause == "undo" else [before, *[old for old in earlier if old.month == other.month][-1:]]
    new = {rule for rule, _ in kinds(after.overrides) - kinds(each for old in stood for each in old.overrides)}
    assert new <= (MINIMUMS if cause in ("repair", "facts", "leave", "well") else set()) or after.reason


def kinds(violations):
    return {(broken.rule, broken.person) for broken in violations}


def check_no_shift_lost_or_doubled(versions):
    *_, before, after = versions
    for schedule in after.roster.staff:
        duties = (*schedule.shifts, *after.case.person(schedule.id).sick)
        parts = [(duty.day, part) for duty in duties for part in duty.shift.covers]
        assert len(parts) == len(set(parts))
    old, new = (head_counts(each.case, each.roster) for each in (before, after))
    match after.cause:
        case "swap":
            assert old == new
        case "sick":
            assert worked_or_missed(before) == worked_or_missed(after)
        case "cover" | "well":
            assert not old - new
            for (day, part), gain in (new - old).items():
                ever = (max(head_counts(v.case, v.roster)[day, part], v.case.needed(day, part)) for v in versions[:-1])
                assert gain == 1
                assert new[day, part] <= max(ever)


def worked_or_missed(version):
    return {each.id: {*version.roster.of(each.id).shifts, *each.sick} for each in version.case.staff}


def check_buttons(person, line, vacancies, swaps):
    def showing(route):
        return {int(data.split("|")[2]) for screen in line.screens.values() for _, data in screen.leading_to(route)}

    assert showing("sick.take") == {vacancy.id for vacancy in vacancies if person in vacancy.offered}
    assert showing("swap.accept") == {swap.id for swap in swaps if swap.partner == person and not swap.agreed}
