"""A month's holidays, to confirm or change. A button carries a set of days as the bits of one number."""

from collections.abc import Iterator, Sequence, Set

from bot.core.messages import Button
from bot.i18n import Html, Voice, bullets, lines, paragraphs
from bot.widgets.calendar import month_grid
from bot.widgets.headings import heading
from solver.calendar import Month, Weekday
from solver.holidays import official_holidays
from storage.tables.people import Unit


def packed(days: Set[int]) -> int:
    return sum(1 << (day - 1) for day in days)


def unpacked(month: Month, bits: int) -> set[int]:
    return {day for day in month.days if bits >> (day - 1) & 1}


def estimated_days(month: Month) -> list[int]:
    return [holiday.day for holiday in official_holidays(month) if holiday.estimated]


def title(voice: Voice, unit: Unit, month: Month) -> Html:
    return heading(voice, "📆", unit, month, voice.text("Holidays"))


def listed(voice: Voice, month: Month, days: Set[int], *, confirmed: bool = False) -> Html:
    text = bullets(_entries(voice, month, days)) or lines(voice.text("This month has no holidays."))
    if confirmed or days.isdisjoint(estimated_days(month)):
        return text
    return lines(text, voice.text("An estimate depends on the moon's sighting: please check it against a calendar."))


def proposed(voice: Voice, unit: Unit, month: Month, days: Set[int], stored: Set[int], note: str | None) -> Html:
    changes = []
    if added := days - stored:
        changes.append("➕ " + voice.text("To become a holiday: {days}", days=voice.days(added)))
    if removed := stored - days:
        changes.append("➖ " + voice.text("To become a workday: {days}", days=voice.days(removed)))
    return paragraphs(title(voice, unit, month), listed(voice, month, days), lines(*changes), note)


def calendar(voice: Voice, unit: Unit, month: Month, days: Set[int], stored: Set[int]) -> list[Sequence[Button]]:
    def switch(label: str, day: int) -> Button:
        return Button(label, "holidays.edit", unit, month, packed(days ^ {day}), packed(stored))

    return month_grid(voice, month, (), switch, marks=dict.fromkeys(days, "🔴"))


def _entries(voice: Voice, month: Month, days: Set[int]) -> Iterator[str]:
    official = {holiday.day: holiday for holiday in official_holidays(month, voice.language)}
    fridays = {day for day in days if month.weekday(day) is Weekday.FRIDAY}
    if fridays:
        yield voice.text("Fridays: {days}", days=voice.days(fridays))
    for day in sorted(days - (fridays - official.keys())):
        holiday = official.get(day)
        name = holiday.name if holiday else voice.text("the unit's own holiday")
        if holiday and holiday.estimated:
            name = voice.text("{name} (an estimate)", name=name)
        yield f"{voice.date(month.date(day))}: {name}"
