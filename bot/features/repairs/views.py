"""What the supervisor hears when the staff or the demand changes under a published roster."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Translator, bold, bullets, lines, paragraphs
from bot.rosters.models import Breach
from bot.rosters.views.changes import by_person, rule_lines
from bot.widgets.headings import heading
from bot.widgets.month_buttons import repair_buttons
from bot.wording.shortages import shortage_lines
from solver.data.findings import Shortage
from storage.changes import Change
from storage.people import names_of
from storage.tables.months import RosterVersion

_MOST_RULES = 8


def repair_offer(
    tr: Translator,
    db: Session,
    stored: RosterVersion,
    news: str,
    change: Change,
    shortages: Sequence[Shortage],
    breaches: Sequence[Breach],
) -> Message:
    unit, month = stored.unit, stored.month
    short = shortage_lines(tr, stored.case, shortages)
    more = len(breaches) - _MOST_RULES
    text = paragraphs(
        lines(heading(tr, "🛠", unit, month), news),
        by_person(tr, change, names_of(db, change.people)),
        lines(bold(tr.text("Short of people")), bullets(short)) if short else None,
        lines(rule_lines(tr, db, breaches[:_MOST_RULES]), tr.text("And {count} more.", count=more) * (more > 0)),
        None if short or breaches else tr.text("The coming shifts still have enough people."),
        tr.text("I can plan the coming days again, moving as few people as I can. You see the result first."),
    )
    uncovered = [Button(tr.text("Uncovered shifts"), "change.gaps", unit, month, keep=True)] if short else []
    return Message(text, [repair_buttons(tr, unit, [month]), uncovered])
