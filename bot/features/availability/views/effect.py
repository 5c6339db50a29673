"""What a request for leave does to the cover."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from bot.i18n import Html, Translator, lines, paragraphs
from solver.data.shifts import Shift

_DAYS_LISTED = 3


@dataclass(frozen=True)
class DayCover:
    """A day with no roster yet. Everyone counted is someone else."""

    date: dt.date
    left: int
    places: int | None  # on the day's three shifts together, if there is any demand yet
    away: int
    asking: int


@dataclass(frozen=True)
class VacatedShift:
    """A published shift that the person would give up."""

    date: dt.date
    shift: Shift
    left: int
    needed: int


@dataclass(frozen=True)
class Effect:
    published: bool
    days: Sequence[DayCover]
    vacancies: Sequence[VacatedShift]
    pinned: Sequence[dt.date]


def effect_text(tr: Translator, effect: Effect) -> Html:
    days = [_day_line(tr, group) for group in _grouped(effect.days)]
    vacancies = [_vacancy_line(tr, vacancy) for vacancy in effect.vacancies]
    pins = tr.text("Approving removes the pins on {dates}.", dates=tr.dates(effect.pinned))
    return paragraphs(
        lines(tr.text("With this leave:"), *days) if days else None,
        lines(tr.text("It would vacate these shifts:"), *vacancies) if vacancies else None,
        tr.text("It would vacate no shift.") if effect.published and not vacancies else None,
        f"📌 {pins}" if effect.pinned and not effect.published else None,
    )


def _grouped(days: Sequence[DayCover]) -> list[list[DayCover]]:
    """A long leave has a line for each kind of day, so that a short day stands out."""
    if len(days) <= _DAYS_LISTED:
        return [[day] for day in days]
    alike = defaultdict(list)
    for day in days:
        alike[day.left, day.places, day.away, day.asking].append(day)
    return list(alike.values())


def _day_line(tr: Translator, alike: Sequence[DayCover]) -> str:
    day = alike[0]
    when = tr.dates([each.date for each in alike]) if len(alike) > 1 else tr.date(day.date)
    cover = _left(tr, day.left)
    if day.places:
        cover = tr.text("{left} for a need of {places}", left=cover, places=day.places)
    others = [
        tr.text("{count} already away", count=day.away) if day.away else "",
        tr.text("{count} more asking", count=day.asking) if day.asking else "",
    ]
    icon = "⚠️" if day.left < (day.places or 0) else "▫️"
    return f"{icon} {when}: {tr.text(', ').join([cover, *filter(None, others)])}"


def _vacancy_line(tr: Translator, vacancy: VacatedShift) -> str:
    text = tr.text(
        "{date}, {shift}: {left}, {needed} needed",
        date=tr.date(vacancy.date),
        shift=tr.shift(vacancy.shift),
        left=_left(tr, vacancy.left),
        needed=vacancy.needed,
    )
    return f"{'⚠️' if vacancy.left < vacancy.needed else '▫️'} {text}"


def _left(tr: Translator, count: int) -> str:
    return tr.text("{count} left", count=count) if count else tr.text("nobody left")
