"""A draft, as its supervisor sees it: no money."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.planning.views import draft_facts
from bot.features.planning.views.outlook import Fate, Outlook, out_of_date
from bot.i18n import Voice, lines, paragraphs
from bot.rosters import files
from bot.widgets import month_buttons, navigation
from bot.widgets.headings import roster_heading
from solver.calendar import Month
from storage.months import setup_of, waiting_leave
from storage.rosters import named
from storage.tables.months import RosterVersion


def picture(voice: Voice, draft: RosterVersion) -> Message:
    """Apart from the summary, which is edited in place as the draft is reviewed."""
    return Message(roster_heading(voice, draft), attachment=files.grid_picture(draft.id))


def summary(voice: Voice, db: Session, draft: RosterVersion, outlook: Outlook) -> Message:
    case = named(db, draft.case)
    if outlook.fresh:
        body = paragraphs(
            draft_facts.cover(voice, case, draft),
            draft_facts.explanation(voice, case, draft),
            draft_facts.set_aside(voice, case, draft),
            draft_facts.assumptions(voice, db, case, draft),
        )
    else:
        body = paragraphs(out_of_date(voice), draft_facts.cover(voice, case, draft))
    text = paragraphs(
        roster_heading(voice, draft),
        body,
        lines(outlook.say(voice), _still_collecting(voice, outlook)),
        draft_facts.quality(voice, draft.result) if outlook.fresh and draft.result else None,
    )
    return Message(text, _choices(voice, db, draft, outlook))


def details(voice: Voice, db: Session, draft: RosterVersion) -> Message:
    text = paragraphs(roster_heading(voice, draft), draft_facts.details(voice, db, draft))
    return Message(text, [[navigation.back(voice, "roster.menu", draft.unit, draft.month)]])


def last_check(voice: Voice, db: Session, draft: RosterVersion) -> Message:
    text = paragraphs(
        roster_heading(voice, draft),
        draft_facts.cover(voice, named(db, draft.case), draft),
        voice.text("Shall I publish it as it stands? Everyone will get their shifts."),
    )
    publish = Button("📣 " + voice.text("Publish as it stands"), "publish.sure", draft.unit, draft.id)
    return Message(text, [[publish], [navigation.back(voice, "roster.menu", draft.unit, draft.month)]])


def approved(voice: Voice, draft: RosterVersion) -> Message:
    return Message(lines(roster_heading(voice, draft), "✅ " + voice.text("You have published this draft.")))


def _still_collecting(voice: Voice, outlook: Outlook) -> str | None:
    if not outlook.answers_until:
        return None
    return voice.text(
        "Unless you publish it sooner, staff can answer until {moment}; if anything changes, I will plan again.",
        moment=voice.moment(outlook.answers_until),
    )


def _choices(voice: Voice, db: Session, draft: RosterVersion, outlook: Outlook) -> list[Sequence[Button]]:
    unit, month = draft.unit, draft.month
    first = [Button("📣 " + voice.text("Publish"), "draft.publish", unit, draft.id)] if outlook.fresh else []
    if outlook.fate is Fate.HELD:
        first.append(Button("▶️ " + voice.text("Lift the hold"), "draft.release", unit, month))
    elif outlook.can_hold:
        first.append(Button("⏸ " + voice.text("Hold"), "draft.hold", unit, month))
    pins = Button("📌 " + voice.text("Pins"), "draft.pins", unit, month, 0)
    waiting = [month_buttons.waiting_leave(voice, unit, month)] if waiting_leave(db, unit, month) else []
    is_short = bool(draft.result and draft.result.shortages)
    return [
        first,
        waiting,
        [month_buttons.demand(voice, unit, month, keep=True)] if is_short else [],
        month_buttons.review(voice, unit, month),
        [pins, month_buttons.plan_again(voice, unit, month, draft.id)],
        month_buttons.files(voice, unit, month),
        [Button("🔍 " + voice.text("Details"), "draft.details", unit, month)] if outlook.fresh else [],
        _about_the_running_month(voice, db, draft, outlook),
    ]


def _about_the_running_month(voice: Voice, db: Session, draft: RosterVersion, outlook: Outlook) -> list[Button]:
    unit, running = draft.unit, Month.of(outlook.today)
    if draft.month != running:
        return []
    from_day = setup_of(db, unit, running).from_day or 1
    offers = []
    if from_day != running.day_of(outlook.today):
        offers.append(Button(voice.text("Plan from today only"), "plan.from_today", unit, running, keep=True))
    if from_day > 1:
        offers.append(Button(voice.text("Plan the whole month"), "plan.whole", unit, running, keep=True))
    return offers
