"""What a request for leave does to the cover."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from bot.i18n import Html, Voice, lines, paragraphs
from solver.shifts import Shift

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
class Vacancy:
    """A published shift that the person would give up."""

    date: dt.date
    shift: Shift
    left: int
    needed: int


@dataclass(frozen=True)
class Effect:
    published: bool
    days: Sequence[DayCover]
    vacancies: Sequence[Vacancy]
    pinned: Sequence[dt.date]


def effect_text(voice: Voice, effect: Effect) -> Html:
    days = [_day_line(voice, group) for group in _grouped(effect.days)]
    vacancies = [_vacancy_line(voice, vacancy) for vacancy in effect.vacancies]
    pins = voice.text("Approving removes the pins on {dates}.", dates=voice.dates(effect.pinned))
    return paragraphs(
        lines(voice.text("With this leave:"), *days) if days else None,
        lines(voice.text("It would vacate these shifts:"), *vacancies) if vacancies else None,
        voice.text("It would vacate no shift.") if effect.published and not vacancies else None,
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


def _day_line(voice: Voice, alike: Sequence[DayCover]) -> str:
    day = alike[0]
    when = voice.dates([each.date for each in alike]) if len(alike) > 1 else voice.date(day.date)
    cover = _left(voice, day.left)
    if day.places:
        cover = voice.text("{left} for a need of {places}", left=cover, places=day.places)
    others = [
        voice.text("{count} already away", count=day.away) if day.away else "",
        voice.text("{count} more asking", count=day.asking) if day.asking else "",
    ]
    icon = "⚠️" if day.left < (day.places or 0) else "▫️"
    return f"{icon} {when}: {voice.text(', ').join([cover, *filter(None, others)])}"


def _vacancy_line(voice: Voice, vacancy: Vacancy) -> str:
    text = voice.text(
        "{date}, {shift}: {left}, {needed} needed",
        date=voice.date(vacancy.date),
        shift=voice.shift(vacancy.shift),
        left=_left(voice, vacancy.left),
        needed=vacancy.needed,
    )
    return f"{'⚠️' if vacancy.left < vacancy.needed else '▫️'} {text}"


def _left(voice: Voice, count: int) -> str:
    return voice.text("{count} left", count=count) if count else voice.text("nobody left")
