"""A draft as its supervisor sees it, with no money, until it is published."""

import datetime as dt
from collections.abc import Iterator, Sequence

from bot.core.messages import Button, Message, UnitRef
from bot.features.planning.models import DraftReview, Outlook, Publication
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.rosters import files
from bot.rosters.drafts import at_known_posts, changed_cells
from bot.rosters.months import MonthState, NamedRoster
from bot.rosters.views.month_text import cover, estimated_days, roster_heading, some_names
from bot.widgets import month_buttons, navigation
from bot.widgets.headings import at_post, heading
from bot.wording.clashes import clash
from bot.wording.fairness import nights_range, short_spread, spread_lines
from bot.wording.proof import lowered_lines, proof, short_proof
from bot.wording.shortages import explanation_lines, shortage_lines
from bot.wording.violations import violation, without_repeats
from solver.audit.pay import pay_lines
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Violation
from solver.data.result import Fairness
from solver.data.roster import Schedule
from solver.data.shifts import ShiftTable

MOST_LISTED = 10
_MOST_CELLS_LISTED = 40
_LARGE_REVISION = 10  # cells: enough to spoil an even share of the work

_PUBLICATION = {
    Publication.ON_REQUEST: translatable("The staff see nothing until you publish it."),
    Publication.SCHEDULED: translatable("I will publish it on {moment}, unless you hold it."),
    Publication.DUE: translatable("It is due, so I will publish it myself unless you hold it."),
    Publication.HELD: translatable("It is on hold. If it still is on {moment}, I will publish it as it stands."),
    Publication.SHORT: translatable(
        "With a shortage, I will wait for you until {moment}, and then publish it as it stands."
    ),
    Publication.BROKEN: translatable(
        "As it breaks rules, I will wait for you until {moment}, and then mend it myself and publish it."
    ),
    Publication.TO_APPROVE: translatable("I will send it for a manager's approval on {moment}, unless you hold it."),
    Publication.SENT: translatable("It waits for a manager's approval. On {moment} I will publish it even without."),
    Publication.SENT_BACK: translatable(
        "A manager sent it back. If nothing is approved by {moment}, I will publish it."
    ),
    Publication.LAST_CHANCE: translatable("The month cannot wait any longer, so I am publishing it as it stands."),
}


def picture(tr: Translator, draft: NamedRoster) -> Message:
    """A message of its own, because the summary is edited in place as the draft is reviewed."""
    return Message(roster_heading(tr, draft), attachment=files.grid_picture(draft.id))


def summary(tr: Translator, review: DraftReview) -> Message:
    draft, result, fresh = review.draft, review.result, review.outlook.fresh
    collecting = None
    if review.answers_until:
        collecting = tr.text(
            "Unless you publish it sooner, staff can answer until {moment}; I will then weigh any new wishes.",
            moment=tr.moment(review.answers_until),
        )
    count = _cells_changed(review.before, draft) if review.before else 0
    quality = lines(
        "▫️ " + _differing(tr, count) if count else None,
        "▫️ " + short_proof(tr, draft.case, result) if result and draft.case.has_pay else None,
        shares(tr, draft, result.fairness if result else None),
    )
    text = paragraphs(
        roster_heading(tr, draft),
        None if fresh else out_of_date(tr),
        "↩️ " + tr.text("The manager's note: {note}", note=review.note) if review.note else None,
        cover(tr, draft),
        broken_rules(tr, draft.case, review.broken, most=MOST_LISTED),
        *(_findings(tr, review) if fresh else ()),
        lines(outlook_line(tr, review.outlook), collecting),
        quality if fresh else None,
    )
    return Message(text, _choices(tr, review))


def shares(tr: Translator, draft: NamedRoster, fairness: Fairness | None = None) -> Html:
    """How evenly the work falls, which an edit or a revision can spoil."""
    pay = pay_lines(draft.case, draft.roster)
    said = (nights_range(tr, draft.case, pay), *short_spread(tr, pay, fairness))
    return lines(*(f"▫️ {line}" for line in said if line))


def broken_rules(tr: Translator, case: Case, broken: Sequence[Violation], most: int | None = None) -> Html | None:
    broken = without_repeats(broken)
    title = tr.plural("{count} rule is broken:", "{count} rules are broken:", len(broken))
    return _section(
        "⛔ " + title,
        [violation(tr, case, each) for each in broken[:most]] + ["…"] * (len(broken[:most]) < len(broken)),
    )


def outlook_line(tr: Translator, outlook: Outlook) -> str:
    if outlook.publication in (Publication.SENT, Publication.SENT_BACK) and not outlook.moment:
        return "🕘 " + tr.text("The staff see nothing until a manager approves it.")
    icon = "⏸ " if outlook.publication is Publication.HELD else "🕘 "
    return icon + tr.text(_PUBLICATION[outlook.publication], moment=tr.moment(outlook.moment) if outlook.moment else "")


def revised(tr: Translator, before: NamedRoster, review: DraftReview) -> Message:
    """What bringing a draft up to date has changed in it."""
    draft = review.draft
    is_large = _cells_changed(before, draft) >= _LARGE_REVISION
    advice = tr.text("After so large a change, planning again shares the work more evenly.")
    text = paragraphs(
        roster_heading(tr, draft),
        lines(
            "🔁 " + tr.text("I have brought the draft up to date, changing as little as I could."),
            changes(tr, before, draft),
        ),
        lines(shares(tr, draft), advice) if is_large else None,
        cover(tr, draft),
        broken_rules(tr, draft.case, review.broken, most=MOST_LISTED),
        _section(
            "📌 " + tr.text("I had to plan without these:"), [clash(tr, draft.case, each) for each in review.set_aside]
        ),
        outlook_line(tr, review.outlook),
    )
    again = [_plan_again_button(tr, draft)] * is_large
    return Message(text, [*_review(tr, draft.unit, draft.month), again, [_publish_button(tr, review)]])


def changes(tr: Translator, before: NamedRoster, draft: NamedRoster, *, in_full: bool = False) -> Html:
    """More than can be read on a phone are only counted."""
    if not in_full and (count := _cells_changed(before, draft)) > _MOST_CELLS_LISTED:
        return lines(_differing(tr, count))
    old = at_known_posts(draft.case, before.roster)
    names = {person.id: person.name for person in (*before.case.staff, *draft.case.staff)}
    by_person = {key: _changes(tr, draft.case.shift_table, old.of(key), draft.roster.of(key)) for key in names}
    changed = [f"{names[key]}: {change}" for key, change in by_person.items() if change]
    return lines(bullets(changed) if changed else tr.text("No shift has changed."))


def _cells_changed(before: NamedRoster, draft: NamedRoster) -> int:
    return len(changed_cells(at_known_posts(draft.case, before.roster), draft.roster))


def _differing(tr: Translator, count: int) -> str:
    return tr.plural("{count} cell differs from the last draft.", "{count} cells differ from the last draft.", count)


def _plan_again_button(tr: Translator, draft: NamedRoster) -> Button:
    return Button("🔁 " + tr.text("Plan again"), "plan.again", draft.unit, draft.month, draft.id, keep=True)


def _publish_button(tr: Translator, review: DraftReview) -> Button:
    label = "✍️ " + tr.text("Approval and publication") if review.needs_approval else "📣 " + tr.text("Publish")
    return Button(label, "draft.publish", review.draft.unit, review.draft.id)


def mend_button(tr: Translator, draft: NamedRoster) -> Button:
    return Button("🛠 " + tr.text("Mend the rest"), "draft.mend", draft.unit, draft.id, keep=True)


def revised_for_answers(tr: Translator, draft: NamedRoster) -> Message:
    text = "🔁 " + tr.text("Staff have marked shifts that they cannot work, and I have moved those in the draft.")
    return Message(paragraphs(roster_heading(tr, draft), text, cover(tr, draft)), _review(tr, draft.unit, draft.month))


def _changes(tr: Translator, table: ShiftTable, old: Schedule, new: Schedule) -> str:
    """As in `➖ morning 3 and 5; ➕ night 4`."""
    parts = []
    if new.contract and new.contract is not old.contract:
        parts.append(tr.text("{shift} contract", shift=tr.shift(new.contract)))
    for sign, one, other in (("➖", old, new), ("➕", new, old)):
        duties = [duty for duty in one.shifts if duty not in other.shifts]
        for shift, post in dict.fromkeys((duty.shift, duty.post) for duty in duties):
            days = tr.days(duty.day for duty in duties if (duty.shift, duty.post) == (shift, post))
            parts.append(f"{sign} {at_post(tr, tr.shift(shift, table), post)} {days}")
    return tr.text("; ").join(parts)


def _section(title: str, items: Sequence[str]) -> Html | None:
    return lines(bold(title), bullets(items)) if items else None


def details(tr: Translator, review: DraftReview) -> Message:
    """In full, what the summary says in short."""
    draft, result, silent = review.draft, review.result, review.state.silent
    since = changes(tr, review.before, draft, in_full=True) if review.before else None
    text = paragraphs(
        roster_heading(tr, draft),
        proof(tr, draft.case, result) if result else None,
        bullets(spread_lines(tr, result.fairness)) if result and result.fairness else None,
        broken_rules(tr, draft.case, review.broken),
        lines(bold(tr.text("Since the last draft:")), since) if since else None,
        lines(bold(tr.text("Have not answered:")), tr.listing(silent)) if silent else None,
    )
    return Message(text, [[navigation.back(tr, "roster.menu", draft.unit, draft.month)]])


def last_check(tr: Translator, draft: NamedRoster) -> Message:
    text = paragraphs(
        roster_heading(tr, draft),
        cover(tr, draft),
        tr.text("Shall I publish it as it stands? Everyone will get their shifts."),
    )
    publish = Button("📣 " + tr.text("Publish as it stands"), "publish.sure", draft.unit, draft.id)
    return Message(text, [[publish], [navigation.back(tr, "roster.menu", draft.unit, draft.month)]])


def approved(tr: Translator, draft: NamedRoster) -> Message:
    return Message(lines(roster_heading(tr, draft), "✅ " + tr.text("You have published this draft.")))


def _choices(tr: Translator, review: DraftReview) -> list[Sequence[Button]]:
    draft, outlook = review.draft, review.outlook
    unit, month = draft.unit, draft.month
    first = [_publish_button(tr, review)] if outlook.fresh else []
    if outlook.publication is Publication.HELD:
        first.append(Button("▶️ " + tr.text("Lift the hold"), "draft.release", unit, month))
    elif outlook.publication in (Publication.SCHEDULED, Publication.DUE, Publication.SHORT, Publication.TO_APPROVE):
        first.append(Button("⏸ " + tr.text("Hold"), "draft.hold", unit, month))
    pins = Button("📌 " + tr.text("Pins"), "draft.pins", unit, month, 0)
    return [
        first,
        [mend_button(tr, draft)] if review.broken or (draft.shortages and not review.result) else [],
        [month_buttons.waiting_leave(tr, unit, month)] if review.undecided else [],
        [month_buttons.demand(tr, unit, month, keep=True)] if draft.shortages else [],
        month_buttons.review(tr, unit, month),
        [
            Button("✏️ " + tr.text("Edit by hand"), "draft.edit", unit, month, 0),
            Button("📤 " + tr.text("Upload a grid"), "draft.upload", unit, month, keep=True),
        ],
        [pins, _plan_again_button(tr, draft)],
        month_buttons.files(tr, unit, month),
        [month_buttons.board(tr, unit, month)] if review.has_board else [],
        [Button("🔍 " + tr.text("Details"), "draft.details", unit, month)] if outlook.fresh else [],
        list(_first_day_choices(tr, review.state, review.today)) if month == Month.of(review.today) else [],
    ]


def _first_day_choices(tr: Translator, state: MonthState, today: dt.date) -> Iterator[Button]:
    from_day = state.from_day or 1
    if from_day != state.month.day_of(today):
        yield Button(tr.text("Plan from today only"), "plan.from_today", state.unit, state.month, keep=True)
    if from_day > 1:
        yield Button(tr.text("Plan the whole month"), "plan.whole", state.unit, state.month, keep=True)


def _findings(tr: Translator, review: DraftReview) -> Iterator[Html | None]:
    case = review.draft.case
    sections = {
        tr.text("Why, and what would mend it:"): explanation_lines(tr, case, review.explanation)
        if review.explanation
        else [],
        "📌 " + tr.text("I had to plan without these:"): [clash(tr, case, each) for each in review.set_aside],
        tr.text("Please note:"): list(_assumptions(tr, review)),
    }
    return (_section(title, found) for title, found in sections.items())


def _assumptions(tr: Translator, review: DraftReview) -> Iterator[str]:
    state, month, case = review.state, review.state.month, review.draft.case
    if review.late_wishers:
        yield tr.text(
            "Wishes or requests for leave came from {names} after this draft was planned. Plan again to weigh them.",
            names=some_names(tr, review.late_wishers),
        )
    if undecided := [name for name in review.undecided if name not in review.late_wishers]:
        names = some_names(tr, undecided)
        yield tr.text("The leave of {names} is still undecided, so I took it as a strong wish.", names=names)
    if state.from_day:
        yield tr.text("The days before {date} are left out.", date=tr.date(month.date(state.from_day)))
    if state.demand_from == month.plus(-1):
        yield tr.text("No staffing needs were given, so I took last month's.")
    elif state.demand_from and state.demand_from != month:
        yield tr.text("No staffing needs were given, so I took those of {month}.", month=tr.month(state.demand_from))
    if len(state.silent) == len(case.staff):
        yield tr.text("None of the staff has answered, so I took them all as available.")
    elif state.silent:
        yield tr.text("No answer came from {names}, so I took them as available.", names=some_names(tr, state.silent))
    if not state.holidays_confirmed and (estimates := estimated_days(month)):
        yield tr.text("These holidays are unconfirmed estimates: {dates}.", dates=tr.days_in(month, estimates))
    yield from lowered_lines(tr, case, review.result) if review.result else ()


def out_of_date(tr: Translator) -> str:
    return "🔁 " + tr.text("Something has changed since this draft was made. I am bringing it up to date.")


def no_demand(tr: Translator, unit: UnitRef, month: Month) -> Message:
    text = tr.text("I cannot plan this month until I know how many people each shift needs.")
    button = Button(tr.text("Staffing needs"), "demand", unit, month)
    return Message(lines(heading(tr, "⚠️", unit, month), text), [[button]])


def still_held(tr: Translator, unit: UnitRef, month: Month, deadline: dt.datetime) -> Message:
    text = tr.text("The draft is on hold, so the staff do not have their shifts yet.")
    return Message(lines(heading(tr, "⏸", unit, month), text, _deadline(tr, deadline)), _review(tr, unit, month))


def still_short(tr: Translator, draft: NamedRoster, deadline: dt.datetime) -> Message:
    text = paragraphs(
        heading(tr, "⚠️", draft.unit, draft.month),
        lines(
            bold(tr.text("The draft is short of staff, so I have not published it:")),
            *shortage_lines(tr, draft.case, draft.shortages),
        ),
        _deadline(tr, deadline),
    )
    return Message(text, _review(tr, draft.unit, draft.month))


def still_waiting(tr: Translator, draft: NamedRoster, outlook: Outlook) -> Message:
    text = tr.text("The staff do not have their shifts yet.")
    top = heading(tr, "⚠️", draft.unit, draft.month)
    return Message(lines(top, text, outlook_line(tr, outlook)), _review(tr, draft.unit, draft.month))


def _deadline(tr: Translator, deadline: dt.datetime) -> Html:
    return tr.html("On {moment} I will publish it as it stands.", moment=tr.moment(deadline))


def _review(tr: Translator, unit: UnitRef, month: Month) -> list[list[Button]]:
    return [[Button(tr.text("See the draft"), "draft", unit, month, keep=True)]]


def announced(tr: Translator, stored: NamedRoster, untold: Sequence[str], *, undecided: bool) -> Message:
    if untold:
        who = lines(
            "⚠️ " + tr.text("Not told, because they have not joined: {names}.", names=tr.listing(untold)),
            tr.text("Please tell them yourself. They will get their shifts as soon as they join."),
        )
    else:
        who = tr.html("I am sending everyone their own shifts.")
    text = paragraphs(
        heading(tr, "📣", stored.unit, stored.month, tr.text("Published")),
        cover(tr, stored),
        who,
        "🌴 " + tr.text("Some requests for leave still have no answer.") if undecided else None,
    )
    rows = [
        [month_buttons.waiting_leave(tr, stored.unit, stored.month)] if undecided else [],
        month_buttons.review(tr, stored.unit, stored.month, keep=True),
        month_buttons.files(tr, stored.unit, stored.month),
    ]
    return Message(text, rows, files.grid_picture(stored.id))
