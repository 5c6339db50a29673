"""Changing a draft by hand: choosing a cell, and what an edit, an upload or mending has changed."""

from collections.abc import Mapping, Sequence

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.planning.models import DraftChange, GridUpload
from bot.features.planning.views.drafts import MOST_LISTED, broken_rules, changes, mend_button, shares
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters.months import NamedRoster
from bot.rosters.views.month_text import cover, roster_heading, sentence_case
from bot.widgets import month_buttons, navigation
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import at_post, heading, shift_icon
from bot.wording.names import date, name
from solver.data.calendar import Month
from solver.data.roster import Duty

_LEAVE = "🌴"


def people(tr: Translator, draft: NamedRoster, page: int, edits: int) -> Message:
    unit, month = draft.unit, draft.month
    shown, turn = navigation.paged(tr, draft.case.staff, page, "draft.edit", unit, month)
    names = [Button(person.name, "draft.row", unit, month, person.id) for person in shown]
    kept = tr.plural(
        "{count} cell was set by hand, and stays when I plan or mend.",
        "{count} cells were set by hand, and stay when I plan or mend.",
        edits,
    )
    text = lines(tr.text("Whose shifts do you want to change?"), kept if edits else None)
    free = [Button(tr.text("Let planning change them"), "draft.free", unit, draft.id)] if edits else []
    back = navigation.back(tr, "draft.summary", unit, month)
    return Message(paragraphs(roster_heading(tr, draft), text), [*in_rows(names, 2), turn, free, [back]])


def column(tr: Translator, draft: NamedRoster, day: int, page: int) -> Message:
    unit, month = draft.unit, draft.month
    shown, turn = navigation.paged(tr, draft.case.staff, page, "draft.column", unit, month, day)
    cells = [
        Button(f"{person.name}: {cell_text(tr, draft, person.id, day)}", "draft.cell", unit, month, person.id, day, 0)
        for person in shown
    ]
    prompt = tr.text("Whose shift on {date} do you want to set?", date=date(tr, draft.case, day))
    back = navigation.back(tr, "roster.day", unit, month, day)
    return Message(paragraphs(roster_heading(tr, draft), prompt), [*in_rows(cells, 2), turn, [back]])


def row(tr: Translator, draft: NamedRoster, person: str, change: DraftChange | None = None) -> Message:
    """The person's month. It comes back after each edit, so that the next one takes two taps."""
    unit, month, table = draft.unit, draft.month, draft.case.shift_table
    duties = draft.roster.of(person).shifts
    marks = dict.fromkeys(draft.case.person(person).leave, _LEAVE)
    marks |= {duty.day: shift_icon(duty.shift, table) for duty in duties}

    def open_day(label: str, day: int) -> Button:
        return Button(label, "draft.cell", unit, month, person, day, 0)

    legend = tr.listing(
        dict.fromkeys(f"{shift_icon(each.shift, table)} {tr.shift(each.shift, table)}" for each in duties)
    )
    text = paragraphs(
        roster_heading(tr, draft),
        *(_outcome(tr, change, MOST_LISTED) if change else ()),
        lines(bold(name(draft.case, person)), tr.text("Tap the day that you want to set."), legend, holiday_legend(tr)),
    )
    grid = month_grid(tr, month, draft.case.holidays, open_day, marks=marks)
    way_on = [month_buttons.draft(tr, unit, month), navigation.back(tr, "draft.edit", unit, month, 0)]
    return Message(text, [*grid, _next_steps(tr, change) if change else [], way_on])


def cell(
    tr: Translator, draft: NamedRoster, person: str, day: int, choices: Mapping[tuple[Duty, ...], bool], page: int
) -> Message:
    """`choices` says of each whether it keeps the person's rules. A button carries its place among them."""
    unit, month = draft.unit, draft.month
    shown, turn = navigation.paged(tr, list(enumerate(choices)), page, "draft.cell", unit, month, person, day)
    buttons = [
        Button(
            "⚠️ " * (not choices[duties]) + _duties(tr, draft, duties), "draft.set", unit, draft.id, person, day, index
        )
        for index, duties in shown
    ]
    now = tr.text(
        "In the draft, {date}: {duty}", date=date(tr, draft.case, day), duty=cell_text(tr, draft, person, day)
    )
    warning = None if all(choices.values()) else tr.text("{mark} marks what would break a rule", mark="⚠️")
    text = paragraphs(roster_heading(tr, draft), lines(bold(name(draft.case, person)), now), warning)
    return Message(text, [*in_rows(buttons, 2), turn, [navigation.back(tr, "draft.row", unit, month, person)]])


def changed(tr: Translator, change: DraftChange) -> Message:
    draft = change.after
    text = paragraphs(roster_heading(tr, draft), *_outcome(tr, change, MOST_LISTED))
    see = Button("🧩 " + tr.text("See the draft"), "draft", draft.unit, draft.month, keep=True)
    return Message(text, [_next_steps(tr, change), [see]])


def newly_broken(tr: Translator, change: DraftChange) -> Message:
    draft = change.after
    text = paragraphs(
        lines(
            roster_heading(tr, draft),
            tr.text("Something has changed, and the draft that you were editing is as you left it."),
        ),
        broken_rules(tr, draft.case, change.broken, MOST_LISTED),
    )
    return Message(text, [[mend_button(tr, draft), month_buttons.draft(tr, draft.unit, draft.month)]])


def proposal(tr: Translator, change: DraftChange) -> Message:
    mended, case = change.after, change.after.case
    lost = [f"{name(case, person)}: {date(tr, case, day)}" for person, day in change.lost]
    text = paragraphs(
        heading(tr, "🛠", mended.unit, mended.month, tr.text("Mend the rest")),
        lines(bold(tr.text("No lawful month holds these edits of yours:")), bullets(lost)) if lost else None,
        *_outcome(tr, change, None, in_full=True),
        shares(tr, mended),
        tr.text("The draft stays as it is unless you take this."),
    )
    take = Button("✅ " + tr.text("Take these changes"), "draft.take", mended.unit, mended.id)
    return Message(text, [[take], [month_buttons.draft(tr, mended.unit, mended.month)]])


def ask_for_grid(tr: Translator, unit: UnitRef, month: Month) -> Message:
    text = tr.text(
        "Send me the draft's workbook after editing it, or a grid of your own with a row for each person and the days"
        " across the top. I will show you what it changes before I keep it."
    )
    return Message(lines(heading(tr, "📤", unit, month), text), [month_buttons.files(tr, unit, month)[1:]])


def upload(tr: Translator, change: DraftChange, read: GridUpload) -> Html:
    notes = []
    if read.absent:
        notes.append(tr.text("Not on the grid, so they get no shifts: {names}.", names=tr.listing(read.absent)))
    if names := tr.listing(read.unapproved_leave):
        notes.append(tr.text("The grid gives {names} leave that is not approved. I took it as days off.", names=names))
    return paragraphs(
        roster_heading(tr, change.after),
        *_outcome(tr, change, None),
        bullets(notes) if notes else None,
        tr.text("Shall I make this the draft? You can then publish it, or have it mended."),
    )


def _outcome(tr: Translator, change: DraftChange, most: int | None, *, in_full: bool = False) -> list[Html | None]:
    draft = change.after
    return [
        changes(tr, change.before, draft, in_full=in_full) if change.before else None,
        broken_rules(tr, draft.case, change.broken, most),
        cover(tr, draft),
    ]


def _next_steps(tr: Translator, change: DraftChange) -> list[Button]:
    draft, before = change.after, change.before
    undo = [Button("↩️ " + tr.text("Undo"), "draft.undo", draft.unit, draft.id, before.id)] if before else []
    return [*undo, mend_button(tr, draft)] if change.broken or draft.shortages else undo


def cell_text(tr: Translator, draft: NamedRoster, person: str, day: int) -> str:
    duties = [duty for duty in draft.roster.of(person).shifts if duty.day == day]
    return _LEAVE if not duties and day in draft.case.person(person).leave else _duties(tr, draft, duties)


def _duties(tr: Translator, draft: NamedRoster, duties: Sequence[Duty]) -> str:
    named = (at_post(tr, tr.shift(duty.shift, draft.case.shift_table), duty.post) for duty in duties)
    return sentence_case(" + ".join(named)) or tr.text("A day off")
