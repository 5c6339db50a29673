"""Makes the request that each of the classifier's intents stands for, with the days, shifts and people filled in."""

import datetime as dt
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import dropwhile, groupby, pairwise

from bot.phrases import requests
from bot.phrases.context import Context, Unclear, require
from bot.phrases.days import days_of_one_month
from bot.phrases.grammar.absence import statement_of
from bot.phrases.grammar.demand import read_demand
from bot.phrases.grammar.intent import Intent
from bot.phrases.grammar.questions import one_shift
from bot.phrases.guessing.clauses import clauses_of, has_scattered_days, says_also
from bot.phrases.guessing.when import NAMES, WHEN, When, everything_else, spelt_out, split_exception, when_in
from bot.phrases.requests import Command, ForSupervisor, MyShifts, Request
from bot.phrases.tokens import DAYS, MONTHS, Kind, Token, Tokens, kind_at, kinds, only, shifts_in, without
from bot.phrases.words.commands import command
from solver.data.calendar import Month
from solver.data.shifts import Shift

_NEGATIONS = {Kind.NOT, Kind.CANNOT, Kind.NO}
_REFUSALS = {
    (Kind.NOT, Kind.WANT),
    (Kind.NOT, Kind.LEAVE),
    (Kind.NO, Kind.LEAVE),
    (Kind.LEAVE, Kind.NOT),
    (Kind.LEAVE, Kind.NO),
}
_UP, _DOWN = {Kind.MORE, Kind.ADD, Kind.RAISE, Kind.HIRE}, {Kind.FEWER, Kind.REMOVE, Kind.RELEASE}
_DEMAND_WORDS = WHEN - {Kind.NEXT, Kind.LAST, Kind.MONTH_WORD} | {Kind.TAG, Kind.HOLIDAY, Kind.WORKDAY, Kind.BUT}
_NOW = ("الان", "now")  # seldom the day that is asked for
_EXCHANGES = ("عوض", "تعویض", "جابج", "جابهج", "تاخت", "چنج", "swap", "switch", "trade", "exchange")
_NAMING = {Kind.PERSON, Kind.GREETING, Kind.TITLE, Kind.ORDINAL}
_SOME_HOURS = {
    (Kind.COUNT, Kind.HOURS),
    (Kind.FROM, Kind.HOURS),
    (Kind.TO, Kind.HOURS),
    (Kind.TO, Kind.CLOCK),
    (Kind.TO, Kind.COUNT),
}
_BETWEEN_FIGURES = {Kind.EVERY, Kind.COLON, Kind.TO, Kind.DAY_WORD}
_WITH_A_FIGURE = {Kind.SHIFT, Kind.NUMBER, Kind.COUNT, Kind.TAG}
_SINCE = (Kind.FROM, Kind.SHIFT)
_AFTERNOON = 13
_MOST_DAYS_OF_CREWS = 3


@dataclass(frozen=True)
class Said:
    """`subject` is the tokens whose days and shifts are meant, and so leaves out those of a reason."""

    tokens: Tokens
    subject: Tokens
    context: Context

    @property
    def kinds(self) -> set[Kind]:
        return kinds(self.tokens)

    @property
    def colleague(self) -> str | None:
        return next((token.name for token in only(self.tokens, {Kind.PERSON})), None)

    def planned(self, *, weekly: bool = False) -> When:
        subject = [token for token in _without_past(self.subject) if token.text not in _NOW]
        return when_in(subject, self.context.looking_ahead(), weekly=weekly)

    def rostered(self, *, past_too: bool = False, from_today: bool = False) -> When:
        """Days of the running roster."""
        subject = self.subject if past_too else _without_past(self.subject)
        if past_too:  # "nights on Thursday" asks about one Thursday
            subject = [each for place, each in enumerate(subject) if not _is_plural_shift(subject, place)]
        days = [token for place, token in enumerate(subject) if kind_at(subject, place + 1) is not Kind.DAY_WORD]
        context = replace(self.context.around_today(days), collecting=True)
        return when_in(subject, context, from_today=from_today)

    def month(self, *, looking_back: bool = False) -> Month | None:
        context = self.context.looking_back() if looking_back else self.context.looking_ahead()
        return context.month_in(only(self.tokens, MONTHS)[:1])


Reading = tuple[Request, bool]  # and whether the rules are sure of its details


def _is_plural_shift(tokens: Tokens, place: int) -> bool:
    return tokens[place].kind is Kind.EVERY and kind_at(tokens, place + 1) is Kind.SHIFT


def _without_past(tokens: Tokens) -> Tokens:
    """«از دیشب» tells when the trouble began. The shift of «دیشب» has no text of its own."""
    kept: list[Token] = []
    is_past = False
    for token in tokens:
        is_past = (token.kind in (Kind.DAY_OFFSET, Kind.WEEK_OFFSET) and token.value < 0) or (
            is_past and not token.text
        )
        if not is_past:
            kept.append(token)
        elif kind_at(kept, len(kept) - 1) is Kind.FROM:
            kept.pop()
    return kept


def _statement(intent: Intent, when: When, said: Said) -> Reading:
    speaks_of_self = Kind.ME in said.kinds or any(token.text.endswith("م") for token in without(said.tokens, _NAMING))
    about_another = said.colleague and not speaks_of_self
    is_sure = when.is_sure and not about_another and not has_scattered_days(said.subject)
    return statement_of(intent, list(when.slots), said.context), is_sure


def _is_by_the_hour(said: Said) -> bool:
    """«۲ ساعت» and «تا ساعت ۱۰», but not «ساعت ۱۰ امتحان دارم»."""
    pairs = {(first.kind, second.kind) for first, second in pairwise(said.tokens)}
    has_word = any(token.text.isalpha() for token in only(said.tokens, {Kind.CLOCK}))
    return has_word or bool(pairs & _SOME_HOURS)


def _leave(said: Said) -> Reading:
    if _is_by_the_hour(said) and Kind.DAY_WORD not in said.kinds:
        return ForSupervisor("other"), True
    when = said.planned()
    rest = split_exception(said.subject)[0]
    if (excepted := _excepted(said)) and not replace(said, subject=rest).planned().slots:
        when = replace(excepted, is_sure=False)  # «به جز ۵ام که مرخصی می‌خوام»
    slots = [slot for slot in when.slots if slot.dates or slot.weekdays or Kind.WHOLE_MONTH in said.kinds]
    if not slots:
        return Command("leave", said.month()), when.is_sure
    is_refused = any((first.kind, second.kind) in _REFUSALS for first, second in pairwise(said.subject))
    when = When(tuple(replace(slot, shifts=()) for slot in slots), when.is_sure and not is_refused)
    return _statement(Intent.LEAVE, when, said)


def _cannot(said: Said) -> Reading:
    when = said.planned()
    if not when.slots:
        return Command("availability", said.month()), False
    affirms = Kind.CAN in said.kinds and not said.kinds & _NEGATIONS
    return _statement(Intent.CANNOT, replace(when, is_sure=when.is_sure and not affirms), said)


def _can(said: Said) -> Reading:
    """What is excepted, or is left over by "only", cannot be worked. Otherwise it is an offer."""
    if excepted := _excepted(said):
        return _statement(Intent.CANNOT, excepted, said)
    if Kind.CANNOT in said.kinds:
        return _cannot(said)
    after_only = list(dropwhile(lambda token: token.kind is not Kind.ONLY, said.subject))
    scope = replace(said, subject=said.subject[: len(said.subject) - len(after_only)]).planned().dates
    if kinds(after_only) & NAMES:
        said = replace(said, subject=[*after_only, *only(said.subject, MONTHS - kinds(after_only))])
    when = said.planned(weekly=Kind.ONLY in said.kinds)
    if not when.dates and when.shifts in ((), said.context.whole_day):
        return requests.FreeAllMonth(said.month()), when.is_sure and not said.kinds & {Kind.EXCEPT, Kind.ONLY}
    if Kind.ONLY in said.kinds and (others := everything_else(when, () if when.dates else scope, said.context)).slots:
        return _statement(Intent.CANNOT, others, said)
    return _statement(Intent.WANT, when, said)


def _excepted(said: Said) -> When | None:
    _, excepted = split_exception(said.subject)
    context = replace(said.context, month=said.month() or said.context.month).looking_ahead()
    when = when_in(excepted, context, weekly=True)
    return when if when.slots else None


def _wish(want: bool, said: Said) -> Reading:
    rest = replace(said, subject=split_exception(said.subject)[0]).planned()
    if (excepted := _excepted(said)) and not rest.dates and rest.shifts in ((), said.context.whole_day):
        return _statement(Intent.AVOID if want else Intent.WANT, excepted, said)
    when = said.planned()
    if said.colleague or not (when.dates or when.shifts not in ((), said.context.whole_day)):
        return ForSupervisor("wish"), when.is_sure
    order = [token.kind for token in without(said.subject, WHEN | {Kind.FILLER, Kind.ME})]
    if (Kind.OFF, Kind.NOT) in pairwise(order) or order[:3] == [Kind.NOT, Kind.WANT, Kind.OFF]:  # «آف نذارید»
        return _statement(Intent.WANT, replace(when, is_sure=False), said)
    is_against = bool(said.kinds & {*_NEGATIONS, *_DOWN, Kind.REST, Kind.OFF, Kind.FREE})
    fits = is_against != want or Kind.FREE in said.kinds
    return _statement(Intent.WANT if want else Intent.AVOID, replace(when, is_sure=when.is_sure and fits), said)


def _sick(said: Said) -> Reading:
    dates, shifts, is_sure = _illness(said, past_too=False)
    return requests.Sick(dates, shifts) if dates else Command("sick"), is_sure


def _colleague_sick(said: Said) -> Reading:
    dates, shifts, is_sure = _illness(said, past_too=not kinds(_without_past(said.subject)) & DAYS)
    return requests.ColleagueSick(said.colleague, dates, shifts), is_sure


def _illness(said: Said, *, past_too: bool) -> tuple[tuple[dt.date, ...], tuple[Shift, ...], bool]:
    """A shift with no day is the next such one. «از صبح» only tells when the illness began."""
    words, context = said.subject, said.context
    dated = [clause.tokens for clause in clauses_of(words) if clause.has_days]
    absent = [clause for clause in dated if kinds(clause) & _NEGATIONS]
    if len(dated) > 1 and len(absent) == 1 and not says_also(words):  # «امروز حالم بده، فردا نمیام»
        words = absent[0]
    words = [each for place, each in enumerate(words) if (kind_at(words, place - 1), each.kind) != _SINCE]
    when = replace(said, subject=words).rostered(past_too=past_too, from_today=True)
    shifts = when.shifts if len(when.dates) <= 1 and when.shifts != context.whole_day else ()
    if shifts and not when.dates:
        is_over = shifts == (Shift.MORNING,) and context.hour >= _AFTERNOON
        return (context.today + dt.timedelta(days=is_over),), shifts, when.is_sure
    return when.dates, shifts, when.is_sure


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
    is_sure = kind is requests.RequestStatus or not has_scattered_days(said.subject)
    return kind(subject, (said.rostered() if subject in ("sick", "swap") else said.planned()).dates), is_sure


def _recovered(said: Said) -> Reading:
    return requests.TakeBack("sick", said.rostered().dates), True


def _period(said: Said) -> tuple[MyShifts, bool]:
    when = said.rostered(past_too=True)
    if when.dates:
        return MyShifts.on(when.dates), when.is_sure
    return MyShifts.of(said.month(looking_back=True) or said.context.this_month), when.is_sure


def _my_shifts(said: Said) -> Reading:
    return _period(said)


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


def _demand(said: Said) -> Reading:
    with suppress(Unclear):
        return _demand_change(said)
    if said.kinds & {Kind.MORE, Kind.FEWER}:  # up for one shift and down for another
        with suppress(Unclear):
            groups = groupby(said.tokens, lambda token: token.kind in (Kind.AND, Kind.COMMA, Kind.BUT, Kind.BREAK))
            parts = [part for _, group in groups if Kind.SHIFT in kinds(part := list(group))]
            changes = [_demand_change(Said(part, part, said.context)) for part in parts]
            require(changes)
            return requests.all_of(change for change, _ in changes), all(is_sure for _, is_sure in changes)
        return Command("demand", said.month()), False
    context = replace(said.context, expecting="demand")
    words = _figures(spelt_out(without(said.tokens, {Kind.FILLER}), context), context)
    counts_another_thing = (Kind.COUNT, Kind.UNKNOWN) in pairwise(token.kind for token in said.tokens)
    is_sure = not (counts_another_thing or said.kinds & {Kind.NOT, Kind.EXCEPT})
    for attempt in (words, without(words, {Kind.TO, Kind.FROM})):
        with suppress(Unclear):
            return read_demand(attempt, context), is_sure and attempt is words
    return Command("demand", said.month()), not only(words, {Kind.NUMBER})


def _figures(tokens: Tokens, context: Context) -> list[Token]:
    """Only what the grammar of demand takes. A count with no shift is for the one shift named, or else for each."""
    words = only(tokens, _DEMAND_WORDS | {Kind.COUNT})
    named = shifts_in(words)
    shifts = [Token(Kind.SHIFT, name=shift) for shift in (named if len(named) == 1 else context.whole_day)]
    figures: list[Token] = []
    for place, token in enumerate(words):
        figures.append(replace(token, kind=Kind.NUMBER) if token.kind is Kind.COUNT else token)
        before, after = (without(side, _BETWEEN_FIGURES) for side in (words[:place], words[place + 1 :]))
        if token.kind is Kind.COUNT and not kinds([*before[-1:], *after[:1]]) & _WITH_A_FIGURE:
            figures += shifts
    return figures


def _change(said: Said) -> int:
    """How many more people, or fewer."""
    counts = only(said.tokens, {Kind.COUNT}) or only(said.tokens, {Kind.NUMBER})[-1:]
    # «عمل زیاد داریم، ۸ نفر» raises nothing.
    start = said.tokens.index(counts[0]) if counts else 0
    early = [token for token in said.tokens[:start] if token.text != "زیاد"]
    words = kinds([*early, *said.tokens[start:]])
    require(bool(words & _UP) != bool(words & _DOWN) and len(counts) <= 1)
    count = counts[0].value if counts else 1
    require(count)
    return count if words & _UP else -count


def _demand_change(said: Said) -> Reading:
    change = _change(said)
    words = said.tokens if Kind.COUNT in said.kinds else without(said.tokens, {Kind.NUMBER})
    when = replace(said, subject=words).planned()
    require(len(when.slots) == 1 and when.shifts)
    slot = when.slots[0]
    month, days = days_of_one_month(slot.dates) if slot.dates else (slot.month, ())
    return requests.DemandChange(
        month, change, slot.shifts, days, slot.weekdays, Kind.HOLIDAY in said.kinds
    ), when.is_sure


def _holidays(said: Said) -> Reading:
    when = said.planned()
    if not when.dates or Kind.ASK in said.kinds:
        return Command("holidays", said.month()), True
    month, days = days_of_one_month(when.dates)
    removes = said.kinds & {Kind.NOT, Kind.REMOVE} or command("cancel") in said.tokens
    return requests.HolidayChange(month, () if removes else days, days if removes else ()), when.is_sure


def _what_if(said: Said) -> Reading:
    with suppress(Unclear):
        return requests.WhatIf(_change(said), one_shift(said.tokens), said.month()), True
    return Command("advice"), True


def _command(name: str, said: Said, *, looking_back: bool = False) -> Reading:
    return Command(name, said.month(looking_back=looking_back)), True


def _fixed(request: Request, said: Said) -> Reading:
    return request, True


INTENTS: dict[str, Callable[[Said], Reading]] = {
    "leave": _leave,
    "cannot": _cannot,
    "can": _can,
    "want": partial(_wish, True),
    "avoid": partial(_wish, False),
    "other_wish": partial(_fixed, ForSupervisor("wish")),
    "same": partial(_fixed, requests.SameAsLastMonth()),
    "sick": _sick,
    "colleague_sick": _colleague_sick,
    "recovered": _recovered,
    "swap": _swap,
    "take_back": partial(_about_a_request, requests.TakeBack),
    "request_status": partial(_about_a_request, requests.RequestStatus),
    "for_supervisor": partial(_fixed, ForSupervisor("other")),
    "my_shifts": _my_shifts,
    "days_off": _days_off,
    "next_shift": _next_shift,
    "my_crew": _my_crew,
    "who_is_on": _who_is_on,
    "hours": _hours,
    "pay": partial(_command, "mypay", looking_back=True),
    "demand": _demand,
    "holidays": _holidays,
    "what_if": _what_if,
    "roster": partial(_command, "roster", looking_back=True),
    "report": partial(_command, "report", looking_back=True),
    **{name: partial(_command, name) for name in ("plan", "publish")},
    **{name: partial(_fixed, Command(name)) for name in ("status", "help", "reminders", "language")},
    "thanks": partial(_fixed, requests.Thanks()),
    "greeting": partial(_fixed, requests.Greeting()),
    "nothing": partial(_fixed, ForSupervisor()),
}
