"""Advice on staffing, and the answers to what-ifs."""

from collections.abc import Sequence

from bot.core.messages import Button, Message, in_rows
from bot.features.costs.views.report import back
from bot.i18n import Voice, paragraphs
from bot.widgets.headings import heading
from solver.calendar import Month
from solver.shifts import PARTS
from storage.tables.people import Unit


def advice(voice: Voice, unit: Unit, month: Month, findings: Sequence[str]) -> Message:
    text = paragraphs(
        heading(voice, "💡", unit, month, voice.text("Advice on staffing")),
        *findings,
        voice.text("This is only advice: nothing was changed."),
    )
    ask = Button(voice.text("Ask a what-if"), "advice.ask", unit, month, keep=True)
    return Message(text, [[ask, back(voice, unit, month, keep=True)]])


def questions(voice: Voice, unit: Unit, month: Month) -> Message:
    def ask(label: str, change: int, shift: str | None = None) -> Button:
        return Button(label, "advice.whatif", unit, month, change, shift, keep=True)

    buttons = [ask(voice.text("Hire one person"), 1), ask(voice.text("Do with one person fewer"), -1)]
    for part in PARTS:
        buttons.append(ask(voice.text("One more on {shift} shifts", shift=voice.shift(part)), 1, part))
        buttons.append(ask(voice.text("One fewer on {shift} shifts", shift=voice.shift(part)), -1, part))
    text = paragraphs(
        heading(voice, "💡", unit, month),
        voice.html(
            "Which change shall I price? You can also write it, as in <code>{example}</code>",
            example=voice.text("what if we hire 2 people?"),
        ),
    )
    return Message(text, [*in_rows(buttons, 2), [back(voice, unit, month)]])
