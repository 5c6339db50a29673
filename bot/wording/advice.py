"""Advice to a manager, with its prices."""

from bot.i18n import Currency, Voice
from bot.wording.hires import hires
from bot.wording.names import names, people
from solver.advice.answers import Advice, Answer
from solver.case import Case
from solver.limits import overtime_rate
from solver.settings import RuleSet


def advice_lines(voice: Voice, case: Case, advice: Advice, currency: Currency = Currency.RIAL) -> list[str]:
    lines = []
    if advice.hiring and advice.hiring.hires:
        lines += answer_lines(voice, case, advice.hiring, currency)
    elif advice.hiring:
        lines.append(voice.text("No hire was found that would lower the cost or the shortage."))
    if advice.release and advice.release.released:
        lines += answer_lines(voice, case, advice.release, currency)
    elif advice.release:
        lines.append(voice.text("No roster was found that covers the month with fewer people for less."))
    for answer in advice.one_more:
        lines += answer_lines(voice, case, answer, currency)
    return lines


def answer_lines(voice: Voice, case: Case, answer: Answer, currency: Currency = Currency.RIAL) -> list[str]:
    """The change, its price and its cover; then a warning, where the pay rules flatter it."""
    sentences = [
        f"{_change(voice, case, answer)}: {_price(voice, answer, currency)}",
        _cover(voice, answer),
        _certainty(voice, answer, currency),
    ]
    return [" ".join(filter(None, sentences)), *(release_warning(voice, case) if answer.released else [])]


def release_warning(voice: Voice, case: Case) -> list[str]:
    """Where the study's pay makes a release look better than it is."""
    if case.rules is not RuleSet.STUDY or overtime_rate(case) >= 1:
        return []
    return [
        voice.text(
            "The study's pay rules count only the premium on overtime, and not the hour's own wage. "
            "So having fewer people looks far cheaper here than it really is."
        )
    ]


def _change(voice: Voice, case: Case, answer: Answer) -> str:
    if answer.question and answer.question.shift:
        who, shift = people(voice, abs(answer.question.change)), voice.shift(answer.question.shift)
        if answer.question.change > 0:
            return voice.text("With {who} more on every {shift} shift", who=who, shift=shift)
        return voice.text("With {who} fewer on every {shift} shift", who=who, shift=shift)
    if answer.hires:
        hiring = voice.text("Hiring {hires}", hires=hires(voice, case, answer.hires))
        if any(hire.id is None for hire in answer.hires):
            return voice.text("{hiring}, at the unit's median pay", hiring=hiring)
        return hiring
    return voice.text("Doing without {names}", names=names(voice, case, answer.released))


def _price(voice: Voice, answer: Answer, currency: Currency) -> str:
    amount = voice.money(abs(answer.difference), currency)
    if answer.difference > 0:
        return voice.text("the month costs {amount} more.", amount=amount)
    if answer.difference < 0:
        return voice.text("the month costs {amount} less.", amount=amount)
    return voice.text("the month costs the same.")


def _cover(voice: Voice, answer: Answer) -> str | None:
    if not answer.missing:
        return voice.text("Every shift is then covered.") if answer.missing_before or answer.released else None
    if answer.missing == answer.missing_before:
        return voice.text("Places left open on shifts stay at {after}.", after=answer.missing)
    return voice.text(
        "Places left open on shifts go from {before} to {after}.", before=answer.missing_before, after=answer.missing
    )


def _certainty(voice: Voice, answer: Answer, currency: Currency) -> str | None:
    if answer.margin is None:
        return voice.text("The figure is an estimate, with no proven margin.")
    if answer.margin and answer.margin >= abs(answer.difference):
        return voice.text(
            "That is within the proven margin of {margin}, so there may be no real difference.",
            margin=voice.money(answer.margin, currency),
        )
    if answer.margin:
        return voice.text("The figure is right to within {margin}.", margin=voice.money(answer.margin, currency))
    return None
