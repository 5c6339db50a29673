"""The screens on which demand is set with buttons. The figures wait in a proposal until they are confirmed."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.core.messages import Button, Message, in_rows
from bot.features.demand.views import demand as words
from bot.i18n import Translator, bold, lines, paragraphs
from bot.rosters.views.month_text import sentence_case
from bot.widgets import navigation
from bot.widgets.calendar import holiday_legend, inert, month_grid
from solver.data.calendar import Month, Weekday
from solver.data.demand import Demand
from solver.data.shifts import PARTS
from storage.demand_lines import DemandLine, in_force
from storage.tables.people import Unit

_MOST_TAGS = 40
_MOST_EXCEPTIONS = 60  # the rest appear as these are removed


@dataclass(frozen=True)
class DemandForm:
    """Demand that is being edited. A button names a tag by its place in `tags`, and days as `focus` reads them."""

    id: int
    unit: Unit
    month: Month
    holidays: tuple[int, ...]
    tags: Sequence[str]
    demand: Demand

    def focus(self, tag: int | None, when: str) -> list[DemandLine]:
        """`when` is `workday`, `holiday`, a weekday, a day, or a range such as `12-15`."""
        name = None if tag is None else self.tags[tag]
        if when in ("workday", "holiday"):
            return [DemandLine(name, "workday" if when == "workday" else "holiday")]
        if when.isalpha():
            return [DemandLine(name, Weekday(when))]
        ends = [int(day) for day in when.split("-")]
        return [DemandLine(name, day) for day in range(min(ends), max(ends) + 1)]

    def button(self, label: str, route: str, *args: object) -> Button:
        return Button(label, route, self.unit, self.id, *args)


def steppers(tr: Translator, sheet: DemandForm, tag: int | None, when: str) -> list[Sequence[Button]]:
    focus = sheet.focus(tag, when)
    counts = in_force(sheet.demand, focus[0], sheet.month, sheet.holidays)
    tabs = [
        sheet.button(
            "🔹 " * (each == when) + words.name(tr, sheet.month, sheet.focus(None, each)), "demand.line", tag, each
        )
        for each in ("workday", "holiday")
    ]
    rows: list[Sequence[Button]] = [tabs]
    for part in PARTS:
        figure = inert(f"{sentence_case(tr.shift(part))} {tr.digits(counts[part])}")
        fewer, more = (sheet.button(sign, "demand.step", tag, when, part, by) for sign, by in (("➖", -1), ("➕", 1)))
        rows.append([fewer, figure, more])
    if when.isdecimal():
        rows.append([sheet.button(tr.text("Make it a range of days"), "demand.days", tag, when)])
    further = [sheet.button("📅 " + tr.text("Certain days"), "demand.days", tag, None)]
    if sheet.tags:
        further.append(sheet.button("🏷 " + tr.text("By tag"), "demand.tags"))
    return [*rows, further]


def focus_line(tr: Translator, sheet: DemandForm, tag: int | None, when: str) -> str:
    return tr.html("The buttons now set: {what}", what=bold(words.name(tr, sheet.month, sheet.focus(tag, when))))


def removal_button(tr: Translator, sheet: DemandForm) -> list[Button]:
    button = sheet.button("🗑 " + tr.text("Remove an exception"), "demand.exceptions")
    return [button] if words.exceptions(sheet.demand) else []


def choose_days(tr: Translator, sheet: DemandForm, tag: int | None, first: int | None) -> Message:
    """A day or a weekday; or, with `first`, the other end of a range."""

    def day_button(label: str, day: int) -> Button:
        return sheet.button(label, "demand.line", tag, f"{first}-{day}" if first else day)

    def weekday_button(label: str, weekday: Weekday) -> Button:
        # Fridays are holidays, whose figures would beat a weekday's.
        return sheet.button(label, "demand.line", tag, "holiday" if weekday is Weekday.FRIDAY else weekday)

    if first:
        prompt = tr.text("From {date} until which day?", date=tr.date(sheet.month.date(first)))
    else:
        prompt = tr.text("Tap a day that differs, or a weekday's letter for all of those days.")
    grid = month_grid(
        tr,
        sheet.month,
        sheet.holidays,
        day_button,
        marks={first: "🔹"} if first else None,
        weekday_button=None if first else weekday_button,
    )
    return _choice(tr, sheet, lines(prompt, holiday_legend(tr)), grid, tag)


def choose_tag(tr: Translator, sheet: DemandForm) -> Message:
    tags = [sheet.button(tag, "demand.line", index, "workday") for index, tag in enumerate(sheet.tags[:_MOST_TAGS])]
    everyone = sheet.button(tr.text("All the staff"), "demand.line", None, "workday")
    prompt = tr.text("Some of a shift's people can be required to have a tag. Which tag?")
    return _choice(tr, sheet, prompt, [*in_rows(tags, 2), [everyone]])


def choose_exception(tr: Translator, sheet: DemandForm) -> Message:
    rows = []
    for group in words.exceptions(sheet.demand)[:_MOST_EXCEPTIONS]:
        tag, when = group[0]
        label = "🗑 " + words.exception(tr, sheet.month, sheet.demand, group)
        rows.append([sheet.button(label, "demand.remove", None if tag is None else sheet.tags.index(tag), when)])
    return _choice(tr, sheet, tr.text("Which exception shall I remove?"), rows)


def _choice(
    tr: Translator, sheet: DemandForm, prompt: str, rows: Sequence[Sequence[Button]], tag: int | None = None
) -> Message:
    back = navigation.back(tr, "demand.line", sheet.unit, sheet.id, tag, "workday")
    return Message(paragraphs(words.title(tr, sheet.unit, sheet.month), prompt), [*rows, [back]])
