"""Leave, sickness, "cannot work" and wishes: one statement of one of them."""

import datetime as dt
from dataclasses import dataclass

from bot.phrases.context import Context, require
from bot.phrases.days import dates_in, days_on, span, weekdays_in
from bot.phrases.grammar.intent import VERBS, Intent, intents_of
from bot.phrases.requests import CannotWork, Command, Leave, Request, Several, Sick, WishFor, one_of
from bot.phrases.tokens import (
    CALENDAR,
    DAYS,
    FIGURES,
    MONTHS,
    SEPARATORS,
    Kind,
    Token,
    Tokens,
    kind_at,
    kinds,
    only,
    runs,
    shifts_in,
    without,
)
from bot.phrases.words.calendar import TODAY
from solver.data.calendar import Month, Weekday
from solver.data.shifts import Shift

SUBJECT = CALENDAR | {Kind.SHIFT, Kind.EVERY, Kind.EVERY_DAY, Kind.WHOLE_MONTH, Kind.OR}
_MOST_COUNTED = {Kind.SHIFT: 10, Kind.MONTH_OFFSET: 3}


@dataclass(frozen=True)
class AbsenceSlot:
    """Some shifts on some days. With neither dates nor weekdays it is every day of the month."""

    month: Month
    shifts: tuple[Shift, ...]
    dates: tuple[dt.date, ...] = ()
    weekdays: tuple[Weekday, ...] = ()

    @property
    def all_dates(self) -> tuple[dt.date, ...]:
        days = days_on(self.weekdays, self.month) if self.weekdays else self.month.days
        return self.dates or tuple(map(self.month.date, days))


def read_absence(tokens: Tokens, context: Context) -> Request:
    intents = intents_of(without(tokens, SUBJECT), tokens, context)
    subject, length = _without_length(only(tokens, SUBJECT), tokens)
    if intents == [Intent.CANNOT] and not kinds(subject) & FIGURES:  # "can't do Tuesdays or Thursdays" is both
        subject = [Token(Kind.AND) if token.kind is Kind.OR else token for token in subject]
    said = kinds(subject)
    require(not _counts_duties(tokens))
    if intents == [Intent.SICK]:
        return _sickness(subject, length, context)
    if not said & {*DAYS, Kind.SHIFT, Kind.WHOLE_MONTH}:
        require(said <= MONTHS | SEPARATORS | {Kind.DAY_WORD} and len(intents) == 1)
        require(kinds(tokens) & VERBS)
        name = "leave" if intents == [Intent.LEAVE] else "availability"
        return Command(name, context.looking_ahead().month_in(subject))
    require(not _counts_something(subject, context))
    slots = slots_of(subject, length, context.looking_ahead())
    options = [statement_of(intent, slots, context) for intent in intents]
    if intents == [Intent.CANNOT] and said <= SEPARATORS | {Kind.SHIFT} and not context.expecting:
        options.insert(0, CannotWork((context.today,), slots[0].shifts))  # «شب نمی‌تونم» may be about tonight
    return one_of(options)


def _without_length(subject: Tokens, tokens: Tokens) -> tuple[list[Token], int | None]:
    """Takes out a length such as "3 days", which must not be read as the 3rd."""
    for place, token in enumerate(tokens):
        is_length = token.kind is Kind.NUMBER and kind_at(tokens, place + 1) is Kind.DAY_WORD
        if is_length and kind_at(tokens, place - 1) not in (Kind.DAY_WORD, Kind.TO, Kind.DASH):
            follows_an_item = kind_at(tokens, place - 1) in (Kind.AND, Kind.COMMA, *FIGURES)
            in_a_list = follows_an_item and Kind.FROM not in kinds(tokens)
            require(token.value > 0 and not in_a_list and Kind.EVERY not in kinds(tokens))
            start = len(only(tokens[:place], SUBJECT))
            return [*subject[:start], *subject[start + 2 :]], token.value
    return list(subject), None


def _counts_something(subject: Tokens, context: Context) -> bool:
    """«۲ شب» and «۲ ماه بعد» more likely count nights and months than name the 2nd."""
    words = without(subject, {Kind.EVERY})
    if len(only(words, DAYS)) != 1 or words[0].kind is not Kind.NUMBER or len(words) < 2:
        return False
    if words[1].kind is Kind.SHIFT and context.expecting == "unavailable":
        return False
    return words[0].value <= _MOST_COUNTED.get(words[1].kind, 0)


def _counts_duties(tokens: Tokens) -> bool:
    """As in "3 shifts off". In «۲۰ شیفت شب» the number is a day."""
    return any(
        token.kind is Kind.NUMBER
        and kind_at(tokens, place + 1) is Kind.DUTY
        and kind_at(tokens, place + 2) is not Kind.SHIFT
        for place, token in enumerate(tokens)
    )


def _sickness(subject: Tokens, length: int | None, context: Context) -> Request:
    calendar = without(subject, {Kind.SHIFT})
    if not kinds(calendar) & DAYS:
        require(kinds(calendar) <= SEPARATORS)
        return Sick(_dates([Token(Kind.FROM), TODAY], length, context)) if length else Command("sick")
    if calendar[0].kind is Kind.TO:
        calendar.insert(0, TODAY)
    dates, shifts = _dates(calendar, length, context.around_today(calendar)), shifts_in(subject)
    # In "tonight and tomorrow" the shift is only where the illness starts.
    return Sick(dates, shifts if len(dates) == 1 and shifts != context.whole_day else ())


def _dates(calendar: Tokens, length: int | None, context: Context) -> tuple[dt.date, ...]:
    if length and Kind.FROM in kinds(calendar) and Kind.TO not in kinds(calendar):
        starts = dates_in(without(calendar, {Kind.FROM}), context)
        require(len(starts) == 1)
        return span(starts[0], starts[0] + dt.timedelta(days=length - 1))
    dates = dates_in(calendar, context)
    require(length in (None, len(dates)))
    return dates


def slots_of(subject: Tokens, length: int | None, context: Context) -> list[AbsenceSlot]:
    """Pairs days with shifts, as in "20th night and 21st morning"."""
    weekly = Kind.EVERY in kinds(subject)
    words = without(subject, {Kind.EVERY})
    for place, token in enumerate(words):
        require(token.kind is not Kind.OR or kind_at(words, place - 1) is kind_at(words, place + 1) is Kind.SHIFT)
    stretches = runs(without(words, {Kind.OR}), {Kind.SHIFT})
    scope = {*MONTHS, Kind.WHOLE_MONTH, Kind.EVERY_DAY, Kind.DAY_WORD}
    if len(stretches) <= 2 or sum(not kinds(run) <= scope for run in stretches) <= 2:
        return [_slot(without(words, {Kind.OR}), weekly, length, context)]
    require(len(stretches) % 2 == 0 and length is None)
    months = only(words, MONTHS)
    slots = []
    for first, second in zip(stretches[::2], stretches[1::2], strict=True):
        pair = [*first, *second]
        require(kinds(pair) & DAYS and not _counts_something(pair, context))
        if months and kinds(pair) & FIGURES and not kinds(pair) & MONTHS:
            require(len(months) == 1)
            pair += months
        slots.append(_slot(pair, weekly, None, context))
    return slots


def _slot(words: Tokens, weekly: bool, length: int | None, context: Context) -> AbsenceSlot:
    shifts, calendar = shifts_in(words), without(words, {Kind.SHIFT, Kind.WHOLE_MONTH, Kind.EVERY_DAY})
    days = kinds(calendar) & DAYS
    if days <= {Kind.WEEKDAY} and (weekly or not days or kinds(calendar) & MONTHS):
        require(length is None)
        return AbsenceSlot(context.month_in(calendar) or context.month, shifts, weekdays=weekdays_in(calendar))
    require(not (weekly and Kind.WEEKDAY in days and days & FIGURES))
    require(Kind.WHOLE_MONTH not in kinds(words) or days == {Kind.WEEK_OFFSET})
    dates = _dates(calendar, length, context.for_plans(calendar))
    if not context.collecting and days <= FIGURES and not kinds(calendar) & MONTHS:  # «۲۹ و ۳۰ و ۱»
        month = context.this_month
        dates = tuple(sorted(month.plus(1).date(month.day_of(day)) if day < context.today else day for day in dates))
    return AbsenceSlot(context.month, shifts, dates=dates)


def statement_of(intent: Intent, slots: list[AbsenceSlot], context: Context) -> Request:
    parts: list[Leave | CannotWork | WishFor] = []
    for slot in slots:
        if intent is Intent.LEAVE:
            require(slot.shifts in ((), context.whole_day))
            parts.append(Leave(slot.all_dates))
        elif intent is Intent.CANNOT:
            parts.append(CannotWork(slot.all_dates, slot.shifts or context.whole_day))
        else:
            parts += _wishes(intent is Intent.WANT, slot, context)
    return parts[0] if len(parts) == 1 else Several(tuple(parts))


def _wishes(want: bool, slot: AbsenceSlot, context: Context) -> list[WishFor]:
    shifts = () if slot.shifts == context.whole_day else slot.shifts
    if not slot.dates:
        require(slot.weekdays or shifts)
        return [WishFor(want, slot.month, weekdays=slot.weekdays, shifts=shifts)]
    days: dict[Month, list[int]] = {}
    for date in slot.dates:
        month = Month.of(date)
        days.setdefault(month, []).append(month.day_of(date))
    return [WishFor(want, month, tuple(numbers), shifts=shifts) for month, numbers in days.items()]
