"""Pieces that the messages about changes share."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence

from sqlalchemy.orm import Session

from bot.i18n import Html, Voice, bold, bullets, lines, paragraphs
from bot.i18n.markup import join
from bot.wording.violations import violation
from solver.calendar import Month
from solver.case import Case
from solver.findings import Violation
from solver.shifts import Shift
from storage.changes import Change, Spot, in_order
from storage.people import people_by_id
from storage.rosters import named
from storage.tables.people import Unit

# A broken rule, with the case of the month in which it is broken.
Breach = tuple[Case, Violation]


def title(icon: str, text: str, unit: Unit) -> Html:
    return lines(join(" ", icon, bold(text)), unit.name)


def when(voice: Voice, date: dt.date, shift: Shift) -> str:
    return voice.text("{date}, {shift}", date=voice.date(date), shift=voice.shift(shift))


def when_exactly(voice: Voice, date: dt.date, shift: Shift) -> str:
    return f"{when(voice, date, shift)} ({voice.shift_times(shift)})"


def staffing(voice: Voice, part: Shift, have: int, need: int) -> str:
    if need and not have:
        return voice.text("The {shift} shift has nobody and needs {need}.", shift=voice.shift(part), need=need) + " ⚠️"
    counts = voice.text("The {shift} shift has {have} and needs {need}.", shift=voice.shift(part), have=have, need=need)
    return f"{counts} ⚠️" if have < need else counts


def names_of(db: Session, ids: Iterable[str]) -> dict[str, str]:
    return {key: person.name for key, person in people_by_id(db, ids).items()}


def name_of(db: Session, person: str) -> str:
    return names_of(db, [person])[person]


def own_lines(voice: Voice, change: Change, person: str) -> list[str]:
    """What the change does to one person, by date."""
    shown = in_order({spot for spot in change.spots if spot.person == person})
    contracts = (
        voice.text("Contract for {month}: {shift}", month=voice.month(Month.parse(new.month)), shift=voice.shift(shift))
        for new in change.contracts
        if new.person == person and (shift := new.contract)
    )
    return [*contracts, *(_line(voice, change, spot) for spot in shown)]


def by_person(voice: Voice, change: Change, names: Mapping[str, str]) -> Html:
    parts = ((names[person], own_lines(voice, change, person)) for person in change.people if person in names)
    return paragraphs(*(lines(bold(name), *own) for name, own in parts if own))


def rule_lines(voice: Voice, db: Session, breaches: Sequence[Breach]) -> Html:
    cases = {case.month: case for case, _ in breaches}
    with_names = {month: named(db, case) for month, case in cases.items()}
    return bullets(violation(voice, with_names[case.month], broken) for case, broken in breaches)


def tell_them_yourself(voice: Voice, names: Sequence[str]) -> str | None:
    if not names:
        return None
    return "☎️ " + voice.text("I cannot reach {names}. Please tell them yourself.", names=voice.listing(names))


def _line(voice: Voice, change: Change, spot: Spot) -> str:
    shift = when(voice, spot.date, spot.shift)
    if spot in change.added:
        return "🟢 " + voice.text("Added: {shift}", shift=when_exactly(voice, spot.date, spot.shift))
    if spot in change.sick:
        return "🤒 " + voice.text("Off sick: {shift}", shift=shift)
    if spot in change.removed:
        return "❌ " + voice.text("Removed: {shift}", shift=shift)
    return voice.text("No longer counted as sick: {shift}", shift=shift)
