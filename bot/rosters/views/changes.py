"""A change to a published roster: before it is confirmed, and as people are told of it."""

from collections.abc import Mapping, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.rosters.models import Breach, ChangeSummary
from bot.widgets.headings import heading, title, when, when_exactly
from bot.widgets.navigation import back
from bot.wording.shortages import shortage_lines
from bot.wording.violations import violation
from solver.data.calendar import Month
from solver.data.findings import Shortage
from solver.data.shifts import Shift
from storage.changes import Assignment, Change, ChangeCause, in_order
from storage.people import names_of
from storage.rosters import named
from storage.tables.months import RosterVersion
from storage.tables.people import Account, Unit


def staffing(tr: Translator, part: Shift, have: int, need: int) -> str:
    if need and not have:
        return tr.text("The {shift} shift has nobody and needs {need}.", shift=tr.shift(part), need=need) + " ⚠️"
    counts = tr.text("The {shift} shift has {have} and needs {need}.", shift=tr.shift(part), have=have, need=need)
    return f"{counts} ⚠️" if have < need else counts


def own_lines(tr: Translator, change: Change, person: str) -> list[str]:
    """What the change does to one person, by date."""
    shown = in_order({assignment for assignment in change.assignments if assignment.person == person})
    contracts = (
        tr.text("Contract for {month}: {shift}", month=tr.month(Month.parse(new.month)), shift=tr.shift(shift))
        for new in change.contracts
        if new.person == person and (shift := new.contract)
    )
    return [*contracts, *(_line(tr, change, assignment) for assignment in shown)]


def by_person(tr: Translator, change: Change, names: Mapping[str, str]) -> Html:
    parts = ((names[person], own_lines(tr, change, person)) for person in change.people if person in names)
    return paragraphs(*(lines(bold(name), *own) for name, own in parts if own))


def rule_lines(tr: Translator, db: Session, breaches: Sequence[Breach]) -> Html:
    cases = {case.month: case for case, _ in breaches}
    with_names = {month: named(db, case) for month, case in cases.items()}
    return bullets(violation(tr, with_names[case.month], broken) for case, broken in breaches)


def tell_them_yourself(tr: Translator, names: Sequence[str]) -> str | None:
    if not names:
        return None
    return "☎️ " + tr.text("I cannot reach {names}. Please tell them yourself.", names=tr.listing(names))


def _line(tr: Translator, change: Change, assignment: Assignment) -> str:
    shift = when(tr, assignment.date, assignment.shift)
    if assignment in change.added:
        return "🟢 " + tr.text("Added: {shift}", shift=when_exactly(tr, assignment.date, assignment.shift))
    if assignment in change.sick:
        return "🤒 " + tr.text("Off sick: {shift}", shift=shift)
    if assignment in change.removed:
        return "❌ " + tr.text("Removed: {shift}", shift=shift)
    return tr.text("No longer counted as sick: {shift}", shift=shift)


_TITLES = {
    ChangeCause.EDIT: ("✏️", translatable("Your edit")),
    ChangeCause.REPAIR: ("🛠", translatable("The proposed repair")),
    ChangeCause.UNDO: ("↩️", translatable("Undoing a change")),
}


def summary(tr: Translator, db: Session, shown: ChangeSummary) -> Html:
    icon, name = _TITLES[shown.cause]
    names = names_of(db, shown.change.people)
    short = bullets(line for case, each in shown.shortages for line in shortage_lines(tr, case, each))
    ill = (
        tr.text("{name} has reported sick around {date}.", name=names[assignment.person], date=tr.date(assignment.date))
        for assignment in shown.ill
    )
    return paragraphs(
        title(icon, tr.text(name), shown.unit),
        by_person(tr, shown.change, names),
        _section(tr.text("Short of people afterwards"), short),
        tr.text("Afterwards, every coming shift has enough people.")
        * (shown.cause is ChangeCause.REPAIR and not short),
        lines(*(f"⚠️ {line}" for line in dict.fromkeys(ill))),
        _section(tr.text("This will be on record"), rule_lines(tr, db, shown.excused)),
        _section("⚠️ " + tr.text("Rules that this breaks"), rule_lines(tr, db, shown.to_override)),
        tr.text("Reason: {reason}", reason=shown.reason) if shown.reason else None,
        tr.text("Nothing has changed yet. Only these people will be told."),
    )


def choices(tr: Translator, unit: Unit, proposal_id: int, *, is_ready: bool, is_possible: bool) -> list[list[Button]]:
    cancel = Button(tr.text("Cancel"), "cancel")
    if is_ready:
        return [[Button("✅ " + tr.text("Confirm"), "change.apply", unit, proposal_id), cancel]]
    override = [Button(tr.text("Do it anyway, with a reason"), "change.reason", unit, proposal_id)]
    return [override if is_possible else [], [cancel]]


def ask_reason(tr: Translator) -> Message:
    text = tr.html("Please write the reason in a line. It is recorded, and the manager will see it.")
    return Message(text, [[Button(tr.text("Cancel"), "cancel")]])


def nothing_to_repair(tr: Translator, stored: RosterVersion, shortages: Sequence[Shortage]) -> Message:
    short = bullets(shortage_lines(tr, stored.case, shortages))
    if short:
        outcome = lines(tr.text("I found no way to cover these shifts within the rules, from tomorrow on:"), short)
    else:
        outcome = lines(tr.text("Nothing needs to change: every coming shift has enough people."))
    gaps = [Button(tr.text("Uncovered shifts"), "change.gaps", stored.unit, stored.month)] if short else []
    text = paragraphs(heading(tr, "🛠", stored.unit, stored.month), outcome)
    return Message(text, [gaps, [back(tr, "change", stored.unit, stored.month)]])


def done(tr: Translator, db: Session, stored: RosterVersion, change: Change, *, has_gaps: bool) -> Message:
    unit, month = stored.unit, stored.month
    text = paragraphs(
        heading(tr, "✅", unit, month, tr.text("The roster is changed")),
        by_person(tr, change, names_of(db, change.people)),
    )
    is_edit = stored.notes["cause"] == ChangeCause.EDIT
    further = ("change.day", unit, month, change.assignments[0].duty.day) if is_edit else ("change", unit, month)
    rows = [
        [Button(tr.text("Uncovered shifts"), "change.gaps", unit, month)] if has_gaps else [],
        [
            Button(tr.text("Change something else"), *further),
            Button("↩️ " + tr.text("Undo"), "change.undo", unit, stored.id),
        ],
    ]
    return Message(text, rows)


def _section(name: str, body: Html) -> Html | None:
    return lines(bold(name), body) if body else None


_WHY = {
    ChangeCause.SICK: translatable("Get well soon."),
    ChangeCause.COVER: translatable("Thank you for stepping in."),
    ChangeCause.SWAP: translatable("The swap is made."),
    ChangeCause.EDIT: translatable("The supervisor made this change."),
    ChangeCause.REPAIR: translatable("The roster had to be adjusted."),
    ChangeCause.LEAVE: translatable("This follows from your leave."),
    ChangeCause.UNDO: translatable("An earlier change was taken back."),
    ChangeCause.WELL: translatable("I am glad that you are well."),
}


def own_change(tr: Translator, unit: Unit, change: Change, person: str, cause: ChangeCause) -> Message:
    month = min(
        (assignment.month for assignment in change.assignments if assignment.person == person), default=change.months[0]
    )
    text = paragraphs(
        title("🔔", tr.text("Your shifts have changed"), unit),
        lines(*own_lines(tr, change, person)),
        tr.text(_WHY[cause]),
    )
    return Message(text, [[Button("🗓 " + tr.text("My shifts"), "myshifts", unit, month, keep=True)]])


def not_reached(tr: Translator, db: Session, unit: Unit, change: Change, people: Sequence[str]) -> Message:
    names = names_of(db, people)
    text = paragraphs(
        lines(bold(unit.name), tell_them_yourself(tr, list(names.values()))), by_person(tr, change, names)
    )
    return Message(text)


def overridden(
    tr: Translator, db: Session, unit: Unit, change: Change, breaches: Sequence[Breach], by: Account | None, reason: str
) -> Message:
    text = paragraphs(
        title("⚠️", tr.text("A rule was overridden"), unit),
        by_person(tr, change, names_of(db, change.people)),
        rule_lines(tr, db, breaches),
        lines(
            tr.text("By: {name}", name=by.name) if by else None,
            tr.text("Reason: {reason}", reason=reason),
        ),
    )
    return Message(text, [[Button(tr.text("History of changes"), "change.history", unit, change.months[0], keep=True)]])


def changed_after_closing(tr: Translator, unit: Unit, month: Month) -> Message:
    text = tr.html(
        "🧾 {unit}: the roster of {month} was corrected after the month ended, so its costs may have changed.",
        unit=unit.name,
        month=tr.month(month),
    )
    return Message(text, [[Button(tr.text("Planned and actual"), "report.closing", unit, month, keep=True)]])
