"""What the supervisor hears when people or needs change under a published roster."""

import datetime as dt
from collections.abc import Collection, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.sickness.views.vacancies import open_shift
from bot.i18n import Voice, bold, bullets, lines, paragraphs
from bot.rosters.views.changes import Breach, by_person, names_of, rule_lines, title, when
from bot.widgets.headings import heading
from bot.wording.shortages import shortage_lines
from solver.calendar import Month
from solver.findings import Shortage
from storage.changes import Cause, Change, Spot
from storage.tables.changes import Vacancy
from storage.tables.months import RosterVersion
from storage.tables.people import Person, Unit

_MOST_BUTTONS = 40
_MOST_RULES = 8


def absent(
    voice: Voice,
    person: Person,
    cause: Cause,
    dates: Sequence[dt.date],
    lost: Sequence[Spot],
    left: Sequence[Vacancy],
    unpublished: Sequence[Month],
    redrafted: Sequence[Month],
) -> Message:
    unit = person.unit
    if cause is Cause.SICK:
        head = title("🤒", voice.text("{name} is off sick", name=person.name), unit)
    else:
        head = title("🌴", voice.text("{name} is on leave", name=person.name), unit)
    missed = lines(voice.text("Shifts missed:"), bullets(when(voice, spot.date, spot.shift) for spot in lost))
    text = paragraphs(
        lines(head, voice.dates(dates)),
        missed if lost else voice.text("No published shift falls on those days."),
        voice.text("Tap a shift to find cover, or let me repair the roster in one go.") if left else None,
        new_drafts(voice, redrafted) or planned_around(voice, unpublished),
    )
    repairs = repair_buttons(voice, unit, {Month.of(vacancy.date) for vacancy in left})
    return Message(text, [*([open_shift(voice, vacancy)] for vacancy in left[:_MOST_BUTTONS]), repairs])


def planned_around(voice: Voice, months: Sequence[Month]) -> str | None:
    if not months:
        return None
    names = voice.listing(map(voice.month_name, months))
    return voice.text("I will plan {months} around these days, and count them as sick hours.", months=names)


def new_drafts(voice: Voice, months: Sequence[Month]) -> str | None:
    names = voice.listing(map(voice.month_name, months))
    return voice.text("I am making a new draft of {months} to allow for this.", months=names) if months else None


def repair_offer(
    voice: Voice,
    db: Session,
    stored: RosterVersion,
    news: str,
    change: Change,
    shortages: Sequence[Shortage],
    breaches: Sequence[Breach],
) -> Message:
    unit, month = stored.unit, stored.month
    short = shortage_lines(voice, stored.case, shortages)
    more = len(breaches) - _MOST_RULES
    text = paragraphs(
        lines(heading(voice, "🛠", unit, month), news),
        by_person(voice, change, names_of(db, change.people)),
        lines(bold(voice.text("Short of people")), bullets(short)) if short else None,
        lines(rule_lines(voice, db, breaches[:_MOST_RULES]), voice.text("And {count} more.", count=more) * (more > 0)),
        None if short or breaches else voice.text("The coming shifts still have enough people."),
        voice.text("I can plan the coming days again, moving as few people as I can. You see the result first."),
    )
    uncovered = [Button(voice.text("Uncovered shifts"), "change.gaps", unit, month, keep=True)] if short else []
    return Message(text, [repair_buttons(voice, unit, [month]), uncovered])


def repair_buttons(voice: Voice, unit: Unit, months: Collection[Month]) -> list[Button]:
    def label(month: Month) -> str:
        return "🛠 " + voice.text("Repair the roster") + f" ({voice.month_name(month)})" * (len(months) > 1)

    return [Button(label(month), "change.repair", unit, month, keep=True) for month in sorted(months)]
