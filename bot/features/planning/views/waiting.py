"""Decisions that wait for a supervisor."""

from collections import Counter
from collections.abc import Iterable, Iterator

from sqlalchemy.orm import Session

from bot.core.messages import Button
from bot.i18n import Translator
from bot.widgets import month_buttons
from solver.data.calendar import Month
from storage.in_hand import swaps_in, vacancies_in
from storage.months import waiting_leave
from storage.tables.people import Unit


def waiting_for_supervisor(
    tr: Translator, db: Session, unit: Unit, months: Iterable[Month]
) -> Iterator[tuple[str, Button]]:
    """A line for each kind, the most pressing first, and the button that settles it."""
    for month, count in sorted(Counter(Month.of(vacancy.date) for vacancy in vacancies_in(db, unit)).items()):
        name = tr.month_name(month)
        line = tr.plural(
            "{count} open shift in {month} needs cover.",
            "{count} open shifts in {month} need cover.",
            count,
            month=name,
        )
        label = tr.text("Find cover in {month}", month=name)
        yield "🚨 " + line, Button("🚨 " + label, "change.gaps", unit, month, keep=True)
    if count := sum(swap.agreed for swap in swaps_in(db, unit)):
        line = tr.plural("{count} swap is waiting for you.", "{count} swaps are waiting for you.", count)
        yield "🔄 " + line, Button("🔄 " + tr.text("Decide the swaps"), "change.swaps", unit, keep=True)
    for month in sorted(months):
        if count := len(waiting_leave(db, unit, month)):
            line = tr.plural(
                "{count} request for leave in {month} is waiting for you.",
                "{count} requests for leave in {month} are waiting for you.",
                count,
                month=tr.month_name(month),
            )
            yield "🌴 " + line, month_buttons.waiting_leave(tr, unit, month)
