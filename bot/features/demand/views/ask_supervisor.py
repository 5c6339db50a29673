"""The question to a supervisor about a coming month."""

import datetime as dt

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.demand.views import demand, holidays
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.widgets import month_buttons
from bot.widgets.headings import heading
from solver.data.calendar import Month
from solver.data.holidays import default_holidays
from storage.demand_lines import without_days
from storage.months import nearest_demand, setup_of
from storage.tables.months import MonthSetup
from storage.tables.people import Unit


def question(tr: Translator, db: Session, unit: Unit, month: Month, closes: dt.datetime, *, again: bool) -> Message:
    """It asks two things, so it stays in the chat when one of them is answered."""
    source = nearest_demand(db, unit, month)
    parts = [heading(tr, "⏰" if again else "🔢", unit, month), _needs(tr, month, source)]
    rows = [[month_buttons.demand(tr, unit, month, keep=True)]]
    if source and source.month != month:
        rows[0].insert(0, Button("♻️ " + tr.text("Same as last month"), "demand.same", unit, month, keep=True))
    if setup_of(db, unit, month).holidays is None:
        days = set(default_holidays(month))
        parts.append(lines(bold(tr.text("Are these holidays right?")), holidays.listed(tr, month, days)))
        bits = holidays.packed(days)
        right = Button("✅ " + tr.text("The holidays are right"), "holidays.save", unit, month, bits, bits, keep=True)
        rows.append([right, Button("📆 " + tr.text("Change the holidays"), "holidays", unit, month, keep=True)])
    return Message(paragraphs(*parts, tr.text("I will plan on {moment}.", moment=tr.moment(closes))), rows)


def _needs(tr: Translator, month: Month, source: MonthSetup | None) -> Html:
    asking = bold(tr.text("How many people does each shift need?"))
    if not source or not source.demand:
        return lines(asking, demand.examples(tr))
    if source.month == month:
        return lines(bold(tr.text("The staffing needs that you gave:")), demand.figures(tr, month, source.demand))
    return lines(
        asking,
        tr.text("If I hear nothing, I will take the last figures:"),
        demand.figures(tr, month, without_days(source.demand)),
        demand.examples(tr),
    )
