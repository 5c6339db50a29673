"""What managers are asked and told about new pay, wherever it is entered."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.i18n import Currency, Html, Translator, lines, paragraphs
from bot.units.views.details import LABELS, PAY
from bot.units.views.people import fact
from solver.data.calendar import Month
from solver.data.person import NO_PAY


@dataclass(frozen=True)
class PayReach:
    """The months that new pay touches, and the pay that is already on record for later months."""

    published: Sequence[Month]
    over: Sequence[Month]
    drafted: Sequence[Month]
    later_raises: Sequence[tuple[Month, Decimal]]
    later_pay: Sequence[str]  # the names of those for whom it was set by hand


def which_month(
    tr: Translator, heading: Html, months: Sequence[Month], choosing: Callable[[str, Month], Button], way_back: Button
) -> Message:
    buttons = [choosing(tr.month(month), month) for month in months]
    text = lines(heading, tr.text("From which month does the new pay count?"))
    return Message(text, [*in_rows(buttons, 3), [way_back]])


def pay_lines(tr: Translator, figures: Mapping[str, int], currency: Currency) -> Html:
    if figures == NO_PAY:
        return tr.html("Not given yet. Until everyone's is, rosters are made without costs.")
    return lines(*(fact(tr.text(LABELS[each]), tr.money(figures[each], currency)) for each in PAY))


def set_by_hand(tr: Translator, month: Month, reach: PayReach) -> Html:
    later = tr.text("It replaces pay already set for later months: {names}.", names=tr.listing(reach.later_pay))
    since = tr.html("New pay counts from <b>{month}</b>.", month=tr.month(month))
    return paragraphs(lines(since, later if reach.later_pay else None), consequences(tr, reach))


def consequences(tr: Translator, reach: PayReach) -> Html:
    said = [
        tr.text(
            "The raise of {percent} from {month} stays, and is counted on the new pay.",
            percent=tr.percent(percent, 2),
            month=tr.month(month),
        )
        for month, percent in reach.later_raises
    ]
    published, over, drafted = (_names(tr, months) for months in (reach.published, reach.over, reach.drafted))
    repricing = tr.text(
        "⚠️ The roster of {months} is already published. Its shifts stay as they are, and I will price them again.",
        months=published,
    )
    return lines(
        *said,
        repricing if published else None,
        tr.text("If the payroll office has the figures of {months}, give it the new ones.", months=over) * bool(over),
        tr.text("The draft of {months} takes the new pay at once.", months=drafted) if drafted else None,
    )


def raise_button(tr: Translator, unit: UnitRef, *args: object, keep: bool = False) -> Button:
    return Button("📈 " + tr.text("Raise everyone's pay"), "staff.raise", unit, *args, keep=keep)


def repriced(tr: Translator, changed: Sequence[tuple[UnitRef, Month]]) -> Message:
    (unit, month), count = changed[0], len({unit.id for unit, _ in changed})
    text = tr.html(
        "🧾 {unit}: pay was changed after publication, so I have priced {months} again. No shift has changed.",
        unit=unit.name if count == 1 else tr.plural("{count} unit", "{count} units", count),
        months=_names(tr, sorted({month for _, month in changed})),
    )
    return Message(text, [[Button(tr.text("The cost report"), "report", unit, month, keep=True)]])


def _names(tr: Translator, months: Sequence[Month]) -> str:
    return tr.listing(map(tr.month_name, months))
