"""Finds whom the rules alone leave no legal month."""

from collections import defaultdict

from bot.features.rules.models import Conflicts
from solver.data.case import Case
from solver.data.demand import Demand, Need
from solver.data.rule import Rule
from solver.rules import Policy, custom, hours


def rules_alone(case: Case) -> Case:
    """Every shift is open every day, and nobody is away: those come and go, and the draft speaks of them."""
    usual: dict[str, object] = {
        "leave": (),
        "unavailable": {},
        "pins": (),
        "wishes": (),
        "sick": (),
        "history": (),
        "following": (),
    }
    whole_month = {"first_day": None, "last_day": None, "posts": ()}
    demand = Demand(workday=Need(**{part.value: 1 for part in case.shift_table.plain}))
    staff = (person.model_copy(update=usual | whole_month) for person in case.staff)
    return case.with_staff(staff).model_copy(update={"demand": demand})


def conflicts(case: Case) -> Conflicts:
    from solver.problem.waivers import fewest_waivers, horizon_of, most_within  # numba stays out of the bot's process

    policy, by_rule, under = Policy(case), defaultdict[str, list[str]](list), []
    for person in case.staff:
        horizon = horizon_of(case, person)
        choices = [policy.personal(person, None, day) for day in custom.cycle_days(person)]
        reached = [most for rules in choices if (most := most_within(horizon, rules, hours.credits(case, person)))]
        if reached and max(reached) < hours.required_minutes(case, person):
            under.append(person.id)
        elif not reached:
            waivers = fewest_waivers(horizon, choices[0])
            for rule in dict.fromkeys(waiver.rule for waiver in waivers) if waivers is not None else [Rule.CYCLE]:
                by_rule[rule].append(person.id)
            if waivers == () and hours.required_minutes(case, person):
                under.append(person.id)
    return Conflicts(dict(by_rule), under)
