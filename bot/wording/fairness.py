"""What the allowance for wishes and fairness bought, with no money in it."""

from collections.abc import Sequence

from bot.i18n import Translator, translatable
from bot.wording.names import duration
from solver.data.case import Case
from solver.data.findings import PayLine
from solver.data.result import Fairness

# The solver evens out something other than the month's table shows, so each line says what.
_MEASURES = {
    "overtime_hours": translatable("Widest gap in overtime hours within one contract, with earlier months: {figure}"),
    "nights": translatable("Widest gap in nights within one contract, with earlier months: {figure}"),
    "holiday_hours": translatable("Widest gap in holiday hours within one contract, with earlier months: {figure}"),
    "lone_days": translatable("Lone days on or off: {figure}"),
}
_CUSTOM_MEASURES = {
    "overtime_hours": translatable(
        "Widest gap in overtime hours among comparable people, with earlier months: {figure}"
    ),
    "nights": translatable("Widest gap in nights among comparable people, with earlier months: {figure}"),
    "free_fridays": translatable("Widest gap in free Fridays among comparable people, with earlier months: {figure}"),
    "holiday_hours": translatable("Widest gap in holiday hours among comparable people, with earlier months: {figure}"),
    "lone_days": _MEASURES["lone_days"],
}


def spread_lines(tr: Translator, fairness: Fairness) -> list[str]:
    lines = []
    measures = _MEASURES if fairness.after.free_fridays is None else _CUSTOM_MEASURES
    for field, sentence in measures.items():
        before, after = getattr(fairness.before, field), getattr(fairness.after, field)
        changed = tr.text("{after} (in the cheapest roster, {before})", after=after, before=before)
        lines.append(tr.text(sentence, figure=after if before == after else changed))
    return [*lines, *_wishes(tr, fairness)]


def overtime_range(tr: Translator, pay: Sequence[PayLine]) -> str:
    """As the reader can check it in the table of hours."""
    minutes = [line.minutes.overtime for line in pay] or [0]
    in_whole_hours = not any(each % 60 for each in minutes)
    least, most = (each // 60 if in_whole_hours else duration(tr, each) for each in (min(minutes), max(minutes)))
    if least != most:
        return tr.text("Overtime this month: from {least} to {most} hours a person", least=least, most=most)
    if minutes[0]:
        return tr.text("Overtime this month: {hours} hours for everyone", hours=most)
    return tr.text("Nobody has overtime this month")


def nights_range(tr: Translator, case: Case, pay: Sequence[PayLine]) -> str | None:
    """Among those who work nights at all. With contracts, nights follow from the contract."""
    table = case.shift_table
    shifts = {part for part in table.plain if table[part].is_night}
    nights = [line.nights for line in pay if not shifts <= set(case.person(line.id).never)]
    if case.has_contracts or not any(nights):
        return None
    if min(nights) == max(nights):
        return tr.text("Nights this month: {count} each", count=nights[0])
    return tr.text("Nights this month: from {least} to {most} a person", least=min(nights), most=max(nights))


def short_spread(tr: Translator, pay: Sequence[PayLine], fairness: Fairness | None) -> list[str]:
    """The two figures that people ask about."""
    return [overtime_range(tr, pay), *(_wishes(tr, fairness) if fairness else ())]


def _wishes(tr: Translator, fairness: Fairness) -> list[str]:
    if not fairness.wishes:
        return []
    granted = sum(outcome.granted for outcome in fairness.wishes)
    return [tr.text("Wishes granted: {granted} of {asked}", granted=granted, asked=len(fairness.wishes))]
