"""A broken rule in a sentence."""

from collections.abc import Iterable

from bot.i18n import Translator, translatable
from bot.wording.names import at_post, date, duration, name, shift_name
from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.rule import Rule

_SENTENCES = {
    Rule.LEAVE: translatable("{name} is on leave on {date}, but has the {shift} shift."),
    Rule.NIGHT_BEFORE_LEAVE: translatable("{name} has the night of {date}, which runs into their leave."),
    Rule.UNAVAILABLE: translatable("{name} cannot work the {shift} shift on {date}."),
    Rule.NEVER: translatable("{name} has the {shift} shift on {date}, at hours that they never work."),
    Rule.NOT_EMPLOYED: translatable("{name} is not employed on {date}, but has the {shift} shift."),
    Rule.SICK: translatable("{name} is off sick on {date}, but has the {shift} shift."),
    Rule.PIN_FORBIDS: translatable("{name} has the {shift} shift on {date}, which the supervisor ruled out."),
    Rule.PIN_MISSED: translatable("{name} lacks the shift that the supervisor pinned on {date}."),
    Rule.NO_CONTRACT: translatable("{name} has no contract for the month."),
    Rule.CONTRACT_NOT_OPEN: translatable("{name} may not have the {shift} contract."),
    Rule.CONTRACT_PIN: translatable("{name}'s contract goes against the supervisor's pin on the {shift} contract."),
    Rule.TOO_MANY_EXTRAS: translatable(
        "{name} has too many extra {shift} shifts: {found}, where the contract allows {limit}."
    ),
    Rule.TOO_MANY_HOURS: translatable("{name} works {found} hours in the month; the most is {limit}."),
    Rule.TOO_FEW_HOURS: translatable("{name} works {found} hours in the month; {limit} are required."),
    Rule.TOO_FEW_REGULAR: translatable(
        "{name} has too few regular {shift} shifts: {found}, where the contract asks for {limit}."
    ),
    Rule.OVERLAP: translatable("{name} has two shifts at once during the {shift} shift of {date}."),
    Rule.DAY_TOO_LONG: translatable("{name} works {found} hours on {date}; the most in a day is {limit}."),
    Rule.LONG_AFTER_LONG: translatable("{name} has a long shift on {date}, the day after another."),
    Rule.NIGHT_AFTER_NIGHT: translatable("{name} has a night on {date}, right after another night."),
    Rule.MORNING_BEFORE_NIGHT: translatable("{name} has an extra morning on {date}, the day of their own night."),
    Rule.EVENING_AFTER_NIGHT: translatable("{name} has an extra evening on {date}, the day after a night."),
    Rule.REST_AFTER_NIGHT: translatable(
        "{name} has the {shift} shift on {date}, but must rest on the day after a night."
    ),
    Rule.STRETCH_TOO_LONG: translatable(
        "{name} works {found} hours without a break, into {date}; the most is {limit}."
    ),
    Rule.EXTRA_APART_FROM_NIGHT: translatable(
        "{name} is on the night contract, and the extra {shift} on {date} does not adjoin their night."
    ),
    Rule.TWO_EXTRAS: translatable("{name} has two extra shifts on {date}; the long contract allows one a day."),
    Rule.DAYS_IN_A_ROW: translatable("{name} works {found} days in a row, {date} among them; the most is {limit}."),
    Rule.TOGETHER: translatable("{name} has the {shift} shift on {date} without {other}; the two must work together."),
    Rule.APART: translatable("{name} and {other} share the {shift} shift on {date}; the two must work apart."),
    Rule.LONG_DAYS_IN_A_ROW: translatable(
        "{name} has {found} long days in a row, {date} among them; the most is {limit}."
    ),
    Rule.TWO_SHIFTS: translatable("{name} starts two shifts on {date}."),
    Rule.NO_DEMAND: translatable("{name} has the {shift} shift on {date}, where nobody is needed for it."),
    Rule.WRONG_POST: translatable("{name} has the {shift} shift on {date} at {post}, which is not one of their posts."),
    Rule.TOO_LITTLE_REST: translatable(
        "{name} rests {found} hours before the {shift} shift on {date}; the least is {limit}."
    ),
    Rule.DAYS_OFF_AFTER: translatable(
        "{name} has the {shift} shift on {date}, which must be free after their last shift."
    ),
    Rule.FORBIDDEN: translatable(
        "{name} has the {shift} shift on {date}, which may not follow their shift of the day before."
    ),
    Rule.TOO_FEW_DAYS_IN_A_ROW: translatable(
        "{name} has too few working days in a row around {date}: {found}, where the least is {limit}."
    ),
    Rule.DAYS_OFF_IN_A_ROW: translatable(
        "{name} has {found} free days in a row, {date} among them; the most is {limit}."
    ),
    Rule.TOO_FEW_DAYS_OFF_IN_A_ROW: translatable(
        "{name} has too few free days in a row around {date}: {found}, where the least is {limit}."
    ),
    Rule.SHIFTS_IN_A_ROW: translatable(
        "{name} has the {shift} shift {found} days in a row, {date} among them; the most is {limit}."
    ),
    Rule.TOO_FEW_SHIFTS: translatable(
        "{name} has too few {shift} shifts in the month: {found}, where the least is {limit}."
    ),
    Rule.TOO_MANY_SHIFTS: translatable(
        "{name} has too many {shift} shifts in the month: {found}, where the most is {limit}."
    ),
    Rule.TOO_FEW_FRIDAYS_OFF: translatable("{name} has too few free Fridays: {found}, where the least is {limit}."),
    Rule.CYCLE: translatable("{name} lacks the {shift} shift that their cycle has on {date}."),
    Rule.WORKS_ELSEWHERE: translatable("{name} has the {shift} shift on {date}, while on duty in another unit."),
    Rule.REST_ELSEWHERE: translatable(
        "{name} has the {shift} shift on {date}, with too little rest before or after a shift in another unit."
    ),
    Rule.ABSENT_ELSEWHERE: translatable("{name} has the {shift} shift on {date}, but has leave from another unit."),
    Rule.NOT_LENT: translatable("{name} belongs to another unit, and was not lent for the {shift} shift on {date}."),
    Rule.SURPLUS: translatable("The {shift} shift on {date} has {found} people; the most is {limit}."),
}
_TOO_SOON = (Rule.OVERLAP, Rule.DAYS_OFF_AFTER, Rule.TOO_LITTLE_REST, Rule.FORBIDDEN)


def violation(tr: Translator, case: Case, broken: Violation) -> str:
    when = "" if broken.day is None else date(tr, case, broken.day)
    return tr.text(
        _SENTENCES[broken.rule],
        name=name(case, broken.person),
        other=name(case, broken.other or ""),
        date=when if broken.rule is Rule.WRONG_POST else at_post(tr, when, broken.post),
        shift=shift_name(tr, case, broken.shift) if broken.shift else "",
        post=broken.post or "",
        found=_figure(tr, broken.found or 0),
        limit=_figure(tr, broken.limit or 0),
    )


def without_repeats(violations: Iterable[Violation]) -> list[Violation]:
    """A shift that comes too soon breaks several rules at once, and the gravest says it all."""
    found = list(violations)
    broken = {(each.person, each.day, each.rule) for each in found}

    def is_repeat(each: Violation) -> bool:
        graver = _TOO_SOON[: _TOO_SOON.index(each.rule)] if each.rule in _TOO_SOON else ()
        return any((each.person, each.day, rule) in broken for rule in graver)

    return [each for each in found if not is_repeat(each)]


def _figure(tr: Translator, value: float) -> str:
    """Only hours come in fractions, and those are written as on the grid."""
    return duration(tr, round(60 * value)) if value % 1 else tr.digits(int(value))
