"""A draft as its supervisor sees it, with no money, until it is published."""

import datetime as dt
from collections.abc import Iterator, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.planning.models import Fate, Outlook
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters import files
from bot.rosters.views.month_text import cover, estimated_days, roster_heading, some_names
from bot.widgets import month_buttons, navigation
from bot.widgets.headings import heading
from bot.wording.clashes import clash
from bot.wording.fairness import short_spread, spread_lines
from bot.wording.proof import lowered_lines, proof, short_proof
from bot.wording.shortages import explanation_lines, shortage_lines
from solver.advice.answers import Explanation
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.result import Result
from storage import draft_notes
from storage.months import nearest_demand, setup_of, waiting_leave
from storage.people import people_by_id
from storage.rosters import named
from storage.supervising import silent_staff
from storage.tables.months import RosterVersion
from storage.tables.people import Unit


def picture(tr: Translator, draft: RosterVersion) -> Message:
    """Apart from the summary, which is edited in place as the draft is reviewed."""
    return Message(roster_heading(tr, draft), attachment=files.grid_picture(draft.id))


def summary(tr: Translator, db: Session, draft: RosterVersion, outlook: Outlook) -> Message:
    case = named(db, draft.case)
    if outlook.fresh:
        body = paragraphs(
            cover(tr, case, draft),
            _explanation(tr, case, draft),
            _set_aside(tr, case, draft),
            assumptions(tr, db, case, draft),
        )
    else:
        body = paragraphs(out_of_date(tr), cover(tr, case, draft))
    text = paragraphs(
        roster_heading(tr, draft),
        body,
        lines(outlook.say(tr), _still_collecting(tr, outlook)),
        _quality(tr, draft.result) if outlook.fresh and draft.result else None,
    )
    return Message(text, _choices(tr, db, draft, outlook))


def details(tr: Translator, db: Session, draft: RosterVersion) -> Message:
    text = paragraphs(roster_heading(tr, draft), _details(tr, db, draft))
    return Message(text, [[navigation.back(tr, "roster.menu", draft.unit, draft.month)]])


def last_check(tr: Translator, db: Session, draft: RosterVersion) -> Message:
    text = paragraphs(
        roster_heading(tr, draft),
        cover(tr, named(db, draft.case), draft),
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


def _explanation(tr: Translator, case: Case, draft: RosterVersion) -> Html | None:
    if not (kept := draft.notes.get(draft_notes.EXPLANATION)):
        return None
    reasons = explanation_lines(tr, case, Explanation.model_validate(kept))
    return lines(bold(tr.text("Why, and what would mend it:")), bullets(reasons))


def _set_aside(tr: Translator, case: Case, draft: RosterVersion) -> Html | None:
    if not (clashes := draft_notes.set_aside(draft)):
        return None
    title = "📌 " + tr.text("I had to plan without these:")
    return lines(bold(title), bullets(clash(tr, case, each) for each in clashes))


def _quality(tr: Translator, result: Result) -> Html:
    fairness = short_spread(tr, result.fairness) if result.fairness else []
    return lines(*(f"▫️ {line}" for line in (short_proof(tr, result), *fairness)))


def _details(tr: Translator, db: Session, draft: RosterVersion) -> Html:
    """In full, what the summary says in short."""
    result, silent = draft.result, silent_staff(db, draft.unit, draft.month)
    return paragraphs(
        proof(tr, result) if result else None,
        bullets(spread_lines(tr, result.fairness)) if result and result.fairness else None,
        lines(bold(tr.text("Have not answered:")), bullets(each.name for each in silent)) if silent else None,
    )


def assumptions(tr: Translator, db: Session, case: Case, draft: RosterVersion) -> Html | None:
    lowered = lowered_lines(tr, case, draft.result) if draft.result else []
    found = [*_assumptions(tr, db, draft), *lowered]
    return lines(bold(tr.text("Please note:")), bullets(found)) if found else None


def _assumptions(tr: Translator, db: Session, draft: RosterVersion) -> Iterator[str]:
    unit, month, case = draft.unit, draft.month, draft.case
    setup, source = setup_of(db, unit, month), nearest_demand(db, unit, month)
    if undecided := list(dict.fromkeys(leave.person for leave in waiting_leave(db, unit, month))):
        yield tr.text(
            "The leave of {names} is still undecided, so I took it as a strong wish.",
            names=some_names(tr, undecided),
        )
    if setup.from_day:
        yield tr.text("The days before {date} are left out.", date=tr.date(month.date(setup.from_day)))
    if source and source.month == month.plus(-1):
        yield tr.text("No staffing needs were given, so I took last month's.")
    elif source and source.month != month:
        yield tr.text("No staffing needs were given, so I took those of {month}.", month=tr.month(source.month))
    silent = silent_staff(db, unit, month)
    if len(silent) == len(case.staff):
        yield tr.text("None of the staff has answered, so I took them all as available.")
    elif silent:
        yield tr.text("No answer came from {names}, so I took them as available.", names=some_names(tr, silent))
    if setup.holidays is None and (estimates := estimated_days(month)):
        yield tr.text("These holidays are unconfirmed estimates: {dates}.", dates=tr.days_in(case.month, estimates))


def out_of_date(tr: Translator) -> str:
    return "🔁 " + tr.text("Something has changed since this draft was made, so it must be planned again.")


def no_demand(tr: Translator, unit: Unit, month: Month) -> Message:
    text = tr.text("I cannot plan this month until I know how many people each shift needs.")
    button = Button(tr.text("Staffing needs"), "demand", unit, month)
    return Message(lines(heading(tr, "⚠️", unit, month), text), [[button]])


def still_held(tr: Translator, unit: Unit, month: Month, deadline: dt.datetime) -> Message:
    text = tr.text("The draft is on hold, so the staff do not have their shifts yet.")
    return Message(lines(heading(tr, "⏸", unit, month), text, _deadline(tr, deadline)), _review(tr, unit, month))


def still_short(tr: Translator, draft: RosterVersion, result: Result, deadline: dt.datetime) -> Message:
    text = paragraphs(
        heading(tr, "⚠️", draft.unit, draft.month),
        lines(
            bold(tr.text("The draft is short of staff, so I have not published it:")),
            *shortage_lines(tr, draft.case, result.shortages),
        ),
        _deadline(tr, deadline),
    )
    return Message(text, _review(tr, draft.unit, draft.month))


def _deadline(tr: Translator, deadline: dt.datetime) -> Html:
    return tr.html("On {moment} I will publish it as it stands.", moment=tr.moment(deadline))


def _review(tr: Translator, unit: Unit, month: Month) -> list[list[Button]]:
    return [[Button(tr.text("See the draft"), "draft", unit, month, keep=True)]]


def announced(tr: Translator, db: Session, stored: RosterVersion) -> Message:
    people = people_by_id(db, (schedule.id for schedule in stored.roster.staff if schedule.contract)).values()
    if untold := [person for person in people if not person.account_id]:
        who = lines(
            "⚠️ "
            + tr.text(
                "Not told, because they have not joined: {names}.",
                names=tr.listing(person.name for person in untold),
            ),
            tr.text("Please tell them yourself. They will get their shifts as soon as they join."),
        )
    else:
        who = tr.html("I am sending everyone their own shifts.")
    undecided = waiting_leave(db, stored.unit, stored.month)
    text = paragraphs(
        heading(tr, "📣", stored.unit, stored.month, tr.text("Published")),
        cover(tr, stored.case, stored),
        who,
        "🌴 " + tr.text("Some requests for leave still have no answer.") if undecided else None,
    )
    rows = [
        [month_buttons.waiting_leave(tr, stored.unit, stored.month)] if undecided else [],
        month_buttons.review(tr, stored.unit, stored.month, keep=True),
        month_buttons.files(tr, stored.unit, stored.month),
    ]
    return Message(text, rows, files.grid_picture(stored.id))
