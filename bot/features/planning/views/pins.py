"""Setting and removing pins on a draft."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Voice, bold, bullets, lines, paragraphs
from bot.widgets import month_buttons, navigation
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import roster_heading
from bot.widgets.month_text import sentence_case
from bot.wording import clashes as words
from solver.case import Case
from solver.findings import Clash
from solver.person import Pin
from solver.shifts import PARTS, Shift
from storage.months import availability_of
from storage.people import staff_of
from storage.tables.months import RosterVersion
from storage.tables.people import Person


def choose_person(voice: Voice, db: Session, draft: RosterVersion, day: int, page: int) -> Message:
    unit, month = draft.unit, draft.month
    shown, turn = navigation.paged(voice, staff_of(db, unit, month), page, "draft.whom", unit, month, day)
    people = [
        Button(f"{person.name}: {_duty(voice, draft, person, day)}", "draft.person", unit, month, person.id, day)
        for person in shown
    ]
    prompt = voice.text("Whose shift on {date} do you want to set?", date=voice.date(month.date(day)))
    back = navigation.back(voice, "roster.day", unit, month, day)
    return Message(paragraphs(roster_heading(voice, draft), prompt), [*in_rows(people, 2), turn, [back]])


def choose_day(voice: Voice, db: Session, draft: RosterVersion, person: Person) -> Message:
    unit, month = draft.unit, draft.month
    pinned = {pin.day: "📌" for pin in availability_of(db, person, month).pins if pin.day}

    def open_day(label: str, day: int) -> Button:
        return Button(label, "draft.person", unit, month, person.id, day)

    text = lines(bold(person.name), voice.text("Tap the day that you want to set."), holiday_legend(voice))
    grid = month_grid(voice, month, draft.case.holidays, open_day, marks=pinned)
    back = navigation.back(voice, "roster.person", unit, month, person.id, 0)
    return Message(paragraphs(roster_heading(voice, draft), text), [*grid, [back]])


def choose_pin(voice: Voice, db: Session, draft: RosterVersion, person: Person, day: int | None) -> Message:
    """For one day, or with none, for the whole month. A pin that is set shows as one to remove."""
    unit, month = draft.unit, draft.month
    pins = availability_of(db, person, month).pins
    offers = _day_offers(voice, day) if day else _month_offers(voice)
    choices = [
        _button("🗑 " + label, "draft.unpin", draft, person, pin)
        if pin in pins
        else _button(("📌 " if pin.work else "🚫 ") + label, "draft.pin", draft, person, pin)
        for pin, label in offers.items()
    ]
    text = paragraphs(
        lines(roster_heading(voice, draft), bold(person.name), _as_drafted(voice, draft, person, day)),
        lines(*("📌 " + sentence_case(words.pin(voice, draft.case, pin)) for pin in pins if pin.day == day)),
        voice.text("What you set here takes effect when you plan again."),
    )
    back = navigation.back(voice, "roster.person", unit, month, person.id, 0)
    way_on = [
        month_buttons.plan_again(voice, unit, month),
        navigation.back(voice, "roster.day", unit, month, day) if day else back,
    ]
    return Message(text, [*in_rows(choices, 2), way_on])


def refused(
    voice: Voice, case: Case, draft: RosterVersion, person: Person, pin: Pin, found: Sequence[Clash]
) -> Message:
    """`case` is the month as it now stands, which may hold people whom the draft lacks."""
    text = paragraphs(
        roster_heading(voice, draft),
        lines(bold("⚠️ " + voice.text("I did not set that pin.")), *(words.clash(voice, case, each) for each in found)),
    )
    rows = [[navigation.back(voice, "draft.person", draft.unit, draft.month, person.id, pin.day)]]
    if all(len(each.pins) > 1 for each in found):
        label = voice.text("Keep the new pin instead")
        rows.insert(0, [_button("📌 " + label, "draft.repin", draft, person, pin)])
    return Message(text, rows)


def all_pins(voice: Voice, db: Session, draft: RosterVersion, page: int) -> Message:
    unit, month = draft.unit, draft.month
    pins = [(person, pin) for person in staff_of(db, unit, month) for pin in availability_of(db, person, month).pins]
    shown, turn = navigation.paged(voice, pins, page, "draft.pins", unit, month)
    labels = [f"{person.name}: {words.pin(voice, draft.case, pin)}" for person, pin in shown]
    rows = [[_button("🗑 " + label, "draft.drop", draft, *each)] for label, each in zip(labels, shown, strict=True)]
    text = paragraphs(
        roster_heading(voice, draft),
        lines(bullets(labels), voice.text("Tap a pin to remove it.")) if pins else voice.text("Nothing is pinned."),
        voice.text("A pin fixes or forbids someone's shift, day or contract. To set one, open a day or a person."),
    )
    way_on = [month_buttons.plan_again(voice, unit, month), navigation.back(voice, "roster.menu", unit, month)]
    return Message(text, [*rows, turn, month_buttons.review(voice, unit, month), way_on])


def unpacked(fields: str) -> Pin:
    """The pin that a button carries."""
    work, day, shift, contract = (field or None for field in fields.split(","))
    return Pin.model_validate({"work": bool(work), "day": day, "shift": shift, "contract": contract})


def _day_offers(voice: Voice, day: int) -> dict[Pin, str]:
    offers = {}
    for shift in Shift:
        offers[Pin(day=day, shift=shift)] = sentence_case(voice.shift(shift))
        offers[Pin(work=False, day=day, shift=shift)] = voice.text("No {shift}", shift=voice.shift(shift))
    return offers | {Pin(day=day): voice.text("Any shift"), Pin(work=False, day=day): voice.text("A day off")}


def _month_offers(voice: Voice) -> dict[Pin, str]:
    offers = {}
    for contract in Shift:
        name = voice.shift(contract)
        offers[Pin(contract=contract)] = sentence_case(voice.text("{shift} contract", shift=name))
        offers[Pin(work=False, contract=contract)] = voice.text("No {shift} contract", shift=name)
    never = {Pin(work=False, shift=part): voice.text("No {shift} all month", shift=voice.shift(part)) for part in PARTS}
    return offers | never


def _as_drafted(voice: Voice, draft: RosterVersion, person: Person, day: int | None) -> str | None:
    if day:
        date = voice.date(draft.month.date(day))
        return voice.text("In the draft, {date}: {duty}", date=date, duty=_duty(voice, draft, person, day))
    contract = draft.roster.of(str(person.id)).contract
    return voice.text("In the draft: the {shift} contract", shift=voice.shift(contract)) if contract else None


def _duty(voice: Voice, draft: RosterVersion, person: Person, day: int) -> str:
    return voice.listing(map(voice.shift, draft.roster.of(str(person.id)).on(day))) or voice.text("no shift")


def _button(label: str, route: str, draft: RosterVersion, person: Person, pin: Pin) -> Button:
    fields = ",".join(str(field or "") for field in (int(pin.work), pin.day, pin.shift, pin.contract))
    return Button(label, route, draft.unit, draft.month, person.id, fields)
