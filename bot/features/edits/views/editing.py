"""Editing a published roster by hand: the day, the shift, and the person."""

import datetime as dt
from collections.abc import Mapping, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Html, Voice, bold, lines, paragraphs
from bot.rosters.views.changes import name_of, names_of, staffing, when_exactly
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import heading
from bot.widgets.icons import SHIFT_ICONS
from bot.widgets.navigation import back, paged
from solver.cover import head_counts, shortages_of
from solver.shifts import PARTS, Shift
from storage.changes import Spot, in_order, missed_in, spots_of
from storage.tables.months import RosterVersion

_WARNING = "⚠️"


def days(voice: Voice, stored: RosterVersion) -> Message:
    unit, month = stored.unit, stored.month
    short = {shortage.day: _WARNING for shortage in shortages_of(stored.case, stored.roster)}
    text = lines(
        voice.text("Which day? You can correct a day gone by, too."),
        holiday_legend(voice),
        voice.text("{mark} marks a day that is short of staff", mark=_WARNING) if short else None,
    )
    grid = month_grid(
        voice,
        month,
        stored.case.holidays,
        lambda label, day: Button(label, "change.day", unit, month, day),
        marks=short,
    )
    return Message(paragraphs(_title(voice, stored), text), [*grid, [back(voice, "change", unit, month)]])


def one_day(voice: Voice, db: Session, stored: RosterVersion, day: int, page: int) -> Message:
    unit, month, date = stored.unit, stored.month, stored.month.date(day)
    spots = in_order(Spot(schedule.id, date, shift) for schedule in stored.roster.staff for shift in schedule.on(day))
    names = names_of(db, (person.id for person in stored.case.staff))
    text = paragraphs(
        lines(_title(voice, stored), bold(voice.date(date))),
        lines(*_staffing(voice, stored, day), _sick(voice, stored, date, names)),
        voice.text("Tap someone to change their shift, or add a person to a shift."),
    )
    shown, turns = paged(voice, spots, page, "change.day", unit, month, day)
    people = [
        Button(f"{SHIFT_ICONS[each.shift]} {names[each.person]}", "change.spot", unit, each.code) for each in shown
    ]
    adding = [
        Button(
            f"{SHIFT_ICONS[shift]} {voice.text('Add to {shift}', shift=voice.shift(shift))}",
            "change.whom",
            unit,
            month,
            day,
            shift,
        )
        for shift in Shift
    ]
    return Message(text, [*in_rows(people, 2), turns, *in_rows(adding, 2), [back(voice, "change.days", unit, month)]])


def one_shift(voice: Voice, db: Session, stored: RosterVersion, spot: Spot) -> Message:
    unit, month, day = stored.unit, stored.month, spot.duty.day
    rows = [
        [Button(voice.text("Someone else works it"), "change.whom", unit, month, day, spot.shift, spot.person)],
        [Button(voice.text("Move it to another day or shift"), "change.move", unit, spot.code)],
        [Button("🤒 " + voice.text("Missed through illness"), "sick.shift", unit, spot.code)],
        [Button(voice.text("Remove it"), "change.remove", unit, spot.code)],
        [back(voice, "change.day", unit, month, day)],
    ]
    return Message(_subject(voice, db, stored, spot), rows)


def whom(
    voice: Voice,
    db: Session,
    stored: RosterVersion,
    wanted: tuple[int, Shift, str | None],
    candidates: Sequence[tuple[Spot, bool]],
    page: int,
) -> Message:
    """`wanted` is the day, the shift, and the person to be replaced."""
    unit, month, (day, shift, replaced) = stored.unit, stored.month, wanted
    shown, turns = paged(voice, candidates, page, "change.whom", unit, month, *wanted)
    names = names_of(db, (spot.person for spot, _ in shown))
    people = [
        Button(
            names[spot.person] if legal else f"{_WARNING} {names[spot.person]}", "change.put", unit, spot.code, replaced
        )
        for spot, legal in shown
    ]
    warning = voice.text("{mark} marks someone who is ill, or for whom it breaks a rule", mark=_WARNING)
    text = paragraphs(
        lines(_title(voice, stored), when_exactly(voice, month.date(day), shift)),
        voice.text("Who works it?") if candidates else voice.text("Everyone is already at work then."),
        None if all(legal for _, legal in shown) else warning,
    )
    return Message(text, [*in_rows(people, 2), turns, [back(voice, "change.day", unit, month, day)]])


def move_to_day(voice: Voice, db: Session, stored: RosterVersion, spot: Spot) -> Message:
    unit = stored.unit
    own = spots_of(stored.month, spot.person, stored.roster.of(spot.person).shifts)
    grid = month_grid(
        voice,
        stored.month,
        stored.case.holidays,
        lambda label, day: Button(label, "change.move.day", unit, spot.code, day),
        marks={each.duty.day: SHIFT_ICONS[each.shift] for each in own},
    )
    text = paragraphs(_subject(voice, db, stored, spot), voice.text("To which day? Their other shifts are marked."))
    return Message(text, [*grid, [back(voice, "change.spot", unit, spot.code)]])


def move_to_shift(
    voice: Voice, db: Session, stored: RosterVersion, spot: Spot, day: int, free: Sequence[Shift]
) -> Message:
    unit, date = stored.unit, voice.date(stored.month.date(day))
    shifts = [
        Button(f"{SHIFT_ICONS[each]} {voice.shift(each)}", "change.move.to", unit, spot.code, day, each)
        for each in free
    ]
    if free:
        question = voice.text("To which shift of {date}?", date=date)
    else:
        question = voice.text("They can take no shift on {date}.", date=date)
    rows = [*in_rows(shifts, 2), [back(voice, "change.move", unit, spot.code)]]
    return Message(paragraphs(_subject(voice, db, stored, spot), question), rows)


def _title(voice: Voice, stored: RosterVersion) -> Html:
    return heading(voice, "✏️", stored.unit, stored.month)


def _subject(voice: Voice, db: Session, stored: RosterVersion, spot: Spot) -> Html:
    shift = lines(bold(name_of(db, spot.person)), when_exactly(voice, spot.date, spot.shift))
    return paragraphs(_title(voice, stored), shift)


def _staffing(voice: Voice, stored: RosterVersion, day: int) -> list[str]:
    counts = head_counts(stored.case, stored.roster)
    return [
        f"{SHIFT_ICONS[part]} {staffing(voice, part, counts[day, part], stored.case.needed(day, part))}"
        for part in PARTS
    ]


def _sick(voice: Voice, stored: RosterVersion, date: dt.date, names: Mapping[str, str]) -> str | None:
    sick = dict.fromkeys(names[spot.person] for spot in in_order(missed_in(stored.case)) if spot.date == date)
    return "🤒 " + voice.listing(sick) if sick else None
