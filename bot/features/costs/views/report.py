"""The cost report in the chat."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.features.costs.views.facts import cost_report, currency_of, total_of
from bot.features.costs.views.files import cost_file, hospital_file
from bot.i18n import Currency, Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.reports import CostReport
from bot.reports.costs import part_names, parts
from bot.reports.statement import difference
from bot.rosters.files import unit_month
from bot.rosters.views.new_pay import raise_button
from bot.widgets.headings import heading
from bot.wording.fairness import short_spread
from bot.wording.proof import lowered_lines, short_proof
from solver.data.calendar import Month
from solver.data.findings import Cost, PayLine
from storage import rosters
from storage.pay import with_pay_in_force
from storage.people import all_units, staff_of
from storage.staff import with_pay_set_from
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit

_MOST_DECISIONS = 8


def summary(tr: Translator, db: Session, stored: RosterVersion, today: dt.date) -> Message:
    """The total, the change from last month and what needs a decision come first."""
    report = cost_report(db, tr, stored, months_back=1)
    cost, (doubt, remedy) = report.unit_month.audit.cost, _doubt_about_pay(tr, db, stored)
    text = paragraphs(
        lines(
            heading(tr, "📊", stored.unit, stored.month, tr.text("The cost report")),
            tr.text("Draft, not yet published") if stored.kind is RosterKind.DRAFT else None,
            total_line(tr, cost.total, report.currency),
            _against_last_month(tr, report),
            against_handmade(tr, cost.total, report.handmade_total, report.currency),
        ),
        doubt,
        _decisions(tr, report, today),
        part_lines(tr, cost, report.currency),
        _quality(tr, report),
    )
    return Message(text, [remedy, *_buttons(tr, db, stored)])


def cost_files(stored: RosterVersion) -> list[Message]:
    return [Message(Html(), attachment=cost_file(stored.id, suffix)) for suffix in ("pdf", "xlsx")]


def by_person(tr: Translator, db: Session, stored: RosterVersion) -> Message:
    month, currency = unit_month(db, stored), currency_of(stored.unit)
    people = (_person_line(tr, person.name, month.pay(person.id), currency) for person in month.people)
    text = paragraphs(
        heading(tr, "📊", stored.unit, stored.month, tr.text("Cost by person")),
        lines(*people),
        total_line(tr, month.audit.total, currency),
    )
    return Message(text, [[back(tr, stored.unit, stored.month)]])


def hospital(tr: Translator, db: Session, unit: Unit, month: Month) -> list[Message]:
    """In the currency of the first unit, as the files are."""
    found = {each: rosters.latest(db, each, month) for each in all_units(db)}
    stored = [version for version in found.values() if version]
    currency = currency_of(stored[0].unit)
    totals = {version: total_of(version) for version in stored}
    missing = [each.name for each, version in found.items() if not version]
    text = paragraphs(
        lines(
            bold(f"🏥 {tr.text('All units together')}: {tr.month(month)}"),
            total_line(tr, sum(totals.values()), currency),
        ),
        bullets(_unit_line(tr, version, total, currency) for version, total in totals.items()),
        tr.text("Not counted, for lack of a roster: {units}", units=tr.listing(missing)) if missing else None,
    )
    ids = [version.id for version in stored]
    files = [Message(Html(), attachment=hospital_file(ids, suffix)) for suffix in ("pdf", "xlsx")]
    return [Message(text, [[back(tr, unit, month)]]), *files]


def month_choice(tr: Translator, unit: Unit, months: Sequence[Month]) -> Message:
    buttons = [Button(tr.month(month), "report", unit, month) for month in reversed(months)]
    return Message(tr.html("Which month's report would you like?"), in_rows(buttons, 3))


def total_line(tr: Translator, total: int, currency: Currency) -> Html:
    return bold(f"{tr.text('Total')}: {tr.money(total, currency)}")


def part_lines(tr: Translator, cost: Cost, currency: Currency) -> Html:
    named = zip(part_names(tr), parts(cost), strict=True)
    return bullets(f"{name}: {tr.money(amount, currency)}" for name, amount in named if amount)


def against_handmade(tr: Translator, total: int, handmade: int | None, currency: Currency) -> str | None:
    if handmade is None:
        return None
    amount = difference(tr, total, handmade, currency)
    if total < handmade:
        return tr.text("{amount} less than the hand-made roster", amount=amount)
    if total > handmade:
        return tr.text("{amount} more than the hand-made roster", amount=amount)
    return tr.text("The same as the hand-made roster")


def back(tr: Translator, unit: Unit, month: Month, *, keep: bool = False) -> Button:
    return Button("↩️ " + tr.text("The cost report"), "report", unit, month, keep=keep)


def _against_last_month(tr: Translator, report: CostReport) -> str | None:
    total = report.unit_month.audit.total
    for month, cost in report.earlier.items():
        values = {"amount": difference(tr, total, cost.total, report.currency), "month": tr.month_name(month)}
        if total > cost.total:
            return tr.text("{amount} more than in {month}", **values)
        if total < cost.total:
            return tr.text("{amount} less than in {month}", **values)
        return tr.text("The same as in {month}", **values)
    return None


def _doubt_about_pay(tr: Translator, db: Session, stored: RosterVersion) -> tuple[str | None, list[Button]]:
    """Why the figures may not be the ones that will be paid, and the button that mends it."""
    unit, month = stored.unit, stored.month
    if stored.kind is RosterKind.DRAFT and with_pay_in_force(db, stored.case) != stored.case:
        doubt = tr.text("⚠️ Pay has changed since this draft was made, so these figures are out of date.")
        return doubt, [Button(tr.text("Make a draft"), "plan", unit, month, keep=True)]
    if month.number == 1 and not with_pay_set_from(db, staff_of(db, unit, month), month):
        doubt = tr.text("🌱 These figures are at last year's pay. Enter the new pay, and I will price them again.")
        return doubt, [raise_button(tr, unit, month, keep=True)]
    return None, []


def _decisions(tr: Translator, report: CostReport, today: dt.date) -> Html:
    lowered = lowered_lines(tr, report.unit_month.case, report.result) if report.result else []
    matters = [*report.shortages, *report.overrides, *lowered]
    if not matters:
        return tr.html("✅ Every shift is covered, and nothing needs your decision.")
    more = tr.text("The rest is in the full report.") if len(matters) > _MOST_DECISIONS else None
    days = [shortage.day for shortage in report.unit_month.audit.shortages]
    is_past = report.unit_month.case.month.date(max(days, default=1)) < today
    title = tr.text("For the record") if is_past else tr.text("For your decision")
    return lines(bold("⚠️ " + title), bullets(matters[:_MOST_DECISIONS]), more)


def _quality(tr: Translator, report: CostReport) -> Html | None:
    if not report.result:
        return None
    facts = [short_proof(tr, report.result)]
    if fairness := report.result.fairness:
        price = tr.text("Wishes and fairness add {amount}", amount=tr.money(fairness.cost, report.currency))
        facts += [price] * bool(fairness.cost) + short_spread(tr, fairness)
    return lines(*(f"▫️ {fact}" for fact in facts))


def _person_line(tr: Translator, name: str, pay: PayLine, currency: Currency) -> Html:
    amount, hours, overtime = tr.money(pay.cost.total, currency), pay.hours, pay.overtime_hours
    if not overtime:
        return tr.html("{name}: <b>{amount}</b> ({hours} hours)", name=name, amount=amount, hours=hours)
    line = translatable("{name}: <b>{amount}</b> ({hours} hours, {overtime} of them overtime)")
    return tr.html(line, name=name, amount=amount, hours=hours, overtime=overtime)


def _unit_line(tr: Translator, stored: RosterVersion, total: int, currency: Currency) -> str:
    mark = f" ({tr.text('Draft')})" if stored.kind is RosterKind.DRAFT else ""
    return f"{stored.unit.name}{mark}: {tr.money(total, currency)}"


def _buttons(tr: Translator, db: Session, stored: RosterVersion) -> list[Sequence[Button]]:
    unit, month = stored.unit, stored.month
    offered = {
        ("report.people", tr.text("Cost by person")): True,
        ("report.files", tr.text("The full report")): True,
        ("advice", tr.text("Advice on staffing")): True,
        ("report.closing", tr.text("Planned and actual")): stored.kind is RosterKind.PUBLISHED,
        ("handmade.show", tr.text("The hand-made roster")): rosters.current(db, unit, month, RosterKind.HANDMADE),
        ("report.hospital", tr.text("All units together")): len(all_units(db)) > 1,
        ("report.months", tr.text("Other months")): len(rosters.months_with_rosters(db, unit)) > 1,
    }
    return in_rows([Button(label, route, unit, month) for (route, label), fits in offered.items() if fits], 2)
