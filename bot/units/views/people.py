"""Buttons and phrases that many of the manager's screens share."""

import datetime as dt
from collections.abc import Iterable
from typing import Protocol, TypeVar

from bot.core.messages import Button, UnitRef
from bot.i18n import Html, Translator, bold
from bot.i18n.markup import code, join
from bot.phrases.normal import normalise
from solver.data.calendar import Month


class PersonRef(Protocol):
    """All that most views need of a person."""

    @property
    def id(self) -> int: ...
    @property
    def name(self) -> str: ...
    @property
    def unit(self) -> UnitRef: ...


_Someone = TypeVar("_Someone", bound=PersonRef)

# Unicode's order is not that of the Persian alphabet.
_LETTERS = "ابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهی"
_ALPHABETICAL = str.maketrans(_LETTERS, "".join(sorted(_LETTERS)))


def unit_title(icon: str, words: str, unit: UnitRef) -> Html:
    return join(" ", icon, bold(f"{words}: {unit.name}"))


def fact(label: str, value: str) -> Html:
    return join(": ", label, value)


def from_to(tr: Translator, label: str, old: str, new: str) -> Html:
    return tr.html("{what}: from {old} to {new}", what=label, old=old, new=bold(new))


def card_button(person: PersonRef, label: str | None = None) -> Button:
    return Button(label or person.name, "staff.card", person.unit, person.id)


def full_date(tr: Translator, date: dt.date) -> str:
    return f"{tr.date(date)} {tr.digits(Month.of(date).year)}"


def by_name(people: Iterable[_Someone]) -> list[_Someone]:
    """In the order of the alphabet, with 2 before 10."""

    def key(person: PersonRef) -> list[str]:
        words = normalise(person.name).translate(_ALPHABETICAL).split()
        return [word.zfill(20) if word.isdecimal() else word for word in words]

    return sorted(people, key=key)


def identifier(tr: Translator, value: str) -> Html:
    """A staff or mobile number, to be copied. One with letters or signs stays as it was written."""
    return code(tr.digits(value) if value.isdecimal() else value)


def heading(person: PersonRef) -> Html:
    return bold(f"👤 {person.name}")


def to_card(tr: Translator, person: PersonRef) -> Button:
    return card_button(person, tr.text("Back"))
