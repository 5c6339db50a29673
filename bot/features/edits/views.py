"""The screens of `/change`: its menu, the history, and choosing an edit."""

import datetime as dt
from collections.abc import Mapping, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Html, Translator, bold, lines, paragraphs, translatable
from bot.rosters.views.changes import by_person, rule_lines, staffing
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import heading, when, when_exactly
from bot.widgets.icons import SHIFT_ICONS
from bot.widgets.navigation import back, paged
from solver.cover import head_counts, shortages_of
from solver.data.calendar import Month
from solver.data.shifts import PARTS, Shift
from storage.changes import Assignment, Change, ChangeCause, assignments_of, in_order, missed_in
from storage.people import name_of, names_of
from storage.tables.months import RosterVersion
from storage.tables.people import Account

_CAUSES = {
    ChangeCause.SICK: translatable("an illness"),
    ChangeCause.COVER: translatable("cover for an open shift"),
    ChangeCause.SWAP: translatable("a swap"),
    ChangeCause.EDIT: translatable("an edit by hand"),
    ChangeCause.REPAIR: translatable("a repair"),
    ChangeCause.LEAVE: translatable("leave after publication"),
    ChangeCause.UNDO: translatable("a change taken back"),
    ChangeCause.WELL: translatable("back from an illness"),
    ChangeCause.PAY: translatable("new pay"),
}


def home(tr: Translator, stored: RosterVersion, gaps: int, swaps: int, others: Sequence[Month]) -> Message:
    unit, month = stored.unit, stored.month

    def counted(label: str, count: int, route: str, *args: object) -> list[Button]:
        return [Button(f"{label} ({tr.digits(count)})", route, unit, *args)] if count else []

    rows = [
        counted("⚠️ " + tr.text("Uncovered shifts"), gaps, "change.gaps", month),
        counted("🔄 " + tr.text("Swaps to approve"), swaps, "change.swaps"),
        [Button("✏️ " + tr.text("Edit a day"), "change.days", unit, month)],
        [Button("🤒 " + tr.text("Record an illness"), "sick.who", unit)],
        [Button("🛠 " + tr.text("Repair the roster"), "change.repair", unit, month, keep=True)],
        [Button("🕘 " + tr.text("History of changes"), "change.history", unit, month)],
        [back(tr, "start", unit), *(Button(tr.month_name(other), "change", unit, other) for other in others)],
    ]
    text = paragraphs(
        heading(tr, "✏️", unit, month, tr.text("Change the roster")),
        tr.text("I tell only the people whose shifts change, and you can undo it."),
    )
    return Message(text, rows)


def uncovered(tr: Translator, stored: RosterVersion, found: Sequence[tuple[dt.date, Shift]], page: int) -> Message:
    unit, month = stored.unit, stored.month
    shown, turns = paged(tr, found, page, "change.gaps", unit, month)
    rows = [
        [Button(f"🔎 {when(tr, date, shift)}", "change.gap", unit, month, month.day_of(date), shift, keep=True)]
        for date, shift in shown
    ]
    advice = tr.text("Tap a shift to see who can take it.") if found else tr.text("There are none.")
    text = paragraphs(heading(tr, "⚠️", unit, month, tr.text("Uncovered shifts")), advice)
    return Message(text, [*rows, turns, [back(tr, "change", unit, month)]])


def history(tr: Translator, db: Session, versions: Sequence[RosterVersion], page: int) -> Message:
    unit, month = versions[0].unit, versions[0].month
    shown, turns = paged(tr, versions[:0:-1], page, "change.history", unit, month)
    published = tr.text("Published on {moment}.", moment=tr.moment(versions[0].created_at))
    text = paragraphs(
        lines(heading(tr, "🕘", unit, month, tr.text("History of changes")), published),
        *(lines(bold(_label(tr, each)), _who_and_when(tr, db, each)) for each in shown),
        None if shown else tr.text("The roster was not changed after publication."),
    )
    rows = [[Button(_label(tr, each), "change.version", unit, each.id)] for each in shown]
    return Message(text, [*rows, turns, [back(tr, "change", unit, month)]])


def version(tr: Translator, db: Session, stored: RosterVersion, change: Change, *, can_undo: bool) -> Message:
    unit, reason = stored.unit, stored.notes.get("reason")
    broken = rule_lines(tr, db, [(stored.case, each) for each in stored.overrides if each.person in change.people])
    text = paragraphs(
        lines(heading(tr, "🕘", unit, stored.month), bold(_label(tr, stored)), _who_and_when(tr, db, stored)),
        by_person(tr, change, names_of(db, change.people)) or tr.text("Nobody's shifts changed."),
        lines(bold(tr.text("Rules not kept")), broken) if broken else None,
        tr.text("Reason: {reason}", reason=reason) if reason else None,
    )
    undo = [Button("↩️ " + tr.text("Undo"), "change.undo", unit, stored.id)] if can_undo else []
    return Message(text, [undo, [back(tr, "change.history", unit, stored.month)]])


def _label(tr: Translator, stored: RosterVersion) -> str:
    if stored.notes.get("facts"):
        cause = tr.text("new staff details, demand or holidays")
    else:
        cause = tr.text(_CAUSES[stored.notes["cause"]])
    return tr.text("Version {number}: {cause}", number=stored.version, cause=cause) + " ⚠️" * ("reason" in stored.notes)


def _who_and_when(tr: Translator, db: Session, stored: RosterVersion) -> str:
    author = db.get(Account, stored.author_id) if stored.author_id else None
    moment = tr.moment(stored.created_at)
    return tr.text(", ").join((moment, author.name)) if author else moment


_WARNING = "⚠️"


def days(tr: Translator, stored: RosterVersion) -> Message:
    unit, month = stored.unit, stored.month
    short = {shortage.day: _WARNING for shortage in shortages_of(stored.case, stored.roster)}
    text = lines(
        tr.text("Which day? You can correct a day gone by, too."),
        holiday_legend(tr),
        tr.text("{mark} marks a day that is short of staff", mark=_WARNING) if short else None,
    )
    grid = month_grid(
        tr,
        month,
        stored.case.holidays,
        lambda label, day: Button(label, "change.day", unit, month, day),
        marks=short,
    )
    return Message(paragraphs(_title(tr, stored), text), [*grid, [back(tr, "change", unit, month)]])


def one_day(tr: Translator, db: Session, stored: RosterVersion, day: int, page: int) -> Message:
    unit, month, date = stored.unit, stored.month, stored.month.date(day)
    assignments = in_order(
        Assignment(schedule.id, date, shift) for schedule in stored.roster.staff for shift in schedule.on(day)
    )
    names = names_of(db, (person.id for person in stored.case.staff))
    text = paragraphs(
        lines(_title(tr, stored), bold(tr.date(date))),
        lines(*_staffing(tr, stored, day), _sick(tr, stored, date, names)),
        tr.text("Tap someone to change their shift, or add a person to a shift."),
    )
    shown, turns = paged(tr, assignments, page, "change.day", unit, month, day)
    people = [
        Button(f"{SHIFT_ICONS[each.shift]} {names[each.person]}", "change.spot", unit, each.code) for each in shown
    ]
    adding = [
        Button(
            f"{SHIFT_ICONS[shift]} {tr.text('Add to {shift}', shift=tr.shift(shift))}",
            "change.whom",
            unit,
            month,
            day,
            shift,
        )
        for shift in Shift
    ]
    return Message(text, [*in_rows(people, 2), turns, *in_rows(adding, 2), [back(tr, "change.days", unit, month)]])


def one_shift(tr: Translator, db: Session, stored: RosterVersion, assignment: Assignment) -> Message:
    unit, month, day = stored.unit, stored.month, assignment.duty.day
    rows = [
        [
            Button(
                tr.text("Someone else works it"), "change.whom", unit, month, day, assignment.shift, assignment.person
            )
        ],
        [Button(tr.text("Move it to another day or shift"), "change.move", unit, assignment.code)],
        [Button("🤒 " + tr.text("Missed through illness"), "sick.shift", unit, assignment.code)],
        [Button(tr.text("Remove it"), "change.remove", unit, assignment.code)],
        [back(tr, "change.day", unit, month, day)],
    ]
    return Message(_subject(tr, db, stored, assignment), rows)


def whom(
    tr: Translator,
    db: Session,
    stored: RosterVersion,
    wanted: tuple[int, Shift, str | None],
    candidates: Sequence[tuple[Assignment, bool]],
    page: int,
) -> Message:
    """`wanted` is the day, the shift, and the person to be replaced."""
    unit, month, (day, shift, replaced) = stored.unit, stored.month, wanted
    shown, turns = paged(tr, candidates, page, "change.whom", unit, month, *wanted)
    names = names_of(db, (assignment.person for assignment, _ in shown))
    people = [
        Button(
            names[assignment.person] if legal else f"{_WARNING} {names[assignment.person]}",
            "change.put",
            unit,
            assignment.code,
            replaced,
        )
        for assignment, legal in shown
    ]
    warning = tr.text("{mark} marks someone who is ill, or for whom it breaks a rule", mark=_WARNING)
    text = paragraphs(
        lines(_title(tr, stored), when_exactly(tr, month.date(day), shift)),
        tr.text("Who works it?") if candidates else tr.text("Everyone is already at work then."),
        None if all(legal for _, legal in shown) else warning,
    )
    return Message(text, [*in_rows(people, 2), turns, [back(tr, "change.day", unit, month, day)]])


def move_to_day(tr: Translator, db: Session, stored: RosterVersion, assignment: Assignment) -> Message:
    unit = stored.unit
    own = assignments_of(stored.month, assignment.person, stored.roster.of(assignment.person).shifts)
    grid = month_grid(
        tr,
        stored.month,
        stored.case.holidays,
        lambda label, day: Button(label, "change.move.day", unit, assignment.code, day),
        marks={each.duty.day: SHIFT_ICONS[each.shift] for each in own},
    )
    text = paragraphs(_subject(tr, db, stored, assignment), tr.text("To which day? Their other shifts are marked."))
    return Message(text, [*grid, [back(tr, "change.spot", unit, assignment.code)]])


def move_to_shift(
    tr: Translator, db: Session, stored: RosterVersion, assignment: Assignment, day: int, free: Sequence[Shift]
) -> Message:
    unit, date = stored.unit, tr.date(stored.month.date(day))
    shifts = [
        Button(f"{SHIFT_ICONS[each]} {tr.shift(each)}", "change.move.to", unit, assignment.code, day, each)
        for each in free
    ]
    if free:
        question = tr.text("To which shift of {date}?", date=date)
    else:
        question = tr.text("They can take no shift on {date}.", date=date)
    rows = [*in_rows(shifts, 2), [back(tr, "change.move", unit, assignment.code)]]
    return Message(paragraphs(_subject(tr, db, stored, assignment), question), rows)


def _title(tr: Translator, stored: RosterVersion) -> Html:
    return heading(tr, "✏️", stored.unit, stored.month)


def _subject(tr: Translator, db: Session, stored: RosterVersion, assignment: Assignment) -> Html:
    shift = lines(bold(name_of(db, assignment.person)), when_exactly(tr, assignment.date, assignment.shift))
    return paragraphs(_title(tr, stored), shift)


def _staffing(tr: Translator, stored: RosterVersion, day: int) -> list[str]:
    counts = head_counts(stored.case, stored.roster)
    return [
        f"{SHIFT_ICONS[part]} {staffing(tr, part, counts[day, part], stored.case.needed(day, part))}" for part in PARTS
    ]


def _sick(tr: Translator, stored: RosterVersion, date: dt.date, names: Mapping[str, str]) -> str | None:
    sick = dict.fromkeys(
        names[assignment.person] for assignment in in_order(missed_in(stored.case)) if assignment.date == date
    )
    return "🤒 " + tr.listing(sick) if sick else None
