"""Days with no word on what to do with them."""

from bot.phrases.context import Context, require
from bot.phrases.days import dates_in, rise
from bot.phrases.requests import CannotWork, Doubt, Leave, MyShifts, Request
from bot.phrases.tokens import FIGURES, MONTHS, Kind, Tokens, kinds, only


def read_bare_days(tokens: Tokens, context: Context) -> Request:
    said = kinds(tokens)
    is_dated = said & {*MONTHS, Kind.ORDINAL}
    require(context.expecting is None and said & FIGURES)
    require(is_dated or (len(only(tokens, FIGURES)) > 1 and rise(tokens)))
    dates = dates_in(tokens, context.looking_ahead().for_plans(tokens))
    absences = (Leave(dates), CannotWork(dates, context.whole_day))
    is_period = is_dated and (dates[-1] - dates[0]).days + 1 == len(dates)
    return Doubt((MyShifts(dates[0], dates[-1]), *absences) if is_period else absences)
