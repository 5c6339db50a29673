"""Every rule, table and rate of a unit's own rules, in plain words."""

from collections.abc import Iterator
from dataclasses import replace

from bot.features.rules.models import Number, RuleGroup, RuleOption, Scope
from bot.i18n import Translator
from bot.units.settings import MOST_COST, Money, Percent, Whole
from solver.data.shifts import Shift, ShiftKind
from storage.preferences import HourTerms

SHIFT, AFTER = "shift.", "after."  # a shift's id follows these in a group's key
# Nobody means a rate under 5%: they have typed 1.4 for 140%.
_RATE, _MONEY = Percent(5, 1000, stored_per=100), Money(MOST_COST)
_MOST_TEAMS = 31


def groups(tr: Translator, scope: Scope) -> dict[str, RuleGroup]:
    """Those that this reader may see, for the unit or for the person."""
    own = scope.own
    found = {"rest": RuleGroup("🛌", tr.text("Rest and days off"), _rest(tr))}
    if scope.person:
        found = {"terms": RuleGroup("⏱", tr.text("Service and hours"), _terms(tr))} | found
        found["places"] = RuleGroup("📍", tr.text("Posts and team"), list(_places(tr, scope)))
    else:
        found["hours"] = RuleGroup("⏱", tr.text("Required hours and overtime"), _hours(tr, scope))
        found["service"] = RuleGroup("🎖", tr.text("The table of service"), list(_service(tr, scope)))
        found["rates"] = RuleGroup("💰", tr.text("Rates of pay"), [replace(each, is_pay=True) for each in _rates(tr)])
        found["teams"] = RuleGroup("🔁", tr.text("Teams"), _teams(tr) if own.cycle else [])
    for shift, definition in own.shifts.items():
        options = [*_limits_of_shift(tr, shift), *([] if scope.person else _of_shift(tr, scope, shift))]
        found[SHIFT + shift] = RuleGroup(
            "🕰", definition.name, [_works(tr, shift), *options] if scope.person else options
        )
        title = tr.text("The day after {shift}", shift=definition.name)
        found[AFTER + shift] = RuleGroup("⏭", title, list(_followers(tr, scope, shift)))

    def is_offered(option: RuleOption) -> bool:
        is_undated = option.path[0] == "traits" and option.path[1] not in HourTerms.model_fields
        return (scope.is_manager or not option.is_pay) and not (scope.is_later and is_undated)

    seen = {key: list(filter(is_offered, each.options)) for key, each in found.items()}
    return {key: replace(found[key], options=options) for key, options in seen.items() if options}


def _rest(tr: Translator) -> list[RuleOption]:
    def limit(key: str, name: str, label: str, meaning: str, kind: Whole | Number) -> RuleOption:
        return RuleOption(key, ("solver", name), label, meaning, kind, {None: tr.text("no limit")})

    return [
        limit(
            "rest",
            "min_rest_hours",
            tr.text("Least hours of rest"),
            tr.text("From the end of one day's work to the start of the next."),
            Number(0, 168),
        ),
        limit(
            "most_on",
            "max_days_in_a_row",
            tr.text("Most working days in a row"),
            tr.text("The morning on which a night ends counts as a working day. Six gives the law's weekly rest."),
            Whole(1, 31),
        ),
        limit(
            "least_on",
            "min_days_in_a_row",
            tr.text("Fewest working days in a row"),
            tr.text("With 2, nobody comes in for a single day between days off."),
            Whole(1, 31),
        ),
        limit(
            "most_off",
            "max_days_off_in_a_row",
            tr.text("Most days off in a row"),
            tr.text("Leave does not count toward it."),
            Whole(1, 31),
        ),
        limit(
            "least_off",
            "min_days_off_in_a_row",
            tr.text("Fewest days off in a row"),
            tr.text("With 2, days off always come at least in pairs."),
            Whole(1, 31),
        ),
        limit(
            "fridays",
            "min_fridays_off",
            tr.text("Fewest free Fridays in a month"),
            tr.text("A Friday on which a night ends is not free."),
            Whole(0, 4),
        ),
    ]


def _law(tr: Translator) -> RuleOption:
    return RuleOption(
        "law",
        ("solver", "law"),
        tr.text("Law"),
        tr.text("Under the Productivity Act the week shortens with service, and nights and holidays count for more."),
        presets={"labour": tr.text("Labour Law"), "clinical": tr.text("Productivity Act")},
    )


def _hardship(tr: Translator) -> RuleOption:
    meaning = tr.text("Hours off the week for the hardship of the work, under the Productivity Act.")
    return RuleOption("hardship", ("solver", "hardship_hours"), tr.text("Hardship hours"), meaning, Number(0, 2))


def _hours(tr: Translator, scope: Scope) -> list[RuleOption]:
    """A law's figures show while the unit is under it. The other law's are in the table of service."""
    return [
        _law(tr),
        *_of_law(tr, scope.own.solver.law),
        RuleOption(
            "overtime",
            ("solver", "max_overtime"),
            tr.text("Most overtime hours in a month"),
            tr.text("For each person, unless their card has a cap of its own."),
            Number(0, 744),
            {"law": tr.text("as the law has it"), None: tr.text("no limit")},
        ),
        RuleOption(
            "child",
            ("young_child_week",),
            tr.text("The week with a child under six"),
            tr.text("In hours, for someone whose card has that state."),
            Number(0, 168),
        ),
        RuleOption(
            "nursing",
            ("nursing_hours",),
            tr.text("Nursing hours a day"),
            tr.text("They come off the required hours, for each duty day of someone who is nursing."),
            Number(0, 4),
        ),
        RuleOption(
            "allowance",
            ("solver", "allowance_percent"),
            tr.text("Allowance for wishes and fairness"),
            tr.text("How much more than the cheapest roster may be spent on wishes and on sharing work evenly."),
            Percent(0, 100),
        ),
    ]


def _of_law(tr: Translator, law: str) -> list[RuleOption]:
    def figure(name: str, label: str, meaning: str, kind: Number | Percent) -> RuleOption:
        return RuleOption(f"{law[0]}.{name}", ("solver", str(law), name), label, meaning, kind)

    is_labour = law == "labour"
    both = [
        figure(
            "weekly_hours",
            tr.text("The week under the Labour Law") if is_labour else tr.text("The week under the Productivity Act"),
            tr.text("In hours. A sixth of the week is required for each day that is neither a holiday nor leave."),
            Number(0, 168),
        ),
        figure(
            "max_overtime",
            tr.text("The Labour Law's cap on overtime") if is_labour else tr.text("The Act's cap on overtime"),
            tr.text("In hours a month."),
            Number(0, 744),
        ),
    ]
    clinical = [
        figure(
            "overtime_share",
            tr.text("Overtime as a share of required hours"),
            tr.text("Overtime passes neither this nor the cap."),
            _RATE,
        ),
        _hardship(tr),
        figure(
            "rotation_hours",
            tr.text("Hours off for rotating"),
            tr.text("They come off the week of someone who may work more than one kind of shift."),
            Number(0, 20),
        ),
        figure(
            "most_reduction",
            tr.text("Most hours off the week"),
            tr.text("For service, hardship and rotating together."),
            Number(0, 44),
        ),
        figure(
            "credit_factor",
            tr.text("Factor for nights and holidays"),
            tr.text("Each such hour counts as so many, unless the shift has a credit of its own."),
            Number(1, 4),
        ),
    ]
    return both if is_labour else [*both, *clinical]


def _service(tr: Translator, scope: Scope) -> Iterator[RuleOption]:
    meaning = tr.text("Under the Productivity Act, each step of service takes its hours off the week.")
    for index, step in enumerate(scope.own.solver.clinical.service):
        path = ("solver", "clinical", "service", index)
        if step.up_to_years is not None:
            label = tr.text("Step {number}: up to so many years", number=index + 1)
            yield RuleOption(f"years.{index}", (*path, "up_to_years"), label, meaning, Whole(0, 60))
        label = tr.text("Step {number}: hours off", number=index + 1)
        yield RuleOption(f"step.{index}", (*path, "hours"), label, meaning, Number(0, 44))
    yield from _of_law(tr, "clinical" if scope.own.solver.law == "labour" else "labour")


def _rates(tr: Translator) -> list[RuleOption]:
    def rate(name: str, label: str, meaning: str, kind: Percent | Money | Number = _RATE) -> RuleOption:
        return RuleOption(name, ("solver", name), label, meaning, kind)

    def rotating(key: str, name: str, label: str) -> RuleOption:
        meaning = tr.text("Art. 56 of the Labour Law: a share of the base wage, in place of the night premium.")
        return RuleOption(key, ("solver", "rotation_rates", name), label, meaning, _RATE)

    premium = tr.text("Added for each such hour under the Labour Law, as a percentage of the hourly wage.")
    return [
        rate(
            "overtime_rate",
            tr.text("Overtime rate"),
            tr.text("The whole pay for an hour over the required hours, as a percentage of the hourly wage."),
        ),
        rate("friday_rate", tr.text("Friday premium"), premium),
        rate("holiday_rate", tr.text("Holiday premium"), premium),
        rate("night_rate", tr.text("Night premium, for those who do not rotate"), premium),
        rotating("rotate.days", "morning_and_evening", tr.text("Rotating: morning and evening")),
        rotating("rotate.all", "all_three", tr.text("Rotating: morning, evening and night")),
        rotating("rotate.night", "night_and_one_other", tr.text("Rotating: night and one other")),
        rate(
            "base_wage_hours",
            tr.text("Hours in the base wage"),
            tr.text("The base wage is so many times the hourly wage."),
            Number(1, 744),
        ),
        rate(
            "away_cost",
            tr.text("A shift away from the home post"),
            tr.text("Added to the cost for each such shift."),
            _MONEY,
        ),
        rate(
            "clothing_cost",
            tr.text("Clothing, a month"),
            tr.text("Added to the cost once for each person on the roster."),
            _MONEY,
        ),
    ]


def _teams(tr: Translator) -> list[RuleOption]:
    meaning = tr.text("Teams enter the cycle at even distances. A new number shares the people out again.")
    return [RuleOption("teams", ("teams",), tr.text("Number of teams"), meaning, Whole(1, _MOST_TEAMS))]


def _limits_of_shift(tr: Translator, shift: Shift) -> list[RuleOption]:
    def limit(key: str, name: str, label: str, meaning: str, least: int) -> RuleOption:
        presets = {None: tr.text("no limit")}
        return RuleOption(f"{key}.{shift}", ("solver", name, shift.value), label, meaning, Whole(least, 31), presets)

    counted = tr.text("For one person. A combined shift that holds this one counts too.")
    return [
        limit("most", "max_shifts", tr.text("Most in a month"), counted, 0),
        limit("least", "min_shifts", tr.text("Fewest in a month"), counted, 0),
        limit("run", "max_in_a_row", tr.text("Most days in a row"), tr.text("With 1, never two days running."), 1),
    ]


def _of_shift(tr: Translator, scope: Scope, shift: Shift) -> Iterator[RuleOption]:
    definition, times = scope.own.shifts[shift], scope.own.shift_table[shift]

    def own(key: str, *path: str, label: str, meaning: str) -> RuleOption:
        return RuleOption(f"{key}.{shift}", ("shifts", shift.value, *path), label, meaning)

    def setting(key: str, name: str, label: str, meaning: str) -> RuleOption:
        return RuleOption(f"{key}.{shift}", ("solver", name, shift.value), label, meaning)

    off = own("off", "days_off_after", label=tr.text("Days off after it"), meaning=tr.text("No shift starts on these."))
    yield replace(off, kind=Whole(0, 7), unset=times.days_off_after)
    credits = {"workday": tr.text("Credited hours on a workday"), "holiday": tr.text("Credited hours on a holiday")}
    for day, label in () if definition.on_call else credits.items():
        credit = own(day, "credit", day, label=label, meaning=tr.text("What it counts as, toward required hours."))
        yield replace(credit, kind=Number(0, 100), presets={None: tr.text("as the law has it")})
    meal = tr.text("Added to the cost for each person on each such shift.")
    yield replace(setting("meal", "meal_costs", tr.text("Meal"), meal), kind=_MONEY, unset=0, is_pay=True)
    if definition.parts:
        return
    surplus = tr.text("How many more than the need may be put on it, so that people reach their hours.")
    yield replace(
        setting("surplus", "max_surplus", tr.text("Most people over the need"), surplus),
        kind=Whole(0, 100),
        presets={None: tr.text("no limit")},
    )
    weight = tr.text("When people are too few, a shift with a higher number is filled first.")
    yield replace(
        setting("weight", "shortage_weights", tr.text("Priority in a shortage"), weight), kind=Whole(1, 100), unset=1
    )
    on_call = tr.text("On-call is not work: it counts toward no hours or rest, and earns a fee.")
    yield replace(
        own("call", "on_call", label=tr.text("Work or on-call"), meaning=on_call),
        presets={False: tr.text("work"), True: tr.text("on-call")},
        unset=False,
    )
    if definition.on_call:
        fee = own("fee", "fee", label=tr.text("Fee"), meaning=tr.text("Paid for each time on call."))
        yield replace(fee, kind=_MONEY, unset=0, is_pay=True)
        return
    kinds = {
        ShiftKind.MORNING: tr.text("morning"),
        ShiftKind.EVENING: tr.text("evening"),
        ShiftKind.NIGHT: tr.text("night"),
    }
    kind = tr.text("It decides who counts as rotating, and which shifts are nights.")
    yield replace(own("kind", "kind", label=tr.text("Counts as"), meaning=kind), presets=kinds, unset=min(times.kinds))


def _followers(tr: Translator, scope: Scope, first: Shift) -> Iterator[RuleOption]:
    meaning = tr.text("Whether it may start on the next day. The hours of rest hold in any case.")
    presets = {False: tr.text("allowed"), True: tr.text("not allowed")}
    for second, definition in scope.own.shifts.items():
        key, pair = f"then.{first}.{second}", [first.value, second.value]
        yield RuleOption(key, ("solver", "forbidden"), definition.name, meaning, presets=presets, member=pair)


def _terms(tr: Translator) -> list[RuleOption]:
    as_unit = {None: tr.text("as for the unit")}
    law, hardship = _law(tr), _hardship(tr)
    return [
        RuleOption(
            "years",
            ("traits", "years_of_service"),
            tr.text("Years of service"),
            tr.text("Whole years, as of now. I add one every twelve months."),
            Whole(0, 60),
        ),
        replace(hardship, path=("traits", "hardship_hours"), presets=as_unit),
        RuleOption(
            "week",
            ("traits", "weekly_hours"),
            tr.text("A week of their own"),
            tr.text("In hours. It replaces the law's week, and all that comes off it."),
            Number(0, 168),
            {None: tr.text("as the law has it")},
        ),
        RuleOption(
            "share",
            ("traits", "hours_percent"),
            tr.text("Share of full hours"),
            tr.text("Send the percentage of the required hours that they work, such as 75."),
            Whole(1, 100),
        ),
        RuleOption(
            "cap",
            ("traits", "max_overtime"),
            tr.text("Overtime cap"),
            tr.text("In hours a month."),
            Whole(0, 744),
            as_unit | {0: tr.text("no overtime")},
        ),
        replace(law, path=("traits", "law"), presets={**as_unit, **law.presets}),
    ]


def _places(tr: Translator, scope: Scope) -> Iterator[RuleOption]:
    if scope.own.cycle:
        teams = {number: tr.text("Team {number}", number=number) for number in range(1, scope.own.teams + 1)}
        meaning = tr.text("Someone in no team is a relief: they work wherever the teams leave a gap.")
        yield RuleOption(
            "team", ("traits", "team"), tr.text("Team"), meaning, presets={**teams, None: tr.text("relief")}
        )
    meaning = tr.text("The first post that you choose is their home. With none chosen, they may fill any.")
    presets = {True: tr.text("chosen"), False: tr.text("not chosen")}
    for index, post in enumerate(scope.own.posts):
        yield RuleOption(f"post.{index}", ("traits", "posts"), post, meaning, presets=presets, member=post)


def _works(tr: Translator, shift: Shift) -> RuleOption:
    return RuleOption(
        f"never.{shift}",
        ("traits", "never"),
        tr.text("This shift"),
        tr.text("Ruling a shift out also rules out each combined shift that holds it."),
        presets={False: tr.text("allowed"), True: tr.text("never")},
        member=shift.value,
    )
