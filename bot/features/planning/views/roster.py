"""A published roster, as its supervisor sees it: no money."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.planning.views import draft_facts
from bot.i18n import Translator, lines, paragraphs
from bot.rosters import files
from bot.rosters.views.headings import roster_heading
from bot.widgets import month_buttons
from bot.widgets.headings import heading
from solver.data.calendar import Month
from storage.months import waiting_leave
from storage.people import people_by_id
from storage.supervising import roster_months
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit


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
        draft_facts.cover(tr, stored.case, stored),
        who,
        "🌴 " + tr.text("Some requests for leave still have no answer.") if undecided else None,
    )
    rows = [
        [month_buttons.waiting_leave(tr, stored.unit, stored.month)] if undecided else [],
        month_buttons.review(tr, stored.unit, stored.month, keep=True),
        month_buttons.files(tr, stored.unit, stored.month),
    ]
    return Message(text, rows, files.grid_picture(stored.id))


def picture(tr: Translator, stored: RosterVersion) -> Message:
    return Message(roster_heading(tr, stored), attachment=files.grid_picture(stored.id))


def menu(tr: Translator, db: Session, stored: RosterVersion, running: Month) -> Message:
    unit, month = stored.unit, stored.month
    is_published = stored.kind is RosterKind.PUBLISHED
    origin = tr.text("Version {version}", version=stored.version) if is_published else tr.text("Made by hand")
    text = paragraphs(lines(roster_heading(tr, stored), origin), draft_facts.cover(tr, stored.case, stored))
    rows = [
        month_buttons.review(tr, unit, month),
        month_buttons.files(tr, unit, month),
        [month_buttons.change(tr, unit, month)] if is_published and month >= running else [],
        _other_months(tr, db, unit, month),
    ]
    return Message(text, rows)


def missing(tr: Translator, db: Session, unit: Unit, month: Month, running: Month) -> Message:
    text = lines(heading(tr, "📋", unit, month), tr.text("No roster has been published for this month."))
    way_on = month_buttons.plan(tr, unit, month) if month >= running else month_buttons.status(tr, unit)
    return Message(text, [[way_on], _other_months(tr, db, unit, month)])


def _other_months(tr: Translator, db: Session, unit: Unit, month: Month) -> Sequence[Button]:
    known = roster_months(db, unit)
    nearest = [each for each in known if each < month][-1:] + [each for each in known if each > month][:1]
    return [Button(tr.month(each), "roster", unit, each) for each in nearest]
