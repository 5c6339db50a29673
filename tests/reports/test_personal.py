import datetime as dt

import pytest
import vobject

from bot.reports import month_ics, month_png, personal, typeset
from solver.data.roster import Duty
from solver.data.shifts import TEHRAN
from tests.reports.opened import EN, FA, pdf_text, picture
from tests.reports.samples import person, unit_month

STAMP = dt.datetime(2027, 1, 17, 9, tzinfo=TEHRAN)


def month_of(shifts, contract="night", **fields):
    staff = [person("1", name="Ava"), person("2", name="Ben")]
    return unit_month(staff, {"1": (contract, shifts), "2": (contract, shifts)}, **fields)


def events(month, person_id="1", tr=EN, uid_prefix="unit-1", **options):
    content = month_ics(tr, month, person_id, uid_prefix=uid_prefix, stamp=STAMP, **options)
    return vobject.readOne(content.decode(), validate=True).contents.get("vevent", [])


def uids(*arguments, **options):
    return [event.uid.value for event in events(*arguments, **options)]


def test_a_thursday_night_ends_on_friday_at_seven():
    (event,) = events(month_of([(1, "night")]))
    assert event.dtstart.value == dt.datetime(2027, 1, 21, 15, 30, tzinfo=dt.UTC)
    assert f"{event.dtend.value.astimezone(TEHRAN):%A %H:%M}" == "Friday 07:00"
    assert event.dtend.value - event.dtstart.value == dt.timedelta(hours=12)
    assert event.dtstamp.value == STAMP


def test_the_years_last_night_ends_in_the_new_year():
    (event,) = events(month_of([(29, "night")], month="1405-12"))
    assert event.dtend.value == dt.datetime(2027, 3, 21, 7, tzinfo=TEHRAN)


def test_entries_come_in_order_and_name_extras():
    found = events(month_of([(2, "evening"), (2, "morning")], "morning"))
    assert [(event.summary.value, event.dtstart.value.hour) for event in found] == [
        ("Morning shift", 7),
        ("Extra evening shift", 13),
    ]


def test_a_shift_keeps_its_uid_through_versions_and_languages():
    (before,) = events(month_of([(3, "night")], draft=True))
    _, after = events(month_of([(1, "night"), (3, "night")], version=4, unit="Renamed"), tr=FA)
    assert after.uid.value == before.uid.value
    assert (before.sequence.value, before.status.value) == ("1", "TENTATIVE")
    assert (after.sequence.value, after.status.value) == ("4", "CONFIRMED")


def test_uids_differ_by_shift_person_unit_and_month():
    shifts = [(1, "morning"), (1, "night"), (2, "morning")]
    month = month_of(shifts)
    found = uids(month) + uids(month, "2") + uids(month, uid_prefix="unit-2") + uids(month_of(shifts, month="1405-12"))
    assert len(set(found)) == 12


def test_a_shift_that_was_given_away_is_cancelled():
    (published,) = events(month_of([(3, "night")]))
    earlier = [Duty(day=3, shift="night"), Duty(day=5, shift="night")]
    gone, kept = events(month_of([(5, "night")], version=2), earlier=earlier)
    assert (gone.uid.value, gone.status.value, kept.status.value) == (published.uid.value, "CANCELLED", "CONFIRMED")


def test_a_month_without_shifts_still_gives_both_files():
    month = month_of([], contract=None)
    assert events(month) == []
    assert picture(month_png(FA, month, "1")).format == "PNG"


def test_the_picture_shows_the_persons_days_and_hours():
    staff = [person("1", name="Ava", leave=[3], sick=[{"day": 4, "shift": "morning"}]), person("2", name="Ben")]
    month = unit_month(staff, {"1": ("morning", [(1, "morning"), (1, "night")])}, case={"holidays": [2, 9, 16]})
    # The picture's page, set as a PDF so that it can be read.
    text = pdf_text(typeset.pdf(EN, "month", personal._content(EN, month, "1"))).replace(" ", "")
    assert "Friday1Morning+Night23Leave4Sick56" in text
    assert "18Hoursworked6Sickhours180Requiredhours" in text
    assert "Ben" not in text


@pytest.mark.parametrize(("month", "blanks"), [("1405-12", 0), ("1405-11", 5), ("1405-06", 1)])
def test_weeks_start_on_saturday(month, blanks):
    content = personal._content(EN, month_of([], month=month), "1")
    assert (content["weekdays"][0], content["blanks"]) == ("Saturday", blanks)
