"""A person's answer for a month: its overview, the calendar on which it is marked, and the echo of typed text."""

import datetime as dt
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.availability.models import (
    CannotItem,
    Item,
    LeaveItem,
    LeaveStatus,
    MarkKind,
    MarkMode,
    MonthAnswer,
    TypedAvailability,
    WishItem,
    fingerprint,
    wish_groups,
    wishes_in,
)
from bot.i18n import Html, Translator, bold, lines, paragraphs, translatable
from bot.rosters.views.month_text import sentence_case, when_text
from bot.widgets import navigation
from bot.widgets.calendar import holiday_legend, inert, month_grid
from bot.widgets.headings import LEAVE_ICONS, heading
from solver.data.calendar import WEEK, Month, Weekday
from solver.data.person import Wish
from solver.data.shifts import Shift, ShiftTable

_ICONS = {MarkKind.LEAVE: "🌴", MarkKind.CANNOT: "🚫", MarkKind.LIKE: "👍", MarkKind.AVOID: "👎"}
_LEAVE_LINES = {
    LeaveStatus.APPROVED: translatable("Leave approved: {days}"),
    LeaveStatus.WAITING: translatable("Leave awaiting an answer: {days}"),
    LeaveStatus.DECLINED: translatable("Leave declined: {days}"),
}
FIRST_OF_RANGE = 0  # the `anchor` until a range's first day is tapped
_OTHER_SHIFT = "🔸"
_MOST_IN_A_ROW = 5
_CAPS = (2, 4, 6)  # any other is typed
_TITLES = {
    MarkKind.LEAVE: translatable("Ask for leave"),
    MarkKind.CANNOT: translatable("I cannot work"),
    MarkKind.LIKE: translatable("I would like to work"),
    MarkKind.AVOID: translatable("I would rather not"),
}


def _icon_of(wish: Wish) -> str:
    return _ICONS[MarkKind.LIKE if wish.want else MarkKind.AVOID]


def item_line(tr: Translator, month: Month, table: ShiftTable, item: Item) -> str:
    match item:
        case LeaveItem(status, days):
            return f"{LEAVE_ICONS[status]} {tr.text(_LEAVE_LINES[status], days=tr.days_in(month, days))}"
        case CannotItem(shifts, days):
            return _cannot_line(tr, table, shifts, tr.days_in(month, days))
        case WishItem(wishes):
            return _wish_line(tr, month, table, wishes)


def every(tr: Translator, weekdays: Sequence[Weekday]) -> str:
    return tr.text("every {weekday}", weekday=tr.listing(tr.weekday(day) for day in WEEK if day in weekdays))


def _cannot_line(tr: Translator, table: ShiftTable, shifts: Sequence[Shift], when: str) -> str:
    what = tr.text("the whole day") if set(table.plain) <= set(shifts) else tr.shifts(shifts, table)
    return _ICONS[MarkKind.CANNOT] + " " + tr.text("Cannot work: {when}, {what}", when=when, what=what)


def _wish_line(tr: Translator, month: Month, table: ShiftTable, wishes: Sequence[Wish]) -> str:
    first = wishes[0]
    if first.overtime:
        return "⭐ " + tr.text("Would like: {what}", what=tr.text("no overtime"))
    if first.most and first.shift:
        cap = tr.text("at most {count} {shift} shifts", count=first.most, shift=tr.shift(first.shift, table))
        return "⭐ " + tr.text("Would like: {what}", what=cap)
    days, weekdays = [wish.day for wish in wishes if wish.day], [wish.weekday for wish in wishes if wish.weekday]
    parts = [
        tr.text("the {shift} contract", shift=tr.shift(first.contract)) if first.contract else "",
        tr.text("{shift} shifts", shift=tr.shift(first.shift, table)) if first.shift else "",
        tr.days_in(month, days) if days else "",
        every(tr, weekdays) if weekdays else "",
    ]
    what = tr.text(", ").join(filter(None, parts))
    if first.want:
        return _icon_of(first) + " " + tr.text("Would like to work: {what}", what=what)
    return _icon_of(first) + " " + tr.text("Would rather not work: {what}", what=what)


def echo(tr: Translator, unit: UnitRef, statement: TypedAvailability, table_of: Callable[[Month], ShiftTable]) -> Html:
    leave = tr.text("Leave: {dates}", dates=when_text(tr, statement.leave))
    where = tr.text(", ").join((unit.name, tr.listing(map(tr.month, statement.months))))
    return lines(
        bold(where),
        f"{_ICONS[MarkKind.LEAVE]} {leave}" if statement.leave else None,
        *(
            _cannot_line(tr, table_of(Month.of(each.dates[0])), each.shifts, when_text(tr, each.dates))
            for each in statement.cannot
        ),
        *(
            _wish_line(tr, each.month, table_of(each.month), group)
            for each in statement.wishes
            for group in wish_groups(wishes_in(each))
        ),
        tr.text("Is that right?"),
    )


def overview(tr: Translator, answer: MonthAnswer, other_months: Sequence[Month], note: str | None) -> Message:
    """`note` says what has just been done."""
    unit, month = answer.unit, answer.month
    if answer.items:
        said = lines(*(item_line(tr, month, answer.table, item) for item in answer.items))
    elif answer.answered and answer.collecting:
        said = lines("✅ " + tr.text("You are free all month."))
    else:
        said = lines(tr.text("Do you need any leave, or is there a shift that you cannot work?") * answer.collecting)
    until = None
    if not answer.collecting:
        until = tr.text("Collection for this month has closed. You can still ask for leave.")
    elif answer.closes:
        until = tr.text("You can change your answer until {moment}.", moment=tr.moment(answer.closes))
    rows = _choices(tr, answer) if answer.collecting else [[leave_button(tr, unit, month)]]
    if answer.removable:
        rows.append([Button("🗑 " + tr.text("Take something back"), "availability.list", unit, month)])
    rows.append([*_month_buttons(tr, "availability", unit, other_months), navigation.menu(tr)])
    return Message(paragraphs(heading(tr, "✋", unit, month), note, said, until), rows)


def _choices(tr: Translator, answer: MonthAnswer) -> list[list[Button]]:
    unit, month = answer.unit, answer.month
    cannot = Button("🚫 " + tr.text("I cannot work"), "availability.pen", unit, month, MarkKind.CANNOT)
    wishes = Button("👍 " + tr.text("My wishes"), "availability.pen", unit, month, MarkKind.LIKE)
    if answer.removable:  # leave that was booked long before, which "free all month" would take back
        in_one_tap = Button("✅ " + tr.text("I need nothing more"), "availability.enough", unit, month)
    else:
        in_one_tap = Button("✅ " + tr.text("I am free all month"), "availability.free", unit, month)
    return [
        [] if answer.answered else [in_one_tap],
        [Button("🔁 " + tr.text("Same as last month"), "availability.same", unit, month)] if answer.can_repeat else [],
        [leave_button(tr, unit, month)],
        [cannot, wishes] if answer.quota else [wishes],
    ]


def removal_list(tr: Translator, answer: MonthAnswer) -> Message:
    unit, month = answer.unit, answer.month
    rows = [
        [Button(item_line(tr, month, answer.table, item), "availability.drop", unit, month, fingerprint(item))]
        for item in answer.removable
    ]
    prompt = tr.text("Tap what you want to take back. For a single day, tap it again on its calendar.")
    back = navigation.back(tr, "availability", unit, month)
    return Message(paragraphs(heading(tr, "🗑", unit, month), prompt), [*rows, [back]])


def leave_button(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button(f"{_ICONS[MarkKind.LEAVE]} {tr.text('Ask for leave')}", "leave", unit, month)


def _month_buttons(tr: Translator, route: str, unit: UnitRef, months: Sequence[Month]) -> list[Button]:
    return [Button("🗓 " + tr.month_name(month), route, unit, month) for month in months]


def question(tr: Translator, answer: MonthAnswer, closes: dt.datetime, *, again: bool) -> Message:
    moment = tr.moment(closes)
    silence = tr.text("If I hear nothing by {moment}, I will take it that you are free.", moment=moment)
    if answer.removable:
        silence = tr.text("If I hear nothing by {moment}, I will take it that you are otherwise free.", moment=moment)
    text = lines(
        heading(tr, "⏰" if again else "✋", answer.unit, answer.month),
        *(item_line(tr, answer.month, answer.table, item) for item in answer.items),
        tr.text("Do you need any leave, or is there a shift that you cannot work?"),
        silence,
    )
    return Message(text, _choices(tr, answer))


def standing_wishes(
    tr: Translator,
    unit: UnitRef,
    month: Month,
    table: ShiftTable,
    shifts: Sequence[Shift],
    contracts: Sequence[Shift],
    wishes: Collection[Wish],
) -> Message:
    """Wishes for the whole month: a kind of shift, a contract, few nights, or no overtime."""

    def row(label: str, **subject: Shift) -> list[Button]:
        buttons = [inert(label)]
        for wish in (Wish(want=True, **subject), Wish(want=False, **subject)):
            is_on = wish in wishes
            args = (int(wish.want), wish.shift, wish.contract, int(not is_on))
            buttons.append(Button("✓ " * is_on + _icon_of(wish), "availability.kind", unit, month, *args))
        return buttons

    def cap(label: str, wish: Wish) -> Button:
        is_on = wish in wishes
        return Button("✓ " * is_on + label, "availability.cap", unit, month, wish.shift, wish.most, int(not is_on))

    rows = [row(tr.text("{shift} shifts", shift=tr.shift(shift, table)), shift=shift) for shift in shifts]
    rows += [row(tr.text("{shift} contract", shift=tr.shift(shift)), contract=shift) for shift in contracts]
    for night in (shift for shift in shifts if shift in table.plain and shift in table.overnight):
        counts = (cap(tr.digits(most), Wish(want=False, shift=night, most=most)) for most in _CAPS)
        rows.append([inert(tr.text("{shift}, at most", shift=tr.shift(night, table))), *counts])
    rows.append([cap(sentence_case(tr.text("no overtime")), Wish(want=False, overtime=True))])
    text = paragraphs(
        heading(tr, "⭐", unit, month, tr.text("My wishes")),
        tr.text("Tap 👍 for what you would like, and 👎 for what you would rather not. A second tap takes it back."),
        tr.text("Your contract is the shift that you mostly work in the month.") if contracts else None,
    )
    back = navigation.back(tr, "availability.pen", unit, month, MarkKind.LIKE)
    return Message(text, [*rows, [back, Button("✔️ " + tr.text("Done"), "availability.done", unit, month)]])


@dataclass(frozen=True)
class MarkingCalendar:
    """Each button says whether it marks or clears, so a double tap does it once."""

    tr: Translator
    unit: UnitRef
    month: Month
    table: ShiftTable
    holidays: Collection[int]
    items: Sequence[Item]
    quota: int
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
            heading(tr, _ICONS[self.mode.kind], self.unit, self.month, tr.text(_TITLES[self.mode.kind])),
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
                yield item_line(tr, month, self.table, item)
            elif sent := tuple(day for day in item.days if day not in self.unsent_days):
                yield item_line(tr, month, self.table, LeaveItem(item.status, sent))
        if self.unsent_days:
            days = tr.days_in(month, sorted(self.unsent_days))
            yield f"{_ICONS[MarkKind.LEAVE]} {tr.text('Chosen, not sent yet: {days}', days=days)}"

    def _small_print(self) -> str:
        tr = self.tr
        if self.mode.kind is MarkKind.LEAVE:
            return tr.text("Leave needs your supervisor's approval.")
        if self.mode.is_wish:
            return tr.text("I grant wishes where I can, but I cannot promise them.")
        used = sum(len(item.days) for item in self.items if isinstance(item, CannotItem))
        if not used:
            return tr.text("You can mark {quota} days a month. One shift counts as a day.", quota=self.quota)
        return tr.text("Marked: {used} of {quota} days. One shift counts as a day.", used=used, quota=self.quota)

    def _marked(self) -> set[int]:
        """The days that already have what the mode would put on them."""
        mode, days = self.mode, set[int]()
        for item in self.items:
            match item:
                case LeaveItem(status) if mode.kind is MarkKind.LEAVE and status is not LeaveStatus.DECLINED:
                    days.update(item.days)
                case CannotItem(shifts) if mode.kind is MarkKind.CANNOT and set(mode.shifts(self.table)) <= set(shifts):
                    days.update(item.days)
                case WishItem(wishes) if mode.is_wish:
                    days.update(wish.day for wish in wishes if wish.day and wish == mode.wish(wish.day))
        return days

    def _marks(self) -> dict[int, str]:
        """A cell has room for one: the mode's own, or else leave before "cannot work" before a wish."""
        marks: dict[int, str] = {}
        for item in reversed(self.items):
            match item:
                case WishItem(wishes):
                    icon = _OTHER_SHIFT if wishes[0].shift else _icon_of(wishes[0])
                    marks |= {wish.day: icon for wish in wishes if wish.day}
                case CannotItem(shifts, days):
                    marks |= dict.fromkeys(
                        days, _ICONS[MarkKind.CANNOT] if shifts == self.table.plain else _OTHER_SHIFT
                    )
                case LeaveItem(status, days) if status is not LeaveStatus.DECLINED:
                    marks |= dict.fromkeys(days, LEAVE_ICONS[status])
        if self.mode.kind is not MarkKind.LEAVE:
            marks |= dict.fromkeys(self._marked(), _ICONS[self.mode.kind])
        return marks | ({self.anchor: "📍"} if self.anchor else {})

    def _day(self, label: str, day: int) -> Button:
        if self.anchor == FIRST_OF_RANGE:
            return self._button(label, "availability.pen", day)
        first, last = sorted((self.anchor or day, day))
        return self._button(label, "availability.tap", first, last, int(not self._has(range(first, last + 1))))

    def _weekday(self, label: str, weekday: Weekday) -> Button | None:
        days = [day for day in self.open_days if self.month.weekday(day) is weekday]
        if self.mode.kind is MarkKind.LEAVE or not days:
            return None
        if self.mode.is_wish:
            wish = self.mode.wish(weekday=weekday)
            is_on = any(isinstance(item, WishItem) and wish in item.wishes for item in self.items)
        else:
            is_on = self._has(days)
        label = _ICONS[self.mode.kind] * is_on + label
        return self._button(label, "availability.week", WEEK.index(weekday), int(not is_on))

    def _has(self, days: Collection[int]) -> bool:
        return self._marked() >= set(days)

    def _modes(self) -> list[Sequence[Button]]:
        tr, table, kind, shift = self.tr, self.table, self.mode.kind, self.mode.shift
        if kind is MarkKind.LEAVE:
            return []
        shifts = [self._choice(tr.text("All day"), MarkMode(kind))]
        shifts += [
            self._choice(tr.shift(each, table), MarkMode(kind, each))
            for each in (table if self.mode.is_wish else table.plain)
        ]
        kinds = [
            self._choice(tr.text(_TITLES[each]), MarkMode(each, shift)) for each in (MarkKind.LIKE, MarkKind.AVOID)
        ]
        rows = in_rows(shifts, len(shifts) if len(shifts) <= _MOST_IN_A_ROW else 3)
        return [kinds, *rows] if self.mode.is_wish else rows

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
        return tools + (
            _month_buttons(tr, "leave", self.unit, self.other_months) if self.mode.kind is MarkKind.LEAVE else []
        )

    def _done(self) -> Button:
        tr = self.tr
        label = "📨 " + tr.text("Send my request") if self.has_unsent_leave else "✔️ " + tr.text("Done")
        return Button(label, "availability.done", self.unit, self.month)

    def _button(self, label: str, route: str, *args: int) -> Button:
        return Button(label, route, self.unit, self.month, self.mode.kind, self.mode.shift, *args)
