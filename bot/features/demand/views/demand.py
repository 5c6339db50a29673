"""A month's demand in words, and whether the staff can meet it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bot.i18n import Html, Voice, bold, bullets, lines
from bot.i18n.markup import code
from bot.widgets.headings import heading
from bot.wording.shortages import capacity_line
from solver.calendar import Month, Weekday
from solver.demand import Demand
from solver.findings import Capacity
from solver.shifts import PARTS
from storage.demand_lines import ORDINARY, Line, alike, in_force, lines_of
from storage.tables.people import Unit

_HOLIDAYS = Line(None, "holiday")


@dataclass(frozen=True)
class Strain:
    capacity: Capacity
    # For everyone (`None`) or a tag: the most that one shift needs, where that is more than the unit has.
    too_few: dict[str | None, tuple[int, int]]


def title(voice: Voice, unit: Unit, month: Month) -> Html:
    return heading(voice, "🔢", unit, month, voice.text("Staffing needs"))


def figures(voice: Voice, month: Month, demand: Demand) -> Html:
    """Workdays and holidays in full; an exception shows only the figures that it sets."""
    table = lines_of(demand)
    if not table:
        return lines(voice.text("No figures have been given yet."))

    def whole(line: Line) -> str:
        counts = in_force(demand, line, month, ())
        return voice.text(", ").join(f"{voice.shift(part)} {voice.digits(counts[part])}" for part in PARTS)

    holidays = whole(_HOLIDAYS) if _HOLIDAYS in table else voice.text("like other days")
    return bullets(
        [
            f"{name(voice, month, [ORDINARY])}: {whole(ORDINARY)}",
            f"{name(voice, month, [_HOLIDAYS])}: {holidays}",
            *(exception(voice, month, demand, group) for group in exceptions(demand)),
        ]
    )


def exceptions(demand: Demand) -> list[list[Line]]:
    return [group for group in alike(demand) if group[0] not in (ORDINARY, _HOLIDAYS)]


def exception(voice: Voice, month: Month, demand: Demand, group: Sequence[Line]) -> str:
    need = lines_of(demand)[group[0]]
    counts = [f"{voice.shift(part)} {voice.digits(need.of(part))}" for part in PARTS if need.of(part) is not None]
    return f"{name(voice, month, group)}: {voice.text(', ').join(counts)}"


def name(voice: Voice, month: Month, group: Sequence[Line]) -> str:
    """`Workdays`, `Thursdays`, `12 to 15 Bahman`, or any of them for a tag."""
    tag, when = group[0]
    if isinstance(when, int):
        days = voice.days_in(month, (int(line.when) for line in group))
    elif isinstance(when, Weekday):
        weekdays = (voice.weekday(Weekday(str(line.when))) for line in group)
        days = voice.listing(voice.text("{weekday}s", weekday=weekday) for weekday in weekdays)
    elif when == "holiday":
        days = voice.text("Holidays")
    else:
        days = voice.text("Workdays") if tag is None else voice.text("Every day")
    return days if tag is None else voice.text("{days}, with the tag “{tag}”", days=days, tag=tag)


def strain_lines(voice: Voice, strain: Strain | None) -> Html | None:
    if not strain:
        return None
    if warnings := list(_warnings(voice, strain)):
        return lines(bold("⚠️ " + voice.text("The unit cannot meet this, so some shifts will be short.")), *warnings)
    overtime = strain.capacity.needed_hours - strain.capacity.required_hours
    if overtime <= 0:
        return None
    return voice.html("This takes at least {hours} hours of overtime in the month.", hours=voice.number(overtime))


def examples(voice: Voice) -> Html:
    typed = (voice.text("morning 7 evening 4 night 3, holidays 5 4 3"), voice.text("day 15 morning 9"))
    return lines(voice.text("You can also write the figures, for example:"), bullets(map(code, typed)))


def _warnings(voice: Voice, strain: Strain) -> Iterator[str]:
    if line := capacity_line(voice, strain.capacity):
        yield line
    for tag, (needed, people) in strain.too_few.items():
        if tag is None:
            yield voice.text(
                "One shift needs {needed} people, and the unit has {people}.", needed=needed, people=people
            )
        else:
            yield voice.text(
                "One shift needs {needed} with the tag “{tag}”, and the unit has {people}.",
                needed=needed,
                tag=tag,
                people=people,
            )
