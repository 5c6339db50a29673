from bot.core.jobs import SolveLimit
from bot.features.planning.solving import plan
from bot.rosters.drafts import without
from solver.audit import audit
from solver.data.case import Case
from solver.data.demand import Demand
from solver.data.person import Person, Pin
from solver.data.shifts import Shift
from storage.preferences import UnitSettings
from storage.tables.months import LeaveRequest, LeaveStatus
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN
from tests.support.supervisor import give, need, pins, tap, tap_day

NIGHT_9, MORNING_10 = Pin(day=9, shift=Shift.NIGHT), Pin(day=10, shift=Shift.MORNING)


def test_a_pinned_morning_keeps_the_night_before_free_and_clashing_pins_are_both_named(hospital):
    ward = hospital.ward(size=2, need=(0, 0, 1))
    phone, (first, second) = ward.supervisor, ward.phones
    phone.send("/plan")
    tap(phone, "By day")
    tap_day(phone, 10)
    tap(phone, "Pin or forbid", "Staff 1", "📌 Morning")
    assert Shift.MORNING in ward.draft().roster.of(first).on(10)
    phone.press("Back")
    for label in ("The day before", "Pin or forbid", "Staff 1", "📌 Night"):
        phone.press(label)
    clash = next(message for message in phone.received if "I did not set that pin" in message.text)
    assert "the morning shift on Saturday 10 Bahman" in clash.text
    assert "the night shift on Friday 9 Bahman" in clash.text
    assert pins(ward, first) == (MORNING_10,)

    phone.send("/roster")
    tap(phone, "By person", "Staff 2", "Contract", "📌 Night contract")
    roster = ward.draft().roster
    assert Shift.MORNING in roster.of(first).on(10)
    assert Shift.NIGHT not in roster.of(first).on(9)
    assert roster.of(second).contract is Shift.NIGHT

    phone.press("Keep the new pin instead", clash)
    assert pins(ward, first) == (NIGHT_9,)
    assert Shift.NIGHT in ward.draft().roster.of(first).on(9)
    phone.press("🗑 Night", next(message for message in phone.received if message.id == clash.id))
    phone.send("/roster")
    tap(phone, "Pins", "Staff 2: on the night contract")
    assert (pins(ward, first), pins(ward, second)) == ((), ())


def test_pins_and_pairs_that_clash_later_are_set_aside_and_the_draft_can_be_published(hospital):
    ward = hospital.ward(size=3, need=(0, 0, 0))
    phone, (first, second, third) = ward.supervisor, ward.phones
    day_off = Pin(work=False, day=20)
    give(ward, first, pins=(MORNING_10, day_off))
    give(ward, second, pins=(NIGHT_9, MORNING_10))
    with hospital.context.transaction() as uow:
        uow.db.add(LeaveRequest(person_id=int(first), month=BAHMAN, days=(10,), status=LeaveStatus.APPROVED))
        pair = ((int(first), int(third)),)
        uow.db.get(Unit, ward.unit_id).settings = UnitSettings(together=pair, apart=pair)
    phone.send("/plan")
    assert "I had to plan without these" in phone.last.text
    assert "Staff 1 is on leave on Saturday 10 Bahman" in phone.last.text
    assert "No roster keeps Staff 1 and Staff 3 always" in phone.last.text
    assert ward.draft().case.person(first).pins == (day_off,)

    give(ward, second, pins=(NIGHT_9,))  # which can now hold, and is not in the draft
    hospital.settle()
    tap(phone, "See the draft", "Publish")
    published = ward.roster()
    assert published.roster.of(second).on(9) == (Shift.NIGHT,)
    assert audit(published.case, published.roster).violations == ()


def test_only_the_pins_to_blame_are_set_aside_when_a_pair_cannot_hold():
    def person(key, *own):
        return Person(id=key, hourly_wage=1, monthly_pay=1, monthly_accrual=1, pins=own)

    day_off = Pin(work=False, day=20)
    staff = (
        person("a", Pin(contract=Shift.NIGHT), day_off),
        person("b", Pin(contract=Shift.LONG)),
        person("c", NIGHT_9),
    )
    case = Case(month=BAHMAN, demand=Demand(workday=need(1)), staff=staff, together=(("a", "b"),), apart=(("b", "c"),))
    planned = plan(case, SolveLimit(0.01, is_work=True))
    kept = without(case, planned.set_aside)
    assert [each.pins for each in kept.staff] == [(day_off,), (), (NIGHT_9,)]
    assert (kept.together, kept.apart) == (case.together, case.apart)
    assert audit(kept, planned.result.roster).violations == ()
