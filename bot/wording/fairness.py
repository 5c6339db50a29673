"""What the allowance for wishes and fairness bought, with no money in it."""

from bot.i18n import Translator, translatable
from solver.data.result import Fairness

_MEASURES = {
    "overtime_hours": translatable("Widest gap in overtime hours between comparable people: {figure}"),
    "nights": translatable("Widest gap in nights: {figure}"),
    "holiday_hours": translatable("Widest gap in holiday hours: {figure}"),
    "lone_days": translatable("Lone days on or off: {figure}"),
}


def spread_lines(tr: Translator, fairness: Fairness) -> list[str]:
    lines = []
    for field, sentence in _MEASURES.items():
        before, after = getattr(fairness.before, field), getattr(fairness.after, field)
        changed = tr.text("{after} (in the cheapest roster, {before})", after=after, before=before)
        lines.append(tr.text(sentence, figure=after if before == after else changed))
    return [*lines, *_wishes(tr, fairness)]


def short_spread(tr: Translator, fairness: Fairness) -> list[str]:
    """The two figures that people ask about."""
    hours = fairness.after.overtime_hours
    if hours:
        overtime = tr.text("Overtime: comparable people differ by up to {hours} hours", hours=hours)
    else:
        overtime = tr.text("Overtime: the same for comparable people")
    return [overtime, *_wishes(tr, fairness)]


def _wishes(tr: Translator, fairness: Fairness) -> list[str]:
    if not fairness.wishes:
        return []
    granted = sum(outcome.granted for outcome in fairness.wishes)
    return [tr.text("Wishes granted: {granted} of {asked}", granted=granted, asked=len(fairness.wishes))]
