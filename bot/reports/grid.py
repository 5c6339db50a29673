"""The unit's grid of people by days, for the wall and the phone. It holds no money."""

import math
from dataclasses import dataclass

from bot.i18n import Translator
from bot.reports import typeset
from bot.reports.cover import CoverCounts, all_cover
from bot.reports.marks import Mark, legend, marks_on
from bot.reports.unit_month import Heading, UnitMonth
from solver.data.calendar import WEEK
from solver.data.person import Person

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


def grid_pdf(tr: Translator, unit_month: UnitMonth) -> bytes:
    return typeset.pdf(tr, "grid-paper", _content(tr, unit_month, _LINES_ON_PAPER))


def grid_png(tr: Translator, unit_month: UnitMonth) -> list[bytes]:
    """Upright pictures, with the second half of the month under the first."""
    return typeset.pictures(tr, "grid-phone", _content(tr, unit_month, _LINES_ON_PHONE), ppi=_PHONE_PPI)


def heading(tr: Translator, month: UnitMonth) -> Heading:
    return month.heading(tr, tr.text("Duty roster, {month}", month=tr.month(month.case.month)))


def days(tr: Translator, month: UnitMonth) -> list[Day]:
    weekdays = {day: month.case.month.weekday(day) for day in month.case.month.days}
    return [
        Day(tr.digits(day), tr.weekday_initial(weekday), day in month.case.holidays, weekday is WEEK[0])
        for day, weekday in weekdays.items()
    ]


def total_titles(tr: Translator) -> list[str]:
    return [tr.text("Hours"), tr.text("Overtime"), tr.text("Nights")]


def person_row(tr: Translator, month: UnitMonth, person: Person) -> PersonRow:
    schedule, pay = month.roster.of(person.id), month.pay(person.id)
    return PersonRow(
        code=month.printed_code(tr, person),
        name=month.name(tr, person),
        days=[marks_on(tr, person, schedule, day) for day in month.case.month.days],
        totals=(pay.hours, pay.overtime_hours, pay.nights),
    )


def _content(tr: Translator, month: UnitMonth, most_lines: int) -> dict[str, object]:
    people = [[_person_line(tr, person_row(tr, month, person))] for person in month.people]
    cover = [_cover_lines(tr, cover) for cover in all_cover(month)]
    pages = _paginate(people + cover, most_lines)
    return {
        "heading": heading(tr, month),
        "name": tr.text("Name"),
        "days": days(tr, month),
        "totals": total_titles(tr),
        "legend": legend(tr),
        "holiday": tr.text("holiday"),
        "short": tr.text("fewer than needed"),
        "pages": [
            {"lines": lines, "label": _page_label(tr, number, len(pages))}
            for number, lines in enumerate(pages, start=1)
        ],
    }


def _person_line(tr: Translator, row: PersonRow) -> dict[str, object]:
    totals = [tr.digits(total) for total in row.totals]
    return {"kind": "person", "code": row.code, "name": row.name, "days": row.days, "totals": totals}


def _cover_lines(tr: Translator, cover: CoverCounts) -> list[dict[str, object]]:
    present = [(tr.digits(count), missing > 0) for count, missing in zip(cover.present, cover.missing, strict=True)]
    needed = [(tr.digits(count), False) for count in cover.needed]
    return [
        {"kind": "present", "name": tr.text("{shift}: on duty", shift=cover.label(tr)), "days": present},
        {"kind": "needed", "name": tr.text("needed"), "days": needed},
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


def _page_label(tr: Translator, number: int, count: int) -> str:
    return tr.text("Page {page} of {pages}", page=number, pages=count) if count > 1 else ""
