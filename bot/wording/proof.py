"""How good a roster is proven to be, with no money in it."""

from decimal import ROUND_CEILING, Decimal

from bot.i18n import Translator
from bot.wording.names import names
from solver.data.case import Case
from solver.data.result import Result

_HUNDREDTH = Decimal("0.01")


def proof(tr: Translator, result: Result) -> str:
    """What wishes and fairness cost is left out of the gap: it was spent on purpose."""
    spent, gap = _spent(result), _gap(result)
    if gap is None:
        return tr.text("This is the best roster found in the time; how near it is to the cheapest is not proven.")
    if not gap:
        if spent:
            return tr.text("Apart from what wishes and fairness add, no roster with this cover is cheaper: proven.")
        return tr.text("No roster with this cover is cheaper: that is proven.")
    if spent:
        return tr.text(
            "Apart from what wishes and fairness add, no roster with this cover is more than {gap} cheaper: proven.",
            gap=tr.percent(gap, 2),
        )
    return tr.text("No roster with this cover is more than {gap} cheaper: that is proven.", gap=tr.percent(gap, 2))


def short_proof(tr: Translator, result: Result) -> str:
    """For a chat message, which has the full sentence behind a button."""
    gap = _gap(result)
    if gap is None:
        return tr.text("Cost: the lowest found, not proven")
    if gap:
        line = tr.text("Cost: proven within {gap} of the lowest", gap=tr.percent(gap, 2))
    else:
        line = tr.text("Cost: proven the lowest")
    return tr.text("{cost}, before wishes and fairness", cost=line) if _spent(result) else line


def lowered_lines(tr: Translator, case: Case, result: Result) -> list[str]:
    if not result.lowered:
        return []
    return [
        tr.text(
            "The required hours or shifts of {names} were out of reach, so they were lowered to what is possible.",
            names=names(tr, case, result.lowered),
        )
    ]


def _spent(result: Result) -> int:
    return result.fairness.cost if result.fairness else 0


def _gap(result: Result) -> Decimal | None:
    """In percent, rounded up. `None` if nothing is proven."""
    cheapest = result.total - _spent(result)
    if result.bound is None or result.bound <= 0 < cheapest:
        return None
    if result.bound >= cheapest:
        return Decimal(0)
    return (Decimal(100 * (cheapest - result.bound)) / cheapest).quantize(_HUNDREDTH, ROUND_CEILING)
