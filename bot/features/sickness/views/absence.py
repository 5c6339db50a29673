"""What the supervisor hears when people or needs change under a published roster."""

import datetime as dt
from collections.abc import Collection, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.sickness.views.vacancies import open_shift
from bot.i18n import Translator, bold, bullets, lines, paragraphs
from bot.rosters.views.changes import Breach, by_person, names_of, rule_lines, title, when
from bot.widgets.headings import heading
from bot.wording.shortages import shortage_lines
from solver.calendar import Month
from solver.findings import Shortage
from storage.changes import Assignment, Change, ChangeCause
from storage.tables.changes import Vacancy
from storage.tables.months import RosterVersion
from storage.tables.people import Person, Unit

_MOST_BUTTONS = 40
_MOST_RULES = 8


def absent(
    tr: Translator,
    person: Person,
    cause: ChangeCause,
    dates: Sequence[dt.date],
    lost: Sequence[Assignment],
    left: Sequence[Vacancy],
    unpublished: Sequence[Month],
    redrafted: Sequence[Month],
) -> Message:
    unit = person.unit
    if cause is ChangeCause.SICK:
        head = title("🤒", tr.text("{name} is off sick", name=person.name), unit)
    else:
        head = title("🌴", tr.text("{name} is on leave", name=person.name), unit)
    missed = lines(
        tr.text("Shifts missed:"), bullets(when(tr, assignment.date, assignment.shift) for assignment in lost)
    )
    text = paragraphs(
        lines(head, tr.dates(dates)),
        missed if lost else tr.text("No published shift falls on those days."),
        tr.text("Tap a shift to find cover, or let me repair the roster in one go.") if left else None,
        new_drafts(tr, redrafted) or planned_around(tr, unpublished),
    )
    repairs = repair_buttons(tr, unit, {Month.of(vacancy.date) for vacancy in left})
    return Message(text, [*([open_shift(tr, vacancy)] for vacancy in left[:_MOST_BUTTONS]), repairs])


def planned_around(tr: Translator, months: Sequence[Month]) -> str | None:
    if not months:
        return None
    names = tr.listing(map(tr.month_name, months))
    return tr.text("I will plan {months} around these days, and count them as sick hours.", months=names)


def new_drafts(tr: Translator, months: Sequence[Month]) -> str | None:
    names = tr.listing(map(tr.month_name, months))
    return tr.text("I am making a new draft of {months} to allow for this.", months=names) if months else None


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


def repair_buttons(tr: Translator, unit: Unit, months: Collection[Month]) -> list[Button]:
    def label(month: Month) -> str:
        return "🛠 " + tr.text("Repair the roster") + f" ({tr.month_name(month)})" * (len(months) > 1)

    return [Button(label(month), "change.repair", unit, month, keep=True) for month in sorted(months)]
