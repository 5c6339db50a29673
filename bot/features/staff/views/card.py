"""One person, and what can be done about them."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.features.staff.views.pairs import pairs_among
from bot.features.staff.views.preview import pay_lines
from bot.features.staff.views.staff_list import standing_of
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.units.views.details import IDENTITY, LABELS, TERMS, Detail, shown, value_of
from bot.units.views.people import card_button, fact, full_date
from bot.widgets.navigation import back
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.people import pay_of
from storage.preferences import Traits
from storage.staff import employees, has_left, moved_to, never_started, pay_history
from storage.tables.people import Person


def card(tr: Translator, db: Session, person: Person, today: dt.date, note: str | None = None) -> Message:
    unit = person.unit
    identity = (_fact(tr, person, detail) for detail in (Detail.CODE, Detail.PHONE))
    text = paragraphs(
        note,
        lines(heading(person), unit.name, *identity, *_employment(tr, db, person, today)),
        lines(*_unusual_terms(tr, db, person, today)),
        *_pay(tr, db, person, Month.of(today)),
    )
    way_back = back(tr, "staff.list", unit, standing_of(person, today))
    return Message(text, [*in_rows(list(_actions(tr, person, today)), 2), [way_back]])


def identity_menu(tr: Translator, person: Person) -> Message:
    text = lines(heading(person), *(_fact(tr, person, detail) for detail in IDENTITY))
    return Message(text, [*in_rows(_edit_buttons(tr, person, IDENTITY), 1), [to_card(tr, person)]])


def terms_menu(tr: Translator, person: Person) -> Message:
    traits = person.traits
    text = lines(
        heading(person),
        *shift_lines(tr, traits.contracts, traits.never),
        *(_fact(tr, person, detail) for detail in TERMS),
    )
    buttons = [Button(tr.text("Contracts and shifts"), "staff.shifts", person.unit, person.id)]
    buttons += _edit_buttons(tr, person, TERMS)
    if not person.applicant:
        buttons.append(Button(tr.text("Together or apart"), "staff.pairs", person.unit, person.id))
    return Message(text, [*in_rows(buttons, 2), [to_card(tr, person)]])


def heading(person: Person) -> Html:
    return bold(f"👤 {person.name}")


def to_card(tr: Translator, person: Person) -> Button:
    return card_button(person, tr.text("Back"))


def shift_lines(tr: Translator, contracts: Sequence[Shift], never: Sequence[Shift]) -> list[Html]:
    return [
        fact(tr.text("Allowed contracts"), tr.listing(map(tr.shift, contracts)) or tr.text("none")),
        fact(tr.text("Never works"), tr.listing(map(tr.shift, never)) or tr.text("no limit")),
    ]


def _fact(tr: Translator, person: Person, detail: Detail) -> Html:
    return fact(tr.text(LABELS[detail]), shown(tr, detail, value_of(person, detail), Currency.RIAL))


def _edit_buttons(tr: Translator, person: Person, details: Iterable[Detail]) -> list[Button]:
    return [Button(tr.text(LABELS[detail]), "staff.edit", person.unit, person.id, detail) for detail in details]


def _employment(tr: Translator, db: Session, person: Person, today: dt.date) -> Iterator[str]:
    if person.applicant:
        yield tr.text("An applicant: on no roster, but weighed in advice on hiring.")
    elif never_started(person):
        yield tr.text("Their start was cancelled.")
    else:
        if person.first_day:
            yield fact(tr.text("First day"), full_date(tr, person.first_day))
        if person.last_day:
            yield fact(tr.text("Last day"), full_date(tr, person.last_day))
        if later := moved_to(db, person):
            yield tr.text("Goes on in {unit}.", unit=later.unit.name)
        if not has_left(person, today):
            yield tr.text("✅ Has joined the bot.") if person.account_id else tr.text("Has not joined yet.")


def _unusual_terms(tr: Translator, db: Session, person: Person, today: dt.date) -> Iterator[str]:
    traits, usual = person.traits, Traits()
    if (traits.contracts, traits.never) != (usual.contracts, usual.never):
        yield from shift_lines(tr, traits.contracts, traits.never)
    yield from (_fact(tr, person, each) for each in TERMS if getattr(traits, each) != getattr(usual, each))
    pairs = pairs_among(person.unit, employees(db, person.unit, today))
    yield from (pair.say(tr) for pair in pairs if person in (pair.one, pair.other))


def _pay(tr: Translator, db: Session, person: Person, month: Month) -> Iterator[Html]:
    currency, now = Currency(person.unit.settings.currency), pay_of(db, person, month)
    yield lines(bold(tr.text("Present pay")), pay_lines(tr, now, currency))
    for pay in pay_history(db, person):
        if pay.month > now.month:
            since = tr.text("New pay from {month}", month=tr.month(pay.month))
            yield lines(bold(since), pay_lines(tr, pay, currency))


def _actions(tr: Translator, person: Person, today: dt.date) -> Iterator[Button]:
    def action(icon: str, label: str, route: str) -> Button:
        return Button(f"{icon} {label}", route, person.unit, person.id)

    if not has_left(person, today):
        yield action("✏️", tr.text("Name and numbers"), "staff.identity")
        yield action("💰", tr.text("Change the pay"), "staff.pay")
        yield action("🧭", tr.text("Terms of work"), "staff.terms")
        if not person.applicant:
            label = tr.text("Changed account") if person.account_id else tr.text("Invitation link")
            yield action("🔗", label, "invite.person")
    if not person.applicant:
        yield action("🚪", tr.text("Start, move or retire"), "staff.employment")
    elif not has_left(person, today):
        yield action("🤝", tr.text("Hire"), "staff.hire")
        yield action("🗑", tr.text("Remove the applicant"), "staff.withdraw")
    yield action("🗂", tr.text("History and data"), "staff.data")
