"""Advice to a manager, with its prices."""

from bot.i18n import Currency, Translator
from bot.wording.hires import hires
from bot.wording.names import names, people, shift_name
from solver.data.advice import Advice, Answer
from solver.data.case import Case
from solver.data.settings import RuleSet
from solver.rules.pay import overtime_rate


def advice_lines(tr: Translator, case: Case, advice: Advice, currency: Currency = Currency.RIAL) -> list[str]:
    lines = []
    if advice.hiring and advice.hiring.hires:
        lines += answer_lines(tr, case, advice.hiring, currency)
    elif advice.hiring:
        lines.append(tr.text("No hire was found that would lower the cost or the shortage."))
    if advice.release and advice.release.released:
        lines += answer_lines(tr, case, advice.release, currency)
    elif advice.release:
        lines.append(tr.text("No roster was found that covers the month with fewer people for less."))
    for answer in advice.one_more:
        lines += answer_lines(tr, case, answer, currency)
    return lines


def answer_lines(tr: Translator, case: Case, answer: Answer, currency: Currency = Currency.RIAL) -> list[str]:
    """The change, its price and its cover; then a warning, where the pay rules flatter it."""
    if not case.has_pay:
        return [f"{_change(tr, case, answer)}: {_cover(tr, answer) or tr.text('Every shift is then covered.')}"]
    sentences = [
        f"{_change(tr, case, answer)}: {_price(tr, answer, currency)}",
        _cover(tr, answer),
        _certainty(tr, answer, currency),
    ]
    return [" ".join(filter(None, sentences)), *(release_warning(tr, case) if answer.released else [])]


def release_warning(tr: Translator, case: Case) -> list[str]:
    """Where the study's pay makes a release look better than it is."""
    if case.rules is not RuleSet.STUDY or overtime_rate(case) >= 1:
        return []
    return [
        tr.text(
            "The study's pay rules count only the premium on overtime, and not the hour's own wage. "
            "So having fewer people looks far cheaper here than it really is."
        )
    ]


def _change(tr: Translator, case: Case, answer: Answer) -> str:
    if answer.question and answer.question.shift:
        who, shift = people(tr, abs(answer.question.change)), shift_name(tr, case, answer.question.shift)
        if answer.question.change > 0:
            return tr.text("With {who} more on every {shift} shift", who=who, shift=shift)
        return tr.text("With {who} fewer on every {shift} shift", who=who, shift=shift)
    if answer.hires:
        hiring = tr.text("Hiring {hires}", hires=hires(tr, case, answer.hires))
        if case.has_pay and any(hire.id is None for hire in answer.hires):
            return tr.text("{hiring}, at the unit's median pay", hiring=hiring)
        return hiring
    return tr.text("Doing without {names}", names=names(tr, case, answer.released))


def _price(tr: Translator, answer: Answer, currency: Currency) -> str:
    amount = tr.money(abs(answer.difference), currency)
    if answer.difference > 0:
        return tr.text("the month costs {amount} more.", amount=amount)
    if answer.difference < 0:
        return tr.text("the month costs {amount} less.", amount=amount)
    return tr.text("the month costs the same.")


def _cover(tr: Translator, answer: Answer) -> str | None:
    if not answer.missing:
        return tr.text("Every shift is then covered.") if answer.missing_before or answer.released else None
    if answer.missing == answer.missing_before:
        return tr.text("Places left open on shifts stay at {after}.", after=answer.missing)
    return tr.text(
        "Places left open on shifts go from {before} to {after}.", before=answer.missing_before, after=answer.missing
    )


def _certainty(tr: Translator, answer: Answer, currency: Currency) -> str | None:
    if answer.margin is None:
        return tr.text("The figure is an estimate, with no proven margin.")
    if answer.margin and answer.margin >= abs(answer.difference):
        return tr.text(
            "That is within the proven margin of {margin}, so there may be no real difference.",
            margin=tr.money(answer.margin, currency),
        )
    if answer.margin:
        return tr.text("The figure is right to within {margin}.", margin=tr.money(answer.margin, currency))
    return None
