"""The screens of `/change`: its menu, the history, and choosing an edit."""

import datetime as dt
from collections.abc import Mapping, Sequence

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.edits.models import HistoryEntry, ShownMonth
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.rosters.models import Breach
from bot.rosters.views.changes import by_person, gaps_button, rule_lines, section, staffing
from bot.rosters.views.duties import IN_CHARGE
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import at_post, heading, shift_icon, when, when_exactly
from bot.widgets.month_buttons import board
from bot.widgets.navigation import back, paged
from solver.audit.cover import head_counts, shortages_of
from solver.data.calendar import Month
from solver.data.person import Person
from solver.data.shifts import Shift, ShiftTable
from storage.changes import Assignment, Change, ChangeCause, DatedShift, assignments_of, in_order, missed_in

_CAUSES = {
    ChangeCause.SICK: translatable("an illness"),
    ChangeCause.COVER: translatable("cover for an open shift"),
    ChangeCause.SWAP: translatable("a swap"),
    ChangeCause.EDIT: translatable("an edit by hand"),
    ChangeCause.REPAIR: translatable("a repair"),
    ChangeCause.LEAVE: translatable("leave after publication"),
    ChangeCause.UNDO: translatable("a change taken back"),
    ChangeCause.WELL: translatable("back from an illness"),
    ChangeCause.LOAN: translatable("a loan between units"),
    ChangeCause.PAY: translatable("new pay"),
    ChangeCause.FACTS: translatable("new staff details, demand or holidays"),
}
_WARNING = "⚠️"


def home(
    tr: Translator, unit: UnitRef, month: Month, gaps: int, swaps: int, others: Sequence[Month], *, has_board: bool
) -> Message:
    def counted(label: str, count: int, route: str, *args: object) -> list[Button]:
        return [Button(f"{label} ({tr.digits(count)})", route, unit, *args)] if count else []

    rows = [
        counted("⚠️ " + tr.text("Uncovered shifts"), gaps, "change.gaps", month),
        counted("🔄 " + tr.text("Swaps to approve"), swaps, "change.swaps"),
        [Button("✏️ " + tr.text("Edit a day"), "change.days", unit, month), *[board(tr, unit, month)] * has_board],
        [Button("🤒 " + tr.text("Record an illness"), "sick.who", unit)],
        [Button("🤝 " + tr.text("Loans between units"), "borrow", unit)],
        [Button("🛠 " + tr.text("Repair the roster"), "change.repair", unit, month, keep=True)],
        [Button("🕘 " + tr.text("History of changes"), "change.history", unit, month)],
        [back(tr, "start", unit), *(Button(tr.month_name(other), "change", unit, other) for other in others)],
    ]
    text = paragraphs(
        heading(tr, "✏️", unit, month, tr.text("Change the roster")),
        tr.text("I tell only the people whose shifts change, and you can undo it."),
    )
    return Message(text, rows)


def uncovered(tr: Translator, unit: UnitRef, month: Month, found: Sequence[DatedShift], page: int) -> Message:
    shown, turns = paged(tr, found, page, "change.gaps", unit, month)
    rows = [
        [Button(f"🔎 {when(tr, each)}", "change.gap", unit, month, each.duty.day, each.shift, keep=True)]
        for each in shown
    ]
    advice = tr.text("Tap a shift to see who can take it.") if found else tr.text("There are none.")
    text = paragraphs(heading(tr, "⚠️", unit, month, tr.text("Uncovered shifts")), advice)
    return Message(text, [*rows, turns, [back(tr, "change", unit, month)]])


def history(
    tr: Translator, unit: UnitRef, month: Month, published_at: dt.datetime, entries: Sequence[HistoryEntry], page: int
) -> Message:
    shown, turns = paged(tr, entries, page, "change.history", unit, month)
    published = tr.text("Published on {moment}.", moment=tr.moment(published_at))
    text = paragraphs(
        lines(heading(tr, "🕘", unit, month, tr.text("History of changes")), published),
        *(_entry(tr, each) for each in shown),
        None if shown else tr.text("The roster was not changed after publication."),
    )
    rows = [[Button(_label(tr, each), "change.version", unit, each.id)] for each in shown]
    return Message(text, [*rows, turns, [back(tr, "change", unit, month)]])


def version(
    tr: Translator, shown: ShownMonth, entry: HistoryEntry, change: Change, broken: Sequence[Breach], *, can_undo: bool
) -> Message:
    unit, month = shown.unit, shown.case.month
    text = paragraphs(
        lines(heading(tr, "🕘", unit, month), _entry(tr, entry)),
        by_person(tr, change, shown.names) or tr.text("Nobody's shifts changed."),
        section(tr.text("Rules not kept"), rule_lines(tr, broken, shown.names)),
        tr.text("Reason: {reason}", reason=entry.reason) if entry.reason else None,
    )
    return Message(text, [[_undo(tr, unit, entry)] * can_undo, [back(tr, "change.history", unit, month)]])


def days(tr: Translator, shown: ShownMonth) -> Message:
    unit, month = shown.unit, shown.case.month
    short = {shortage.day: _WARNING for shortage in shortages_of(shown.case, shown.roster)}
    text = lines(
        tr.text("Which day? You can correct a day gone by, too."),
        holiday_legend(tr),
        tr.text("{mark} marks a day that is short of staff", mark=_WARNING) if short else None,
    )
    grid = _calendar(tr, shown, short, "change.day", month)
    return Message(paragraphs(_title(tr, shown), text), [*grid, [back(tr, "change", unit, month)]])


def one_day(tr: Translator, shown: ShownMonth, day: int, page: int) -> Message:
    unit, case, names, month = shown.unit, shown.case, shown.names, shown.case.month
    date, table = month.date(day), case.shift_table
    counts = {post: head_counts(case, shown.roster, post=post) for post in case.demand.posts or [None]}
    places = (DatedShift(date, part, post=post, table=table) for part in table.plain for post in counts)
    staffed = (
        _marked(each.shift, table, staffing(tr, each, counts[each.post][day, each.shift], needed))
        for each in places
        if (needed := case.needed(day, each.shift, post=each.post)) or not each.post
    )
    sick = dict.fromkeys(names[each.person] for each in in_order(missed_in(case)) if each.date == date)
    text = paragraphs(
        lines(_title(tr, shown), bold(tr.date(date))),
        lines(*staffed, "🤒 " + tr.listing(sick) if sick else None),
        tr.text("Tap someone to change their shift, or add a person to a shift."),
    )
    duties = {each.id: [duty for duty in each.shifts if duty.day == day] for each in shown.roster.staff}
    worked = in_order(each for person, own in duties.items() for each in assignments_of(case, person, own))
    listed, turns = paged(tr, worked, page, "change.day", unit, month, day)
    people = [
        Button(_marked(each.shift, table, at_post(tr, names[each.person], each.post)), "change.spot", unit, each.code)
        for each in listed
    ]
    labels = {shift: _marked(shift, table, tr.text("Add to {shift}", shift=tr.shift(shift, table))) for shift in table}
    adding = [Button(label, "change.whom", unit, month, day, shift) for shift, label in labels.items()]
    return Message(text, [*in_rows(people, 2), turns, *in_rows(adding, 2), [back(tr, "change.days", unit, month)]])


def one_shift(tr: Translator, shown: ShownMonth, held: Assignment, *, leads: bool) -> Message:
    unit, month, day = shown.unit, held.month, held.duty.day
    lead = tr.text("No longer in charge") if leads else tr.text("Put in charge of the shift")
    posts = [
        Button("📍 " + tr.text("Move to {post}", post=post), "change.post", unit, held.code, index)
        for index, post in enumerate(shown.case.demand.posts)
        if post != held.post
    ]
    rows = [
        [Button(tr.text("Someone else works it"), "change.whom", unit, month, day, held.shift, held.person)],
        [Button(tr.text("Move it to another day or shift"), "change.move", unit, held.code)],
        *in_rows(posts, 2),
        [Button(f"{IN_CHARGE} {lead}", "change.lead", unit, held.code, int(not leads))],
        [Button("🤒 " + tr.text("Missed through illness"), "sick.shift", unit, held.code)],
        [Button(tr.text("Remove it"), "change.remove", unit, held.code)],
        [back(tr, "change.day", unit, month, day)],
    ]
    note = f"{IN_CHARGE} " + tr.text("{name} is in charge of this shift.", name=shown.names[held.person])
    return Message(paragraphs(_subject(tr, shown, held), note * leads), rows)


def not_the_most_senior(tr: Translator, shown: ShownMonth, held: Assignment, seniors: Sequence[Person]) -> Message:
    def standing(person: Person) -> str:
        years = tr.plural("{count} year", "{count} years", person.years_of_service)
        return f"{shown.names[person.id]}: " + tr.text(", ").join((years, *person.tags))

    text = paragraphs(
        lines(_title(tr, shown), when_exactly(tr, held)),
        bold(standing(shown.case.person(held.person))),
        lines(f"{_WARNING} " + tr.text("More senior on this shift:"), bullets(map(standing, seniors))),
    )
    anyway = Button(f"{IN_CHARGE} " + tr.text("Put in charge anyway"), "change.lead", shown.unit, held.code, 1, 1)
    return Message(text, [[anyway], [back(tr, "change.day", shown.unit, held.month, held.duty.day)]])


def in_charge(tr: Translator, unit: UnitRef, shift: DatedShift, *, leads: bool) -> Message:
    news = (
        tr.text("You are in charge of this shift:") if leads else tr.text("You are no longer in charge of this shift:")
    )
    return Message(lines(bold(f"{IN_CHARGE} {unit.name}"), news, when_exactly(tr, shift)))


def whom(
    tr: Translator,
    shown: ShownMonth,
    wanted: DatedShift,
    replaced: str | None,
    candidates: Sequence[tuple[Assignment, bool]],
    page: int,
) -> Message:
    unit, month, day = shown.unit, shown.case.month, wanted.duty.day
    listed, turns = paged(tr, candidates, page, "change.whom", unit, month, day, wanted.shift, replaced)
    people = [
        Button(f"{_WARNING} " * (not legal) + shown.names[each.person], "change.put", unit, each.code, replaced)
        for each, legal in listed
    ]
    warning = tr.text("{mark} marks someone who is ill, or for whom it breaks a rule", mark=_WARNING)
    text = paragraphs(
        lines(_title(tr, shown), when_exactly(tr, wanted)),
        tr.text("Who works it?") if candidates else tr.text("Everyone is already at work then."),
        None if all(legal for _, legal in listed) else warning,
    )
    return Message(text, [*in_rows(people, 2), turns, [back(tr, "change.day", unit, month, day)]])


def move_to_day(tr: Translator, shown: ShownMonth, held: Assignment) -> Message:
    marks = {duty.day: shift_icon(duty.shift, held.table) for duty in shown.roster.of(held.person).shifts}
    grid = _calendar(tr, shown, marks, "change.move.day", held.code)
    text = paragraphs(_subject(tr, shown, held), tr.text("To which day? Their other shifts are marked."))
    return Message(text, [*grid, [back(tr, "change.spot", shown.unit, held.code)]])


def move_to_shift(tr: Translator, shown: ShownMonth, held: Assignment, day: int, free: Sequence[Shift]) -> Message:
    unit, date = shown.unit, tr.date(held.month.date(day))
    shifts = [
        Button(_marked(each, held.table, tr.shift(each, held.table)), "change.move.to", unit, held.code, day, each)
        for each in free
    ]
    if free:
        question = tr.text("To which shift of {date}?", date=date)
    else:
        question = tr.text("They can take no shift on {date}.", date=date)
    rows = [*in_rows(shifts, 2), [back(tr, "change.move", unit, held.code)]]
    return Message(paragraphs(_subject(tr, shown, held), question), rows)


def ask_reason(tr: Translator) -> Message:
    text = tr.html("Please write the reason in a line. It is recorded, and the manager will see it.")
    return Message(text, [[Button(tr.text("Cancel"), "cancel")]])


def done(tr: Translator, shown: ShownMonth, entry: HistoryEntry, change: Change, *, has_gaps: bool) -> Message:
    unit, month = shown.unit, shown.case.month
    title = heading(tr, "✅", unit, month, tr.text("The roster is changed"))
    is_edit = entry.cause == ChangeCause.EDIT
    further = ("change.day", unit, month, change.assignments[0].duty.day) if is_edit else ("change", unit, month)
    ways_on = [Button(tr.text("Change something else"), *further), _undo(tr, unit, entry)]
    text = paragraphs(title, by_person(tr, change, shown.names))
    return Message(text, [[gaps_button(tr, unit, month)] * has_gaps, ways_on])


def _title(tr: Translator, shown: ShownMonth) -> Html:
    return heading(tr, "✏️", shown.unit, shown.case.month)


def _subject(tr: Translator, shown: ShownMonth, held: Assignment) -> Html:
    shift = lines(bold(shown.names[held.person]), when_exactly(tr, held))
    return paragraphs(_title(tr, shown), shift)


def _calendar(
    tr: Translator, shown: ShownMonth, marks: Mapping[int, str], route: str, arg: object
) -> list[Sequence[Button]]:
    def day_button(label: str, day: int) -> Button:
        return Button(label, route, shown.unit, arg, day)

    return month_grid(tr, shown.case.month, shown.case.holidays, day_button, marks=marks)


def _marked(shift: Shift, table: ShiftTable, label: str) -> str:
    return f"{shift_icon(shift, table)} {label}"


def _label(tr: Translator, entry: HistoryEntry) -> str:
    label = tr.text("Version {number}: {cause}", number=entry.number, cause=tr.text(_CAUSES[entry.cause]))
    return label + f" {_WARNING}" * bool(entry.reason)


def _entry(tr: Translator, entry: HistoryEntry) -> Html:
    return lines(bold(_label(tr, entry)), tr.text(", ").join(filter(None, (tr.moment(entry.made_at), entry.author))))


def _undo(tr: Translator, unit: UnitRef, entry: HistoryEntry) -> Button:
    return Button("↩️ " + tr.text("Undo"), "change.undo", unit, entry.id)
