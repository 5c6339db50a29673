"""One person's month as a file for the phone's calendar."""

import datetime as dt
import json
import uuid
from collections.abc import Iterable

from icalendar import Calendar, Event, Timezone

from bot.i18n import Translator
from bot.reports.marks import is_extra
from bot.reports.unit_month import UnitMonth
from solver.data.roster import Duty
from solver.data.shifts import TEHRAN

# Every UID derives from this. With another, calendars would show each imported shift twice.
_UID_NAMESPACE = uuid.UUID("5d0c1f0e-8b4a-4f5e-9a57-6e6f62617400")


def month_ics(
    tr: Translator,
    unit_month: UnitMonth,
    person_id: str,
    *,
    uid_prefix: str,
    stamp: dt.datetime,
    earlier: Iterable[Duty] = (),
) -> bytes:
    """An import never removes an entry, so the shifts of `earlier` versions that are gone are sent as cancelled."""
    month = unit_month.case.month
    name = unit_month.name(tr, unit_month.case.person(person_id))
    calendar = Calendar()  # with no METHOD, which would oblige each event to name an ORGANIZER (RFC 5546)
    calendar.add("prodid", "-//Nobat//Roster//EN")
    calendar.add("version", "2.0")
    zone = Timezone.from_tzinfo(TEHRAN, first_date=month.date(0), last_date=month.date(month.length + 2))
    calendar.add_component(zone)
    duties = {*unit_month.roster.of(person_id).shifts, *earlier}
    for duty in sorted(duties, key=lambda duty: (duty.day, duty.shift.start_hour, duty.shift.hours)):
        event = _event(tr, unit_month, person_id, duty)
        identity = json.dumps([uid_prefix, person_id, str(month), duty.day, duty.shift])
        event.add("uid", str(uuid.uuid5(_UID_NAMESPACE, identity)))
        event.add("dtstamp", stamp.astimezone(dt.UTC))
        event.add("description", "\n".join([name, tr.date(month.date(duty.day)), unit_month.edition(tr)]))
        calendar.add_component(event)
    written: bytes = calendar.to_ical()
    return written


def _event(tr: Translator, unit_month: UnitMonth, person_id: str, duty: Duty) -> Event:
    schedule, shift = unit_month.roster.of(person_id), tr.shift(duty.shift)
    status = "TENTATIVE" if unit_month.draft else "CONFIRMED"
    if duty not in schedule.shifts:
        status, summary = "CANCELLED", tr.text("Cancelled: {shift} shift", shift=shift)
    elif is_extra(schedule, duty.shift):
        summary = tr.text("Extra {shift} shift", shift=shift)
    else:
        summary = tr.text("{shift} shift", shift=shift).capitalize()
    date = unit_month.case.month.date(duty.day)
    event = Event()
    event.add("summary", summary)
    event.add("status", status)
    event.add("sequence", unit_month.version)
    event.add("dtstart", duty.shift.starts(date))
    event.add("dtend", duty.shift.ends(date))
    if unit_month.unit:
        event.add("location", unit_month.unit)
    return event
