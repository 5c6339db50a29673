"""What a draft achieves, and what it takes for granted."""

from collections.abc import Iterator

from sqlalchemy.orm import Session

from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters.views.month_text import estimated_days, some_names
from bot.wording.clashes import clash
from bot.wording.fairness import short_spread, spread_lines
from bot.wording.proof import lowered_lines, proof, short_proof
from bot.wording.shortages import explanation_lines, shortage_lines
from solver.advice.answers import Explanation
from solver.cover import shortages_of
from solver.data.case import Case
from solver.data.result import Result
from storage import draft_notes
from storage.months import nearest_demand, setup_of, waiting_leave
from storage.supervising import silent_staff
from storage.tables.months import RosterVersion


def cover(tr: Translator, case: Case, stored: RosterVersion) -> Html:
    shortages = shortages_of(case, stored.roster)
    if not shortages:
        return lines("✅ " + tr.text("Every shift has the people that it needs."))
    count = len({(each.day, each.shift) for each in shortages})
    title = tr.plural("{count} shift is short of staff:", "{count} shifts are short of staff:", count)
    return lines(bold("⚠️ " + title), bullets(shortage_lines(tr, case, shortages)))


def explanation(tr: Translator, case: Case, draft: RosterVersion) -> Html | None:
    if not (kept := draft.notes.get(draft_notes.EXPLANATION)):
        return None
    reasons = explanation_lines(tr, case, Explanation.model_validate(kept))
    return lines(bold(tr.text("Why, and what would mend it:")), bullets(reasons))


def set_aside(tr: Translator, case: Case, draft: RosterVersion) -> Html | None:
    if not (clashes := draft_notes.set_aside(draft)):
        return None
    title = "📌 " + tr.text("I had to plan without these:")
    return lines(bold(title), bullets(clash(tr, case, each) for each in clashes))


def quality(tr: Translator, result: Result) -> Html:
    fairness = short_spread(tr, result.fairness) if result.fairness else []
    return lines(*(f"▫️ {line}" for line in (short_proof(tr, result), *fairness)))


def details(tr: Translator, db: Session, draft: RosterVersion) -> Html:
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
