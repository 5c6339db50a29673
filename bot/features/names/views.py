"""The list of names, and the card that shows a person's hours."""

import datetime as dt
from collections.abc import Iterator, Sequence

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.names.models import NameCard, NameEntry, NameReading, NameText
from bot.i18n import Html, Translator, bold, lines, paragraphs, translatable
from bot.rosters.views.required_hours import STATES, required_hours
from bot.units.views.own_rules import cycle_text
from bot.units.views.people import PersonRef, by_name, card_button, fact, full_date, heading, unit_title
from bot.widgets.navigation import back, menu, paged
from storage.preferences import State, StateKind

TEXTS = {
    NameText.NAME: (translatable("Name"), translatable("Write it as it should stand on the roster.")),
    NameText.TITLE: (translatable("Job title"), translatable("Send their job title, such as: nurse, nursing aide.")),
    NameText.TAGS: (
        translatable("Skills"),
        translatable("Send their skills with commas between, such as: senior, driver. Demand can name these."),
    ),
}
_EFFECTS = {
    StateKind.PREGNANT: translatable("No nights."),
    StateKind.NURSING: translatable("No nights, and nursing hours off each duty day."),
    StateKind.YOUNG_CHILD: translatable("A shorter week."),
    StateKind.NO_NIGHTS: translatable("No nights."),
}
_LENGTHS = (1, 3, 6, 9, 12, 24)  # in months
_MOST_BUTTONS = 10


def listing(tr: Translator, unit: UnitRef, people: Sequence[PersonRef], page: int, *, has_rules: bool) -> Message:
    shown, turns = paged(tr, by_name(people), page, "names.page", unit)
    text = paragraphs(
        lines(unit_title("📋", tr.text("List of names"), unit), fact(tr.text("On the staff"), tr.number(len(people)))),
        tr.text("Tap a name to open that person's card."),
    )
    names = [Button(person.name, "names.card", unit, person.id, page) for person in shown]
    rules = [Button("📐 " + tr.text("Shifts and rules"), "rules", unit)] * has_rules
    add = Button("➕ " + tr.text("Add names"), "names.add", unit)
    return Message(text, [*in_rows(names, 2), turns, [add, *rules], [menu(tr)]])


def reading(tr: Translator, unit: UnitRef, read: NameReading, first_day: dt.date | None) -> Html:
    def line(number: int, entry: NameEntry) -> str:
        years = None if entry.years is None else tr.plural("{count} year", "{count} years", entry.years)
        cells = (entry.name, tr.digits(entry.phone or ""), years)
        return f"{tr.digits(number)}) " + tr.text(", ").join(filter(None, cells))

    repeated = translatable("Passed over, as the list already has them: {names}. Give a namesake a fuller name.")
    return paragraphs(
        unit_title("➕", tr.text("Add names"), unit),
        lines(*(line(number, entry) for number, entry in enumerate(read.new, 1))),
        tr.text(repeated, names=tr.listing(read.repeated)) if read.repeated else None,
        tr.text("They start on {date}.", date=full_date(tr, first_day)) if first_day and read.new else None,
    )


def pay_wanted(tr: Translator, unit: UnitRef, people: Sequence[PersonRef]) -> Message:
    text = tr.html(
        "💰 {unit}: {names} joined the list without pay. Until everyone has pay, new months are planned without costs.",
        unit=unit.name,
        names=tr.listing(person.name for person in people),
    )
    return Message(text, in_rows([card_button(person) for person in people[:_MOST_BUTTONS]], 2))


def card(tr: Translator, card: NameCard, note: str | None = None, *, page: int = 0, to_terms: bool = False) -> Message:
    """Back leads to that `page` of the list, or `to_terms` on the manager's own card of the person."""
    person, case = card.person, card.case

    def button(label: str, route: str, *args: object) -> Button:
        return Button(label, route, person.unit, person.id, *args)

    hours = None
    if card.own and case.staff:
        title = bold(tr.text("Required hours in {month}", month=tr.month(case.month)))
        hours = lines(title, required_hours(tr, case, case.staff[0], card.traits))
    buttons = [button("✏️ " + tr.text(label), "names.edit", what) for what, (label, _) in TEXTS.items()]
    if card.own:
        buttons = [
            Button("⏱ " + tr.text("Service and hours"), "rules.person", person.unit, person.id, "terms"),
            Button("📐 " + tr.text("Shifts and rules"), "rules.person", person.unit, person.id),
            button("🤱 " + tr.text("Pregnancy and other states"), "names.states"),
            *buttons,
        ]
    if card.last_day:
        buttons.append(button(tr.text("Withdraw the last day"), "names.leaving", 0))
    else:
        buttons.append(button("🚪 " + tr.text("Take off the list"), "names.remove"))
    text = paragraphs(note, lines(heading(person), person.unit.name, *_facts(tr, card)), hours)
    ways_out = [back(tr, "names.page", person.unit, page)]
    if to_terms:
        listed = Button("📋 " + tr.text("List of names"), "names", person.unit)
        ways_out = [back(tr, "staff.terms", person.unit, person.id), listed]
    return Message(text, [*in_rows(buttons, 2), ways_out])


def _facts(tr: Translator, card: NameCard) -> Iterator[Html]:
    traits, own = card.traits, card.own
    facts = {
        tr.text("Job title"): traits.job_title,
        tr.text("Skills"): tr.listing(traits.tags),
        tr.text("Years of service"): tr.number(traits.service_in(card.case.month)),
        tr.text("Last day"): full_date(tr, card.last_day) if card.last_day else "",
    }
    if own:
        team = tr.number(traits.team) if traits.team else tr.text("relief")
        facts |= {
            tr.text("Never works"): tr.listing(
                each.name for shift, each in own.shifts.items() if shift in traits.never
            ),
            tr.text("Posts"): tr.listing(post for post in traits.posts if post in own.posts),
            tr.text("Team"): team if own.cycle and not traits.cycle else "",
            tr.text("A cycle of their own"): cycle_text(tr, own, traits.cycle) if traits.cycle else "",
        }
    yield from (fact(label, value) for label, value in facts.items() if value)
    yield from (lines(state_line(tr, state)) for state in traits.states)


def states(tr: Translator, person: PersonRef, held: Sequence[State]) -> Message:
    def button(label: str, route: str, *args: object) -> list[Button]:
        return [Button(label, route, person.unit, person.id, *args)]

    text = paragraphs(
        heading(person),
        lines(*(fact(bold(tr.text(STATES[kind])), tr.text(effect)) for kind, effect in _EFFECTS.items())),
        tr.text("Each holds between two dates, and colleagues are not told. Leave it out for one who wants nights."),
    )
    remove = [button("🗑 " + state_line(tr, one), "names.unstate", one.kind, one.last_day.toordinal()) for one in held]
    add = [button("➕ " + tr.text(label), "names.state", kind) for kind, label in STATES.items()]
    return Message(text, [*remove, *add, button(tr.text("Back"), "names.card")])


def until_when(tr: Translator, person: PersonRef, kind: StateKind) -> Message:
    lengths = [
        Button(
            tr.plural("{count} month", "{count} months", months), "names.months", person.unit, person.id, kind, months
        )
        for months in _LENGTHS
    ]
    text = paragraphs(
        lines(heading(person), bold(tr.text(STATES[kind]))),
        tr.text("For how long from today? Or write its last day, or its first and last: 1405/11/10 to 1406/05/01"),
    )
    return Message(text, [*in_rows(lengths, 3), [back(tr, "names.states", person.unit, person.id)]])


def new_state(tr: Translator, person: PersonRef, state: State, nights: Sequence[dt.date]) -> Html:
    warning = translatable("⚠️ They have published nights on {dates}. Move those with /change.")
    return paragraphs(
        lines(heading(person), bold(state_line(tr, state)), tr.text(_EFFECTS[state.kind])),
        tr.text("It counts in months that are not yet published."),
        tr.text(warning, dates=tr.dates(nights)) if nights else None,
    )


def state_line(tr: Translator, state: State) -> str:
    dates = tr.text("{first} to {last}", first=full_date(tr, state.first_day), last=full_date(tr, state.last_day))
    return f"{tr.text(STATES[state.kind])}: {dates}"
