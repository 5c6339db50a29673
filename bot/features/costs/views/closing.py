"""A month's planned cost against what it came to, and why."""

from collections import Counter
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Message
from bot.features.costs.views.facts import currency_of, override_lines, total_of
from bot.features.costs.views.files import payroll_file
from bot.features.costs.views.report import back
from bot.i18n import Currency, Html, Voice, bold, bullets, lines, paragraphs, translatable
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


def closing(voice: Voice, db: Session, actual: RosterVersion, *, month_is_over: bool) -> Message:
    """Each version's change in cost goes to its cause, so the causes add up to the difference."""
    versions = rosters.versions(db, actual.unit, actual.month)
    totals = [total_of(version) for version in versions]
    currency = currency_of(actual.unit)
    overrides = override_lines(db, voice, actual, rosters.named(db, actual.case))
    text = paragraphs(
        lines(
            heading(voice, "🧾", actual.unit, actual.month, voice.text("Planned and actual")),
            None if month_is_over else voice.text("The month is not over, so these figures may still change."),
        ),
        lines(
            f"{voice.text('Planned cost')}: {voice.money(totals[0], currency)}",
            bold(f"{voice.text('Actual cost')}: {voice.money(totals[-1], currency)}"),
            f"{voice.text('Difference')}: {_signed(voice, totals[-1] - totals[0], currency)}",
        ),
        _causes(voice, versions, totals, currency) or voice.text("The roster was not changed after publication."),
        lines(bold(voice.text("Rules not kept")), bullets(overrides)) if overrides else None,
        voice.text("The workbook has each person's hours, for the payroll office."),
    )
    return Message(text, [[back(voice, actual.unit, actual.month, keep=True)]], attachment=payroll_file(actual.id))


def _causes(voice: Voice, versions: Sequence[RosterVersion], totals: Sequence[int], currency: Currency) -> Html:
    amounts: Counter[str] = Counter()
    for version, before, after in zip(versions[1:], totals, totals[1:], strict=False):
        amounts["facts" if version.notes.get("facts") else version.notes["cause"]] += after - before
    by_size = sorted(amounts.items(), key=lambda cause: -abs(cause[1]))
    return bullets(f"{voice.text(_CAUSES[cause])}: {_signed(voice, amount, currency)}" for cause, amount in by_size)


def _signed(voice: Voice, rials: int, currency: Currency) -> str:
    amount = voice.money(abs(rials), currency)
    if rials > 0:
        return voice.text("{amount} more", amount=amount)
    return voice.text("{amount} less", amount=amount) if rials else voice.text("no change in cost")
