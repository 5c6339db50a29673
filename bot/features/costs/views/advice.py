"""Advice on staffing, and the answers to what-ifs."""

from collections.abc import Sequence

from bot.core.messages import Button, Message, in_rows
from bot.features.costs.views.report import back
from bot.i18n import Translator, paragraphs
from bot.widgets.headings import heading
from solver.data.calendar import Month
from solver.data.shifts import PARTS
from storage.tables.people import Unit


def advice(tr: Translator, unit: Unit, month: Month, findings: Sequence[str]) -> Message:
    text = paragraphs(
        heading(tr, "💡", unit, month, tr.text("Advice on staffing")),
        *findings,
        tr.text("This is only advice: nothing was changed."),
    )
    ask = Button(tr.text("Ask a what-if"), "advice.ask", unit, month, keep=True)
    return Message(text, [[ask, back(tr, unit, month, keep=True)]])


def questions(tr: Translator, unit: Unit, month: Month) -> Message:
    def ask(label: str, change: int, shift: str | None = None) -> Button:
        return Button(label, "advice.whatif", unit, month, change, shift, keep=True)

    buttons = [ask(tr.text("Hire one person"), 1), ask(tr.text("Do with one person fewer"), -1)]
    for part in PARTS:
        buttons.append(ask(tr.text("One more on {shift} shifts", shift=tr.shift(part)), 1, part))
        buttons.append(ask(tr.text("One fewer on {shift} shifts", shift=tr.shift(part)), -1, part))
    text = paragraphs(
        heading(tr, "💡", unit, month),
        tr.html(
            "Which change shall I price? You can also write it, as in <code>{example}</code>",
            example=tr.text("what if we hire 2 people?"),
        ),
    )
    return Message(text, [*in_rows(buttons, 2), [back(tr, unit, month)]])
