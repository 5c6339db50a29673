"""What can be set, whom it is set for, and one change to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from bot.core.messages import UnitRef
from bot.i18n import Currency, Translator
from bot.phrases import normalise, read_decimal
from bot.units.settings import Typed
from bot.units.views.people import PersonRef
from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.settings import OwnLimits
from storage.preferences import OwnRules, Traits, in_force

Path = tuple[str | int, ...]


class RuleEdit(Data):
    """A place in the JSON of `OwnRules`; or for a person, in their "traits" or their "solver" limits."""

    path: Path
    value: Any = None
    member: Any = None  # the place is a list, and `value` says whether this is in it
    drop: bool = False

    def apply(self, whole: dict[str, Any]) -> None:
        *parents, last = self.path
        holder: Any = whole
        for key in parents:
            if isinstance(holder, dict) and holder.get(key) is None:
                holder[key] = {}
            holder = holder[key]
        if self.drop:
            holder.pop(last, None)
        elif self.member is not None:
            holder[last] = [each for each in holder.get(last) or () if each != self.member] + [self.member] * self.value
        else:
            holder[last] = self.value


@dataclass(frozen=True)
class Number:
    """It may have a fraction, and hours may be typed as `7:20`."""

    least: int
    most: int

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.digits(f"{round(Decimal(value), 2).normalize():f}")

    def hint(self, tr: Translator, _: Currency) -> str:
        return tr.text("Send a number from {least} to {most}. It may have a fraction.", **self.__dict__)

    def read(self, text: str, _: Currency) -> str | None:
        hours, colon, minutes = normalise(text).removesuffix("ساعت").strip().partition(":")
        number = read_decimal(hours)
        if colon:
            is_minutes = len(minutes) == 2 and minutes.isdecimal() and int(minutes) < 60
            number = number + Decimal(minutes) / 60 if number is not None and is_minutes else None
        return None if number is None or not self.least <= number <= self.most else str(round(number, 4))


@dataclass(frozen=True)
class RuleOption:
    """One thing that can be set. Its words are in the reader's language."""

    key: str  # in buttons, so it never changes
    path: Path
    label: str
    meaning: str
    kind: Typed | Number | None = None  # without one, only the presets can be chosen
    presets: Mapping[Any, str] = field(default_factory=dict)
    unset: Any = None  # what holds where nothing is stored
    member: Any = None
    is_pay: bool = False  # for managers' eyes only

    def set_to(self, value: Any) -> RuleEdit:
        return RuleEdit(path=self.path, value=value, member=self.member)


@dataclass(frozen=True)
class RuleGroup:
    icon: str
    label: str
    options: Sequence[RuleOption]


@dataclass(frozen=True)
class Scope:
    """The rules of a unit, or of one person in it, as they stand in a month."""

    unit: UnitRef
    month: Month
    own: OwnRules
    currency: Currency
    is_manager: bool
    person: PersonRef | None = None
    traits: Traits = field(default_factory=Traits)
    is_later: bool = False  # than the first open month. Only a person's limits and hours are dated

    @property
    def args(self) -> tuple[Month, int | None]:
        """With which its buttons begin."""
        return self.month, self.person.id if self.person else None

    def value(self, option: RuleOption) -> Any:
        found = next((each for whole in self._layers if (each := _at(whole, option.path))), [None])[0]
        if option.member is not None:
            return option.member in (found or ())
        return option.unset if found is None else found

    def is_exception(self, option: RuleOption) -> bool:
        """Whether the person has a limit of their own in place of the unit's."""
        return bool(self.person and option.path[0] == "solver" and _at(self._layers[0], option.path))

    def shown(self, tr: Translator, option: RuleOption, value: Any) -> str:
        if value in option.presets or not option.kind:
            return option.presets.get(value, tr.digits(value))
        return option.kind.show(tr, value, self.currency)

    @cached_property
    def _layers(self) -> list[dict[str, Any]]:
        limits = in_force(self.traits.limits, self.month) or OwnLimits()
        personal = {"traits": self.traits.model_dump(mode="json"), "solver": limits.model_dump(mode="json")}
        return [personal, self.own.model_dump(mode="json")]


@dataclass(frozen=True)
class Conflicts:
    """People's ids in a case: by the rule that cannot hold for them, and those who cannot reach their hours."""

    by_rule: Mapping[str, Sequence[str]]
    under_hours: Sequence[str]


def _at(whole: Any, path: Path) -> list[Any]:
    """In a list, so that a stored `None` differs from nothing stored."""
    for key in path:
        if whole is None or (isinstance(whole, dict) and key not in whole):
            return []
        whole = whole[key]
    return [whole]
