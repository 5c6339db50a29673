"""One entry of the table of settings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from bot.i18n import Currency, Translator
from bot.units.setting_kinds import Kind
from solver.data.calendar import FIRST_YEAR, Month
from solver.data.case import Case
from solver.data.demand import Demand
from solver.data.shifts import Shift
from storage.preferences import UnitSettings

_LONG_MONTH = Month(FIRST_YEAR, 1)


@dataclass(frozen=True)
class Setting:
    key: str  # in buttons and in the log, so it never changes
    path: str  # within `UnitSettings`, with dots
    label: str
    meaning: str
    kind: Kind
    unset: Callable[[Case], Any] | None = None  # the value that holds where none is stored
    shifts: Mapping[str, Shift] = field(default_factory=dict)  # those that the label names

    def title(self, tr: Translator) -> str:
        return tr.text(self.label, **{name: tr.shift(shift) for name, shift in self.shifts.items()})

    def shown(self, tr: Translator, value: Any, settings: UnitSettings) -> str:
        return self.kind.show(tr, value, Currency(settings.currency))

    def stored(self, settings: UnitSettings) -> Any:
        """As plain JSON."""
        value: Any = settings.model_dump(mode="json")
        for name in self.path.split("."):
            value = None if value is None else value.get(name)
        return value

    def value(self, settings: UnitSettings) -> Any:
        stored = self.stored(settings)
        return self.default(settings) if stored is None else stored

    def default(self, settings: UnitSettings) -> Any:
        """Under the unit's rule set."""
        if self.unset:
            return self.unset(Case(month=_LONG_MONTH, rules=settings.rules, holidays=(), demand=Demand(), staff=()))
        return self.stored(UnitSettings())

    def replaced(self, settings: UnitSettings, value: Any) -> UnitSettings:
        """`None` stands for the default."""
        whole = settings.model_dump(mode="json")
        *parents, name = self.path.split(".")
        holder = whole
        for parent in parents:
            holder = holder.setdefault(parent, {})
        if value is None and self.unset:
            holder.pop(name, None)
        else:
            holder[name] = self.default(settings) if value is None else value
        return UnitSettings.model_validate(whole)


@dataclass(frozen=True)
class SettingGroup:
    icon: str
    label: str
    settings: tuple[Setting, ...]
