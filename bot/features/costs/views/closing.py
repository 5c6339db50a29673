"""A month's planned cost against what it came to, and why."""

from collections import Counter
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Message
from bot.features.costs.views.facts import currency_of, override_lines, total_of
from bot.features.costs.views.files import payroll_file
from bot.features.costs.views.report import back
from bot.i18n import Currency, Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.widgets.headings import heading
from storage import rosters
from storage.tables.months import RosterVersion

_CAUSES = {
    "sick": translatable("Shifts missed through illness"),
    "cover": translatable("Covering open shifts"),
    "leave": translatable("Leave given after publication"),
    "swap": translatable("Swaps between staff"),
    "edit": translatable("Edits by hand"),
    "repair": translatable("Planning the rest of the month again"),
    "facts": translatable("Changes in staff or holidays"),
    "well": translatable("Illness withdrawn or ended early"),
    "pay": translatable("Pay changed after publication"),
    "undo": translatable("Changes undone"),
}


def closing(tr: Translator, db: Session, actual: RosterVersion, *, month_is_over: bool) -> Message:
    """Each version's change in cost goes to its cause, so the causes add up to the difference."""
    versions = rosters.versions(db, actual.unit, actual.month)
    totals = [total_of(version) for version in versions]
    currency = currency_of(actual.unit)
    overrides = override_lines(db, tr, actual, rosters.named(db, actual.case))
    text = paragraphs(
        lines(
            heading(tr, "🧾", actual.unit, actual.month, tr.text("Planned and actual")),
            None if month_is_over else tr.text("The month is not over, so these figures may still change."),
        ),
        lines(
            f"{tr.text('Planned cost')}: {tr.money(totals[0], currency)}",
            bold(f"{tr.text('Actual cost')}: {tr.money(totals[-1], currency)}"),
            f"{tr.text('Difference')}: {_signed(tr, totals[-1] - totals[0], currency)}",
        ),
        _causes(tr, versions, totals, currency) or tr.text("The roster was not changed after publication."),
        lines(bold(tr.text("Rules not kept")), bullets(overrides)) if overrides else None,
        tr.text("The workbook has each person's hours, for the payroll office."),
    )
    return Message(text, [[back(tr, actual.unit, actual.month, keep=True)]], attachment=payroll_file(actual.id))


def _causes(tr: Translator, versions: Sequence[RosterVersion], totals: Sequence[int], currency: Currency) -> Html:
    amounts: Counter[str] = Counter()
    for version, before, after in zip(versions[1:], totals, totals[1:], strict=False):
        amounts["facts" if version.notes.get("facts") else version.notes["cause"]] += after - before
    by_size = sorted(amounts.items(), key=lambda cause: -abs(cause[1]))
    return bullets(f"{tr.text(_CAUSES[cause])}: {_signed(tr, amount, currency)}" for cause, amount in by_size)


def _signed(tr: Translator, rials: int, currency: Currency) -> str:
    amount = tr.money(abs(rials), currency)
    if rials > 0:
        return tr.text("{amount} more", amount=amount)
    return tr.text("{amount} less", amount=amount) if rials else tr.text("no change in cost")
