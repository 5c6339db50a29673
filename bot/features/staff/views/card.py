"""One person, and what can be done about them."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.features.staff.views.details import IDENTITY, LABELS, TERMS, Detail, shown, value_of
from bot.features.staff.views.pairs import pairs_among
from bot.features.staff.views.preview import pay_lines
from bot.features.staff.views.staff_list import standing_of
from bot.i18n import Currency, Html, Voice, bold, lines, paragraphs
from bot.widgets.navigation import back
from bot.widgets.people import card_button, fact, full_date
from solver.calendar import Month
from solver.shifts import Shift
from storage.people import pay_of
from storage.preferences import Traits
from storage.staff import employees, has_left, moved_to, never_started, pay_history
from storage.tables.people import Person


def card(voice: Voice, db: Session, person: Person, today: dt.date, note: str | None = None) -> Message:
    unit = person.unit
    identity = (_fact(voice, person, detail) for detail in (Detail.CODE, Detail.PHONE))
    text = paragraphs(
        note,
        lines(heading(person), unit.name, *identity, *_employment(voice, db, person, today)),
        lines(*_unusual_terms(voice, db, person, today)),
        *_pay(voice, db, person, Month.of(today)),
    )
    way_back = back(voice, "staff.list", unit, standing_of(person, today))
    return Message(text, [*in_rows(list(_actions(voice, person, today)), 2), [way_back]])


def identity_menu(voice: Voice, person: Person) -> Message:
    text = lines(heading(person), *(_fact(voice, person, detail) for detail in IDENTITY))
    return Message(text, [*in_rows(_edit_buttons(voice, person, IDENTITY), 1), [to_card(voice, person)]])


def terms_menu(voice: Voice, person: Person) -> Message:
    traits = person.traits
    text = lines(
        heading(person),
        *shift_lines(voice, traits.contracts, traits.never),
        *(_fact(voice, person, detail) for detail in TERMS),
    )
    buttons = [Button(voice.text("Contracts and shifts"), "staff.shifts", person.unit, person.id)]
    buttons += _edit_buttons(voice, person, TERMS)
    if not person.applicant:
        buttons.append(Button(voice.text("Together or apart"), "staff.pairs", person.unit, person.id))
    return Message(text, [*in_rows(buttons, 2), [to_card(voice, person)]])


def heading(person: Person) -> Html:
    return bold(f"👤 {person.name}")


def to_card(voice: Voice, person: Person) -> Button:
    return card_button(person, voice.text("Back"))


def shift_lines(voice: Voice, contracts: Sequence[Shift], never: Sequence[Shift]) -> list[Html]:
    return [
        fact(voice.text("Allowed contracts"), voice.listing(map(voice.shift, contracts)) or voice.text("none")),
        fact(voice.text("Never works"), voice.listing(map(voice.shift, never)) or voice.text("no limit")),
    ]


def _fact(voice: Voice, person: Person, detail: Detail) -> Html:
    return fact(voice.text(LABELS[detail]), shown(voice, detail, value_of(person, detail), Currency.RIAL))


def _edit_buttons(voice: Voice, person: Person, details: Iterable[Detail]) -> list[Button]:
    return [Button(voice.text(LABELS[detail]), "staff.edit", person.unit, person.id, detail) for detail in details]


def _employment(voice: Voice, db: Session, person: Person, today: dt.date) -> Iterator[str]:
    if person.applicant:
        yield voice.text("An applicant: on no roster, but weighed in advice on hiring.")
    elif never_started(person):
        yield voice.text("Their start was cancelled.")
    else:
        if person.first_day:
            yield fact(voice.text("First day"), full_date(voice, person.first_day))
        if person.last_day:
            yield fact(voice.text("Last day"), full_date(voice, person.last_day))
        if later := moved_to(db, person):
            yield voice.text("Goes on in {unit}.", unit=later.unit.name)
        if not has_left(person, today):
            yield voice.text("✅ Has joined the bot.") if person.account_id else voice.text("Has not joined yet.")


def _unusual_terms(voice: Voice, db: Session, person: Person, today: dt.date) -> Iterator[str]:
    traits, usual = person.traits, Traits()
    if (traits.contracts, traits.never) != (usual.contracts, usual.never):
        yield from shift_lines(voice, traits.contracts, traits.never)
    yield from (_fact(voice, person, each) for each in TERMS if getattr(traits, each) != getattr(usual, each))
    pairs = pairs_among(person.unit, employees(db, person.unit, today))
    yield from (pair.say(voice) for pair in pairs if person in (pair.one, pair.other))


def _pay(voice: Voice, db: Session, person: Person, month: Month) -> Iterator[Html]:
    currency, now = Currency(person.unit.settings.currency), pay_of(db, person, month)
    yield lines(bold(voice.text("Present pay")), pay_lines(voice, now, currency))
    for pay in pay_history(db, person):
        if pay.month > now.month:
            since = voice.text("New pay from {month}", month=voice.month(pay.month))
            yield lines(bold(since), pay_lines(voice, pay, currency))


def _actions(voice: Voice, person: Person, today: dt.date) -> Iterator[Button]:
    def action(icon: str, label: str, route: str) -> Button:
        return Button(f"{icon} {label}", route, person.unit, person.id)

    if not has_left(person, today):
        yield action("✏️", voice.text("Name and numbers"), "staff.identity")
        yield action("💰", voice.text("Change the pay"), "staff.pay")
        yield action("🧭", voice.text("Terms of work"), "staff.terms")
        if not person.applicant:
            label = voice.text("Changed account") if person.account_id else voice.text("Invitation link")
            yield action("🔗", label, "invite.person")
    if not person.applicant:
        yield action("🚪", voice.text("Start, move or retire"), "staff.employment")
    elif not has_left(person, today):
        yield action("🤝", voice.text("Hire"), "staff.hire")
        yield action("🗑", voice.text("Remove the applicant"), "staff.withdraw")
    yield action("🗂", voice.text("History and data"), "staff.data")
