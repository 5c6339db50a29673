"""Which shifts are short, why, and what would mend them. Supervisors read this, so it holds no money."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from bot.i18n import Voice, translatable
from bot.wording.hires import hires
from bot.wording.names import date, few_names, name, people
from solver.advice.answers import Cause, Explanation, Obstacle, Remedy
from solver.case import Case
from solver.findings import Capacity, Shortage
from solver.shifts import PARTS, Shift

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
    Obstacle.PAIR: translatable("bound to work with or apart from a colleague: {who}"),
    Obstacle.NONE: translatable("free to take it: {who}"),
}


def shortage_lines(voice: Voice, case: Case, shortages: Iterable[Shortage]) -> list[str]:
    """A line for each shift and depth of shortage, with its days."""
    days: dict[tuple[str, int, int, bool], list[int]] = defaultdict(list)
    for each in shortages:
        empty = each.tag is None and each.missing == case.needed(each.day, each.shift)
        days[each.tag or "", PARTS.index(each.shift), -each.missing, empty].append(each.day)
    lines = []
    for (tag, part, fewer, empty), numbers in sorted(days.items()):
        shift, who, when = _shift(voice, PARTS[part], tag), people(voice, -fewer), voice.days_in(case.month, numbers)
        if empty:
            lines.append(voice.text("{shift}, nobody on it ({who} short): {dates}", shift=shift, who=who, dates=when))
        else:
            lines.append(voice.text("{shift}, {who} short: {dates}", shift=shift, who=who, dates=when))
    return lines


def capacity_line(voice: Voice, capacity: Capacity) -> str | None:
    """Only where the demand is beyond the staff."""
    if capacity.needed_hours <= capacity.most_hours:
        return None
    return voice.text(
        "The demand comes to {needed} hours, and the staff can give {most} at most, overtime included.",
        needed=voice.number(capacity.needed_hours),
        most=voice.number(capacity.most_hours),
    )


def explanation_lines(voice: Voice, case: Case, explanation: Explanation) -> list[str]:
    """The causes, then the remedies. Many shortages are summed up, and the deepest are spelled out."""
    causes = explanation.causes
    if not causes:
        return []
    lines = [line] if (line := capacity_line(voice, explanation.capacity)) else []
    shown = _CAUSES_SHOWN if len(causes) > _CAUSES_SHOWN + 1 else len(causes)  # one alone is no summary
    deepest = sorted(causes, key=lambda cause: (cause.working > 0, -cause.shortage.missing))[:shown]
    spelled = [cause for cause in causes if cause in deepest]
    lines += [_cause(voice, case, cause, above) for above, cause in pairwise([None, *spelled]) if cause]
    if others := [cause for cause in causes if cause not in deepest]:
        lines.append(_commonest(voice, others))
    lines += [_remedy(voice, case, remedy) for remedy in explanation.remedies]
    if not explanation.remedies:
        lines.append(voice.text("No remedy was found in the time. Lowering the demand on those days would do."))
    return lines


def _shift(voice: Voice, shift: Shift, tag: str | None) -> str:
    if tag:
        return voice.text("The {shift} shift, for “{tag}”", shift=voice.shift(shift), tag=tag)
    return voice.text("The {shift} shift", shift=voice.shift(shift))


def _cause(voice: Voice, case: Case, cause: Cause, above: Cause | None) -> str:
    def who(kind: Obstacle, ids: tuple[str, ...]) -> str:
        if above and len(ids) > _NAMES_REPEATED and above.others.get(kind) == ids:
            return voice.text("the same {people}", people=people(voice, len(ids)))
        return few_names(voice, case, ids)

    shortage = cause.shortage
    obstacles = [voice.text(_OBSTACLES[kind], who=who(kind, ids)) for kind, ids in cause.others.items()]
    return voice.text(
        "{shift}, {date}, has {working} of {needed}; {why}.",
        shift=_shift(voice, shortage.shift, shortage.tag),
        date=date(voice, case, shortage.day),
        working=cause.working,
        needed=cause.working + shortage.missing,
        why=voice.text("; ").join(obstacles) or voice.text("the unit has nobody else for it"),
    )


def _commonest(voice: Voice, causes: Sequence[Cause]) -> str:
    counts: Counter[Obstacle] = Counter()
    for cause in causes:
        counts.update({obstacle: len(ids) for obstacle, ids in cause.others.items()})
    why = [
        voice.text(_OBSTACLES[obstacle], who=voice.percent(100 * count / counts.total(), 0))
        for obstacle, count in counts.most_common(3)
    ]
    return voice.text(
        "On {count} more short shifts, the rest of the staff: {why}.",
        count=len(causes),
        why=voice.text("; ").join(why) or voice.text("the unit has nobody else for it"),
    )


def _remedy(voice: Voice, case: Case, remedy: Remedy) -> str:
    if remedy.leave:
        whose = [
            voice.text("{name} on {dates}", name=name(case, person_id), dates=voice.days_in(case.month, days))
            for person_id, days in remedy.leave.items()
        ]
        change = voice.text("moving the leave of {whose} to another month", whose=voice.listing(whose))
    elif remedy.max_hours:
        change = voice.text("allowing days of {hours} hours", hours=remedy.max_hours)
    elif remedy.hires:
        change = voice.text("hiring {hires}", hires=hires(voice, case, remedy.hires))
    else:
        change = voice.text("planning the month again")
    if not remedy.missing:
        return voice.text("Every shift is covered by {change}.", change=change)
    return voice.plural(
        "The shortage falls to {count} place by {change}.",
        "The shortage falls to {count} places by {change}.",
        remedy.missing,
        change=change,
    )
