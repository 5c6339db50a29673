"""One person's month as a file for the phone's calendar."""

import datetime as dt
import json
import uuid
from collections.abc import Iterable

from icalendar import Calendar, Event, Timezone

from bot.i18n import Translator
from bot.reports.marks import is_extra
from bot.reports.unit_month import UnitMonth
from bot.wording.names import at_post, capitalised, shift_name
from solver.data.case import Case
from solver.data.roster import Duty
from solver.data.shifts import TEHRAN, Shift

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
    loans: Iterable[bytes] = (),
) -> bytes:
    """An import never removes an entry, so the shifts of `earlier` versions that are gone are sent as cancelled.

    `loans` are the person's files from the units that borrow them. Their events are taken in.
    """
    month = unit_month.case.month
    names = [unit_month.name(tr, person) for person in unit_month.case.staff if person.id == person_id]
    calendar = Calendar()  # with no METHOD, which would oblige each event to name an ORGANIZER (RFC 5546)
    calendar.add("prodid", "-//Nobat//Roster//EN")
    calendar.add("version", "2.0")
    zone = Timezone.from_tzinfo(TEHRAN, first_date=month.date(0), last_date=month.date(month.length + 2))
    calendar.add_component(zone)
    current = _entries(unit_month.case, unit_month.roster.of(person_id).shifts)
    entries, table = _entries(unit_month.case, earlier) | current, unit_month.case.shift_table
    for day, shift in sorted(entries, key=lambda entry: (entry[0], table[entry[1]].start, table[entry[1]].end)):
        event = _event(tr, unit_month, person_id, entries[day, shift], is_gone=(day, shift) not in current)
        identity = json.dumps([uid_prefix, person_id, str(month), day, shift])
        event.add("uid", str(uuid.uuid5(_UID_NAMESPACE, identity)))
        event.add("dtstamp", stamp.astimezone(dt.UTC))
        event.add("description", "\n".join([*names, tr.date(month.date(day)), unit_month.edition(tr)]))
        calendar.add_component(event)
    for loan in loans:
        calendar.subcomponents += Calendar.from_ical(loan).walk("VEVENT")
    written: bytes = calendar.to_ical()
    return written


def _entries(case: Case, duties: Iterable[Duty]) -> dict[tuple[int, Shift], Duty]:
    """A combined shift with a break or on-call time in it is an entry for each part."""
    entries = {}
    for duty in duties:
        if times := case.shift_table.get(duty.shift):  # an earlier version may have had other shifts
            is_unbroken = len(times.spans) == 1 and times.work == times.spans
            for shift in (duty.shift,) if is_unbroken else times.parts:
                entries[duty.day, shift] = duty.model_copy(update={"shift": shift})
    return entries


def _event(tr: Translator, unit_month: UnitMonth, person_id: str, duty: Duty, *, is_gone: bool) -> Event:
    case = unit_month.case
    shift, times = shift_name(tr, case, duty.shift), case.shift_table[duty.shift]
    status = "TENTATIVE" if unit_month.draft else "CONFIRMED"
    if is_gone:
        status, summary = "CANCELLED", tr.text("Cancelled: {shift} shift", shift=shift)
    elif is_extra(unit_month.roster.of(person_id), duty.shift):
        summary = tr.text("Extra {shift} shift", shift=shift)
    elif times.work:
        summary = capitalised(tr.text("{shift} shift", shift=shift))
    else:
        summary = capitalised(tr.text("{shift} (on call)", shift=shift))
    date = case.month.date(duty.day)
    event = Event()
    event.add("summary", at_post(tr, summary, duty.post))
    event.add("status", status)
    event.add("sequence", unit_month.version)
    event.add("dtstart", times.starts(date))
    event.add("dtend", times.ends(date))
    if place := tr.text(", ").join(filter(None, (unit_month.unit, duty.post))):
        event.add("location", place)
    return event
