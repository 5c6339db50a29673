"""Everything that a manager can set for a unit: the kinds of value, the table of settings, and changing one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import Any

from bot.core.log import LogAction
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Currency, Translator, translatable
from bot.phrases import read_decimal, read_money, read_number
from bot.rosters.events import Input
from bot.units.staff import inputs_changed
from solver.data.calendar import FIRST_YEAR, Month
from solver.data.case import Case
from solver.data.demand import Demand
from solver.data.shifts import PARTS, Shift
from solver.rules.contracts import extra_caps
from solver.rules.pay import overtime_rate
from storage.preferences import UnitSettings
from storage.tables.people import Unit


@dataclass(frozen=True)
class Whole:
    least: int
    most: int

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.text("no limit") if value is None else tr.number(int(value))

    def hint(self, tr: Translator, _: Currency) -> str:
        return tr.text("Send a whole number from {least} to {most}.", least=self.least, most=self.most)

    def read(self, text: str, _: Currency) -> int | None:
        number = read_number(text)
        return number if number is not None and self.least <= number <= self.most else None


@dataclass(frozen=True)
class Percent:
    """Typed in per cent. `stored_per` is how many of those make one of the stored value."""

    least: int
    most: int
    stored_per: int = 1

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.percent(Decimal(value) * self.stored_per, places=2)

    def hint(self, tr: Translator, _: Currency) -> str:
        if self.least:
            return tr.text("Send a percentage from {least} to {most}, or 0.", least=self.least, most=self.most)
        return tr.text("Send a percentage from 0 to {most}.", most=self.most)

    def read(self, text: str, _: Currency) -> str | None:
        number = read_decimal(text)
        if number is None or not (number == 0 or self.least <= number <= self.most) or number != round(number, 2):
            return None
        return f"{(number / self.stored_per).normalize():f}"


@dataclass(frozen=True)
class Weight:
    least: Decimal
    most: int

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.number(Decimal(value))

    def hint(self, tr: Translator, _: Currency) -> str:
        return tr.text("Send a number over 0 and up to {most}, with at most two decimals.", most=self.most)

    def read(self, text: str, _: Currency) -> str | None:
        number = read_decimal(text)
        if number is None or not self.least <= number <= self.most or number != round(number, 2):
            return None
        return f"{number.normalize():f}"


@dataclass(frozen=True)
class Money:
    most: int

    def show(self, tr: Translator, value: Any, currency: Currency) -> str:
        return tr.money(value, currency)

    @staticmethod
    def hint(tr: Translator, currency: Currency) -> str:
        if currency is Currency.TOMAN:
            return tr.text("Send the amount in toman, or write “rial” after it.")
        return tr.text("Send the amount in rial, or write “toman” after it.")

    def read(self, text: str, currency: Currency) -> int | None:
        rials = read_money(text, currency)
        return rials if rials is not None and rials <= self.most else None


@dataclass(frozen=True)
class Choice:
    labels: Mapping[Any, str]

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.text(self.labels[value])


@dataclass(frozen=True)
class Pairs:
    """They have a screen of their own."""

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.plural("{count} pair", "{count} pairs", len(value)) if value else tr.text("none")


Typed = Whole | Percent | Weight | Money
Kind = Typed | Choice | Pairs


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

    @property
    def needs_contracts(self) -> bool:
        """A unit with its own rules keeps these among them."""
        return self.path.partition(".")[0] in ("rules", "solver")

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


# Nobody means a rate under 5%: they have typed 1.4 for 140%.
_OF_WAGE = Percent(5, 1000, stored_per=100)
MOST_COST = 10**10
_COST = Money(MOST_COST)
_DAY = Whole(1, 29)  # every month has these


def _overtime_rate(case: Case) -> str:
    rate = overtime_rate(case)
    return str(Decimal(rate.numerator) / rate.denominator)


def _cap(contract: Shift, shift: Shift) -> Setting:
    return Setting(
        f"cap.{contract}.{shift}",
        f"solver.extra_caps.{contract}.{shift}",
        translatable("Extra {shift} shifts on the {contract} contract"),
        translatable("The most that one person may get in a month."),
        Whole(0, 31),
        unset=lambda case: extra_caps(case, contract).get(shift, 0),
        shifts={"shift": shift, "contract": contract},
    )


def _meal(shift: Shift) -> Setting:
    return Setting(
        f"meal.{shift}",
        f"solver.meal_costs.{shift}",
        translatable("Meal, {shift} shift"),
        translatable("Added to the cost for each person on each such shift."),
        _COST,
        unset=lambda _: 0,
        shifts={"shift": shift},
    )


def _shortage_weight(part: Shift) -> Setting:
    return Setting(
        f"shortage.{part}",
        f"solver.shortage_weights.{part}",
        translatable("Weight of a shortage, {shift} shift"),
        translatable("When there are too few people, a shift with a higher weight is left short last."),
        Weight(Decimal("0.01"), 100),
        unset=lambda _: "1",
        shifts={"shift": part},
    )


_WORK = (
    Setting(
        "rules",
        "rules",
        translatable("Rule set"),
        translatable("Standard ensures rest after nights and prices overtime in full. The study's rules do neither."),
        Choice({"standard": translatable("Standard"), "study": translatable("As in the study")}),
    ),
    Setting(
        "max_hours",
        "solver.max_hours",
        translatable("Most hours in a day"),
        translatable("With 12 a person works one long shift or one night; 18 allows a short shift next to a night."),
        Whole(6, 24),
        unset=lambda case: case.contract_settings.max_hours,
    ),
    Setting(
        "days_in_a_row",
        "solver.max_days_in_a_row",
        translatable("Most working days in a row"),
        translatable("After these comes a day off. It holds under the standard rules only."),
        Whole(1, 31),
    ),
    Setting(
        "long_days_in_a_row",
        "solver.max_long_days_in_a_row",
        translatable("Most long days in a row"),
        translatable("A morning with an evening counts as a long day too. It holds under the standard rules only."),
        Whole(1, 31),
    ),
    Setting(
        "month_hours",
        "solver.full_month_hours",
        translatable("Required hours of a full month"),
        translatable("For 26 working days. Holidays and leave lower it in proportion."),
        Whole(0, 744),
    ),
    Setting(
        "max_overtime",
        "solver.max_overtime",
        translatable("Most overtime hours in a month"),
        translatable("For each person, unless their card has a cap of its own."),
        Whole(0, 744),
    ),
    *map(_shortage_weight, PARTS),
)
_RATES = (
    Setting(
        "overtime_rate",
        "solver.overtime_rate",
        translatable("Overtime rate"),
        translatable("The whole pay for an hour over the required hours, as a percentage of the hourly wage."),
        _OF_WAGE,
        unset=_overtime_rate,
    ),
    Setting(
        "holiday_rate",
        "solver.holiday_rate",
        translatable("Holiday premium"),
        translatable("Added for each hour of a shift that starts on a holiday, as a percentage of the hourly wage."),
        _OF_WAGE,
    ),
    Setting(
        "night_rate",
        "solver.night_rate",
        translatable("Night premium"),
        translatable("Added for each night hour, as a percentage of the hourly wage."),
        _OF_WAGE,
    ),
    Setting(
        "night_hours",
        "solver.night_paid_hours",
        translatable("Night hours of a night shift"),
        translatable("How many hours of a night shift earn the night premium."),
        Whole(0, Shift.NIGHT.hours),
    ),
)
_COSTS = (
    *map(_meal, Shift),
    Setting(
        "clothing",
        "solver.clothing_cost",
        translatable("Clothing, a month"),
        translatable("Added to the cost once for each person on the roster."),
        _COST,
    ),
    Setting(
        "currency",
        "currency",
        translatable("Currency"),
        translatable("In which amounts are shown and typed. The amounts themselves stay the same."),
        Choice({"rial": translatable("Rial"), "toman": translatable("Toman")}),
    ),
)
_PEOPLE = (
    Setting(
        "allowance",
        "solver.allowance_percent",
        translatable("Allowance for wishes and fairness"),
        translatable("How much more than the cheapest roster may be spent on wishes and on sharing work evenly."),
        Percent(0, 100),
    ),
    Setting(
        "quota",
        "cannot_work_quota",
        translatable("“Cannot work” days in a month"),
        translatable("On how many days a person may rule out shifts without asking for leave."),
        Whole(0, 31),
    ),
    Setting(
        "swaps",
        "swaps_need_approval",
        translatable("Approval of swaps"),
        translatable("Whether a swap that both people accept also waits for the supervisor."),
        Choice({True: translatable("Needed"), False: translatable("Not needed")}),
    ),
    Setting(
        "approval",
        "roster_needs_approval",
        translatable("Approval of the roster"),
        translatable("Whether a draft waits for a manager before it is published, until the month's last day."),
        Choice({True: translatable("Needed"), False: translatable("Not needed")}),
    ),
    Setting(
        "together",
        "together",
        translatable("Pairs kept together"),
        translatable("The two always work the same shifts, unless one is away."),
        Pairs(),
    ),
    Setting("apart", "apart", translatable("Pairs kept apart"), translatable("The two never share a shift."), Pairs()),
)
CYCLE_DAYS = (
    Setting(
        "ask_day",
        "ask_day",
        translatable("Day to ask"),
        translatable("The day of the month on which I ask for the next month's needs and availability."),
        _DAY,
    ),
    Setting(
        "remind_day",
        "remind_day",
        translatable("Day to remind"),
        translatable("The day on which I remind those who have not answered."),
        _DAY,
    ),
    Setting(
        "plan_day",
        "plan_day",
        translatable("Day to plan"),
        translatable("The day on which answers close and the supervisor gets the draft."),
        _DAY,
    ),
    Setting(
        "publish_day",
        "publish_day",
        translatable("Day to publish"),
        translatable("The day on which everyone gets their shifts, unless the draft is held."),
        _DAY,
    ),
)
_HOUR = Setting(
    "hour",
    "hour",
    translatable("Hour of these steps"),
    translatable("In Tehran time. It is in the daytime, since I send nothing at night that can wait."),
    Whole(7, 21),
)
_CAPS = tuple(_cap(contract, shift) for contract in Shift for shift in PARTS if shift is not contract)

GROUPS = {
    "work": SettingGroup("🛌", translatable("Hours and rest"), _WORK),
    "caps": SettingGroup("➕", translatable("Caps on extra shifts"), _CAPS),
    "rates": SettingGroup("💰", translatable("Rates of pay"), _RATES),
    "costs": SettingGroup("💵", translatable("Other costs and currency"), _COSTS),
    "people": SettingGroup("🤝", translatable("Approvals, wishes and pairs"), _PEOPLE),
    "cycle": SettingGroup("📆", translatable("The monthly cycle"), (*CYCLE_DAYS, _HOUR)),
}
SETTINGS = {setting.key: setting for group in GROUPS.values() for setting in group.settings}


def with_value(unit: Unit, setting: Setting, value: Any) -> UnitSettings:
    """The settings as they would be. `None` stands for the default."""
    settings = setting.replaced(unit.settings, value)
    days = [day.value(settings) for day in CYCLE_DAYS]
    if setting in CYCLE_DAYS and any(earlier >= later for earlier, later in pairwise(days)):
        raise Refusal(
            "The days must come in order, but would be: ask on {ask}, remind on {remind}, plan on {plan}, publish on "
            "{publish}. Send another day, or first move the one in the way.",
            **dict(zip(("ask", "remind", "plan", "publish"), days, strict=True)),
        )
    return settings


def change(uow: UnitOfWork, unit: Unit, setting: Setting, value: Any) -> None:
    old = setting.value(unit.settings)
    unit.settings = with_value(unit, setting, value)
    new = setting.value(unit.settings)
    if new != old:
        uow.record(LogAction.SETTING_CHANGED, unit, setting=setting.key, old=old, new=new)
        inputs_changed(uow, unit, Input.TERMS)
