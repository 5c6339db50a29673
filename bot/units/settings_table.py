"""Everything that a manager can set for a unit."""

from decimal import Decimal

from bot.i18n import translatable
from bot.units.setting import Setting, SettingGroup
from bot.units.setting_kinds import Choice, Money, Pairs, Percent, Whole
from solver.data.case import Case
from solver.data.shifts import PARTS, Shift
from solver.limits import extra_caps, limits_of, overtime_rate

# Nobody means a rate under 5%: they have typed 1.4 for 140%.
_OF_WAGE = Percent(5, 1000, stored_per=100)
_COST = Money(10**10)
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
        unset=lambda case: limits_of(case).max_hours,
    ),
    Setting(
        "days_in_a_row",
        "solver.max_days_in_a_row",
        translatable("Most working days in a row"),
        translatable("After these comes a day off. It holds under the standard rules only."),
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
    "costs": SettingGroup("🍽", translatable("Other costs and currency"), _COSTS),
    "people": SettingGroup("🤝", translatable("Wishes, swaps and pairs"), _PEOPLE),
    "cycle": SettingGroup("📆", translatable("The monthly cycle"), (*CYCLE_DAYS, _HOUR)),
}
SETTINGS = {setting.key: setting for group in GROUPS.values() for setting in group.settings}
