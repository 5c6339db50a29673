"""Choosing a swap: which shift, and with whom."""

from collections.abc import Collection, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Voice, lines, paragraphs
from bot.rosters.views.changes import name_of, names_of, title, when, when_exactly
from bot.widgets.calendar import month_grid
from bot.widgets.navigation import back, paged
from solver.calendar import Month
from solver.findings import Rule
from storage.changes import Spot
from storage.tables.changes import Swap
from storage.tables.people import Unit

_POSSIBLE = "🔄"


def own_shifts(
    voice: Voice, unit: Unit, month: Month | None, spots: Sequence[Spot], open_swaps: Sequence[Swap], page: int
) -> Message:
    shown, turns = paged(voice, spots, page, "swap", unit, month)
    waiting = [[Button(f"⏳ {when(voice, *swap.given[1:])}", "swap.open", unit, swap.id)] for swap in open_swaps]
    shifts = [[Button(when(voice, spot.date, spot.shift), "swap.shift", unit, spot.code)] for spot in shown]
    question = voice.text("Which of your shifts?") if spots else voice.text("You have no coming shifts to swap.")
    note = voice.text("{mark} marks a request that is waiting for an answer", mark="⏳") if waiting else None
    text = paragraphs(title(_POSSIBLE, voice.text("Swap a shift"), unit), lines(question, note))
    return Message(text, [*waiting, *shifts, turns, [back(voice, "start", unit)]])


def days(
    voice: Voice, unit: Unit, given: Spot, month: Month, possible: Collection[int], others: Sequence[Month]
) -> Message:
    def day_button(label: str, day: int) -> Button | None:
        return Button(label, "swap.day", unit, given.code, month, day) if day in possible else None

    if possible:
        advice = voice.text(
            "Tap a day of {month} marked {mark} to work then instead.", month=voice.month(month), mark=_POSSIBLE
        )
        grid = month_grid(voice, month, (), day_button, marks=dict.fromkeys(possible, _POSSIBLE))
    else:
        advice = voice.text("No exchange in {month} keeps the rules for both of you.", month=voice.month(month))
        grid = []
    give = Button("🎁 " + voice.text("Give it away"), "swap.give", unit, given.code)
    months = [Button(voice.month_name(other), "swap.shift", unit, given.code, other) for other in others]
    rows = [*grid, [give], [_plea(voice, unit, given)], [back(voice, "swap", unit), *months]]
    return Message(paragraphs(_subject(voice, unit, given), advice), rows)


def exchanges(
    voice: Voice, db: Session, unit: Unit, given: Spot, month: Month, day: int, spots: Sequence[Spot], page: int
) -> Message:
    shown, turns = paged(voice, spots, page, "swap.day", unit, given.code, month, day)
    names = names_of(db, (spot.person for spot in shown))
    labels = {each: f"{names[each.person]} ({voice.shift(each.shift)})" for each in shown}
    rows = [[Button(label, "swap.pick", unit, given.code, each.person, each.code)] for each, label in labels.items()]
    date = voice.date(month.date(day))
    question = voice.text("Whose shift will you work on {date}?", date=date) if spots else _nobody(voice)
    way_back = back(voice, "swap.shift", unit, given.code, month)
    return Message(paragraphs(_subject(voice, unit, given), question), [*rows, turns, [way_back]])


def takers(voice: Voice, db: Session, unit: Unit, given: Spot, people: Sequence[str], page: int) -> Message:
    shown, turns = paged(voice, people, page, "swap.give", unit, given.code)
    rows = [[Button(name_of(db, person), "swap.pick", unit, given.code, person)] for person in shown]
    question = voice.text("Whom shall I ask to take it?") if people else _nobody(voice)
    ways_on = [back(voice, "swap.shift", unit, given.code), _plea(voice, unit, given)]
    return Message(paragraphs(_subject(voice, unit, given), question), [*rows, turns, ways_on])


def must_keep(voice: Voice, unit: Unit, given: Spot, rules: Collection[Rule]) -> Message:
    if Rule.PIN_MISSED in rules:
        why = voice.text("The supervisor pinned you to this shift, so only they can change it.")
        way_on = back(voice, "swap", unit)
    else:
        why = voice.text("You need this shift for your required hours or your contract, so you cannot give it away.")
        way_on = Button(f"{_POSSIBLE} {voice.text('Exchange it instead')}", "swap.shift", unit, given.code)
    return Message(paragraphs(_subject(voice, unit, given), why), [[way_on], [_plea(voice, unit, given)]])


def waiting(voice: Voice, db: Session, unit: Unit, swaps: Sequence[Swap], page: int) -> Message:
    shown, turns = paged(voice, swaps, page, "change.swaps", unit)
    rows = [
        [Button(f"{name_of(db, swap.given.person)}: {when(voice, *swap.given[1:])}", "swap.review", unit, swap.id)]
        for swap in shown
    ]
    text = lines(
        title(_POSSIBLE, voice.text("Swaps to approve"), unit), None if swaps else voice.text("There are none.")
    )
    return Message(text, [*rows, turns, [back(voice, "change", unit)]])


def _subject(voice: Voice, unit: Unit, given: Spot) -> Html:
    return lines(title(_POSSIBLE, voice.text("Swap a shift"), unit), when_exactly(voice, given.date, given.shift))


def _plea(voice: Voice, unit: Unit, given: Spot) -> Button:
    return Button("🙋 " + voice.text("Ask the supervisor"), "swap.plead", unit, given.code)


def _nobody(voice: Voice) -> str:
    return voice.text("No colleague can do that within the rules. Try another way, or talk to your supervisor.")
