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
    if wishes := fairness.wishes:
        granted = sum(outcome.granted for outcome in wishes)
        lines.append(voice.text("Wishes granted: {granted} of {asked}", granted=granted, asked=len(wishes)))
    return lines
