"""The calendar on which a person marks days. Each button says what it will do, so a double tap does it once."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from bot.core.messages import Button, Message
from bot.features.availability.views import given
from bot.features.availability.views.given import CannotItem, Item, LeaveItem, WishItem
from bot.features.availability.views.mark_mode import ICONS, Ink, Pen, icon_of
from bot.features.availability.views.overview import turns
from bot.i18n import Html, Voice, lines, paragraphs, translatable
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import heading
from solver.calendar import WEEK, Month, Weekday
from solver.shifts import PARTS, Shift
from storage.availability import on_weekday
from storage.tables.months import LeaveStatus
from storage.tables.people import Unit

FIRST_OF_RANGE = 0  # the `anchor` until a range's first day is tapped

_OTHER_SHIFT = "🔸"
_TITLES = {
    Ink.LEAVE: translatable("Ask for leave"),
    Ink.CANNOT: translatable("I cannot work"),
    Ink.LIKE: translatable("I would like to work"),
    Ink.AVOID: translatable("I would rather not"),
}


@dataclass(frozen=True)
class Calendar:
    voice: Voice
    unit: Unit
    month: Month
    holidays: Collection[int]
    items: Sequence[Item]
    pen: Pen
    open_days: range
    anchor: int | None  # the first day of a range that is being marked
    has_unsent_leave: bool  # in any month
    unsent_days: Collection[int]
    other_months: Sequence[Month]

    def message(self) -> Message:
        voice, marks = self.voice, self._marks()
        partial = voice.text("{mark} marks a part of the day", mark=_OTHER_SHIFT) * (_OTHER_SHIFT in marks.values())
        grid = month_grid(voice, self.month, self.holidays, self._day, marks=marks, weekday_button=self._weekday)
        text = paragraphs(
            heading(voice, ICONS[self.pen.ink], self.unit, self.month, voice.text(_TITLES[self.pen.ink])),
            self._guide(),
            lines(*self._given()),
            lines(self._small_print(), partial, holiday_legend(voice)),
        )
        return Message(text, [*self._pens(), *grid, self._tools(), [self._done()]])

    def _guide(self) -> Html:
        voice = self.voice
        if self.anchor == FIRST_OF_RANGE:
            return voice.html("Tap the <b>first</b> day.")
        if self.anchor:
            return voice.html(
                "From {date}. Now tap the <b>last</b> day.", date=voice.date(self.month.date(self.anchor))
            )
        if self.pen.ink is Ink.LEAVE:
            return voice.html("Tap the days that you need. A second tap takes a day back.")
        return lines(
            voice.text("Choose the whole day or a shift, then tap the days. A second tap takes a day back."),
            voice.text("For every week, tap the weekday above its column."),
        )

    def _given(self) -> Iterator[str]:
        """Days that are only tapped must not read as asked for, or nobody would press the last button."""
        voice, month = self.voice, self.month
        for item in self.items:
            if not isinstance(item, LeaveItem):
                yield given.line(voice, month, item)
            elif sent := tuple(day for day in item.days if day not in self.unsent_days):
                yield given.line(voice, month, LeaveItem(item.status, sent))
        if self.unsent_days:
            days = voice.days_in(month, sorted(self.unsent_days))
            yield f"{ICONS[Ink.LEAVE]} {voice.text('Chosen, not sent yet: {days}', days=days)}"

    def _small_print(self) -> str:
        voice = self.voice
        if self.pen.ink is Ink.LEAVE:
            return voice.text("Leave needs your supervisor's approval.")
        if self.pen.is_wish:
            return voice.text("I grant wishes where I can, but I cannot promise them.")
        used = sum(len(item.days) for item in self.items if isinstance(item, CannotItem))
        quota = self.unit.settings.cannot_work_quota
        if not used:
            return voice.text("You can mark {quota} days a month. One shift counts as a day.", quota=quota)
        return voice.text("Marked: {used} of {quota} days. One shift counts as a day.", used=used, quota=quota)

    def _marked(self) -> set[int]:
        """The days that already have what the pen would put on them."""
        pen, days = self.pen, set[int]()
        for item in self.items:
            match item:
                case LeaveItem(status) if pen.ink is Ink.LEAVE and status is not LeaveStatus.DECLINED:
                    days.update(item.days)
                case CannotItem(shifts) if pen.ink is Ink.CANNOT and set(pen.shifts) <= set(shifts):
                    days.update(item.days)
                case WishItem(wishes) if pen.is_wish:
                    days.update(wish.day for wish in wishes if wish.day and wish == pen.wish(wish.day))
        return days

    def _marks(self) -> dict[int, str]:
        """A cell has room for one: the pen's own, or else the weightiest."""
        marks: dict[int, str] = {}
        for item in reversed(self.items):
            match item:
                case WishItem(wishes):
                    icon = _OTHER_SHIFT if wishes[0].shift else icon_of(wishes[0])
                    marks |= {wish.day: icon for wish in wishes if wish.day}
                case CannotItem(shifts, days):
                    marks |= dict.fromkeys(days, ICONS[Ink.CANNOT] if shifts == PARTS else _OTHER_SHIFT)
                case LeaveItem(status, days) if status is not LeaveStatus.DECLINED:
                    marks |= dict.fromkeys(days, given.LEAVE_ICONS[status])
        if self.pen.ink is not Ink.LEAVE:
            marks |= dict.fromkeys(self._marked(), ICONS[self.pen.ink])
        return marks | ({self.anchor: "📍"} if self.anchor else {})

    def _day(self, label: str, day: int) -> Button:
        if self.anchor == FIRST_OF_RANGE:
            return self._button(label, "availability.pen", day)
        first, last = sorted((self.anchor or day, day))
        return self._button(label, "availability.tap", first, last, int(not self._has(range(first, last + 1))))

    def _weekday(self, label: str, weekday: Weekday) -> Button | None:
        days = on_weekday(self.month, self.open_days, weekday)
        if self.pen.ink is Ink.LEAVE or not days:
            return None
        if self.pen.is_wish:
            wish = self.pen.wish(weekday=weekday)
            is_on = any(isinstance(item, WishItem) and wish in item.wishes for item in self.items)
        else:
            is_on = self._has(days)
        label = ICONS[self.pen.ink] * is_on + label
        return self._button(label, "availability.week", WEEK.index(weekday), int(not is_on))

    def _has(self, days: Collection[int]) -> bool:
        return self._marked() >= set(days)

    def _pens(self) -> list[list[Button]]:
        voice, ink, shift = self.voice, self.pen.ink, self.pen.shift
        if ink is Ink.LEAVE:
            return []
        shifts = [self._choice(voice.text("All day"), Pen(ink))]
        shifts += [self._choice(voice.shift(each), Pen(ink, each)) for each in (Shift if self.pen.is_wish else PARTS)]
        inks = [self._choice(voice.text(_TITLES[each]), Pen(each, shift)) for each in (Ink.LIKE, Ink.AVOID)]
        return [inks, shifts] if self.pen.is_wish else [shifts]

    def _choice(self, label: str, pen: Pen) -> Button:
        return Button("✓ " * (pen == self.pen) + label, "availability.pen", self.unit, self.month, pen.ink, pen.shift)

    def _tools(self) -> list[Button]:
        voice = self.voice
        if self.anchor is None:
            tools = [self._button("↔️ " + voice.text("From … to …"), "availability.pen", FIRST_OF_RANGE)]
        else:
            tools = [self._button(voice.text("One day at a time"), "availability.pen")]
        if self.pen.is_wish:
            tools.append(Button("⭐ " + voice.text("For the whole month"), "availability.kinds", self.unit, self.month))
        return tools + (turns(voice, "leave", self.unit, self.other_months) if self.pen.ink is Ink.LEAVE else [])

    def _done(self) -> Button:
        voice = self.voice
        label = "📨 " + voice.text("Send my request") if self.has_unsent_leave else "✔️ " + voice.text("Done")
        return Button(label, "availability.done", self.unit, self.month)

    def _button(self, label: str, route: str, *args: int) -> Button:
        return Button(label, route, self.unit, self.month, self.pen.ink, self.pen.shift, *args)
