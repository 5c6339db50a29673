"""The questions by which a person is added or changed, and the summary before saving."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import Any

from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.units.setting_kinds import Money
from bot.units.views.details import LABELS, PAY, QUESTIONS, Detail, shown
from bot.units.views.people import fact, from_to
from solver.data.base import Data
from storage.tables.people import Pay

_FAR_OFF = 4  # times the unit's middle figure; a slip between rial and toman is ten


class Form(Data):
    """With no person, it adds one."""

    details: tuple[Detail, ...]
    answers: dict[Detail, Any] = {}
    before: dict[Detail, Any] = {}
    person_id: int | None = None
    applicant: bool = False
    month: str | None = None  # from which new pay counts

    @property
    def next(self) -> Detail | None:
        return next((detail for detail in self.details if detail not in self.answers), None)


def question(tr: Translator, heading: Html, form: Form, detail: Detail, currency: Currency) -> Html:
    now = shown(tr, detail, form.before[detail], currency) if detail in form.before else None
    return paragraphs(
        heading,
        lines(bold(tr.text(LABELS[detail])), fact(tr.text("Present value"), now) if now else None),
        lines(tr.text(QUESTIONS[detail]), Money.hint(tr, currency) if detail in PAY else None),
    )


def summary(tr: Translator, heading: Html, form: Form, currency: Currency, colleagues: Sequence[Pay]) -> Html:
    def line(detail: Detail) -> Html:
        label, new = tr.text(LABELS[detail]), shown(tr, detail, form.answers[detail], currency)
        if form.before.get(detail, form.answers[detail]) == form.answers[detail]:
            return fact(label, new)
        return from_to(tr, label, shown(tr, detail, form.before[detail], currency), new)

    return paragraphs(heading, lines(*map(line, form.details)), lines(*_doubts(tr, form, colleagues)))


def _doubts(tr: Translator, form: Form, colleagues: Sequence[Pay]) -> Iterator[str]:
    for detail in PAY:
        usual = median(getattr(pay, detail) for pay in colleagues) if colleagues else 0
        figure = form.answers.get(detail)
        if figure and usual and not 1 / _FAR_OFF < figure / usual < _FAR_OFF:
            what = tr.text(LABELS[detail])
            yield tr.text("⚠️ “{what}” is far from the usual in this unit. Check its zeros and currency.", what=what)
