"""A roster or a draft, day by day and person by person: hours, and no money."""

from collections.abc import Collection, Iterator, Sequence

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters.months import NamedRoster
from bot.rosters.views.duties import IN_CHARGE
from bot.rosters.views.month_text import cover, roster_heading, sentence_case
from bot.rosters.views.required_hours import clock_hours
from bot.widgets import month_buttons, navigation
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import at_post, heading, shift_icon
from bot.wording.clashes import pin
from bot.wording.names import name, names
from solver.audit.pay import pay_lines
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.person import Person, Pin
from solver.data.roster import Roster, Schedule
from solver.data.shifts import Shift
from solver.rules.hours import required_minutes


def menu(tr: Translator, stored: NamedRoster, running: Month, known: Sequence[Month]) -> Message:
    unit, month = stored.unit, stored.month
    origin = tr.text("Version {version}", version=stored.version) if stored.is_published else tr.text("Made by hand")
    text = paragraphs(lines(roster_heading(tr, stored), origin), cover(tr, stored))
    rows = [
        month_buttons.review(tr, unit, month),
        month_buttons.files(tr, unit, month),
        [month_buttons.change(tr, unit, month)] if stored.is_published and month >= running else [],
        _other_months(tr, unit, month, known),
    ]
    return Message(text, rows)


def missing(tr: Translator, unit: UnitRef, month: Month, running: Month, known: Sequence[Month]) -> Message:
    text = lines(heading(tr, "📋", unit, month), tr.text("No roster has been published for this month."))
    way_on = month_buttons.plan(tr, unit, month) if month >= running else month_buttons.status(tr, unit)
    return Message(text, [[way_on], _other_months(tr, unit, month, known)])


def _other_months(tr: Translator, unit: UnitRef, month: Month, known: Sequence[Month]) -> Sequence[Button]:
    """The nearest on each side that has a roster."""
    nearest = [each for each in known if each < month][-1:] + [each for each in known if each > month][:1]
    return [Button(tr.month(each), "roster", unit, each) for each in nearest]


def days(tr: Translator, stored: NamedRoster) -> Message:
    unit, month = stored.unit, stored.month
    short = {shortage.day: "⚠️" for shortage in stored.shortages}

    def open_day(label: str, day: int) -> Button:
        return Button(label, "roster.day", unit, month, day)

    text = lines(
        tr.text("Tap a day to see who is on."),
        holiday_legend(tr),
        tr.text("{mark} marks a day that is short of staff", mark="⚠️") if short else None,
    )
    grid = month_grid(tr, month, stored.case.holidays, open_day, marks=short)
    back = navigation.back(tr, "roster.menu", unit, month)
    return Message(paragraphs(roster_heading(tr, stored), text), [*grid, [back]])


def one_day(
    tr: Translator,
    stored: NamedRoster,
    day: int,
    known: Collection[Month],
    leads: Collection[tuple[str, Shift]],
    note: str | None = None,
) -> Message:
    unit, month, case = stored.unit, stored.month, stored.case
    date = tr.date(month.date(day))
    if day in case.holidays:
        date = tr.text("{date}, a holiday", date=date)
    text = paragraphs(
        lines(roster_heading(tr, stored), bold(date)),
        note,
        *(_part(tr, case, stored.roster, day, part, leads) for part in case.shift_table.plain),
        lines(*_absent(tr, case, day)),
    )
    rows = [list(_neighbours(tr, stored, day, known))]
    if stored.is_draft:
        rows.append([Button("✏️ " + tr.text("Edit by hand"), "draft.column", unit, month, day, 0)])
        rows.append([Button("📌 " + tr.text("Pin or forbid someone"), "draft.whom", unit, month, day, 0)])
    elif stored.is_published:
        rows.append([Button("✏️ " + tr.text("Edit by hand"), "change.day", unit, month, day, keep=True)])
    return Message(text, [*rows, [navigation.back(tr, "roster.days", unit, month)]])


def night_under_way(tr: Translator, stored: NamedRoster, day: int, running: Collection[Shift]) -> str | None:
    on_duty = [schedule.id for schedule in stored.roster.staff if set(schedule.on(day)).intersection(running)]
    if not on_duty:
        return None
    return tr.text("Still on from last night: {names}", names=names(tr, stored.case, on_duty))


def _part(
    tr: Translator, case: Case, roster: Roster, day: int, part: Shift, leads: Collection[tuple[str, Shift]]
) -> Html:
    table = case.shift_table
    duties = ((each.id, duty) for each in roster.staff for duty in each.shifts if duty.day == day)
    present = {key: duty for key, duty in duties if part in table[duty.shift].parts}

    def counted(label: str, keys: Collection[str], needed: int) -> str:
        return tr.text("{shift}: {present} on, {needed} needed", shift=label, present=len(keys), needed=needed)

    def named(key: str) -> str:
        shift = present[key].shift
        return (
            f"{IN_CHARGE} " * ((key, part) in leads)
            + name(case, key)
            + f" ({tr.shift(shift, table)})" * (shift is not part)
        )

    def lacking(post: str | None, keys: Collection[str]) -> list[str]:
        return [
            "⚠️ " + tr.text("With the tag “{tag}”: {missing} too few", tag=tag, missing=missing)
            for tag in (case.demand.posts[post] if post else case.demand).tags
            if (missing := case.needed(day, part, tag, post) - sum(tag in case.person(key).tags for key in keys)) > 0
        ]

    people = [] if case.demand.posts else [tr.listing(map(named, present))]
    for post in case.demand.posts:
        keys, needed = [key for key, duty in present.items() if duty.post == post], case.needed(day, part, post=post)
        if keys or needed:
            icon = "⚠️" if len(keys) < needed else "📍"
            people += [f"{icon} {counted(post, keys, needed)}", tr.listing(map(named, keys)), *lacking(post, keys)]
    needed = case.needed_in_all(day, part)
    icon = "⚠️" if len(present) < needed else shift_icon(part, table)
    title = bold(f"{icon} {counted(sentence_case(tr.shift(part, table)), present, needed)}")
    return lines(title, *people, *lacking(None, present))


def _absent(tr: Translator, case: Case, day: int) -> Iterator[str]:
    if on_leave := [person.id for person in case.staff if day in person.leave]:
        yield "🌴 " + tr.text("On leave: {names}", names=names(tr, case, on_leave))
    if sick := [person.id for person in case.staff if any(duty.day == day for duty in person.sick)]:
        yield "🤒 " + tr.text("Off sick: {names}", names=names(tr, case, sick))


def _neighbours(tr: Translator, stored: NamedRoster, day: int, known: Collection[Month]) -> Iterator[Button]:
    for step, label in ((-1, tr.text("The day before")), (1, tr.text("The day after"))):
        month = stored.month if day + step in stored.month.days else stored.month.plus(step)
        if month in known:
            yield Button(label, "roster.day", stored.unit, month, month.day_of(stored.month.date(day + step)))


def people(tr: Translator, stored: NamedRoster, page: int) -> Message:
    unit, month, case = stored.unit, stored.month, stored.case
    shown, turn = navigation.paged(tr, case.staff, page, "roster.people", unit, month)
    hours = (f"{name(case, each.id)}: {_hours(tr, case, stored.roster.of(each.id))}" for each in shown)
    names = [Button(name(case, each.id), "roster.person", unit, month, each.id, page) for each in shown]
    back = navigation.back(tr, "roster.menu", unit, month)
    return Message(paragraphs(roster_heading(tr, stored), bullets(hours)), [*in_rows(names, 2), turn, [back]])


def one_person(tr: Translator, stored: NamedRoster, person: str, pins: Sequence[Pin], page: int) -> Message:
    unit, month, case = stored.unit, stored.month, stored.case
    member, schedule = case.person(person), stored.roster.of(person)
    text = paragraphs(
        roster_heading(tr, stored),
        lines(
            bold(member.name),
            sentence_case(_hours(tr, case, schedule)),
            f"{tr.text('Required hours')}: {clock_hours(tr, required_minutes(case, member))}",
        ),
        bullets(_duty_lines(tr, case, member, schedule)),
        lines(*("📌 " + sentence_case(pin(tr, case, each)) for each in pins)),
    )
    rows = [[Button("🗓 " + tr.text("On a calendar"), "roster.calendar", unit, month, person, keep=True)]]
    if stored.is_draft:
        days = Button("📌 " + tr.text("Pin or forbid a day"), "draft.days", unit, month, person)
        label = tr.text("Contract, whole month") if case.has_contracts else tr.text("For the whole month")
        rows.insert(0, [days, Button("📌 " + label, "draft.person", unit, month, person, None)])
        rows.insert(0, [Button("✏️ " + tr.text("Edit by hand"), "draft.row", unit, month, person)])
    return Message(text, [*rows, [navigation.back(tr, "roster.people", unit, month, page)]])


def _hours(tr: Translator, case: Case, schedule: Schedule) -> str:
    if not case.is_on_roster(schedule):
        return tr.text("not on this roster")
    (line,) = pay_lines(case.with_staff([case.person(schedule.id)]), Roster(staff=(schedule,)))
    hours, overtime = clock_hours(tr, line.minutes.credited), line.minutes.overtime
    text = tr.text("{hours} hours", hours=hours)
    if schedule.contract:
        text = tr.text("{contract} contract, {hours} hours", contract=tr.shift(schedule.contract), hours=hours)
    if overtime > 0:
        text = tr.text("{hours} ({overtime} of overtime)", hours=text, overtime=clock_hours(tr, overtime))
    nights = tr.plural("{count} night", "{count} nights", line.nights)
    return text + tr.text(", ") + nights if line.nights and not schedule.contract else text


def _duty_lines(tr: Translator, case: Case, member: Person, schedule: Schedule) -> Iterator[str]:
    table = case.shift_table
    for shift in sorted(table, key=lambda shift: shift is not schedule.contract):
        for post in case.demand.posts or [None]:
            if days := [duty.day for duty in schedule.shifts if (duty.shift, duty.post) == (shift, post)]:
                word = tr.shift(shift, table)
                label = word if schedule.contract in (None, shift) else tr.text("Extra {shift} shift", shift=word)
                yield f"{sentence_case(at_post(tr, label, post))}: {tr.days(days)}"
    if member.leave:
        yield f"{tr.text('Leave')}: {tr.days(member.leave)}"
    if member.sick:
        yield f"{tr.text('Sick')}: {tr.days(duty.day for duty in member.sick)}"
