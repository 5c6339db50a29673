"""A change to a published roster: before it is confirmed, and as people are told of it."""

from collections.abc import Mapping, Sequence

from bot.core.messages import Button, Message, UnitRef
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.rosters.models import Breach, ChangeSummary, HandEdit
from bot.widgets.headings import title, when, when_exactly
from bot.wording.shortages import shortage_lines
from bot.wording.violations import violation, without_repeats
from solver.data.calendar import Month
from solver.data.case import Case
from storage.changes import Assignment, Change, ChangeCause, DatedShift, in_order

_TITLES = {
    ChangeCause.EDIT: ("✏️", translatable("Your edit")),
    ChangeCause.REPAIR: ("🛠", translatable("The proposed repair")),
    ChangeCause.UNDO: ("↩️", translatable("Undoing a change")),
}
_WHY = {
    ChangeCause.SICK: translatable("Get well soon."),
    ChangeCause.COVER: translatable("Thank you for stepping in."),
    ChangeCause.SWAP: translatable("The swap is made."),
    ChangeCause.EDIT: translatable("The supervisor made this change."),
    ChangeCause.REPAIR: translatable("The roster had to be adjusted."),
    ChangeCause.FACTS: translatable("The roster had to be adjusted."),
    ChangeCause.LEAVE: translatable("This follows from your leave."),
    ChangeCause.UNDO: translatable("An earlier change was taken back."),
    ChangeCause.LOAN: translatable("This concerns a loan between units. Your shifts in your own unit stay."),
    ChangeCause.WELL: translatable("I am glad that you are well."),
}


def staffing(tr: Translator, part: DatedShift, have: int, need: int) -> str:
    shift = tr.shift(part.shift, part.table) + f" ({part.post})" * bool(part.post)
    if need and not have:
        return tr.text("The {shift} shift has nobody and needs {need}.", shift=shift, need=need) + " ⚠️"
    counts = tr.text("The {shift} shift has {have} and needs {need}.", shift=shift, have=have, need=need)
    return f"{counts} ⚠️" if have < need else counts


def _own_lines(tr: Translator, change: Change, person: str, without: Sequence[Assignment] = ()) -> list[str]:
    """What the change does to one person, by date."""
    shown = in_order({each for each in change.assignments if each.person == person and each not in without})
    contracts = (
        tr.text("Contract for {month}: {shift}", month=tr.month(Month.parse(new.month)), shift=tr.shift(shift))
        for new in change.contracts
        if new.person == person and (shift := new.contract)
    )
    return [*contracts, *(_line(tr, change, each) for each in shown)]


def by_person(tr: Translator, change: Change, names: Mapping[str, str]) -> Html:
    parts = ((names[person], _own_lines(tr, change, person)) for person in change.people if person in names)
    return paragraphs(*(lines(bold(name), *own) for name, own in parts if own))


def rule_lines(tr: Translator, breaches: Sequence[Breach], names: Mapping[str, str]) -> Html:
    def named(case: Case) -> Case:
        return case.with_staff(each.model_copy(update={"name": names.get(each.id, "")}) for each in case.staff)

    said = without_repeats(broken for _, broken in breaches)
    return bullets(violation(tr, named(case), broken) for case, broken in breaches if broken in said)


def section(name: str, body: Html) -> Html | None:
    return lines(bold(name), body) if body else None


def gaps_button(tr: Translator, unit: UnitRef, month: Month, *, keep: bool = False) -> Button:
    return Button(tr.text("Uncovered shifts"), "change.gaps", unit, month, keep=keep)


def _line(tr: Translator, change: Change, assignment: Assignment) -> str:
    shift = when(tr, assignment)
    if assignment in change.added:
        return "🟢 " + tr.text("Added: {shift}", shift=when_exactly(tr, assignment))
    if assignment in change.sick:
        return "🤒 " + tr.text("Off sick: {shift}", shift=shift)
    if assignment in change.removed:
        return "❌ " + tr.text("Removed: {shift}", shift=shift)
    return tr.text("No longer counted as sick: {shift}", shift=shift)


def summary(tr: Translator, shown: ChangeSummary) -> Html:
    def edit(made: HandEdit) -> str:
        shift = f"{names[made.assignment.person]}: {when(tr, made.assignment)}"
        return f"{shift} ({tr.text('Reason: {reason}', reason=made.reason)})" if made.reason else shift

    icon, name = _TITLES[shown.cause]
    names = shown.names
    short = bullets(line for case, each in shown.shortages for line in shortage_lines(tr, case, each))
    ill = (
        tr.text("{name} has reported sick around {date}.", name=names[each.person], date=tr.date(each.date))
        for each in shown.ill
    )
    return paragraphs(
        title(icon, tr.text(name), shown.unit),
        by_person(tr, shown.change, names),
        section(tr.text("Short of people afterwards"), short),
        tr.text("Afterwards, every coming shift has enough people.")
        * (shown.cause is ChangeCause.REPAIR and not short),
        lines(*(f"⚠️ {line}" for line in dict.fromkeys(ill))),
        section("⚠️ " + tr.text("This reverses these edits by hand"), bullets(map(edit, shown.reversed_edits))),
        section(tr.text("This will be on record"), rule_lines(tr, shown.excused, names)),
        section("⚠️ " + tr.text("Rules that this breaks"), rule_lines(tr, shown.to_override, names)),
        tr.text("Reason: {reason}", reason=shown.reason) if shown.reason else None,
        tr.text("Nothing has changed yet. Only these people will be told."),
    )


def proposal(tr: Translator, shown: ChangeSummary, proposal_id: int) -> Message:
    """The summary, with Confirm if it needs no reason or has one."""
    unit, cancel = shown.unit, Button(tr.text("Cancel"), "cancel")
    if shown.reason or not shown.to_override:
        rows = [[Button("✅ " + tr.text("Confirm"), "change.apply", unit, proposal_id), cancel]]
    else:
        override = Button(tr.text("Do it anyway, with a reason"), "change.reason", unit, proposal_id)
        rows = [[override] * shown.is_possible, [cancel]]
    return Message(summary(tr, shown), rows)


def own_change(
    tr: Translator, unit: UnitRef, change: Change, person: str, cause: ChangeCause, home: UnitRef
) -> Message:
    """`home` is another unit for someone on loan, whose contract here is only a formality."""
    change = change if home.id == unit.id else change.model_copy(update={"contracts": ()})
    month = min(each.month for each in change.assignments if each.person == person)
    gone = [when(tr, each) for each in change.not_returned if each.person == person]
    text = paragraphs(
        title("🔔", tr.text("Your shifts have changed"), unit),
        lines(*_own_lines(tr, change, person, without=change.not_returned)),
        bold(tr.text("No longer yours, so do not come in for: {shifts}", shifts=tr.text("; ").join(gone)))
        if gone
        else None,
        tr.text(_WHY[cause]),
    )
    return Message(text, [[Button("🗓 " + tr.text("My shifts"), "myshifts", home, month, keep=True)]])


def not_reached(tr: Translator, unit: UnitRef, change: Change, names: Mapping[str, str]) -> Message:
    advice = tr.text("I cannot reach {names}. Please tell them yourself.", names=tr.listing(names.values()))
    return Message(paragraphs(lines(bold(unit.name), f"☎️ {advice}"), by_person(tr, change, names)))


def overridden(
    tr: Translator,
    unit: UnitRef,
    change: Change,
    breaches: Sequence[Breach],
    names: Mapping[str, str],
    by: str | None,
    reason: str,
) -> Message:
    text = paragraphs(
        title("⚠️", tr.text("A rule was overridden"), unit),
        by_person(tr, change, names),
        rule_lines(tr, breaches, names),
        lines(tr.text("By: {name}", name=by) if by else None, tr.text("Reason: {reason}", reason=reason)),
    )
    return Message(text, [[Button(tr.text("History of changes"), "change.history", unit, change.months[0], keep=True)]])


def changed_after_closing(tr: Translator, unit: UnitRef, month: Month) -> Message:
    text = tr.html(
        "🧾 {unit}: the roster of {month} was corrected after the month ended, so its costs may have changed.",
        unit=unit.name,
        month=tr.month(month),
    )
    return Message(text, [[Button(tr.text("Planned and actual"), "report.closing", unit, month, keep=True)]])
