import pytest

from bot.rosters.cases import case_of
from solver.data.calendar import Weekday
from solver.data.demand import Demand, Pattern
from solver.data.shifts import Shift
from storage.demand_lines import carried_over
from storage.preferences import Traits
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, DEY, ESFAND, at, texts
from tests.support.supervisor import change_person, has_button, need, setup, step, tap, tap_day


def test_typed_figures_are_echoed_saved_on_confirm_and_merged(hospital):
    ward = hospital.ward(need=None)
    phone = ward.supervisor
    phone.send("/demand 2 1 1, holidays 1 1 1")
    assert "Workdays: morning 2, evening 1, night 1" in phone.last.text
    assert "Holidays: morning 1, evening 1, night 1" in phone.last.text
    assert setup(ward).demand is None

    echo = phone.last
    tap(phone, "Confirm")
    assert setup(ward).demand == Demand(workday=need(2, 1, 1), holiday=need(1, 1, 1))
    assert has_button(phone.last, "Check the holidays")
    assert has_button(phone.last, "Plan Bahman")
    phone.press("Confirm", echo)
    assert "expired" in phone.toasts[-1].text

    first = hospital.now
    hospital.jump(at(DEY, 11))
    phone.send("day 15 morning 3")
    phone.send("thursdays night 2")
    phone.send("yes")
    assert setup(ward).demand == Demand(
        workday=need(2, 1, 1),
        holiday=need(1, 1, 1),
        weekdays={Weekday.THURSDAY: need(night=2)},
        days={15: need(morning=3)},
    )
    with hospital.context.database.read() as db:
        assert db.get(Unit, ward.unit_id).first_demand_at == first


def test_figures_that_were_cancelled_or_overtaken_are_never_saved(ward):
    phone = ward.supervisor
    phone.send("day 15 morning 3")
    tap(phone, "Cancel")
    phone.send("day 20 night 2")
    overtaken = phone.last
    assert "15 Bahman" not in overtaken.text

    ward.manager.send("/demand 2 2 1")
    tap(ward.manager, "Confirm")
    phone.press("Confirm", overtaken)
    assert "other figures were saved" in phone.last.text
    assert setup(ward).demand == Demand(workday=need(2, 2, 1))


def test_every_kind_of_line_can_be_set_and_removed_with_buttons(ward):
    phone = ward.supervisor
    change_person(ward, next(iter(ward.phones)), traits=Traits(tags=("senior|nurse",)))
    phone.send("/demand")
    messages = len(phone.received)
    step(phone, "Morning", "➕")
    tap(phone, "Holidays")
    step(phone, "Evening", "➖", times=2)
    tap(phone, "Certain days", "Th")
    step(phone, "Night", "➕")
    for day in (10, 20):
        tap(phone, "Certain days")
        tap_day(phone, day)
        tap(phone, "Make it a range")
        tap_day(phone, 12 if day == 10 else 18)
        step(phone, "Morning", "➕" if day == 10 else "➖")
    tap(phone, "By tag", "senior|nurse")
    step(phone, "Morning", "➕")
    tap(phone, "Remove an exception")
    assert not any("Holidays" in label for label in phone.last.labels)
    tap(phone, "18 to 20 Bahman", "Confirm")

    assert len(phone.received) == messages
    assert setup(ward).demand == Demand(
        workday=need(2, 1, 1),
        holiday=need(evening=0),
        weekdays={Weekday.THURSDAY: need(night=2)},
        days=dict.fromkeys((10, 11, 12), need(morning=3)),
        tags={"senior|nurse": Pattern(workday=need(morning=1))},
    )


def test_the_echo_warns_when_the_staff_cannot_meet_it(ward):
    phone = ward.supervisor
    change_person(ward, next(iter(ward.phones)), traits=Traits(tags=("senior",)))
    phone.send("/demand 1 1 1")
    assert "cannot meet" not in phone.last.text
    assert "overtime" not in phone.last.text
    phone.send("/demand 2 2 1")
    assert f"at least {30 * 36 - 6 * 156} hours of overtime" in phone.last.text
    phone.send("/demand 5 4 3")
    assert "The demand comes to 2,700 hours" in phone.last.text
    phone.send("/demand day 15 morning 7")
    assert "One shift needs 7 people, and the unit has 6" in phone.last.text
    phone.send("/demand 2 senior on mornings")
    assert "needs 2 with the tag “senior”, and the unit has 1" in phone.last.text


def test_what_cannot_be_demand_is_answered_with_the_way_on(hospital):
    ward = hospital.ward(need=None)
    phone = ward.supervisor
    for words, answer in {
        "/demand lots of people": "morning 7 evening 4 night 3",
        "/demand day 31 morning 2": "has 30 days",
        "/demand 1405-09": "is over",
        "/demand 1407-01": "more than a year away",
        "same as last month": "no figures from before",
    }.items():
        phone.send(words)
        assert answer in phone.last.text
    phone.send("/demand day 15 morning 2")
    tap(phone, "Confirm")
    assert "how many people a workday needs" in phone.toasts[-1].text
    assert setup(ward).demand is None


def test_the_question_on_the_15th_is_answered_in_three_taps(hospital):
    ward = hospital.ward(month=DEY, need=None)
    phone = ward.supervisor
    phone.send("/demand for Dey 2 1 1, day 20 morning 3")
    tap(phone, "Confirm")
    hospital.jump(at(DEY, 15))
    question = phone.last
    assert "Workdays: morning 2, evening 1, night 1" in question.text
    assert "22 Bahman: Islamic Revolution Day" in question.text

    tap(phone, "Same as last month", "Confirm")
    phone.press("The holidays are right")
    assert setup(ward).demand == Demand(workday=need(2, 1, 1))
    assert setup(ward).holidays == (2, 4, 9, 16, 22, 23, 30)


def test_a_dialog_outlives_a_restart_and_last_months_buttons_expire(hospital):
    ward = hospital.ward(size=2, need=(1, 0, 0), month=DEY)
    phone = ward.supervisor
    hospital.jump(at(DEY, 15))
    question = phone.last
    phone.send("/demand Esfand")
    hospital.stop()
    hospital.start()
    phone.send("0 1 0")
    hospital.stop()
    hospital.start()
    tap(phone, "Confirm")
    assert setup(ward, ESFAND).demand == Demand(workday=need(0, 1, 0))

    hospital.jump(at(DEY, 26))
    draft = phone.last
    hospital.jump(at(BAHMAN, 2))
    published = ward.roster()
    old = [(question, "Same as last month"), (question, "The holidays are right")]
    for message, label in [*old, *((draft, label) for label in ("Publish", "Hold", "Plan again", "Pins"))]:
        toasts = len(phone.toasts)
        phone.press(label, message)
        assert ["expired" in toast.text for toast in phone.toasts[toasts:]] == [True]
    assert (setup(ward).demand, setup(ward).holidays, setup(ward).held) == (None, None, False)
    assert ward.roster().id == published.id


def test_demand_and_holidays_of_a_published_month_take_effect_and_a_repair_is_offered(hospital):
    ward = hospital.ward(size=2, need=(1, 0, 0))
    phone = ward.supervisor
    published = ward.publish()
    phone.send("/demand day 15 morning 3")
    assert "already published" in phone.last.text
    tap(phone, "Confirm")
    assert "have changed since publication" in texts(phone, -2)
    assert ward.roster().case.needed(15, Shift.MORNING) == 3

    phone.send("/holidays add 12")
    tap(phone, "Confirm")
    assert 12 in ward.roster().case.holidays
    assert ward.roster().roster == published.roster


def test_figures_for_fridays_beat_the_holidays_and_carry_over(ward):
    ward.supervisor.send("/demand holidays 0 0 1, fridays 2 0 1")
    ward.supervisor.send("day 16 morning 3")
    assert "Fridays: morning 2, evening 0, night 1" in ward.supervisor.last.text
    tap(ward.supervisor, "Confirm")
    assert mornings(ward, BAHMAN, 8, 9, 16, 22) == [1, 2, 3, 0]
    assert mornings(ward, ESFAND, 6, 7, 14, 16) == [1, 2, 2, 1]


def test_fridays_that_were_stored_day_by_day_carry_over():
    days = dict.fromkeys((2, 9, 16, 23, 30), need(2)) | {12: need(5)}
    assert carried_over(Demand(days=days), BAHMAN) == Demand(weekdays={Weekday.FRIDAY: need(2)})
    assert carried_over(Demand(days={2: need(2), 9: need(2), 16: need(2)}), BAHMAN) == Demand()


@pytest.mark.parametrize(
    "between", [["the 12th is a holiday"], ["/holidays add 12", "yes"], ["/holidays add 12", "no"]]
)
def test_unconfirmed_figures_outlast_a_holiday_that_is_typed_between(ward, between):
    for words in ("/demand 2 2 1", *between, "day 15 morning 3", "yes"):
        ward.supervisor.send(words)
    assert setup(ward).demand == Demand(workday=need(2, 2, 1), days={15: need(morning=3)})


def test_unconfirmed_holidays_outlast_figures_that_are_typed_between(ward):
    for words in ("/holidays add 12", "/demand 2 2 1", "/holidays add 13", "yes"):
        ward.supervisor.send(words)
    assert {12, 13} <= set(setup(ward).holidays)


def test_a_past_day_of_a_published_month_takes_no_figure(hospital, ward, put_roster):
    phone = ward.supervisor
    put_roster(ward, BAHMAN)
    hospital.now = at(BAHMAN, 10, 23, 55)
    phone.send("/demand 5 Bahman morning 3")
    assert "5 Bahman has passed" in phone.last.text
    phone.send("/demand 10 Bahman morning 3")
    hospital.now = at(BAHMAN, 11, 0, 1)
    tap(phone, "Confirm")
    assert "10 Bahman has passed" in phone.toasts[-1].text
    assert not setup(ward).demand.days


def mornings(ward, month, *days):
    with ward.hospital.context.database.read() as db:
        case = case_of(db, db.get(Unit, ward.unit_id), month)
    return [case.needed(day, Shift.MORNING) for day in days]
