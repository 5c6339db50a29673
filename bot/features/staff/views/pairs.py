"""The pairs of a unit."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Translator, lines, paragraphs
from bot.units.views.people import by_name, title
from bot.widgets.navigation import back, paged
from storage.tables.people import Person, Unit


class Pairing(StrEnum):
    """Named as in `UnitSettings`."""

    TOGETHER = "together"
    APART = "apart"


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


def overview(tr: Translator, unit: Unit, staff: Sequence[Person], person: Person | None, page: int) -> Message:
    """One person's, or else the whole unit's."""
    person_id = person.id if person else None
    pairs = [pair for pair in pairs_among(unit, staff) if not person or person in (pair.one, pair.other)]
    shown, turns = paged(tr, pairs, page, "staff.pairs", unit, person_id)
    text = paragraphs(
        lines(title("🤝", tr.text("Together or apart"), unit), person.name if person else None),
        tr.text("Two people can always work the same shifts, or never share one. It counts from the next draft."),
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
