"""The calendar on which a person marks days. Each button says what it will do, so a double tap does it once."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from bot.core.messages import Button, Message
from bot.features.availability.views import given
from bot.features.availability.views.given import CannotItem, Item, LeaveItem, WishItem
from bot.features.availability.views.mark_mode import ICONS, MarkKind, MarkMode, icon_of
from bot.features.availability.views.overview import turns
from bot.i18n import Html, Translator, lines, paragraphs, translatable
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import heading
from solver.data.calendar import WEEK, Month, Weekday
from solver.data.shifts import PARTS, Shift
from storage.availability import on_weekday
from storage.tables.months import LeaveStatus
from storage.tables.people import Unit

FIRST_OF_RANGE = 0  # the `anchor` until a range's first day is tapped

_OTHER_SHIFT = "🔸"
_TITLES = {
    MarkKind.LEAVE: translatable("Ask for leave"),
    MarkKind.CANNOT: translatable("I cannot work"),
    MarkKind.LIKE: translatable("I would like to work"),
    MarkKind.AVOID: translatable("I would rather not"),
}


@dataclass(frozen=True)
class Calendar:
    tr: Translator
    unit: Unit
    month: Month
    holidays: Collection[int]
    items: Sequence[Item]
    mode: MarkMode
    open_days: range
    anchor: int | None  # the first day of a range that is being marked
    has_unsent_leave: bool  # in any month
    unsent_days: Collection[int]
    other_months: Sequence[Month]

    def message(self) -> Message:
        tr, marks = self.tr, self._marks()
        partial = tr.text("{mark} marks a part of the day", mark=_OTHER_SHIFT) * (_OTHER_SHIFT in marks.values())
        grid = month_grid(tr, self.month, self.holidays, self._day, marks=marks, weekday_button=self._weekday)
        text = paragraphs(
            heading(tr, ICONS[self.mode.kind], self.unit, self.month, tr.text(_TITLES[self.mode.kind])),
            self._guide(),
            lines(*self._given()),
            lines(self._small_print(), partial, holiday_legend(tr)),
        )
        return Message(text, [*self._modes(), *grid, self._tools(), [self._done()]])

    def _guide(self) -> Html:
        tr = self.tr
        if self.anchor == FIRST_OF_RANGE:
            return tr.html("Tap the <b>first</b> day.")
        if self.anchor:
            return tr.html("From {date}. Now tap the <b>last</b> day.", date=tr.date(self.month.date(self.anchor)))
        if self.mode.kind is MarkKind.LEAVE:
            return tr.html("Tap the days that you need. A second tap takes a day back.")
        return lines(
            tr.text("Choose the whole day or a shift, then tap the days. A second tap takes a day back."),
            tr.text("For every week, tap the weekday above its column."),
        )

    def _given(self) -> Iterator[str]:
        """Days that are only tapped must not read as asked for, or nobody would press the last button."""
        tr, month = self.tr, self.month
        for item in self.items:
            if not isinstance(item, LeaveItem):
                yield given.line(tr, month, item)
            elif sent := tuple(day for day in item.days if day not in self.unsent_days):
                yield given.line(tr, month, LeaveItem(item.status, sent))
        if self.unsent_days:
            days = tr.days_in(month, sorted(self.unsent_days))
            yield f"{ICONS[MarkKind.LEAVE]} {tr.text('Chosen, not sent yet: {days}', days=days)}"

    def _small_print(self) -> str:
        tr = self.tr
        if self.mode.kind is MarkKind.LEAVE:
            return tr.text("Leave needs your supervisor's approval.")
        if self.mode.is_wish:
            return tr.text("I grant wishes where I can, but I cannot promise them.")
        used = sum(len(item.days) for item in self.items if isinstance(item, CannotItem))
        quota = self.unit.settings.cannot_work_quota
        if not used:
            return tr.text("You can mark {quota} days a month. One shift counts as a day.", quota=quota)
        return tr.text("Marked: {used} of {quota} days. One shift counts as a day.", used=used, quota=quota)

    def _marked(self) -> set[int]:
        """The days that already have what the mode would put on them."""
        mode, days = self.mode, set[int]()
        for item in self.items:
            match item:
                case LeaveItem(status) if mode.kind is MarkKind.LEAVE and status is not LeaveStatus.DECLINED:
                    days.update(item.days)
                case CannotItem(shifts) if mode.kind is MarkKind.CANNOT and set(mode.shifts) <= set(shifts):
                    days.update(item.days)
                case WishItem(wishes) if mode.is_wish:
                    days.update(wish.day for wish in wishes if wish.day and wish == mode.wish(wish.day))
        return days

    def _marks(self) -> dict[int, str]:
        """A cell has room for one: the mode's own, or else the weightiest."""
        marks: dict[int, str] = {}
        for item in reversed(self.items):
            match item:
                case WishItem(wishes):
                    icon = _OTHER_SHIFT if wishes[0].shift else icon_of(wishes[0])
                    marks |= {wish.day: icon for wish in wishes if wish.day}
                case CannotItem(shifts, days):
                    marks |= dict.fromkeys(days, ICONS[MarkKind.CANNOT] if shifts == PARTS else _OTHER_SHIFT)
                case LeaveItem(status, days) if status is not LeaveStatus.DECLINED:
                    marks |= dict.fromkeys(days, given.LEAVE_ICONS[status])
        if self.mode.kind is not MarkKind.LEAVE:
            marks |= dict.fromkeys(self._marked(), ICONS[self.mode.kind])
        return marks | ({self.anchor: "📍"} if self.anchor else {})

    def _day(self, label: str, day: int) -> Button:
        if self.anchor == FIRST_OF_RANGE:
            return self._button(label, "availability.pen", day)
        first, last = sorted((self.anchor or day, day))
        return self._button(label, "availability.tap", first, last, int(not self._has(range(first, last + 1))))

    def _weekday(self, label: str, weekday: Weekday) -> Button | None:
        days = on_weekday(self.month, self.open_days, weekday)
        if self.mode.kind is MarkKind.LEAVE or not days:
            return None
        if self.mode.is_wish:
            wish = self.mode.wish(weekday=weekday)
            is_on = any(isinstance(item, WishItem) and wish in item.wishes for item in self.items)
        else:
            is_on = self._has(days)
        label = ICONS[self.mode.kind] * is_on + label
        return self._button(label, "availability.week", WEEK.index(weekday), int(not is_on))

    def _has(self, days: Collection[int]) -> bool:
        return self._marked() >= set(days)

    def _modes(self) -> list[list[Button]]:
        tr, kind, shift = self.tr, self.mode.kind, self.mode.shift
        if kind is MarkKind.LEAVE:
            return []
        shifts = [self._choice(tr.text("All day"), MarkMode(kind))]
        shifts += [
            self._choice(tr.shift(each), MarkMode(kind, each)) for each in (Shift if self.mode.is_wish else PARTS)
        ]
        kinds = [
            self._choice(tr.text(_TITLES[each]), MarkMode(each, shift)) for each in (MarkKind.LIKE, MarkKind.AVOID)
        ]
        return [kinds, shifts] if self.mode.is_wish else [shifts]

    def _choice(self, label: str, mode: MarkMode) -> Button:
        return Button(
            "✓ " * (mode == self.mode) + label, "availability.pen", self.unit, self.month, mode.kind, mode.shift
        )

    def _tools(self) -> list[Button]:
        tr = self.tr
        if self.anchor is None:
            tools = [self._button("↔️ " + tr.text("From … to …"), "availability.pen", FIRST_OF_RANGE)]
        else:
            tools = [self._button(tr.text("One day at a time"), "availability.pen")]
        if self.mode.is_wish:
            tools.append(Button("⭐ " + tr.text("For the whole month"), "availability.kinds", self.unit, self.month))
        return tools + (turns(tr, "leave", self.unit, self.other_months) if self.mode.kind is MarkKind.LEAVE else [])

    def _done(self) -> Button:
        tr = self.tr
        label = "📨 " + tr.text("Send my request") if self.has_unsent_leave else "✔️ " + tr.text("Done")
        return Button(label, "availability.done", self.unit, self.month)

    def _button(self, label: str, route: str, *args: int) -> Button:
        return Button(label, route, self.unit, self.month, self.mode.kind, self.mode.shift, *args)
