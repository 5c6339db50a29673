"""The staff list, a person's card, and the screens that change it."""

import datetime as dt
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.staff.models import Card, Edge, EmploymentStatus, Form, Pair, Pairing
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs, translatable
from bot.rosters.views.required_hours import clock_hours
from bot.units.settings import Money
from bot.units.views.details import IDENTITY, LABELS, PAY, QUESTIONS, TERMS, Detail, shown
from bot.units.views.pay import pay_lines, raise_button
from bot.units.views.people import (
    PersonRef,
    by_name,
    card_button,
    fact,
    from_to,
    full_date,
    heading,
    identifier,
    to_card,
    unit_title,
)
from bot.widgets.calendar import month_grid
from bot.widgets.navigation import back, menu, paged
from solver.data.calendar import Month
from solver.data.person import NO_PAY
from solver.data.settings import Law
from solver.data.shifts import Shift
from storage.preferences import HourTerms, Traits

_HEADINGS = {
    EmploymentStatus.EMPLOYED: translatable("On the staff"),
    EmploymentStatus.APPLYING: translatable("Applicants"),
    EmploymentStatus.GONE: translatable("Former people"),
}


def listing(
    tr: Translator,
    unit: UnitRef,
    groups: Mapping[EmploymentStatus, Sequence[PersonRef]],
    which: EmploymentStatus,
    page: int,
    without_pay: Sequence[PersonRef],
) -> Message:
    people, turns = paged(tr, by_name(groups[which]), page, "staff.list", unit, which)
    counts = {each: fact(tr.text(_HEADINGS[each]), tr.number(len(groups[each]))) for each in EmploymentStatus}
    is_staff = which is EmploymentStatus.EMPLOYED and bool(people)
    text = paragraphs(
        lines(unit_title("🧑‍⚕️", tr.text("People and pay"), unit), counts[which]),
        tr.text("Tap a name to open that person's card.") if people else None,
        lines(
            _pay_missing(tr, without_pay, len(groups[which])),
            tr.text("To change many people at once, get the list, edit it and send it back."),
        )
        if is_staff
        else None,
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
    names = in_rows([card_button(each) for each in people], 2)
    pay = [raise_button(tr, unit)] if is_staff and len(without_pay) < len(groups[which]) else []
    return Message(text, [*names, turns, others, add, files, pay, [*search, menu(tr)]])


def _pay_missing(tr: Translator, people: Sequence[PersonRef], of: int) -> str | None:
    if len(people) == of:
        return tr.text("💰 No pay is entered yet, so I show no costs.")
    names = tr.listing(person.name for person in people)
    return (
        tr.text("No pay is given for {names}. Until everyone has it, I show no costs.", names=names) if people else None
    )


def found(tr: Translator, unit: UnitRef, codes: Mapping[PersonRef, str | None]) -> Message:
    """Namesakes are told apart by their staff numbers. Someone who has left has `None`."""
    notes = {person: tr.digits(code) if code else tr.text("former") for person, code in codes.items()}
    names = [card_button(person, f"{person.name} ({notes[person]})") for person in by_name(notes)]
    return Message(tr.html("Which of these do you mean?"), [*in_rows(names, 1), [back(tr, "staff", unit)]])


def card(tr: Translator, card: Card, *, saved: bool = False) -> Message:
    person, pay = card.person, {str(detail): card.details[detail] for detail in PAY}
    later = {tr.text("New pay from {month}", month=tr.month(month)): each for month, each in card.later_pay.items()}
    place = tr.text(", ").join(filter(None, (card.traits.job_title, person.unit.name)))
    present = tr.text("Last pay") if card.status is EmploymentStatus.GONE else tr.text("Present pay")
    text = paragraphs(
        tr.text("✅ Saved.") if saved else None,
        lines(heading(person), place, *_facts(tr, card, (Detail.CODE, Detail.PHONE)), *_dates(tr, card)),
        lines(*_unusual_terms(tr, card)),
        *_later_terms(tr, card),
        *(lines(bold(title), pay_lines(tr, each, card.currency)) for title, each in ({present: pay} | later).items()),
    )
    buttons = [Button(label, route, person.unit, person.id) for label, route, fits in _actions(tr, card) if fits]
    return Message(text, [*in_rows(buttons, 2), [back(tr, "staff.list", person.unit, card.status)]])


def identity_menu(tr: Translator, card: Card) -> Message:
    return _menu(tr, card.person, _facts(tr, card, IDENTITY), _edit_buttons(tr, card.person, IDENTITY), 1)


def terms_menu(tr: Translator, card: Card) -> Message:
    person = card.person
    shifts = Button(tr.text("Contracts and shifts"), "staff.shifts", person.unit, person.id)
    pairs = [] if card.is_applicant else [Button(tr.text("Together or apart"), "staff.pairs", person.unit, person.id)]
    said = _facts(tr, card, TERMS)
    if card.has_own_rules and not card.is_applicant:
        shifts = Button(tr.text("Hours, shifts and states"), "names.card", person.unit, person.id)
    else:
        said = [*_shift_lines(tr, card.traits.contracts, card.traits.never), *said]
    return _menu(tr, person, said, [shifts, *_edit_buttons(tr, person, TERMS), *pairs], 2)


def employment_menu(tr: Translator, card: Card, *, can_set_first_day: bool) -> Message:
    def button(label: str, route: str, *args: object) -> Button:
        return Button(label, route, card.person.unit, card.person.id, *args)

    if later := card.moves_to:
        buttons = [card_button(later, tr.text("Their card in {unit}", unit=later.unit.name))]
    elif card.status is EmploymentStatus.GONE:
        buttons = [button(tr.text("Bring back from a coming month"), "staff.move")]
    else:
        buttons = [
            button(tr.text("Retire: set the last day"), "staff.calendar", Edge.LAST),
            button(tr.text("Move to another unit"), "staff.move"),
            *[button(tr.text("Set the first day"), "staff.calendar", Edge.FIRST)] * can_set_first_day,
        ]
    if card.can_stay and not later:
        buttons.append(button(tr.text("Withdraw the last day"), "staff.stay"))
    if card.can_cancel and not later:
        label = tr.text("Cancel the move") if card.moves_from else tr.text("Cancel their start here")
        buttons.append(button(label, "staff.withdraw"))
    return _menu(tr, card.person, [tr.text("What would you like to do?")], buttons, 1)


def _menu(tr: Translator, person: PersonRef, said: Iterable[str], buttons: Sequence[Button], width: int) -> Message:
    return Message(lines(heading(person), *said), [*in_rows(buttons, width), [to_card(tr, person)]])


def _facts(tr: Translator, card: Card, details: Iterable[Detail]) -> list[Html]:
    return [fact(tr.text(LABELS[each]), shown(tr, each, card.details[each], card.currency)) for each in details]


def _edit_buttons(tr: Translator, person: PersonRef, details: Iterable[Detail]) -> list[Button]:
    return [Button(tr.text(LABELS[detail]), "staff.edit", person.unit, person.id, detail) for detail in details]


def _dates(tr: Translator, card: Card) -> Iterator[str]:
    if card.is_applicant:
        yield tr.text("An applicant: on no roster, but weighed in advice on hiring.")
    elif card.never_started:
        yield tr.text("Their start was cancelled.")
    else:
        if card.first_day:
            yield fact(tr.text("First day"), full_date(tr, card.first_day))
        if card.last_day:
            yield fact(tr.text("Last day"), full_date(tr, card.last_day))
        if card.moves_to:
            yield tr.text("Goes on in {unit}.", unit=card.moves_to.unit.name)
        if card.other_units:
            yield tr.text("Also works in {units}, with a card and pay there.", units=tr.listing(card.other_units))
        if card.status is not EmploymentStatus.GONE:
            yield tr.text("✅ Has joined the bot.") if card.has_joined else tr.text("Has not joined yet.")


def _unusual_terms(tr: Translator, card: Card) -> Iterator[str]:
    traits, usual = card.traits, Traits()
    if (traits.contracts, traits.never) != (usual.contracts, usual.never) and not card.has_own_rules:
        yield from _shift_lines(tr, traits.contracts, traits.never)
    yield from _facts(tr, card, (each for each in TERMS if getattr(traits, each) != getattr(usual, each)))
    if card.has_own_rules and traits.weekly_hours is not None:
        yield fact(tr.text("A week of their own"), _hours(tr, traits.weekly_hours))
    yield from (_pair(tr, pair) for pair in card.pairs)


def _hours(tr: Translator, hours: Decimal | None) -> str:
    return tr.text("as for the unit") if hours is None else clock_hours(tr, round(60 * hours))


def _later_terms(tr: Translator, card: Card) -> Iterator[Html]:
    def said(terms: HourTerms) -> list[Html]:
        as_unit = tr.text("as for the unit")
        laws = {None: as_unit, Law.LABOUR: tr.text("Labour Law"), Law.CLINICAL: tr.text("Productivity Act")}
        return [
            *(
                fact(tr.text(LABELS[each]), shown(tr, each, getattr(terms, each), card.currency))
                for each in (Detail.HOURS, Detail.OVERTIME)
            ),
            fact(tr.text("A week of their own"), _hours(tr, terms.weekly_hours)),
            fact(tr.text("Hardship hours"), _hours(tr, terms.hardship_hours)),
            fact(tr.text("Law"), laws[terms.law]),
        ]

    before = said(card.traits)
    for month, terms in card.later_terms.items():
        new = said(terms)
        title = bold(tr.text("From {month} on", month=tr.month(month)))
        yield lines(title, *(line for line in new if line not in before))
        before = new


def _actions(tr: Translator, card: Card) -> list[tuple[str, str, bool]]:
    """Each with its route, and whether it fits this person."""
    present, status = card.status is not EmploymentStatus.GONE, card.status
    has_pay = {str(detail): card.details[detail] for detail in PAY} != NO_PAY
    pay = tr.text("Change the pay") if has_pay else tr.text("Enter the pay")
    link = tr.text("Changed account") if card.has_joined else tr.text("Invitation link")
    return [
        ("✏️ " + tr.text("Name and numbers"), "staff.identity", present),
        ("💰 " + pay, "staff.pay", present or not (card.is_applicant or card.never_started)),
        ("🧭 " + tr.text("Terms of work"), "staff.terms", present),
        ("🔗 " + link, "invite.person", status is EmploymentStatus.EMPLOYED),
        ("🚪 " + tr.text("Start, move or retire"), "staff.employment", not card.is_applicant),
        ("🤝 " + tr.text("Hire"), "staff.hire", status is EmploymentStatus.APPLYING),
        ("🗑 " + tr.text("Remove the applicant"), "staff.withdraw", status is EmploymentStatus.APPLYING),
        ("🗂 " + tr.text("History and data"), "staff.data", True),
    ]


# Forms


def form_heading(tr: Translator, unit: UnitRef, person: PersonRef | None, form: Form) -> Html:
    words = tr.text("Add an applicant") if form.applicant else tr.text("Add a person")
    return heading(person) if person else bold(f"➕ {words}: {unit.name}")


def question(tr: Translator, form: Form, detail: Detail, currency: Currency) -> Html:
    now = shown(tr, detail, form.before[detail], currency) if detail in form.before else None
    return paragraphs(
        lines(bold(tr.text(LABELS[detail])), fact(tr.text("Present value"), now) if now else None),
        lines(tr.text(QUESTIONS[detail]), Money.hint(tr, currency) if detail in PAY else None),
    )


def shortcut(tr: Translator, detail: Detail, value: object, currency: Currency) -> str:
    if detail in PAY:
        return tr.text("Leave it as it is")
    return tr.digits(str(value)) if detail is Detail.CODE else shown(tr, detail, value, currency)


def summary(
    tr: Translator, form: Form, currency: Currency, unusual: Iterable[Detail], first_day: dt.date | None
) -> Html:
    def line(detail: Detail) -> Html:
        label, new = tr.text(LABELS[detail]), shown(tr, detail, form.answers[detail], currency)
        if form.before.get(detail, form.answers[detail]) == form.answers[detail]:
            return fact(label, new)
        return from_to(tr, label, shown(tr, detail, form.before[detail], currency), new)

    doubt = translatable("⚠️ “{what}” is far from the usual in this unit. Check its zeros and currency.")
    starts = translatable("They start on {date}. You can change that on their card.")
    return paragraphs(
        lines(*map(line, form.details)),
        lines(*(tr.text(doubt, what=tr.text(LABELS[detail])) for detail in unusual)),
        tr.text(starts, date=full_date(tr, first_day)) if first_day else None,
    )


# Contracts, shifts and pairs


def shift_choice(tr: Translator, person: PersonRef, contracts: Sequence[Shift], never: Sequence[Shift]) -> Html:
    return paragraphs(
        lines(heading(person), *_shift_lines(tr, contracts, never)),
        tr.text("The contract is their regular shift for a month. “Never” rules a shift out, even as an extra."),
    )


def _shift_lines(tr: Translator, contracts: Sequence[Shift], never: Sequence[Shift]) -> list[Html]:
    return [
        fact(tr.text("Allowed contracts"), tr.listing(map(tr.shift, contracts)) or tr.text("none")),
        fact(tr.text("Never works"), tr.listing(map(tr.shift, never)) or tr.text("no limit")),
    ]


def pair_list(tr: Translator, unit: UnitRef, pairs: Sequence[Pair], person: PersonRef | None, page: int) -> Message:
    """One person's pairs, or else the whole unit's."""
    person_id = person.id if person else None
    listed, turns = paged(tr, pairs, page, "staff.pairs", unit, person_id)
    text = paragraphs(
        lines(unit_title("🤝", tr.text("Together or apart"), unit), person.name if person else None),
        tr.text("Two people can always work the same shifts, or never share one. Published months stay as they are."),
        tr.text("Tap a pair to remove it.") if pairs else tr.text("There are no pairs yet."),
    )
    rows = [
        [Button("🗑 " + _pair(tr, pair), "staff.unpair", unit, pair.kind, pair.one.id, pair.other.id, person_id)]
        for pair in listed
    ]
    add = [
        Button("➕ " + tr.text("Keep together"), "staff.partner", unit, Pairing.TOGETHER, person_id),
        Button("➕ " + tr.text("Keep apart"), "staff.partner", unit, Pairing.APART, person_id),
    ]
    way_back = back(tr, "staff.terms", unit, person.id) if person else back(tr, "settings.group", unit, "people")
    return Message(text, [*rows, turns, add, [way_back]])


def whom(
    tr: Translator, unit: UnitRef, staff: Sequence[PersonRef], kind: Pairing, first: PersonRef | None, page: int
) -> Message:
    first_id = first.id if first else None
    others = by_name(person for person in staff if person is not first)
    listed, turns = paged(tr, others, page, "staff.partner", unit, kind, first_id)
    if first:
        question = tr.html("{name}, and who else?", name=first.name)
        names = [Button(person.name, "staff.pair", unit, kind, first.id, person.id) for person in listed]
    else:
        question = tr.html("Who is the first of the two?")
        names = [Button(person.name, "staff.partner", unit, kind, person.id) for person in listed]
    return Message(question, [*in_rows(names, 2), turns, [back(tr, "staff.pairs", unit, first_id)]])


def _pair(tr: Translator, pair: Pair) -> str:
    if pair.kind is Pairing.TOGETHER:
        return tr.text("Together: {one} and {other}", one=pair.one.name, other=pair.other.name)
    return tr.text("Apart: {one} and {other}", one=pair.one.name, other=pair.other.name)


# Starting, moving and leaving


def calendar(tr: Translator, person: PersonRef, edge: Edge, month: Month, earliest: dt.date) -> Message:
    unit = person.unit

    def day_button(label: str, day: int) -> Button | None:
        return Button(label, "staff.day", unit, person.id, edge, month, day) if month.date(day) >= earliest else None

    question = tr.text("Which is their first day?") if edge is Edge.FIRST else tr.text("Which is their last day?")
    near = (each for each in (month.plus(-1), month.plus(1)) if each >= Month.of(earliest))
    turns = [Button(tr.month_name(each), "staff.calendar", unit, person.id, edge, each) for each in near]
    text = lines(heading(person), question, "📆 " + tr.month(month))
    return Message(text, [*month_grid(tr, month, (), day_button), turns, [to_card(tr, person)]])


def dating(tr: Translator, name: str, edge: Edge, date: dt.date, *, is_applicant: bool) -> Html:
    values = {"name": name, "date": full_date(tr, date)}
    if edge is Edge.LAST:
        return tr.html("Retire {name}, with <b>{date}</b> as their last day?", **values)
    if is_applicant:
        return tr.html("Hire {name} from <b>{date}</b>?", **values)
    return tr.html("Should {name} start on <b>{date}</b>?", **values)


def withdrawing(tr: Translator, card: Card) -> Html:
    person = card.person
    if old := card.moves_from:
        return tr.html("Cancel the move of {name}, so that they stay in {unit}?", name=person.name, unit=old.unit.name)
    if card.is_applicant:
        return tr.html("Remove {name} from the applicants?", name=person.name)
    return tr.html("Cancel the start of {name} in {unit}?", name=person.name, unit=person.unit.name)


def already_published(tr: Translator, months: Sequence[Month]) -> str | None:
    warning = translatable(
        "⚠️ The roster of {months} is already published. I will update it, and offer to repair any gaps."
    )
    return tr.text(warning, months=tr.listing(map(tr.month_name, months))) if months else None


def where_to(tr: Translator, person: PersonRef, units: Sequence[UnitRef], page: int) -> Message:
    listed, turns = paged(tr, units, page, "staff.move", person.unit, person.id)
    names = [Button(unit.name, "staff.move.to", person.unit, person.id, unit.id) for unit in listed]
    text = lines(heading(person), tr.text("To which unit?"))
    return Message(text, [*in_rows(names, 2), turns, [to_card(tr, person)]])


def when(tr: Translator, person: PersonRef, unit: UnitRef, months: Sequence[Month]) -> Message:
    buttons = [Button(tr.month_name(each), "staff.move.from", person.unit, person.id, unit.id, each) for each in months]
    question = tr.text("From the first day of which month will they work in {unit}?", unit=unit.name)
    return _menu(tr, person, [question], buttons, len(buttons))


def moving(tr: Translator, name: str, unit: UnitRef, month: Month, new_code: str | None) -> Html:
    date, renumbered = (
        full_date(tr, month.date(1)),
        translatable("Their staff number is taken there, so they get {code}."),
    )
    return lines(
        tr.html("Should {name} work in {unit} from <b>{date}</b>?", name=name, unit=unit.name, date=date),
        tr.text("Their account, pay, terms and leave go with them."),
        tr.html(renumbered, code=identifier(tr, new_code)) if new_code else None,
    )
