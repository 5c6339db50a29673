"""What the supervisor hears when people or needs change under a published roster."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Message
from bot.features.sickness.views.vacancies import open_shift
from bot.i18n import Translator, bullets, lines, paragraphs
from bot.widgets.headings import title, when
from bot.widgets.month_buttons import repair_buttons
from solver.data.calendar import Month
from storage.changes import Assignment, ChangeCause
from storage.tables.changes import Vacancy
from storage.tables.people import Person

_MOST_BUTTONS = 40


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
