"""The cost report, the month-end report, advice, and the comparison with a hand-made roster."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Attachment, Button, Message, UnitRef, in_rows
from bot.features.costs.models import Closing, Findings, MonthCosts
from bot.i18n import Currency, Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.reports import CostReport
from bot.reports.costs import named_parts
from bot.reports.statement import difference
from bot.reports.unit_month import audit_to_show, unpaid_lines
from bot.units.views.pay import raise_button
from bot.widgets.headings import heading
from bot.wording.advice import advice_lines, answer_lines
from bot.wording.fairness import short_spread
from bot.wording.names import duration, report_title, shift_name
from bot.wording.proof import lowered_lines, proof, short_proof
from bot.wording.shortages import explanation_lines, shortage_lines, under_hours_lines
from bot.wording.violations import violation
from solver.data.advice import Advice
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.findings import Audit, PayLine, Violation
from solver.data.roster import Roster

_MOST_DECISIONS = 8
_RULES_SHOWN_AT_FIRST = 5
_ELSEWHERE = ("plan", "change.gaps", "staff")  # these lead away from the report, which stays in the chat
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
    "loan": translatable("People borrowed from other units"),
    "undo": translatable("Changes undone"),
}


def cost_report(tr: Translator, costs: MonthCosts) -> CostReport:
    """The findings as sentences, for the files and the message alike."""
    case = costs.priced.case
    shortages = shortage_lines(tr, case, costs.priced.audit.shortages)
    if costs.explanation:
        shortages += explanation_lines(tr, case, costs.explanation)
    return CostReport(
        unit_month=costs.priced,
        currency=costs.currency,
        result=costs.result,
        handmade_total=costs.handmade_total,
        earlier=costs.earlier,
        advice=_finding_lines(tr, costs.advice) if costs.advice else (),
        shortages=shortages,
        overrides=_override_lines(tr, costs),
    )


def summary(tr: Translator, costs: MonthCosts, today: dt.date) -> Message:
    """The total, the change from last month and what needs a decision come first."""
    unit, month, currency, cost = costs.unit, costs.month, costs.currency, costs.priced.audit.cost
    old_pay = tr.text("🌱 These figures are at last year's pay. Enter the new pay, and I will price them again.")
    case = costs.priced.case
    named = named_parts(tr, cost) if case.has_pay else []
    text = paragraphs(
        lines(
            heading(tr, "📊", unit, month, report_title(tr, case)),
            tr.text("Draft, not yet published") if costs.priced.draft else None,
            _bottom_line(tr, costs),
            _against_last_month(tr, costs),
            _against_handmade(tr, costs) if costs.has_handmade and case.has_pay else None,
        ),
        old_pay if costs.at_last_years_pay else None,
        _decisions(tr, costs, today),
        bullets(f"{name}: {tr.money(amount, currency)}" for name, amount in named if amount),
        _quality(tr, costs),
        None if case.has_pay else tr.text("Costs will be shown once everyone's pay is entered."),
    )
    is_short = any(month.date(each.day) >= today for each in costs.priced.audit.shortages)
    offered = [
        ("plan", tr.text("Make a draft"), costs.is_outdated),
        ("change.gaps", tr.text("Uncovered shifts"), is_short and not costs.priced.draft),
        ("report.people", _people_title(tr, case), True),
        ("report.files", tr.text("The full report"), True),
        ("advice", tr.text("Advice on staffing"), True),
        ("report.closing", tr.text("Planned and actual, for payroll"), not costs.priced.draft),
        ("handmade.show", tr.text("The hand-made roster"), costs.has_handmade),
        ("report.hospital", tr.text("All units together"), costs.has_other_units),
        ("staff", tr.text("People and pay"), not case.has_pay),
        ("report.months", tr.text("Other months"), costs.has_other_months),
    ]
    buttons = [Button(label, route, unit, month, keep=route in _ELSEWHERE) for route, label, fits in offered if fits]
    return Message(text, [[raise_button(tr, unit, month, keep=True)] * costs.at_last_years_pay, *in_rows(buttons, 2)])


def by_person(tr: Translator, costs: MonthCosts) -> Message:
    month = costs.priced
    text = paragraphs(
        heading(tr, "📊", costs.unit, costs.month, _people_title(tr, month.case)),
        lines(*(_person_line(tr, costs, person.name, month.pay(person.id)) for person in month.people)),
        _bottom_line(tr, costs),
        *(f"⚠️ {line}" for line in unpaid_lines(tr, month.case)),
    )
    return Message(text, [[_back(tr, costs.unit, costs.priced.case)]])


def hospital(tr: Translator, unit: UnitRef, units: Sequence[MonthCosts], missing: Sequence[str]) -> Message:
    """In the currency of the first unit, as the files are."""
    month, currency = units[0].month, units[0].currency

    def line(costs: MonthCosts) -> str:
        mark = f" ({tr.text('Draft')})" if costs.priced.draft else ""
        amount = (
            tr.money(costs.priced.audit.total, currency) if costs.priced.case.has_pay else tr.text("no pay entered")
        )
        return f"{costs.unit.name}{mark}: {amount}"

    paid = [costs.priced.audit.total for costs in units if costs.priced.case.has_pay]
    text = paragraphs(
        lines(
            bold(f"🏥 {tr.text('All units together')}: {tr.month(month)}"),
            _total(tr, sum(paid), currency) if paid else None,
        ),
        bullets(map(line, units)),
        lines(*(f"⚠️ {note}" for costs in units for note in unpaid_lines(tr, costs.priced.case))),
        tr.text("Not counted, for lack of a roster: {units}", units=tr.listing(missing)) if missing else None,
    )
    own = next(costs for costs in units if costs.unit.id == unit.id)
    return Message(text, [[_back(tr, unit, own.priced.case)]])


def month_choice(tr: Translator, unit: UnitRef, months: Sequence[Month]) -> Message:
    buttons = [Button(tr.month(month), "report", unit, month) for month in reversed(months)]
    return Message(tr.html("Which month's report would you like?"), in_rows(buttons, 3))


def closing(tr: Translator, closing: Closing, workbook: Attachment) -> Message:
    costs = closing.actual
    overrides, change = _override_lines(tr, costs), sum(closing.causes.values())
    planned, actual = tr.text("Planned overtime"), tr.text("Actual overtime")
    if costs.priced.case.has_pay:
        planned, actual = tr.text("Planned cost"), tr.text("Actual cost")
    causes = sorted(closing.causes.items(), key=lambda cause: -abs(cause[1]))
    text = paragraphs(
        lines(
            heading(tr, "🧾", costs.unit, costs.month, tr.text("Planned and actual")),
            None if closing.is_over else tr.text("The month is not over, so these figures may still change."),
        ),
        lines(
            f"{planned}: {_amount(tr, costs, closing.planned_total)}",
            bold(f"{actual}: {_amount(tr, costs, closing.planned_total + change)}"),
            f"{tr.text('Difference')}: {_signed(tr, costs, change)}",
        ),
        bullets(f"{tr.text(_CAUSES[cause])}: {_signed(tr, costs, amount)}" for cause, amount in causes)
        or tr.text("The roster was not changed after publication."),
        lines(bold(tr.text("Rules not kept")), bullets(overrides)) if overrides else None,
        *(f"⚠️ {line}" for line in unpaid_lines(tr, costs.priced.case)),
        tr.text("The workbook has each person's hours, for the payroll office."),
    )
    return Message(text, [[_back(tr, costs.unit, costs.priced.case, keep=True)]], attachment=workbook)


def advice(tr: Translator, unit: UnitRef, findings: Findings) -> Message:
    month = findings.case.month
    text = paragraphs(
        heading(tr, "💡", unit, month, tr.text("Advice on staffing")),
        *_finding_lines(tr, findings),
        tr.text("This is only advice: nothing was changed."),
    )
    ask = Button(tr.text("Ask a what-if"), "advice.ask", unit, month, keep=True)
    return Message(text, [[ask, _back(tr, unit, findings.case, keep=True)]])


def questions(tr: Translator, unit: UnitRef, case: Case) -> Message:
    month = case.month

    def ask(label: str, change: int, shift: str | None = None) -> Button:
        return Button(label, "advice.whatif", unit, month, change, shift, keep=True)

    buttons = [ask(tr.text("Hire one person"), 1), ask(tr.text("Do with one person fewer"), -1)]
    for part in case.shift_table.plain:
        buttons.append(ask(tr.text("One more on {shift} shifts", shift=shift_name(tr, case, part)), 1, part))
        buttons.append(ask(tr.text("One fewer on {shift} shifts", shift=shift_name(tr, case, part)), -1, part))
    text = paragraphs(
        heading(tr, "💡", unit, month),
        tr.html(
            "Which change shall I price? You can also write it, as in <code>{example}</code>",
            example=tr.text("what if we hire 2 people?"),
        ),
    )
    return Message(text, [*in_rows(buttons, 2), [_back(tr, unit, case)]])


def upload(
    tr: Translator, unit: UnitRef, case: Case, roster: Roster, absent: Sequence[str], currency: Currency
) -> Html:
    """A hand-made roster as it was read, before it is kept."""
    found, shifts = audit_to_show(case, roster), sum(len(schedule.shifts) for schedule in roster.staff)
    return paragraphs(
        lines(
            heading(tr, "📝", unit, case.month, tr.text("The hand-made roster")),
            tr.text("I read {shifts} shifts of {people} people.", shifts=shifts, people=len(roster.staff)),
            tr.text("Not on it, and so left out: {names}", names=tr.listing(absent)) if absent else None,
            tr.text("The hand-made roster costs {amount}.", amount=tr.money(found.total, currency))
            if case.has_pay
            else _overtime(tr, found),
        ),
        broken_rules(tr, case, found.violations),
        tr.text(
            "If you confirm, I will plan the same month and cover to compare costs, "
            "and keep rest in mind from its last days when I plan the month after. Staff are told nothing."
        ),
    )


def comparison(tr: Translator, by_hand: MonthCosts, ours: MonthCosts | None) -> Message:
    unit, month, violations = by_hand.unit, by_hand.month, by_hand.priced.audit.violations
    text = paragraphs(
        heading(tr, "📝", unit, month, tr.text("The hand-made roster")),
        _both_costs(tr, by_hand, ours) if ours else tr.text("I am still planning the same month, to compare costs."),
        broken_rules(tr, by_hand.priced.case, violations),
    )
    more = [Button(tr.text("All broken rules"), "handmade.rules", unit, month, keep=True)]
    files = [Button(tr.text("The full report"), "handmade.files", unit, month)]
    return Message(text, [more * (len(violations) > _RULES_SHOWN_AT_FIRST), files * bool(ours)])


def broken_rules(
    tr: Translator, case: Case, violations: Sequence[Violation], most: int | None = _RULES_SHOWN_AT_FIRST
) -> Html:
    if not violations:
        return tr.html("✅ It breaks none of the unit's rules.")
    count = tr.plural("It breaks a rule {count} time:", "It breaks a rule {count} times:", len(violations))
    shown = violations[:most]
    rest = tr.text("and {count} more", count=len(violations) - len(shown)) if len(shown) < len(violations) else None
    return lines(bold(f"⚠️ {count}"), bullets(violation(tr, case, broken) for broken in shown), rest)


def _both_costs(tr: Translator, by_hand: MonthCosts, ours: MonthCosts) -> Html:
    found = ours.priced.audit
    short = shortage_lines(tr, ours.priced.case, found.shortages)
    has_pay = ours.priced.case.has_pay
    theirs, own = _overtime(tr, by_hand.priced.audit), _overtime(tr, found)
    if has_pay:
        theirs, own = tr.money(ours.handmade_total or 0, ours.currency), tr.money(found.total, ours.currency)
    return lines(
        tr.text("By hand: {amount}", amount=theirs),
        tr.text("By Nobat, within the rules: {amount}", amount=own),
        bold(_against_handmade(tr, ours)) if has_pay else None,
        tr.text("Within the rules I could not give all of its cover, so the two are not alike:")
        if short
        else tr.text("It puts at least as many people on every shift as the hand-made one."),
        bullets(short),
        proof(tr, ours.priced.case, ours.result) if ours.result else None,
    )


def _against_handmade(tr: Translator, costs: MonthCosts) -> str:
    total, handmade = costs.priced.audit.total, costs.handmade_total
    if handmade is None:
        return tr.text("Not compared with the hand-made roster: its people, or their dates, are not the same.")
    amount = difference(tr, total, handmade, costs.currency)
    if total < handmade:
        return tr.text("{amount} less than the hand-made roster", amount=amount)
    if total > handmade:
        return tr.text("{amount} more than the hand-made roster", amount=amount)
    return tr.text("The same as the hand-made roster")


def _against_last_month(tr: Translator, costs: MonthCosts) -> str | None:
    total, month = costs.priced.audit.total, costs.month.plus(-1)
    if not (last := costs.earlier.get(month)):
        return None
    values = {"amount": difference(tr, total, last.total, costs.currency), "month": tr.month_name(month)}
    if total > last.total:
        return tr.text("{amount} more than in {month}", **values)
    if total < last.total:
        return tr.text("{amount} less than in {month}", **values)
    return tr.text("The same as in {month}", **values)


def _decisions(tr: Translator, costs: MonthCosts, today: dt.date) -> Html:
    report = cost_report(tr, costs)
    outdated = tr.text(
        "The draft has yet to follow a change. These figures are for its shifts with today's people, pay and rates."
    )
    lowered = lowered_lines(tr, costs.priced.case, costs.result) if costs.result else []
    under = under_hours_lines(tr, costs.priced.case, costs.priced.audit.pay)
    unpaid = unpaid_lines(tr, costs.priced.case)
    matters = [*[outdated] * costs.is_outdated, *unpaid, *report.shortages, *report.overrides, *lowered, *under]
    if not matters:
        return tr.html("✅ Every shift is covered, and nothing needs your decision.")
    more = tr.text("The rest is in the full report.") if len(matters) > _MOST_DECISIONS else None
    last_short_day = max((shortage.day for shortage in costs.priced.audit.shortages), default=1)
    is_past = costs.month.date(last_short_day) < today and not unpaid
    title = tr.text("For the record") if is_past else tr.text("For your decision")
    return lines(bold("⚠️ " + title), bullets(matters[:_MOST_DECISIONS]), more)


def _quality(tr: Translator, costs: MonthCosts) -> Html:
    fairness = costs.result.fairness if costs.result else None
    facts = [short_proof(tr, costs.priced.case, costs.result)] if costs.result else []
    if fairness and fairness.cost and costs.priced.case.has_pay:
        facts.append(tr.text("Wishes and fairness add {amount}", amount=tr.money(fairness.cost, costs.currency)))
    return lines(*(f"▫️ {fact}" for fact in [*facts, *short_spread(tr, costs.priced.audit.pay, fairness)]))


def _finding_lines(tr: Translator, findings: Findings) -> list[str]:
    case, found, currency = findings.case, findings.found, findings.currency
    if isinstance(found, Advice):
        if findings.open_places:  # a roster that is short is no ground for letting anyone go
            found = found.model_copy(update={"release": None})
        said = advice_lines(tr, case, found, currency)
        afresh = found.one_more[0].missing_before if found.one_more else findings.open_places
    else:
        said, afresh = answer_lines(tr, case, found, currency), found.missing_before
    basis = tr.text(
        "⚠️ Places left open in the roster as it stands: {now}. "
        "The figures below start from the whole month planned afresh, which leaves {afresh}.",
        now=findings.open_places,
        afresh=afresh,
    )
    return said if afresh == findings.open_places else [basis, *said]


def _override_lines(tr: Translator, costs: MonthCosts) -> list[str]:
    return [
        violation(tr, costs.priced.case, broken) + (" " + tr.text("Reason: {reason}", reason=reason) if reason else "")
        for broken, reason in costs.overrides.items()
    ]


def _people_title(tr: Translator, case: Case) -> str:
    return tr.text("Cost by person") if case.has_pay else tr.text("Hours by person")


def _person_line(tr: Translator, costs: MonthCosts, name: str, pay: PayLine) -> Html:
    case, amount = costs.priced.case, tr.money(pay.cost.total, costs.currency)
    if not case.has_pay:
        return tr.html(
            "{name}: <b>{hours}</b> credited hours, of {required} required",
            name=name,
            hours=duration(tr, pay.minutes.credited),
            required=duration(tr, pay.minutes.required),
        )
    hours, overtime = tr.digits(pay.hours), tr.digits(pay.overtime_hours)
    if not case.has_contracts:
        hours, overtime = duration(tr, pay.minutes.credited), duration(tr, pay.minutes.overtime)
    if not pay.minutes.overtime:
        return tr.html("{name}: <b>{amount}</b> ({hours} hours)", name=name, amount=amount, hours=hours)
    line = translatable("{name}: <b>{amount}</b> ({hours} hours, {overtime} of them overtime)")
    return tr.html(line, name=name, amount=amount, hours=hours, overtime=overtime)


def _amount(tr: Translator, costs: MonthCosts, amount: int) -> str:
    """Rials, or without pay minutes."""
    if costs.priced.case.has_pay:
        return tr.money(amount, costs.currency)
    return tr.text("{hours} hours", hours=duration(tr, amount))


def _signed(tr: Translator, costs: MonthCosts, change: int) -> str:
    amount = _amount(tr, costs, abs(change))
    if change:
        return tr.text("{amount} more", amount=amount) if change > 0 else tr.text("{amount} less", amount=amount)
    return tr.text("no change in cost") if costs.priced.case.has_pay else tr.text("no change in overtime")


def _overtime(tr: Translator, found: Audit) -> str:
    return tr.text("{hours} hours of overtime", hours=duration(tr, sum(line.minutes.overtime for line in found.pay)))


def _bottom_line(tr: Translator, costs: MonthCosts) -> Html:
    if costs.priced.case.has_pay:
        return _total(tr, costs.priced.audit.total, costs.currency)
    return bold(f"{tr.text('Total')}: {_overtime(tr, costs.priced.audit)}")


def _total(tr: Translator, total: int, currency: Currency) -> Html:
    return bold(f"{tr.text('Total')}: {tr.money(total, currency)}")


def _back(tr: Translator, unit: UnitRef, case: Case, *, keep: bool = False) -> Button:
    return Button("↩️ " + report_title(tr, case), "report", unit, case.month, keep=keep)
