"""Makes the request that each of the classifier's intents stands for, with the days, shifts and people filled in."""

import datetime as dt
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import pairwise

from bot.phrases import requests
from bot.phrases.grammar.questions import one_shift
from bot.phrases.guessing.availability import can, cannot, leave, wish
from bot.phrases.guessing.clauses import clauses_of, has_scattered_days, says_also
from bot.phrases.guessing.said import NEGATIONS, Reading, Said, without_past
from bot.phrases.guessing.staffing import demand, holidays, what_if
from bot.phrases.requests import Command, ForSupervisor, MyShifts, Request
from bot.phrases.tokens import DAYS, Kind, Token, kind_at, kinds
from bot.phrases.words.commands import command
from solver.data.shifts import Shift

_EXCHANGES = ("عوض", "تعویض", "جابج", "جابهج", "تاخت", "چنج", "swap", "switch", "trade", "exchange")

_SINCE = (Kind.FROM, Kind.SHIFT)

_AFTERNOON = 13

_MOST_DAYS_OF_CREWS = 3


def _sick(said: Said) -> Reading:
    dates, shifts, is_sure = _illness(said, past_too=False)
    return requests.Sick(dates, shifts) if dates else Command("sick"), is_sure


def _colleague_sick(said: Said) -> Reading:
    dates, shifts, is_sure = _illness(said, past_too=not kinds(without_past(said.subject)) & DAYS)
    return requests.ColleagueSick(said.colleague, dates, shifts), is_sure


def _illness(said: Said, *, past_too: bool) -> tuple[tuple[dt.date, ...], tuple[Shift, ...], bool]:
    """A shift with no day is the next such one. «از صبح» only tells when the illness began."""
    words, context = said.subject, said.context
    dated = [clause.tokens for clause in clauses_of(words) if clause.has_days]
    absent = [clause for clause in dated if kinds(clause) & NEGATIONS]
    if len(dated) > 1 and len(absent) == 1 and not says_also(words):  # «امروز حالم بده، فردا نمیام»
        words = absent[0]
    words = [each for place, each in enumerate(words) if (kind_at(words, place - 1), each.kind) != _SINCE]
    when = replace(said, subject=words).rostered(past_too=past_too, from_today=True)
    shifts = when.shifts if len(when.dates) <= 1 and when.shifts != context.whole_day else ()
    if shifts and not when.dates:
        is_over = (
            shifts == tuple(each.key for each in context.shifts if each.kind is Shift.MORNING)
            and context.hour >= _AFTERNOON
        )
        return (context.today + dt.timedelta(days=is_over),), shifts, when.is_sure
    has_gaps = bool(when.dates and MyShifts.on(when.dates).only)  # an illness has none, so some number is no day
    return when.dates, shifts, when.is_sure and not has_gaps


def _swap(said: Said) -> Reading:
    """A "to" between two days of a swap makes no range."""
    words = [Token(Kind.AND) if token.text == "to" else token for token in said.subject]
    when = replace(said, subject=words).rostered()
    if not (when.dates or when.shifts or said.colleague):
        return Command("swap", said.month()), True
    is_exchange = any(token.text.startswith(_EXCHANGES) for token in said.tokens)
    return requests.SwapWanted(when.dates, when.shifts, said.colleague, is_exchange), True


def _about_a_request(kind: type[requests.TakeBack | requests.RequestStatus], said: Said) -> Reading:
    subjects = {
        "sick": Kind.SICK in said.kinds,
        "leave": Kind.LEAVE in said.kinds,
        "swap": command("swap") in said.tokens,
        "availability": bool(said.kinds & {Kind.REST, Kind.CANNOT}),
    }
    subject = next((name for name, is_said in subjects.items() if is_said), None)
    if any(_is_not_to_cancel(*pair) for pair in pairwise(said.tokens)):
        kind = requests.RequestStatus  # which shows that it stands
    is_sure = kind is requests.RequestStatus or not has_scattered_days(said.subject)
    return kind(subject, (said.rostered() if subject in ("sick", "swap") else said.planned()).dates), is_sure


def _is_not_to_cancel(first: Token, second: Token) -> bool:
    """«لغو نکنید» and "don't cancel"."""
    undoing = (command("cancel"), Token(Kind.REMOVE))
    if first.text.isascii():
        return first.kind is Kind.NOT and second in undoing
    return first in undoing and second.text.startswith(("نکن", "نشه", "نشود"))


def _recovered(said: Said) -> Reading:
    return requests.TakeBack("sick", said.rostered().dates), True


def _period(said: Said) -> tuple[MyShifts, bool]:
    when = said.rostered(past_too=True)
    if when.dates:
        return MyShifts.on(when.dates), when.is_sure
    return MyShifts.of(said.month(looking_back=True) or said.context.this_month), when.is_sure


def _days_off(said: Said) -> Reading:
    period, is_sure = _period(said)
    return period if period.first == period.last else requests.MyDaysOff(period), is_sure


def _next_shift(said: Said) -> Reading:
    dates = said.rostered().dates
    if dates and Kind.NEXT not in said.kinds:
        return MyShifts.on(dates), True
    return requests.NextShift(one_shift(said.tokens)), True


def _my_crew(said: Said) -> Reading:
    when = said.rostered(past_too=True)
    crews = (requests.MyCrew(date, one_shift(said.subject)) for date in when.dates[:_MOST_DAYS_OF_CREWS] or [None])
    return requests.all_of(crews), when.is_sure


def _who_is_on(said: Said) -> Reading:
    when = said.rostered(past_too=True)
    if said.colleague:
        return requests.ColleagueShifts(said.colleague, when.dates), when.is_sure
    dates = when.dates[:_MOST_DAYS_OF_CREWS] or (said.context.today,)
    return requests.all_of(requests.WhoIsOn(date, one_shift(said.subject)) for date in dates), when.is_sure


def _hours(said: Said) -> Reading:
    return requests.MyHours(said.month(looking_back=True) or said.context.this_month), True


def _same(said: Said) -> Reading:
    return requests.SameAsLastMonth("demand" if command("demand") in said.tokens else None), True


def _command(name: str, said: Said, *, looking_back: bool = False) -> Reading:
    return Command(name, said.month(looking_back=looking_back)), True


def _fixed(request: Request, said: Said) -> Reading:
    return request, True


INTENTS: dict[str, Callable[[Said], Reading]] = {
    "leave": leave,
    "cannot": cannot,
    "can": can,
    "want": partial(wish, True),
    "avoid": partial(wish, False),
    "other_wish": partial(_fixed, ForSupervisor("wish")),
    "same": _same,
    "sick": _sick,
    "colleague_sick": _colleague_sick,
    "recovered": _recovered,
    "swap": _swap,
    "take_back": partial(_about_a_request, requests.TakeBack),
    "request_status": partial(_about_a_request, requests.RequestStatus),
    "for_supervisor": partial(_fixed, ForSupervisor("other")),
    "my_shifts": _period,
    "days_off": _days_off,
    "next_shift": _next_shift,
    "my_crew": _my_crew,
    "who_is_on": _who_is_on,
    "hours": _hours,
    "pay": partial(_command, "mypay", looking_back=True),
    "demand": demand,
    "holidays": holidays,
    "what_if": what_if,
    "roster": partial(_command, "roster", looking_back=True),
    "report": partial(_command, "report", looking_back=True),
    **{name: partial(_command, name) for name in ("plan", "publish")},
    **{name: partial(_fixed, Command(name)) for name in ("status", "help", "reminders", "language")},
    "thanks": partial(_fixed, requests.Thanks()),
    "greeting": partial(_fixed, requests.Greeting()),
    "nothing": partial(_fixed, ForSupervisor()),
}
