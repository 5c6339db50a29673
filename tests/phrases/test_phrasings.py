"""The phrasings in `phrasings/` are made up, and model-labelled.

A line is `text => reading`, where `\\n` is a line break and `-` fits no grammar. `[name]` sets the question that
the lines below it answer. Today is Tuesday 15 Dey 1405, and Bahman, which starts on a Thursday, is being collected.
"""

import datetime as dt
import re
from dataclasses import fields
from itertools import groupby
from pathlib import Path

import pytest

from bot.phrases import (
    CannotWork,
    Context,
    DemandGiven,
    Doubt,
    ForSupervisor,
    Leave,
    MyShifts,
    Several,
    Sick,
    WhoIsOn,
    read,
    read_exactly,
)
from solver.data.calendar import Month
from solver.data.shifts import PARTS

TODAY = Month(1405, 10).date(15)
COLLECTED = Month(1405, 11)
TAGS = ("senior", "ارشد", "ICU trained", "کمک‌بهیار")
LEFT_TO_THE_CLASSIFIER = {"۱۲ بهمن آف میخوام"}


def phrasings():
    for path in sorted(Path(__file__).with_name("phrasings").glob("*.txt")):
        expecting = None
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if line.startswith("["):
                expecting = line.strip("[]") or None
            elif line and not line.startswith("#"):
                text, reading = line.split(" => ")
                yield pytest.param(text.replace("\\n", "\n"), expecting, reading, id=f"{path.stem}:{number}")


def written(request):
    match request:
        case None:
            return "-"
        case Doubt(options):
            return " OR ".join(map(written, options))
        case Several(requests):
            return " AND ".join(map(written, requests))
        case MyShifts(first, last):
            return f"MyShifts {value_of(request.month) if request.month else dates_of(sorted({first, last}), '..')}"
        case WhoIsOn(date, shift):
            return f"WhoIsOn {dates_of([date])} {shift or 'all'}"
        case Sick(dates, shifts) if shifts:
            return f"Sick {dates_of(dates)} {value_of(shifts)}"
        case Leave(dates) | Sick(dates):
            return f"{type(request).__name__} {dates_of(dates)}"
        case CannotWork(dates, shifts):
            return f"CannotWork {dates_of(dates)} {'all' if shifts == PARTS else value_of(shifts)}"
        case DemandGiven(month, demand):
            tagged = [f"{tag}: {line}" for tag, pattern in demand.tags.items() for line in lines_of(pattern)]
            return f"Demand {value_of(month)} {'; '.join([*lines_of(demand), *tagged])}"
    values = {field.name: getattr(request, field.name) for field in fields(request)}
    said = [
        ("-" if name == "remove" else "") + value_of(value) for name, value in values.items() if value not in (None, ())
    ]
    return " ".join([type(request).__name__, *said])


def value_of(value):
    if isinstance(value, dt.date):
        return dates_of([value])
    if isinstance(value, Month):
        return f"m{value.number}" if value.year == 1405 else str(value)
    return ",".join(map(str, value)) if isinstance(value, tuple) else str(value)


def dates_of(dates, between=","):
    """`m10:29,30 m11:1`."""
    return " ".join(
        f"{value_of(month)}:{between.join(str(month.day_of(date)) for date in group)}"
        for month, group in groupby(dates, Month.of)
    )


def lines_of(pattern):
    needs = {"work": pattern.workday, "holiday": pattern.holiday, **pattern.weekdays, **pattern.days}
    figures = {
        name: "/".join(str(need.of(part)) for part in PARTS).replace("None", "_") for name, need in needs.items()
    }
    return [f"{name} {counts}" for name, counts in figures.items() if counts != "_/_/_"]


@pytest.mark.parametrize(("text", "expecting", "reading"), list(phrasings()))
def test_phrasing(text, expecting, reading):
    context = Context(TODAY, COLLECTED, expecting, tags=TAGS)
    exact = read_exactly(text, context)
    assert written(exact) == reading, text
    if exact and text not in LEFT_TO_THE_CLASSIFIER:
        assert read(text, context) == exact


def documented(section):
    page = (Path(__file__).parents[2] / "docs" / "phrases.md").read_text(encoding="utf-8")
    return re.findall(r"`(.+?)`", page.split(f"## {section}\n")[1].split("\n## ")[0])


@pytest.mark.parametrize("text", documented("Phrases"))
def test_the_manuals_phrases_are_understood(text):
    request = read(text, Context(TODAY, COLLECTED, tags=TAGS, colleagues=["مریم احمدی"]))
    assert not isinstance(request, Doubt | ForSupervisor)


@pytest.mark.parametrize("text", documented("Doubts"))
def test_the_manuals_doubts_are_doubts(text):
    assert isinstance(read(text, Context(TODAY, COLLECTED)), Doubt)
