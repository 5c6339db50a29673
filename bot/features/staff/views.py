"""The staff list, a person's card, and the screens that change it."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from statistics import median
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.features.staff.models import Edge, EmploymentStatus, Form, Pairing
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs, translatable
from bot.units.settings import Money
from bot.units.views.details import IDENTITY, LABELS, PAY, QUESTIONS, TERMS, Detail, shown, value_of
from bot.units.views.pay import pay_lines, raise_button
from bot.units.views.people import by_name, card_button, fact, from_to, full_date, heading, identifier, title, to_card
from bot.widgets.calendar import month_grid
from bot.widgets.navigation import back, menu, paged
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.people import everyone_in, pay_of
from storage.preferences import Traits
from storage.staff import employees, has_left, is_erased, moved_to, never_started, pay_history
from storage.tables.people import Pay, Person, Unit

_HEADINGS = {
    EmploymentStatus.EMPLOYED: translatable("On the staff"),
    EmploymentStatus.APPLYING: translatable("Applicants"),
    EmploymentStatus.GONE: translatable("Former people"),
}


def standing_of(person: Person, today: dt.date) -> EmploymentStatus:
    if has_left(person, today):
        return EmploymentStatus.GONE
    return EmploymentStatus.APPLYING if person.applicant else EmploymentStatus.EMPLOYED


def listing(tr: Translator, db: Session, unit: Unit, today: dt.date, which: EmploymentStatus, page: int) -> Message:
    everyone = [person for person in everyone_in(db, unit) if not is_erased(person)]
    groups = {each: [person for person in everyone if standing_of(person, today) is each] for each in EmploymentStatus}
    shown, turns = paged(tr, by_name(groups[which]), page, "staff.list", unit, which)
    counts = {each: fact(tr.text(_HEADINGS[each]), tr.number(len(groups[each]))) for each in EmploymentStatus}
    is_staff = which is EmploymentStatus.EMPLOYED and bool(shown)
    text = paragraphs(
        lines(title("🧑‍⚕️", tr.text("People and pay"), unit), counts[which]),
        tr.text("Tap a name to open that person's card.") if shown else None,
        tr.text("To change many people at once, get the list, edit it and send it back.") if is_staff else None,
    )
    others = [
        Button(counts[each], "staff.list", unit, each)
        for each in EmploymentStatus
        if each is not which and (groups[each] or each is EmploymentStatus.EMPLOYED)
    ]
    add = [
        Button("➕ " + tr.text("Add a person"), "staff.add", unit),
        Button("➕ " + tr.text("Add an applicant"), "staff.add", unit, 1),
    ]
    files = [
        Button("📤 " + tr.text("Send a sheet"), "staff.upload", unit),
        Button("📥 " + tr.text("Get the list"), "staff.export", unit),
    ]
    search = [Button("🔎 " + tr.text("Find a person"), "staff.find", unit)] if turns else []
    names, pay = in_rows([card_button(each) for each in shown], 2), [raise_button(tr, unit)] if is_staff else []
    return Message(text, [*names, turns, others, add, files, pay, [*search, menu(tr)]])


def found(tr: Translator, unit: Unit, people: Sequence[Person], today: dt.date) -> Message:
    def label(person: Person) -> str:
        note = tr.text("former") if has_left(person, today) else tr.digits(person.code)
        return f"{person.name} ({note})"

    names = [card_button(person, label(person)) for person in by_name(people)]
    return Message(tr.html("Which of these do you mean?"), [*in_rows(names, 1), [back(tr, "staff", unit)]])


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


_FAR_OFF = 4  # times the unit's middle figure; a slip between rial and toman is ten


def question(tr: Translator, heading: Html, form: Form, detail: Detail, currency: Currency) -> Html:
    now = shown(tr, detail, form.before[detail], currency) if detail in form.before else None
    return paragraphs(
        heading,
        lines(bold(tr.text(LABELS[detail])), fact(tr.text("Present value"), now) if now else None),
        lines(tr.text(QUESTIONS[detail]), Money.hint(tr, currency) if detail in PAY else None),
    )


def summary(tr: Translator, heading: Html, form: Form, currency: Currency, colleagues: Sequence[Pay]) -> Html:
    def line(detail: Detail) -> Html:
        label, new = tr.text(LABELS[detail]), shown(tr, detail, form.answers[detail], currency)
        if form.before.get(detail, form.answers[detail]) == form.answers[detail]:
            return fact(label, new)
        return from_to(tr, label, shown(tr, detail, form.before[detail], currency), new)

    return paragraphs(heading, lines(*map(line, form.details)), lines(*_doubts(tr, form, colleagues)))


def _doubts(tr: Translator, form: Form, colleagues: Sequence[Pay]) -> Iterator[str]:
    for detail in PAY:
        usual = median(getattr(pay, detail) for pay in colleagues) if colleagues else 0
        figure = form.answers.get(detail)
        if figure and usual and not 1 / _FAR_OFF < figure / usual < _FAR_OFF:
            what = tr.text(LABELS[detail])
            yield tr.text("⚠️ “{what}” is far from the usual in this unit. Check its zeros and currency.", what=what)


class Pair(NamedTuple):
    kind: Pairing
    one: Person
    other: Person

    def say(self, tr: Translator) -> str:
        if self.kind is Pairing.TOGETHER:
            return tr.text("Together: {one} and {other}", one=self.one.name, other=self.other.name)
        return tr.text("Apart: {one} and {other}", one=self.one.name, other=self.other.name)


def pairs_among(unit: Unit, staff: Sequence[Person]) -> list[Pair]:
    people = {person.id: person for person in staff}
    stored = ((kind, one, other) for kind in Pairing for one, other in getattr(unit.settings, kind))
    return [Pair(kind, people[one], people[other]) for kind, one, other in stored if {one, other} <= people.keys()]


def pair_list(tr: Translator, unit: Unit, staff: Sequence[Person], person: Person | None, page: int) -> Message:
    """One person's, or else the whole unit's."""
    person_id = person.id if person else None
    pairs = [pair for pair in pairs_among(unit, staff) if not person or person in (pair.one, pair.other)]
    shown, turns = paged(tr, pairs, page, "staff.pairs", unit, person_id)
    text = paragraphs(
        lines(title("🤝", tr.text("Together or apart"), unit), person.name if person else None),
        tr.text("Two people can always work the same shifts, or never share one. Published months stay as they are."),
        tr.text("Tap a pair to remove it.") if pairs else tr.text("There are no pairs yet."),
    )
    rows = [
        [Button("🗑 " + pair.say(tr), "staff.unpair", unit, pair.kind, pair.one.id, pair.other.id, person_id)]
        for pair in shown
    ]
    add = [
        Button("➕ " + tr.text("Keep together"), "staff.partner", unit, Pairing.TOGETHER, person_id),
        Button("➕ " + tr.text("Keep apart"), "staff.partner", unit, Pairing.APART, person_id),
    ]
    way_back = back(tr, "staff.terms", unit, person.id) if person else back(tr, "settings.group", unit, "people")
    return Message(text, [*rows, turns, add, [way_back]])


def whom(
    tr: Translator, unit: Unit, staff: Sequence[Person], kind: Pairing, first: Person | None, page: int
) -> Message:
    first_id = first.id if first else None
    others = by_name(person for person in staff if person is not first)
    shown, turns = paged(tr, others, page, "staff.partner", unit, kind, first_id)
    if first:
        question = tr.html("{name}, and who else?", name=first.name)
        names = [Button(person.name, "staff.pair", unit, kind, first.id, person.id) for person in shown]
    else:
        question = tr.html("Who is the first of the two?")
        names = [Button(person.name, "staff.partner", unit, kind, person.id) for person in shown]
    return Message(question, [*in_rows(names, 2), turns, [back(tr, "staff.pairs", unit, first_id)]])


def calendar(tr: Translator, person: Person, edge: Edge, month: Month, earliest: dt.date) -> Message:
    unit = person.unit

    def day_button(label: str, day: int) -> Button | None:
        return Button(label, "staff.day", unit, person.id, edge, month, day) if month.date(day) >= earliest else None

    question = tr.text("Which is their first day?") if edge is Edge.FIRST else tr.text("Which is their last day?")
    near = (each for each in (month.plus(-1), month.plus(1)) if each >= Month.of(earliest))
    turns = [Button(tr.month_name(each), "staff.calendar", unit, person.id, edge, each) for each in near]
    text = lines(heading(person), question, "📆 " + tr.month(month))
    return Message(text, [*month_grid(tr, month, (), day_button), turns, [to_card(tr, person)]])


def dating(tr: Translator, person: Person, edge: Edge, date: dt.date) -> Html:
    values = {"name": person.name, "date": full_date(tr, date)}
    if edge is Edge.LAST:
        return tr.html("Retire {name}, with <b>{date}</b> as their last day?", **values)
    if person.applicant:
        return tr.html("Hire {name} from <b>{date}</b>?", **values)
    return tr.html("Should {name} start on <b>{date}</b>?", **values)


def staying(tr: Translator, person: Person) -> Html:
    return tr.html("Withdraw the last day of {name}, so that they stay?", name=person.name)


def withdrawing(tr: Translator, person: Person) -> Html:
    if person.applicant:
        return tr.html("Remove {name} from the applicants?", name=person.name)
    return tr.html("Cancel the start of {name} in {unit}?", name=person.name, unit=person.unit.name)


def touches(tr: Translator, months: Sequence[Month]) -> str | None:
    if not months:
        return None
    return tr.text(
        "⚠️ The roster of {months} is already published. I will update it, and offer to repair any gaps.",
        months=tr.listing(map(tr.month_name, months)),
    )


def where_to(tr: Translator, person: Person, units: Sequence[Unit], page: int) -> Message:
    shown, turns = paged(tr, units, page, "staff.move", person.unit, person.id)
    names = [Button(unit.name, "staff.move.to", person.unit, person.id, unit.id) for unit in shown]
    text = lines(heading(person), tr.text("To which unit?"))
    return Message(text, [*in_rows(names, 2), turns, [to_card(tr, person)]])


def when(tr: Translator, person: Person, unit: Unit, months: Sequence[Month]) -> Message:
    buttons = [Button(tr.month_name(each), "staff.move.from", person.unit, person.id, unit.id, each) for each in months]
    text = lines(
        heading(person), tr.text("From the first day of which month will they work in {unit}?", unit=unit.name)
    )
    return Message(text, [buttons, [to_card(tr, person)]])


def moving(tr: Translator, person: Person, unit: Unit, month: Month, new_code: str) -> Html:
    renumbered = tr.html("Their staff number is taken there, so they get {code}.", code=identifier(tr, new_code))
    return lines(
        tr.html(
            "Should {name} work in {unit} from <b>{date}</b>?",
            name=person.name,
            unit=unit.name,
            date=full_date(tr, month.date(1)),
        ),
        tr.text("Their account, pay, terms and leave go with them."),
        renumbered if new_code != person.code else None,
    )
