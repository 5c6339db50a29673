"""Setting and removing pins on a draft."""

from collections.abc import Iterable, Sequence
from zlib import crc32

from bot.core.messages import Button, Message, in_rows
from bot.features.planning.models import PersonPins
from bot.features.planning.views.editing import cell_text
from bot.i18n import Translator, bold, bullets, lines, paragraphs
from bot.rosters.months import NamedRoster
from bot.rosters.views.month_text import roster_heading, sentence_case
from bot.widgets import month_buttons, navigation
from bot.widgets.calendar import holiday_legend, month_grid
from bot.wording import clashes as words
from solver.data.case import Case
from solver.data.findings import Clash
from solver.data.person import Pin
from solver.data.shifts import Shift


def choose_person(tr: Translator, draft: NamedRoster, staff: Sequence[PersonPins], day: int, page: int) -> Message:
    unit, month = draft.unit, draft.month
    shown, turn = navigation.paged(tr, staff, page, "draft.whom", unit, month, day)
    people = [
        Button(
            f"{person.name}: {cell_text(tr, draft, str(person.id), day)}", "draft.person", unit, month, person.id, day
        )
        for person in shown
    ]
    prompt = tr.text("Whose shift on {date} do you want to set?", date=tr.date(month.date(day)))
    back = navigation.back(tr, "roster.day", unit, month, day)
    return Message(paragraphs(roster_heading(tr, draft), prompt), [*in_rows(people, 2), turn, [back]])


def choose_day(tr: Translator, draft: NamedRoster, person: PersonPins) -> Message:
    unit, month = draft.unit, draft.month
    pinned = {pin.day: "📌" for pin in person.pins if pin.day}

    def open_day(label: str, day: int) -> Button:
        return Button(label, "draft.person", unit, month, person.id, day)

    text = lines(bold(person.name), tr.text("Tap the day that you want to set."), holiday_legend(tr))
    grid = month_grid(tr, month, draft.case.holidays, open_day, marks=pinned)
    back = navigation.back(tr, "roster.person", unit, month, person.id, 0)
    return Message(paragraphs(roster_heading(tr, draft), text), [*grid, [back]])


def choose_pin(tr: Translator, draft: NamedRoster, person: PersonPins, day: int | None) -> Message:
    """For one day, or with none, for the whole month. A pin that is set shows as one to remove."""
    unit, month = draft.unit, draft.month
    offers = _day_offers(tr, draft.case, str(person.id), day) if day else _month_offers(tr, draft.case)
    choices = [
        _button("🗑 " + label, "draft.unpin", draft, person, pin)
        if pin in person.pins
        else _button(
            ("🚫 " if not pin.work and (pin.shift or pin.contract) else "📌 ") + label, "draft.pin", draft, person, pin
        )
        for pin, label in offers.items()
    ]
    text = paragraphs(
        lines(roster_heading(tr, draft), bold(person.name), _as_drafted(tr, draft, person, day)),
        lines(*("📌 " + sentence_case(words.pin(tr, draft.case, pin)) for pin in person.pins if pin.day == day)),
        tr.text("The draft follows a pin at once, and I will tell you what that changes."),
    )
    back = navigation.back(tr, "roster.person", unit, month, person.id, 0)
    way_on = [
        month_buttons.draft(tr, unit, month),
        navigation.back(tr, "roster.day", unit, month, day) if day else back,
    ]
    return Message(text, [*in_rows(choices, 2), way_on])


def refused(
    tr: Translator, case: Case, draft: NamedRoster, person: PersonPins, pin: Pin, found: Sequence[Clash]
) -> Message:
    """`case` is the month as it now stands, which may hold people whom the draft lacks."""
    text = paragraphs(
        roster_heading(tr, draft),
        lines(bold("⚠️ " + tr.text("I did not set that pin.")), *(words.clash(tr, case, each) for each in found)),
    )
    rows = [[navigation.back(tr, "draft.person", draft.unit, draft.month, person.id, pin.day)]]
    if all(len(each.pins) > 1 for each in found):
        label = tr.text("Keep the new pin instead")
        rows.insert(0, [_button("📌 " + label, "draft.repin", draft, person, pin)])
    return Message(text, rows)


def all_pins(tr: Translator, draft: NamedRoster, staff: Sequence[PersonPins], page: int) -> Message:
    unit, month = draft.unit, draft.month
    pins = [(person, pin) for person in staff for pin in person.pins]
    shown, turn = navigation.paged(tr, pins, page, "draft.pins", unit, month)
    labels = [f"{person.name}: {words.pin(tr, draft.case, pin)}" for person, pin in shown]
    rows = [[_button("🗑 " + label, "draft.drop", draft, *each)] for label, each in zip(labels, shown, strict=True)]
    text = paragraphs(
        roster_heading(tr, draft),
        lines(bullets(labels), tr.text("Tap a pin to remove it.")) if pins else tr.text("Nothing is pinned."),
        tr.text("A pin fixes or forbids someone's shift, day or contract. To set one, open a day or a person."),
    )
    way_on = [month_buttons.draft(tr, unit, month), navigation.back(tr, "roster.menu", unit, month)]
    return Message(text, [*rows, turn, month_buttons.review(tr, unit, month), way_on])


def unpacked(fields: str, posts: Iterable[str]) -> Pin | None:
    """The pin that a button carries, unless its post is gone."""
    work, day, shift, contract, *mark = (field or None for field in fields.split(","))
    post = next((each for each in posts if [_mark(each)] == mark), None)
    pin = Pin.model_validate({"work": bool(work), "day": day, "shift": shift, "contract": contract, "post": post})
    return pin if post or not mark else None


def _mark(post: str) -> str:
    """A post's name is too long for a button's data."""
    return f"{crc32(post.encode()):x}"


def _day_offers(tr: Translator, case: Case, person: str, day: int) -> dict[Pin, str]:
    offers, table = {}, case.shift_table
    for shift in table:
        offers[Pin(day=day, shift=shift)] = sentence_case(tr.shift(shift, table))
        offers[Pin(work=False, day=day, shift=shift)] = tr.text("No {shift}", shift=tr.shift(shift, table))
    offers |= {Pin(day=day): tr.text("Any shift"), Pin(work=False, day=day): tr.text("A day off")}
    posts = next((each.posts for each in case.staff if each.id == person), ()) or case.demand.posts
    return offers | {Pin(day=day, post=post): tr.text("At {post}", post=post) for post in posts}


def _month_offers(tr: Translator, case: Case) -> dict[Pin, str]:
    offers, table = {}, case.shift_table
    for contract in Shift if case.has_contracts else ():
        name = tr.shift(contract)
        offers[Pin(contract=contract)] = sentence_case(tr.text("{shift} contract", shift=name))
        offers[Pin(work=False, contract=contract)] = tr.text("No {shift} contract", shift=name)
    never = {
        Pin(work=False, shift=part): tr.text("No {shift} all month", shift=tr.shift(part, table))
        for part in table.plain
    }
    return offers | never


def _as_drafted(tr: Translator, draft: NamedRoster, person: PersonPins, day: int | None) -> str | None:
    if day:
        date = tr.date(draft.month.date(day))
        return tr.text("In the draft, {date}: {duty}", date=date, duty=cell_text(tr, draft, str(person.id), day))
    contract = draft.roster.of(str(person.id)).contract
    return tr.text("In the draft: the {shift} contract", shift=tr.shift(contract)) if contract else None


def _button(label: str, route: str, draft: NamedRoster, person: PersonPins, pin: Pin) -> Button:
    fields = ",".join(str(field or "") for field in (int(pin.work), pin.day, pin.shift, pin.contract))
    fields += f",{_mark(pin.post)}" if pin.post else ""
    return Button(label, route, draft.unit, draft.month, person.id, fields)
