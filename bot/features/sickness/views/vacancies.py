"""An open shift: as the supervisor sees it, and as it is offered to staff."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.rosters.views.changes import staffing
from bot.widgets.headings import title, when, when_exactly
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import ChangeCause
from storage.people import name_of, names_of
from storage.tables.changes import Vacancy
from storage.tables.people import Person

_FIRST_SHOWN = 6
_MOST_SHOWN = 80


@dataclass(frozen=True)
class CoverOption:
    """Someone who may take the shift, or half of it. One who said "cannot work" may be asked, but not assigned."""

    person: Person
    shift: Shift
    overtime_hours: int
    said_cannot: bool


@dataclass(frozen=True)
class Prospects:
    """The covers, best first, and for each open part of the day the people on it and the people needed."""

    covers: Sequence[CoverOption]
    staffing: dict[Shift, tuple[int, int]]
    can_repair: bool  # a repair plans from tomorrow

    @property
    def is_short(self) -> bool:
        return any(have < need for have, need in self.staffing.values())


def to_fill(
    tr: Translator, db: Session, vacancy: Vacancy, prospects: Prospects, *, news: str | None = None, whole: bool = False
) -> Message:
    free = [cover for cover in prospects.covers if not cover.said_cannot]
    shown = free[: _MOST_SHOWN if whole else _FIRST_SHOWN]
    text = paragraphs(
        lines(_subject(tr, db, vacancy), _taken(tr, db, vacancy)),
        news,
        lines(*(staffing(tr, part, *counts) for part, counts in prospects.staffing.items())),
        _offer_stands(tr, vacancy),
        _advice(tr, prospects),
    )
    rows = [[_assign(tr, vacancy, cover)] for cover in shown]
    if len(shown) < len(free) and not whole:
        rows.append([Button(tr.text("More people"), "sick.covers", vacancy.unit, vacancy.id, "all")])
    return Message(text, rows + _other_ways(tr, vacancy, prospects))


def settled(tr: Translator, db: Session, vacancy: Vacancy, last_line: str | None = None) -> Message:
    return Message(paragraphs(_subject(tr, db, vacancy), lines(_taken(tr, db, vacancy), last_line)))


def offer(tr: Translator, vacancy: Vacancy, covers: Sequence[CoverOption]) -> Message:
    """It does not say who is missing, or why."""
    unit, said_cannot = vacancy.unit, any(cover.said_cannot for cover in covers)
    text = paragraphs(
        title("🙋", tr.text("Can you take a shift?"), unit),
        when_exactly(tr, vacancy.date, vacancy.shift),
        tr.text("You had said that you cannot work then. Take it only if that has changed.") if said_cannot else None,
        tr.text("The first to accept gets it."),
    )
    accept = [
        [Button(_accepting(tr, vacancy, each.shift), "sick.take", unit, vacancy.id, each.shift)] for each in covers
    ]
    return Message(text, [*accept, [Button(tr.text("I cannot"), "sick.pass", unit, vacancy.id)]])


def offer_closed(tr: Translator, vacancy: Vacancy, *, taken: bool = False) -> Message:
    outcome = tr.text("It is yours.") if taken else tr.text("This offer is closed. Thank you.")
    return Message(lines(bold(vacancy.unit.name), when(tr, vacancy.date, vacancy.shift), outcome))


def accepted(tr: Translator, person: Person, date: dt.date, shift: Shift) -> Message:
    news = tr.text("{name} has accepted the offer", name=person.name)
    return Message(lines(title("✅", news, person.unit), when_exactly(tr, date, shift)))


def open_shift(tr: Translator, vacancy: Vacancy) -> Button:
    return Button("🔎 " + when(tr, vacancy.date, vacancy.shift), "sick.covers", vacancy.unit, vacancy.id, keep=True)


def _subject(tr: Translator, db: Session, vacancy: Vacancy) -> Html:
    shift = when_exactly(tr, vacancy.date, vacancy.shift)
    if not vacancy.absent_id:
        return lines(title("🔎", tr.text("An open shift"), vacancy.unit), shift)
    name = name_of(db, str(vacancy.absent_id))
    if vacancy.cause is ChangeCause.SICK:
        return lines(title("🤒", tr.text("{name} is off sick", name=name), vacancy.unit), shift)
    return lines(title("🌴", tr.text("{name} is on leave", name=name), vacancy.unit), shift)


def _taken(tr: Translator, db: Session, vacancy: Vacancy) -> Html:
    names = names_of(db, (assignment.person for assignment in vacancy.taken))
    said = (
        tr.text("{name} is coming after all.", name=names[assignment.person])
        if assignment.person == str(vacancy.absent_id) and assignment.shift is vacancy.shift
        else tr.text("{name} takes the {shift} shift.", name=names[assignment.person], shift=tr.shift(assignment.shift))
        for assignment in vacancy.taken
    )
    return lines(*(f"✅ {line}" for line in said))


def _offer_stands(tr: Translator, vacancy: Vacancy) -> str | None:
    if not vacancy.offered or not vacancy.comes_back_at:
        return None
    return "📣 " + tr.plural(
        "Offered to {count} person. If they do not take it by {moment}, I will tell you.",
        "Offered to {count} people. If nobody takes it by {moment}, I will tell you.",
        len(vacancy.offered),
        moment=tr.moment(vacancy.comes_back_at),
    )


def _advice(tr: Translator, prospects: Prospects) -> str:
    if any(not cover.said_cannot for cover in prospects.covers):
        return tr.text("These people can take it within the rules, the best choice first. Tap one to assign it.")
    if prospects.covers:
        return tr.text("The only people whom the rules allow have said that they cannot work then. You can still ask.")
    if not prospects.can_repair:
        return tr.text("Nobody can take it within the rules. You can still give it to someone by hand, with a reason.")
    return tr.text(
        "Nobody can take it within the rules. You can edit that day by hand, or let me plan the coming days again."
    )


def _assign(tr: Translator, vacancy: Vacancy, cover: CoverOption) -> Button:
    if cover.shift is not vacancy.shift:
        note = tr.text("{shift} only", shift=tr.shift(cover.shift))
    else:
        note = tr.text("overtime so far: {hours} h", hours=cover.overtime_hours)
    return Button(
        f"{cover.person.name} ({note})", "sick.assign", vacancy.unit, vacancy.id, cover.person.id, cover.shift
    )


def _accepting(tr: Translator, vacancy: Vacancy, shift: Shift) -> str:
    if shift is vacancy.shift:
        return "✅ " + tr.text("I will take it")
    return tr.text("I will take only the {shift}", shift=tr.shift(shift))


def _other_ways(tr: Translator, vacancy: Vacancy, prospects: Prospects) -> list[list[Button]]:
    unit, month = vacancy.unit, Month.of(vacancy.date)
    can_offer = not vacancy.offered and any(cover.person.account for cover in prospects.covers)
    return [
        [Button("📣 " + tr.text("Offer it to all who can"), "sick.offer", unit, vacancy.id)] if can_offer else [],
        [
            Button(tr.text("Edit by hand"), "change.day", unit, month, month.day_of(vacancy.date), keep=True),
            *[Button(tr.text("Repair the roster"), "change.repair", unit, month, keep=True)] * prospects.can_repair,
        ],
        [Button(tr.text("No cover is needed"), "sick.dismiss", unit, vacancy.id)],
    ]
