"""Which shifts are short, why, and what would mend them. Supervisors read this, so it holds no money."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from bot.i18n import Translator, translatable
from bot.wording.hires import hires
from bot.wording.names import at_post, date, duration, few_names, name, people, shift_name
from solver.data.advice import Cause, Explanation, Obstacle, Remedy
from solver.data.case import Case
from solver.data.findings import Capacity, PayLine, Shortage
from solver.data.shifts import Shift

_CAUSES_SHOWN = 3
_NAMES_REPEATED = 2
_OBSTACLES = {
    Obstacle.LEAVE: translatable("on leave that day or the next: {who}"),
    Obstacle.SICK: translatable("off sick: {who}"),
    Obstacle.UNAVAILABLE: translatable("not available: {who}"),
    Obstacle.OTHER_SHIFT: translatable("on another shift that day: {who}"),
    Obstacle.REST: translatable("due a rest: {who}"),
    Obstacle.MONTHLY_LIMIT: translatable("at the month's limit of hours or extra shifts: {who}"),
    Obstacle.CONTRACT: translatable("on a contract without this shift: {who}"),
    Obstacle.OTHER_POST: translatable("not for this post: {who}"),
    Obstacle.PAIR: translatable("bound to work with or apart from a colleague: {who}"),
    Obstacle.NONE: translatable("free to take it: {who}"),
}


def shortage_lines(tr: Translator, case: Case, shortages: Iterable[Shortage]) -> list[str]:
    """A line for each post, shift and depth of shortage, with its days."""
    parts = case.shift_table.plain
    days: dict[tuple[str, str, int, int, bool], list[int]] = defaultdict(list)
    for each in shortages:
        empty = each.tag is None and each.missing == case.needed(each.day, each.shift, post=each.post)
        days[each.tag or "", each.post or "", parts.index(each.shift), -each.missing, empty].append(each.day)
    lines = []
    for (tag, post, part, fewer, empty), numbers in sorted(days.items()):
        shift, who, when = _shift(tr, case, parts[part], tag, post), people(tr, -fewer), tr.days_in(case.month, numbers)
        if empty:
            lines.append(tr.text("{shift}, nobody on it ({who} short): {dates}", shift=shift, who=who, dates=when))
        else:
            lines.append(tr.text("{shift}, {who} short: {dates}", shift=shift, who=who, dates=when))
    return lines


def under_hours_lines(tr: Translator, case: Case, pay: Iterable[PayLine]) -> list[str]:
    """Under `custom`, where that breaks no rule."""
    return [
        tr.text("{name} is {hours} hours under the required.", name=name(case, line.id), hours=duration(tr, under))
        for line in pay
        if (under := line.minutes.under) and not case.has_contracts
    ]


def capacity_line(tr: Translator, capacity: Capacity) -> str | None:
    """Only where the demand is beyond the staff."""
    if capacity.needed_hours <= capacity.most_hours:
        return None
    return tr.text(
        "The demand comes to {needed} hours, and the staff can give {most} at most, overtime included.",
        needed=tr.number(capacity.needed_hours),
        most=tr.number(capacity.most_hours),
    )


def explanation_lines(tr: Translator, case: Case, explanation: Explanation) -> list[str]:
    """The causes, then the remedies. Many shortages are summed up, and the deepest are spelled out."""
    causes = explanation.causes
    if not causes:
        return []
    lines = [line] if (line := capacity_line(tr, explanation.capacity)) else []
    shown = _CAUSES_SHOWN if len(causes) > _CAUSES_SHOWN + 1 else len(causes)  # one alone is no summary
    deepest = sorted(causes, key=lambda cause: (cause.working > 0, -cause.shortage.missing))[:shown]
    spelled = [cause for cause in causes if cause in deepest]
    lines += [_cause(tr, case, cause, above) for above, cause in pairwise([None, *spelled]) if cause]
    others = [cause for cause in causes if cause not in deepest]
    if any(cause.others for cause in others):
        lines.append(_commonest(tr, others))
    lines += [_remedy(tr, case, remedy) for remedy in explanation.remedies]
    if not explanation.remedies:  # as an earlier release stored it
        lines.append(tr.text("No remedy was found in the time. Lowering the demand on those days would do."))
    return lines


def _shift(tr: Translator, case: Case, shift: Shift, tag: str | None, post: str | None) -> str:
    called = shift_name(tr, case, shift)
    if tag:
        return at_post(tr, tr.text("The {shift} shift, for “{tag}”", shift=called, tag=tag), post)
    return at_post(tr, tr.text("The {shift} shift", shift=called), post)


def _cause(tr: Translator, case: Case, cause: Cause, above: Cause | None) -> str:
    def who(kind: Obstacle, ids: tuple[str, ...]) -> str:
        if above and len(ids) > _NAMES_REPEATED and above.others.get(kind) == ids:
            return tr.text("the same {people}", people=people(tr, len(ids)))
        return few_names(tr, case, ids)

    shortage = cause.shortage
    obstacles = [tr.text(_OBSTACLES[kind], who=who(kind, ids)) for kind, ids in cause.others.items()]
    return tr.text(
        "{shift}, {date}, has {working} of {needed}; {why}.",
        shift=_shift(tr, case, shortage.shift, shortage.tag, shortage.post),
        date=date(tr, case, shortage.day),
        working=cause.working,
        needed=cause.working + shortage.missing,
        why=tr.text("; ").join(obstacles) or tr.text("the unit has nobody else for it"),
    )


def _commonest(tr: Translator, causes: Sequence[Cause]) -> str:
    counts: Counter[Obstacle] = Counter()
    for cause in causes:
        counts.update({obstacle: len(ids) for obstacle, ids in cause.others.items()})
    why = [
        tr.text(_OBSTACLES[obstacle], who=tr.percent(100 * count / counts.total(), 0))
        for obstacle, count in counts.most_common(3)
    ]
    return tr.text(
        "On {count} more short shifts, the rest of the staff: {why}.",
        count=len(causes),
        why=tr.text("; ").join(why),
    )


def _remedy(tr: Translator, case: Case, remedy: Remedy) -> str:
    if remedy.leave:
        whose = [
            tr.text("{name} on {dates}", name=name(case, person_id), dates=tr.days_in(case.month, days))
            for person_id, days in remedy.leave.items()
        ]
        change = tr.text("moving the leave of {whose} to another month", whose=tr.listing(whose))
    elif remedy.max_hours:
        change = tr.text("allowing days of {hours} hours", hours=remedy.max_hours)
    elif remedy.less_demand:
        change = tr.text("lowering the demand on those shifts to the people who are on them")
    elif remedy.hires:
        change = tr.text("hiring {hires}", hires=hires(tr, case, remedy.hires))
    else:
        change = tr.text("planning the month again")
    if not remedy.missing:
        return tr.text("Every shift is covered by {change}.", change=change)
    return tr.plural(
        "The shortage falls to {count} place by {change}.",
        "The shortage falls to {count} places by {change}.",
        remedy.missing,
        change=change,
    )
