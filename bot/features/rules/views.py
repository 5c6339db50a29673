"""The screens of /rules."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.rules.models import Conflicts, RuleGroup, RuleOption, Scope
from bot.features.rules.options import AFTER, SHIFT
from bot.i18n import Html, Translator, bold, lines, paragraphs, translatable
from bot.units.views.own_rules import cycle_text, shift_line
from bot.units.views.people import fact, from_to, heading, unit_title
from bot.widgets.navigation import back, menu
from solver.data.calendar import Month
from solver.data.rule import Rule
from solver.data.shifts import DAY_MINUTES, Shift
from storage.preferences import Cycle, OwnRules

_STEP_MINUTES = 30
_LONGEST_USUAL_MINUTES = 13 * 60
_MOST_NAMES = 8
_CANNOT_HOLD = {
    Rule.TOO_FEW_DAYS_IN_A_ROW: translatable("Fewest working days in a row"),
    Rule.DAYS_OFF_IN_A_ROW: translatable("Most days off in a row"),
    Rule.TOO_FEW_DAYS_OFF_IN_A_ROW: translatable("Fewest days off in a row"),
    Rule.TOO_FEW_SHIFTS: translatable("Fewest in a month"),
    Rule.TOO_FEW_FRIDAYS_OFF: translatable("Fewest free Fridays in a month"),
    Rule.CYCLE: translatable("Cycle"),
}


def top(tr: Translator, scope: Scope, icon: str, title: str) -> Html:
    whose = heading(scope.person) if scope.person else None
    return lines(whose, unit_title(icon, title, scope.unit), tr.text("From {month} on", month=tr.month(scope.month)))


def summary(tr: Translator, own: OwnRules) -> Html:
    law = tr.text("Productivity Act") if own.solver.law == "clinical" else tr.text("Labour Law")
    return lines(
        *(f"• {shift_line(tr, own, shift)}" for shift in own.shifts),
        fact(tr.text("Law"), law),
        fact(tr.text("Cycle"), cycle_text(tr, own, own.cycle)) if own.cycle else None,
        fact(tr.text("Number of teams"), tr.number(own.teams)) if own.cycle else None,
        fact(tr.text("Posts"), tr.listing(own.posts)) if own.posts else None,
    )


def overview(
    tr: Translator, scope: Scope, groups: Mapping[str, RuleGroup], months: Sequence[Month], note: str | None
) -> Message:
    unit, person = scope.unit, scope.person
    buttons = [_button(scope, "🕰 " + tr.text("Shifts"), "rules.shifts")]
    buttons += [_to_group(scope, key, each) for key, each in groups.items() if not key.startswith((SHIFT, AFTER))]
    if (person or scope.is_manager) and not scope.is_later:
        label = tr.text("A cycle of their own") if person else tr.text("Cycle")
        buttons.append(_button(scope, "🔁 " + label, "rules.cycle"))
    if scope.is_manager and not person:
        buttons.append(Button("📍 " + tr.text("Posts"), "rules.posts", unit, scope.month))
        buttons.append(Button("🧩 " + tr.text("Another kind of unit"), "rules.kinds", unit, scope.month))
    others = [
        Button(tr.text("From {month}", month=tr.month_name(each)), "rules", unit, each, person.id if person else None)
        for each in months
        if each != scope.month
    ]
    text = paragraphs(
        note,
        top(tr, scope, "📐", tr.text("Shifts and rules")),
        tr.text("What you set here holds for this person alone.") if person else summary(tr, scope.own),
        tr.text("A change counts from the month above. A published month stays as it is.")
        if person or scope.is_manager
        else tr.text("A manager can change these."),
    )
    way_out = back(tr, "names.card", unit, person.id) if person else menu(tr)
    return Message(text, [*in_rows(buttons, 2), others, [way_out]])


def group(tr: Translator, scope: Scope, key: str, shown: RuleGroup, note: str | None = None) -> Message:
    shift = Shift.of(key.partition(".")[2]) if "." in key else None
    text = paragraphs(
        note,
        top(tr, scope, shown.icon, shown.label),
        shift_line(tr, scope.own, shift) if shift else None,
        lines(*(_line(tr, scope, option) for option in shown.options)),
        tr.text("Tap one to see what it does, or to change it."),
    )
    buttons = [_button(scope, option.label, "rules.one", option.key) for option in shown.options]
    way_back = back(tr, "rules", scope.unit, *scope.args)
    if shift and key.startswith(AFTER):
        way_back = back(tr, "rules.group", scope.unit, *scope.args, SHIFT + shift)
    elif shift:
        way_back = back(tr, "rules.shifts", scope.unit, *scope.args)
        buttons.append(_button(scope, tr.text("What may follow it"), "rules.group", AFTER + shift))
        if scope.is_manager and not scope.person:
            buttons = [*_shift_buttons(tr, scope, shift), *buttons]
    return Message(text, [*in_rows(buttons, 2 if shift else 1), [way_back]])


def _shift_buttons(tr: Translator, scope: Scope, shift: Shift) -> list[Button]:
    routes = {"rules.rename": "✏️ " + tr.text("Rename"), "rules.retire": "🗑 " + tr.text("Retire it")}
    if not scope.own.shifts[shift].parts:
        routes = {"rules.times": "🕰 " + tr.text("Change its times")} | routes
    return [Button(label, route, scope.unit, scope.month, shift) for route, label in routes.items()]


def one(tr: Translator, scope: Scope, key: str, shown: RuleGroup, option: RuleOption) -> Message:
    value, may_change = scope.value(option), scope.is_manager or bool(scope.person)
    presets = ((index, label) for index, (each, label) in enumerate(option.presets.items()) if each != value)
    buttons = [_button(scope, label, "rules.choose", option.key, index) for index, label in presets if may_change]
    if scope.is_exception(option):
        buttons.append(_button(scope, tr.text("as for the unit"), "rules.choose", option.key))
    text = paragraphs(
        top(tr, scope, shown.icon, shown.label),
        lines(bold(option.label), option.meaning),
        fact(tr.text("Present value"), bold(scope.shown(tr, option, value))),
        option.kind.hint(tr, scope.currency) if option.kind and may_change else None,
    )
    return Message(text, [*in_rows(buttons, 2), [back(tr, "rules.group", scope.unit, *scope.args, key)]])


def change(tr: Translator, scope: Scope, shown: RuleGroup, option: RuleOption, new: Any) -> Html:
    old, new = (scope.shown(tr, option, value) for value in (scope.value(option), new))
    return paragraphs(top(tr, scope, shown.icon, shown.label), from_to(tr, option.label, old, new))


def shifts(tr: Translator, scope: Scope, note: str | None = None) -> Message:
    own, may_change = scope.own, scope.is_manager and not scope.person
    barred = own.shift_table.holding(own.shifts.keys() & scope.traits.never)
    text = paragraphs(
        note,
        top(tr, scope, "🕰", tr.text("Shifts")),
        lines(*(("🚫 " if shift in barred else "• ") + shift_line(tr, own, shift) for shift in own.shifts)),
        tr.text("Tap a shift for its limits."),
        lines(
            tr.text("To add or retime shifts, write each on a line:"),
            tr.text("morning 7:30 to 14"),
            tr.text("long = morning + evening"),
        )
        if may_change
        else None,
    )
    buttons = [_button(scope, each.name, "rules.group", SHIFT + shift) for shift, each in own.shifts.items()]
    add = [
        Button("➕ " + tr.text("Add a shift"), "rules.rename", scope.unit, scope.month),
        Button("➕ " + tr.text("Combine two"), "rules.combine", scope.unit, scope.month),
    ]
    return Message(text, [*in_rows(buttons, 3), add * may_change, [back(tr, "rules", scope.unit, *scope.args)]])


def combining(tr: Translator, scope: Scope, first: Shift | None) -> Message:
    own, chosen = scope.own, [first] if first else []
    buttons = [
        Button(own.shifts[part].name, "rules.combine", scope.unit, scope.month, *chosen, part)
        for part in own.shift_table.plain
        if part is not first
    ]
    question = tr.text("Which two shifts may one person work on the same day?")
    text = lines(question, bold(own.shifts[first].name + " +") if first else None)
    return Message(text, [*in_rows(buttons, 3), [back(tr, "rules.shifts", scope.unit, *scope.args)]])


def time_steps(tr: Translator, scope: Scope, proposal: int, start: int, end: int) -> list[list[Button]]:
    def step(label: str, starts: int, ends: int) -> Button:
        times = ((start + starts * _STEP_MINUTES) % DAY_MINUTES, (end + ends * _STEP_MINUTES) % DAY_MINUTES)
        return Button(label, "rules.step", scope.unit, proposal, *times)

    return [
        [step(tr.text("Start earlier"), -1, 0), step(tr.text("Start later"), 1, 0)],
        [step(tr.text("End earlier"), 0, -1), step(tr.text("End later"), 0, 1)],
    ]


def differences(tr: Translator, old: OwnRules, new: OwnRules) -> list[str]:
    """Of the shifts. A combined one changes with its parts."""
    before, after = ({shift: shift_line(tr, own, shift) for shift in own.shifts} for own in (old, new))
    said = [tr.text("Retired: {shift}", shift=line) for shift, line in before.items() if shift not in after]
    said += [tr.text("New: {shift}", shift=line) for shift, line in after.items() if shift not in before]
    return said + [line for shift, line in after.items() if before.get(shift, line) != line]


def shift_change(tr: Translator, scope: Scope, new: OwnRules, hint: str | None = None) -> Html:
    old, table = scope.own.shift_table, new.shift_table
    long = any(times.minutes > _LONGEST_USUAL_MINUTES and old.get(shift) != times for shift, times in table.items())
    is_added = any(part not in old for part in table.plain)
    is_retired = any(part not in table for part in old.plain)
    cycle = cycle_text(tr, new, new.cycle) if new.cycle else tr.text("none")
    return paragraphs(
        top(tr, scope, "🕰", tr.text("Shifts")),
        lines(*map(bold, differences(tr, scope.own, new))) or tr.text("Nothing differs yet."),
        tr.text("Its staffing needs go with it. A new name or new times do not need this.") if is_retired else None,
        tr.text("⚠️ The cycle becomes: {cycle}", cycle=cycle) if new.cycle != scope.own.cycle else None,
        tr.text("⚠️ That is a very long shift. Check the times: 2 in the afternoon is 14.") if long else None,
        tr.text("Nobody is put on a new shift until the staffing needs ask for it.") if is_added else None,
        hint,
    )


def posts(tr: Translator, scope: Scope, note: str | None = None) -> Message:
    text = paragraphs(
        note,
        top(tr, scope, "📍", tr.text("Posts")),
        tr.text("A post is a ward, station or gate with staffing needs of its own. Each shift is then at one post."),
        tr.text("Send the names of new posts, with commas between. ✏️ renames one, and 🗑 removes it."),
    )
    unit, names = scope.unit, enumerate(scope.own.posts)
    routes = {"rules.repost": "✏️", "rules.unpost": "🗑"}
    buttons = [
        Button(f"{icon} {post}", route, unit, scope.month, index)
        for index, post in names
        for route, icon in routes.items()
    ]
    needs = [Button("🔢 " + tr.text("Staffing needs"), "demand", unit, keep=True)] if buttons else []
    return Message(text, [*in_rows(buttons, 2), needs, [back(tr, "rules", unit, *scope.args)]])


def cycle(tr: Translator, scope: Scope, days: Cycle) -> Html:
    present = scope.traits.cycle if scope.person else scope.own.cycle
    return paragraphs(
        top(tr, scope, "🔁", tr.text("Cycle")),
        tr.text("A cycle is a fixed order of days that repeats, and carries on from month to month."),
        from_to(tr, tr.text("Cycle"), cycle_text(tr, scope.own, present), cycle_text(tr, scope.own, days)),
        tr.text("Tap its days in order, or write them, such as: morning, evening, night, off. Then confirm."),
    )


def cycle_steps(tr: Translator, scope: Scope, proposal: int) -> list[Sequence[Button]]:
    """An index past the shifts is a day off, and none takes the last day back."""
    labels = [*(each.name for each in scope.own.shifts.values()), tr.text("off")]
    buttons = [Button(label, "rules.day", scope.unit, proposal, index) for index, label in enumerate(labels)]
    return in_rows([*buttons, Button("⌫", "rules.day", scope.unit, proposal)], 3)


def starting(tr: Translator, unit: UnitRef, month: Month, label: str, own: OwnRules | None) -> Html:
    return paragraphs(
        lines(unit_title("🧩", label, unit), tr.text("From {month} on", month=tr.month(month))),
        summary(tr, own) if own else tr.text("Morning, evening, long and night, with one contract a month."),
        tr.text("It replaces the unit's shifts and rules. People, pay and published months stay as they are."),
    )


def conflicts(tr: Translator, unit: UnitRef, month: Month, found: Conflicts, names: Mapping[str, str]) -> Message:
    def few(ids: Iterable[str]) -> str:
        named = [names[key] for key in ids]
        more = tr.text("{count} others", count=len(named) - _MOST_NAMES)
        return tr.listing(named if len(named) <= _MOST_NAMES + 1 else [*named[:_MOST_NAMES], more])

    cannot = translatable("“{rule}” cannot hold with the other rules, for {names}.")
    said = [
        tr.text(cannot, rule=tr.text(_CANNOT_HOLD[Rule(rule)]), names=few(ids)) for rule, ids in found.by_rule.items()
    ]
    if found.under_hours:
        said.append(
            tr.text("The rules leave too few shifts for the required hours of {names}.", names=few(found.under_hours))
        )
    text = paragraphs(
        unit_title("⚠️", tr.text("No month keeps all these rules"), unit),
        lines(*said),
        tr.text("Please ease one. Otherwise {month} is planned as near to them as rest allows.", month=tr.month(month)),
    )
    return Message(text, [[Button("📐 " + tr.text("Shifts and rules"), "rules", unit, keep=True)]])


def _line(tr: Translator, scope: Scope, option: RuleOption) -> Html:
    mark = "👤" if scope.is_exception(option) else "•"
    return fact(f"{mark} {option.label}", bold(scope.shown(tr, option, scope.value(option))))


def _to_group(scope: Scope, key: str, shown: RuleGroup) -> Button:
    return _button(scope, f"{shown.icon} {shown.label}", "rules.group", key)


def _button(scope: Scope, label: str, route: str, *args: object) -> Button:
    return Button(label, route, scope.unit, *scope.args, *args)
