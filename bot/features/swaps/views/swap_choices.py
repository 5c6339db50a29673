"""Choosing a swap: which shift, and with whom."""

from collections.abc import Collection, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, lines, paragraphs
from bot.widgets.calendar import month_grid
from bot.widgets.headings import title, when, when_exactly
from bot.widgets.navigation import back, paged
from solver.calendar import Month
from solver.findings import Rule
from storage.changes import Assignment
from storage.people import name_of, names_of
from storage.tables.changes import Swap
from storage.tables.people import Unit

_POSSIBLE = "🔄"


def own_shifts(
    tr: Translator,
    unit: Unit,
    month: Month | None,
    assignments: Sequence[Assignment],
    open_swaps: Sequence[Swap],
    page: int,
) -> Message:
    shown, turns = paged(tr, assignments, page, "swap", unit, month)
    waiting = [[Button(f"⏳ {when(tr, *swap.given[1:])}", "swap.open", unit, swap.id)] for swap in open_swaps]
    shifts = [
        [Button(when(tr, assignment.date, assignment.shift), "swap.shift", unit, assignment.code)]
        for assignment in shown
    ]
    question = tr.text("Which of your shifts?") if assignments else tr.text("You have no coming shifts to swap.")
    note = tr.text("{mark} marks a request that is waiting for an answer", mark="⏳") if waiting else None
    text = paragraphs(title(_POSSIBLE, tr.text("Swap a shift"), unit), lines(question, note))
    return Message(text, [*waiting, *shifts, turns, [back(tr, "start", unit)]])


def days(
    tr: Translator, unit: Unit, given: Assignment, month: Month, possible: Collection[int], others: Sequence[Month]
) -> Message:
    def day_button(label: str, day: int) -> Button | None:
        return Button(label, "swap.day", unit, given.code, month, day) if day in possible else None

    if possible:
        advice = tr.text(
            "Tap a day of {month} marked {mark} to work then instead.", month=tr.month(month), mark=_POSSIBLE
        )
        grid = month_grid(tr, month, (), day_button, marks=dict.fromkeys(possible, _POSSIBLE))
    else:
        advice = tr.text("No exchange in {month} keeps the rules for both of you.", month=tr.month(month))
        grid = []
    give = Button("🎁 " + tr.text("Give it away"), "swap.give", unit, given.code)
    months = [Button(tr.month_name(other), "swap.shift", unit, given.code, other) for other in others]
    rows = [*grid, [give], [_plea(tr, unit, given)], [back(tr, "swap", unit), *months]]
    return Message(paragraphs(_subject(tr, unit, given), advice), rows)


def exchanges(
    tr: Translator,
    db: Session,
    unit: Unit,
    given: Assignment,
    month: Month,
    day: int,
    assignments: Sequence[Assignment],
    page: int,
) -> Message:
    shown, turns = paged(tr, assignments, page, "swap.day", unit, given.code, month, day)
    names = names_of(db, (assignment.person for assignment in shown))
    labels = {each: f"{names[each.person]} ({tr.shift(each.shift)})" for each in shown}
    rows = [[Button(label, "swap.pick", unit, given.code, each.person, each.code)] for each, label in labels.items()]
    date = tr.date(month.date(day))
    question = tr.text("Whose shift will you work on {date}?", date=date) if assignments else _nobody(tr)
    way_back = back(tr, "swap.shift", unit, given.code, month)
    return Message(paragraphs(_subject(tr, unit, given), question), [*rows, turns, [way_back]])


def takers(tr: Translator, db: Session, unit: Unit, given: Assignment, people: Sequence[str], page: int) -> Message:
    shown, turns = paged(tr, people, page, "swap.give", unit, given.code)
    rows = [[Button(name_of(db, person), "swap.pick", unit, given.code, person)] for person in shown]
    question = tr.text("Whom shall I ask to take it?") if people else _nobody(tr)
    ways_on = [back(tr, "swap.shift", unit, given.code), _plea(tr, unit, given)]
    return Message(paragraphs(_subject(tr, unit, given), question), [*rows, turns, ways_on])


def must_keep(tr: Translator, unit: Unit, given: Assignment, rules: Collection[Rule]) -> Message:
    if Rule.PIN_MISSED in rules:
        why = tr.text("The supervisor pinned you to this shift, so only they can change it.")
        way_on = back(tr, "swap", unit)
    else:
        why = tr.text("You need this shift for your required hours or your contract, so you cannot give it away.")
        way_on = Button(f"{_POSSIBLE} {tr.text('Exchange it instead')}", "swap.shift", unit, given.code)
    return Message(paragraphs(_subject(tr, unit, given), why), [[way_on], [_plea(tr, unit, given)]])


def waiting(tr: Translator, db: Session, unit: Unit, swaps: Sequence[Swap], page: int) -> Message:
    shown, turns = paged(tr, swaps, page, "change.swaps", unit)
    rows = [
        [Button(f"{name_of(db, swap.given.person)}: {when(tr, *swap.given[1:])}", "swap.review", unit, swap.id)]
        for swap in shown
    ]
    text = lines(title(_POSSIBLE, tr.text("Swaps to approve"), unit), None if swaps else tr.text("There are none."))
    return Message(text, [*rows, turns, [back(tr, "change", unit)]])


def _subject(tr: Translator, unit: Unit, given: Assignment) -> Html:
    return lines(title(_POSSIBLE, tr.text("Swap a shift"), unit), when_exactly(tr, given.date, given.shift))


def _plea(tr: Translator, unit: Unit, given: Assignment) -> Button:
    return Button("🙋 " + tr.text("Ask the supervisor"), "swap.plead", unit, given.code)


def _nobody(tr: Translator) -> str:
    return tr.text("No colleague can do that within the rules. Try another way, or talk to your supervisor.")
