"""A month's holidays, to confirm or change. A button carries a set of days as the bits of one number."""

from collections.abc import Iterator, Sequence, Set

from bot.core.messages import Button
from bot.i18n import Html, Translator, bullets, lines, paragraphs
from bot.rosters.views.month_text import estimated_days
from bot.widgets.calendar import month_grid
from bot.widgets.headings import heading
from solver.data.calendar import Month, Weekday
from solver.data.holidays import official_holidays
from storage.tables.people import Unit


def packed(days: Set[int]) -> int:
    return sum(1 << (day - 1) for day in days)


def unpacked(month: Month, bits: int) -> set[int]:
    return {day for day in month.days if bits >> (day - 1) & 1}


def title(tr: Translator, unit: Unit, month: Month) -> Html:
    return heading(tr, "📆", unit, month, tr.text("Holidays"))


def listed(tr: Translator, month: Month, days: Set[int], *, confirmed: bool = False) -> Html:
    text = bullets(_entries(tr, month, days)) or lines(tr.text("This month has no holidays."))
    if confirmed or days.isdisjoint(estimated_days(month)):
        return text
    return lines(text, tr.text("An estimate depends on the moon's sighting: please check it against a calendar."))


def proposed(tr: Translator, unit: Unit, month: Month, days: Set[int], stored: Set[int], note: str | None) -> Html:
    changes = []
    if added := days - stored:
        changes.append("➕ " + tr.text("To become a holiday: {days}", days=tr.days(added)))
    if removed := stored - days:
        changes.append("➖ " + tr.text("To become a workday: {days}", days=tr.days(removed)))
    return paragraphs(title(tr, unit, month), listed(tr, month, days), lines(*changes), note)


def calendar(tr: Translator, unit: Unit, month: Month, days: Set[int], stored: Set[int]) -> list[Sequence[Button]]:
    def switch(label: str, day: int) -> Button:
        return Button(label, "holidays.edit", unit, month, packed(days ^ {day}), packed(stored))

    return month_grid(tr, month, (), switch, marks=dict.fromkeys(days, "🔴"))


def _entries(tr: Translator, month: Month, days: Set[int]) -> Iterator[str]:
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
