"""The unit's grid of people by days, for the wall and the phone. It holds no money."""

import math
from dataclasses import dataclass

from bot.i18n import Voice
from bot.reports import typeset
from bot.reports.cover import Cover, all_cover
from bot.reports.marks import Mark, legend, marks_on
from bot.reports.unit_month import Heading, UnitMonth
from solver.calendar import WEEK
from solver.person import Person

# The cover takes six of these lines, so a sheet of A4 holds a ward of 30 and a picture one of 20.
_LINES_ON_PAPER = 36
_LINES_ON_PHONE = 26
_PHONE_PPI = 216


@dataclass(frozen=True)
class Day:
    number: str
    weekday: str
    holiday: bool
    starts_week: bool


@dataclass(frozen=True)
class PersonRow:
    code: str
    name: str
    days: list[list[Mark]]
    totals: tuple[int, ...]


def grid_pdf(voice: Voice, unit_month: UnitMonth) -> bytes:
    return typeset.pdf(voice, "grid-paper", _content(voice, unit_month, _LINES_ON_PAPER))


def grid_png(voice: Voice, unit_month: UnitMonth) -> list[bytes]:
    """Upright pictures, with the second half of the month under the first."""
    return typeset.pictures(voice, "grid-phone", _content(voice, unit_month, _LINES_ON_PHONE), ppi=_PHONE_PPI)


def heading(voice: Voice, month: UnitMonth) -> Heading:
    return month.heading(voice, voice.text("Duty roster, {month}", month=voice.month(month.case.month)))


def days(voice: Voice, month: UnitMonth) -> list[Day]:
    weekdays = {day: month.case.month.weekday(day) for day in month.case.month.days}
    return [
        Day(voice.digits(day), voice.weekday_initial(weekday), day in month.case.holidays, weekday is WEEK[0])
        for day, weekday in weekdays.items()
    ]


def total_titles(voice: Voice) -> list[str]:
    return [voice.text("Hours"), voice.text("Overtime"), voice.text("Nights")]


def person_row(voice: Voice, month: UnitMonth, person: Person) -> PersonRow:
    schedule, pay = month.roster.of(person.id), month.pay(person.id)
    return PersonRow(
        code=month.printed_code(voice, person),
        name=month.name(voice, person),
        days=[marks_on(voice, person, schedule, day) for day in month.case.month.days],
        totals=(pay.hours, pay.overtime_hours, pay.nights),
    )


def _content(voice: Voice, month: UnitMonth, most_lines: int) -> dict[str, object]:
    people = [[_person_line(voice, person_row(voice, month, person))] for person in month.people]
    cover = [_cover_lines(voice, cover) for cover in all_cover(month)]
    pages = _paginate(people + cover, most_lines)
    return {
        "heading": heading(voice, month),
        "name": voice.text("Name"),
        "days": days(voice, month),
        "totals": total_titles(voice),
        "legend": legend(voice),
        "holiday": voice.text("holiday"),
        "short": voice.text("fewer than needed"),
        "pages": [
            {"lines": lines, "label": _page_label(voice, number, len(pages))}
            for number, lines in enumerate(pages, start=1)
        ],
    }


def _person_line(voice: Voice, row: PersonRow) -> dict[str, object]:
    totals = [voice.digits(total) for total in row.totals]
    return {"kind": "person", "code": row.code, "name": row.name, "days": row.days, "totals": totals}


def _cover_lines(voice: Voice, cover: Cover) -> list[dict[str, object]]:
    present = [(voice.digits(count), missing > 0) for count, missing in zip(cover.present, cover.missing, strict=True)]
    needed = [(voice.digits(count), False) for count in cover.needed]
    return [
        {"kind": "present", "name": voice.text("{shift}: on duty", shift=cover.label(voice)), "days": present},
        {"kind": "needed", "name": voice.text("needed"), "days": needed},
    ]


def _paginate(groups: list[list[dict[str, object]]], most_lines: int) -> list[list[dict[str, object]]]:
    """Fills the pages evenly, so that the last is never a stub, and keeps each group of lines together."""
    count = sum(len(group) for group in groups)
    share = math.ceil(count / math.ceil(count / most_lines))
    pages: list[list[dict[str, object]]] = [[]]
    for group in groups:
        if len(pages[-1]) >= share:
            pages.append([])
        pages[-1] += group
    return pages


def _page_label(voice: Voice, number: int, count: int) -> str:
    return voice.text("Page {page} of {pages}", page=number, pages=count) if count > 1 else ""
