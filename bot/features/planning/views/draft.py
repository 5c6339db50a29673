"""A draft, as its supervisor sees it: no money."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.planning.views import draft_facts
from bot.features.planning.views.outlook import Fate, Outlook, out_of_date
from bot.i18n import Translator, lines, paragraphs
from bot.rosters import files
from bot.rosters.views.headings import roster_heading
from bot.widgets import month_buttons, navigation
from solver.data.calendar import Month
from storage.months import setup_of, waiting_leave
from storage.rosters import named
from storage.tables.months import RosterVersion


def picture(tr: Translator, draft: RosterVersion) -> Message:
    """Apart from the summary, which is edited in place as the draft is reviewed."""
    return Message(roster_heading(tr, draft), attachment=files.grid_picture(draft.id))


def summary(tr: Translator, db: Session, draft: RosterVersion, outlook: Outlook) -> Message:
    case = named(db, draft.case)
    if outlook.fresh:
        body = paragraphs(
            draft_facts.cover(tr, case, draft),
            draft_facts.explanation(tr, case, draft),
            draft_facts.set_aside(tr, case, draft),
            draft_facts.assumptions(tr, db, case, draft),
        )
    else:
        body = paragraphs(out_of_date(tr), draft_facts.cover(tr, case, draft))
    text = paragraphs(
        roster_heading(tr, draft),
        body,
        lines(outlook.say(tr), _still_collecting(tr, outlook)),
        draft_facts.quality(tr, draft.result) if outlook.fresh and draft.result else None,
    )
    return Message(text, _choices(tr, db, draft, outlook))


def details(tr: Translator, db: Session, draft: RosterVersion) -> Message:
    text = paragraphs(roster_heading(tr, draft), draft_facts.details(tr, db, draft))
    return Message(text, [[navigation.back(tr, "roster.menu", draft.unit, draft.month)]])


def last_check(tr: Translator, db: Session, draft: RosterVersion) -> Message:
    text = paragraphs(
        roster_heading(tr, draft),
        draft_facts.cover(tr, named(db, draft.case), draft),
        tr.text("Shall I publish it as it stands? Everyone will get their shifts."),
    )
    publish = Button("📣 " + tr.text("Publish as it stands"), "publish.sure", draft.unit, draft.id)
    return Message(text, [[publish], [navigation.back(tr, "roster.menu", draft.unit, draft.month)]])


def approved(tr: Translator, draft: RosterVersion) -> Message:
    return Message(lines(roster_heading(tr, draft), "✅ " + tr.text("You have published this draft.")))


def _still_collecting(tr: Translator, outlook: Outlook) -> str | None:
    if not outlook.answers_until:
        return None
    return tr.text(
        "Unless you publish it sooner, staff can answer until {moment}; if anything changes, I will plan again.",
        moment=tr.moment(outlook.answers_until),
    )


def _choices(tr: Translator, db: Session, draft: RosterVersion, outlook: Outlook) -> list[Sequence[Button]]:
    unit, month = draft.unit, draft.month
    first = [Button("📣 " + tr.text("Publish"), "draft.publish", unit, draft.id)] if outlook.fresh else []
    if outlook.fate is Fate.HELD:
        first.append(Button("▶️ " + tr.text("Lift the hold"), "draft.release", unit, month))
    elif outlook.can_hold:
        first.append(Button("⏸ " + tr.text("Hold"), "draft.hold", unit, month))
    pins = Button("📌 " + tr.text("Pins"), "draft.pins", unit, month, 0)
    waiting = [month_buttons.waiting_leave(tr, unit, month)] if waiting_leave(db, unit, month) else []
    is_short = bool(draft.result and draft.result.shortages)
    return [
        first,
        waiting,
        [month_buttons.demand(tr, unit, month, keep=True)] if is_short else [],
        month_buttons.review(tr, unit, month),
        [pins, month_buttons.plan_again(tr, unit, month, draft.id)],
        month_buttons.files(tr, unit, month),
        [Button("🔍 " + tr.text("Details"), "draft.details", unit, month)] if outlook.fresh else [],
        _about_the_running_month(tr, db, draft, outlook),
    ]


def _about_the_running_month(tr: Translator, db: Session, draft: RosterVersion, outlook: Outlook) -> list[Button]:
    unit, running = draft.unit, Month.of(outlook.today)
    if draft.month != running:
        return []
    from_day = setup_of(db, unit, running).from_day or 1
    offers = []
    if from_day != running.day_of(outlook.today):
        offers.append(Button(tr.text("Plan from today only"), "plan.from_today", unit, running, keep=True))
    if from_day > 1:
        offers.append(Button(tr.text("Plan the whole month"), "plan.whole", unit, running, keep=True))
    return offers
