"""What managers are asked and told about new pay."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Button, Message
from bot.i18n import Translator, bold, paragraphs
from solver.data.calendar import Month
from storage.tables.months import RosterVersion
from storage.tables.people import Unit


def new_year(tr: Translator, unit: Unit, month: Month, plans: dt.datetime, *, everywhere: bool) -> Message:
    text = paragraphs(
        bold(f"🌱 {tr.month(month)}"),
        tr.text(
            "Does pay change in the new year? Raise everyone by one percentage, "
            "or get the staff list, write the new figures in it and send it back."
        ),
        tr.text(
            "On {moment} I plan with the pay that I have. If the new wage is announced later, you can still enter it.",
            moment=tr.moment(plans),
        ),
    )
    export = Button("📥 " + tr.text("Get the list"), "staff.export", keep=True)
    return Message(text, [[raise_button(tr, unit, month, int(everywhere), keep=True)], [export]])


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
