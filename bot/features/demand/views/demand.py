"""A month's demand in words, and whether the staff can meet it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bot.i18n import Html, Translator, bold, bullets, lines
from bot.i18n.markup import code
from bot.widgets.headings import heading
from bot.wording.shortages import capacity_line
from solver.data.calendar import Month, Weekday
from solver.data.demand import Demand
from solver.data.findings import Capacity
from solver.data.shifts import PARTS
from storage.demand_lines import ORDINARY, DemandLine, alike, in_force, lines_of
from storage.tables.people import Unit

_HOLIDAYS = DemandLine(None, "holiday")


@dataclass(frozen=True)
class Strain:
    capacity: Capacity
    # For everyone (`None`) or a tag: the most that one shift needs, where that is more than the unit has.
    too_few: dict[str | None, tuple[int, int]]


def title(tr: Translator, unit: Unit, month: Month) -> Html:
    return heading(tr, "🔢", unit, month, tr.text("Staffing needs"))


def figures(tr: Translator, month: Month, demand: Demand) -> Html:
    """Workdays and holidays in full; an exception shows only the figures that it sets."""
    table = lines_of(demand)
    if not table:
        return lines(tr.text("No figures have been given yet."))

    def whole(line: DemandLine) -> str:
        counts = in_force(demand, line, month, ())
        return tr.text(", ").join(f"{tr.shift(part)} {tr.digits(counts[part])}" for part in PARTS)

    holidays = whole(_HOLIDAYS) if _HOLIDAYS in table else tr.text("like other days")
    return bullets(
        [
            f"{name(tr, month, [ORDINARY])}: {whole(ORDINARY)}",
            f"{name(tr, month, [_HOLIDAYS])}: {holidays}",
            *(exception(tr, month, demand, group) for group in exceptions(demand)),
        ]
    )


def exceptions(demand: Demand) -> list[list[DemandLine]]:
    return [group for group in alike(demand) if group[0] not in (ORDINARY, _HOLIDAYS)]


def exception(tr: Translator, month: Month, demand: Demand, group: Sequence[DemandLine]) -> str:
    need = lines_of(demand)[group[0]]
    counts = [f"{tr.shift(part)} {tr.digits(need.of(part))}" for part in PARTS if need.of(part) is not None]
    return f"{name(tr, month, group)}: {tr.text(', ').join(counts)}"


def name(tr: Translator, month: Month, group: Sequence[DemandLine]) -> str:
    """`Workdays`, `Thursdays`, `12 to 15 Bahman`, or any of them for a tag."""
    tag, when = group[0]
    if isinstance(when, int):
        days = tr.days_in(month, (int(line.when) for line in group))
    elif isinstance(when, Weekday):
        weekdays = (tr.weekday(Weekday(str(line.when))) for line in group)
        days = tr.listing(tr.text("{weekday}s", weekday=weekday) for weekday in weekdays)
    elif when == "holiday":
        days = tr.text("Holidays")
    else:
        days = tr.text("Workdays") if tag is None else tr.text("Every day")
    return days if tag is None else tr.text("{days}, with the tag “{tag}”", days=days, tag=tag)


def strain_lines(tr: Translator, strain: Strain | None) -> Html | None:
    if not strain:
        return None
    if warnings := list(_warnings(tr, strain)):
        return lines(bold("⚠️ " + tr.text("The unit cannot meet this, so some shifts will be short.")), *warnings)
    overtime = strain.capacity.needed_hours - strain.capacity.required_hours
    if overtime <= 0:
        return None
    return tr.html("This takes at least {hours} hours of overtime in the month.", hours=tr.number(overtime))


def examples(tr: Translator) -> Html:
    typed = (tr.text("morning 7 evening 4 night 3, holidays 5 4 3"), tr.text("day 15 morning 9"))
    return lines(tr.text("You can also write the figures, for example:"), bullets(map(code, typed)))


def _warnings(tr: Translator, strain: Strain) -> Iterator[str]:
    if line := capacity_line(tr, strain.capacity):
        yield line
    for tag, (needed, people) in strain.too_few.items():
        if tag is None:
            yield tr.text("One shift needs {needed} people, and the unit has {people}.", needed=needed, people=people)
        else:
            yield tr.text(
                "One shift needs {needed} with the tag “{tag}”, and the unit has {people}.",
                needed=needed,
                tag=tag,
                people=people,
            )
