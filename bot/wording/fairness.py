"""What the allowance for wishes and fairness bought, with no money in it."""

from bot.i18n import Voice, translatable
from solver.result import Fairness

_MEASURES = {
    "overtime_hours": translatable("Widest gap in overtime hours between comparable people: {figure}"),
    "nights": translatable("Widest gap in nights: {figure}"),
    "holiday_hours": translatable("Widest gap in holiday hours: {figure}"),
    "lone_days": translatable("Lone days on or off: {figure}"),
}


def spread_lines(voice: Voice, fairness: Fairness) -> list[str]:
    lines = []
    for field, sentence in _MEASURES.items():
        before, after = getattr(fairness.before, field), getattr(fairness.after, field)
        changed = voice.text("{after} (in the cheapest roster, {before})", after=after, before=before)
        lines.append(voice.text(sentence, figure=after if before == after else changed))
    return [*lines, *_wishes(voice, fairness)]


def short_spread(voice: Voice, fairness: Fairness) -> list[str]:
    """The two figures that people ask about."""
    hours = fairness.after.overtime_hours
    if hours:
        overtime = voice.text("Overtime: comparable people differ by up to {hours} hours", hours=hours)
    else:
        overtime = voice.text("Overtime: the same for comparable people")
    return [overtime, *_wishes(voice, fairness)]


def _wishes(voice: Voice, fairness: Fairness) -> list[str]:
    if not fairness.wishes:
        return []
    granted = sum(outcome.granted for outcome in fairness.wishes)
    return [voice.text("Wishes granted: {granted} of {asked}", granted=granted, asked=len(fairness.wishes))]
