"""Runs the chat's reader on messages, one JSON object a line, and scores it by kind if they are labelled.

A line has `text`, `role`, `now` (Jalali, as `1405-11-05T10:00`), `collecting` (a month or null) and `colleagues`.
Its labels are `kinds` and `days`. The messages in `messages.jsonl` are made up and model-labelled.
"""

import argparse
import datetime as dt
import json
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bot import phrases
from bot.phrases import Context, Doubt, Request, parts_of, read
from bot.phrases.days import days_on
from solver.data.calendar import Month, Weekday
from solver.data.shifts import PARTS

_KINDS: dict[type, str] = {
    phrases.MyShifts: "my_shifts",
    phrases.MyDaysOff: "my_shifts",
    phrases.NextShift: "next_shift",
    phrases.WhoIsOn: "who_is_on",
    phrases.MyCrew: "who_is_on",
    phrases.ColleagueShifts: "who_is_on",
    phrases.MyHours: "hours",
    phrases.Leave: "leave",
    phrases.CannotWork: "cannot_work",
    phrases.WishFor: "wish",
    phrases.FreeAllMonth: "free_all_month",
    phrases.SameAsLastMonth: "same_as_last_month",
    phrases.Sick: "sick",
    phrases.ColleagueSick: "sick",
    phrases.SwapWanted: "swap",
    phrases.TakeBack: "take_back",
    phrases.RequestStatus: "request_status",
    phrases.DemandGiven: "demand",
    phrases.DemandChange: "demand",
    phrases.HolidayChange: "holidays",
    phrases.WhatIf: "what_if",
    phrases.NoSuchDay: "no_such_day",
}
_COMMANDS = {"mypay": "pay", "availability": "cannot_work", "today": "who_is_on"}
_COLUMNS = ("messages", "right", "offered", "not asked", "misread")


@dataclass(frozen=True)
class Meaning:
    kinds: tuple[str, ...]
    days: tuple[str, ...]

    def fits(self, line: dict[str, Any]) -> bool:
        return set(self.kinds) == set(line["kinds"]) and set(self.days) == set(line.get("days", self.days))


def context_of(line: dict[str, Any]) -> Context:
    year, month, day = map(int, line["now"][:10].split("-"))
    collecting = line.get("collecting")
    return Context(
        Month(year, month).date(day),
        Month.parse(collecting) if collecting else Month(year, month).plus(1),
        collecting=bool(collecting),
        role=line.get("role", "staff"),
        hour=int(line["now"][11:13] or 0),
        colleagues=line.get("colleagues") or (),
    )


def meaning_of(request: Request) -> Meaning:
    parts = parts_of(request)
    dates = sorted({date for part in parts for date in _dates(part)})
    days = (f"{Month.of(date)}-{Month.of(date).day_of(date):02}" for date in dates)
    return Meaning(tuple(dict.fromkeys(kind for part in parts if (kind := _kind(part)))), tuple(days))


def _kind(request: Request) -> str | None:
    if isinstance(request, phrases.Command):
        return _COMMANDS.get(request.name, request.name)
    if request == phrases.SameAsLastMonth("demand"):
        return "demand"
    return "wish" if request == phrases.ForSupervisor("wish") else _KINDS.get(type(request))


def _dates(request: Request) -> Iterable[dt.date]:
    """A whole month names no day, unless all of it is to be taken off."""
    match request:
        case phrases.MyDaysOff(period):
            return _dates(period)
        case phrases.MyShifts() if request.month:
            return ()
        case phrases.CannotWork(dates, shifts) if shifts != PARTS and phrases.MyShifts.on(dates).month:
            return ()
        case phrases.WhoIsOn(date) | phrases.MyCrew(date):
            return [date] if date else ()
        case phrases.WishFor() | phrases.DemandChange():
            return _in_month(request.month, request.days, request.weekdays)
        case phrases.DemandGiven(month, demand):
            patterns = [demand, *demand.tags.values()]
            return [date for each in patterns for date in _in_month(month, each.days, each.weekdays)]
        case phrases.HolidayChange(month, add, remove):
            return _in_month(month, (*add, *remove), ())
    named: Iterable[dt.date] = getattr(request, "dates", ())
    return named


def _in_month(month: Month, days: Iterable[int], weekdays: Iterable[Weekday]) -> list[dt.date]:
    return [month.date(day) for day in (*days, *days_on(list(weekdays), month))]


def _options(request: Request) -> list[Meaning]:
    return [meaning_of(option) for option in (request.options if isinstance(request, Doubt) else [request])]


def as_json(request: Request) -> str:
    options = _options(request)
    kinds = list(dict.fromkeys(kind for option in options for kind in option.kinds))
    return json.dumps({"kinds": kinds, "days": options[0].days, "sure": not isinstance(request, Doubt)})


def outcomes(line: dict[str, Any], request: Request) -> list[str]:
    """The columns that count this message."""
    fits = any(option.fits(line) for option in _options(request))
    if isinstance(request, Doubt):
        return ["messages", "offered"] if fits else ["messages"]
    return ["messages", "not asked", *(["right", "offered"] if fits else ["misread"])]


def print_score(lines: Sequence[dict[str, Any]], requests: Sequence[Request], *, misses: bool) -> None:
    rows: dict[str, Counter[str]] = defaultdict(Counter)
    for line, request in zip(lines, requests, strict=True):
        counted = outcomes(line, request)
        rows["several" if len(line["kinds"]) > 1 else "".join(line["kinds"]) or "no request"].update(counted)
        if misses and "right" not in counted:
            print(counted[-1], repr(line["text"]), line["kinds"], line.get("days"), as_json(request))
    total = sum(rows.values(), Counter())
    print(f"{'':20}" + "".join(f"{column:>11}" for column in _COLUMNS))
    for kind, counts in (*sorted(rows.items()), ("all", total)):
        print(f"{kind:20}" + "".join(f"{counts[column]:11}" for column in _COLUMNS))
    print(f"{'':20}" + "".join(f"{total[column] / total['messages']:11.1%}" for column in _COLUMNS))
    print("right: kinds and days, with no question. offered: right, or on a button. misread: wrong, with no question.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.messages", description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--json", action="store_true", help="print each message's reading, and no score")
    parser.add_argument("--misses", action="store_true", help="also print each message that was not read right")
    arguments = parser.parse_args()
    lines, contexts = [], []
    try:
        rows = arguments.file.read_text(encoding="utf-8-sig").split("\n")
    except (OSError, UnicodeError) as error:
        parser.error(str(error))
    for number, row in enumerate(rows, 1):
        try:
            if row.strip():
                lines.append(json.loads(row))
                contexts.append((str(lines[-1]["text"]), context_of(lines[-1])))
        except (ValueError, KeyError, TypeError) as error:
            parser.error(f"line {number} is not a message: {error!r}")
    if not arguments.json and not (lines and all("kinds" in line for line in lines)):
        parser.error("a score needs messages that all have `kinds`; use --json to see the readings")
    requests, seconds = [], []
    for text, context in contexts:
        started = time.process_time()
        requests.append(read(text, context))
        seconds.append(time.process_time() - started)
    if arguments.json:
        print(*map(as_json, requests), sep="\n")
        return
    print_score(lines, requests, misses=arguments.misses)
    median, high = (sorted(seconds)[int(len(seconds) * share)] * 1000 for share in (0.5, 0.95))
    print(f"Processor time for a message: median {median:.1f} ms, 95th percentile {high:.1f} ms")


if __name__ == "__main__":
    main()
