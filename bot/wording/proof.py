"""How good a roster is proven to be, with no money in it."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, Decimal

from bot.i18n import Translator
from bot.wording.names import names
from bot.wording.violations import violation
from solver.audit import audit
from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.result import Result

_HUNDREDTH = Decimal("0.01")


def proof(tr: Translator, case: Case, result: Result) -> str:
    """What wishes and fairness cost is left out of the gap: it was spent on purpose."""
    spent, gap = _spent(result), _gap(case, result)
    if not case.has_pay:
        return _without_pay(tr, result, gap)
    if gap is None:
        return tr.text("This is the best roster found in the time; how near it is to the cheapest is not proven.")
    if not gap:
        if spent:
            return tr.text("Apart from what wishes and fairness add, no roster with this cover is cheaper: proven.")
        return tr.text("No roster with this cover is cheaper: that is proven.")
    if not case.has_contracts:
        line = tr.text("The gap to the cheapest roster is proven within {gap} of variable pay", gap=tr.percent(gap, 2))
        return _before_wishes(tr, result, line) + "."
    if spent:
        return tr.text(
            "Apart from what wishes and fairness add, no roster with this cover is more than {gap} cheaper: proven.",
            gap=tr.percent(gap, 2),
        )
    return tr.text("No roster with this cover is more than {gap} cheaper: that is proven.", gap=tr.percent(gap, 2))


def short_proof(tr: Translator, case: Case, result: Result) -> str:
    """For a chat message, which has the full sentence behind a button."""
    gap = _gap(case, result)
    if not case.has_pay:
        return _without_pay(tr, result, gap).removesuffix(".")
    if gap is None:
        return tr.text("Cost: the lowest found, not proven")
    if gap and not case.has_contracts:
        line = tr.text("Variable pay: proven within {gap} of the lowest", gap=tr.percent(gap, 2))
    elif gap:
        line = tr.text("Cost: proven within {gap} of the lowest", gap=tr.percent(gap, 2))
    else:
        line = tr.text("Cost: proven the lowest")
    return _before_wishes(tr, result, line)


def lowered_lines(tr: Translator, case: Case, result: Result) -> list[str]:
    if not case.has_contracts:
        return waiver_lines(tr, case, result.waivers)
    if not result.lowered:
        return []
    return [
        tr.text(
            "The required hours or shifts of {names} were out of reach, so they were lowered to what is possible.",
            names=names(tr, case, result.lowered),
        )
    ]


def waiver_lines(tr: Translator, case: Case, waived: Iterable[Violation]) -> list[str]:
    return [tr.text("Waived, as it is out of reach: {rule}", rule=violation(tr, case, each)) for each in waived]


def _without_pay(tr: Translator, result: Result, gap: Decimal | None) -> str:
    """With every wage at 1, what is lowered is the overtime and the hours that earn a premium."""
    if gap is None:
        return tr.text("Overtime and premiums: the least found, not proven") + "."
    line = tr.text("Overtime and premiums: proven the least")
    if gap:
        line = tr.text("Overtime and premiums: proven within {gap} of the least", gap=tr.percent(gap, 2))
    return _before_wishes(tr, result, line) + "."


def _before_wishes(tr: Translator, result: Result, line: str) -> str:
    return tr.text("{cost}, before wishes and fairness", cost=line) if _spent(result) else line


def _spent(result: Result) -> int:
    return result.fairness.cost if result.fairness else 0


def _gap(case: Case, result: Result) -> Decimal | None:
    """In percent of the total, or under `custom` of variable pay, rounded up. `None` if nothing is proven."""
    cheapest = result.total - _spent(result)
    if result.bound is None or result.bound <= 0 < cheapest:
        return None
    if result.bound >= cheapest:
        return Decimal(0)
    whole = cheapest if case.has_contracts or result.variable_pay is None else result.variable_pay - _spent(result)
    if not case.has_pay:  # fees and meals are in rials, and would swamp hours that cost 1 each
        cost = audit(case, result.roster).cost
        whole -= cost.on_call + cost.meals + cost.clothing + cost.away
    if cheapest - result.bound >= whole:
        return None
    return (Decimal(100 * (cheapest - result.bound)) / whole).quantize(_HUNDREDTH, ROUND_CEILING)
