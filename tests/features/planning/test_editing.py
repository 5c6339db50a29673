"""A draft that is changed by hand, mended, and published."""

import pytest

from bot.core.refusal import Refusal
from bot.features.planning import editing, publishing, service
from bot.features.planning.jobs import MendJob
from bot.features.planning.models import Publication, Submitted
from bot.rosters.drafts import changed_cells
from bot.rosters.months import save_demand
from solver.audit import audit
from solver.data.demand import Demand, Need
from solver.data.person import Pin
from solver.data.roster import Duty
from solver.data.rule import Rule
from solver.data.shifts import Shift
from storage import rosters
from storage.tables.months import Availability, Cell, RosterVersion
from storage.tables.people import Employee
from tests.features.planning.test_jobs import approve, published, raise_pay, reviewed, run_jobs  # noqa: F401
from tests.support.hospital import BAHMAN, DEY, at
from tests.support.services import MANAGER, SUPERVISOR
from tests.support.wards import LETTERS

pytestmark = pytest.mark.usefixtures("reviewed")


def latest(services):
    with services.acting() as (uow, unit):
        draft = service.latest_draft(uow, unit, BAHMAN)
        assert draft.overrides == audit(draft.case, draft.roster).violations
        draft.result  # noqa: B018 - read while the session is open
        return draft


def edit(services, *cells, seen=None):
    """A cell is a person, a day and letters."""
    changes = {
        Cell(str(person), day): [Duty(day=day, shift=LETTERS[letter]) for letter in letters]
        for person, day, letters in cells
    }
    with services.acting(SUPERVISOR) as (uow, unit):
        base = uow.db.get(RosterVersion, seen.id) if seen else service.latest_draft(uow, unit, BAHMAN)
        editing.edit(uow, base, changes)
    return latest(services)


def mend(services):
    with services.acting(SUPERVISOR) as (uow, unit):
        MendJob.request(uow, service.latest_draft(uow, unit, BAHMAN))
    run_jobs(services)
    with services.acting() as (uow, unit):
        return editing.mended(uow, unit, BAHMAN)


def take(services, proposed):
    with services.acting(SUPERVISOR) as (uow, _):
        editing.take(uow, uow.db.get(RosterVersion, proposed.id))
    return latest(services)


def submit(services, account=SUPERVISOR, reason=None):
    with services.acting(account) as (uow, unit):
        return publishing.submit(uow, service.latest_draft(uow, unit, BAHMAN), reason)


def outlook(services):
    with services.acting() as (uow, unit):
        return service.outlook_of(uow, service.latest_draft(uow, unit, BAHMAN)).publication


def break_a_rule(services):
    """Person 5 works the odd nights."""
    draft = edit(services, (5, 10, "N"))
    assert draft.overrides
    return draft


def test_an_edit_changes_its_cell_alone_and_solves_nothing(services):
    before = latest(services)
    after = edit(services, (1, 3, ""))
    assert changed_cells(before.roster, after.roster) == [Cell("1", 3)] == list(after.edits)
    assert run_jobs(services) == 0
    assert outlook(services) is Publication.SHORT


def test_edits_to_different_cells_merge_and_one_to_the_same_cell_is_refused(services):
    seen = latest(services)
    edit(services, (1, 3, ""), seen=seen)
    assert edit(services, (1, 5, ""), seen=seen).edits == (Cell("1", 3), Cell("1", 5))
    with pytest.raises(editing.Overtaken) as refusal:
        edit(services, (1, 3, "E"), (1, 7, ""), seen=seen)
    assert refusal.value.cells == [Cell("1", 3)]
    assert latest(services).roster.of("1").on(7) == (Shift.MORNING,)


@pytest.mark.parametrize("cell", [(9, 3, "M"), (1, 31, "M"), (1, 31, "")])
def test_a_cell_that_the_month_lacks_is_refused(services, cell):
    with pytest.raises(Refusal, match="no such"):
        edit(services, cell)


def test_undoing_an_edit_keeps_a_later_one(services):
    first, second = latest(services), edit(services, (1, 3, ""))
    edit(services, (1, 5, ""))
    with services.acting(SUPERVISOR) as (uow, _):
        editing.restore(uow, uow.db.get(RosterVersion, second.id), uow.db.get(RosterVersion, first.id))
    draft = latest(services)
    assert changed_cells(first.roster, draft.roster) == [Cell("1", 5)] == list(draft.edits)


def test_an_edit_replaces_a_contrary_pin(services):
    with services.acting(SUPERVISOR) as (uow, _):
        for day in (3, 5):
            service.add_pin(uow, uow.db.get(Employee, 1), BAHMAN, Pin(day=day, shift=Shift.MORNING))
    assert not edit(services, (1, 3, "")).overrides
    with services.acting() as (uow, _):
        assert [pin.day for pin in uow.db.get(Availability, (1, BAHMAN)).pins] == [5]


def test_undo_brings_back_the_pin_that_an_edit_removed_and_redo_removes_it_again(services):
    pin = Pin(day=3, shift=Shift.MORNING)
    with services.acting(SUPERVISOR) as (uow, _):
        service.add_pin(uow, uow.db.get(Employee, 1), BAHMAN, pin)
    pinned = latest(services)
    edited = edit(services, (1, 3, ""))
    for earlier, pins in ((pinned, (pin,)), (edited, ())):
        with services.acting(SUPERVISOR) as (uow, unit):
            editing.restore(uow, service.latest_draft(uow, unit, BAHMAN), uow.db.get(RosterVersion, earlier.id))
        draft = latest(services)
        assert (draft.roster, draft.case.person("1").pins, draft.overrides) == (earlier.roster, pins, ())


def test_mending_keeps_the_edit_and_changes_the_draft_only_when_taken(services):
    edited = edit(services, (1, 3, ""))
    proposed = mend(services)
    assert latest(services).id == edited.id
    draft = take(services, proposed)
    (cell,) = changed_cells(edited.roster, draft.roster)
    assert (cell.day, draft.roster.of("1").on(3), draft.result.shortages) == (3, (), ())
    assert not draft.case.person("1").pins  # which would stand in the way of a swap


def test_of_two_edits_that_clash_mending_keeps_the_newer(services):
    edit(services, (6, 9, "N"), (6, 10, ""))
    edited = edit(services, (6, 10, "N"))
    proposed = mend(services)
    assert editing.edits_lost(edited, proposed) == [Cell("6", 9)]
    assert not take(services, proposed).overrides


def test_what_was_mended_is_not_taken_over_a_later_edit(services):
    edit(services, (1, 3, ""))
    proposed = mend(services)
    edit(services, (1, 5, ""))
    with pytest.raises(Refusal, match="mend it again"):
        take(services, proposed)


def test_work_in_progress_follows_the_facts_and_is_not_solved_unasked(services):
    edited = edit(services, (1, 3, ""))
    with services.acting(SUPERVISOR) as (uow, _):
        approve(uow, (7,))
    assert run_jobs(services) == 0
    draft = latest(services)
    assert (draft.roster, [each.rule for each in draft.overrides]) == (edited.roster, [Rule.LEAVE])


def test_a_sound_edited_draft_is_revised_around_its_edits(services):
    edit(services, (1, 3, ""), (2, 3, "M"))
    with services.acting(SUPERVISOR) as (uow, _):
        approve(uow, (7,))
    assert run_jobs(services) == 1
    draft = latest(services)
    assert [draft.roster.of(key).on(day) for key, day in (("1", 3), ("2", 3), ("1", 7))] == [(), (Shift.MORNING,), ()]
    assert len(draft.edits) == 2


def test_lower_demand_drops_the_paid_shifts_that_nobody_needs(services):
    before = latest(services)
    with services.acting(SUPERVISOR) as (uow, unit):
        save_demand(uow, unit, BAHMAN, Demand(workday=Need(morning=1, evening=0, night=1)))
    run_jobs(services)
    draft = latest(services)
    evenings = sum(duty.shift is Shift.EVENING for each in draft.roster.staff for duty in each.shifts)
    assert draft.result.total < before.result.total
    assert evenings == 0


def test_broken_rules_are_published_only_with_a_reason_which_the_managers_get(services):
    draft = break_a_rule(services)
    with pytest.raises(publishing.ReasonNeeded):
        submit(services, reason="  ")
    services.told()
    assert submit(services, reason="Nobody else") is Submitted.PUBLISHED
    assert MANAGER in services.told()
    with services.acting() as (uow, unit):
        stored = rosters.current(uow.db, unit, BAHMAN)
        assert (stored.overrides, stored.reason) == (draft.overrides, "Nobody else")


def test_a_reason_does_not_cover_a_rule_that_was_broken_since(services):
    seen = break_a_rule(services)
    with services.acting(SUPERVISOR) as (uow, _):
        approve(uow, (7,))
    with pytest.raises(Refusal, match="newer"), services.acting(SUPERVISOR) as (uow, _):
        publishing.submit(uow, uow.db.get(RosterVersion, seen.id), "Nobody else")


def test_a_draft_that_breaks_rules_waits_and_is_mended_on_the_last_day(services):
    break_a_rule(services)
    services.told()
    services.tick(at(DEY, 28, 10))
    assert (published(services), services.told()) == (None, {SUPERVISOR, MANAGER})
    for _ in range(3):
        services.tick(at(DEY, 30, 10))
        run_jobs(services)
    draft = latest(services)
    assert (published(services), draft.overrides) == (draft.roster, ())


def test_a_manager_approves_or_sends_back(services):
    services.settings(roster_needs_approval=True)
    break_a_rule(services)
    assert submit(services, reason="Nobody else") is Submitted.SENT
    assert (published(services), services.told()) == (None, {MANAGER})
    with pytest.raises(Refusal), services.acting(SUPERVISOR) as (uow, unit):
        publishing.send_back(uow, service.latest_draft(uow, unit, BAHMAN), "No")
    with services.acting(MANAGER) as (uow, unit):
        publishing.send_back(uow, service.latest_draft(uow, unit, BAHMAN), "Too many nights")
    assert (outlook(services), services.told()) == (Publication.SENT_BACK, {SUPERVISOR})
    assert submit(services, reason="She asked for it") is Submitted.SENT
    assert services.told() == {MANAGER}
    assert submit(services, MANAGER) is Submitted.PUBLISHED
    with services.acting() as (uow, unit):
        assert rosters.current(uow.db, unit, BAHMAN).reason == "She asked for it"


def test_a_sending_outlasts_a_raise_but_not_an_edit(services):
    services.settings(roster_needs_approval=True)
    submit(services)
    with services.acting(MANAGER) as (uow, unit):
        raise_pay(uow, unit)
    assert outlook(services) is Publication.SENT
    edit(services, (1, 3, ""), (2, 3, "M"))
    assert outlook(services) is Publication.TO_APPROVE


def test_the_cycle_asks_for_approval_and_on_the_last_day_goes_without(services):
    services.settings(roster_needs_approval=True)
    for day, readers in ((27, {MANAGER}), (27, set()), (28, {MANAGER, SUPERVISOR})):
        services.tick(at(DEY, day, 10))
        assert (published(services), services.told()) == (None, readers)
    services.tick(at(DEY, 30, 10))
    assert published(services)
