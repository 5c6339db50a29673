"""Picks the days and shifts out of free text."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from bot.phrases.context import Context, Unclear, require
from bot.phrases.days import dates_in, span
from bot.phrases.grammar.absence import SUBJECT, AbsenceSlot, slots_of
from bot.phrases.tokens import (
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
    shifts_in,
    trimmed,
    without,
)
from bot.phrases.words.calendar import FRIDAY, THURSDAY, TODAY
from bot.phrases.words.free_text import HALF
from solver.data.calendar import WEEK, Month, Weekday
from solver.data.shifts import Shift

DAY_NAMES = DAYS - {Kind.MONTH_END} | {Kind.PERIOD, Kind.PARITY, Kind.FRIDAY_EVE}
NAMES = DAY_NAMES | {Kind.SHIFT}
WHEN = SUBJECT | NAMES | {Kind.LAST, Kind.ONWARDS, Kind.MONTH_WORD, Kind.NEXT, Kind.BEYOND, Kind.ALTERNATE}

# Each token as one letter, so that a stretch of the month is a pattern over letters.
_LETTERS = {
    Kind.NUMBER: "n", Kind.ORDINAL: "o", Kind.DAY_WORD: "d", Kind.PERIOD: "p", Kind.LAST: "e", Kind.MONTH_END: "e",
    Kind.WEEKDAY: "w", Kind.MONTH: "m", Kind.MONTH_OFFSET: "m", Kind.MONTH_WORD: "M", Kind.PARITY: "z",
    Kind.NEXT: "x", Kind.AND: "&", Kind.EVERY: "v", Kind.SLASH: "/", Kind.TO: ">", Kind.FROM: "<",
}  # fmt: skip
_STRETCH = re.compile(
    r"(?:n?(?:p|v?w)(?:o&[oe]|[oe])|(?<![<>&])nd[oe]|(?:o&o|[oe])(?:n?(?:p|v?w)|nd)|d?z|(?<![>n])(?:de|ed))[mM]*"
)
_COUNTED_WEEKDAYS = re.compile("n>w[oe]")  # the «تا» of «دو تا جمعه اول» makes no range
_DAYS_AHEAD = re.compile("ndx")
_SHORT_DATE = re.compile("(?<!/)n/n(?!/)")
_LENGTH = re.compile("(?<![d>])n[dp]")
_UNTIL_A_LENGTH = re.compile(">nd$")  # «از فردا تا سه روز»
_TO_THE_END = (Token(Kind.TO), Token(Kind.MONTH_END))


@dataclass(frozen=True)
class When:
    """`is_sure` is false if something that was said had to be left out, or chosen between."""

    slots: tuple[AbsenceSlot, ...] = ()
    is_sure: bool = True

    @property
    def dates(self) -> tuple[dt.date, ...]:
        """Those that were named, by date or by weekday."""
        return tuple(sorted({date for slot in self.slots if slot.dates or slot.weekdays for date in slot.all_dates}))

    @property
    def shifts(self) -> tuple[Shift, ...]:
        return tuple(dict.fromkeys(shift for slot in self.slots for shift in slot.shifts))


def when_in(tokens: Tokens, context: Context, *, weekly: bool = False, from_today: bool = False) -> When:
    """With `weekly` a lone weekday is every such day. With `from_today` a length such as "3 days" needs no start."""
    rest, excepted = split_exception(tokens)
    if from_today and not kinds(rest) & DAY_NAMES:  # «شیفت فرداش» is someone's shift of tomorrow
        rest = [replace(each, kind=Kind.DAY_OFFSET) if each.kind is Kind.NEIGHBOUR else each for each in rest]
    base = _with_neighbours(_when(rest, context, weekly, from_today), rest)
    if not excepted:
        return base
    month = Month.of(base.dates[0]) if base.dates else context.month_in(only(rest, MONTHS)[:1]) or context.month
    exception = _when(excepted, replace(context, month=month, collecting=True), True, False)
    kept = _cells(base.slots or [AbsenceSlot(month, ())], context)
    weekdays = {weekday for slot in exception.slots for weekday in slot.weekdays if not slot.shifts}
    kept = {cell for cell in kept - _cells(exception.slots, context) if Weekday.of(cell[0]) not in weekdays}
    return When(_slots(kept, context), base.is_sure and exception.is_sure)


def split_exception(tokens: Tokens) -> tuple[Tokens, Tokens]:
    """The message without "except ...", and the days and shifts that follow that word."""
    start = next((place for place, token in enumerate(tokens) if token.kind is Kind.EXCEPT), len(tokens))
    end = start + 1
    while kind_at(tokens, end) in (*WHEN, Kind.FILLER, Kind.DUTY) and kind_at(tokens, end) is not Kind.EVERY_DAY:
        if [token.kind for token in tokens[end : end + 2]] == [Kind.EVERY, Kind.DUTY] or _is_any_shift(tokens, end):
            break
        end += 1
    excepted = tokens[start + 1 : end]
    return ([*tokens[:start], *tokens[end:]], excepted) if kinds(excepted) & NAMES else (tokens, ())


def everything_else(when: When, scope: Sequence[dt.date], context: Context) -> When:
    """What "only" rules out on the dates of its scope, or with none, in the month that it speaks of."""
    month = Month.of(when.slots[0].all_dates[0])
    allowed = [replace(slot, dates=tuple(scope)) for slot in when.slots] if scope else when.slots
    others = _cells([AbsenceSlot(month, (), tuple(scope))], context) - _cells(allowed, context)
    return When(_slots({cell for cell in others if cell[0] >= context.today}, context), when.is_sure)


def _with_neighbours(when: When, tokens: Tokens) -> When:
    """«۱۸ام و فرداش». With no «و» the day that was named may be only the reason."""
    places = [place for place, token in enumerate(tokens) if token.kind is Kind.NEIGHBOUR]
    if not places or len(when.slots) != 1 or not when.slots[0].dates:
        return replace(when, is_sure=when.is_sure and not places)
    dates = when.slots[0].dates
    more = {dates[-1 if tokens[place].value > 0 else 0] + dt.timedelta(days=tokens[place].value) for place in places}
    is_listed = kind_at(tokens, places[0] - 1) in (Kind.AND, Kind.COMMA)
    return When((replace(when.slots[0], dates=tuple(sorted({*dates, *more}))),), when.is_sure and is_listed)


def _is_any_shift(tokens: Tokens, place: int) -> bool:
    """«هر شیفت» is the three shifts, of which only the first token has text."""
    shifts = tokens[place : place + 3]
    return len(shifts_in(shifts)) == 3 and not shifts[1].text


def _cells(slots: Iterable[AbsenceSlot], context: Context) -> set[tuple[dt.date, Shift]]:
    def parts(slot: AbsenceSlot) -> Sequence[Shift]:
        return [part for shift in slot.shifts for part in context.parts_of(shift)]

    return {(date, shift) for slot in slots for date in slot.all_dates for shift in parts(slot) or context.whole_day}


def _slots(cells: set[tuple[dt.date, Shift]], context: Context) -> tuple[AbsenceSlot, ...]:
    dates: dict[tuple[Shift, ...], list[dt.date]] = defaultdict(list)
    for date in sorted({date for date, _ in cells}):
        dates[tuple(shift for shift in context.whole_day if (date, shift) in cells)].append(date)
    return tuple(AbsenceSlot(Month.of(days[0]), shifts, tuple(days)) for shifts, days in dates.items())


def _when(tokens: Tokens, context: Context, weekly: bool, from_today: bool) -> When:
    if Kind.ALTERNATE in kinds(tokens):
        return _every_other(without(tokens, {Kind.ALTERNATE}), context)
    if Kind.BEYOND in kinds(tokens):
        return _beyond(tokens, context)
    if (parity := only(tokens, {Kind.PARITY})) and Kind.TO in kinds(tokens) and kinds(tokens) & FIGURES:
        stretch = _when(without(tokens, {Kind.PARITY}), context, weekly, from_today)  # «روزهای زوج ۱۰ تا ۲۰»
        cells = _cells(stretch.slots, context)
        kept = {(date, shift) for date, shift in cells if date in _stretch_of(Month.of(date), parity)}
        return When(_slots(kept, context), stretch.is_sure)
    words = _calendar_words(_corrected(tokens))
    is_collecting = context.collecting
    with suppress(Unclear):
        if month := context.month_in(words):
            context = replace(context, month=month, collecting=True)
    is_choice = any(first.kind is Kind.OR and second.kind in DAYS for first, second in pairwise(words))
    is_sure = not (is_choice and kinds(words) & FIGURES)
    words = [Token(Kind.AND) if token.kind is Kind.OR else token for token in words]
    if _UNTIL_A_LENGTH.search(_letters(words)) and len(only(words, FIGURES)) == 1:
        del words[-3]
    words, length = _without_length(spelt_out(words, context))
    words = without(words, {Kind.MONTH_WORD, Kind.NEXT, Kind.LAST, Kind.PERIOD})
    if kind_at(words, 0) is Kind.TO and kinds(words) & MONTHS:
        if from_today:
            words.insert(0, TODAY)
        elif not is_collecting and context.month > context.this_month:
            is_sure = False  # «تا ۵ فروردین» starts today, or with that month
    words = _with_both_ends(words, context)
    if length and from_today and not kinds(words) & DAYS:
        words = [TODAY]
    if not kinds(words) & {*DAYS, Kind.SHIFT, Kind.WHOLE_MONTH}:
        return When()
    starts = Kind.FROM in kinds(words) and Kind.TO not in kinds(words)
    words = without(words, {Kind.FROM})
    if weekly and kinds(words) & DAYS == {Kind.WEEKDAY}:
        words.insert(0, Token(Kind.EVERY))
    for attempt, fits in _attempts(words, context):
        with suppress(Unclear):
            slots = [slot for part in attempt for slot in slots_of(part, None, context)]
            found = When(tuple(slots), is_sure and fits)
            if length and len(found.dates) == 1:
                dates = span(found.dates[0], found.dates[0] + dt.timedelta(days=length - 1))
                return replace(found, slots=(replace(slots[0], dates=dates),))
            is_open_ended = starts and len(found.dates) == 1 and not from_today
            is_miscounted = length not in (None, len(found.dates))
            return replace(found, is_sure=False) if is_open_ended or is_miscounted else found
    return When(is_sure=False)


def _every_other(tokens: Tokens, context: Context) -> When:
    """Only a range says which day is the first and which the last."""
    when = _when(tokens, context, True, False)
    if len(when.dates) == 1:
        when = _when([*tokens, Token(Kind.ONWARDS)], context, True, False)
    slots = tuple(replace(slot, dates=slot.all_dates[::2], weekdays=()) for slot in when.slots)
    is_range = Kind.TO in kinds(tokens) and Kind.WEEKDAY not in kinds(tokens)
    return When(slots, when.is_sure and is_range)


def _beyond(tokens: Tokens, context: Context) -> When:
    """«بعد از ۲۰ام» runs to the month's end. «دو روز بعد از ۲۰ام» may be two days or one."""
    place = next(place for place, token in enumerate(tokens) if token.kind is Kind.BEYOND)
    step, before = tokens[place].value, tokens[:place]
    count = None
    if counted := re.search("n?d$", _letters(before)):
        count, before = before[counted.start()].value or 1, before[: counted.start()]
    named = _when(
        [*only(before, {Kind.SHIFT}), *without(tokens[place:], {Kind.BEYOND, Kind.FROM})], context, False, False
    )
    if step > 0 and Kind.MONTH_END in kinds(tokens) and named.dates:  # «بعد از ۱۵ تا آخر ماه»
        named = replace(named, slots=(replace(named.slots[0], dates=named.dates[:1]),))
    if len(named.dates) != 1 or kinds(before) & DAY_NAMES:
        return replace(_when(without(tokens, {Kind.BEYOND}), context, False, False), is_sure=False)
    day = named.dates[0]
    month = Month.of(day)
    reach = count or (month.length - month.day_of(day) if step > 0 else month.day_of(day) - 1)
    dates = sorted(day + dt.timedelta(days=step * days) for days in range(1, reach + 1))
    if not (dates := [date for date in dates if date >= context.today] or dates):
        return When(is_sure=False)
    return When((replace(named.slots[0], dates=tuple(dates)),), named.is_sure and count in (None, 1))


def without_loose_length(tokens: Tokens) -> Tokens:
    """In «۵ روز مرخصی طلب دارم، ۱۲ام...» nothing ties the length to the day that follows."""
    match = _LENGTH.search(_letters(tokens))
    if not match or Kind.FROM in kinds(tokens) or kinds(tokens[: match.start()]) & DAYS:
        return tokens
    rest = tokens[match.end() :]
    is_loose = kind_at(rest, 0) not in WHEN and kinds(rest) & DAYS and Kind.TO not in kinds(rest)
    return [*tokens[: match.start()], *rest] if is_loose else tokens


def _attempts(words: Tokens, context: Context) -> Iterator[tuple[Sequence[Tokens], bool]]:
    """Ways to read the words, each as lists to read apart, and whether it leaves nothing out."""
    said = kinds(words)
    dated = without(words, {Kind.WEEKDAY, Kind.WEEK_OFFSET})
    says_twice = bool(said & {Kind.WEEKDAY, Kind.WEEK_OFFSET} and said & FIGURES) and Kind.EVERY not in said
    if says_twice:  # «۱۲ بهمن، دوشنبه»
        with suppress(Unclear):
            weekdays = {Weekday.of(date) for slot in slots_of(dated, None, context) for date in slot.dates}
            require({token.weekday for token in only(words, {Kind.WEEKDAY})} <= weekdays)
            yield [dated], True
    yield [words], True
    items: list[list[Token]] = [[]]
    for token in words:
        if token.kind in (Kind.AND, Kind.COMMA, Kind.BREAK):
            items.append([])
        else:
            items[-1].append(token)
    if all(kinds(item) & DAYS for item in items if item):
        yield [item for item in items if item], not says_twice
    yield [[*only(words, {Kind.SHIFT}), *without(words, {Kind.SHIFT})]], len(shifts_in(words)) == 1
    if says_twice:
        yield [dated], False
    if not said & MONTHS and (ranged := re.search("[no]>[no]", _letters(words))):  # «۲۸ تا ۲»
        month, place = context.for_plans(words).month, ranged.start() + 1
        yield [[*words[:place], Token(Kind.MONTH, month.number, year=month.year), *words[place:]]], False


def _corrected(tokens: Tokens) -> Tokens:
    """«۱۴ نه، ۱۵» and «شب نه صبح» take back what stands before the "no", and "15, not 14" what follows it."""
    words = without(tokens, {Kind.FILLER, Kind.DUTY})
    for place, token in enumerate(words):
        if not (token.kind is Kind.NO and token.text.isalpha()) and token.text != "not":
            continue
        before, after = (
            list(takewhile(_is_when, reversed(words[:place]))),
            list(takewhile(_is_when, words[place + 1 :])),
        )
        if any(kinds(before) & alike and kinds(after) & alike for alike in (DAY_NAMES, {Kind.SHIFT})):
            if token.text == "not" or before[0].kind in (Kind.COMMA, Kind.AND):
                return [*words[:place], *words[place + 1 + len(after) :]]
            month = only(before, MONTHS - kinds(after))
            return [*words[: place - len(before)], *after, *month, *words[place + 1 + len(after) :]]
    return tokens


def _is_when(token: Token) -> bool:
    return token.kind in WHEN


def _calendar_words(tokens: Tokens) -> list[Token]:
    """Days that other words stand between are a list. A link that leads to no day belongs to those other words."""
    tokens = without(tokens, {Kind.FILLER, Kind.DUTY, Kind.COLON})
    counters = {match.start() + 1 for match in _COUNTED_WEEKDAYS.finditer(_letters(tokens))}
    tokens = [token for place, token in enumerate(tokens) if place not in counters]
    leads_to_a_day = {*DAY_NAMES, *MONTHS, Kind.MONTH_END, Kind.DAY_WORD, Kind.LAST, Kind.SHIFT, Kind.EVERY}
    words: list[Token] = []
    is_apart = False
    for place, token in enumerate(tokens):
        before, after = kind_at(tokens, place - 1), kind_at(tokens, place + 1)
        near = {
            before,
            after,
            kind_at(tokens, place - 2) if before is Kind.AND and kind_at(tokens, place - 3) is Kind.PERIOD else None,
        }
        is_stray = (
            (token.kind in (Kind.FROM, Kind.TO, Kind.DASH, Kind.SLASH, Kind.OR) and after not in leads_to_a_day)
            or (token.kind in (Kind.FROM, Kind.TO) and after in (Kind.SHIFT, Kind.EVERY) and before not in DAYS)
            or (token.kind is Kind.TO and before is Kind.COUNT)
            or (token.kind is Kind.TO and token.text == "to" and not kinds(words) & DAYS)
            or (token.kind is Kind.MONTH_END and not near & (WHEN - SEPARATORS - {Kind.SHIFT}))
        )
        if token.kind not in WHEN or is_stray:
            is_apart = True
            continue
        if token.kind in DAYS and is_apart and words and words[-1].kind in DAYS | MONTHS:
            words.append(Token(Kind.AND))
        words.append(token)
        is_apart = False
    return trimmed(words)


def _letters(words: Tokens) -> str:
    return "".join(_LETTERS.get(token.kind, ".") for token in words)


def spelt_out(words: Tokens, context: Context) -> list[Token]:
    """Puts dates in place of "the first week", "even days", "in 3 days" and `11/12`."""
    words = list(words)
    for pattern, dates_of in ((_STRETCH, _stretch), (_DAYS_AHEAD, _days_ahead), (_SHORT_DATE, _short_date)):
        for match in reversed(list(pattern.finditer(_letters(words)))):
            with suppress(Unclear):
                dates = dates_of(words[match.start() : match.end()], context)
                offsets = [Token(Kind.DAY_OFFSET, (date - context.today).days) for date in dates]
                words[match.start() : match.end()] = [each for day in offsets for each in (Token(Kind.AND), day)][1:]
    return words


def _stretch(words: Tokens, context: Context) -> list[dt.date]:
    """Outside a collection it is this month's, unless that is over."""
    if (
        not (context.collecting or kinds(words) & MONTHS)
        and (dates := _stretch_of(context.this_month, words))[-1] >= context.today
    ):
        return dates
    return _stretch_of(context.month_in(words) or context.month, words)


def _stretch_of(month: Month, words: Tokens) -> list[dt.date]:
    days = list(month.days)
    if parity := only(words, {Kind.PARITY}):
        if parity[0].name == "weekdays":
            return [month.date(day) for day in days if WEEK.index(month.weekday(day)) in range(parity[0].value, 6, 2)]
        return [month.date(day) for day in days if day % 2 == parity[0].value]
    size = next((token.value for token in only(words, {Kind.NUMBER})), 1)
    if periods := only(words, {Kind.PERIOD}):
        size *= periods[0].value
    elif weekdays := only(words, {Kind.WEEKDAY}):
        days = [day for day in days if month.weekday(day) is weekdays[0].weekday]
    places = [token.value for token in only(words, {Kind.ORDINAL})]
    may_be_a_date = only(words, {Kind.WEEKDAY}) and not any(token.text.endswith("مین") for token in words)
    require(all(place <= (2 if may_be_a_date else 4) for place in places))
    is_a_date = any(token.text[:1].isdecimal() for token in only(words, {Kind.ORDINAL}))  # «جمعه ۲ام»
    require(not (is_a_date and only(words, {Kind.WEEKDAY})))
    chosen = [day for place in places for day in days[(place - 1) * size : place * size]] if places else days[-size:]
    if places and kinds(words) & {Kind.MONTH_END, Kind.LAST}:  # «هفته اول و آخر»
        chosen += days[-size:]
    if HALF in words and places != [1]:
        chosen = days[size:]
    require(chosen)
    return [month.date(day) for day in chosen]


def _days_ahead(words: Tokens, context: Context) -> list[dt.date]:
    return [context.today + dt.timedelta(days=words[0].value)]


def _short_date(words: Tokens, context: Context) -> list[dt.date]:
    """Either number may be the month, so it is a date only if just one reading is near."""
    first, second = words[0].value, words[2].value
    near = [context.this_month.plus(ahead) for ahead in range(2)] + [context.month]
    pairs = ((first, second), (second, first))
    dates = {month.date(day) for month in near for number, day in pairs if number == month.number and day in month.days}
    dates = {date for date in dates if date >= context.today}
    require(len(dates) == 1)
    return list(dates)


def _without_length(words: Tokens) -> tuple[list[Token], int | None]:
    """Takes out "3 days" or "two weeks", which must not be read as a date."""
    match = _LENGTH.search(_letters(words))
    if not match:
        return list(words), None
    count, unit = words[match.start() : match.end()]
    return trimmed([*words[: match.start()], *words[match.end() :]]), count.value * (unit.value or 1)


def _with_both_ends(words: Tokens, context: Context) -> list[Token]:
    """Completes "until the 10th" and "from the 25th onwards". "Until the weekend" takes in its Friday."""
    weekend = [Token(Kind.TO), THURSDAY, Token(Kind.AND), FRIDAY]
    if starts := [place for place in range(len(words)) if words[place : place + 4] == weekend]:
        words = words if words[starts[0] + 3].text else [*words[: starts[0] + 1], *words[starts[0] + 3 :]]
    words = [new for token in words for new in (_TO_THE_END if token.kind is Kind.ONWARDS else [token])]
    first = next((token for token in words if token.kind in DAYS | {Kind.TO}), None)
    if not first or first.kind is not Kind.TO:
        return words
    start = TODAY
    with suppress(Unclear):
        end = dates_in(only(words, DAYS | MONTHS), context.for_plans(words))[-1]
        if context.collecting and Month.of(end) > context.this_month and kinds(words) & FIGURES:
            start = Token(Kind.DAY_OFFSET, (Month.of(end).date(1) - context.today).days)
    return [start, *words]
