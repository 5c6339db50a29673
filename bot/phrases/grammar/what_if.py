"""A manager's question about more people or fewer."""

from bot.phrases.context import Context, require
from bot.phrases.requests import Request, WhatIf
from bot.phrases.tokens import MONTHS, SEPARATORS, Kind, Tokens, kinds, only, shifts_in
from bot.phrases.words.commands import command

_UP = {Kind.MORE, Kind.ADD, Kind.HIRE}
_DOWN = {Kind.FEWER, Kind.REMOVE, Kind.RELEASE}
_AROUND = {Kind.IF, Kind.ASK, Kind.PEOPLE, Kind.DUTY, Kind.EVERY, Kind.EVERY_DAY, Kind.ME, Kind.CAN, Kind.WORK, Kind.TO}


def read_what_if(tokens: Tokens, context: Context) -> Request:
    tokens = [token for token in tokens if token not in (command("report"), command("staff"))]  # "cost", "staff"
    said, numbers, shifts = kinds(tokens), only(tokens, {Kind.NUMBER}), shifts_in(tokens)
    require(said <= _UP | _DOWN | _AROUND | MONTHS | SEPARATORS | {Kind.NUMBER, Kind.SHIFT})
    require(bool(said & _UP) != bool(said & _DOWN) and len(numbers) == 1 and numbers[0].value > 0)
    changes_staff = said & {Kind.HIRE, Kind.RELEASE}
    require(len(shifts) <= 1 and set(shifts) <= set(context.whole_day) and not (shifts and changes_staff))
    # Without these "one more night" could be a worker's wish, and "add 15" a holiday.
    is_supposed = Kind.IF in said or changes_staff
    require(is_supposed or context.expecting != "demand")
    require(is_supposed or Kind.PEOPLE in said or (shifts and Kind.ME not in said and said & {Kind.MORE, Kind.FEWER}))
    require(shifts or Kind.DUTY not in said)
    change = numbers[0].value if said & _UP else -numbers[0].value
    return WhatIf(change, shifts[0] if shifts else None, context.month_in(tokens))
