import re
from dataclasses import replace

from bot.features.planning.cycle import run_cycle
from bot.features.planning.jobs import PlanJob
from bot.i18n import Translator
from bot.wording.fairness import overtime_range
from solver.audit import audit
from solver.data.person import Wish
from storage.tables.months import LeaveRequest
from storage.tables.people import Account, Unit
from tests.support.hospital import BAHMAN, DEY, at, texts
from tests.support.supervisor import change_person, give, has_button, setup, tap


def small(hospital, **options):
    return hospital.ward(**{"size": 2, "need": (1, 0, 0)} | options)


def test_the_draft_says_what_it_took_for_granted_and_is_published_by_its_button(hospital):
    ward = small(hospital, size=3, month=DEY)
    phone = ward.supervisor
    asker, silent, answered = ward.phones
    give(ward, asker, answered=True)
    give(ward, answered, answered=True)
    change_person(ward, silent, account_id=None)
    with hospital.context.transaction() as uow:
        uow.db.add(LeaveRequest(person_id=int(asker), month=BAHMAN, days=(5,)))
    phone.send("/plan")
    picture, summary = phone.received[-2:]
    assert picture.file.data.startswith(b"\x89PNG")
    for fact in (
        "Every shift has the people",
        "proven",
        "I took last month's",
        "No answer came from Staff 2,",
        "The leave of Staff 1 is still undecided",
        f"Wishes granted: {ward.draft().result.fairness.wishes[0].granted:d} of 1",
        overtime_range(Translator("en"), audit(ward.draft().case, ward.draft().roster).pay),
        "I will publish it on Sunday 27 Dey at 09:00",
    ):
        assert fact in summary.text
    assert summary.text.index("still undecided") < summary.text.index("I will publish") < summary.text.index("Cost: ")
    assert not has_button(summary, "Plan Dey")
    tap(phone, "Details")
    assert "Widest gap in overtime" in phone.last.text
    assert "Have not answered:\nStaff 2" in phone.last.text
    assert "rial" not in summary.text + phone.last.text

    phone.send("/plan")
    assert ward.draft().version == 1
    tap(phone, "Publish")
    assert ward.roster().roster == ward.draft().roster
    assert "have not joined: Staff 2." in phone.last.text
    assert "leave still have no answer" in phone.last.text and has_button(phone.last, "Decide the leave")
    tap(phone, "By person", "Staff 1", "On a calendar")
    assert phone.last.file.name == "Shifts Ward Bahman 1405.png"
    phone.send("/roster")
    tap(phone, "By day", "12", "Edit by hand")
    assert "12 Bahman" in phone.last.text and has_button(phone.last, "Add to")
    phone.press("Publish", summary)
    assert "expired" in phone.toasts[-1].text
    for command in ("/plan", "/publish"):
        phone.send(command)
        assert "already published" in phone.last.text
        assert has_button(phone.last, "Change the roster")
    phone.send("/plan 1405-09")
    assert "is over" in phone.last.text
    assert ward.roster().version == 1


def test_only_a_fresh_draft_that_was_seen_is_published(hospital):
    ward = small(hospital)
    phone, first = ward.supervisor, next(iter(ward.phones))
    phone.send("/publish")
    assert "no draft yet" in texts(phone)
    seen, day = phone.last, ward.draft().roster.of(first).shifts[0].day
    ward.staff[0].send(f"leave {day} Bahman")
    ward.staff[0].press("Confirm")
    phone.press("Approve")
    assert re.search(rf"Staff 1: .*➖ \w+ {day}\b", phone.last.text)
    assert "I will publish it on Sunday 27 Dey at 09:00" in phone.last.text
    phone.press("Publish", seen)
    assert "there is a newer one" in phone.last.text

    phone.send("/start")
    tap(phone, "Publish the roster")
    assert ward.roster() is None
    phone.send("/publish")
    assert ward.roster().roster == ward.draft().roster


def test_an_early_draft_follows_the_staffs_answers_in_one_message_and_is_planned_afresh_for_their_wishes(hospital):
    ward = small(hospital)
    phone, first = ward.supervisor, next(iter(ward.phones))
    phone.send("/plan")
    count = len(phone.received)
    for _ in range(2):
        ward.staff[0].send(f"I can't work {ward.draft().roster.of(first).shifts[-1].day} Bahman")
        ward.staff[0].press("Confirm")
    assert (ward.draft().version, len(phone.received)) == (3, count + 1)

    give(ward, first, wishes=(Wish(want=False, day=5),))
    tap(phone, "See the draft")
    assert "came from Staff 1 after this draft" in phone.last.text
    hospital.jump(at(DEY, 26))
    assert [each.wish.day for each in ward.draft().result.fairness.wishes] == [5]


def test_three_needed_and_two_employed_gives_a_roster_with_its_shortages_and_their_remedy(open_hospital):
    ward = small(open_hospital(solve_work=2), need=(3, 0, 0))
    phone = ward.supervisor
    phone.send("/plan")
    draft = ward.draft()
    assert "30 shifts are short" in phone.last.text
    assert has_button(phone.last, "Staffing needs")
    assert "The morning shift, 1 person short: " in phone.last.text
    assert "hiring" in phone.last.text
    assert "wait for you until Wednesday 30 Dey" in phone.last.text
    assert draft.explanation.remedies[0].hires

    tap(phone, "Publish")
    assert ward.roster() is None
    tap(phone, "Publish as it stands")
    assert ward.roster().explanation == draft.explanation


def test_a_reviewed_draft_that_is_due_is_published_as_soon_as_the_hold_is_lifted(hospital):
    ward = small(hospital)
    phone = ward.supervisor
    ward.manager.send("/plan")
    hospital.jump(at(DEY, 26))
    assert ward.draft().version == 1
    tap(phone, "Hold")
    assert "It is on hold" in phone.last.text
    hospital.jump(at(DEY, 27))
    assert ward.roster() is None
    tap(phone, "See the draft", "Lift the hold")
    assert ward.draft().version == 1
    assert ward.roster().roster == ward.draft().roster


def test_everyone_gets_the_one_draft_when_the_cycle_falls_on_a_waiting_request(hospital):
    ward = small(hospital)
    for asker in (ward.manager, ward.supervisor):
        month = BAHMAN if asker is ward.manager else BAHMAN.plus(1)
        hospital.now = at(month.plus(-1), 26)
        seen = {phone: len(phone.received) for phone in (asker, ward.supervisor)}
        with hospital.context.transaction() as uow:
            unit, account = uow.db.get(Unit, ward.unit_id), uow.db.get(Account, asker.chat_id)
            PlanJob.request(replace(uow, actor=account), unit, month, account)
            run_cycle(uow, unit)
            assert len(PlanJob.waiting(uow, unit, month)) == 2
        hospital.settle()
        assert ward.draft(month).version == 1
        for phone, since in seen.items():
            assert sum(has_button(message, "Publish") for message in phone.received[since:]) == 1
        tap(ward.supervisor, "Publish")


def test_the_running_month_is_planned_on_the_first_day_whole_or_from_today(hospital):
    ward = small(hospital)
    phone = ward.supervisor
    phone.send("/today")
    tap(phone, "Plan Dey now")
    assert "I am using those of Bahman" in texts(phone)
    assert "until you publish it" in phone.last.text
    assert not has_button(phone.last, "Hold")

    def first_day():
        return min(duty.day for schedule in ward.draft(DEY).roster.staff for duty in schedule.shifts)

    assert first_day() == 1
    tap(phone, "Plan from today only")
    assert (first_day(), setup(ward, DEY).from_day) == (10, 10)
    assert "The days before Thursday 10 Dey are left out" in phone.last.text
    assert has_button(phone.last, "Plan the whole month")
    tap(phone, "Publish")
    found = audit(ward.roster(DEY).case, ward.roster(DEY).roster)
    assert (found.violations, found.shortages) == ((), ())
