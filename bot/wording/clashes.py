"""Pins that cannot hold, in words."""

from bot.i18n import Translator, translatable
from bot.wording.names import at_post, date, name, shift_name
from bot.wording.violations import violation
from solver.data.case import Case
from solver.data.findings import Clash, PersonPin
from solver.data.person import Pin
from solver.data.rule import Rule

# By whether they are to be together, and whether the clash is proven.
_PAIRS = {
    (True, True): translatable("No roster keeps {name} and {other} always together."),
    (False, True): translatable("No roster keeps {name} and {other} always apart."),
    (True, False): translatable("No roster was found in time that keeps {name} and {other} always together."),
    (False, False): translatable("No roster was found in time that keeps {name} and {other} always apart."),
}


def clash(tr: Translator, case: Case, found: Clash) -> str:
    """Names every pin, and then the rule."""
    pins = tr.text("; ").join(_persons_pin(tr, case, each) for each in found.pins)
    if found.violation.rule is Rule.SURPLUS:
        rule = violation(tr, case, found.violation)
        if pins:
            rule += " " + tr.text("Pinned: {pin}", pin=pins)
        else:
            rule += " " + tr.text("Cycles, minimums or the limit on free days in a row call for more shifts than that.")
        if found.proven:
            return tr.text("No roster keeps the limit on surplus. {rule}", rule=rule)
        return tr.text("No roster was found in time that keeps the limit on surplus. {rule}", rule=rule)
    if not found.pins:
        return _pair(tr, case, found)
    if found.violation.other and found.violation.day is None:
        rule = _pair(tr, case, found)
    else:
        rule = violation(tr, case, found.violation)
    if len(found.pins) == 1:
        return tr.text("This pin cannot hold: {pins}. With it: {rule}", pins=pins, rule=rule)
    return tr.text("These pins cannot hold together: {pins}. With them: {rule}", pins=pins, rule=rule)


def pin(tr: Translator, case: Case, order: Pin) -> str:
    """`the night shift on Saturday 3 Bahman`."""
    if order.contract:
        shift = tr.shift(order.contract)
        if order.work:
            return tr.text("on the {shift} contract", shift=shift)
        return tr.text("not on the {shift} contract", shift=shift)
    when = tr.text("any day of the month") if order.day is None else date(tr, case, order.day)
    if order.shift is None:
        day = tr.text("at work on {date}", date=when) if order.work else tr.text("off on {date}", date=when)
        return at_post(tr, day, order.post)
    shift = shift_name(tr, case, order.shift)
    if order.work:
        return at_post(tr, tr.text("the {shift} shift on {date}", shift=shift, date=when), order.post)
    return tr.text("no {shift} shift on {date}", shift=shift, date=when)


def _persons_pin(tr: Translator, case: Case, each: PersonPin) -> str:
    return f"{name(case, each.person)}{tr.text(', ')}{pin(tr, case, each.pin)}"


def _pair(tr: Translator, case: Case, found: Clash) -> str:
    one, other = name(case, found.violation.person), name(case, found.violation.other or "")
    return tr.text(_PAIRS[found.violation.rule is Rule.TOGETHER, found.proven], name=one, other=other)
