import datetime as dt

import pytest

from bot.features.reminders.service import due_time
from bot.features.reminders.views import CHOICES
from solver.data.shifts import Shift
from storage.tables.personal import ReminderRound
from tests.support.hospital import BAHMAN, ESFAND, at


def reminders(phone):
    return [message.text for message in phone.received if "You are on duty" in message.text]


@pytest.mark.parametrize("shift", Shift)
def test_no_reminder_falls_in_the_night_or_later_than_was_asked(shift):
    starts = shift.starts(BAHMAN.date(5))
    for minutes in CHOICES:
        asked, due = starts - dt.timedelta(minutes=minutes), due_time(starts, minutes, at_night=False)
        assert 7 <= due.hour < 22
        assert asked - dt.timedelta(hours=10) < due <= asked
        assert due_time(starts, minutes, at_night=True) == asked


def test_each_stretch_of_work_is_reminded_of_once_at_its_time(hospital, ward, put_roster):
    double, evening, night = ward.staff[:3]
    put_roster(ward, BAHMAN, "morning 3m 3e", "evening 3e", "night 30n")
    put_roster(ward, ESFAND, "morning", "evening", "night 1m")
    hospital.jump(at(BAHMAN, 2, 20, 59))
    assert not reminders(double)
    hospital.jump(at(BAHMAN, 2, 21))
    (only,) = reminders(double)
    assert "tomorrow at 07:00" in only
    assert "evening 13:00 to 19:00" in only

    hospital.stop()
    hospital.now = at(BAHMAN, 2, 21, 30)
    hospital.start()
    hospital.jump(at(BAHMAN, 3, 10, 59))
    assert not reminders(evening)
    for moment in (at(BAHMAN, 3, 11), at(BAHMAN, 3, 12), at(BAHMAN, 30, 17), at(BAHMAN, 30, 21), at(ESFAND, 1, 8)):
        hospital.jump(moment)
    assert [len(reminders(phone)) for phone in (double, evening, night)] == [1, 1, 1]
    assert "Saturday 1 Esfand: morning" in reminders(night)[0]
    with hospital.context.database.read() as db:
        assert [row.reminded for row in db.query(ReminderRound)] == [()]


def test_reminders_follow_a_change_and_skip_a_shift_that_has_begun(hospital, ward, put_roster):
    giver, taker, missed = ward.staff[:3]
    put_roster(ward, BAHMAN, "night 5n", "night", "evening 5e")
    hospital.jump(at(BAHMAN, 5, 10))
    put_roster(ward, BAHMAN, "night", "night 5n", "evening 5e")
    hospital.jump(at(BAHMAN, 5, 18))
    assert [len(reminders(phone)) for phone in (giver, taker, missed)] == [0, 1, 0]


def test_a_person_times_their_reminders_or_turns_them_off(hospital, ward, put_roster):
    off, early_bird, day_before, asleep = ward.staff[:4]
    put_roster(ward, BAHMAN, *["morning 5m"] * 4)
    for phone, labels in (
        (off, ["No reminders"]),
        (early_bird, ["1 hour", "at night too"]),
        (day_before, ["24 hours"]),
    ):
        phone.send("/reminders")
        for label in labels:
            phone.press(label)
    counts = []
    for moment in (at(BAHMAN, 4, 7), at(BAHMAN, 4, 23), at(BAHMAN, 5, 6), at(BAHMAN, 5, 7)):
        hospital.jump(moment)  # the bot is down at 21:00
        counts.append([len(reminders(phone)) for phone in (off, early_bird, day_before, asleep)])
    assert counts == [[0, 0, 1, 0], [0, 0, 1, 0], [0, 1, 1, 0], [0, 1, 1, 0]]
