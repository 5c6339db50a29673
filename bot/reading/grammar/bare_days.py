"""Days with no word on what to do with them."""

from itertools import pairwise

from bot.reading.context import Context, require
from bot.reading.days import dates_in
from bot.reading.requests import CannotWork, Doubt, Leave, MyShifts, Request
from bot.reading.tokens import FIGURES, MONTHS, Kind, Tokens, kinds, only
from solver.shifts import PARTS


def could_be_days(tokens: Tokens) -> bool:
    """People list days in rising order, and demand seldom rises from morning to night."""
    figures = only(tokens, FIGURES)
    return all(first.value < second.value for first, second in pairwise(figures))


def read_bare_days(tokens: Tokens, context: Context) -> Request:
    said = kinds(tokens)
    is_dated = said & {*MONTHS, Kind.ORDINAL}
    require(context.expecting is None and said & FIGURES)
    require(is_dated or (len(only(tokens, FIGURES)) > 1 and could_be_days(tokens)))
    dates = dates_in(tokens, context.looking_ahead())
    absences = (Leave(dates), CannotWork(dates, PARTS))
    is_period = is_dated and (dates[-1] - dates[0]).days + 1 == len(dates)
    return Doubt((MyShifts(dates[0], dates[-1]), *absences) if is_period else absences)
