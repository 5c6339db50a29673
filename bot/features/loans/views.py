"""A loan as each of its two supervisors sees it. No screen shows pay, or why a shift is open."""

import datetime as dt
from collections.abc import Sequence

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.loans.models import Lendable, Loan, LoanOutcome, RequestCard
from bot.i18n import Html, Translator, bullets, lines, paragraphs, translatable
from bot.widgets.calendar import month_grid
from bot.widgets.headings import at_post, title, when, when_exactly
from bot.widgets.navigation import back, menu, paged
from solver.data.calendar import Month
from storage.changes import DatedShift

_OUTCOMES = {
    LoanOutcome.REFUSED: translatable("The request was declined."),
    LoanOutcome.WITHDRAWN: translatable("The request was withdrawn."),
    LoanOutcome.LAPSED: translatable("Nobody is needed for it any more. Thank you."),
}


def overview(
    tr: Translator, unit: UnitRef, requests: Sequence[RequestCard], loans: Sequence[Loan], page: int
) -> Message:
    def of_request(card: RequestCard) -> Button:
        if card.borrower.id == unit.id:
            return Button(f"⏳ {card.lender.name}: {when(tr, card.shift)}", "loan.asked", unit, card.id)
        return Button(f"❓ {card.borrower.name}: {when(tr, card.shift)}", "loan.request", unit, card.id)

    def of_loan(loan: Loan) -> Button:
        icon = "📥" if loan.borrower.id == unit.id else "📤"
        return Button(f"{icon} {loan.name}: {when(tr, loan.shift)}", "loan.open", unit, *_key(loan))

    buttons = [*map(of_request, requests), *(of_loan(each) for each in loans if each.is_held)]
    shown, turns = paged(tr, buttons, page, "borrow", unit)
    legend = tr.text("📥 borrowed, 📤 lent, ⏳ you have asked, ❓ waits for your answer")
    text = paragraphs(_title(tr, unit), legend if buttons else tr.text("No loan or request is open."))
    new = Button("➕ " + tr.text("Borrow someone for a shift"), "loan.days", unit)
    return Message(text, [*([each] for each in shown), turns, [new], [menu(tr)]])


def days(tr: Translator, unit: UnitRef, month: Month, months: Sequence[Month], today: dt.date) -> Message:
    def day_button(label: str, day: int) -> Button | None:
        return Button(label, "loan.day", unit, month.date(day).toordinal()) if month.date(day) >= today else None

    others = [Button(tr.month_name(each), "loan.days", unit, each) for each in months if each != month]
    text = paragraphs(lines(_title(tr, unit), tr.month(month)), tr.text("On which day do you need someone?"))
    return Message(text, [*month_grid(tr, month, (), day_button), [back(tr, "borrow", unit), *others]])


def shifts(tr: Translator, unit: UnitRef, date: dt.date, places: Sequence[DatedShift]) -> Message:
    buttons = [
        Button(at_post(tr, tr.shift(each.shift, each.table), each.post), "loan.units", unit, date.toordinal(), number)
        for number, each in enumerate(places)
    ]
    text = paragraphs(lines(_title(tr, unit), tr.date(date)), tr.text("For which shift?"))
    return Message(text, [*in_rows(buttons, 2), [back(tr, "loan.days", unit, Month.of(date))]])


def units(
    tr: Translator, unit: UnitRef, wanted: DatedShift, number: int, lenders: Sequence[UnitRef], page: int
) -> Message:
    """`number` is the shift's among those of its day."""
    day = wanted.date.toordinal()
    shown, turns = paged(tr, lenders, page, "loan.units", unit, day, number)
    rows = in_rows([Button(each.name, "loan.people", unit, day, number, each.id) for each in shown], 2)
    everyone = Button("📣 " + tr.text("Ask every unit that can help"), "loan.ask", unit, day, number)
    advice = tr.text("Tap a unit to see who is free there. Nobody comes until their own supervisor agrees.")
    text = paragraphs(
        lines(_title(tr, unit), when_exactly(tr, wanted)),
        advice if lenders else tr.text("No other unit has published that month."),
    )
    return Message(text, [[everyone] * bool(lenders), *rows, turns, [back(tr, "loan.day", unit, day)]])


def people(
    tr: Translator, unit: UnitRef, wanted: DatedShift, number: int, lender: UnitRef, free: Sequence[Lendable], page: int
) -> Message:
    place = (wanted.date.toordinal(), number)
    shown, turns = paged(tr, free, page, "loan.people", unit, *place, lender.id)
    rows = [[Button(_label(tr, each), "loan.ask", unit, *place, lender.id, each.id)] for each in shown]
    anyone = Button(tr.text("Anyone whom their supervisor chooses"), "loan.ask", unit, *place, lender.id)
    if free:
        advice = tr.text("These people of {unit} can take it within the rules. Whom shall I ask for?", unit=lender.name)
    else:
        advice = tr.text("Nobody in {unit} can take it within the rules.", unit=lender.name)
    text = paragraphs(lines(_title(tr, unit), when_exactly(tr, wanted)), advice)
    return Message(text, [[anyone] * bool(free), *rows, turns, [back(tr, "loan.units", unit, *place)]])


def asked(tr: Translator, cards: Sequence[RequestCard]) -> Message:
    """Requests for one shift, as their maker sees them."""
    first, unit = cards[0], cards[0].borrower
    text = paragraphs(
        lines(_title(tr, unit), when_exactly(tr, first.shift), first.person),
        lines(
            tr.text("I have asked the supervisors of these units, and will tell you their answer:"),
            bullets(each.lender.name for each in cards),
        ),
    )
    withdraw = Button(tr.text("Withdraw the request"), "loan.withdraw", unit, first.id)
    return Message(text, [[withdraw] * (len(cards) == 1), [_all_button(tr, unit)]])


def for_lender(tr: Translator, card: RequestCard, page: int | None = None) -> Message:
    """With a `page`, it lists everyone who can go."""
    unit, borrower = card.lender, card.borrower.name
    shown, turns = paged(tr, card.options, page or 0, "loan.request", unit, card.id)
    if card.person:
        question = tr.text("{unit} asks to borrow {name} for this shift:", unit=borrower, name=card.person)
    else:
        question = tr.text("{unit} asks to borrow someone for this shift:", unit=borrower)
    terms = tr.text("Tap a name to lend them. Their shifts with you stay, and {unit} pays for this one.", unit=borrower)
    text = paragraphs(
        _title(tr, unit),
        lines(question, when_exactly(tr, card.shift)),
        terms if shown else tr.text("Nobody in {unit} can take it within the rules.", unit=unit.name),
    )
    rows = [[Button("✅ " + _label(tr, each), "loan.lend", unit, card.id, each.id)] for each in shown]
    more = [Button(tr.text("Everyone who can go"), "loan.request", unit, card.id)] if page is None else turns
    return Message(
        text, [*rows, more, [Button("❌ " + tr.text("We cannot lend anyone"), "loan.refuse", unit, card.id)]]
    )


def closed(tr: Translator, card: RequestCard, outcome: LoanOutcome) -> Message:
    return Message(paragraphs(_subject(tr, card.borrower, card.shift), tr.text(_OUTCOMES[outcome])))


def refused(tr: Translator, card: RequestCard, waiting: Sequence[str]) -> Message:
    text = paragraphs(
        _subject(tr, card.borrower, card.shift),
        lines(
            "❌ " + tr.text("{unit} cannot lend anyone for this shift.", unit=card.lender.name),
            tr.text("Still to answer: {units}", units=tr.listing(dict.fromkeys(waiting))) if waiting else None,
        ),
    )
    again = Button(tr.text("Ask someone else"), "loan.day", card.borrower, card.shift.date.toordinal(), keep=True)
    return Message(text, [[again]])


def granted(tr: Translator, loan: Loan, unit: UnitRef) -> Message:
    names = {"name": loan.name, "lender": loan.lender.name, "borrower": loan.borrower.name}
    news = "✅ " + tr.text("{name} of {lender} works this shift in {borrower}.", **names)
    place = loan.guest_id if unit.id == loan.borrower.id else loan.home_id
    rows = [
        [Button("↩️ " + tr.text("Take the loan back"), "loan.end", unit, *_key(loan), keep=True)],
        [Button("🤒 " + tr.text("Report them sick"), "sick.day", unit, place, loan.shift.date.toordinal(), keep=True)],
    ]
    return Message(paragraphs(_subject(tr, unit, loan.shift), news), rows)


def ending_question(tr: Translator, loan: Loan, unit: UnitRef) -> Html:
    question = tr.text(
        "Shall I take {name} off this shift in {unit}? I will tell them and the other supervisor.",
        name=loan.name,
        unit=loan.borrower.name,
    )
    return paragraphs(_subject(tr, unit, loan.shift), question)


def taken_back(tr: Translator, loan: Loan, unit: UnitRef) -> Message:
    news = tr.text(
        "The loan is off: {name} does not work this shift in {unit}.", name=loan.name, unit=loan.borrower.name
    )
    return Message(paragraphs(_subject(tr, unit, loan.shift), f"↩️ {news}"), [[_all_button(tr, unit)]])


def _title(tr: Translator, unit: UnitRef) -> Html:
    return title("🤝", tr.text("Loans between units"), unit)


def _subject(tr: Translator, unit: UnitRef, shift: DatedShift) -> Html:
    return lines(_title(tr, unit), when_exactly(tr, shift))


def _label(tr: Translator, person: Lendable) -> str:
    return f"{person.name} ({tr.text('overtime so far: {hours} h', hours=person.overtime_hours)})"


def _key(loan: Loan) -> tuple[int, int]:
    return loan.guest_id, loan.shift.date.toordinal()


def _all_button(tr: Translator, unit: UnitRef) -> Button:
    return Button(tr.text("All loans and requests"), "borrow", unit, keep=True)
