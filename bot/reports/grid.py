"""The unit's grid of people by days, for the wall and the phone. It holds no money."""

import math
from dataclasses import dataclass, replace

from bot.i18n import Translator, translatable
from bot.reports import costs, typeset
from bot.reports.cover import CoverCounts, all_cover
from bot.reports.marks import Mark, Marks
from bot.reports.table import ReportColumn
from bot.reports.unit_month import Heading, UnitMonth
from solver.data.calendar import WEEK, Month
from solver.data.case import Case

# With the cover of three shifts, A4 holds a ward of 30, a picture in two halves one of 20, and an unbroken one 40.
_COVER_LINES = 6
_LINES_ON_PAPER = 36
_LINES_IN_HALVES = 26
_LINES_ON_PHONE = 46
_PHONE_PPI = 216
_CONTRACT_TOTALS = {
    "required_hours": translatable("Required"),
    "hours": translatable("Hours"),
    "overtime_hours": translatable("Overtime"),
    "nights": translatable("Nights"),
}
_CUSTOM_TOTALS = {
    "minutes.required": translatable("Required"),
    "minutes.credited": translatable("Credited"),
    "minutes.overtime": translatable("Overtime"),
    "nights": translatable("Nights"),
}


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
    job_title: str
    days: list[list[Mark]]
    totals: list[int]


def grid_pdf(tr: Translator, unit_month: UnitMonth) -> bytes:
    """The sheet for the wall, with job titles and room to sign."""
    on_paper = {
        "job_title": tr.text("Job title") if any(unit_month.job_titles.values()) else "",
        "signatures": [tr.text("Prepared by"), tr.text("Checked by"), tr.text("Approved by")],
        "signature": tr.text("Name, date and signature"),
    }
    cover = all_cover(unit_month.case, unit_month.roster)
    return typeset.pdf(tr, "grid-paper", _content(tr, unit_month, cover, _LINES_ON_PAPER) | on_paper)


def grid_png(tr: Translator, unit_month: UnitMonth) -> list[bytes]:
    """The month's second half stands under its first, unless that is so tall that a messenger would blur it."""
    # To stay one picture: a post's shortage is marked in the unit's line, and a tag has a line only if it is short.
    counts = all_cover(unit_month.case, unit_month.roster)
    cover = [each for each in counts if each.is_whole or (each.tag and any(each.missing))]
    layout = {"in_halves": len(unit_month.people) + 2 * len(cover) <= _LINES_IN_HALVES}
    return typeset.pictures(tr, "grid-phone", _content(tr, unit_month, cover, _LINES_ON_PHONE) | layout, ppi=_PHONE_PPI)


def heading(tr: Translator, month: UnitMonth) -> Heading:
    found = month.heading(tr, tr.text("Duty roster, {month}", month=tr.month(month.case.month)))
    if not month.date:
        return found
    date = f"{tr.date(month.date)} {tr.digits(Month.of(month.date).year)}"
    return replace(found, edition=found.edition + tr.text(", ") + date)


def days(tr: Translator, month: UnitMonth) -> list[Day]:
    weekdays = {day: month.case.month.weekday(day) for day in month.case.month.days}
    return [
        Day(tr.digits(day), tr.weekday_initial(weekday), day in month.case.holidays, weekday is WEEK[0])
        for day, weekday in weekdays.items()
    ]


def total_columns(tr: Translator, month: UnitMonth) -> list[ReportColumn]:
    return costs.hour_columns(tr, _totals(month))


def person_rows(tr: Translator, month: UnitMonth) -> list[PersonRow]:
    marks = Marks(tr, month.case, month.leads)
    return [
        PersonRow(
            code=month.printed_code(tr, person),
            name=month.name(tr, person),
            job_title=month.job_titles.get(person.id, ""),
            days=[marks.on(person, month.roster.of(person.id), day) for day in month.case.month.days],
            totals=costs.hours([month.pay(person.id)], _totals(month)),
        )
        for person in month.people
    ]


def _totals(month: UnitMonth) -> dict[str, str]:
    return _CONTRACT_TOTALS if month.case.has_contracts else _CUSTOM_TOTALS


def _content(tr: Translator, month: UnitMonth, counts: list[CoverCounts], most_lines: int) -> dict[str, object]:
    marks, totals = Marks(tr, month.case, month.leads), total_columns(tr, month)
    people = [[_person_line(tr, row, totals)] for row in person_rows(tr, month)]
    cover = [_cover_lines(tr, month.case, cover) for cover in counts]
    pages = _paginate(people + cover, most_lines, evenly=len(people) > most_lines - _COVER_LINES)
    return {
        "heading": heading(tr, month),
        "name": tr.text("Name"),
        "days": days(tr, month),
        "totals": [column.title for column in totals],
        "legend": marks.legend(),
        "posts": [(number, post) for post, number in marks.post_numbers.items()],
        "holiday": tr.text("holiday"),
        "short": tr.text("fewer than needed"),
        "pages": [
            {"lines": lines, "label": _page_label(tr, number, len(pages))}
            for number, lines in enumerate(pages, start=1)
        ],
    }


def _person_line(tr: Translator, row: PersonRow, columns: list[ReportColumn]) -> dict[str, object]:
    totals = [column.written(tr, total) for column, total in zip(columns, row.totals, strict=True)]
    return {
        "kind": "person",
        "code": row.code,
        "name": row.name,
        "job_title": row.job_title,
        "days": row.days,
        "totals": totals,
    }


def _cover_lines(tr: Translator, case: Case, cover: CoverCounts) -> list[dict[str, object]]:
    """Posts are many, so each has one line, without its needs."""
    present = [(tr.digits(count), missing > 0) for count, missing in zip(cover.present, cover.missing, strict=True)]
    if cover.post:
        return [{"kind": "post", "name": cover.label(tr, case), "days": present}]
    needed = [(tr.digits(count), False) for count in cover.needed]
    return [
        {"kind": "present", "name": tr.text("{shift}: on duty", shift=cover.label(tr, case)), "days": present},
        {"kind": "needed", "name": tr.text("needed"), "days": needed},
    ]


def _paginate(groups: list[list[dict[str, object]]], most_lines: int, *, evenly: bool) -> list[list[dict[str, object]]]:
    """Keeps each group of lines together. Filled `evenly`, the last page is never a stub; else the first is full."""
    count = sum(len(group) for group in groups)
    share = math.ceil(count / math.ceil(count / most_lines)) if evenly else most_lines
    pages: list[list[dict[str, object]]] = [[]]
    for group in groups:
        if len(pages[-1]) >= share or len(pages[-1]) + len(group) > most_lines:
            pages.append([])
        pages[-1] += group
    return pages


def _page_label(tr: Translator, number: int, count: int) -> str:
    return tr.text("Page {page} of {pages}", page=number, pages=count) if count > 1 else ""
