"""A month's demand and holidays in words, the screens that edit them, and the monthly question."""

import datetime as dt
from collections.abc import Collection, Iterator, Mapping, Sequence, Set

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.demand.models import DemandForm, Strain
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.i18n.markup import code
from bot.rosters.months import MonthState
from bot.rosters.views.month_text import estimated_days, next_steps, sentence_case, towards_draft
from bot.widgets import month_buttons, navigation
from bot.widgets.calendar import holiday_legend, inert, month_grid
from bot.widgets.headings import at_post, heading
from bot.wording.shortages import capacity_line
from solver.data.calendar import Month, Weekday
from solver.data.demand import Demand
from solver.data.holidays import default_holidays, official_holidays
from solver.data.shifts import DEFAULT_TABLE, Shift, ShiftTable
from storage.demand_lines import ORDINARY, DemandLine, alike, figures_of, in_force, lines_of

_HOLIDAYS = DemandLine(None, "holiday")
_MOST_TAGS = 40
_MOST_EXCEPTIONS = 60  # the rest appear as these are removed


def title(tr: Translator, unit: UnitRef, month: Month) -> Html:
    return heading(tr, "🔢", unit, month, tr.text("Staffing needs"))


def figures(tr: Translator, month: Month, demand: Demand, table: ShiftTable) -> Html:
    """Post by post: workdays and holidays in full, and for an exception only the figures that it sets."""
    given = lines_of(demand)
    if not given:
        return lines(tr.text("No figures have been given yet."))

    def whole(line: DemandLine) -> str:
        return _counts(tr, table, in_force(demand, line, month, (), table.plain))

    def exceptions(post: str | None) -> list[str]:
        return [_exception(tr, month, demand, table, group) for group in _exceptions(demand) if group[0].post == post]

    def place(post: str | None) -> Html:
        workdays, holidays = ORDINARY._replace(post=post), _HOLIDAYS._replace(post=post)
        on_holidays = whole(holidays) if holidays in given else tr.text("like other days")
        usual = [
            f"{_line_name(tr, month, [workdays])}: {whole(workdays)}",
            f"{_line_name(tr, month, [holidays])}: {on_holidays}",
        ]
        return lines(bold(f"📍 {post}") if post else None, bullets([*usual, *exceptions(post)]))

    if not demand.posts:
        return place(None)
    across = lines(bold(tr.text("At all the posts together")), bullets(exceptions(None))) if exceptions(None) else None
    return paragraphs(*map(place, demand.posts), across)


def _counts(tr: Translator, table: ShiftTable, counts: Mapping[Shift, int]) -> str:
    return tr.text(", ").join(f"{tr.shift(part, table)} {tr.digits(counts[part])}" for part in table if part in counts)


def _exceptions(demand: Demand) -> list[list[DemandLine]]:
    return [group for group in alike(demand) if group[0]._replace(post=None) not in (ORDINARY, _HOLIDAYS)]


def _exception(tr: Translator, month: Month, demand: Demand, table: ShiftTable, group: Sequence[DemandLine]) -> str:
    return f"{_line_name(tr, month, group)}: {_counts(tr, table, figures_of(lines_of(demand)[group[0]]))}"


def _line_name(tr: Translator, month: Month, group: Sequence[DemandLine]) -> str:
    """`Workdays`, `Thursdays`, `12 to 15 Bahman`, or any of them for a tag."""
    tag, when, _ = group[0]
    if isinstance(when, int):
        days = tr.days_in(month, (int(line.when) for line in group))
    elif isinstance(when, Weekday):
        weekdays = (tr.weekday(Weekday(str(line.when))) for line in group)
        days = tr.listing(tr.text("{weekday}s", weekday=weekday) for weekday in weekdays)
    elif when == "holiday":
        days = tr.text("Holidays")
    else:
        days = tr.text("Workdays") if tag is None else tr.text("Every day")
    return days if tag is None else tr.text("{days}, with the tag “{tag}”", days=days, tag=tag)


def strain_lines(tr: Translator, strain: Strain | None) -> Html | None:
    if not strain:
        return None
    if warnings := list(_warnings(tr, strain)):
        return lines(bold("⚠️ " + tr.text("The unit cannot meet this, so some shifts will be short.")), *warnings)
    overtime = strain.capacity.needed_hours - strain.capacity.required_hours
    if overtime <= 0:
        return None
    return tr.html("This takes at least {hours} hours of overtime in the month.", hours=tr.number(overtime))


def examples(tr: Translator, table: ShiftTable, posts: Collection[str]) -> Html:
    typed = [tr.text("morning 7 evening 4 night 3, holidays 5 4 3"), tr.text("day 15 morning 9")]
    if table.definitions != DEFAULT_TABLE.definitions:
        names = [tr.shift(part, table) for part in table.plain]
        usual = " ".join(f"{name} {tr.digits(2 if place else 3)}" for place, name in enumerate(names))
        typed = [usual, tr.text("holidays {shift} 2", shift=names[0])]
    typed = [f"{post}: {each}" for post in list(posts)[:1] for each in typed] or typed
    return lines(tr.text("You can also write the figures, for example:"), bullets(map(code, typed)))


def _warnings(tr: Translator, strain: Strain) -> Iterator[str]:
    if line := capacity_line(tr, strain.capacity):
        yield line
    for tag, (needed, people) in strain.too_few.items():
        if tag is None:
            yield tr.text("One shift needs {needed} people, and the unit has {people}.", needed=needed, people=people)
        else:
            yield tr.text(
                "One shift needs {needed} with the tag “{tag}”, and the unit has {people}.",
                needed=needed,
                tag=tag,
                people=people,
            )


def steppers(tr: Translator, form: DemandForm, tag: int | None, when: str) -> list[Sequence[Button]]:
    focus = form.focus(tag, when)
    counts = form.in_force(focus[0])
    tabs = [
        form.button(
            "🔹 " * (each == when) + _line_name(tr, form.month, form.focus(None, each)), "demand.line", tag, each
        )
        for each in ("workday", "holiday")
    ]
    posts = [form.button("📍 " * (each == form.post) + each, "demand.post", at) for at, each in enumerate(form.posts)]
    rows = [*in_rows(posts if len(posts) > 1 else [], 3), tabs]
    for part in form.table.plain:
        figure = inert(f"{sentence_case(tr.shift(part, form.table))} {tr.digits(counts[part])}")
        fewer, more = (form.button(sign, "demand.step", tag, when, part, by) for sign, by in (("➖", -1), ("➕", 1)))
        rows.append([fewer, figure, more])
    if when.isdecimal():
        rows.append([form.button(tr.text("Make it a range of days"), "demand.days", tag, when)])
    further = [form.button("📅 " + tr.text("Certain days"), "demand.days", tag, None)]
    if form.tags:
        further.append(form.button("🏷 " + tr.text("By tag"), "demand.tags"))
    return [*rows, further]


def focus_line(tr: Translator, form: DemandForm, tag: int | None, when: str) -> str:
    what = at_post(tr, _line_name(tr, form.month, form.focus(tag, when)), form.post)
    return tr.html("The buttons now set: {what}", what=bold(what))


def removal_button(tr: Translator, form: DemandForm) -> list[Button]:
    button = form.button("🗑 " + tr.text("Remove an exception"), "demand.exceptions")
    return [button] if _exceptions(form.demand) else []


def choose_days(tr: Translator, form: DemandForm, tag: int | None, first: int | None) -> Message:
    """A day or a weekday; or, with `first`, the other end of a range."""

    def day_button(label: str, day: int) -> Button:
        return form.button(label, "demand.line", tag, f"{first}-{day}" if first else day)

    def weekday_button(label: str, weekday: Weekday) -> Button:
        return form.button(label, "demand.line", tag, weekday)

    if first:
        prompt = tr.text("From {date} until which day?", date=tr.date(form.month.date(first)))
    else:
        prompt = tr.text("Tap a day that differs, or a weekday's letter for all of those days.")
    grid = month_grid(
        tr,
        form.month,
        form.holidays,
        day_button,
        marks={first: "🔹"} if first else None,
        weekday_button=None if first else weekday_button,
    )
    return _choice(tr, form, lines(prompt, holiday_legend(tr)), grid, tag)


def choose_tag(tr: Translator, form: DemandForm) -> Message:
    tags = [form.button(tag, "demand.line", index, "workday") for index, tag in enumerate(form.tags[:_MOST_TAGS])]
    everyone = form.button(tr.text("All the staff"), "demand.line", None, "workday")
    prompt = tr.text("Some of a shift's people can be required to have a tag. Which tag?")
    return _choice(tr, form, prompt, [*in_rows(tags, 2), [everyone]])


def choose_exception(tr: Translator, form: DemandForm) -> Message:
    rows = []
    for group in _exceptions(form.demand)[:_MOST_EXCEPTIONS]:
        tag, when, post = group[0]
        label = "🗑 " + at_post(tr, _exception(tr, form.month, form.demand, form.table, group), post)
        args = (None if tag is None else form.tags.index(tag), when, *([form.posts.index(post)] if post else []))
        rows.append([form.button(label, "demand.remove", *args)])
    return _choice(tr, form, tr.text("Which exception shall I remove?"), rows)


def _choice(
    tr: Translator, form: DemandForm, prompt: str, rows: Sequence[Sequence[Button]], tag: int | None = None
) -> Message:
    back = navigation.back(tr, "demand.line", form.unit, form.id, tag, "workday")
    return Message(paragraphs(title(tr, form.unit, form.month), prompt), [*rows, [back]])


def packed(days: Set[int]) -> int:
    """Days as the bits of one number, which fits in a button."""
    return sum(1 << (day - 1) for day in days)


def unpacked(month: Month, bits: int) -> set[int]:
    return {day for day in month.days if bits >> (day - 1) & 1}


def holidays_title(tr: Translator, unit: UnitRef, month: Month) -> Html:
    return heading(tr, "📆", unit, month, tr.text("Holidays"))


def holiday_list(tr: Translator, month: Month, days: Set[int], *, confirmed: bool = False) -> Html:
    text = bullets(_holiday_entries(tr, month, days)) or lines(tr.text("This month has no holidays."))
    if confirmed or days.isdisjoint(estimated_days(month)):
        return text
    return lines(text, tr.text("An estimate depends on the moon's sighting: please check it against a calendar."))


def proposed_holidays(
    tr: Translator, unit: UnitRef, month: Month, days: Set[int], stored: Set[int], note: str | None
) -> Html:
    changes = []
    if added := days - stored:
        changes.append("➕ " + tr.text("To become a holiday: {days}", days=tr.days(added)))
    if removed := stored - days:
        changes.append("➖ " + tr.text("To become a workday: {days}", days=tr.days(removed)))
    return paragraphs(holidays_title(tr, unit, month), holiday_list(tr, month, days), lines(*changes), note)


def holiday_calendar(
    tr: Translator, unit: UnitRef, month: Month, days: Set[int], stored: Set[int]
) -> list[Sequence[Button]]:
    def switch(label: str, day: int) -> Button:
        return Button(label, "holidays.edit", unit, month, packed(days ^ {day}), packed(stored))

    return month_grid(tr, month, (), switch, marks=dict.fromkeys(days, "🔴"))


def _holiday_entries(tr: Translator, month: Month, days: Set[int]) -> Iterator[str]:
    official = {holiday.day: holiday for holiday in official_holidays(month, tr.language)}
    fridays = {day for day in days if month.weekday(day) is Weekday.FRIDAY}
    if fridays:
        yield tr.text("Fridays: {days}", days=tr.days(fridays))
    for day in sorted(days - (fridays - official.keys())):
        holiday = official.get(day)
        name = holiday.name if holiday else tr.text("the unit's own holiday")
        if holiday and holiday.estimated:
            name = tr.text("{name} (an estimate)", name=name)
        yield f"{tr.date(month.date(day))}: {name}"


def question(
    tr: Translator, state: MonthState, demand: Demand | None, table: ShiftTable, closes: dt.datetime, *, again: bool
) -> Message:
    """It asks for both demand and holidays, so its buttons leave it in the chat."""
    unit, month = state.unit, state.month
    asking = bold(tr.text("How many people does each shift need?"))
    rows = [[month_buttons.demand(tr, unit, month, keep=True)]]
    if not demand:
        needs = lines(asking, examples(tr, table, ()))
    elif state.demand_from == month:
        needs = lines(bold(tr.text("The staffing needs that you gave:")), figures(tr, month, demand, table))
    else:
        fallback = tr.text("If I hear nothing, I will take the last figures:")
        needs = lines(asking, fallback, figures(tr, month, demand, table), examples(tr, table, demand.posts))
        rows[0].insert(0, Button("♻️ " + tr.text("Same as last month"), "demand.same", unit, month, keep=True))
    parts = [heading(tr, "⏰" if again else "🔢", unit, month), needs]
    if not state.holidays_confirmed:
        days = set(default_holidays(month))
        parts.append(lines(bold(tr.text("Are these holidays right?")), holiday_list(tr, month, days)))
        bits = packed(days)
        right = Button("✅ " + tr.text("The holidays are right"), "holidays.save", unit, month, bits, bits, keep=True)
        rows.append([right, Button("📆 " + tr.text("Change the holidays"), "holidays", unit, month, keep=True)])
    return Message(paragraphs(*parts, tr.text("I will plan on {moment}.", moment=tr.moment(closes))), rows)


def saved(tr: Translator, state: MonthState, text: Html, *, manages: bool, first: bool = False) -> Message:
    """What was saved, with the next steps. A unit's `first` demand also offers to plan the running month."""
    unit, status = state.unit, month_buttons.status(tr, state.unit, state.month)
    if not state.staff:
        return Message(text, [[month_buttons.staff(tr, unit) if manages else status]])
    steps = [
        month_buttons.invite(tr, unit) if manages and state.not_joined == state.staff else None,
        next_steps(tr, state)[0],
        None if state.published else towards_draft(tr, state),
        month_buttons.plan(tr, unit, state.unplanned) if first and state.unplanned else None,
        status,
    ]
    return Message(text, list({step.data: [step] for step in steps if step}.values()))
