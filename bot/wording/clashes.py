"""Pins that cannot hold, in words."""

from bot.i18n import Voice, translatable
from bot.wording.names import date, name
from bot.wording.violations import violation
from solver.case import Case
from solver.findings import Clash, PersonPin, Rule
from solver.person import Pin

# By whether they are to be together, and whether the clash is proven.
_PAIRS = {
    (True, True): translatable("No roster keeps {name} and {other} always together."),
    (False, True): translatable("No roster keeps {name} and {other} always apart."),
    (True, False): translatable("No roster was found in time that keeps {name} and {other} always together."),
    (False, False): translatable("No roster was found in time that keeps {name} and {other} always apart."),
}


def clash(voice: Voice, case: Case, found: Clash) -> str:
    """Names every pin, and then the rule."""
    if not found.pins:
        return _pair(voice, case, found)
    pins = voice.text("; ").join(_persons_pin(voice, case, each) for each in found.pins)
    if found.violation.other and found.violation.day is None:
        rule = _pair(voice, case, found)
    else:
        rule = violation(voice, case, found.violation)
    if len(found.pins) == 1:
        return voice.text("This pin cannot hold: {pins}. With it: {rule}", pins=pins, rule=rule)
    return voice.text("These pins cannot hold together: {pins}. With them: {rule}", pins=pins, rule=rule)


def pin(voice: Voice, case: Case, order: Pin) -> str:
    """`the night shift on Saturday 3 Bahman`."""
    if order.contract:
        shift = voice.shift(order.contract)
        if order.work:
            return voice.text("on the {shift} contract", shift=shift)
        return voice.text("not on the {shift} contract", shift=shift)
    when = voice.text("any day of the month") if order.day is None else date(voice, case, order.day)
    if order.shift is None:
        return voice.text("at work on {date}", date=when) if order.work else voice.text("off on {date}", date=when)
    if order.work:
        return voice.text("the {shift} shift on {date}", shift=voice.shift(order.shift), date=when)
    return voice.text("no {shift} shift on {date}", shift=voice.shift(order.shift), date=when)


def _persons_pin(voice: Voice, case: Case, each: PersonPin) -> str:
    return f"{name(case, each.person)}{voice.text(', ')}{pin(voice, case, each.pin)}"


def _pair(voice: Voice, case: Case, found: Clash) -> str:
    one, other = name(case, found.violation.person), name(case, found.violation.other or "")
    return voice.text(_PAIRS[found.violation.rule is Rule.TOGETHER, found.proven], name=one, other=other)
