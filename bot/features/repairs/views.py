"""What the supervisor hears when the staff or the demand changes under a published roster."""

from collections.abc import Sequence

from bot.core.messages import Message, UnitRef
from bot.i18n import Translator, bullets, lines, paragraphs
from bot.rosters.models import ChangeSummary
from bot.rosters.views.changes import by_person, gaps_button, rule_lines, section
from bot.widgets.headings import heading
from bot.widgets.month_buttons import repair_buttons
from bot.widgets.navigation import back
from bot.wording.shortages import shortage_lines
from solver.data.case import Case
from solver.data.findings import Shortage

_MOST_RULES = 8


def repair_offer(tr: Translator, news: str, forced: ChangeSummary, *, has_surplus: bool) -> Message:
    """`forced` is what the new facts have already done to the month."""
    ((case, shortages),) = forced.shortages
    unit, month, breaches = forced.unit, case.month, forced.excused
    short, more = bullets(shortage_lines(tr, case, shortages)), len(breaches) - _MOST_RULES
    broken = rule_lines(tr, breaches[:_MOST_RULES], forced.names)
    text = paragraphs(
        lines(heading(tr, "🛠", unit, month), tr.text(news)),
        by_person(tr, forced.change, forced.names),
        section(tr.text("Short of people"), short),
        lines(broken, tr.text("And {count} more.", count=more) * (more > 0)),
        None if short or breaches or has_surplus else tr.text("The coming shifts still have enough people."),
        tr.text("Some coming shifts now have more people than they need. A repair can drop those that cost extra.")
        * has_surplus,
        tr.text("I can plan the coming days again, moving as few people as I can. You see the result first."),
    )
    return Message(text, [repair_buttons(tr, unit, [month]), [gaps_button(tr, unit, month, keep=True)] * bool(short)])


def nothing_to_repair(tr: Translator, unit: UnitRef, case: Case, shortages: Sequence[Shortage]) -> Message:
    if short := bullets(shortage_lines(tr, case, shortages)):
        outcome = lines(tr.text("I found no way to cover these shifts within the rules, from tomorrow on:"), short)
    else:
        outcome = lines(tr.text("Nothing needs to change: every coming shift has enough people."))
    rows = [[gaps_button(tr, unit, case.month)] * bool(short), [back(tr, "change", unit, case.month)]]
    return Message(paragraphs(heading(tr, "🛠", unit, case.month), outcome), rows)
