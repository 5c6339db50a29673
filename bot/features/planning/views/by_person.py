"""A roster or a draft, person by person: hours, and no money."""

from collections.abc import Iterator

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Translator, bold, bullets, lines, paragraphs
from bot.rosters.views.headings import roster_heading
from bot.rosters.views.month_text import sentence_case
from bot.widgets import navigation
from bot.wording.clashes import pin
from bot.wording.names import name
from solver.data.case import Case
from solver.data.person import Person as Member
from solver.data.roster import Schedule
from solver.data.shifts import Shift
from solver.terms import overtime_from, required_hours
from storage.months import availability_of
from storage.rosters import named
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Person


def people(tr: Translator, db: Session, stored: RosterVersion, page: int) -> Message:
    unit, month, case = stored.unit, stored.month, named(db, stored.case)
    shown, turn = navigation.paged(tr, case.staff, page, "roster.people", unit, month)
    hours = (f"{name(case, each.id)}: {_hours(tr, case, stored.roster.of(each.id))}" for each in shown)
    names = [Button(name(case, each.id), "roster.person", unit, month, each.id, page) for each in shown]
    back = navigation.back(tr, "roster.menu", unit, month)
    return Message(paragraphs(roster_heading(tr, stored), bullets(hours)), [*in_rows(names, 2), turn, [back]])


def one_person(tr: Translator, db: Session, stored: RosterVersion, person: Person, page: int) -> Message:
    unit, month, case = stored.unit, stored.month, stored.case
    member, schedule = case.person(str(person.id)), stored.roster.of(str(person.id))
    is_draft = stored.kind is RosterKind.DRAFT
    pins = availability_of(db, person, month).pins if is_draft else ()
    text = paragraphs(
        roster_heading(tr, stored),
        lines(
            bold(person.name),
            sentence_case(_hours(tr, case, schedule)),
            f"{tr.text('Required hours')}: {tr.digits(required_hours(case, member))}",
        ),
        bullets(_days(tr, member, schedule)),
        lines(*("📌 " + sentence_case(pin(tr, case, each)) for each in pins)),
    )
    rows = [[Button("🗓 " + tr.text("On a calendar"), "roster.calendar", unit, month, person.id, keep=True)]]
    if is_draft:
        days = Button("📌 " + tr.text("Pin or forbid a day"), "draft.days", unit, month, person.id)
        contract = Button("📌 " + tr.text("Contract, whole month"), "draft.person", unit, month, person.id, None)
        rows.insert(0, [days, contract])
    return Message(text, [*rows, [navigation.back(tr, "roster.people", unit, month, page)]])


def _hours(tr: Translator, case: Case, schedule: Schedule) -> str:
    if not schedule.contract:
        return tr.text("not on this roster")
    text = tr.text("{contract} contract, {hours} hours", contract=tr.shift(schedule.contract), hours=schedule.hours)
    overtime = schedule.hours - overtime_from(case, case.person(schedule.id))
    return tr.text("{hours} ({overtime} of overtime)", hours=text, overtime=overtime) if overtime > 0 else text


def _days(tr: Translator, member: Member, schedule: Schedule) -> Iterator[str]:
    for shift in sorted(Shift, key=lambda shift: shift is not schedule.contract):
        if days := [duty.day for duty in schedule.shifts if duty.shift is shift]:
            word = tr.shift(shift)
            label = word if shift is schedule.contract else tr.text("Extra {shift} shift", shift=word)
            yield f"{sentence_case(label)}: {tr.days(days)}"
    if member.leave:
        yield f"{tr.text('Leave')}: {tr.days(member.leave)}"
    if member.sick:
        yield f"{tr.text('Sick')}: {tr.days(duty.day for duty in member.sick)}"
