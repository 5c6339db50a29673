"""A draft between its supervisor and the managers."""

from collections.abc import Sequence

from bot.core.messages import Button, Message
from bot.features.planning.models import Outlook
from bot.features.planning.views.drafts import broken_rules, mend_button, outlook_line, shares
from bot.i18n import Html, Translator, lines, paragraphs
from bot.rosters.months import NamedRoster
from bot.rosters.views.month_text import cover, roster_heading
from bot.widgets import month_buttons
from bot.wording.names import report_title
from solver.data.findings import Violation


def request(
    tr: Translator,
    draft: NamedRoster,
    broken: Sequence[Violation],
    by: str | None,
    reason: str | None,
    outlook: Outlook,
) -> Message:
    unit, month = draft.unit, draft.month
    asks = tr.text("{name} asks you to approve this draft.", name=by) if by else tr.text("This draft needs approval.")
    text = paragraphs(
        lines(roster_heading(tr, draft), "✍️ " + asks),
        cover(tr, draft),
        lines(broken_rules(tr, draft.case, broken), _reason(tr, reason)),
        shares(tr, draft),
        outlook_line(tr, outlook),
    )
    answers = [
        Button("✅ " + tr.text("Approve and publish"), "draft.approve", unit, draft.id, keep=True),
        Button("↩️ " + tr.text("Send it back"), "draft.return", unit, draft.id, keep=True),
    ]
    costs = [Button("📊 " + report_title(tr, draft.case), "report", unit, month, keep=True)]
    return Message(
        text, [answers, costs, month_buttons.review(tr, unit, month, keep=True), month_buttons.files(tr, unit, month)]
    )


def ask_reason(tr: Translator, draft: NamedRoster, broken: Sequence[Violation]) -> Message:
    question = tr.text("To publish it like this, write the reason. It goes on record, and the managers see it.")
    text = paragraphs(roster_heading(tr, draft), broken_rules(tr, draft.case, broken), cover(tr, draft), question)
    return Message(text, [[mend_button(tr, draft), Button(tr.text("Cancel"), "cancel")]])


def ask_note(tr: Translator, draft: NamedRoster) -> Message:
    text = lines(roster_heading(tr, draft), tr.text("Please write what should change."))
    return Message(text, [[Button(tr.text("Cancel"), "cancel")]])


def sent(tr: Translator, draft: NamedRoster, outlook: Outlook) -> Message:
    done = "✍️ " + tr.text("I have sent it to the managers. If you change it, send it again.")
    text = lines(roster_heading(tr, draft), done, outlook_line(tr, outlook))
    return Message(text, [[month_buttons.draft(tr, draft.unit, draft.month)]])


def sent_back(tr: Translator, draft: NamedRoster, by: str, note: str) -> Message:
    text = lines(roster_heading(tr, draft), "↩️ " + tr.text("{name} sent the draft back:", name=by), f"«{note}»")
    return Message(text, [[Button("🧩 " + tr.text("See the draft"), "draft", draft.unit, draft.month, keep=True)]])


def settled(tr: Translator, stored: NamedRoster) -> Message:
    text = lines(roster_heading(tr, stored), "✅ " + tr.text("Published"))
    return Message(text, [[month_buttons.roster(tr, stored.unit, stored.month)]])


def unapproved(tr: Translator, stored: NamedRoster) -> Message:
    text = "⚠️ " + tr.text("The month could not wait any longer, so I published its roster without approval.")
    return Message(lines(roster_heading(tr, stored), text), [[month_buttons.roster(tr, stored.unit, stored.month)]])


def overridden(tr: Translator, stored: NamedRoster, broken: Sequence[Violation], reason: str) -> Message:
    text = paragraphs(
        lines(roster_heading(tr, stored), tr.text("It was published although it breaks rules.")),
        lines(broken_rules(tr, stored.case, broken), _reason(tr, reason)),
    )
    return Message(text, [[month_buttons.roster(tr, stored.unit, stored.month)]])


def _reason(tr: Translator, reason: str | None) -> Html | None:
    return tr.html("Reason: {reason}", reason=reason) if reason else None
