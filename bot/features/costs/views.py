"""The cost report, the month-end report, advice, and the comparison with a hand-made roster."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal

from sqlalchemy.orm import Session

from bot import reports
from bot.core.messages import Attachable, Button, File, Message, in_rows
from bot.i18n import Currency, Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.reports import CostReport
from bot.reports.costs import part_names, parts
from bot.reports.statement import difference
from bot.rosters.files import file_name, unit_month
from bot.units.views.pay import raise_button
from bot.widgets.headings import heading
from bot.wording.advice import advice_lines
from bot.wording.fairness import short_spread
from bot.wording.proof import lowered_lines, proof, short_proof
from bot.wording.shortages import explanation_lines, shortage_lines
from bot.wording.violations import violation
from solver.advice.answers import Advice, Explanation
from solver.audit import audit
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Cost, PayLine, Violation
from solver.data.roster import Roster
from solver.data.shifts import PARTS
from solver.pay import pay_lines, total_cost
from storage import rosters
from storage.pay import priced_as, with_pay_in_force
from storage.people import all_units, staff_of
from storage.staff import with_pay_set_from
from storage.tables.advice import StoredAdvice
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit

_MONTHS_BACK = 11


def currency_of(unit: Unit) -> Currency:
    return Currency(unit.settings.currency)


def total_of(stored: RosterVersion) -> int:
    return _cost(stored.case, stored.roster).total


def cost_report(db: Session, tr: Translator, stored: RosterVersion, months_back: int = _MONTHS_BACK) -> CostReport:
    month = unit_month(db, stored)
    as_solved = stored.kind is RosterKind.DRAFT or stored.version == 1
    handmade = rosters.current(db, stored.unit, stored.month, RosterKind.HANDMADE)
    shortages = shortage_lines(tr, month.case, month.audit.shortages)
    if as_solved and stored.explanation:
        shortages += explanation_lines(tr, month.case, Explanation.model_validate(stored.explanation))
    return CostReport(
        unit_month=month,
        currency=currency_of(stored.unit),
        result=stored.result if as_solved else None,
        handmade_total=_cost(priced_as(handmade.case, stored.case), handmade.roster).total if handmade else None,
        earlier=_earlier(db, stored, months_back),
        advice=advice_of(db, tr, stored.unit, stored.month),
        shortages=shortages,
        overrides=override_lines(db, tr, stored, month.case),
    )


def comparison_report(db: Session, handmade: RosterVersion) -> CostReport:
    """Nobat's roster for the month and cover of one that was made by hand."""
    assert handmade.comparison
    case, result = rosters.named(db, handmade.comparison.case), handmade.comparison.result
    month = replace(unit_month(db, handmade), case=case, roster=result.roster, draft=True)
    return CostReport(month, currency_of(handmade.unit), result, handmade_total=total_of(handmade))


def advice_of(db: Session, tr: Translator, unit: Unit, month: Month) -> list[str]:
    """None that was worked out at other pay than the month has now."""
    planned, latest = rosters.as_planned(db, unit, month), rosters.latest(db, unit, month)
    found = db.get(StoredAdvice, planned.id) if planned else None
    if not found or not latest or priced_as(found.case, latest.case) != found.case:
        return []
    return advice_lines(tr, rosters.named(db, found.case), Advice.model_validate(found.advice), currency_of(unit))


def override_lines(db: Session, tr: Translator, stored: RosterVersion, case: Case) -> list[str]:
    """Each rule that stands broken, with the reason given when it was."""
    reasons: dict[Violation, str | None] = {}
    for version in rosters.versions(db, stored.unit, stored.month) if stored.overrides else ():
        reasons = {broken: reasons.get(broken, version.reason) for broken in version.overrides}
        if version is stored:
            break
    return [
        violation(tr, case, broken) + (" " + tr.text("Reason: {reason}", reason=reason) if reason else "")
        for broken, reason in reasons.items()
    ]


def _earlier(db: Session, stored: RosterVersion, months_back: int) -> dict[Month, Cost]:
    months = (stored.month.plus(-back) for back in range(months_back, 0, -1))
    worked = (rosters.as_worked(db, stored.unit, month) for month in months)
    return {each.month: _cost(each.case, each.roster) for each in worked if each}


def _cost(case: Case, roster: Roster) -> Cost:
    return total_cost(pay_lines(case, roster))


Suffix = Literal["pdf", "xlsx"]

_ONE_UNIT = {"pdf": reports.cost_pdf, "xlsx": reports.cost_workbook}
_ALL_UNITS: dict[str, Callable[[Translator, list[reports.CostReport]], bytes]] = {
    "pdf": reports.hospital_pdf,
    "xlsx": reports.hospital_workbook,
}


@Attachable
def cost_file(db: Session, tr: Translator, roster_id: int, suffix: Suffix) -> File:
    stored = db.get_one(RosterVersion, roster_id)
    by_hand = stored.kind is RosterKind.HANDMADE
    report = comparison_report(db, stored) if by_hand else cost_report(db, tr, stored)
    return File(file_name(tr, tr.text("The cost report"), stored, suffix), _ONE_UNIT[suffix](tr, report))


@Attachable
def hospital_file(db: Session, tr: Translator, roster_ids: list[int], suffix: Suffix) -> File:
    stored = [db.get_one(RosterVersion, roster_id) for roster_id in roster_ids]
    data = _ALL_UNITS[suffix](tr, [cost_report(db, tr, each) for each in stored])
    return File(file_name(tr, tr.text("All units together"), stored[0], suffix), data)


@Attachable
def payroll_file(db: Session, tr: Translator, roster_id: int) -> File:
    actual = db.get_one(RosterVersion, roster_id)
    planned = rosters.as_planned(db, actual.unit, actual.month) or actual
    data = reports.payroll_workbook(tr, unit_month(db, planned), unit_month(db, actual), currency_of(actual.unit))
    return File(file_name(tr, tr.text("Hours by person"), actual, "xlsx"), data)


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


_CAUSES = {
    "sick": translatable("Shifts missed through illness"),
    "cover": translatable("Covering open shifts"),
    "leave": translatable("Leave given after publication"),
    "swap": translatable("Swaps between staff"),
    "edit": translatable("Edits by hand"),
    "repair": translatable("Planning the rest of the month again"),
    "facts": translatable("Changes in staff or holidays"),
    "well": translatable("Illness withdrawn or ended early"),
    "pay": translatable("Pay changed after publication"),
    "undo": translatable("Changes undone"),
}


def closing(tr: Translator, db: Session, actual: RosterVersion, *, month_is_over: bool) -> Message:
    """Each version's change in cost goes to its cause, so the causes add up to the difference."""
    versions = rosters.versions(db, actual.unit, actual.month)
    totals = [total_of(version) for version in versions]
    currency = currency_of(actual.unit)
    overrides = override_lines(db, tr, actual, rosters.named(db, actual.case))
    text = paragraphs(
        lines(
            heading(tr, "🧾", actual.unit, actual.month, tr.text("Planned and actual")),
            None if month_is_over else tr.text("The month is not over, so these figures may still change."),
        ),
        lines(
            f"{tr.text('Planned cost')}: {tr.money(totals[0], currency)}",
            bold(f"{tr.text('Actual cost')}: {tr.money(totals[-1], currency)}"),
            f"{tr.text('Difference')}: {_signed(tr, totals[-1] - totals[0], currency)}",
        ),
        _causes(tr, versions, totals, currency) or tr.text("The roster was not changed after publication."),
        lines(bold(tr.text("Rules not kept")), bullets(overrides)) if overrides else None,
        tr.text("The workbook has each person's hours, for the payroll office."),
    )
    return Message(text, [[back(tr, actual.unit, actual.month, keep=True)]], attachment=payroll_file(actual.id))


def _causes(tr: Translator, versions: Sequence[RosterVersion], totals: Sequence[int], currency: Currency) -> Html:
    amounts: Counter[str] = Counter()
    for version, before, after in zip(versions[1:], totals, totals[1:], strict=False):
        amounts[str(version.cause)] += after - before
    by_size = sorted(amounts.items(), key=lambda cause: -abs(cause[1]))
    return bullets(f"{tr.text(_CAUSES[cause])}: {_signed(tr, amount, currency)}" for cause, amount in by_size)


def _signed(tr: Translator, rials: int, currency: Currency) -> str:
    amount = tr.money(abs(rials), currency)
    if rials > 0:
        return tr.text("{amount} more", amount=amount)
    return tr.text("{amount} less", amount=amount) if rials else tr.text("no change in cost")


_SHOWN_AT_FIRST = 5


def preview(tr: Translator, unit: Unit, case: Case, roster: Roster, absent: Sequence[str]) -> Html:
    found = audit(case, roster)
    shifts = sum(len(schedule.shifts) for schedule in roster.staff)
    return paragraphs(
        lines(
            heading(tr, "📝", unit, case.month, tr.text("The hand-made roster")),
            tr.text("I read {shifts} shifts of {people} people.", shifts=shifts, people=len(roster.staff)),
            tr.text("Not on it, and so left out: {names}", names=tr.listing(absent)) if absent else None,
            tr.text("The hand-made roster costs {amount}.", amount=tr.money(found.total, currency_of(unit))),
        ),
        _broken(tr, case, found.violations, _SHOWN_AT_FIRST),
        tr.text(
            "If you confirm, I will plan the same month and cover to compare costs, "
            "and keep rest in mind from its last days when I plan the month after. Staff are told nothing."
        ),
    )


def comparison(tr: Translator, db: Session, stored: RosterVersion) -> Message:
    unit, month, case = stored.unit, stored.month, rosters.named(db, stored.case)
    violations = audit(case, stored.roster).violations
    compared = stored.comparison is not None
    text = paragraphs(
        heading(tr, "📝", unit, month, tr.text("The hand-made roster")),
        _costs(tr, db, stored) if compared else tr.text("I am still planning the same month, to compare costs."),
        _broken(tr, case, violations, _SHOWN_AT_FIRST),
    )
    more = [Button(tr.text("All broken rules"), "handmade.rules", unit, month, keep=True)]
    files = [Button(tr.text("The full report"), "handmade.files", unit, month)]
    return Message(text, [more * (len(violations) > _SHOWN_AT_FIRST), files * compared])


def all_broken(tr: Translator, db: Session, stored: RosterVersion) -> Message:
    case = rosters.named(db, stored.case)
    return Message(_broken(tr, case, audit(case, stored.roster).violations, None))


def _costs(tr: Translator, db: Session, stored: RosterVersion) -> Html:
    report = comparison_report(db, stored)
    ours, currency = report.unit_month, report.currency
    assert report.result and report.handmade_total is not None
    short = shortage_lines(tr, ours.case, ours.audit.shortages)
    return lines(
        tr.text("By hand: {amount}", amount=tr.money(report.handmade_total, currency)),
        tr.text("By Nobat, within the rules: {amount}", amount=tr.money(ours.audit.total, currency)),
        bold(against_handmade(tr, ours.audit.total, report.handmade_total, currency) or ""),
        tr.text("Within the rules I could not give all of its cover, so the two are not alike:")
        if short
        else tr.text("It puts at least as many people on every shift as the hand-made one."),
        bullets(short),
        proof(tr, report.result),
    )


def _broken(tr: Translator, case: Case, violations: Sequence[Violation], most: int | None) -> Html:
    if not violations:
        return tr.html("✅ It breaks none of the unit's rules.")
    count = tr.plural("It breaks a rule {count} time:", "It breaks a rule {count} times:", len(violations))
    shown = violations[:most]
    rest = tr.text("and {count} more", count=len(violations) - len(shown)) if len(shown) < len(violations) else None
    return lines(bold(f"⚠️ {count}"), bullets(violation(tr, case, broken) for broken in shown), rest)


def advice(tr: Translator, unit: Unit, month: Month, findings: Sequence[str]) -> Message:
    text = paragraphs(
        heading(tr, "💡", unit, month, tr.text("Advice on staffing")),
        *findings,
        tr.text("This is only advice: nothing was changed."),
    )
    ask = Button(tr.text("Ask a what-if"), "advice.ask", unit, month, keep=True)
    return Message(text, [[ask, back(tr, unit, month, keep=True)]])


def questions(tr: Translator, unit: Unit, month: Month) -> Message:
    def ask(label: str, change: int, shift: str | None = None) -> Button:
        return Button(label, "advice.whatif", unit, month, change, shift, keep=True)

    buttons = [ask(tr.text("Hire one person"), 1), ask(tr.text("Do with one person fewer"), -1)]
    for part in PARTS:
        buttons.append(ask(tr.text("One more on {shift} shifts", shift=tr.shift(part)), 1, part))
        buttons.append(ask(tr.text("One fewer on {shift} shifts", shift=tr.shift(part)), -1, part))
    text = paragraphs(
        heading(tr, "💡", unit, month),
        tr.html(
            "Which change shall I price? You can also write it, as in <code>{example}</code>",
            example=tr.text("what if we hire 2 people?"),
        ),
    )
    return Message(text, [*in_rows(buttons, 2), [back(tr, unit, month)]])
