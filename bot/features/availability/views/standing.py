"""Wishes for the whole month: a kind of shift, or a contract."""

from collections.abc import Collection

from bot.core.messages import Button, Message
from bot.features.availability.views.mark_mode import MarkKind, icon_of
from bot.i18n import Translator, paragraphs
from bot.widgets import navigation
from bot.widgets.calendar import inert
from bot.widgets.headings import heading
from solver.data.calendar import Month
from solver.data.person import Wish
from solver.data.shifts import Shift
from storage.tables.people import Person


def standing_wishes(tr: Translator, person: Person, month: Month, wishes: Collection[Wish]) -> Message:
    unit, traits = person.unit, person.traits

    def row(label: str, **subject: Shift) -> list[Button]:
        buttons = [inert(label)]
        for wish in (Wish(want=True, **subject), Wish(want=False, **subject)):
            is_on = wish in wishes
            args = (int(wish.want), wish.shift, wish.contract, int(not is_on))
            buttons.append(Button("✓ " * is_on + icon_of(wish), "availability.kind", unit, month, *args))
        return buttons

    shifts = [shift for shift in Shift if shift not in traits.never]
    contracts = [shift for shift in shifts if shift in traits.contracts]
    rows = [row(tr.text("{shift} shifts", shift=tr.shift(shift)), shift=shift) for shift in shifts]
    rows += [row(tr.text("{shift} contract", shift=tr.shift(shift)), contract=shift) for shift in contracts]
    text = paragraphs(
        heading(tr, "⭐", unit, month, tr.text("My wishes")),
        tr.text("Tap 👍 for what you would like, and 👎 for what you would rather not. A second tap takes it back."),
        tr.text("Your contract is the shift that you mostly work in the month."),
    )
    back = navigation.back(tr, "availability.pen", unit, month, MarkKind.LIKE)
    return Message(text, [*rows, [back, Button("✔️ " + tr.text("Done"), "availability.done", unit, month)]])
