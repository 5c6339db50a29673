"""The screens for reporting an illness and taking it back, and an open shift as each side sees it."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters.views.changes import staffing
from bot.units.views.people import by_name
from bot.widgets.calendar import month_grid
from bot.widgets.headings import title, when, when_exactly
from bot.widgets.month_buttons import repair_buttons
from bot.widgets.navigation import back, paged
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Assignment, Change, ChangeCause, in_order
from storage.people import name_of, names_of
from storage.tables.changes import Vacancy
from storage.tables.people import Person, Unit

_DAYS_SHOWN = 5


def people(tr: Translator, unit: Unit, staff: Sequence[Person], page: int) -> Message:
    shown, turns = paged(tr, by_name(staff), page, "sick.who", unit)
    rows = in_rows([Button(person.name, "sick.pick", unit, person.id) for person in shown], 2)
    text = paragraphs(title("🤒", tr.text("Sickness"), unit), tr.text("Who is sick?"))
    return Message(text, [*rows, turns, [back(tr, "start", unit)]])


def coming_days(
    tr: Translator, person: Person, assignments: Sequence[Assignment], ill: Sequence[dt.date], *, own: bool, leads: bool
) -> Message:
    unit = person.unit
    days = [
        (date, [tr.shift(assignment.shift) for assignment in day])
        for date, day in groupby(assignments, lambda assignment: assignment.date)
    ]
    rows = [
        [Button(_day_label(tr, date, shifts), "sick.day", unit, person.id, date.toordinal())]
        for date, shifts in days[:_DAYS_SHOWN]
    ]
    rows.append([Button("📆 " + tr.text("Several days, or another day"), "sick.days", unit, person.id)])
    if ill:
        rows.insert(0, [well_button(tr, person)])
    if leads:
        rows.append([Button(tr.text("Someone else is sick"), "sick.who", unit)])
    rows.append([back(tr, "start", unit)])
    if ill and own:
        question = tr.text("Are you well again, or will you miss another shift?")
    elif not assignments:
        question = tr.text("There are no coming shifts in the published roster.")
    elif own:
        question = tr.text("I am sorry to hear it. Which shift will you miss?")
    else:
        question = tr.text("Which shift will {name} miss?", name=person.name)
    on_record = tr.text("Already on record: {dates}", dates=tr.dates(ill)) if ill else None
    return Message(paragraphs(title("🤒", tr.text("Sickness"), unit), on_record, question), rows)


def calendar(
    tr: Translator,
    person: Person,
    month: Month,
    assignments: Sequence[Assignment],
    open_dates: tuple[dt.date, dt.date],
    first: dt.date | None,
) -> Message:
    """Asks for the first day, and then for the last."""
    unit, (earliest, latest) = person.unit, open_dates

    def day_button(label: str, day: int) -> Button | None:
        date = month.date(day)
        if not earliest <= date <= latest:
            return None
        if first:
            return Button(label, "sick.span", unit, person.id, first.toordinal(), date.toordinal())
        return Button(label, "sick.days", unit, person.id, month, date.toordinal())

    marks = {assignment.duty.day: "▫️" for assignment in assignments if assignment.month == month}
    if first and Month.of(first) == month:
        marks[month.day_of(first)] = "🤒"
    others = [
        Button(tr.month_name(other), "sick.days", unit, person.id, other, first and first.toordinal())
        for other in (month.plus(-1), month.plus(1))
        if Month.of(earliest) <= other <= Month.of(latest)
    ]
    if first:
        question = tr.text("From {date}. Now tap the last day; for one day, tap it again.", date=tr.date(first))
    else:
        question = tr.text("Tap the first day of the illness.")
    text = paragraphs(
        lines(title("🤒", person.name, unit), tr.month(month)),
        lines(question, tr.text("{mark} marks a day with a shift", mark="▫️")),
    )
    grid = month_grid(tr, month, (), day_button, marks=marks)
    return Message(text, [*grid, [back(tr, "sick.pick", unit, person.id), *others]])


def question(
    tr: Translator, person: Person, dates: Sequence[dt.date], missed: Sequence[Assignment], *, own: bool
) -> Html:
    shifts = lines(tr.text("Shifts missed:"), bullets(when_exactly(tr, each.date, each.shift) for each in missed))
    subject = tr.text("Sickness") if own else tr.text("{name} is off sick", name=person.name)
    return paragraphs(
        lines(title("🤒", subject, person.unit), tr.dates(dates)),
        shifts if missed else tr.text("No published shift falls on those days."),
        tr.text("Shall I tell the supervisor? No reason is needed.") if own else tr.text("Shall I record it?"),
    )


def recorded(tr: Translator, person: Person, *, own: bool, unpublished: Sequence[Month]) -> Message:
    done = tr.text("I have told the supervisor. You need not find cover.") if own else tr.text("It is recorded.")
    return Message(lines(f"✅ {done}", planned_around(tr, unpublished)), [[well_button(tr, person, keep=True)]])


def _day_label(tr: Translator, date: dt.date, shifts: Sequence[str]) -> str:
    return tr.text("{date}, {shift}", date=tr.date(date), shift=tr.listing(shifts))


_MOST_BUTTONS = 40


def absent(
    tr: Translator,
    person: Person,
    cause: ChangeCause,
    dates: Sequence[dt.date],
    lost: Sequence[Assignment],
    left: Sequence[Vacancy],
    unpublished: Sequence[Month],
    redrafted: Sequence[Month],
) -> Message:
    unit = person.unit
    if cause is ChangeCause.SICK:
        head = title("🤒", tr.text("{name} is off sick", name=person.name), unit)
    else:
        head = title("🌴", tr.text("{name} is on leave", name=person.name), unit)
    missed = lines(
        tr.text("Shifts missed:"), bullets(when(tr, assignment.date, assignment.shift) for assignment in lost)
    )
    text = paragraphs(
        lines(head, tr.dates(dates)),
        missed if lost else tr.text("No published shift falls on those days."),
        tr.text("Tap a shift to find cover, or let me repair the roster in one go.") if left else None,
        new_drafts(tr, redrafted) or planned_around(tr, unpublished),
    )
    repairs = repair_buttons(tr, unit, {Month.of(vacancy.date) for vacancy in left})
    return Message(text, [*([open_shift(tr, vacancy)] for vacancy in left[:_MOST_BUTTONS]), repairs])


def planned_around(tr: Translator, months: Sequence[Month]) -> str | None:
    if not months:
        return None
    names = tr.listing(map(tr.month_name, months))
    return tr.text("I will plan {months} around these days, and count them as sick hours.", months=names)


def new_drafts(tr: Translator, months: Sequence[Month]) -> str | None:
    names = tr.listing(map(tr.month_name, months))
    return tr.text("I am making a new draft of {months} to allow for this.", months=names) if months else None


def well_button(tr: Translator, person: Person, *, keep: bool = False) -> Button:
    return Button("💚 " + tr.text("Well again, or a mistake"), "sick.well", person.unit, person.id, keep=keep)


def sick_days(tr: Translator, person: Person, dates: Sequence[dt.date], page: int) -> Message:
    unit = person.unit
    shown, turns = paged(tr, dates, page, "sick.well", unit, person.id)
    buttons = [Button(tr.date(date), "sick.well.from", unit, person.id, date.toordinal()) for date in shown]
    text = paragraphs(
        lines(title("🤒", person.name, unit), tr.dates(dates)),
        tr.text("Tap the first day that is no longer a day of illness."),
    )
    return Message(text, [*in_rows(buttons, 2), turns, [back(tr, "sick.pick", unit, person.id)]])


def recovery_question(tr: Translator, person: Person, dates: Sequence[dt.date], change: Change) -> Html:
    return paragraphs(_effect(tr, person, dates, change), tr.text("Shall I record it?"))


def recovery_recorded(tr: Translator, person: Person, change: Change, *, own: bool, leads: bool) -> Message:
    done = tr.text("It is recorded, and I have told the supervisor.") if own else tr.text("It is recorded.")
    return Message(lines(f"✅ {done}"), [_follow_up_buttons(tr, person, change) if leads else []])


def recovery_news(
    tr: Translator, person: Person, dates: Sequence[dt.date], change: Change, redrafted: Sequence[Month]
) -> Message:
    text = paragraphs(_effect(tr, person, dates, change), new_drafts(tr, redrafted))
    return Message(text, [_follow_up_buttons(tr, person, change)])


def _effect(tr: Translator, person: Person, dates: Sequence[dt.date], change: Change) -> Html:
    returned = [when_exactly(tr, assignment.date, assignment.shift) for assignment in in_order(change.added)]
    gone = [assignment for assignment in change.well if assignment not in change.added]
    no_longer = tr.text(
        "The {hours} sick hours of {dates} no longer count. Only the supervisor can give shifts in their place.",
        hours=sum(assignment.shift.hours for assignment in gone),
        dates=tr.dates({assignment.date for assignment in gone}),
    )
    return paragraphs(
        lines(title("💚", tr.text("{name} can work again", name=person.name), person.unit), tr.dates(dates)),
        lines(tr.text("These shifts come back:"), bullets(returned)) if returned else None,
        no_longer if gone else None,
    )


def _follow_up_buttons(tr: Translator, person: Person, change: Change) -> list[Button]:
    return repair_buttons(
        tr, person.unit, {assignment.month for assignment in change.well if assignment not in change.added}
    )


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
