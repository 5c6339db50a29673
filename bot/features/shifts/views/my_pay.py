"""A person's own hours, and what they add to their pay."""

import datetime as dt

from bot.features.shifts.views.my_shifts import hours_text
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.widgets.headings import heading
from solver.pay import pay_lines
from storage.duties import duties_in
from storage.tables.months import RosterVersion
from storage.tables.people import Person


def hours(tr: Translator, stored: RosterVersion, person: Person, now: dt.datetime) -> Html:
    duties = duties_in([stored], person)
    done = [duty for duty in duties if duty.ends <= now]
    so_far = tr.text("Worked so far: {hours} hours", hours=sum(duty.shift.hours for duty in done))
    return paragraphs(
        heading(tr, "⏱", stored.unit, stored.month, tr.text("My hours")),
        lines(hours_text(tr, stored, person), so_far if 0 < len(done) < len(duties) else None),
    )


def estimate(tr: Translator, stored: RosterVersion, person: Person) -> Html:
    """Fixed pay, meals and clothing are left out: those figures are the employer's costs, and nobody's wage."""
    # Priced with everyone else, so that the last rial is rounded as in the manager's report.
    pay = next(line for line in pay_lines(stored.case, stored.roster) if line.id == str(person.id))
    currency = Currency(stored.unit.settings.currency)
    parts = {
        tr.text("Overtime, {hours} hours", hours=pay.overtime_hours): pay.cost.overtime,
        tr.plural("{count} night shift", "{count} night shifts", pay.nights): pay.cost.nights,
        tr.text("Holiday work, {hours} hours", hours=pay.holiday_hours): pay.cost.holidays,
    }
    if not any(parts.values()):
        return tr.html("This month has no overtime, night or holiday pay to add to your fixed pay.")
    return paragraphs(
        lines(
            bold("💰 " + tr.text("Estimate of what this adds to your pay")),
            *(f"{label}: {tr.money(amount, currency)}" for label, amount in parts.items() if amount),
            bold(tr.text("Together: {amount}", amount=tr.money(sum(parts.values()), currency))),
        ),
        tr.text("This is an estimate, without your fixed pay and before tax and insurance. Your payslip is final."),
    )
