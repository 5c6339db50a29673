"""Words, numbers, money and dates in one reader's language."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from itertools import groupby

from babel import Locale

from bot.i18n.catalog import translatable, translate, translate_plural
from bot.i18n.markup import Html, escape
from solver.data.calendar import Month, Weekday
from solver.data.shifts import DEFAULT_TABLE, TEHRAN, Shift, ShiftTable

_DIGITS = {"fa": str.maketrans("0123456789,.%-", "۰۱۲۳۴۵۶۷۸۹٬٫٪−")}

MONTH_NAMES = (
    translatable("Farvardin"),
    translatable("Ordibehesht"),
    translatable("Khordad"),
    translatable("Tir"),
    translatable("Mordad"),
    translatable("Shahrivar"),
    translatable("Mehr"),
    translatable("Aban"),
    translatable("Azar"),
    translatable("Dey"),
    translatable("Bahman"),
    translatable("Esfand"),
)
_WEEKDAY_NAMES = {
    Weekday.SATURDAY: translatable("Saturday"),
    Weekday.SUNDAY: translatable("Sunday"),
    Weekday.MONDAY: translatable("Monday"),
    Weekday.TUESDAY: translatable("Tuesday"),
    Weekday.WEDNESDAY: translatable("Wednesday"),
    Weekday.THURSDAY: translatable("Thursday"),
    Weekday.FRIDAY: translatable("Friday"),
}
_WEEKDAY_INITIALS = {
    Weekday.SATURDAY: translatable("Sa"),
    Weekday.SUNDAY: translatable("Su"),
    Weekday.MONDAY: translatable("Mo"),
    Weekday.TUESDAY: translatable("Tu"),
    Weekday.WEDNESDAY: translatable("We"),
    Weekday.THURSDAY: translatable("Th"),
    Weekday.FRIDAY: translatable("Fr"),
}
_SHIFT_NAMES = {
    Shift.MORNING: translatable("morning"),
    Shift.EVENING: translatable("evening"),
    Shift.LONG: translatable("long"),
    Shift.NIGHT: translatable("night"),
}


class Currency(StrEnum):
    RIAL = "rial"
    TOMAN = "toman"


@dataclass(frozen=True)
class Translator:
    """Translates and formats. Whole numbers among the values get the language's digits."""

    language: str

    @property
    def right_to_left(self) -> bool:
        return Locale(self.language).text_direction == "rtl"

    def text(self, message: str, /, **values: str | int) -> str:
        """Plain text, for buttons, documents and values of other messages."""
        return self._filled(translate(self.language, message), values)

    def html(self, message: str, /, **values: str | int) -> Html:
        """Chat text: the message may hold tags, and the values are escaped unless they are `Html`."""
        escaped = {name: escape(self._written(value)) for name, value in values.items()}
        return Html(translate(self.language, message).format(**escaped))

    def plural(self, one: str, many: str, count: int, /, **values: str | int) -> str:
        """Plain text with `{count}`, in the form that the language uses for that number."""
        return self._filled(translate_plural(self.language, one, many, count), {"count": count, **values})

    def digits(self, value: object) -> str:
        return str(value).translate(_DIGITS.get(self.language, {}))

    def number(self, value: int | Decimal) -> str:
        """With separators between thousands."""
        return self.digits(f"{value:,}")

    def percent(self, value: float | Decimal, places: int = 1) -> str:
        written = f"{value:.{places}f}"
        return self.digits((written.rstrip("0").rstrip(".") if places else written) + "%")

    def money(self, rials: int, currency: Currency = Currency.RIAL) -> str:
        """Tomans keep their tenth, so that lines add up in either currency."""
        if currency is Currency.TOMAN:
            return self.text("{amount} toman", amount=self.number(Decimal(rials) / 10))
        return self.text("{amount} rial", amount=self.number(rials))

    def listing(self, items: Iterable[str | int]) -> str:
        """`a, b and c`."""
        *most, last = [self._written(item) for item in items] or [""]
        return self.text("{most} and {last}", most=self.text(", ").join(most), last=last) if most else last

    def days(self, days: Iterable[int]) -> str:
        """`3, 12 to 15 and 20`."""
        pieces: list[str | int] = []
        for _, numbered in groupby(enumerate(sorted(set(days))), lambda pair: pair[1] - pair[0]):
            run = [day for _, day in numbered]
            pieces += [self.text("{first} to {last}", first=run[0], last=run[-1])] if len(run) > 2 else run
        return self.listing(pieces)

    def days_in(self, month: Month, days: Iterable[int]) -> str:
        """`3, 12 to 15 and 20 Bahman`."""
        return f"{self.days(days)} {self.month_name(month)}"

    def dates(self, dates: Iterable[dt.date]) -> str:
        """`29 and 30 Dey and 1 Bahman`."""
        by_month = groupby(sorted(dates), Month.of)
        return self.listing(self.days_in(month, map(month.day_of, within)) for month, within in by_month)

    def month_name(self, month: Month) -> str:
        return self.text(MONTH_NAMES[month.number - 1])

    def month(self, month: Month) -> str:
        return f"{self.month_name(month)} {self.digits(month.year)}"

    def weekday(self, weekday: Weekday) -> str:
        return self.text(_WEEKDAY_NAMES[weekday])

    def weekday_initial(self, weekday: Weekday) -> str:
        return self.text(_WEEKDAY_INITIALS[weekday])

    def date(self, date: dt.date) -> str:
        """`Saturday 3 Bahman`."""
        month = Month.of(date)
        return f"{self.weekday(Weekday.of(date))} {self.digits(month.day_of(date))} {self.month_name(month)}"

    def moment(self, moment: dt.datetime) -> str:
        """`Saturday 3 Bahman at 09:00`, in Tehran."""
        local = moment.astimezone(TEHRAN)
        return self.text("{date} at {time}", date=self.date(local.date()), time=self.digits(f"{local:%H:%M}"))

    def shift(self, shift: Shift, table: ShiftTable = DEFAULT_TABLE) -> str:
        """What the unit calls it. A contract is named without a table."""
        own = table.definitions.get(shift)
        if own and own.name:
            return own.name
        return self.text(_SHIFT_NAMES[shift]) if shift in _SHIFT_NAMES else str(shift)

    def shifts(self, shifts: Iterable[Shift], table: ShiftTable) -> str:
        return self.listing(self.shift(shift, table) for shift in shifts)

    def shift_times(self, shift: Shift, table: ShiftTable = DEFAULT_TABLE) -> str:
        """A combined shift with a break in it has several stretches. On-call time beside work is marked as such."""

        def clock(minute: int) -> str:
            return self.digits(f"{minute // 60 % 24:02}:{minute % 60:02}")

        times = table[shift]
        on_call = [table[part].spans[0] for part in times.parts if times.work and not table[part].work]
        stretches = []
        for start, end in sorted([*(times.work or times.spans), *on_call]):
            words = self.text("{first} to {last}", first=clock(start), last=clock(end))
            stretches.append(self.text("{shift} (on call)", shift=words) if (start, end) in on_call else words)
        return self.listing(stretches)

    def _filled(self, text: str, values: dict[str, str | int]) -> str:
        return text.format(**{name: self._written(value) for name, value in values.items()})

    def _written(self, value: str | int) -> str:
        return self.digits(value) if isinstance(value, int) else value
