"""The cost report in the chat."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.features.costs.views.facts import cost_report, currency_of, total_of
from bot.features.costs.views.files import cost_file, hospital_file
from bot.i18n import Currency, Html, Voice, bold, bullets, lines, paragraphs, translatable
from bot.reports import CostReport
from bot.reports.costs import part_names, parts
from bot.reports.statement import difference
from bot.rosters.files import unit_month
from bot.rosters.views.new_pay import raise_button
from bot.widgets.headings import heading
from bot.wording.fairness import short_spread
from bot.wording.proof import lowered_lines, short_proof
from solver.calendar import Month
from solver.findings import Cost, PayLine
from storage import rosters
from storage.pay import with_pay_in_force
from storage.people import all_units, staff_of
from storage.staff import with_pay_set_from
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit

_MOST_DECISIONS = 8


def summary(voice: Voice, db: Session, stored: RosterVersion, today: dt.date) -> Message:
    """The total, the change from last month and what needs a decision come first."""
    report = cost_report(db, voice, stored, months_back=1)
    cost, (doubt, remedy) = report.unit_month.audit.cost, _doubt_about_pay(voice, db, stored)
    text = paragraphs(
        lines(
            heading(voice, "📊", stored.unit, stored.month, voice.text("The cost report")),
            voice.text("Draft, not yet published") if stored.kind is RosterKind.DRAFT else None,
            total_line(voice, cost.total, report.currency),
            _against_last_month(voice, report),
            against_handmade(voice, cost.total, report.handmade_total, report.currency),
        ),
        doubt,
        _decisions(voice, report, today),
        part_lines(voice, cost, report.currency),
        _quality(voice, report),
    )
    return Message(text, [remedy, *_buttons(voice, db, stored)])


def cost_files(stored: RosterVersion) -> list[Message]:
    return [Message(Html(), attachment=cost_file(stored.id, suffix)) for suffix in ("pdf", "xlsx")]


def by_person(voice: Voice, db: Session, stored: RosterVersion) -> Message:
    month, currency = unit_month(db, stored), currency_of(stored.unit)
    people = (_person_line(voice, person.name, month.pay(person.id), currency) for person in month.people)
    text = paragraphs(
        heading(voice, "📊", stored.unit, stored.month, voice.text("Cost by person")),
        lines(*people),
        total_line(voice, month.audit.total, currency),
    )
    return Message(text, [[back(voice, stored.unit, stored.month)]])


def hospital(voice: Voice, db: Session, unit: Unit, month: Month) -> list[Message]:
    """In the currency of the first unit, as the files are."""
    found = {each: rosters.latest(db, each, month) for each in all_units(db)}
    stored = [version for version in found.values() if version]
    currency = currency_of(stored[0].unit)
    totals = {version: total_of(version) for version in stored}
    missing = [each.name for each, version in found.items() if not version]
    text = paragraphs(
        lines(
            bold(f"🏥 {voice.text('All units together')}: {voice.month(month)}"),
            total_line(voice, sum(totals.values()), currency),
        ),
        bullets(_unit_line(voice, version, total, currency) for version, total in totals.items()),
        voice.text("Not counted, for lack of a roster: {units}", units=voice.listing(missing)) if missing else None,
    )
    ids = [version.id for version in stored]
    files = [Message(Html(), attachment=hospital_file(ids, suffix)) for suffix in ("pdf", "xlsx")]
    return [Message(text, [[back(voice, unit, month)]]), *files]


def month_choice(voice: Voice, unit: Unit, months: Sequence[Month]) -> Message:
    buttons = [Button(voice.month(month), "report", unit, month) for month in reversed(months)]
    return Message(voice.html("Which month's report would you like?"), in_rows(buttons, 3))


def total_line(voice: Voice, total: int, currency: Currency) -> Html:
    return bold(f"{voice.text('Total')}: {voice.money(total, currency)}")


def part_lines(voice: Voice, cost: Cost, currency: Currency) -> Html:
    named = zip(part_names(voice), parts(cost), strict=True)
    return bullets(f"{name}: {voice.money(amount, currency)}" for name, amount in named if amount)


def against_handmade(voice: Voice, total: int, handmade: int | None, currency: Currency) -> str | None:
    if handmade is None:
        return None
    amount = difference(voice, total, handmade, currency)
    if total < handmade:
        return voice.text("{amount} less than the hand-made roster", amount=amount)
    if total > handmade:
        return voice.text("{amount} more than the hand-made roster", amount=amount)
    return voice.text("The same as the hand-made roster")


def back(voice: Voice, unit: Unit, month: Month, *, keep: bool = False) -> Button:
    return Button("↩️ " + voice.text("The cost report"), "report", unit, month, keep=keep)


def _against_last_month(voice: Voice, report: CostReport) -> str | None:
    total = report.unit_month.audit.total
    for month, cost in report.earlier.items():
        values = {"amount": difference(voice, total, cost.total, report.currency), "month": voice.month_name(month)}
        if total > cost.total:
            return voice.text("{amount} more than in {month}", **values)
        if total < cost.total:
            return voice.text("{amount} less than in {month}", **values)
        return voice.text("The same as in {month}", **values)
    return None


def _doubt_about_pay(voice: Voice, db: Session, stored: RosterVersion) -> tuple[str | None, list[Button]]:
    """Why the figures may not be the ones that will be paid, and the button that mends it."""
    unit, month = stored.unit, stored.month
    if stored.kind is RosterKind.DRAFT and with_pay_in_force(db, stored.case) != stored.case:
        doubt = voice.text("⚠️ Pay has changed since this draft was made, so these figures are out of date.")
        return doubt, [Button(voice.text("Make a draft"), "plan", unit, month, keep=True)]
    if month.number == 1 and not with_pay_set_from(db, staff_of(db, unit, month), month):
        doubt = voice.text("🌱 These figures are at last year's pay. Enter the new pay, and I will price them again.")
        return doubt, [raise_button(voice, unit, month, keep=True)]
    return None, []


def _decisions(voice: Voice, report: CostReport, today: dt.date) -> Html:
    lowered = lowered_lines(voice, report.unit_month.case, report.result) if report.result else []
    matters = [*report.shortages, *report.overrides, *lowered]
    if not matters:
        return voice.html("✅ Every shift is covered, and nothing needs your decision.")
    more = voice.text("The rest is in the full report.") if len(matters) > _MOST_DECISIONS else None
    days = [shortage.day for shortage in report.unit_month.audit.shortages]
    is_past = report.unit_month.case.month.date(max(days, default=1)) < today
    title = voice.text("For the record") if is_past else voice.text("For your decision")
    return lines(bold("⚠️ " + title), bullets(matters[:_MOST_DECISIONS]), more)


def _quality(voice: Voice, report: CostReport) -> Html | None:
    if not report.result:
        return None
    facts = [short_proof(voice, report.result)]
    if fairness := report.result.fairness:
        price = voice.text("Wishes and fairness add {amount}", amount=voice.money(fairness.cost, report.currency))
        facts += [price] * bool(fairness.cost) + short_spread(voice, fairness)
    return lines(*(f"▫️ {fact}" for fact in facts))


def _person_line(voice: Voice, name: str, pay: PayLine, currency: Currency) -> Html:
    amount, hours, overtime = voice.money(pay.cost.total, currency), pay.hours, pay.overtime_hours
    if not overtime:
        return voice.html("{name}: <b>{amount}</b> ({hours} hours)", name=name, amount=amount, hours=hours)
    line = translatable("{name}: <b>{amount}</b> ({hours} hours, {overtime} of them overtime)")
    return voice.html(line, name=name, amount=amount, hours=hours, overtime=overtime)


def _unit_line(voice: Voice, stored: RosterVersion, total: int, currency: Currency) -> str:
    mark = f" ({voice.text('Draft')})" if stored.kind is RosterKind.DRAFT else ""
    return f"{stored.unit.name}{mark}: {voice.money(total, currency)}"


def _buttons(voice: Voice, db: Session, stored: RosterVersion) -> list[Sequence[Button]]:
    unit, month = stored.unit, stored.month
    offered = {
        ("report.people", voice.text("Cost by person")): True,
        ("report.files", voice.text("The full report")): True,
        ("advice", voice.text("Advice on staffing")): True,
        ("report.closing", voice.text("Planned and actual")): stored.kind is RosterKind.PUBLISHED,
        ("handmade.show", voice.text("The hand-made roster")): rosters.current(db, unit, month, RosterKind.HANDMADE),
        ("report.hospital", voice.text("All units together")): len(all_units(db)) > 1,
        ("report.months", voice.text("Other months")): len(rosters.months_with_rosters(db, unit)) > 1,
    }
    return in_rows([Button(label, route, unit, month) for (route, label), fits in offered.items() if fits], 2)
