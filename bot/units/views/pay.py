"""What managers are asked and told about new pay, wherever it is entered."""

import datetime as dt
from collections.abc import Callable, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Currency, Html, Translator, lines
from bot.sheets.headings import FIELD_NAMES, Field
from bot.units.views.people import fact
from solver.data.calendar import Month
from storage import rosters
from storage.staff import published_months
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


def question(
    tr: Translator, heading: Html, months: Sequence[Month], choosing: Callable[[str, Month], Button], way_back: Button
) -> Message:
    buttons = [choosing(tr.month(month), month) for month in months]
    text = lines(heading, tr.text("From which month does the new pay count?"))
    return Message(text, [*in_rows(buttons, 3), [way_back]])


def reach(tr: Translator, db: Session, units: Sequence[Unit], first: Month, today: dt.date) -> Html:
    return lines(_published(tr, db, units, first, today), _drafted(tr, db, units, max(first, Month.of(today))))


def _drafted(tr: Translator, db: Session, units: Sequence[Unit], first: Month) -> str | None:
    months = {
        month
        for unit in units
        for month in set(rosters.months_with_rosters(db, unit)) - set(published_months(db, unit))
        if month >= first and rosters.current(db, unit, month, RosterKind.DRAFT)
    }
    names = tr.listing(map(tr.month_name, sorted(months)))
    return tr.text("The draft of {months} takes the new pay at once.", months=names) if months else None


def _published(tr: Translator, db: Session, units: Sequence[Unit], first: Month, today: dt.date) -> Html | None:
    months = sorted({month for unit in units for month in published_months(db, unit) if month >= first})
    if not months:
        return None
    over = tr.listing(tr.month_name(month) for month in months if month < Month.of(today))
    return lines(
        tr.text(
            "⚠️ The roster of {months} is already published. Its shifts stay as they are, and I will price them again.",
            months=tr.listing(map(tr.month_name, months)),
        ),
        tr.text("If the payroll office has the figures of {months}, give it the new ones.", months=over)
        if over
        else None,
    )


def pay_lines(tr: Translator, pay: object, currency: Currency) -> Html:
    fields = (Field.HOURLY, Field.MONTHLY, Field.ACCRUAL)
    return lines(*(fact(tr.text(FIELD_NAMES[each]), tr.money(getattr(pay, each), currency)) for each in fields))


def raise_button(tr: Translator, unit: Unit, *args: object, keep: bool = False) -> Button:
    return Button("📈 " + tr.text("Raise everyone's pay"), "staff.raise", unit, *args, keep=keep)


def repriced(tr: Translator, versions: Sequence[RosterVersion]) -> Message:
    first, units = versions[0], {version.unit for version in versions}
    text = tr.html(
        "🧾 {unit}: pay was changed after publication, so I have priced {months} again. No shift has changed.",
        unit=first.unit.name if len(units) == 1 else tr.plural("{count} unit", "{count} units", len(units)),
        months=tr.listing(map(tr.month_name, sorted({version.month for version in versions}))),
    )
    return Message(text, [[Button(tr.text("The cost report"), "report", first.unit, first.month, keep=True)]])
