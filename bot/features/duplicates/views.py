"""Someone who is listed in two units, as the manager sees it; and a clash, as a supervisor is told of it."""

from collections.abc import Sequence

from bot.core.messages import Button, Message, UnitRef
from bot.features.duplicates.models import SharedMonth, TwoPlaces
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters.views.changes import rule_lines
from bot.widgets.headings import title
from bot.widgets.navigation import back, menu, paged

_MARKS = {None: "❓", True: "✅", False: "👥"}
_MOST_CLASHES = 5


def listed(tr: Translator, pairs: Sequence[TwoPlaces], page: int | None) -> Message:
    """With no `page` it is the news of these pairs, which leads to the whole list."""
    head = bold("👥 " + tr.text("People listed in two units"))
    if not pairs:
        return Message(paragraphs(head, tr.text("Nobody is listed in two units.")), [[menu(tr)]])
    shown, turns = paged(tr, pairs, page or 0, "duplicates", None)
    rows = [
        [Button(_label(tr, pair), "duplicates.open", None, pair.one.id, pair.other.id, keep=page is None)]
        for pair in shown
    ]
    advice = tr.text("One person's rest and hours hold across all their units, once I know that they are one person.")
    meanings = {
        None: tr.text("Only the name is the same, so please tell me"),
        True: tr.text("One person"),
        False: tr.text("Two people"),
    }
    legend = lines(
        *(f"{mark} {meanings[kind]}" for kind, mark in _MARKS.items() if any(one.is_same is kind for one in shown))
    )
    everyone = [Button(tr.text("The whole list"), "duplicates")]
    return Message(
        paragraphs(head, advice, legend), [*rows, everyone if page is None else turns, [menu(tr)] * (page is not None)]
    )


def card(tr: Translator, pair: TwoPlaces, home: UnitRef | None, months: Sequence[SharedMonth]) -> Message:
    places = (pair.one, pair.other)
    if not pair.is_same:
        state = tr.text("Is this one person?") if pair.is_same is None else tr.text("These are two people.")
    elif home:
        state = tr.text(
            "This is one person. In months not yet published, {unit} holds their required hours and monthly pay,"
            " and the other unit pays only for its own shifts, as overtime.",
            unit=home.name,
        )
    else:
        state = tr.text("This is one person. Each unit keeps its own share of their required hours and pay.")
    hours = (
        tr.text("{unit}, {month}: {hours} hours", unit=each.unit.name, month=tr.month(each.month), hours=each.hours)
        for each in months
    )
    text = paragraphs(
        lines(
            bold("👥 " + tr.text("People listed in two units")),
            bullets(f"{one.name}: {one.unit.name}" for one in places),
        ),
        state,
        lines(bold(tr.text("As published")), bullets(hours)) if months else None,
        *(_clashes(tr, each) for each in months if each.clashes),
    )
    homes = [
        [Button(tr.text("One person, based in {unit}", unit=one.unit.name), "duplicates.same", None, one.id, other.id)]
        for one, other in (places, places[::-1])
        if not (home and home.id == one.unit.id)
    ]
    parted = Button(tr.text("They are two people"), "duplicates.apart", None, pair.one.id, pair.other.id)
    repairs = [[_repair_button(tr, each)] for each in months if each.clashes]
    can_part = not pair.is_certain and pair.is_same is not False
    return Message(text, [*homes, [parted] * can_part, *repairs, [back(tr, "duplicates")]])


def clashes(tr: Translator, shared: SharedMonth) -> Message:
    head = title("👥", tr.text("A clash with another unit"), shared.unit)
    return Message(paragraphs(head, _clashes(tr, shared)), [[_repair_button(tr, shared)]])


def _label(tr: Translator, pair: TwoPlaces) -> str:
    return f"{_MARKS[pair.is_same]} {pair.one.name}: {tr.listing((pair.one.unit.name, pair.other.unit.name))}"


def _clashes(tr: Translator, shared: SharedMonth) -> Html:
    head = tr.text("Coming shifts in {unit} that clash: {count}", unit=shared.unit.name, count=len(shared.clashes))
    return lines(bold(f"⚠️ {head}"), rule_lines(tr, shared.clashes[:_MOST_CLASHES], shared.names))


def _repair_button(tr: Translator, shared: SharedMonth) -> Button:
    label = tr.text("Repair {month} in {unit}", month=tr.month_name(shared.month), unit=shared.unit.name)
    return Button(f"🛠 {label}", "change.repair", shared.unit, shared.month, keep=True)
