"""What a statement about days and shifts wants done with them."""

from enum import Enum, auto

from bot.phrases.context import Context, require
from bot.phrases.tokens import DAYS, FIGURES, Kind, Tokens, kinds, only, shifts_in


class Intent(Enum):
    LEAVE = auto()
    CANNOT = auto()
    WANT = auto()
    AVOID = auto()
    SICK = auto()


VERBS = frozenset({Kind.LEAVE, Kind.OFF, Kind.SICK, Kind.CANNOT, Kind.WANT, Kind.PREFER, Kind.NOT})
_WORKING = {Kind.WORK, Kind.DUTY}
_NEGATIONS = {Kind.NOT, Kind.CANNOT}
_EXPECTED = {
    "leave": [Intent.LEAVE],
    "unavailable": [Intent.CANNOT],
    "wish": [Intent.WANT, Intent.AVOID],
    "sick": [Intent.SICK],
}


def intents_of(verbs: Tokens, statement: Tokens, context: Context) -> list[Intent]:
    """One intent, or those among which the sender must pick. `verbs` is all but the days and shifts."""
    said = kinds(verbs) - {Kind.ME, Kind.REASON}
    require(Kind.REASON not in kinds(verbs) or said & VERBS)
    require(all(len(only(verbs, {verb})) <= 1 for verb in VERBS - {Kind.WANT}))
    for verb in verbs:
        require(not verb.affirms or not (verb.kind is Kind.WORK or (said & _NEGATIONS and Kind.SICK not in said)))
    _check_reach(statement)
    if said & {Kind.CAN, Kind.WANT} and not said & _NEGATIONS:
        said -= {Kind.ASK}  # "can I have leave?" asks for it
    if Kind.SICK in said:
        require(said <= _WORKING | {Kind.SICK, Kind.CANNOT, Kind.LEAVE, Kind.OFF, Kind.WANT})
        require(Kind.WORK not in said or Kind.CANNOT in said)
        return [Intent.SICK]
    if Kind.CANNOT in said:
        require(said <= _WORKING | {Kind.CANNOT} or said <= {Kind.CANNOT, Kind.OFF, Kind.WANT})
        return [Intent.SICK if context.expecting == "sick" else Intent.CANNOT]
    if said & {Kind.LEAVE, Kind.OFF}:
        return [_time_off(said, statement, context)]
    if said & {Kind.MORE, Kind.FEWER}:
        return [_more_or_fewer(said, statement)]
    require(said <= _WORKING | {Kind.WANT, Kind.PREFER, Kind.NOT, Kind.CAN})
    if Kind.NOT in said:
        return _avoiding(said, statement, context)
    if Kind.PREFER in said:
        return [Intent.WANT]
    require(Kind.CAN not in said)
    if Kind.WANT in said and (said & _WORKING or shifts_in(statement)):
        return [Intent.WANT]
    if Kind.WORK in said:
        require(context.expecting == "wish" or (Kind.EVERY in kinds(statement) and not context.expecting))
        return [Intent.WANT]
    require(not {Kind.ME, Kind.DUTY} <= kinds(verbs))  # "my shifts tomorrow" answers no question
    require(context.expecting in _EXPECTED and (Kind.WANT not in said or context.expecting == "leave"))
    return _EXPECTED[str(context.expecting)]


def _check_reach(statement: Tokens) -> None:
    """A verb between two days or two shifts, as in "mornings, not nights", covers only one of them."""
    for place, token in enumerate(statement):
        if token.kind not in VERBS | {Kind.ME, Kind.WORK, Kind.CAN, Kind.REASON}:
            continue
        before, after = kinds(_named(statement[:place])), kinds(_named(statement[place + 1 :]))
        require(not (before & DAYS and after & DAYS) and not (Kind.SHIFT in before and Kind.SHIFT in after))
        if token.kind is Kind.NOT and before & {*DAYS, Kind.SHIFT} and after & {*DAYS, Kind.SHIFT}:
            require(after & {Kind.WANT, Kind.PREFER, Kind.WORK} and not before & {Kind.WANT, Kind.PREFER})


def _named(tokens: Tokens) -> Tokens:
    """Without the number of a length: «۳ روز مرخصی از ۱۲» names no day before its verb."""
    return [
        token
        for token, following in zip(tokens, [*tokens[1:], None], strict=False)
        if not (token.kind is Kind.NUMBER and following and following.kind is Kind.DAY_WORD)
    ]


def _time_off(said: set[Kind], statement: Tokens, context: Context) -> Intent:
    allowed = {Kind.LEAVE, Kind.OFF, Kind.WANT, Kind.PREFER, Kind.CAN}
    if Kind.LEAVE in said:
        require(said <= allowed)
        return Intent.LEAVE
    require(said <= allowed | _WORKING)
    if Kind.PREFER in said or context.expecting == "wish":
        return Intent.AVOID
    if context.expecting == "sick":
        return Intent.SICK
    if context.expecting == "unavailable" or shifts_in(statement) not in ((), context.whole_day):
        return Intent.CANNOT
    return Intent.LEAVE


def _more_or_fewer(said: set[Kind], statement: Tokens) -> Intent:
    wishing = {Kind.WANT, Kind.PREFER, Kind.WORK, Kind.CAN}
    require(said & wishing and len(said - wishing - {Kind.DUTY}) == 1)
    require(len(shifts_in(statement)) == 1 and not kinds(statement) & DAYS)
    return Intent.WANT if Kind.MORE in said else Intent.AVOID


def _avoiding(said: set[Kind], statement: Tokens, context: Context) -> list[Intent]:
    require(Kind.CAN not in said or Kind.WORK in said)
    # A bare "not the 12th" may take back a day that was given before.
    is_pattern = kinds(statement) & {Kind.SHIFT, Kind.EVERY} and (Kind.WANT in said or not kinds(statement) & FIGURES)
    require(said & {Kind.PREFER, *_WORKING} or is_pattern or context.expecting == "wish")
    if said & {Kind.WANT, Kind.PREFER} or context.expecting == "wish":
        return [Intent.AVOID]
    if context.expecting == "unavailable":
        return [Intent.CANNOT]
    return [Intent.CANNOT, Intent.AVOID]
